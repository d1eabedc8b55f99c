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
        let sign = self.polynomial.constant().sign();
        self.polynomial.variable_part().is_empty().then_some(match self.comparison {
            Comparison::Equal => sign.is_eq(),
            Comparison::AtMost => sign.is_le(),
            Comparison::Less => sign.is_lt(),
        })
    }

    /// Makes the coefficients of the non-constant part `p` coprime integers, and rounds the
    /// constant. This is an equivalence if all variables are integers, because then `p` is one.
    pub(crate) fn rounded(&self) -> Self {
        let coefficients = self.polynomial.variable_part().iter();
        let content = coefficients.fold(Rational::ZERO, |gcd, (_, next)| gcd.gcd(next));
        let Some(factor) = content.inverse() else { return self.clone() };
        let scaled = self.polynomial.scaled(&factor);
        let c = scaled.constant();
        let (polynomial, comparison) = match self.comparison {
            Comparison::AtMost => (scaled.with_constant(c.ceil()), Comparison::AtMost),
            Comparison::Less => {
                (scaled.with_constant(&c.floor() + &Rational::ONE), Comparison::AtMost)
            }
            Comparison::Equal if c.is_integer() => (scaled, Comparison::Equal),
            Comparison::Equal => {
                (Polynomial::default().with_constant(Rational::ONE), Comparison::Equal)
            }
        };
        Self { polynomial, comparison }
    }
}
