//! Notices a large context that a script pops and asserts again, as provers do for each group of goals.
//!
//! As facts, its assertions would be preprocessed anew each time. As assumptions they outlive the `pop`.

use rustc_hash::FxHashSet;

use super::{Assertion, outweighs, terms_of};
use crate::term::{Term, Terms};

#[derive(Default)]
pub(super) struct Recurrence {
    /// What has been asserted inside a scope.
    earlier: FxHashSet<Term>,
    /// The serial number with which a context has last come back.
    start: Option<u64>,
}

impl Recurrence {
    /// Where such a context begins. The first `old` assertions were in the previous query too.
    pub(super) fn find(
        &mut self,
        terms: &Terms,
        assertions: &[Assertion],
        old: usize,
    ) -> Option<usize> {
        let place = |serial| assertions.binary_search_by_key(&serial, |it| it.serial).ok();
        let new = &assertions[old..];
        if self.start.and_then(place).is_none() {
            let (known, others): (Vec<Assertion>, Vec<_>) =
                new.iter().partition(|it| it.depth > 0 && self.earlier.contains(&it.term));
            // Engines do not outlive a `pop` beside binders.
            let is_worth_it = outweighs(terms, &known, &others)
                && !terms_of(assertions).any(|term| terms.has_binding(term));
            self.start = known.first().filter(|_| is_worth_it).map(|it| it.serial);
        }
        self.earlier.extend(new.iter().filter(|it| it.depth > 0).map(|it| it.term));
        self.start.and_then(place)
    }
}
