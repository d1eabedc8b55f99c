//! A polynomial compared with zero, and the rounding of one over the integers.

use crate::number::Rational;
use crate::polynomial::Polynomial;

/// Ordered so that a sum of constraints has the greatest comparison among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Comparison {
    Equal,
    AtMost,
    Less,
}

/// `polynomial = 0`, `polynomial <= 0` or `polynomial < 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Constraint {
    pub(crate) polynomial: Polynomial,
    pub(crate) comparison: Comparison,
}

impl Constraint {
    pub(crate) fn new(polynomial: Polynomial, comparison: Comparison) -> Self {
        Self { polynomial, comparison }
    }

    pub(crate) fn is_equality(&self) -> bool {
        self.comparison == Comparison::Equal
    }

    /// The truth value of a constraint without variables.
    pub(crate) fn truth(&self) -> Option<bool> {
        let sign = self.polynomial.constant.sign();
        self.polynomial.variable_part.is_empty().then_some(match self.comparison {
            Comparison::Equal => sign.is_eq(),
            Comparison::AtMost => sign.is_le(),
            Comparison::Less => sign.is_lt(),
        })
    }

    /// The positive multiple whose non-constant part has coprime integers as its coefficients.
    pub(crate) fn primitive(self) -> Self {
        let coefficients = self.polynomial.variable_part.iter();
        let content = coefficients.fold(Rational::ZERO, |gcd, (_, next)| gcd.gcd(next));
        let factor = content.inverse().unwrap_or(Rational::ONE);
        Self::new(self.polynomial.scaled(&factor), self.comparison)
    }

    /// Makes it primitive, and rounds the constant. This is an equivalence if all variables are
    /// integers, because then the non-constant part is one.
    pub(crate) fn rounded(self) -> Self {
        let Self { mut polynomial, comparison } = self.primitive();
        let c = &mut polynomial.constant;
        match comparison {
            _ if polynomial.variable_part.is_empty() => return Self { polynomial, comparison },
            Comparison::AtMost => *c = c.ceil(),
            Comparison::Less => *c = &c.floor() + &Rational::ONE,
            Comparison::Equal if c.is_integer() => {}
            Comparison::Equal => polynomial = Polynomial::constant(Rational::ONE),
        }
        Self::new(polynomial, comparison.min(Comparison::AtMost))
    }
}
