//! A search that takes turns with the engines, but only looks for a model, and so logs nothing.

use std::cell::OnceCell;

use super::Engine;
use super::company::Company;
use super::local_search::LocalSearch;
use super::portfolio::{FIRST_TURN, Task};
use super::small_domains::SmallDomains;
use super::team::Seat;
use crate::kernel::Valuation;
use crate::limits::Unknown;
use crate::proof::Context;

/// That of a scout with a neighbour.
const ZEAL: u64 = 3;

/// How much a scout is to have done by the end of its turn.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// What an engine with one share has done.
    pub(super) quota: u64,
    /// How many times its usual part the scout gets.
    pub(super) zeal: u64,
    /// The first scout searches as it would on one thread, and any other differs.
    pub(super) seed: u64,
}

impl Effort {
    /// Every other thread leaves the scouting to its neighbour, whose engines then get less.
    pub(super) fn of(quota: u64, Seat { number, count }: Seat) -> Self {
        let zeal = if count == 1 { 1 } else { ZEAL * (number as u64 % 2) };
        Self { quota, zeal, seed: number as u64 / 2 }
    }
}

pub(super) trait Scout {
    fn take_turn(
        &mut self,
        cx: &mut Context,
        effort: Effort,
        company: &mut dyn Company,
    ) -> Result<Option<Valuation>, Unknown>;
}

/// The one that suits the problem, if any does.
pub(super) fn scout<'a>(task: &'a Task<'a>, cx: &Context) -> Option<Box<dyn Scout + 'a>> {
    let it = task.blueprint.features;
    if task.blueprint.settings.engine != Engine::Auto {
        None
    } else if it.floats || it.bit_vectors {
        Some(Box::new(LazyLocalSearch { task, search: OnceCell::new() }))
    } else if it.connectives && !it.nonlinear && !it.is_combined() {
        Some(Box::new(SmallDomains::new(task, cx)))
    } else {
        None
    }
}

/// Built at its first turn, if it can handle the problem at all.
struct LazyLocalSearch<'a> {
    task: &'a Task<'a>,
    search: OnceCell<Option<LocalSearch>>,
}

impl Scout for LazyLocalSearch<'_> {
    fn take_turn(
        &mut self,
        cx: &mut Context,
        Effort { quota, zeal, seed }: Effort,
        company: &mut dyn Company,
    ) -> Result<Option<Valuation>, Unknown> {
        // Most problems over words end within the first turn of their gates.
        if zeal == 0 || !self.task.blueprint.features.floats && quota <= FIRST_TURN {
            return Ok(None);
        }
        let problem = || self.task.problem().map(<[_]>::to_vec).collect();
        self.search.get_or_init(|| LocalSearch::new(&cx.terms, problem(), seed));
        let search = self.search.get_mut().and_then(Option::as_mut);
        search.map_or(Ok(None), |it| it.take_turn(cx, quota.saturating_mul(zeal), company))
    }
}
