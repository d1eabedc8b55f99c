//! The exact sign of a polynomial at an algebraic point.
//!
//! Floating point with an error bound settles nearly every nonzero value. Then come exact
//! substitution of the rationals, reduction by what the other coordinates are roots of, and
//! intervals of growing precision. Liouville's inequality says how near zero a nonzero value can
//! be, so an interval inside that distance proves a zero, with no resultant.

use std::cmp::Ordering;

use super::algebraic::Kind;
use super::ball::Ball;
use super::point::Coordinate;
use super::tower::{plain_degree, tower_degree};
use super::{Algebraic, Point};
use crate::algebra::cost;
use crate::algebra::{Polynomial, Power, Term};
use crate::limits::{Interrupt, Limits};
use crate::number::Integer;

/// The first precision of intervals, in bits.
const FIRST_PRECISION: u32 = 128;
/// Numbers longer than this count as running out of memory.
const LAST_PRECISION: u32 = 1 << 24;

impl Polynomial {
    /// How the value at the point compares with zero.
    pub(crate) fn sign_at(
        &self,
        point: &dyn Point,
        limits: &Limits,
    ) -> Result<Ordering, Interrupt> {
        limits.spend(1 + self.terms().len() as u64)?;
        if let Some(sign) = self.float_sign(point) {
            return Ok(sign);
        }
        let rest = self.substitute(point, None, limits)?;
        if rest.is_constant() {
            return Ok(rest.first_coefficient().sign());
        }
        let coordinates = rest.coordinates(point, None);
        let rest = rest.reduce(&coordinates, limits)?;
        for origin in coordinates.iter().filter_map(|coordinate| coordinate.origin_at(point)) {
            if rest.checked_div(&origin.polynomial, limits)?.is_some() {
                return Ok(Ordering::Equal);
            }
        }
        rest.interval_sign(&rest.coordinates(point, None), limits)
    }

    /// Whether modest precision shows that the value is not zero.
    pub(super) fn is_clearly_nonzero(
        &self,
        point: &dyn Point,
        limits: &Limits,
    ) -> Result<bool, Interrupt> {
        if let Some(sign) = self.float_sign(point) {
            return Ok(sign.is_ne());
        }
        let rest = self.substitute(point, None, limits)?;
        let coordinates = rest.coordinates(point, None);
        Ok(rest.ball(&coordinates, 2 * FIRST_PRECISION, limits)?.sign().is_some())
    }

    /// The sign, if rounding errors cannot have changed it.
    fn float_sign(&self, point: &dyn Point) -> Option<Ordering> {
        let (mut sum, mut magnitude, mut degree) = (0.0, 0.0, 0);
        'terms: for term in self.terms() {
            let mut product = term.coefficient.to_f64();
            for power in term.monomial.powers() {
                let value = point.value(power.variable);
                if value.is_zero() {
                    continue 'terms;
                }
                let value = Some(float(value)).filter(|value| value.is_normal())?;
                product = (0..power.exponent).fold(product, |product, _| product * value);
                // Only normal floats have a bounded relative error.
                if !product.is_normal() {
                    return None;
                }
            }
            (sum, magnitude) = (sum + product, magnitude + product.abs());
            degree = degree.max(term.monomial.total_degree());
        }
        if magnitude == 0.0 {
            return Some(Ordering::Equal);
        }
        // Each factor is off by two epsilons at most, and each operation adds half of one.
        let error = (3 * degree + self.terms().len() as u64 + 2) as f64 * f64::EPSILON;
        (sum.abs() / magnitude > error).then(|| sum.total_cmp(&0.0))
    }

    /// The sign at `coordinates`, which are those of all its variables.
    fn interval_sign(
        &self,
        coordinates: &[Coordinate],
        limits: &Limits,
    ) -> Result<Ordering, Interrupt> {
        if coordinates.is_empty() {
            return Ok(self.first_coefficient().sign());
        }
        let gap = self.liouville_bits(coordinates);
        let mut precision = FIRST_PRECISION;
        while precision <= LAST_PRECISION {
            let value = self.ball(coordinates, precision, limits)?;
            let needed = gap.saturating_add(value.magnitude().bits());
            match value.sign() {
                Some(sign) => return Ok(sign),
                None if needed <= precision.into() => return Ok(Ordering::Equal),
                None => precision = needed.saturating_add(16).min((2 * precision).into()) as u32,
            }
        }
        Err(Interrupt::Memory)
    }

    /// A `b` such that the value is zero or at least `2^-b` in magnitude. By Liouville's inequality
    /// `D * (log L + sum of N * log M / d)` will do: `D` is the degree of the field, `L` the sum of the
    /// coefficients' magnitudes, and each coordinate has degree `d`, Mahler measure `M` and degree `N` here.
    fn liouville_bits(&self, coordinates: &[Coordinate]) -> u64 {
        let length =
            self.terms().iter().fold(Integer::ZERO, |sum, term| sum + term.coefficient.abs());
        let heights = coordinates.iter().map(|Coordinate { variable, root }| {
            let measure = root.polynomial.norm_bits();
            (u64::from(self.degree(*variable)) * measure).div_ceil(root.polynomial.degree() as u64)
        });
        let field_degree = plain_degree(coordinates).min(tower_degree(coordinates));
        field_degree.saturating_mul(length.bits() + heights.sum::<u64>())
    }

    /// An interval around the value at `coordinates`, which are those of all its variables.
    fn ball(
        &self,
        coordinates: &[Coordinate],
        precision: u32,
        limits: &Limits,
    ) -> Result<Ball, Interrupt> {
        let degrees = self.degrees();
        // powers[i][e] is coordinate i to the power e + 1.
        let mut powers = Vec::new();
        for (coordinate, power) in coordinates.iter().zip(degrees.powers()) {
            let mut row = vec![coordinate.root.ball(precision, limits)?];
            for exponent in 1..power.exponent as usize {
                limits.spend(4 * cost::product(precision.into(), precision.into()))?;
                row.push(row[exponent - 1].mul(&row[0], precision));
            }
            powers.push(row);
        }
        let power_of = |power: &Power| {
            &powers[degrees.position(power.variable).unwrap_or(0)][power.exponent as usize - 1]
        };
        // Terms that differ only in the last variable are neighbours, and share their long products.
        let last = coordinates.last().map(|coordinate| coordinate.variable);
        let outer = |term: &Term| term.monomial.filter(|variable| Some(variable) != last);
        let (one, mut total) = (Ball::exact(Integer::ONE.shl(precision)), Ball::default());
        for group in self.terms().chunk_by(|a, b| outer(a) == outer(b)) {
            limits.spend(
                (8 + group.len() as u64) * cost::product(precision.into(), precision.into()),
            )?;
            let mut sum = Ball::default();
            for term in group {
                let inner =
                    term.monomial.powers().last().filter(|power| Some(power.variable) == last);
                sum.add_multiple(&term.coefficient, inner.map_or(&one, power_of));
            }
            for power in outer(&group[0]).powers() {
                sum = sum.mul(power_of(power), precision);
            }
            total.add_multiple(&Integer::ONE, &sum);
        }
        Ok(total)
    }
}

/// The value within two epsilons, unless the result is not a normal float.
fn float(value: &Algebraic) -> f64 {
    match &value.0 {
        Kind::Rational(rational) => {
            let (numerator, denominator) = rational.parts();
            numerator.to_f64() / denominator.to_f64()
        }
        Kind::Irrational(root) => root.to_f64(),
    }
}
