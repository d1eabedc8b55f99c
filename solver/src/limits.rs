//! The flag by which a time limit, a memory limit or a signal stops work in progress.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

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

    pub(crate) fn raise(&self, interrupt: Interrupt) {
        self.raised.store(interrupt as usize, Ordering::Relaxed);
    }
}
