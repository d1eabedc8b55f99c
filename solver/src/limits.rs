//! The flag by which a time limit, a memory limit or a signal stops work in progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

/// Why work was stopped from outside.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interrupt {
    Timeout = 1,
    Memory = 2,
    Signal = 3,
}

/// Why a query has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unknown {
    Interrupted(Interrupt),
    /// Says, in a short phrase, what the engine cannot handle.
    Incomplete(&'static str),
}

impl From<Interrupt> for Unknown {
    fn from(interrupt: Interrupt) -> Self {
        Self::Interrupted(interrupt)
    }
}

/// Clones share one flag. Every loop that may run long polls it; a poll is one load.
#[derive(Clone, Debug, Default)]
pub(crate) struct Limits {
    raised: Arc<AtomicUsize>,
    meter: Option<Arc<Meter>>,
}

/// Counted work, in the kernel's ticks. Only one thread writes it.
#[derive(Debug, Default)]
struct Meter {
    spent: AtomicU64,
    allowance: AtomicU64,
}

impl Limits {
    #[inline]
    pub(crate) fn poll(&self) -> Result<(), Interrupt> {
        match self.raised.load(Ordering::Relaxed) {
            0 => Ok(()),
            1 => Err(Interrupt::Timeout),
            2 => Err(Interrupt::Memory),
            _ => Err(Interrupt::Signal),
        }
    }

    /// Counts work and polls. Work beyond the meter's allowance is a timeout.
    #[inline]
    pub(crate) fn spend(&self, ticks: u64) -> Result<(), Interrupt> {
        if let Some(meter) = &self.meter {
            meter.spent.store(self.spent().saturating_add(ticks), Ordering::Relaxed);
        }
        if self.is_overdrawn() { Err(Interrupt::Timeout) } else { self.poll() }
    }

    /// Follows the flag of `outer`, and counts work from zero.
    pub(crate) fn meter(&mut self, outer: &Self, allowance: u64) {
        if !Arc::ptr_eq(&self.raised, &outer.raised) {
            self.raised = outer.raised.clone();
        }
        let meter = self.meter.get_or_insert_default();
        meter.spent.store(0, Ordering::Relaxed);
        meter.allowance.store(allowance, Ordering::Relaxed);
    }

    #[inline]
    pub(crate) fn spent(&self) -> u64 {
        self.meter.as_ref().map_or(0, |meter| meter.spent.load(Ordering::Relaxed))
    }

    #[inline]
    pub(crate) fn is_overdrawn(&self) -> bool {
        self.meter.as_ref().is_some_and(|it| self.spent() > it.allowance.load(Ordering::Relaxed))
    }

    pub(crate) fn raise(&self, interrupt: Interrupt) {
        self.raised.store(interrupt as usize, Ordering::Relaxed);
    }
}
