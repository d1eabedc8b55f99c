//! The real roots of a polynomial in one variable, with the others at an algebraic point.
//!
//! Resultants remove the irrational coordinates and leave an integer polynomial whose roots include
//! the wanted ones. A candidate across which the sign changes is a root. One of even multiplicity
//! shows as a change of sign in a repeated gcd with the derivative, so no candidate is ever tested
//! for an exact zero, which would take place in a far larger field.

use std::cmp::Ordering;

use super::point::{Coordinate, Extended};
use super::tower::{plain_degree, tower_degree};
use super::{Algebraic, Point};
use crate::algebra::{Polynomial, Univariate, Variable};
use crate::limits::{Interrupt, Limits};
use crate::number::Rational;

/// How a polynomial behaves along one variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Roots {
    /// The distinct real roots in increasing order; none if it vanishes identically.
    pub(crate) values: Vec<Algebraic>,
    /// The sign below each root, and last the sign above them all. It is `Equal` only if the
    /// polynomial vanishes identically.
    pub(crate) signs: Vec<Ordering>,
}

impl Polynomial {
    /// The roots in `variable`, with every other variable at its value. The point's own value for
    /// `variable` is ignored.
    pub(crate) fn roots_at(
        &self,
        variable: Variable,
        point: &dyn Point,
        limits: &Limits,
    ) -> Result<Roots, Interrupt> {
        limits.spend(30)?;
        let rest = self.substitute(point, Some(variable), limits)?;
        let coordinates = rest.coordinates(point, Some(variable));
        let fibre = Fibre { variable, point, limits };
        if coordinates.is_empty() {
            return fibre.rational_roots(rest.into_univariate());
        }
        let (rest, leading_sign) = fibre.trim(&rest.reduce(&coordinates, limits)?)?;
        if rest.degree(variable) == 0 {
            return Ok(Roots { values: Vec::new(), signs: vec![leading_sign] });
        }
        let candidates = Algebraic::roots_of(fibre.eliminate(&rest)?, limits)?;
        let roots = fibre.select(&rest, candidates)?;
        let (parents, origin) = (rest.coordinates(point, Some(variable)), rest.normalize().1);
        for root in roots.values.iter().filter_map(Algebraic::as_root) {
            root.remember(&origin, variable, &parents);
        }
        Ok(roots)
    }
}

/// The line through a point along one variable.
struct Fibre<'a> {
    variable: Variable,
    point: &'a dyn Point,
    limits: &'a Limits,
}

