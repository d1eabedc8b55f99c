//! How wide the range of each variable is. A sum with only one bound may be held on its other side
//! by the rest, and then it is as much of a reason for a thin region as one with two (Bromberger,
//! *A reduction from unbounded linear mixed arithmetic problems into bounded problems*, 2018).

use super::super::Simplex;
use super::super::delta::Delta;
use super::super::program::Bound;
use super::super::tableau::Column;
use crate::kernel::Level;
use crate::limits::Unknown;
use crate::number::{Integer, Rational};
use crate::proof::Context;
use crate::theory::arithmetic::intake::Side;

/// Each is probed by a few checks, so in a larger problem none is.
const MOST_PROBED: usize = 128;
/// The powers of two at which a range is probed. Beyond the last it counts as endless.
const DISTANCES: [u32; 7] = [0, 2, 4, 6, 8, 12, 16];
/// The width that an endless range is taken to have, for each unit of its sum's coefficients.
const OPEN_WIDTH: f64 = 1e5;

pub(super) struct Width {
    pub(super) column: Column,
    pub(super) size: f64,
    pub(super) is_endless: bool,
}

impl Simplex {
    /// Of the leaves, and of the problem's sums that have a bound. None is fixed.
    pub(super) fn widths(&mut self, level: Level, cx: &Context) -> Result<Vec<Width>, Unknown> {
        let is_wanted = |&column: &Column| {
            let has_bound = Side::BOTH.iter().any(|&side| self.lp.bound(column, side).is_some());
            let is_own = has_bound && self.variables[column.index()].is_original;
            (is_own || self.lp.definition(column).is_empty()) && !self.lp.is_fixed(column)
        };
        let columns: Vec<Column> = self.lp.columns().filter(is_wanted).collect();
        let mut widths = Vec::new();
        for &column in &columns {
            let size = match Side::BOTH.map(|side| self.lp.bound(column, side).cloned()) {
                [Some(lower), Some(upper)] => {
                    Some((&upper.limit.real - &lower.limit.real).to_f64().max(f64::EPSILON))
                }
                _ if columns.len() > MOST_PROBED => None,
                [Some(lower), None] => self.probe(column, Side::Lower, &lower, level, cx)?,
                [None, Some(upper)] => self.probe(column, Side::Upper, &upper, level, cx)?,
                [None, None] => None,
            };
            let factors = self.lp.definition(column).iter().map(|(_, it)| it.to_f64().abs());
            let open = OPEN_WIDTH * factors.sum::<f64>().max(1.0);
            widths.push(Width { column, size: size.unwrap_or(open), is_endless: size.is_none() });
        }
        Ok(widths)
    }

    /// A distance from its only bound at which a variable cannot be, if there is one.
    fn probe(
        &mut self,
        column: Column,
        side: Side,
        bound: &Bound,
        level: Level,
        cx: &Context,
    ) -> Result<Option<f64>, Unknown> {
        let inward = if side == Side::Lower { Rational::ONE } else { Rational::MINUS_ONE };
        let mut width = None;
        for distance in DISTANCES.into_iter().rev().map(|it| Integer::ONE.shl(it)) {
            let mut far = bound.clone();
            far.limit.add_multiple(&Delta::from(Rational::from(&distance)), &inward);
            if self.lp.is_feasible_with(column, side, &far, level, &cx.limits)? {
                break;
            }
            width = Some(distance.to_f64());
        }
        Ok(width)
    }
}
