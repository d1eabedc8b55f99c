//! Which terms have several parents. Unfolding a term into its only parent cannot blow up.

use super::{Term, TermMap, Terms};

#[derive(Default)]
pub(crate) struct Sharing {
    is_shared: TermMap<bool>,
}

impl Sharing {
    pub(crate) fn count_uses(&mut self, terms: &Terms, roots: impl IntoIterator<Item = Term>) {
        let mut pending: Vec<Term> = roots.into_iter().collect();
        while let Some(term) = pending.pop() {
            let entry = self.is_shared.entry(term);
            *entry = Some(entry.is_some());
            if *entry == Some(false) {
                pending.extend_from_slice(terms.arguments(term.unsigned()));
            }
        }
    }

    /// A term that was made after the count is taken to be shared.
    pub(crate) fn has_one_parent(&self, term: Term) -> bool {
        self.is_shared.get(term) == Some(&false)
    }
}