impl Fibre<'_> {
    fn at<'a>(&'a self, value: &'a Algebraic) -> Extended<'a> {
        Extended { base: self.point, variable: self.variable, value }
    }

    fn coordinates(&self, polynomial: &Polynomial) -> Vec<Coordinate> {
        polynomial.coordinates(self.point, Some(self.variable))
    }

    fn rational_roots(&self, polynomial: Univariate) -> Result<Roots, Interrupt> {
        let values = Algebraic::roots_of(polynomial.clone(), self.limits)?;
        let (degree, last) = (polynomial.degree(), polynomial.leading().sign());
        let flipped = |times: usize| if times.is_multiple_of(2) { last } else { last.reverse() };
        let sign = |gap: usize| match gap {
            0 => flipped(degree),
            _ if gap == values.len() || values.len() == degree => flipped(values.len() - gap),
            _ => polynomial.sign_at(&separator(&values, gap)),
        };
        let signs = (0..=values.len()).map(sign).collect();
        Ok(Roots { values, signs })
    }

    /// Drops the leading coefficients that vanish, and gives the sign of the first that does not.
    fn trim(&self, polynomial: &Polynomial) -> Result<(Polynomial, Ordering), Interrupt> {
        for (degree, coefficient) in polynomial.coefficients(self.variable).iter().enumerate().rev()
        {
            let sign = coefficient.sign_at(self.point, self.limits)?;
            if sign.is_ne() {
                return Ok((polynomial.truncated(self.variable, degree as u32), sign));
            }
        }
        Ok((Polynomial::default(), Ordering::Equal))
    }

    /// A nonzero integer polynomial that vanishes wherever this one does on the fibre.
    fn eliminate(&self, polynomial: &Polynomial) -> Result<Univariate, Interrupt> {
        let coordinates = self.coordinates(polynomial);
        if tower_degree(&coordinates) < plain_degree(&coordinates) {
            let eliminant = self.eliminate_by_origins(polynomial.clone())?;
            if !eliminant.is_zero() {
                return Ok(eliminant.into_univariate());
            }
        }
        let mut rest = polynomial.clone();
        for coordinate in &coordinates {
            // The resultant is zero if the minimal polynomial divides. That factor comes from other
            // conjugates, since the polynomial does not vanish on the fibre, so it can be dropped.
            let minimal = coordinate.minimal_polynomial();
            while let Some(quotient) = rest.checked_div(&minimal, self.limits)? {
                rest = quotient;
            }
            if rest.degree(coordinate.variable) > 0 {
                rest = rest.resultant(&minimal, coordinate.variable, self.limits)?.normalize().1;
            }
        }
        Ok(rest.into_univariate())
    }

    /// Eliminates from the top of the tower down. The result has a low degree, but may be zero.
    fn eliminate_by_origins(&self, mut rest: Polynomial) -> Result<Polynomial, Interrupt> {
        while let Some(top) =
            self.coordinates(&rest).into_iter().max_by_key(|coordinate| coordinate.root.height())
        {
            let origin = top.origin_at(self.point);
            let origin = origin
                .filter(|origin| origin.is_tighter(&top.root) && !origin.mentions(self.variable));
            let relation =
                origin.map_or_else(|| top.minimal_polynomial(), |origin| origin.polynomial.clone());
            rest = rest.resultant(&relation, top.variable, self.limits)?.normalize().1;
            let coordinates = self.coordinates(&rest);
            rest = rest.reduce(&coordinates, self.limits)?;
        }
        Ok(rest)
    }

    /// The roots of a trimmed polynomial, all of which are among the candidates.
    fn select(
        &self,
        polynomial: &Polynomial,
        candidates: Vec<Algebraic>,
    ) -> Result<Roots, Interrupt> {
        let separators: Vec<Algebraic> =
            (0..=candidates.len()).map(|gap| separator(&candidates, gap).into()).collect();
        let signs_of = |polynomial: &Polynomial| -> Result<Vec<Ordering>, Interrupt> {
            separators
                .iter()
                .map(|value| polynomial.sign_at(&self.at(value), self.limits))
                .collect()
        };
        let signs = signs_of(polynomial)?;
        let mut is_root: Vec<bool> = signs.windows(2).map(|pair| pair[0] != pair[1]).collect();
        let mut doubtful = Vec::new();
        for (place, candidate) in candidates.iter().enumerate() {
            if !is_root[place]
                && !polynomial.is_clearly_nonzero(&self.at(candidate), self.limits)?
            {
                doubtful.push(place);
            }
        }
        let mut repeated = polynomial.clone();
        while doubtful.iter().any(|&place| !is_root[place]) && repeated.degree(self.variable) > 1 {
            repeated = self.gcd_with_derivative(&repeated)?;
            let signs = signs_of(&repeated)?;
            doubtful.iter().for_each(|&place| is_root[place] |= signs[place] != signs[place + 1]);
        }
        let mut roots = Roots { values: Vec::new(), signs: vec![signs[0]] };
        for (place, candidate) in
            candidates.into_iter().enumerate().filter(|(place, _)| is_root[*place])
        {
            roots.values.push(candidate);
            roots.signs.push(signs[place + 1]);
        }
        Ok(roots)
    }

    /// On the fibre, the gcd is the lowest subresultant whose leading coefficient does not vanish.
    fn gcd_with_derivative(&self, polynomial: &Polynomial) -> Result<Polynomial, Interrupt> {
        let derivative = polynomial.derivative(self.variable);
        for subresultant in
            polynomial.regular_subresultants(&derivative, self.variable, self.limits)?.iter().rev()
        {
            if subresultant[subresultant.len() - 1].sign_at(self.point, self.limits)?.is_ne() {
                let gcd = Polynomial::from_coefficients(self.variable, subresultant);
                let coordinates = self.coordinates(&gcd);
                return gcd.reduce(&coordinates, self.limits);
            }
        }
        Ok(derivative)
    }
}

/// A rational above the first `gap` of these increasing numbers, and below the rest.
fn separator(numbers: &[Algebraic], gap: usize) -> Rational {
    Algebraic::rational_between(numbers[..gap].last(), numbers.get(gap)).unwrap_or_default()
}
