//! Conflict analysis: Resolve, Skip-Decision, Learn, Backjump and Unsat.
//!
//! The conflict is an inequality that is false under the bounds. Bounds are taken back one by one,
//! and the tight inequality of each that it cannot do without is added to it, which keeps it false.

use super::bounds::{Bounds, End, Position};
use super::constraints::Tenure;
use super::derivation::{Derivation, Inequality, Parts};
use super::polynomial::{Polynomial, Variable, content};
use super::propagate::implied_bound;
use super::state::State;
use crate::kernel::Level;
use crate::limits::{Limits, Unknown};
use crate::number::Integer;

const ACTIVITY_DECAY: f64 = 0.95;
const ILL_FORMED: Unknown = Unknown::Incomplete("a bound has no justification");

pub(super) enum Analysis {
    /// The state has gone back to this level, and has a better bound there.
    Backjump(Level),
    /// Derives a false inequality without variables.
    Unsat(Derivation),
}

/// A sum of inequalities, with its coefficients by variable.
#[derive(Default)]
pub(super) struct Conflict {
    coefficients: Vec<Integer>,
    /// Exactly those whose coefficient is not zero.
    variables: Vec<Variable>,
    constant: Integer,
    parts: Parts,
}

impl Conflict {
    pub(super) fn add_variable(&mut self) {
        self.coefficients.push(Integer::ZERO);
    }

    fn coefficient(&self, variable: Variable) -> &Integer {
        &self.coefficients[variable.index()]
    }

    /// Each coefficient, after the end at which its monomial is least.
    fn monomials(&self) -> impl Iterator<Item = (End, &Integer)> {
        self.variables.iter().map(|&x| (End::least(x, self.coefficient(x)), self.coefficient(x)))
    }

    /// Leaves the variables that cancel in the list, until [`Conflict::normalize`].
    fn add(&mut self, inequality: &Inequality, copies: Integer) {
        for (variable, coefficient) in inequality.polynomial.monomials.iter() {
            let sum = &mut self.coefficients[variable.index()];
            if sum.is_zero() {
                self.variables.push(*variable);
            }
            sum.add_product(&copies, coefficient);
        }
        self.constant.add_product(&copies, &inequality.polynomial.constant);
        self.parts.push((inequality.derivation.clone(), copies));
    }

    /// Normalize: divides by the content, and rounds.
    fn normalize(&mut self) {
        self.variables.retain(|variable| !self.coefficients[variable.index()].is_zero());
        let divisor = content(self.variables.iter().map(|&variable| self.coefficient(variable)));
        if divisor > Integer::ONE {
            for variable in &self.variables {
                let coefficient = &mut self.coefficients[variable.index()];
                *coefficient = coefficient.div_exact(&divisor);
            }
            self.constant = self.constant.div_ceil(&divisor);
            let rounded = Derivation::combination(std::mem::take(&mut self.parts), true);
            self.parts.push((rounded, Integer::ONE));
        }
    }

    /// The least value, with the bounds that `choose` picks. None if it is infinite.
    fn least<'a>(&self, choose: impl Fn(End) -> Option<&'a Integer>) -> Option<Integer> {
        let mut least = self.constant.clone();
        for (end, coefficient) in self.monomials() {
            least.add_product(coefficient, choose(end)?);
        }
        Some(least)
    }

    /// The least value with the bound at `position`, and no other of its level.
    fn least_with_only(&self, position: Position, bounds: &Bounds) -> Option<Integer> {
        let counts =
            |&other: &Position| other == position || bounds[other].level < bounds[position].level;
        self.least(|end| bounds.history(end).find(counts).map(|found| &bounds[found].value))
    }

    fn take(&mut self) -> Inequality {
        let variables = self.variables.drain(..);
        let monomials = variables.map(|x| (x, std::mem::take(&mut self.coefficients[x.index()])));
        let polynomial = Polynomial::new(monomials, std::mem::take(&mut self.constant));
        Inequality::normalize(polynomial, std::mem::take(&mut self.parts))
    }
}

impl State {
    pub(super) fn analyze(
        &mut self,
        false_one: &Inequality,
        limits: &Limits,
    ) -> Result<Analysis, Unknown> {
        self.conflict_count += 1;
        self.counters.add("cutsat-conflicts", 1);
        self.order.decay(ACTIVITY_DECAY);
        false_one.derivation.0.last_use.set(self.conflict_count);
        self.conflict.add(false_one, Integer::ONE);
        let mut excess = self.excess()?;
        for position in self.bounds.above_ground() {
            let end = self.bounds[position].end;
            let coefficient = self.conflict.coefficient(end.variable());
            if end.limits(coefficient) {
                limits.poll()?;
                self.order.bump(end.variable().index());
                if let Some(gain) =
                    self.bounds.gain(position, coefficient).filter(|it| *it < excess)
                {
                    // Skip-Decision, which serves an implied bound just as well.
                    excess -= gain;
                } else if self.is_asserting(position) {
                    return self.backjump(position, false_one).ok_or(ILL_FORMED);
                } else {
                    self.resolve(position).ok_or(ILL_FORMED)?;
                    excess = self.excess()?;
                }
            }
            self.pop_bound();
        }
        self.substitute_ground(|_, _| true).ok_or(ILL_FORMED)?;
        Ok(Analysis::Unsat(self.conflict.take().derivation))
    }

