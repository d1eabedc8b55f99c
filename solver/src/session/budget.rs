//! The limits of one query, in time and in counted work. The next query starts afresh.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use super::Session;
use crate::limits::Limits;

/// The kernel's ticks in a unit of work, which lasts about as long as a unit of z3's `rlimit`.
pub(crate) const TICKS_PER_UNIT: u64 = 7;

/// Zero is no limit, as in other solvers.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Budget {
    pub(crate) time: Duration,
    pub(crate) work: u64,
}

/// The tighter of two limits, if there is one.
fn tighter<T: Ord + Default>(limits: [T; 2]) -> Option<T> {
    limits.into_iter().filter(|limit| *limit != T::default()).min()
}

impl Session {
    /// Does a task within the caller's budget. The script can only tighten that.
    pub(crate) fn within_budget<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        let (caller, script) = (self.options.budget, self.preferences.budget);
        let time = tighter([caller.time, script.time]);
        if let Some(deadline) = time.and_then(|time| Instant::now().checked_add(time)) {
            // With no thread to watch the time, the only way to keep the limit is not to begin.
            let limits = &self.context.limits;
            self.alarm.set(deadline, limits).unwrap_or_else(|_| limits.time_out_query());
        }
        let work = tighter([caller.work, script.work]).unwrap_or(u64::MAX);
        self.context.limits.allow(work.saturating_mul(TICKS_PER_UNIT));
        self.context.limits.begin_query();
        let result = task(self);
        self.context.statistics.add("work", self.context.limits.spent().div_ceil(TICKS_PER_UNIT));
        self.alarm.cancel();
        self.context.limits.lift_query_limits();
        result
    }
}

/// Ends a query at its deadline, from a thread that starts with the first one.
#[derive(Default)]
pub(super) struct Alarm(Option<Arc<Clock>>);

#[derive(Default)]
struct Clock {
    state: Mutex<State>,
    has_changed: Condvar,
}

#[derive(Default)]
struct State {
    deadline: Option<Instant>,
    /// When the thread wakes by itself. Waking it for each of many small queries would be slow.
    next_look: Option<Instant>,
    is_abandoned: bool,
}

impl Alarm {
    fn set(&mut self, deadline: Instant, limits: &Limits) -> io::Result<()> {
        let clock = match &self.0 {
            Some(clock) => clock,
            None => {
                let clock = Arc::<Clock>::default();
                let (watched, limits) = (clock.clone(), limits.clone());
                thread::Builder::new().spawn(move || watched.watch(&limits))?;
                self.0.insert(clock)
            }
        };
        let mut state = clock.lock();
        state.deadline = Some(deadline);
        if state.next_look.is_none_or(|look| deadline < look) {
            clock.has_changed.notify_one();
        }
        Ok(())
    }

    /// The flag is raised under the lock, so it cannot hit a later query.
    fn cancel(&self) {
        if let Some(clock) = &self.0 {
            clock.lock().deadline = None;
        }
    }
}

impl Drop for Alarm {
    fn drop(&mut self) {
        if let Some(clock) = &self.0 {
            clock.lock().is_abandoned = true;
            clock.has_changed.notify_one();
        }
    }
}

impl Clock {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self, limits: &Limits) {
        let mut state = self.lock();
        while !state.is_abandoned {
            let now = Instant::now();
            if state.deadline.take_if(|deadline| *deadline <= now).is_some() {
                limits.time_out_query();
            }
            state.next_look = state.deadline;
            let wait = state.deadline.map_or(Duration::MAX, |deadline| deadline - now);
            let woken = self.has_changed.wait_timeout(state, wait);
            state = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
    }
}
