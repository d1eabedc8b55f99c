//! The exact sign of a polynomial at a point with real algebraic coordinates.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::interval::{Enclosure, Fraction, Interval};
use super::univariate::{pseudo_remainder, scale, subresultants, value};
use super::{Int, Poly, Root, Variable};
use crate::number::Rational;

/// Intervals get this many bits after the point before exact work begins.
pub(super) const FIRST_PRECISION: u64 = 32;

/// The polynomial of each coordinate has constant coefficients.
pub(crate) struct Point {
    pub(super) coordinates: FxHashMap<Variable, Root>,
    /// The coordinate of every other variable.
    zero: Root,
}

impl Default for Point {
    fn default() -> Self {
        Self { coordinates: FxHashMap::default(), zero: Root::rational(&Rational::ZERO) }
    }
}

impl Point {
    pub(crate) fn assign(&mut self, x: Variable, value: Root) {
        self.coordinates.insert(x, value);
    }

    pub(crate) fn coordinate(&self, x: Variable) -> &Root {
        self.coordinates.get(&x).unwrap_or(&self.zero)
    }

    /// A positive multiple of `p` with the rational coordinates put in, for those of its variables
    /// that are listed, as in [`Poly::degrees`].
    pub(crate) fn specialize(&self, p: &Poly, degrees: &[(Variable, usize)]) -> Poly {
        let weights = |&(x, degree): &(Variable, usize)| {
            let value = Some(self.coordinate(x).interval()).filter(Interval::is_exact)?;
            let mut weights = vec![Poly::ONE; degree + 1];
            scale(weights.iter_mut(), &value.low);
            scale(weights.iter_mut().rev(), &value.denominator);
            Some((x, weights))
        };
        p.substituted(&degrees.iter().filter_map(weights).collect::<Vec<_>>())
    }

    pub(crate) fn sign(&self, p: &Poly) -> Ordering {
        if let Poly::Constant(constant) = p {
            return constant.sign();
        }
        let mut precision = FIRST_PRECISION;
        loop {
            if let Some(sign) = self.enclose(p, precision).sign() {
                return sign;
            }
            // Unless the value is zero, some precision will show its sign.
            if precision == 2 * FIRST_PRECISION && self.is_zero(p) {
                return Ordering::Equal;
            }
            precision *= 2;
        }
    }

    pub(super) fn sign_at(&self, f: &[Poly], at: &Fraction) -> Ordering {
        self.sign(&value(f, at))
    }

    pub(super) fn enclose(&self, p: &Poly, precision: u64) -> Enclosure {
        match p {
            Poly::Constant(constant) => Enclosure::exactly(constant, precision),
            Poly::Nested(x, coefficients) => {
                let x = self.narrow(self.coordinate(*x), precision).enclosure(precision);
                coefficients.iter().rfold(Enclosure::exactly(&Int::ZERO, 0), |sum, coefficient| {
                    sum.multiply_add(&x, self.enclose(coefficient, precision), precision)
                })
            }
        }
    }

    /// A value is zero if the greatest variable's coordinate is a root of what the others leave of
    /// the polynomial. To decide that takes only signs of polynomials in those others.
    fn is_zero(&self, p: &Poly) -> bool {
        let reduced = self.reduce(p).0;
        let Poly::Nested(x, f) = reduced else { return reduced.is_zero() };
        let root = self.coordinate(x);
        // The gcd has no other root in the interval.
        let common = self.gcd(&self.reductum(f), &root.polynomial);
        self.has_root_between(&common, &root.interval().ends())
    }

    /// A polynomial of lower degrees than those of the coordinates, and the number other than zero
    /// by which its value exceeds that of `p`, as a factor.
    pub(super) fn reduce(&self, p: &Poly) -> (Poly, Int) {
        let (mut p, mut factor) = (p.clone(), Int::ONE);
        for (x, degree) in p.degrees() {
            let coordinate = self.coordinate(x);
            if x != Variable::SPARE && degree + 1 >= coordinate.polynomial.len() {
                let grow = |_| factor = &factor * coordinate.leading_constant();
                let rest = pseudo_remainder(&p.coefficients(x), &coordinate.polynomial, grow);
                p = Poly::ZERO;
                rest.iter().enumerate().for_each(|(i, c)| p.add_product(c, &Poly::monomial(x, i)));
            }
        }
        (p, factor)
    }

    /// A reductum with smaller coefficients that is a multiple of the reductum `f` here.
    pub(super) fn simplify(&self, f: Vec<Poly>) -> Vec<Poly> {
        let reduced = self.reduce(&Poly::nested(Variable::SPARE, f)).0;
        reduced.normalized().1.coefficients(Variable::SPARE)
    }

    /// `f` without its leading coefficients that vanish here.
    pub(crate) fn reductum(&self, mut f: Vec<Poly>) -> Vec<Poly> {
        while f.pop_if(|last| self.sign(last).is_eq()).is_some() {}
        f
    }

    /// The gcd of two reducta here is their first subresultant whose leading coefficient does not
    /// vanish. If there is none, one divides the other.
    pub(super) fn gcd(&self, f: &[Poly], g: &[Poly]) -> Vec<Poly> {
        let is_gcd = |s: &Vec<Poly>| s.last().is_some_and(|leading| self.sign(leading).is_ne());
        let divisor = if f.is_empty() || (!g.is_empty() && g.len() < f.len()) { g } else { f };
        subresultants(f, g).into_iter().rfind(is_gcd).unwrap_or_else(|| divisor.to_vec())
    }
}
