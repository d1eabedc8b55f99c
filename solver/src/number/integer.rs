//! Integers of any size, and their ring operations.

use std::borrow::Cow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

use Representation::{Big, Small};

/// An integer of any size, in 16 bytes.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Integer(pub(super) Representation);

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Representation {
    Small(i64),
    /// Never fits an `i64`.
    Big(Box<BigInt>),
}

thread_local! {
    static SPILLS: Cell<u64> = const { Cell::new(0) };
}

/// How many operations of this thread have not fit a word. Unlike time, it repeats exactly.
pub(crate) fn spills() -> u64 {
    SPILLS.get()
}

/// Runs the big path out of line, so that the small path stays a few instructions long.
#[cold]
#[inline(never)]
pub(super) fn spill<T>(work: impl FnOnce() -> T) -> T {
    SPILLS.set(SPILLS.get() + 1);
    work()
}

impl Integer {
    pub(crate) const ZERO: Self = Self(Small(0));
    pub(crate) const ONE: Self = Self(Small(1));
    pub(crate) const MINUS_ONE: Self = Self(Small(-1));

    /// Reads a non-empty string of ASCII digits, with no sign.
    pub(crate) fn from_decimal(digits: &[u8]) -> Option<Self> {
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return None;
        }
        match digits.len() {
            ..=18 => Some(Self(Small(digits.iter().fold(0, |n, d| n * 10 + i64::from(d - b'0'))))),
            19..=2000 => BigInt::parse_bytes(digits, 10).map(Self::from),
            // Digit by digit is quadratic; halving inherits the speed of multiplication.
            length => {
                let (high, low) = digits.split_at(length / 2);
                let shift = Self::from(10).pow(u32::try_from(low.len()).ok()?);
                Some(Self::from_decimal(high)? * shift + Self::from_decimal(low)?)
            }
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is 1 or -1.
    #[inline]
    pub(crate) fn is_unit(&self) -> bool {
        matches!(self.0, Small(1 | -1))
    }

    #[inline]
    pub(crate) fn is_even(&self) -> bool {
        match &self.0 {
            Small(n) => n & 1 == 0,
            Big(n) => !n.magnitude().bit(0),
        }
    }

    #[inline]
    pub(crate) fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    #[inline]
    pub(crate) fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    /// How this compares with zero.
    #[inline]
    pub(crate) fn sign(&self) -> Ordering {
        match &self.0 {
            Small(n) => n.cmp(&0),
            Big(n) if n.is_negative() => Ordering::Less,
            Big(_) => Ordering::Greater,
        }
    }

    #[inline]
    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the magnitude in binary; 0 for zero.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(u64::BITS - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    #[inline]
    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// An approximation, for heuristics only.
    pub(crate) fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().unwrap_or(f64::NAN),
        }
    }

    pub(crate) fn to_big(&self) -> BigInt {
        self.as_big().into_owned()
    }

