//! Integer reasoning on top of the simplex: what to do when the real solution is not integral.
//!
//! Cheap attempts at a model or a conflict come first. Failing those, the solution is cut off by a
//! Gomory cut or by a branch. A branch is only a new atom, so it needs no proof.

mod branch;
mod cube;
mod gcd_test;
mod gomory;
mod lattice;
mod patch;
mod thin;
mod widths;

use lattice::{Lattice, Pinned};

use super::Simplex;
use super::sum::Sum;
use super::tableau::Column;
use crate::kernel::Search;
use crate::limits::Unknown;
use crate::proof::Context;
use crate::statistics::Statistics;

/// Each cut adds a dense row for good, so most rounds only branch.
const ROUNDS_PER_CUT: u64 = 4;
/// Plain branching gets this long before other directions are tried.
const PLAIN_ROUNDS: u64 = 4;
/// Reducing a basis is the costliest technique, and its directions serve for many rounds.
const ROUNDS_PER_REDUCTION: u64 = 8;

/// Runs a costly technique less and less often while it does not help.
#[derive(Default)]
struct Backoff {
    gap: u64,
    next_round: u64,
}

impl Backoff {
    fn is_due(&self, round: u64) -> bool {
        round >= self.next_round
    }

    fn note(&mut self, round: u64, has_helped: bool) {
        self.gap = if has_helped { self.gap / 2 } else { self.gap + 1 + self.gap / 4 };
        self.next_round = round + 1 + self.gap;
    }
}

#[derive(Default)]
struct Counters {
    branches: u64,
    gomory_cuts: u64,
    gcd_conflicts: u64,
    lattice_branches: u64,
    cube_models: u64,
}

#[derive(Default)]
pub(super) struct Integers {
    /// How often the solution has not been integral.
    pub(super) round: u64,
    /// In ticks.
    patching_work: u64,
    equalities: Backoff,
    cube: Backoff,
    reduction: Backoff,
    /// What the last basis reduction found worth branching on, best first.
    thin_directions: Vec<Sum>,
    counters: Counters,
}

impl Integers {
    pub(super) fn report(&mut self, statistics: &mut Statistics) {
        let counters = std::mem::take(&mut self.counters);
        statistics.add("branches", counters.branches);
        statistics.add("gomory-cuts", counters.gomory_cuts);
        statistics.add("gcd-conflicts", counters.gcd_conflicts);
        statistics.add("lattice-branches", counters.lattice_branches);
        statistics.add("cube-models", counters.cube_models);
    }
}

impl Simplex {
    /// Says whether the values are integers where they must be. If not, the search has new work.
    pub(super) fn make_integral(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
    ) -> Result<bool, Unknown> {
        search.charge(self.variables.len() as u64 / 2);
        if self.fractional_leaves().next().is_none() {
            return Ok(true);
        }
        self.lp.keep_all_rows();
        self.reduce_basis(search, cx)?;
        self.round_nonbasic(cx)?;
        self.patch(search);
        if self.fractional_leaves().next().is_none() {
            return Ok(true);
        }
        self.integers.round += 1;
        search.note_stall();
        if let Some(conflict) = self.gcd_test(search, cx) {
            self.integers.counters.gcd_conflicts += 1;
            search.learn(conflict);
            return Ok(false);
        }
        if self.branch_on_thin_direction(search, cx) {
            return Ok(false);
        }
        if let Some(is_integral) = self.consult_lattice(search, cx)? {
            return Ok(is_integral);
        }
        if !self.integers.round.is_multiple_of(ROUNDS_PER_CUT) || !self.add_gomory_cuts(search, cx)
        {
            self.branch_on_leaf(search, cx);
        }
        Ok(false)
    }

    /// Solves the equalities over the integers, and goes on to the cube test and cuts from proofs
    /// when they are due. Says whether the values are integral, if any of that made progress.
    fn consult_lattice(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
    ) -> Result<Option<bool>, Unknown> {
        let round = self.integers.round;
        let wants_cube = self.integers.cube.is_due(round);
        if !wants_cube && !self.integers.equalities.is_due(round) {
            return Ok(None);
        }
        let (mut lattice, mut pinned) = self.solve_equalities(cx)?;
        if wants_cube {
            self.integers.cube.note(round, false);
            if matches!(pinned, Pinned::Integral) && self.cube_test(&lattice, search, cx)? {
                self.integers.counters.cube_models += 1;
                return Ok(Some(true));
            }
        }
        self.integers.equalities.note(round, matches!(pinned, Pinned::Fractional(_)));
        if matches!(pinned, Pinned::Integral) && round > PLAIN_ROUNDS {
            pinned =
                lattice.pin(self.lp.columns().filter(|&column| self.is_at_bound(column)), cx)?;
        }
        search.charge(lattice.work);
        let Pinned::Fractional(direction) = pinned else { return Ok(None) };
        self.integers.counters.lattice_branches += 1;
        self.branch_on_sum(&direction, search, cx);
        Ok(Some(false))
    }

    fn solve_equalities(&self, cx: &Context) -> Result<(Lattice, Pinned), Unknown> {
        let mut lattice = self.lattice();
        let pinned =
            lattice.pin(self.lp.columns().filter(|&column| self.lp.is_fixed(column)), cx)?;
        Ok((lattice, pinned))
    }

    /// Finds new thin directions, if that is due. It may leave other variables in the basis.
    fn reduce_basis(&mut self, search: &mut Search, cx: &Context) -> Result<(), Unknown> {
        let round = self.integers.round;
        if round > 4 * PLAIN_ROUNDS && self.integers.reduction.is_due(round / ROUNDS_PER_REDUCTION)
        {
            self.integers.reduction.note(round / ROUNDS_PER_REDUCTION, false);
            if let (mut lattice, Pinned::Integral) = self.solve_equalities(cx)? {
                let widths = self.widths(search.level(), cx)?;
                self.integers.thin_directions = self.thin_directions(&mut lattice, &widths);
                search.charge(lattice.work);
            }
        }
        Ok(())
    }

    /// Says whether the solution is fractional in some thin direction.
    fn branch_on_thin_direction(&mut self, search: &mut Search, cx: &mut Context) -> bool {
        let round = self.integers.round;
        let mut directions = self.integers.thin_directions.iter();
        let Some(direction) = directions
            .find(|sum| !self.lp.value_of_sum(sum).is_integer())
            .filter(|_| !round.is_multiple_of(ROUNDS_PER_CUT))
        else {
            return false;
        };
        self.branch_on_sum(direction, search, cx);
        self.integers.counters.lattice_branches += 1;
        true
    }

    fn is_fractional(&self, column: Column) -> bool {
        self.variables[column.index()].is_integer && !self.lp.value(column).is_integer()
    }

    fn is_at_bound(&self, column: Column) -> bool {
        self.lp.is_nonbasic(column) && self.lp.tight_side(column).is_some()
    }

    fn fractional_leaves(&self) -> impl Iterator<Item = Column> {
        let is_leaf = |column: Column| self.lp.definition(column).is_empty();
        self.lp.columns().filter(move |&column| is_leaf(column) && self.is_fractional(column))
    }
}
