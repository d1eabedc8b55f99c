//! Polynomials with rational coefficients, whose variables are terms.
//!
//! Monomials are numbered by a [`Ring`], and a polynomial lists its summands in that order, so
//! equal polynomials are equal lists.

use crate::flaw::{Flaw, ensure};
use crate::number::Rational;
use crate::tables::{Interner, Scratch};
use crate::term::Term;

/// A product of polynomials may have this many summands before they are collected.
const MAX_PRODUCT_SIZE: usize = 1 << 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial(u32);

impl Monomial {
    pub(crate) const ONE: Self = Self(0);
}

/// Sorted by monomial, so the constant comes first. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Polynomial(Vec<(Monomial, Rational)>);

impl Polynomial {
    pub(crate) fn summands(&self) -> &[(Monomial, Rational)] {
        &self.0
    }

    /// The summands other than the constant.
    pub(crate) fn variable_part(&self) -> &[(Monomial, Rational)] {
        match &self.0[..] {
            [(Monomial::ONE, _), rest @ ..] => rest,
            all => all,
        }
    }

    pub(crate) fn coefficient(&self, monomial: Monomial) -> Rational {
        let position = self.0.binary_search_by_key(&monomial, |&(monomial, _)| monomial);
        position.map_or(Rational::ZERO, |position| self.0[position].1.clone())
    }

    pub(crate) fn constant(&self) -> Rational {
        self.coefficient(Monomial::ONE)
    }

    pub(crate) fn with_constant(mut self, constant: Rational) -> Self {
        let old = ..self.0.len() - self.variable_part().len();
        self.0.splice(old, (!constant.is_zero()).then_some((Monomial::ONE, constant)));
        self
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Self {
        if factor.is_zero() { Self::default() } else { Self(self.times(factor).collect()) }
    }

    /// The summands of a multiple.
    pub(crate) fn times(&self, factor: &Rational) -> impl Iterator<Item = (Monomial, Rational)> {
        self.0.iter().map(move |(monomial, coefficient)| (*monomial, coefficient * factor))
    }
}

pub(crate) struct Ring {
    /// Each is a sorted list of variables with their positive exponents.
    monomials: Interner<Vec<(Term, u32)>>,
    coefficients: Scratch<Rational>,
}

impl Ring {
    pub(crate) fn new() -> Self {
        Self { monomials: Interner::new([Vec::new()]), coefficients: Scratch::default() }
    }

    /// `powers` must be sorted by variable, with positive exponents.
    pub(crate) fn monomial(&mut self, powers: &[(Term, u32)]) -> Result<Monomial, Flaw> {
        self.monomials.intern(powers).map(Monomial)
    }

    pub(crate) fn powers(&self, monomial: Monomial) -> &[(Term, u32)] {
        &self.monomials[monomial.0]
    }

    /// Collects summands that come in any order.
    pub(crate) fn sum(
        &mut self,
        all: impl IntoIterator<Item = (Monomial, Rational)>,
    ) -> Polynomial {
        all.into_iter().for_each(|(monomial, coefficient)| {
            *self.coefficients.cell(monomial.0) += &coefficient;
        });
        let mut summands: Vec<_> =
            self.coefficients.take().map(|(m, c)| (Monomial(m), c)).collect();
        summands.sort_unstable_by_key(|&(monomial, _)| monomial);
        Polynomial(summands)
    }

    /// A sum of multiples.
    pub(crate) fn combine(&mut self, parts: &[(&Rational, &Polynomial)]) -> Polynomial {
        self.sum(parts.iter().flat_map(|(factor, polynomial)| polynomial.times(factor)))
    }

    pub(crate) fn multiply(&mut self, p: &Polynomial, q: &Polynomial) -> Result<Polynomial, Flaw> {
        let size = p.0.len().saturating_mul(q.0.len());
        ensure(size <= MAX_PRODUCT_SIZE, "a product has more than 2^24 summands")?;
        let mut summands = Vec::with_capacity(size);
        for (m, a) in &p.0 {
            for (n, b) in &q.0 {
                summands.push((self.multiply_monomials(*m, *n)?, a.bounded_product(b)?));
            }
        }
        Ok(self.sum(summands))
    }

    fn multiply_monomials(&mut self, m: Monomial, n: Monomial) -> Result<Monomial, Flaw> {
        let mut powers = self.powers(m).to_vec();
        for &(variable, exponent) in self.powers(n) {
            match powers.binary_search_by_key(&variable, |&(variable, _)| variable) {
                Ok(position) => {
                    let sum = powers[position].1.checked_add(exponent);
                    powers[position].1 = sum.ok_or("an exponent reaches 2^32")?;
                }
                Err(position) => powers.insert(position, (variable, exponent)),
            }
        }
        self.monomial(&powers)
    }
}