    pub(super) fn as_big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    pub(crate) fn pow(&self, exponent: u32) -> Self {
        match self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            Some(power) => Self(Small(power)),
            None => Self::from(self.as_big().pow(exponent)),
        }
    }

    /// `self * 2^places`.
    pub(crate) fn shl(&self, places: u32) -> Self {
        match self.0 {
            Small(n) if places < 64 => Self::from(i128::from(n) << places),
            _ => Self::from(&*self.as_big() << places),
        }
    }

    /// `floor(self / 2^places)`.
    pub(crate) fn shr(&self, places: u32) -> Self {
        match &self.0 {
            Small(n) => Self(Small(n >> places.min(63))),
            Big(n) => Self::from(&**n >> places),
        }
    }

    /// `a * b + c * d`, which stays off the heap if the result is small.
    #[inline]
    pub(crate) fn cross(a: &Self, b: &Self, c: &Self, d: &Self) -> Self {
        if let (Small(a), Small(b), Small(c), Small(d)) = (&a.0, &b.0, &c.0, &d.0)
            && let Some(sum) = wide_product(*a, *b).checked_add(wide_product(*c, *d))
        {
            return Self::from(sum);
        }
        spill(|| a * b + c * d)
    }

    /// `self += a * b`.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        if let (Small(n), Small(a), Small(b)) = (&mut self.0, &a.0, &b.0)
            && let Some(sum) = a.checked_mul(*b).and_then(|product| product.checked_add(*n))
        {
            *n = sum;
            return;
        }
        spill(|| match (&self.0, &a.0, &b.0) {
            (Small(n), Small(a), Small(b)) => {
                *self = Self::from(wide_product(*a, *b) + i128::from(*n));
            }
            (_, Small(a), Small(b)) => self.update_big(|n| *n += wide_product(*a, *b)),
            (Small(_), ..) => *self = a * b + &*self,
            (_, Big(a), Big(b)) => self.update_big(|n| *n += &**a * &**b),
            (_, Big(a), Small(b)) | (_, Small(b), Big(a)) => self.update_big(|n| *n += &**a * *b),
        });
    }

    /// `self = -self`.
    #[inline]
    pub(crate) fn negate(&mut self) {
        match &mut self.0 {
            Small(n) if *n != i64::MIN => *n = -*n,
            _ => spill(|| self.update_big(|n| *n = -std::mem::take(n))),
        }
    }

    /// Changes the value as a big integer, reusing its storage.
    pub(super) fn update_big(&mut self, change: impl FnOnce(&mut BigInt)) {
        match &mut self.0 {
            Big(big) => {
                change(big);
                if let Some(small) = big.to_i64() {
                    self.0 = Small(small);
                }
            }
            Small(small) => {
                let mut big = BigInt::from(*small);
                change(&mut big);
                *self = Self::from(big);
            }
        }
    }
}

macro_rules! ring_operation {
    ($fresh:ident, $in_place:ident, $checked:ident, $op:tt, $assign:tt) => {
        impl Integer {
            #[inline]
            pub(super) fn $fresh(&self, other: &Self) -> Self {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Self(Small(result));
                }
                spill(|| match (&self.0, &other.0) {
                    (Small(a), Small(b)) => Self::from(i128::from(*a) $op i128::from(*b)),
                    (Small(a), Big(b)) => Self::from(*a $op &**b),
                    (Big(a), Small(b)) => Self::from(&**a $op *b),
                    (Big(a), Big(b)) => Self::from(&**a $op &**b),
                })
            }

            #[inline]
            pub(super) fn $in_place(&mut self, other: &Self) {
                if let (Small(a), Small(b)) = (&mut self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    *a = result;
                    return;
                }
                spill(|| match (&self.0, &other.0) {
                    (Small(_), _) => *self = self.$fresh(other),
                    (Big(_), Small(b)) => self.update_big(|a| *a $assign *b),
                    (Big(_), Big(b)) => self.update_big(|a| *a $assign &**b),
                });
            }
        }
    };
}

ring_operation!(sum, increase, checked_add, +, +=);
ring_operation!(difference, decrease, checked_sub, -, -=);
ring_operation!(product, multiply, checked_mul, *, *=);

#[inline]
pub(super) fn wide_product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

impl Clone for Integer {
    #[inline]
    fn clone(&self) -> Self {
        match &self.0 {
            Small(n) => Self(Small(*n)),
            Big(n) => Self(Big(spill(|| n.clone()))),
        }
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.sign(),
            (Small(_), Big(_)) => other.sign().reverse(),
            (Big(a), Big(b)) => spill(|| a.cmp(b)),
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Self {
        Self(Small(value))
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(small) => Self(Small(small)),
            Err(_) => Self(Big(spill(|| Box::new(BigInt::from(value))))),
        }
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        Self(value.to_i64().map_or_else(|| Big(Box::new(value)), Small))
    }
}

impl From<BigUint> for Integer {
    fn from(value: BigUint) -> Self {
        Self::from(BigInt::from(value))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(formatter),
            Big(n) => n.fmt(formatter),
        }
    }
}
