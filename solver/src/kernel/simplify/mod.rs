//! Simplifies the clauses now and then, at the root, for a bounded share of the work.
//!
//! Every new clause is a Resolve step. The kernel has no scopes, so none of this is affected by
//! `push` and `pop`; a variable that has been eliminated just comes back when it is mentioned again.

mod cone;
mod eliminate;
mod equivalences;
mod gates;
mod netlist;
mod occurrences;
mod probe;
mod set_aside;
mod subsume;
mod sweep;
mod vivify;

pub(super) use probe::Probing;
pub(super) use set_aside::SetAside;
pub(super) use sweep::Sweeping;

use occurrences::Occurrences;

use super::{Kernel, Search};
use crate::limits::Unknown;
use crate::proof::Context;

/// A problem that needs fewer is solved before simplifying could pay.
const FIRST_ROUND_CONFLICTS: u64 = 1000;
/// The search gets this many ticks for each that a technique may use.
const SEARCH_SHARE: u64 = 10;
/// What elimination may use besides, for each word of the arena, in its first round.
const FIRST_ROUND_TICKS_PER_WORD: u64 = 20;

/// Sweeping may go on for so many times its share while it succeeds.
const SWEEPING_REFUND: u64 = 4;

#[derive(Default)]
pub(super) struct Schedule {
    rounds: u64,
    conflicts: u64,
    ticks_after_last_round: u64,
}

impl Schedule {
    pub(super) fn note_conflict(&mut self) {
        self.conflicts += 1;
    }

    /// A large problem waits until the search has cost as much as a round would.
    pub(super) fn is_due(&self, search: &Search) -> bool {
        self.conflicts >= FIRST_ROUND_CONFLICTS * (self.rounds + 1)
            && search.ticks - self.ticks_after_last_round
                >= FIRST_ROUND_TICKS_PER_WORD * search.clauses.words() as u64
    }
}

impl Kernel {
    /// Expects the root level, fully propagated.
    pub(super) fn simplify(&mut self, cx: &mut Context) -> Result<(), Unknown> {
        let rounds = self.schedule.rounds;
        let effort = (self.search.ticks - self.schedule.ticks_after_last_round) / SEARCH_SHARE;
        // Probing assigns variables, which must not count as where the search has been.
        let phases = self.search.phases.clone();
        let start_up =
            FIRST_ROUND_TICKS_PER_WORD * self.search.clauses.words() as u64 / (rounds + 1);
        if self.search.has_circuits && !self.search.has_values && self.propagate_root(cx)? {
            // Nor must the conflicts in cones.
            let agenda = self.search.agenda.clone();
            let effort = effort + start_up / 4;
            self.sweep(effort, SWEEPING_REFUND * effort, cx)?;
            self.search.agenda = agenda;
        }
        self.vivify(effort, cx)?;
        self.connect_equivalent_literals(cx)?;
        self.search.phases[..phases.len()].copy_from_slice(&phases);
        if self.propagate_root(cx)? {
            self.shrink_problem(effort + start_up, rounds, cx)?;
        }
        self.schedule = Schedule {
            rounds: rounds + 1,
            conflicts: 0,
            ticks_after_last_round: self.search.ticks,
        };
        Ok(())
    }

    /// Says whether the clauses are still consistent.
    fn propagate_root(&mut self, cx: &mut Context) -> Result<bool, Unknown> {
        if self.refutation.is_none()
            && let Some(conflict) = self.absorb_lemmas(cx)?.or_else(|| self.search.propagate())
        {
            self.solve_conflict(conflict, cx)?;
        }
        self.prove_units(cx)?;
        Ok(self.refutation.is_none())
    }

    /// Subsumption and elimination, which work on lists of occurrences instead of watches.
    fn shrink_problem(
        &mut self,
        effort: u64,
        rounds: u64,
        cx: &mut Context,
    ) -> Result<(), Unknown> {
        let stop_at = self.search.ticks + effort;
        let mut occurrences = Occurrences::of(&mut self.search, cx);
        occurrences.subsume(stop_at - effort / 2, cx)?;
        // Later rounds may add a few clauses for each variable that they remove.
        let growth = 2 * rounds.min(4) as usize;
        occurrences.eliminate(&self.assumptions, growth, stop_at, cx)?;
        occurrences.subsume(stop_at, cx)?;
        self.search.discard_mentions_of_eliminated();
        self.search.collect_garbage();
        Ok(())
    }
}
