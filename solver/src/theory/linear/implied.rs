//! Bound propagation: where a row and the bounds of its other variables bound one variable, the
//! atoms that follow are deduced. The lemma is made only if a conflict asks for it.

use std::ops::Range;

use super::Linear;
use super::delta::Delta;
use super::simplex::{Farkas, Side};
use super::tableau::{Column, RowId};
use crate::kernel::{Level, Lit, Search, VarMap};
use crate::number::{Integer, Rational};

/// Longer rows seldom imply anything, and make poor lemmas when they do.
const LONGEST_ROW: usize = 30;

#[derive(Default)]
pub(super) struct Implications {
    /// The variables with a new bound.
    pub(super) tightened: Vec<Column>,
    rows: Vec<RowId>,
    is_queued: Vec<bool>,
    /// The row has to be copied, because pivots will change it.
    reasons: Farkas,
    ranges: VarMap<Range<usize>>,
    /// Where the reasons of each deduction begin.
    starts: Vec<(Level, usize)>,
}

impl Implications {
    /// Includes the negation of `lit`.
    pub(super) fn reasons_for(&self, lit: Lit) -> &[(Lit, Integer)] {
        &self.reasons[self.ranges.get(lit.var()).cloned().unwrap_or_default()]
    }

    pub(super) fn backtrack(&mut self, level: Level) {
        self.tightened.clear();
        while let Some((_, start)) = self.starts.pop_if(|deduction| deduction.0 > level) {
            self.reasons.truncate(start);
        }
    }
}

impl Linear {
    pub(super) fn deduce_bounds(&mut self, search: &mut Search) {
        let (tableau, implications) = (&self.simplex.tableau, &mut self.implications);
        implications.is_queued.resize(tableau.row_count(), false);
        for column in implications.tightened.drain(..) {
            search.charge(tableau.occurrences(column).len() as u64 / 4);
            for occurrence in tableau.occurrences(column) {
                if tableau.row(occurrence.row).len() <= LONGEST_ROW
                    && !std::mem::replace(&mut implications.is_queued[occurrence.row.index()], true)
                {
                    implications.rows.push(occurrence.row);
                }
            }
        }
        while let Some(row) = self.implications.rows.pop() {
            self.implications.is_queued[row.index()] = false;
            search.charge(1);
            Side::BOTH.into_iter().for_each(|side| self.deduce_from_row(row, side, search));
        }
    }

    /// The entries sum to zero, so bounds on one `side` of all but one bound that one's other side.
    fn deduce_from_row(&mut self, row: RowId, side: Side, search: &mut Search) {
        let entries = self.simplex.tableau.row(row);
        let has_open_atoms = |at: usize| self.variables[entries[at].column.index()].open_atoms > 0;
        let mut unbounded = None;
        for (at, entry) in entries.iter().enumerate() {
            if self.simplex.bound_of_entry(entry, side).is_none()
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
            if let Some(bound) = self.simplex.bound_of_entry(entry, side) {
                total.add_multiple(&bound.value, &Rational::from(&entry.factor));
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
        let entry = &self.simplex.tableau.row(row)[at];
        let variable = &self.variables[entry.column.index()];
        if variable.open_atoms == 0 {
            return None;
        }
        let mut limit = total.times(&-Rational::from(&entry.factor).recip());
        if let Some(own) = self.simplex.bound_of_entry(entry, side) {
            limit.add_multiple(&own.value, &Rational::ONE);
        }
        // An atom follows if the bound of its negation lies beyond the limit.
        let bounded = side.opposite().flipped_if(entry.factor.is_negative());
        let follows =
            |&id: &_| bounded.is_beyond(&self.atom(id).bound(bounded.opposite()).value, &limit);
        let strongest = match bounded {
            Side::Upper => variable.atoms.partition_point(|id| !follows(id)),
            Side::Lower => variable.atoms.partition_point(follows).checked_sub(1)?,
        };
        Some(self.atom(*variable.atoms.get(strongest)?).bound(bounded).reason)
    }

    fn record(&mut self, row: RowId, implied: usize, side: Side, lit: Lit, search: &mut Search) {
        let Implications { reasons, ranges, starts, .. } = &mut self.implications;
        let start = reasons.len();
        for (at, entry) in self.simplex.tableau.row(row).iter().enumerate() {
            let bound = self.simplex.bound_of_entry(entry, side).filter(|_| at != implied);
            reasons.push((bound.map_or(!lit, |bound| bound.reason), entry.factor.abs()));
        }
        starts.push((search.level(), start));
        ranges.insert(lit.var(), start..reasons.len());
        search.deduce(lit);
    }
}
