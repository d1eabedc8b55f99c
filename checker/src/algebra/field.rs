//! Arithmetic on the real algebraic numbers of a model.
//!
//! Each number that the model names is a coordinate of one point, and so is each reciprocal. Every
//! other number is a polynomial in those, over an integer.

use std::cmp::Ordering;

use super::point::FIRST_PRECISION;
use super::{Int, MAX_VARIABLES, Point, Poly, Root, Variable, principal_subresultants};
use crate::flaw::{Result, ensure};
use crate::number::Rational;
use crate::tables::{narrow, widen};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Real {
    numerator: Poly,
    /// Positive.
    denominator: Int,
}

impl Real {
    pub(crate) fn negated(&self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let mut numerator = &self.numerator * &(&other.denominator).into();
        numerator.add_product(&other.numerator, &(&self.denominator).into());
        Self::cancelled(&numerator, &(&self.denominator * &other.denominator))
    }

    /// The denominator is not zero.
    fn cancelled(numerator: &Poly, denominator: &Int) -> Self {
        let gcd = numerator.content_with(denominator.clone());
        let gcd = if denominator.sign().is_lt() { -&gcd } else { gcd };
        let denominator = denominator.quotient(&gcd);
        Self { numerator: numerator.divided_by(&Poly::Constant(gcd)), denominator }
    }
}

impl From<&Rational> for Real {
    fn from(number: &Rational) -> Self {
        let numerator = Poly::Constant(number.numerator().into());
        Self { numerator, denominator: number.denominator().into() }
    }
}

#[derive(Default)]
pub(crate) struct Field {
    point: Point,
}

impl Field {
    /// The root's polynomial has constant coefficients.
    pub(crate) fn adjoin(&mut self, root: Root) -> Result<Real> {
        let x = Variable(narrow(self.point.coordinates.len())?);
        ensure(widen(x.0) < MAX_VARIABLES, "the model needs over 500 algebraic numbers")?;
        self.point.assign(x, root);
        Ok(Real { numerator: Poly::monomial(x, 1), denominator: Int::ONE })
    }

    pub(crate) fn product(&self, a: &Real, b: &Real) -> Result<Real> {
        let size = |real: &Real| real.numerator.size() + real.denominator.bits() / 384;
        ensure(size(a).saturating_mul(size(b)) <= 1 << 26, "a product takes over 2^26 operations")?;
        let (numerator, factor) = self.point.reduce(&(&a.numerator * &b.numerator));
        Ok(Real::cancelled(&numerator, &(&(&a.denominator * &b.denominator) * &factor)))
    }

    /// `1 / a` is the root of `a z - 1`, and so a root of the product of that over all conjugates
    /// of the coordinates. Resultants give the product, and it is not zero, as `z = 0` shows.
    pub(crate) fn reciprocal(&mut self, a: &Real) -> Result<Real> {
        if let Some(rational) = self.as_rational(a) {
            return Ok((&Rational::ONE.over(&rational)?).into());
        }
        let z = Variable::SPARE;
        let linear = [Poly::Constant(-&a.denominator), a.numerator.clone()];
        let mut norm = Poly::nested(z, linear.to_vec());
        for (x, _) in a.numerator.degrees() {
            let minimal = &self.point.coordinate(x).polynomial;
            let all = principal_subresultants(&norm.coefficients(x), minimal);
            norm = all.first().unwrap_or(&norm).normalized().1;
        }
        let is_it = |root: &Root| self.point.has_root_between(&linear, &root.interval().ends());
        let root = self.point.roots(&norm.coefficients(z)).into_iter().find(is_it);
        self.adjoin(root.ok_or("zero has no reciprocal")?)
    }

    pub(crate) fn compare(&self, a: &Real, b: &Real) -> Ordering {
        self.point.sign(&a.plus(&b.negated()).numerator)
    }

    pub(crate) fn floor(&self, a: &Real) -> Rational {
        self.divide(&a.numerator, &a.denominator).0.big().into_owned().into()
    }

    /// A root times the leading coefficient of its polynomial is an algebraic integer. So the
    /// numerator times enough of those coefficients is one too, and is rational only as an integer.
    pub(crate) fn as_rational(&self, a: &Real) -> Option<Rational> {
        let scale = a.numerator.degrees().iter().fold(Int::ONE, |scale, &(x, degree)| {
            (0..degree).fold(scale, |scale, _| &scale * self.point.coordinate(x).leading_constant())
        });
        let scale = if scale.sign().is_lt() { -&scale } else { scale };
        let (integer, is_exact) = self.divide(&(&a.numerator * &(&scale).into()), &Int::ONE);
        let denominator = (&scale * &a.denominator).big().into_owned();
        is_exact.then(|| Rational::ratio(integer.big().into_owned(), denominator))
    }

    /// The floor of `p / divisor` for a positive divisor, and whether nothing remains.
    fn divide(&self, p: &Poly, divisor: &Int) -> (Int, bool) {
        let mut precision = FIRST_PRECISION;
        loop {
            let enclosure = self.point.enclose(p, precision);
            let [low, high] = [&enclosure.low - &Int::ONE, enclosure.high]
                .map(|end| end.shifted_down(precision).quotient(divisor));
            // The quotient is strictly above `low`, and below `high + 1`.
            if (&high - &low).compare(&Int::ONE).is_le() {
                let mut rest = Poly::Constant(-&(&high * divisor));
                rest.add_product(p, &Poly::ONE);
                let sign = self.point.sign(&rest);
                return (if sign.is_lt() { low } else { high }, sign.is_eq());
            }
            precision *= 2;
        }
    }
}
