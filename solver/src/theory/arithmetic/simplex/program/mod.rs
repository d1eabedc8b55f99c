//! The general simplex of Dutertre and de Moura, *A fast linear-arithmetic solver for DPLL(T)*
//! (2006): bounds come and go, and the tableau only pivots.
//!
//! The values always satisfy the rows, and a variable that is not basic is always within its bounds.
//!
//! Most of a pivot goes into long rows of sums that are within their bounds and stay there. Such a
//! sum goes *dormant*: it loses its row, and its value follows its leaves until it is violated.

mod check;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::delta::Delta;
use super::tableau::{Column, Entry, RowId, Tableau};
use crate::kernel::{Level, Lit};
use crate::number::{Integer, Rational};
use crate::theory::arithmetic::intake::{self, Side};

/// A row this short is cheap to keep, and may propagate bounds.
const SHORT_ROW: usize = 24;

pub(super) type Bound = intake::Bound<Delta>;

/// True literals whose constraints, times these factors, sum to a contradiction.
pub(super) type Farkas = Vec<(Lit, Integer)>;

#[derive(Default)]
struct State {
    value: Delta,
    bounds: [Option<Bound>; 2],
    is_suspect: bool,
    is_saved: bool,
    departures: u32,
    is_dormant: bool,
}

#[derive(Default)]
pub(super) struct LinearProgram {
    pub(super) tableau: Tableau,
    states: Vec<State>,
    /// By variable: which of its bounds it has. Apart from the rest, because scans read nothing else.
    sides: Vec<[bool; 2]>,
    /// The bounds that were replaced, with the level at which that happened.
    history: Vec<(Level, Column, Side, Option<Bound>)>,
    /// Includes every variable that is out of its bounds.
    suspects: BinaryHeap<Reverse<Column>>,
    /// The suspects that a new bound has made, which need not be basic.
    overstepped: Vec<Column>,
    /// What the values that have changed were when all bounds last held.
    saved: Vec<(Column, Delta)>,
    /// By variable: the sum of leaves that it stands for, which is empty for a leaf.
    definitions: Vec<Vec<(Column, Integer)>>,
    /// By leaf: the dormant sums that it is in, with its coefficient.
    dormant: Vec<Vec<(Column, Integer)>>,
    keeps_all_rows: bool,
    /// How many entries the sums have, and how much fill the tableau had had before this check.
    size: u64,
    earlier_fill: u64,
    /// Each makes the next attempt wait four times as long.
    failed_eliminations: u32,
    pub(super) eliminations: u64,
    pub(super) pivots: u64,
}

impl LinearProgram {
    pub(super) fn add_variable(&mut self) -> Column {
        self.states.push(State::default());
        self.sides.push([false; 2]);
        self.definitions.push(Vec::new());
        self.dormant.push(Vec::new());
        self.tableau.add_column()
    }

    pub(super) fn add_sum(&mut self, sum: Vec<(Column, Integer)>) -> Column {
        let slack = self.add_variable();
        self.states[slack.index()].value = self.value_of_sum(&sum);
        let fill = self.tableau.fill;
        self.tableau.add_row(slack, &sum);
        self.earlier_fill += self.tableau.fill - fill;
        self.size += 1 + sum.len() as u64;
        self.definitions[slack.index()] = sum;
        slack
    }

    /// Empty for a leaf.
    pub(super) fn definition(&self, column: Column) -> &[(Column, Integer)] {
        &self.definitions[column.index()]
    }

    pub(super) fn is_nonbasic(&self, column: Column) -> bool {
        self.tableau.home(column).is_none() && !self.states[column.index()].is_dormant
    }

    /// From now on no sum is dormant, so the tableau tells all that a move does.
    pub(super) fn keep_all_rows(&mut self) {
        if !std::mem::replace(&mut self.keeps_all_rows, true) {
            self.columns().for_each(|column| self.wake(column));
        }
    }

