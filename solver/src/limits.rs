//! What stops work in progress: a flag for time, memory and signals, and a budget of counted work.

use std::cell::Cell;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A poll stands for one round of a loop that does not count its own work.
const TICKS_PER_POLL: u64 = 16;

/// Why work was stopped from outside. All but `Work` can be raised for the rest of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interrupt {
    Timeout = 1,
    Memory = 2,
    Signal = 3,
    Work = 4,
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

/// Clones share their flags and their budget. Every loop that may run long polls or spends.
#[derive(Clone, Debug, Default)]
pub(crate) struct Limits {
    shared: Arc<Shared>,
    /// Takes the place of the query's meter for a module that charges the kernel afterwards.
    own_meter: Option<Arc<Meter>>,
}

/// Each thread of a query counts in its own, so no two may lie in one line of the cache.
#[derive(Debug, Default)]
#[repr(align(128))]
struct Shared {
    /// The [`Interrupt`] that holds for the rest of the run, or 0.
    raised: AtomicU8,
    /// The same, until the query ends.
    raised_for_query: AtomicU8,
    is_in_query: Mutex<bool>,
    query_meter: Meter,
}

/// Counted work, in the kernel's ticks. Only one thread writes it.
#[derive(Debug)]
struct Meter {
    spent: AtomicU64,
    allowance: AtomicU64,
}

impl Default for Meter {
    fn default() -> Self {
        Self { spent: AtomicU64::new(0), allowance: AtomicU64::new(u64::MAX) }
    }
}

impl Meter {
    fn restart(&self, allowance: u64) {
        self.spent.store(0, Ordering::Relaxed);
        self.allowance.store(allowance, Ordering::Relaxed);
    }
}

impl Limits {
    #[inline]
    pub(crate) fn poll(&self) -> Result<(), Interrupt> {
        if self.own_meter.is_some() { self.flags() } else { self.spend(TICKS_PER_POLL) }
    }

    /// Counts work, and fails if that was more than allowed or a flag is raised.
    #[inline]
    pub(crate) fn spend(&self, ticks: u64) -> Result<(), Interrupt> {
        self.current().spent.store(self.spent().saturating_add(ticks), Ordering::Relaxed);
        if self.is_overdrawn() { Err(Interrupt::Work) } else { self.flags() }
    }

    /// Looks at the flags alone. This is for loops whose length the script does not determine,
    /// such as waits and the writing of a certificate, which must not count as work.
    #[inline]
    pub(crate) fn flags(&self) -> Result<(), Interrupt> {
        let Shared { raised, raised_for_query, .. } = &*self.shared;
        match raised.load(Ordering::Relaxed).max(raised_for_query.load(Ordering::Relaxed)) {
            0 => Ok(()),
            1 => Err(Interrupt::Timeout),
            2 => Err(Interrupt::Memory),
            _ => Err(Interrupt::Signal),
        }
    }

    /// Follows the flags of `outer`, and counts work apart from it, from zero.
    pub(crate) fn meter(&mut self, outer: &Self, allowance: u64) {
        if !Arc::ptr_eq(&self.shared, &outer.shared) {
            self.shared = outer.shared.clone();
        }
        let left = outer.allowance().saturating_sub(outer.spent());
        self.own_meter.get_or_insert_default().restart(allowance.min(left));
    }

    #[inline]
    pub(crate) fn spent(&self) -> u64 {
        self.current().spent.load(Ordering::Relaxed)
    }

    #[inline]
    pub(crate) fn is_overdrawn(&self) -> bool {
        self.spent() > self.allowance()
    }

    #[inline]
    fn allowance(&self) -> u64 {
        self.current().allowance.load(Ordering::Relaxed)
    }

    #[inline]
    fn current(&self) -> &Meter {
        self.own_meter.as_deref().unwrap_or(&self.shared.query_meter)
    }

    pub(crate) fn raise(&self, interrupt: Interrupt) {
        self.shared.raised.store(interrupt as u8, Ordering::Relaxed);
    }

    pub(crate) fn time_out_query(&self) {
        self.shared.raised_for_query.store(Interrupt::Timeout as u8, Ordering::Relaxed);
    }

    /// Between queries this does nothing: a flag that stops the reader has to hold for good.
    pub(crate) fn interrupt_query(&self) {
        let is_in_query = self.is_in_query();
        if *is_in_query {
            self.shared.raised_for_query.store(Interrupt::Signal as u8, Ordering::Relaxed);
        }
    }

    pub(crate) fn begin_query(&self) {
        *self.is_in_query() = true;
    }

    fn is_in_query(&self) -> MutexGuard<'_, bool> {
        self.shared.is_in_query.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Counts the work of a query from zero.
    pub(crate) fn allow(&self, ticks: u64) {
        self.shared.query_meter.restart(ticks);
    }

    pub(crate) fn lift_query_limits(&self) {
        *self.is_in_query() = false;
        self.shared.raised_for_query.store(0, Ordering::Relaxed);
        self.allow(u64::MAX);
    }
}

/// Polls once in many small steps, so that a short task is done even after a limit was reached.
#[derive(Default)]
pub(crate) struct Pace {
    limits: Limits,
    steps: Cell<u64>,
}

impl Pace {
    /// A millisecond or two.
    const STEPS_PER_POLL: u64 = 1 << 14;

    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, steps: Cell::new(0) }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    #[inline]
    pub(crate) fn step(&self) -> Result<(), Interrupt> {
        self.steps.set(self.steps.get() + 1);
        if !self.steps.get().is_multiple_of(Self::STEPS_PER_POLL) {
            return Ok(());
        }
        self.limits.spend(Self::STEPS_PER_POLL * TICKS_PER_POLL)
    }
}
