//! Decide: assumptions and given values first, then whatever a module wants, then the most active
//! open variable.

use super::{Kernel, Lit, Search, Var};
use crate::limits::Unknown;
use crate::proof::Context;

/// Until it has had so many conflicts, a kernel with a seed takes one decision in so many at random.
/// That is enough to part its way from the others' for good.
const RANDOM_CONFLICTS: u64 = 10;
const RANDOM_ODDS: u8 = 16;

pub(super) enum Decision {
    Made,
    FalseAssumption(Lit),
    NoneLeft,
}

impl Kernel {
    pub(super) fn decide(&mut self, cx: &mut Context) -> Result<Decision, Unknown> {
        while let Some(&assumption) = self.assumptions.get(self.search.level().index()) {
            match self.search.value(assumption) {
                Some(false) => return Ok(Decision::FalseAssumption(assumption)),
                // An empty level keeps each assumption at the level of its number.
                Some(true) => self.search.trail.open_level(),
                None => {
                    self.search.decide(assumption);
                    return Ok(Decision::Made);
                }
            }
        }
        if let Some(decision) = self.decide_given(cx)? {
            return Ok(decision);
        }
        let forced = self.forced_decision.take().filter(|&lit| self.search.value(lit).is_none());
        if let Some(lit) = forced.or_else(|| self.disjuncts.next(&self.search)) {
            self.search.decide(lit);
            return Ok(Decision::Made);
        }
        self.search.nominee = None;
        if self.poll_modules(|module, search| module.decide(search, cx))? {
            return Ok(Decision::Made);
        }
        let nominee = self.search.nominee.take();
        let Some(var) = nominee.or_else(|| self.search.most_active()) else {
            return Ok(Decision::NoneLeft);
        };
        let lit = var.with(self.phase(var));
        self.search.decide(lit);
        Ok(Decision::Made)
    }

    fn phase(&mut self, var: Var) -> bool {
        let owner = self.search.variables[var.index()].owner;
        let suggestion = owner.and_then(|owner| self.modules.get(owner).suggest(var));
        let suggestion = suggestion.or_else(|| self.random_phase());
        suggestion.or(self.restarts.target_phase(var)).unwrap_or(self.search.phases[var.index()])
    }

    fn random_phase(&mut self) -> Option<bool> {
        let random =
            self.random.as_mut().filter(|_| self.restarts.conflicts() < RANDOM_CONFLICTS)?;
        (random.u8(..RANDOM_ODDS) == 0).then(|| random.bool())
    }

    /// Makes a new kernel search otherwise than one with another seed. Seed 0 changes nothing, and an
    /// odd one starts in the other mode.
    pub(crate) fn vary(&mut self, seed: u64) {
        self.random = (seed > 0).then(|| fastrand::Rng::with_seed(seed));
        if seed % 2 == 1 {
            self.restarts.start_stable();
        }
    }
}

impl Search {
    /// The open variable that the kernel would decide next.
    pub(crate) fn most_active(&mut self) -> Option<Var> {
        while let Some(var) = self.agenda.peek() {
            if self.is_open(var) && !self.variables[var.index()].is_taken_over {
                return Some(var);
            }
            self.agenda.remove_first(var);
            self.ticks += 1;
        }
        None
    }

    /// Whether a variable that conflicts have met is open.
    pub(crate) fn has_active_choice(&mut self) -> bool {
        self.most_active().is_some_and(|var| self.activity(var) > 0.0)
    }

    /// Has the kernel decide this open variable next, with the value that it would give it anyway.
    pub(crate) fn nominate(&mut self, var: Var) {
        self.nominee = Some(var);
    }

    /// For a module that weighs its own variables against the Boolean ones.
    pub(crate) fn activity(&self, var: Var) -> f64 {
        self.agenda.activity(var)
    }
}
