//! Ownership of the checker's clause slots. Dropping the last receipt frees the slot, and the next
//! step overwrites it, so a clause can be neither leaked nor deleted too early.

use std::cell::RefCell;
use std::rc::Rc;

use warrant_proof_format::Slot;

use crate::term::{Term, TermList};

#[derive(Default)]
struct Usage {
    holders: Vec<u32>,
    free: Vec<Slot>,
}

#[derive(Clone, Default)]
pub(super) struct Slots(Rc<RefCell<Usage>>);

impl Slots {
    pub(super) fn take(&self) -> (Slot, Receipt) {
        let mut usage = self.0.borrow_mut();
        let slot = usage.free.pop().unwrap_or_else(|| {
            usage.holders.push(0);
            Slot(usage.holders.len() as u32 - 1)
        });
        usage.holders[slot.0 as usize] = 1;
        (slot, Receipt(Some((slot, self.clone()))))
    }
}

/// Keeps a logged clause alive. It is empty when nothing is logged or nothing needed proving.
#[derive(Default)]
pub(crate) struct Receipt(Option<(Slot, Slots)>);

impl Receipt {
    pub(crate) const NONE: Self = Self(None);

    #[inline]
    pub(crate) fn slot(&self) -> Option<Slot> {
        self.0.as_ref().map(|&(slot, _)| slot)
    }
}

impl Clone for Receipt {
    #[inline]
    fn clone(&self) -> Self {
        if let Some((slot, slots)) = &self.0 {
            slots.0.borrow_mut().holders[slot.0 as usize] += 1;
        }
        Self(self.0.clone())
    }
}

impl Drop for Receipt {
    #[inline]
    fn drop(&mut self) {
        let Some((slot, slots)) = &self.0 else { return };
        let mut usage = slots.0.borrow_mut();
        usage.holders[slot.0 as usize] -= 1;
        if usage.holders[slot.0 as usize] == 0 {
            usage.free.push(*slot);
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
