//! A search that takes turns with the engines, but only looks for a model, and so logs nothing.

use std::cell::OnceCell;

use super::Engine;
use super::company::Company;
use super::local_search::LocalSearch;
use super::portfolio::{FIRST_TURN, Task};
use super::small_domains::SmallDomains;
use crate::kernel::Valuation;
use crate::limits::Unknown;
use crate::proof::Context;

/// How much a scout is to have done by the end of its turn.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// What an engine with one share has done.
    pub(super) quota: u64,
    /// How many times its usual part the scout gets.
    pub(super) zeal: u64,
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
        Effort { quota, zeal }: Effort,
        company: &mut dyn Company,
    ) -> Result<Option<Valuation>, Unknown> {
        // Most problems over words end within the first turn of their gates.
        if zeal == 0 || !self.task.blueprint.features.floats && quota <= FIRST_TURN {
            return Ok(None);
        }
        let problem = || self.task.problem().map(<[_]>::to_vec).collect();
        let seed = self.task.blueprint.settings.seed;
        self.search.get_or_init(|| LocalSearch::new(&cx.terms, problem(), seed));
        let search = self.search.get_mut().and_then(Option::as_mut);
        search.map_or(Ok(None), |it| it.take_turn(cx, quota.saturating_mul(zeal), company))
    }
}
