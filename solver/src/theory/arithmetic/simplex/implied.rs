//! Bound propagation: where a row and the bounds of its other variables bound one variable, the
//! atoms that follow are deduced. The lemma is made only if a conflict asks for it.

use std::ops::Range;

use super::Simplex;
use super::delta::Delta;
use super::program::Farkas;
use super::tableau::{Column, RowId};
use crate::kernel::{Level, Lit, Search, VarMap};
use crate::number::{Integer, Rational};
use crate::theory::arithmetic::intake::Side;

/// Longer rows seldom imply anything, and make poor lemmas when they do.
const LONGEST_ROW: usize = 30;
/// Propagation may use so many ticks, one more for each `SEARCH_SHARE` of the search, and what it
/// earns with each deduction that a conflict uses.
const FIRST_ALLOWANCE: u64 = 20_000;
const SEARCH_SHARE: u64 = 20;
const TICKS_PER_USE: u64 = 60;

#[derive(Default)]
pub(super) struct BoundPropagation {
    /// The variables with a new bound.
    pub(super) tightened: Vec<(Column, Side)>,
    /// By variable: how many of its atoms have not been read on the trail.
    pub(super) open_atoms: Vec<u32>,
    rows: Vec<(RowId, Side)>,
    is_queued: Vec<[bool; 2]>,
    /// The row has to be copied, because pivots will change it.
    reasons: Farkas,
    ranges: VarMap<Range<usize>>,
    /// Where the reasons of each deduction begin.
    starts: Vec<(Level, usize)>,
    /// In ticks: what propagation has cost, and what its deductions have earned.
    spent: u64,
    earned: u64,
}

impl BoundPropagation {
    /// Includes the negation of `lit`.
    pub(super) fn reasons_for(&mut self, lit: Lit) -> &[(Lit, Integer)] {
        self.earned += TICKS_PER_USE;
        &self.reasons[self.ranges.get(lit.var()).cloned().unwrap_or_default()]
    }

    pub(super) fn backtrack(&mut self, level: Level) {
        self.tightened.clear();
        while let Some((_, start)) = self.starts.pop_if(|deduction| deduction.0 > level) {
            self.reasons.truncate(start);
        }
    }
}

impl Simplex {
    pub(super) fn deduce_bounds(&mut self, search: &mut Search) {
        let BoundPropagation { spent, earned, .. } = self.propagation;
        if spent > FIRST_ALLOWANCE + earned + search.ticks() / SEARCH_SHARE {
            return self.propagation.tightened.clear();
        }
        let before = search.ticks();
        self.deduce_from_tightened(search);
        self.propagation.spent += search.ticks() - before;
    }

    fn deduce_from_tightened(&mut self, search: &mut Search) {
        let (tableau, propagation) = (&self.lp.tableau, &mut self.propagation);
        propagation.is_queued.resize(tableau.row_count(), [false; 2]);
        for (column, side) in propagation.tightened.drain(..) {
            search.charge(tableau.occurrences(column).len() as u64 / 4);
            for &occurrence in tableau.occurrences(column) {
                let row = occurrence.row;
                if tableau.row(row).len() <= LONGEST_ROW {
                    let side = side.flipped_if(tableau.read(occurrence).1.is_negative());
                    if !std::mem::replace(
                        &mut propagation.is_queued[row.index()][side as usize],
                        true,
                    ) {
                        propagation.rows.push((row, side));
                    }
                }
            }
        }
        while let Some((row, side)) = self.propagation.rows.pop() {
            self.propagation.is_queued[row.index()][side as usize] = false;
            search.charge(1);
            self.deduce_from_row(row, side, search);
        }
    }

    /// The entries sum to zero, so bounds on one `side` of all but one bound that one's other side.
    fn deduce_from_row(&mut self, row: RowId, side: Side, search: &mut Search) {
        let entries = self.lp.tableau.row(row);
        let has_open_atoms =
            |at: usize| self.propagation.open_atoms[entries[at].column.index()] > 0;
        let mut unbounded = None;
        for (at, entry) in entries.iter().enumerate() {
            if !self.lp.is_entry_bounded(entry, side)
                && (!has_open_atoms(at) || unbounded.replace(at).is_some())
            {
                return;
            }
        }
        let candidates = unbounded.map_or(0..entries.len(), |only| only..only + 1);
        if !candidates.clone().any(has_open_atoms) {
            return;
        }
        search.charge(entries.len() as u64);
        let mut total = Delta::default();
        for entry in entries {
            if let Some(bound) = self.lp.bound_of_entry(entry, side) {
                total.add_multiple(&bound.limit, &Rational::from(&entry.factor));
            }
        }
        for at in candidates {
            if let Some(lit) = self
                .implied_literal(row, at, side, &total)
                .filter(|&lit| search.value(lit).is_none())
            {
                self.record(row, at, side, lit, search);
            }
        }
    }

    /// The strongest atom that follows for the entry at `at`, given the `total` of all the bounds.
    fn implied_literal(&self, row: RowId, at: usize, side: Side, total: &Delta) -> Option<Lit> {
        let entry = &self.lp.tableau.row(row)[at];
        let variable = &self.variables[entry.column.index()];
        if self.propagation.open_atoms[entry.column.index()] == 0 {
            return None;
        }
        let mut limit = total.times(&-Rational::from(&entry.factor).recip());
        if let Some(own) = self.lp.bound_of_entry(entry, side) {
            limit.add_multiple(&own.limit, &Rational::ONE);
        }
        let bounded = side.opposite().flipped_if(entry.factor.is_negative());
        if self
            .lp
            .bound(entry.column, bounded)
            .is_some_and(|old| !bounded.is_beyond(&old.limit, &limit))
        {
            return None;
        }
        // An atom follows if the bound of its negation lies beyond the limit.
        let follows =
            |&id: &_| bounded.is_beyond(&self.atom(id).bound(bounded.opposite()).limit, &limit);
        let strongest = match bounded {
            Side::Upper => variable.atoms.partition_point(|id| !follows(id)),
            Side::Lower => variable.atoms.partition_point(follows).checked_sub(1)?,
        };
        Some(self.atom(*variable.atoms.get(strongest)?).bound(bounded).reason)
    }

    fn record(&mut self, row: RowId, implied: usize, side: Side, lit: Lit, search: &mut Search) {
        let BoundPropagation { reasons, ranges, starts, .. } = &mut self.propagation;
        let start = reasons.len();
        for (at, entry) in self.lp.tableau.row(row).iter().enumerate() {
            let bound = self.lp.bound_of_entry(entry, side).filter(|_| at != implied);
            reasons.push((bound.map_or(!lit, |bound| bound.reason), entry.factor.abs()));
        }
        starts.push((search.level(), start));
        ranges.insert(lit.var(), start..reasons.len());
        search.deduce(lit);
    }
}
