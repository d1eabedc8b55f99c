//! Sparse polynomials in many variables over the integers.
//!
//! Each polynomial has one representation, so equality and hashing are structural. Sums are the
//! operators `+` and `-` on references; products can take long, so they are methods that take limits.

mod factor;
mod fourier;
mod gcd;
mod interpolation;
mod lift;
mod monomial;
mod product;
mod subresultant;
mod table;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Add, Neg, Sub};

pub(crate) use factor::Factors;
pub(crate) use monomial::{Monomial, Power, Variable};

use super::univariate::{Univariate, content};
use crate::number::Integer;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    pub(crate) monomial: Monomial,
    pub(crate) coefficient: Integer,
}

/// Nonzero terms with decreasing monomials. The default is zero.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Polynomial {
    terms: Vec<Term>,
}

impl Polynomial {
    pub(crate) fn constant(value: Integer) -> Self {
        Self::term(Monomial::default(), value)
    }

    pub(crate) fn one() -> Self {
        Self::constant(Integer::ONE)
    }

    pub(crate) fn variable(variable: Variable) -> Self {
        Self::term(Monomial::power(variable, 1), Integer::ONE)
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Integer) -> Self {
        Self::from_terms(vec![Term { monomial, coefficient }])
    }

    /// The sum of any terms. For a long sum this beats repeated `+`, which is quadratic.
    pub(crate) fn from_terms(mut terms: Vec<Term>) -> Self {
        // The stable sort merges runs that are in order already.
        terms.sort_by(|a, b| b.monomial.cmp(&a.monomial));
        terms.dedup_by(|next, kept| {
            let alike = next.monomial == kept.monomial;
            if alike {
                kept.coefficient += &next.coefficient;
            }
            alike
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self { terms }
    }

    /// The inverse of [`Self::coefficients`].
    pub(crate) fn from_coefficients(variable: Variable, coefficients: &[Self]) -> Self {
        let terms = coefficients.iter().zip(0..).flat_map(|(coefficient, exponent)| {
            coefficient.mul_term(&Monomial::power(variable, exponent), &Integer::ONE).terms
        });
        Self::from_terms(terms.collect())
    }

    pub(crate) fn from_univariate(variable: Variable, dense: &Univariate) -> Self {
        let terms = dense.coefficients().iter().zip(0..).map(|(coefficient, exponent)| Term {
            monomial: Monomial::power(variable, exponent),
            coefficient: coefficient.clone(),
        });
        Self::from_terms(terms.collect())
    }

    /// The dense form of a polynomial that has at most one variable.
    pub(crate) fn into_univariate(self) -> Univariate {
        debug_assert!(self.variables().count() <= 1);
        let mut dense = vec![Integer::ZERO; self.total_degree() as usize + 1];
        for term in self.terms {
            dense[term.monomial.total_degree() as usize] = term.coefficient;
        }
        Univariate::new(dense)
    }

    pub(crate) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.terms.first().is_none_or(|term| term.monomial.is_one())
    }

    /// The coefficient of the first term; for a constant, its value.
    pub(crate) fn first_coefficient(&self) -> &Integer {
        static ZERO: Integer = Integer::ZERO;
        self.terms.first().map_or(&ZERO, |term| &term.coefficient)
    }

    /// The degree in one variable, which is 0 for zero.
    pub(crate) fn degree(&self, variable: Variable) -> u32 {
        self.terms.iter().map(|term| term.monomial.degree(variable)).max().unwrap_or(0)
    }

    pub(crate) fn total_degree(&self) -> u64 {
        self.terms.iter().map(|term| term.monomial.total_degree()).max().unwrap_or(0)
    }

    /// Every variable that occurs, raised to its degree.
    pub(crate) fn degrees(&self) -> Monomial {
        let mut degrees = Monomial::default();
        self.terms.iter().for_each(|term| degrees.cover(&term.monomial));
        degrees
    }

    /// The variables that occur, the greatest first.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable> + use<> {
        let degrees = self.degrees();
        (0..degrees.powers().len()).map(move |place| degrees.powers()[place].variable)
    }

