//! Small moves of the variables that are not basic, which often make a solution integral.

use super::super::Simplex;
use super::super::delta::Delta;
use super::super::tableau::{Column, RowId};
use crate::kernel::Search;
use crate::limits::Unknown;
use crate::number::{Integer, Rational};
use crate::proof::Context;

/// Patching may use so many ticks, and one more for each `SEARCH_SHARE` of the search. In a dense
/// tableau of long numbers, one pass over the rows can cost more than all else together.
const FIRST_ALLOWANCE: u64 = 100_000;
const SEARCH_SHARE: u64 = 10;

impl Simplex {
    /// Such a variable is fractional only after the values have gone back from a conflict.
    pub(super) fn round_nonbasic(&mut self, cx: &Context) -> Result<(), Unknown> {
        for column in self.lp.columns() {
            if self.lp.is_nonbasic(column) && self.is_fractional(column) {
                let value = self.lp.value(column);
                self.lp.shift(column, &(&Delta::from(Rational::from(value.floor())) - value));
            }
        }
        // The bounds had a solution before the move, so there is no conflict.
        self.lp.check(&cx.limits)?;
        self.lp.settle(false);
        Ok(())
    }

    /// Mends each fractional basic variable that one move can mend without harming any other.
    pub(super) fn patch(&mut self, search: &mut Search) {
        let allowance = FIRST_ALLOWANCE + search.ticks() / SEARCH_SHARE;
        for column in self.lp.columns() {
            if self.integers.patching_work < allowance
                && self.is_fractional(column)
                && let Some(row) = self.lp.tableau.home(column)
            {
                let before = search.ticks();
                if let Some((mover, step)) = search.charging_spills(|_| self.mending_move(row)) {
                    self.lp.shift(mover, &step);
                }
                self.integers.patching_work += search.ticks() - before;
            }
        }
        self.lp.settle(false);
    }

    fn mending_move(&self, row: RowId) -> Option<(Column, Delta)> {
        let (basic, others) = self.lp.tableau.row(row).split_first()?;
        let value = self.lp.value(basic.column);
        // A step t mends the row if `factor * t ≡ residue` modulo the basic coefficient.
        let residue = value
            .real
            .mul_integer(&basic.factor)
            .to_integer()
            .filter(|_| value.infinitesimal.is_zero())?;
        others.iter().filter(|entry| !self.lp.is_fixed(entry.column)).find_map(|entry| {
            let (common, inverse, _) = entry.factor.extended_gcd(&basic.factor);
            let period = basic.factor.div_exact(&common).abs();
            let up: Integer = (residue.checked_div_exact(&common)? * inverse).rem_euclid(&period);
            let steps = [&up - &period, up].map(|step| Delta::from(Rational::from(step)));
            Some((
                entry.column,
                steps.into_iter().find(|step| self.is_harmless(entry.column, step))?,
            ))
        })
    }

    fn is_harmless(&self, mover: Column, step: &Delta) -> bool {
        let tolerates = |column: Column, rate: Rational| {
            let mut value = self.lp.value(column).clone();
            value.add_multiple(step, &rate);
            let may_be_fractional =
                !self.variables[column.index()].is_integer || self.is_fractional(column);
            self.lp.admits(column, &value) && (may_be_fractional || value.is_integer())
        };
        let tableau = &self.lp.tableau;
        tolerates(mover, Rational::ONE)
            && tableau.occurrences(mover).iter().all(|&occurrence| {
                let (basic, factor) = tableau.read(occurrence);
                tolerates(basic.column, Rational::new(-factor, basic.factor.clone()))
            })
    }
}
