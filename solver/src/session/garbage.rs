//! Keeps the memory of a long conversation in proportion to what is in scope. Once most of the store
//! is garbage, a new one is read from the [`Journal`], and the certificate restarts with it.

use super::Session;
use crate::smtlib::{Adds, Assumed, Extent, Journal, Reread};
use crate::strategy::Strategy;

/// So much garbage is not worth the time that it takes to free.
const TOLERATED_BYTES: usize = 1 << 20;

/// All sizes are rough counts of bytes, and the same on every machine.
#[derive(Default)]
pub(super) struct Collector {
    pub(super) journal: Journal,
    /// The text that was read into the store. It stands for the names and the sorts.
    text: usize,
    /// What searches have added to the store, and what the last collection could not free.
    spared: usize,
    /// How things stood after the store's first query.
    first: Option<Sizes>,
}

#[derive(Clone, Copy)]
struct Sizes {
    all: usize,
    in_scope: usize,
}

impl Session {
    pub(super) fn extent(&self) -> Extent {
        self.reader.extent(&self.context.terms)
    }

    /// `reading` tells how things stood before and after the command was read.
    pub(super) fn note_command(
        &mut self,
        (text, line): (&[u8], u64),
        reading: [Extent; 2],
        adds: Adds,
    ) {
        self.collector.journal.note((text, line), reading, self.reader.depth(), adds);
        self.collector.text += text.len();
    }

    /// Runs a search, and takes note of what it has added to the store.
    pub(super) fn note_search<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.context.terms.bytes();
        let result = search(self);
        let sizes = self.sizes();
        self.collector.spared += self.context.terms.bytes() - before;
        self.collector.first.get_or_insert(sizes);
        result
    }

    fn sizes(&self) -> Sizes {
        let all = self.context.terms.bytes() + self.collector.text;
        Sizes { all, in_scope: self.collector.journal.bytes() }
    }

    /// A collection loses what the strategy has learned, so the terms of its searches count as
    /// garbage only when it is about to give that up anyway. The next search will make many of them
    /// again, as the first did, so the store must have doubled since then, or the problem halved.
    fn is_collection_due(&self) -> bool {
        let Sizes { all, in_scope } = self.sizes();
        let is_mostly_garbage = |needed: usize| all > 2 * needed + TOLERATED_BYTES;
        let has_changed =
            |first: Sizes| is_mostly_garbage(first.all) || 2 * in_scope < first.in_scope;
        is_mostly_garbage(in_scope + self.collector.spared)
            || is_mostly_garbage(in_scope)
                && self.collector.first.is_some_and(has_changed)
                && !self.strategy.can_go_on(&self.context.terms, &self.assertions)
    }

    /// Collects garbage if that is due. `query` has been read but not yet noted, and the result is
    /// its assumptions in the new store. Nothing may be wanted of the query before it.
    pub(super) fn collect(&mut self, query: Option<(&[u8], u64)>) -> Option<Assumed> {
        if !self.is_collection_due() {
            return None;
        }
        let new = self.collector.journal.reread(&self.reader, query);
        let assumed = new.and_then(|new| self.move_to(new));
        // Even after a failure: to try again at once would make each command as slow as all together.
        let Sizes { all, in_scope } = self.sizes();
        (self.collector.spared, self.collector.first) = (all.saturating_sub(in_scope), None);
        assumed
    }

    fn move_to(&mut self, new: Reread) -> Option<Assumed> {
        let Reread { reader, terms, numbering, assertions, assumptions, assumed } = new;
        debug_assert_eq!(assertions.len(), self.assertions.len());
        debug_assert_eq!(assumptions.len(), self.named_assertions.len());
        self.assertions.iter_mut().zip(assertions).for_each(|(old, term)| old.term = term);
        for (old, new) in self.named_assertions.iter_mut().zip(assumptions) {
            (old.name, old.term) = new;
        }
        (self.finding, self.precedent) = (None, None);
        self.strategy = Strategy::new(self.options.settings);
        (self.reader, self.context.terms) = (reader, terms);
        self.collector.text = self.collector.journal.length();
        self.context.log.restart(numbering);
        self.context.statistics.add("collections", 1);
        assumed
    }
}
