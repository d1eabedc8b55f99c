//! Ownership of proved clauses. A step lives as long as a receipt or an unwritten step refers to
//! it, so a clause can be neither leaked nor deleted too early.

use std::cell::RefCell;
use std::rc::Rc;

use super::steps::{StepId, Steps};
use crate::term::{Term, TermList};

/// Keeps a proved clause alive. It is empty when nothing is logged or nothing needed proving.
#[derive(Default)]
pub(crate) struct Receipt(Option<(StepId, Rc<RefCell<Steps>>)>);

impl Receipt {
    pub(crate) const NONE: Self = Self(None);

    /// Takes over the hold that a new step has on itself.
    pub(super) fn new(step: StepId, steps: &Rc<RefCell<Steps>>) -> Self {
        Self(Some((step, Rc::clone(steps))))
    }

    /// Valid while this receipt lives.
    #[inline]
    pub(crate) fn step(&self) -> Option<StepId> {
        self.0.as_ref().map(|&(step, _)| step)
    }
}

impl Clone for Receipt {
    #[inline]
    fn clone(&self) -> Self {
        if let Some((step, steps)) = &self.0 {
            steps.borrow_mut().hold(*step);
        }
        Self(self.0.clone())
    }
}

impl Drop for Receipt {
    #[inline]
    fn drop(&mut self) {
        if let Some((step, steps)) = &self.0 {
            steps.borrow_mut().release(*step);
        }
    }
}

/// A clause that follows from the assertions.
#[derive(Clone)]
pub(crate) struct Fact {
    pub(crate) literals: TermList,
    pub(crate) receipt: Receipt,
}

impl Fact {
    pub(crate) fn new(literals: &[Term], receipt: Receipt) -> Self {
        Self { literals: TermList::from_slice(literals), receipt }
    }
}
