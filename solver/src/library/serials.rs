//! Numbers the terms that a solver has given out, so that equal ones can be told without it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::session::Session;
use crate::term::Term;

#[derive(Default)]
pub(super) struct Serials {
    known: FxHashMap<Term, usize>,
    /// By serial number: what stands for the term in the script.
    texts: Vec<Arc<str>>,
    /// How many collections of garbage came before the store that `known` refers to.
    collections: u64,
}

impl Serials {
    pub(super) fn of(&mut self, session: &mut Session, term: Term, text: &Arc<str>) -> usize {
        let collections = session.context.statistics.count("collections");
        if self.collections != collections {
            let found = self.texts.iter().map(|text| super::read(session, text).ok()).zip(0..);
            self.known = found.filter_map(|(term, serial)| Some((term?, serial))).collect();
            self.collections = collections;
        }
        *self.known.entry(term).or_insert_with(|| {
            self.texts.push(text.clone());
            self.texts.len() - 1
        })
    }
}
