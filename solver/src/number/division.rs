//! Division and divisibility of integers. A nonzero divisor is the caller's duty.

use num_integer::Integer as _;
use num_traits::Signed;

use super::Integer;
use super::gcd::{big_gcd, word_gcd, word_remainder};
use super::integer::Representation::{Big, Small};
use super::integer::spill;

impl Integer {
    /// The quotient, when `divisor` is known to divide `self`.
    #[inline]
    pub(crate) fn div_exact(&self, divisor: &Self) -> Self {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0)
            && let Some(quotient) = a.checked_div(*b)
        {
            return Self(Small(quotient));
        }
        spill(|| match &divisor.0 {
            Small(1) => self.clone(),
            Small(b) => Self::from(&*self.as_big() / *b),
            Big(b) => Self::from(&*self.as_big() / &**b),
        })
    }

    /// The quotient, if `divisor` divides `self`.
    pub(crate) fn checked_div_exact(&self, divisor: &Self) -> Option<Self> {
        if let (Big(a), Big(b)) = (&self.0, &divisor.0) {
            let (quotient, remainder) = a.div_rem(b);
            return (remainder.bits() == 0).then(|| Self::from(quotient));
        }
        divisor.divides(self).then(|| self.div_exact(divisor))
    }

    #[inline]
    pub(crate) fn div_floor(&self, divisor: &Self) -> Self {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if *a != i64::MIN => Self(Small(a.div_floor(b))),
            _ => spill(|| Self::from(self.as_big().div_floor(&divisor.as_big()))),
        }
    }

    #[inline]
    pub(crate) fn div_ceil(&self, divisor: &Self) -> Self {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if *a != i64::MIN => Self(Small(a.div_ceil(b))),
            _ => spill(|| Self::from(self.as_big().div_ceil(&divisor.as_big()))),
        }
    }

    /// SMT-LIB's `div`: the quotient that leaves a non-negative remainder.
    #[inline]
    pub(crate) fn div_euclid(&self, divisor: &Self) -> Self {
        if divisor.is_negative() { self.div_ceil(divisor) } else { self.div_floor(divisor) }
    }

    /// SMT-LIB's `mod`: the remainder in `0..|divisor|`.
    #[inline]
    pub(crate) fn rem_euclid(&self, divisor: &Self) -> Self {
        if let (Small(a), Small(b)) = (&self.0, &divisor.0) {
            return Self(Small(a.wrapping_rem_euclid(*b)));
        }
        spill(|| match &divisor.0 {
            Small(b) => Self::from(self.residue(b.unsigned_abs())),
            Big(b) => Self::from(self.as_big().mod_floor(&b.abs())),
        })
    }

    /// The remainder in `0..modulus`.
    pub(crate) fn residue(&self, modulus: u64) -> u64 {
        let remainder = match &self.0 {
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => word_remainder(n.iter_u64_digits(), modulus),
        };
        if remainder != 0 && self.is_negative() { modulus - remainder } else { remainder }
    }

    /// Whether `other` is a multiple of `self`. Zero divides only zero.
    #[inline]
    pub(crate) fn divides(&self, other: &Self) -> bool {
        if self.is_zero() { other.is_zero() } else { other.rem_euclid(self).is_zero() }
    }

    /// The greatest common divisor: never negative, and zero only for two zeros.
    #[inline]
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Self::from(word_gcd(a.unsigned_abs(), b.unsigned_abs())),
            (Big(big), Small(small)) | (Small(small), Big(big)) => {
                spill(|| match small.unsigned_abs() {
                    0 => Self::from(big.abs()),
                    1 => Self::ONE,
                    word => Self::from(word_gcd(word, word_remainder(big.iter_u64_digits(), word))),
                })
            }
            (Big(a), Big(b)) => spill(|| big_gcd(a.magnitude(), b.magnitude())),
        }
    }

    /// The least common multiple, never negative.
    pub(crate) fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        (self.div_exact(&self.gcd(other)) * other).abs()
    }

    /// `(g, x, y)` with `g = gcd(self, other) = self * x + other * y`.
    pub(crate) fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (mut a, mut b) = (self.abs(), other.abs());
        let (mut x, mut next_x) = (Self::ONE, Self::ZERO);
        while !b.is_zero() {
            let quotient = -a.div_floor(&b);
            a.add_product(&quotient, &b);
            x.add_product(&quotient, &next_x);
            std::mem::swap(&mut a, &mut b);
            std::mem::swap(&mut x, &mut next_x);
        }
        if self.is_negative() {
            x.negate();
        }
        let y = if other.is_zero() { Self::ZERO } else { (&a - self * &x).div_exact(other) };
        (a, x, y)
    }

    /// The square root of the magnitude, rounded down.
    pub(crate) fn sqrt_floor(&self) -> Self {
        match &self.0 {
            Small(n) => Self::from(n.unsigned_abs().isqrt()),
            Big(n) => Self::from(n.magnitude().sqrt()),
        }
    }

    /// The square root, if this is a perfect square.
    pub(crate) fn sqrt_exact(&self) -> Option<Self> {
        Some(self.sqrt_floor()).filter(|root| root * root == *self)
    }
}