    fn wake(&mut self, column: Column) {
        if std::mem::take(&mut self.states[column.index()].is_dormant) {
            for (leaf, _) in &self.definitions[column.index()] {
                self.dormant[leaf.index()].retain(|&(sum, _)| sum != column);
            }
            self.tableau.add_row(column, &self.definitions[column.index()]);
        }
    }

    /// Takes a variable out of the basis, unless all the rest of its row is fixed. No value changes.
    pub(super) fn make_nonbasic(&mut self, column: Column) -> bool {
        self.wake(column);
        let Some(row) = self.tableau.home(column) else { return true };
        let entries = self.tableau.row(row).iter().enumerate().skip(1);
        let free = entries.filter(|(_, entry)| !self.is_fixed(entry.column));
        let best = free.min_by_key(|(_, entry)| self.tableau.occurrences(entry.column).len());
        let Some((position, _)) = best else { return false };
        self.pivot(row, position);
        true
    }

    fn pivot(&mut self, row: RowId, position: usize) {
        self.pivots += 1;
        self.tableau.pivot(row, position, |basic, length| {
            let definition = &self.definitions[basic.index()];
            let is_dropped = !self.keeps_all_rows
                && !definition.is_empty()
                && length > SHORT_ROW + 2 * definition.len();
            if is_dropped {
                self.states[basic.index()].is_dormant = true;
                definition.iter().for_each(|(leaf, factor)| {
                    self.dormant[leaf.index()].push((basic, factor.clone()))
                });
            }
            is_dropped
        });
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = Column> + use<> {
        (0..self.states.len() as u32).map(Column)
    }

    #[inline]
    pub(super) fn value(&self, column: Column) -> &Delta {
        &self.states[column.index()].value
    }

    #[inline]
    pub(super) fn bound(&self, column: Column, side: Side) -> Option<&Bound> {
        self.states[column.index()].bounds[side as usize].as_ref()
    }

    #[inline]
    pub(super) fn is_entry_bounded(&self, entry: &Entry, side: Side) -> bool {
        self.sides[entry.column.index()][side.flipped_if(entry.factor.is_negative()) as usize]
    }

    /// The bound that limits an entry's product on this side.
    #[inline]
    pub(super) fn bound_of_entry(&self, entry: &Entry, side: Side) -> Option<&Bound> {
        self.bound(entry.column, side.flipped_if(entry.factor.is_negative()))
    }

    pub(super) fn value_of_sum(&self, sum: &[(Column, Integer)]) -> Delta {
        let mut value = Delta::default();
        sum.iter()
            .for_each(|(column, factor)| value.add_multiple(self.value(*column), &factor.into()));
        value
    }

    /// The side whose bound a variable is at.
    pub(super) fn tight_side(&self, column: Column) -> Option<Side> {
        let is_tight = |&side: &Side| {
            self.bound(column, side).is_some_and(|bound| bound.limit == *self.value(column))
        };
        Side::BOTH.into_iter().find(is_tight)
    }

    pub(super) fn admits(&self, column: Column, value: &Delta) -> bool {
        Side::BOTH.into_iter().all(|side| {
            self.bound(column, side).is_none_or(|bound| !side.is_beyond(value, &bound.limit))
        })
    }

    pub(super) fn is_fixed(&self, column: Column) -> bool {
        matches!(&self.states[column.index()].bounds, [Some(lower), Some(upper)] if lower.limit == upper.limit)
    }

    /// Says whether the bound is tighter than the last, or gives its conflict with the other one.
    pub(super) fn tighten(
        &mut self,
        column: Column,
        side: Side,
        bound: &Bound,
        level: Level,
    ) -> Result<bool, Farkas> {
        if self.bound(column, side).is_some_and(|old| !side.is_beyond(&old.limit, &bound.limit)) {
            return Ok(false);
        }
        if let Some(other) = self.bound(column, side.opposite())
            && side.is_beyond(&other.limit, &bound.limit)
        {
            return Err(vec![(bound.reason, Integer::ONE), (other.reason, Integer::ONE)]);
        }
        let old = self.states[column.index()].bounds[side as usize].replace(bound.clone());
        self.history.push((level, column, side, old));
        self.sides[column.index()][side as usize] = true;
        if side.is_beyond(self.value(column), &bound.limit) {
            self.suspect(column);
            self.overstepped.push(column);
        }
        Ok(true)
    }

    pub(super) fn backtrack(&mut self, level: Level) {
        while let Some((_, column, side, old)) = self.history.pop_if(|change| change.0 > level) {
            self.sides[column.index()][side as usize] = old.is_some();
            self.states[column.index()].bounds[side as usize] = old;
        }
    }

    #[inline]
    fn suspect(&mut self, column: Column) {
        if !std::mem::replace(&mut self.states[column.index()].is_suspect, true) {
            self.suspects.push(Reverse(column));
        }
    }

    /// The side on which a variable is out of its bounds, and that bound.
    #[inline]
    fn violation(&self, column: Column) -> Option<(Side, &Bound)> {
        Side::BOTH.into_iter().find_map(|side| {
            let bound = self.bound(column, side)?;
            side.is_beyond(self.value(column), &bound.limit).then_some((side, bound))
        })
    }

    /// Keeps the values as they are, or goes back to those that were last kept.
    pub(super) fn settle(&mut self, go_back: bool) {
        for (column, value) in self.saved.drain(..) {
            let state = &mut self.states[column.index()];
            (state.is_saved, state.departures) = (false, 0);
            if go_back {
                state.value = value;
            }
        }
    }

    /// Adds `step` to a variable that is not basic, and moves the basic ones along.
    pub(super) fn shift(&mut self, column: Column, step: &Delta) {
        self.move_by(column, step, &Rational::ONE);
        self.tableau.work += 4 * self.tableau.occurrences(column).len() as u64;
        for at in 0..self.tableau.occurrences(column).len() {
            let (basic, factor) = self.tableau.read(self.tableau.occurrences(column)[at]);
            let rate = if basic.factor.is_unit() {
                Rational::from(-(factor * &basic.factor))
            } else {
                Rational::new(-factor, basic.factor.clone())
            };
            self.move_by(basic.column, step, &rate);
        }
    }

    /// Moves a variable, and the dormant sums that it is in.
    #[inline]
    fn move_by(&mut self, column: Column, step: &Delta, rate: &Rational) {
        self.add_to_value(column, step, rate);
        if self.dormant[column.index()].is_empty() {
            return;
        }
        let step = step.times(rate);
        self.tableau.work += 4 * self.dormant[column.index()].len() as u64;
        for at in 0..self.dormant[column.index()].len() {
            let (sum, factor) = &self.dormant[column.index()][at];
            self.add_to_value(*sum, &step, &factor.into());
        }
    }

    #[inline]
    fn add_to_value(&mut self, column: Column, step: &Delta, rate: &Rational) {
        let state = &mut self.states[column.index()];
        if !std::mem::replace(&mut state.is_saved, true) {
            self.saved.push((column, state.value.clone()));
        }
        state.value.add_multiple(step, rate);
        if !state.is_suspect && self.violation(column).is_some() {
            self.suspect(column);
        }
    }

    /// A δ so small that every bound holds with it.
    pub(super) fn small_delta(&self) -> Rational {
        let mut delta = Rational::ONE;
        for state in &self.states {
            for (side, bound) in Side::BOTH.into_iter().zip(&state.bounds) {
                let Some(bound) = bound else { continue };
                let room = if side == Side::Upper {
                    &bound.limit - &state.value
                } else {
                    &state.value - &bound.limit
                };
                while room.at(&delta).is_negative() {
                    delta /= Rational::from(2);
                }
            }
        }
        delta
    }
}
