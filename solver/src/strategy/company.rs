//! Whoever follows a search while it goes on: other threads, or the choice of cubes.

use super::plan::Entry;
use super::team::Seat;
use crate::kernel::Kernel;
use crate::limits::Unknown;
use crate::proof::Context;

/// What a meeting fails with when the search is no longer needed.
pub(super) const ADJOURNED: Unknown = Unknown::Incomplete("the search was called off");

pub(super) trait Company {
    fn seat(&self) -> Seat {
        Seat::ONLY
    }

    /// In ticks: how long a search may go on between two meetings.
    fn stride(&self) -> u64;

    /// Comes with the engine whose turn it is, if that has only paused. An error leaves every engine
    /// usable, and is repeated at each later meeting.
    fn meet(
        &mut self,
        cx: &mut Context,
        engine: Option<(Entry, &mut Kernel)>,
    ) -> Result<(), Unknown>;
}

pub(super) struct Alone;

impl Company for Alone {
    fn stride(&self) -> u64 {
        u64::MAX
    }

    fn meet(&mut self, _: &mut Context, _: Option<(Entry, &mut Kernel)>) -> Result<(), Unknown> {
        Ok(())
    }
}
