//! Points, and the substitution of their rational coordinates.

use std::sync::Arc;

use smallvec::SmallVec;

use super::Algebraic;
use super::root::Root;
use crate::algebra::cost;
use crate::algebra::{Polynomial, Term, Variable};
use crate::limits::{Interrupt, Limits};
use crate::number::{Integer, Rational};

/// A value for every variable. The values of variables that a polynomial lacks never change a result.
pub(crate) trait Point {
    fn value(&self, variable: Variable) -> &Algebraic;
}

/// Indexed by variable, and zero beyond the end.
impl Point for Vec<Algebraic> {
    fn value(&self, variable: Variable) -> &Algebraic {
        static ZERO: Algebraic = Algebraic::ZERO;
        self.get(variable.index()).unwrap_or(&ZERO)
    }
}

/// A point with one value replaced.
pub(super) struct Extended<'a> {
    pub(super) base: &'a dyn Point,
    pub(super) variable: Variable,
    pub(super) value: &'a Algebraic,
}

impl Point for Extended<'_> {
    fn value(&self, variable: Variable) -> &Algebraic {
        if variable == self.variable { self.value } else { self.base.value(variable) }
    }
}

/// A variable with an irrational value.
#[derive(Clone)]
pub(super) struct Coordinate {
    pub(super) variable: Variable,
    pub(super) root: Arc<Root>,
}

impl Coordinate {
    pub(super) fn minimal_polynomial(&self) -> Polynomial {
        Polynomial::from_univariate(self.variable, &self.root.polynomial)
    }
}

impl Polynomial {
    /// The variables other than `free` whose values are irrational, the greatest first.
    pub(super) fn coordinates(&self, point: &dyn Point, free: Option<Variable>) -> Vec<Coordinate> {
        let coordinate = |variable| {
            Some(Coordinate { variable, root: point.value(variable).as_root()?.clone() })
        };
        self.variables().filter(|&variable| Some(variable) != free).filter_map(coordinate).collect()
    }

    /// A positive multiple of the polynomial with every rational value put in, except that of `free`.
    /// Denominators are cleared beforehand, so no gcd is taken.
    pub(super) fn substitute(
        &self,
        point: &dyn Point,
        free: Option<Variable>,
        limits: &Limits,
    ) -> Result<Self, Interrupt> {
        let rational =
            |variable| point.value(variable).as_rational().filter(|_| Some(variable) != free);
        let mut fractions = Vec::new();
        for power in self.degrees().powers() {
            if let Some(value) = rational(power.variable).filter(|value| !value.is_integer()) {
                fractions.push((power.variable, cleared_powers(value, power.exponent, limits)?));
            }
        }
        let mut terms: Vec<Term> = Vec::new();
        for term in self.terms() {
            let mut factor = Integer::ONE;
            for power in term.monomial.powers() {
                if let Some(whole) = rational(power.variable).and_then(Rational::to_integer) {
                    factor *= whole.pow(power.exponent);
                }
            }
            for (variable, powers) in &fractions {
                factor *= &powers[term.monomial.degree(*variable) as usize];
            }
            let products =
                (1 + fractions.len() as u64) * cost::product(factor.bits() / 2, factor.bits() / 2);
            limits.spend(4 + products + cost::product(factor.bits(), term.coefficient.bits()))?;
            let monomial = term.monomial.filter(|variable| rational(variable).is_none());
            match terms.last_mut() {
                Some(last) if last.monomial == monomial => {
                    last.coefficient.add_product(&term.coefficient, &factor)
                }
                _ => terms.push(Term { monomial, coefficient: factor * &term.coefficient }),
            }
        }
        Ok(Self::from_terms(terms))
    }

    /// A polynomial whose value at the coordinates is a positive multiple of this one's, with each
    /// degree below that of the minimal polynomial, and one variable for each distinct value.
    pub(super) fn reduce(
        mut self,
        coordinates: &[Coordinate],
        limits: &Limits,
    ) -> Result<Self, Interrupt> {
        for (place, coordinate) in coordinates.iter().enumerate() {
            if let Some(twin) =
                coordinates[place + 1..].iter().find(|other| other.root == coordinate.root)
            {
                self = self.rename(coordinate.variable, twin.variable);
            } else if self.degree(coordinate.variable) as usize
                >= coordinate.root.polynomial.degree()
            {
                let remainder = self.pseudo_remainder(
                    &coordinate.minimal_polynomial(),
                    coordinate.variable,
                    limits,
                )?;
                let (content, primitive) = remainder.normalize();
                self = if content.is_negative() { -primitive } else { primitive };
            }
        }
        Ok(self)
    }
}

/// `value^e * denominator^degree` for each `e` up to `degree`.
fn cleared_powers(
    value: &Rational,
    degree: u32,
    limits: &Limits,
) -> Result<SmallVec<[Integer; 4]>, Interrupt> {
    let (numerator, denominator) = value.parts();
    let mut powers = SmallVec::new();
    let mut power = denominator.pow(degree);
    for _ in 0..degree {
        limits.spend(2 * cost::product(power.bits(), value.bits()))?;
        let next = power.div_exact(&denominator) * &*numerator;
        powers.push(std::mem::replace(&mut power, next));
    }
    powers.push(power);
    Ok(powers)
}
