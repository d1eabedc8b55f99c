//! Several threads on one query. `docs/parallel.md` has the outline.
//!
//! The thread that was asked is the *leader*. Each *worker* gets a copy of its terms, and from then on
//! they have nothing in common but messages. A thread's clock is its counted work. A message bears
//! the time at which it was sent, and is read at the first meeting that is a set lag later, however
//! early it has arrived. So a run does not depend on how the threads are scheduled (Nabeshima and Inoue,
//! "Reproducible Efficient Parallel SAT Solving", 2020).

mod deal;
mod leader;
mod mail;
mod pool;
mod worker;

pub(super) use deal::{Seat, deal};
pub(super) use leader::Leader;

/// In ticks, a few milliseconds: how long a thread searches between two meetings.
pub(super) const STRIDE: u64 = 100_000;
/// The lag is so many strides, and the time so far divided by this.
const LAG_STRIDES: u64 = 3;
const LAG_DIVISOR: u64 = 100;

/// The time up to which a thread reads the messages of another. The lag lets each run on while the
/// other is briefly slower.
fn horizon(now: u64, stride: u64) -> u64 {
    now.saturating_sub(LAG_STRIDES * stride + now / LAG_DIVISOR)
}
