//! Greatest common divisors in one variable, by Chinese remaindering.
//!
//! Most pairs are coprime, and the first prime shows it.

use super::{Field, Univariate};
use crate::limits::{Interrupt, Limits};
use crate::number::Integer;

impl Univariate {
    /// The primitive gcd, with a positive leading coefficient.
    pub(in crate::algebra) fn gcd(&self, other: &Self, limits: &Limits) -> Result<Self, Interrupt> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).primitive());
        }
        let leading = self.leading().gcd(other.leading());
        let (mut candidate, mut modulus) = (Self::default(), Integer::ONE);
        for field in Field::all(limits).rev() {
            let scale = leading.residue(field.prime);
            if scale == 0 {
                continue;
            }
            // An image is never of lower degree than the gcd; one of higher degree is unlucky.
            let image = field.gcd(field.image(self), field.image(other))?;
            if image.len() == 1 {
                return Ok(Self::constant(Integer::ONE));
            } else if candidate.is_zero() || image.len() < candidate.0.len() {
                (candidate, modulus) = (Self(vec![Integer::ZERO; image.len()]), Integer::ONE);
            } else if image.len() > candidate.0.len() {
                continue;
            }
            if !candidate.absorb(&mut modulus, &field.scale(&image, scale), field) {
                let gcd = candidate.clone().primitive();
                if self.checked_div(&gcd, limits)?.is_some()
                    && other.checked_div(&gcd, limits)?.is_some()
                {
                    return Ok(gcd);
                }
            }
        }
        // The coefficients are longer than the product of all the primes: over a million bits.
        Err(Interrupt::Memory)
    }

    /// Makes `self` agree with `image` too, keeping its coefficients least in magnitude.
    /// Returns whether any changed.
    fn absorb(&mut self, modulus: &mut Integer, image: &[u64], field: Field) -> bool {
        let prime = field.prime;
        let inverse = field.inverse(modulus.residue(prime));
        let mut changed = false;
        for (coefficient, residue) in self.0.iter_mut().zip(image) {
            let digit = (residue + prime - coefficient.residue(prime)) * inverse % prime;
            let balanced = digit as i64 - if digit > prime / 2 { prime as i64 } else { 0 };
            coefficient.add_product(modulus, &balanced.into());
            changed |= digit != 0;
        }
        *modulus *= Integer::from(prime);
        changed
    }

    /// The primitive polynomial with the same roots, each once. `self` is not zero.
    pub(in crate::algebra) fn square_free_part(self, limits: &Limits) -> Result<Self, Interrupt> {
        let primitive = self.primitive();
        let repeated = primitive.gcd(&primitive.derivative(), limits)?;
        if repeated.degree() == 0 { Ok(primitive) } else { primitive.div_exact(&repeated, limits) }
    }

    /// `(t, d)` with `t * self = d` modulo `modulus` over the rationals, for a nonzero integer `d`.
    /// The two polynomials are coprime.
    pub(in crate::algebra) fn invert(
        &self,
        modulus: &Self,
        limits: &Limits,
    ) -> Result<(Self, Integer), Interrupt> {
        let (mut a, mut b) = (modulus.clone(), self.clone());
        let (mut previous, mut cofactor) = (Self::default(), Self::constant(Integer::ONE));
        while b.degree() > 0 {
            let (multiplier, quotient, remainder) = a.pseudo_divide(&b, limits)?;
            let next = &previous.scale(&multiplier) - &quotient.mul(&cofactor, limits)?;
            let common = super::content(remainder.0.iter().chain(&next.0));
            let [remainder, next] = [remainder, next].map(|p| p.map(|c| c.div_exact(&common)));
            (a, b, previous, cofactor) = (b, remainder, cofactor, next);
        }
        Ok((cofactor, b.leading().clone()))
    }
}
