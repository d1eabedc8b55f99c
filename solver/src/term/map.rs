//! A map from terms that is as fast as a vector but pays only for the pages that it touches.

use super::Term;

const PAGE: usize = 256;

/// A key's sign is ignored.
#[derive(Clone)]
pub(crate) struct TermMap<T> {
    pages: Vec<Option<Box<[Option<T>; PAGE]>>>,
}

impl<T> Default for TermMap<T> {
    fn default() -> Self {
        Self { pages: Vec::new() }
    }
}

impl<T> TermMap<T> {
    #[inline]
    pub(crate) fn get(&self, term: Term) -> Option<&T> {
        self.pages.get(term.node() / PAGE)?.as_ref()?[term.node() % PAGE].as_ref()
    }

    #[inline]
    pub(crate) fn contains(&self, term: Term) -> bool {
        self.get(term).is_some()
    }

    /// The place of `term`, filled or not.
    #[inline]
    pub(crate) fn entry(&mut self, term: Term) -> &mut Option<T> {
        let page = term.node() / PAGE;
        if page >= self.pages.len() {
            self.pages.resize_with(page + 1, || None);
        }
        let page = self.pages[page].get_or_insert_with(|| Box::new([const { None }; PAGE]));
        &mut page[term.node() % PAGE]
    }

    /// Returns what was there before.
    #[inline]
    pub(crate) fn insert(&mut self, term: Term, value: T) -> Option<T> {
        self.entry(term).replace(value)
    }
}