    /// The coefficients of the powers of `variable`, from the zeroth up to the degree; none for zero.
    pub(crate) fn coefficients(&self, variable: Variable) -> Vec<Self> {
        let mut coefficients = Vec::new();
        for term in &self.terms {
            let degree = term.monomial.degree(variable) as usize;
            if coefficients.len() <= degree {
                coefficients.resize(degree + 1, Self::default());
            }
            let monomial = term.monomial.filter(|other| other != variable);
            coefficients[degree]
                .terms
                .push(Term { monomial, coefficient: term.coefficient.clone() });
        }
        coefficients
    }

    /// The nonzero coefficients of the monomials in the variables that pass the test.
    fn coefficients_in(&self, is_outer: impl Fn(Variable) -> bool) -> Vec<Self> {
        let mut groups: BTreeMap<Monomial, Self> = BTreeMap::new();
        for term in &self.terms {
            let monomial = term.monomial.filter(|variable| !is_outer(variable));
            let group = groups.entry(term.monomial.filter(&is_outer)).or_default();
            group.terms.push(Term { monomial, coefficient: term.coefficient.clone() });
        }
        groups.into_values().collect()
    }

    pub(crate) fn leading_coefficient(&self, variable: Variable) -> Self {
        self.coefficients(variable).pop().unwrap_or_default()
    }

    /// The terms of at most this degree in `variable`: a reductum.
    pub(crate) fn truncated(&self, variable: Variable, degree: u32) -> Self {
        let kept = self.terms.iter().filter(|term| term.monomial.degree(variable) <= degree);
        Self { terms: kept.cloned().collect() }
    }

    pub(crate) fn derivative(&self, variable: Variable) -> Self {
        let unit = Monomial::power(variable, 1);
        let terms = self.terms.iter().filter_map(|term| {
            let monomial = term.monomial.checked_div(&unit)?;
            let exponent = Integer::from(term.monomial.degree(variable));
            Some(Term { monomial, coefficient: &term.coefficient * exponent })
        });
        Self { terms: terms.collect() }
    }

    /// Writes `new` wherever `old` stands.
    pub(super) fn rename(&self, old: Variable, new: Variable) -> Self {
        let terms = self.terms.iter().map(|term| {
            let power = Monomial::power(new, term.monomial.degree(old));
            let monomial = term.monomial.filter(|variable| variable != old).mul(&power);
            Term { monomial, coefficient: term.coefficient.clone() }
        });
        Self::from_terms(terms.collect())
    }

    pub(crate) fn scale(&self, factor: &Integer) -> Self {
        if factor.is_zero() { Self::default() } else { self.mul_term(&Monomial::default(), factor) }
    }

    /// The product with a nonzero term.
    fn mul_term(&self, monomial: &Monomial, coefficient: &Integer) -> Self {
        let terms = self.terms.iter().map(|term| Term {
            monomial: if monomial.is_one() {
                term.monomial.clone()
            } else {
                term.monomial.mul(monomial)
            },
            coefficient: &term.coefficient * coefficient,
        });
        Self { terms: terms.collect() }
    }

    /// The gcd of the coefficients, never negative.
    pub(crate) fn integer_content(&self) -> Integer {
        content(self.terms.iter().map(|term| &term.coefficient))
    }

    /// `(c, p)` with `self = c * p`, where the coefficients of `p` are coprime and the first is
    /// positive. All nonzero multiples of a polynomial have the same `p`.
    pub(crate) fn normalize(mut self) -> (Integer, Self) {
        let mut content = self.integer_content();
        if self.first_coefficient().is_negative() {
            content.negate();
        }
        if !content.is_one() {
            self.terms
                .iter_mut()
                .for_each(|term| term.coefficient = term.coefficient.div_exact(&content));
        }
        (content, self)
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: Self) -> Polynomial {
        Polynomial::from_terms([&self.terms[..], &other.terms[..]].concat())
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: Self) -> Polynomial {
        Polynomial::from_terms(self.terms.iter().cloned().chain(other.neg().terms).collect())
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        -self.clone()
    }
}

impl Neg for Polynomial {
    type Output = Self;
    fn neg(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.coefficient.negate());
        self
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return write!(formatter, "0");
        }
        for (place, term) in self.terms.iter().enumerate() {
            write!(formatter, "{}{}", if place == 0 { "" } else { " + " }, term.coefficient)?;
            for power in term.monomial.powers() {
                write!(formatter, "*x{}^{}", power.variable.0, power.exponent)?;
            }
        }
        Ok(())
    }
}
