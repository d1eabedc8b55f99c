//! The unit cube test of Bromberger and Weidenbach, *Fast cube tests for LIA constraint solving*
//! (2016): if a cube of edge 1 fits within the bounds, then its centre rounds to an integer
//! solution. The cube lies in the coordinates that the equalities leave free, since it would never
//! fit between the two sides of an equality.

use super::super::Simplex;
use super::super::delta::Delta;
use super::super::program::Bound;
use super::super::tableau::Column;
use super::lattice::Lattice;
use crate::kernel::{Level, Search};
use crate::limits::Unknown;
use crate::number::{Integer, Rational};
use crate::proof::Context;
use crate::theory::arithmetic::intake::Side;

impl Simplex {
    /// Says whether the values are now an integer solution.
    pub(super) fn cube_test(
        &mut self,
        lattice: &Lattice,
        search: &Search,
        cx: &Context,
    ) -> Result<bool, Unknown> {
        let fits = self.lp.columns().all(|column| self.make_room(column, lattice));
        let fits = fits && self.lp.check(&cx.limits)?.is_none();
        self.lp.backtrack(search.level());
        if fits {
            self.round_centre(lattice);
        }
        // Every bound holds, so this only clears the suspects.
        self.lp.check(&cx.limits)?;
        self.lp.settle(false);
        Ok(fits)
    }

    /// Moves a variable's bounds inward by as much as rounding can move its value.
    fn make_room(&mut self, column: Column, lattice: &Lattice) -> bool {
        let rounded = lattice.rows[column.index()]
            .iter()
            .filter(|(coordinate, _)| lattice.is_integer[coordinate.index()]);
        let norm = rounded.fold(Integer::ZERO, |norm, (_, factor)| norm + factor.abs());
        let mut margin =
            Delta::from(Rational::new(norm, lattice.scales[column.index()].abs().shl(1)));
        if self.variables[column.index()].is_integer {
            // An integer that oversteps its bound by less than 1 does not overstep it.
            margin = &margin - &Delta { real: Rational::ONE, infinitesimal: Rational::MINUS_ONE };
        }
        Side::BOTH.into_iter().all(|side| {
            let Some(mut bound): Option<Bound> = self.lp.bound(column, side).cloned() else {
                return true;
            };
            bound.limit.add_multiple(
                &margin,
                &if side == Side::Lower { Rational::ONE } else { Rational::MINUS_ONE },
            );
            self.lp.tighten(column, side, &bound, Level::BEYOND).is_ok()
        })
    }

    fn round_centre(&mut self, lattice: &Lattice) {
        let half = Delta::from(Rational::new(Integer::ONE, Integer::from(2)));
        let roundings =
            lattice.definitions.iter().zip(&lattice.is_integer).map(|(definition, &is_integer)| {
                let value = self.lp.value_of_sum(definition);
                let mut raised = value.clone();
                raised.add_multiple(&half, &Rational::ONE);
                if is_integer {
                    &Delta::from(Rational::from(raised.floor())) - &value
                } else {
                    Delta::default()
                }
            });
        let roundings: Vec<Delta> = roundings.collect();
        let mut steps: Vec<Delta> = Vec::new();
        for ((column, row), scale) in self.lp.columns().zip(&lattice.rows).zip(&lattice.scales) {
            let definition = self.lp.definition(column);
            let (sum, parts) =
                if definition.is_empty() { (&row[..], &roundings) } else { (definition, &steps) };
            let mut step = Delta::default();
            sum.iter()
                .for_each(|(part, factor)| step.add_multiple(&parts[part.index()], &factor.into()));
            steps.push(if definition.is_empty() {
                step.times(&Rational::from(scale).recip())
            } else {
                step
            });
        }
        for (column, step) in self.lp.columns().zip(steps) {
            if self.lp.is_nonbasic(column) {
                self.lp.shift(column, &step);
            }
        }
    }
}
