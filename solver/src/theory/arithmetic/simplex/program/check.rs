//! The check: pivots until every variable is within its bounds, or a row shows that none can be.

use std::cmp::Reverse;

use super::super::elimination::{Outcome, eliminate};
use super::super::tableau::{Column, RowId};
use super::{Bound, Farkas, LinearProgram};
use crate::kernel::Level;
use crate::limits::{Interrupt, Limits};
use crate::number::Rational;
use crate::theory::arithmetic::intake::Side;

/// After a variable has left the basis this often in one check, Bland's rule prevents cycling.
const PATIENCE: u32 = 50;
/// A check turns to elimination once it has made so many entries, and so many more for each of the sums'.
const LEAST_FILL: u64 = 20_000;
const FILL_PER_ENTRY: u64 = 4;

impl LinearProgram {
    /// Brings every variable within its bounds, or finds a conflict. Then the values go back to
    /// what they were, which is right again once the newest bounds have been taken back.
    pub(in super::super) fn check(&mut self, limits: &Limits) -> Result<Option<Farkas>, Interrupt> {
        self.check_for(u64::MAX, limits)
    }

    /// Whether there is a solution with one more bound. No value changes.
    pub(in super::super) fn is_feasible_with(
        &mut self,
        column: Column,
        side: Side,
        bound: &Bound,
        level: Level,
        limits: &Limits,
    ) -> Result<bool, Interrupt> {
        let is_feasible = self.tighten(column, side, bound, Level::BEYOND).is_ok()
            && self.repair(u64::MAX, limits)?.is_none();
        self.backtrack(level);
        self.finish_check(true);
        Ok(is_feasible)
    }

    /// Whether a check has been left unfinished.
    pub(in super::super) fn is_busy(&self) -> bool {
        !self.suspects.is_empty()
    }

    /// The same, but breaks off after so many pivots. The next call goes on from there.
    pub(in super::super) fn check_for(
        &mut self,
        pivots: u64,
        limits: &Limits,
    ) -> Result<Option<Farkas>, Interrupt> {
        if self.suspects.is_empty() {
            return Ok(None);
        }
        let conflict = self.repair(self.pivots.saturating_add(pivots), limits)?;
        if conflict.is_none() && self.is_busy() {
            return Ok(None);
        }
        self.finish_check(conflict.is_some());
        Ok(conflict)
    }

    fn finish_check(&mut self, go_back: bool) {
        for Reverse(column) in self.suspects.drain() {
            self.states[column.index()].is_suspect = false;
        }
        self.earlier_fill = self.tableau.fill;
        self.settle(go_back);
    }

    fn repair(&mut self, last_pivot: u64, limits: &Limits) -> Result<Option<Farkas>, Interrupt> {
        while let Some(column) = self.overstepped.pop() {
            if let Some((_, bound)) = self.violation(column).filter(|_| self.is_nonbasic(column)) {
                self.shift(column, &(&bound.limit - self.value(column)));
            }
        }
        let mut uses_bland = false;
        while self.pivots < last_pivot
            && let Some(Reverse(basic)) = self.suspects.pop()
        {
            self.states[basic.index()].is_suspect = false;
            if self.violation(basic).is_some() {
                self.wake(basic);
            }
            let (Some(row), Some((side, bound))) =
                (self.tableau.home(basic), self.violation(basic))
            else {
                continue;
            };
            limits.poll()?;
            let entries = self.tableau.row(row);
            // The basic entry is too far to one side, so another must move to that same side.
            let direction = side.flipped_if(entries[0].factor.is_negative());
            let Some(position) = self.entering(row, direction, uses_bland) else {
                let reasons = entries.iter().filter_map(|entry| {
                    Some((self.bound_of_entry(entry, direction)?.reason, entry.factor.abs()))
                });
                return Ok(Some(reasons.collect()));
            };
            let rate = Rational::new(-&entries[0].factor, entries[position].factor.clone());
            let (entering, step) =
                (entries[position].column, (&bound.limit - self.value(basic)).times(&rate));
            self.shift(entering, &step);
            self.pivot(row, position);
            self.suspect(entering);
            self.states[basic.index()].departures += 1;
            uses_bland |= self.states[basic.index()].departures > PATIENCE;
            if let Some(conflict) = self.eliminate_if_due(limits)? {
                return Ok(Some(conflict));
            }
        }
        Ok(None)
    }

    /// Where elimination ends the check, the tableau goes back to the sums as they were defined.
    fn eliminate_if_due(&mut self, limits: &Limits) -> Result<Option<Farkas>, Interrupt> {
        let due = LEAST_FILL + FILL_PER_ENTRY * self.size;
        if (self.tableau.fill - self.earlier_fill).unbounded_shr(2 * self.failed_eliminations) < due
        {
            return Ok(None);
        }
        self.tableau.work += 8 * due;
        let conflict = match eliminate(self, limits)? {
            Outcome::TooDense => {
                self.failed_eliminations += 1;
                return Ok(None);
            }
            Outcome::Conflict(conflict) => Some(conflict),
            Outcome::Solution(values) => {
                for (column, value) in self.columns().zip(values) {
                    let sum = self.definition(column);
                    let value = if sum.is_empty() { value } else { self.value_of_sum(sum) };
                    self.add_to_value(column, &(&value - self.value(column)), &Rational::ONE);
                }
                None
            }
        };
        self.eliminations += 1;
        self.tableau.clear();
        for (column, sum) in self.columns().zip(&self.definitions) {
            self.states[column.index()].is_dormant = false;
            self.dormant[column.index()].clear();
            if !sum.is_empty() {
                self.tableau.add_row(column, sum);
            }
        }
        self.earlier_fill = self.tableau.fill;
        Ok(conflict)
    }

    /// Among the entries that can still move in `direction`, the one that disturbs least.
    fn entering(&self, row: RowId, direction: Side, uses_bland: bool) -> Option<usize> {
        let entries = self.tableau.row(row).iter().enumerate().skip(1);
        let movable = entries.filter(|(_, entry)| {
            self.bound_of_entry(entry, direction)
                .is_none_or(|bound| bound.limit != *self.value(entry.column))
        });
        let best = movable.min_by_key(|(_, entry)| {
            let is_bounded = self.sides[entry.column.index()] != [false; 2];
            let cost = (is_bounded, self.tableau.occurrences(entry.column).len());
            (if uses_bland { (false, 0) } else { cost }, entry.column)
        });
        best.map(|(position, _)| position)
    }
}
