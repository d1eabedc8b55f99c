//! Multiplication and exact division.

use super::table::table;
use super::{Monomial, Polynomial, Term};
use crate::algebra::cost;
use crate::limits::{Interrupt, Limits};
use crate::number::Integer;

/// Much of the work on a polynomial lists a coefficient for every degree, so a higher degree than
/// this counts as running out of memory.
const HIGHEST_DEGREE: u32 = 1 << 20;

/// Up to this many products, sorting them is cheaper than setting up a table.
const FEW_PRODUCTS: usize = 12;

impl Polynomial {
    pub(crate) fn mul(&self, other: &Self, limits: &Limits) -> Result<Self, Interrupt> {
        Self::sum_of_products(&[(self, other)], limits)
    }

    pub(crate) fn pow(&self, exponent: u32, limits: &Limits) -> Result<Self, Interrupt> {
        let Some(top_bit) = exponent.checked_ilog2() else { return Ok(Self::one()) };
        let mut result = self.clone();
        for bit in (0..top_bit).rev() {
            result = result.mul(&result, limits)?;
            if exponent >> bit & 1 == 1 {
                result = result.mul(self, limits)?;
            }
        }
        Ok(result)
    }

    /// The sum of the products of the pairs, none of which is built on its own.
    pub(crate) fn sum_of_products(
        pairs: &[(&Self, &Self)],
        limits: &Limits,
    ) -> Result<Self, Interrupt> {
        let pairs = pairs.iter().filter(|(a, b)| !a.is_zero() && !b.is_zero());
        let pairs =
            pairs.map(|&(a, b)| if a.terms.len() <= b.terms.len() { (a, b) } else { (b, a) });
        let (mut degrees, mut products, mut rows) = (Monomial::default(), 0, 0);
        for (short, long) in pairs.clone() {
            degrees.cover(&short.degrees().mul(&long.degrees()));
            products += short.terms.len() * long.terms.len();
            rows += short.terms.len();
        }
        if degrees.powers().iter().any(|power| power.exponent > HIGHEST_DEGREE) {
            return Err(Interrupt::Memory);
        }
        limits.spend(10 + rows as u64)?;
        if rows == 1 || products <= FEW_PRODUCTS {
            let mut terms = Vec::with_capacity(products);
            for (short, long) in pairs {
                for term in &short.terms {
                    limits.spend(row_cost(term, &long.terms, 3))?;
                    terms.extend(long.mul_term(&term.monomial, &term.coefficient).terms);
                }
            }
            return Ok(Self::from_terms(terms));
        }
        let mut table = table(&degrees, products);
        for (short, long) in pairs {
            table.set_row(&long.terms);
            for term in &short.terms {
                limits.spend(row_cost(term, &long.terms, table.overhead()))?;
                table.add_multiple(&term.monomial, &term.coefficient);
            }
        }
        let mut terms = Vec::new();
        while let Some(term) = table.pop() {
            limits.spend(4)?;
            terms.push(term);
        }
        Ok(Self { terms })
    }

    /// The quotient, if `divisor` is not zero and divides `self` over the integers.
    pub(crate) fn checked_div(
        &self,
        divisor: &Self,
        limits: &Limits,
    ) -> Result<Option<Self>, Interrupt> {
        let Some((first, rest)) = divisor.terms.split_first() else { return Ok(None) };
        if rest.is_empty() || self.is_zero() {
            let terms: Option<_> = self.terms.iter().map(|term| term.checked_div(first)).collect();
            return Ok(terms.map(|terms| Self { terms }));
        }
        let degrees = self.degrees();
        let last_divides = self.terms.last().zip(rest.last()).and_then(|(a, b)| a.checked_div(b));
        let Some(room) = last_divides.and_then(|_| degrees.checked_div(&divisor.degrees())) else {
            return Ok(None);
        };
        let mut remainder = table(&degrees, self.terms.len() * divisor.terms.len().isqrt());
        remainder.set_row(&self.terms);
        remainder.add_multiple(&Monomial::default(), &Integer::ONE);
        remainder.set_row(rest);
        let mut terms = Vec::new();
        while let Some(top) = remainder.pop() {
            limits.spend(4 + row_cost(&top, rest, remainder.overhead()))?;
            let Some(term) = top.checked_div(first).filter(|term| term.monomial.divides(&room))
            else {
                return Ok(None);
            };
            remainder.add_multiple(&term.monomial, &-&term.coefficient);
            terms.push(term);
        }
        Ok(Some(Self { terms }))
    }

    /// The quotient, when `divisor` is known to divide `self`.
    pub(crate) fn div_exact(self, divisor: &Self, limits: &Limits) -> Result<Self, Interrupt> {
        if divisor.is_constant() && divisor.first_coefficient().is_one() {
            return Ok(self);
        }
        let quotient = self.checked_div(divisor, limits)?;
        debug_assert!(quotient.is_some());
        Ok(quotient.unwrap_or_default())
    }
}

/// The ticks for one term times a row, whose middle term stands for them all.
fn row_cost(factor: &Term, row: &[Term], overhead: u64) -> u64 {
    let bits = row.get(row.len() / 2).map_or(0, |term| term.coefficient.bits());
    row.len() as u64 * (overhead + cost::product(factor.coefficient.bits(), bits))
}

impl Term {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(Self {
            monomial: self.monomial.checked_div(&divisor.monomial)?,
            coefficient: self.coefficient.checked_div_exact(&divisor.coefficient)?,
        })
    }
}