    /// By how much the conflict is false.
    fn excess(&mut self) -> Result<Integer, Unknown> {
        self.work += 4 * self.conflict.variables.len();
        self.conflict
            .least(|end| self.bounds.value(end))
            .filter(Integer::is_positive)
            .ok_or(ILL_FORMED)
    }

    /// Whether the conflict rules this bound out at a lower level. It always does a decided one.
    fn is_asserting(&self, position: Position) -> bool {
        self.conflict.least_with_only(position, &self.bounds).is_some_and(|it| it.is_positive())
    }

    /// Resolve.
    fn resolve(&mut self, position: Position) -> Option<()> {
        let variable = self.bounds[position].end.variable();
        self.divide(&self.conflict.coefficient(variable).abs());
        let tight = self.tight(position)?;
        self.conflict.add(&tight, self.conflict.coefficient(variable).abs());
        self.conflict.normalize();
        Some(())
    }

    /// Keeps the coefficients small where that is cheap: if the variables in the way all stand at
    /// bounds of the ground, as 0/1 variables do, then those bounds make the conflict divisible
    /// and leave it as false as it was.
    fn divide(&mut self, divisor: &Integer) -> Option<()> {
        if divisor.is_one() {
            return None;
        }
        let mut additions = Vec::new();
        for (end, coefficient) in self.conflict.monomials() {
            let surplus = coefficient.abs().rem_euclid(divisor);
            let position = self.bounds.latest(end)?;
            if !surplus.is_zero() {
                additions.push(match self.bounds.is_ground(position) {
                    true => (position, surplus),
                    false => (self.bounds.pin(position)?, divisor - surplus),
                });
            }
        }
        self.add_ground_bounds(additions)
    }

    /// Eliminates the chosen variables that are least at a bound of the ground.
    fn substitute_ground(&mut self, is_chosen: impl Fn(&Bounds, Position) -> bool) -> Option<()> {
        let bounds = &self.bounds;
        let least =
            self.conflict.monomials().filter_map(|(end, a)| Some((bounds.latest(end)?, a.abs())));
        let additions =
            least.filter(|&(at, _)| bounds.is_ground(at) && is_chosen(bounds, at)).collect();
        self.add_ground_bounds(additions)
    }

    fn add_ground_bounds(&mut self, additions: Vec<(Position, Integer)>) -> Option<()> {
        self.work += 8 * additions.len();
        for (position, copies) in additions {
            let bound = self.tight(position)?;
            self.conflict.add(&bound, copies);
        }
        self.conflict.normalize();
        Some(())
    }

    /// Learn and Backjump, for a conflict that rules out the bound at `position`.
    fn backjump(&mut self, position: Position, original: &Inequality) -> Option<Analysis> {
        let end = self.bounds[position].end;
        self.substitute_ground(|bounds, at| bounds.pin(at).is_some())?;
        let level = self.assertion_level(position)?;
        for (other, _) in self.conflict.monomials().filter(|&(other, _)| other != end) {
            if self.bounds.latest(other).is_some_and(|at| !self.bounds.is_ground(at)) {
                self.order.bump(other.variable().index());
            }
        }
        self.backtrack(level);
        let others = self
            .conflict
            .least(|it| if it == end { Some(&Integer::ZERO) } else { self.bounds.value(it) })?;
        let value =
            implied_bound(self.conflict.coefficient(end.variable()), &Integer::ZERO, &-others);
        let learned = self.conflict.take().named();
        learned.derivation.0.last_use.set(self.conflict_count);
        if learned.derivation.identity() != original.derivation.identity() {
            self.constraints.add(learned.clone(), Tenure::Learned);
        }
        self.refine(end.opposite(), value, Some(learned));
        Some(Analysis::Backjump(level))
    }

    /// The lowest level at which the conflict rules out the bound at `position`.
    fn assertion_level(&self, position: Position) -> Option<Level> {
        let asserted = &self.bounds[position];
        let mut excess = self.conflict.least_with_only(position, &self.bounds)?;
        for earlier in self.bounds.above_ground() {
            let bound = &self.bounds[earlier];
            let coefficient = self.conflict.coefficient(bound.end.variable());
            if bound.level < asserted.level
                && bound.end != asserted.end
                && bound.end.limits(coefficient)
            {
                match self.bounds.gain(earlier, coefficient) {
                    Some(gain) if gain < excess => excess -= gain,
                    _ => return Some(bound.level),
                }
            }
        }
        self.bounds.ground_level()
    }
}
