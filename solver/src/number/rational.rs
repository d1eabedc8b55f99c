//! Rationals of any size, always in lowest terms.
//!
//! Each operation has three paths: whole numbers (inlined), fractions of words (through `i128`),
//! and the rest. Sums and products cancel before they multiply, which keeps the gcds small
//! (Knuth, TAOCP 4.5.1).

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::num::NonZeroI64;

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::ToPrimitive;

use super::Integer;
use super::gcd::word_gcd;
use super::integer::{spill, wide_product};
use Representation::{Big, Small};

/// A rational of any size, in 16 bytes.
pub(crate) struct Rational(Representation);

/// A numerator and a positive denominator with no common factor.
enum Representation {
    Small(i64, NonZeroI64),
    /// At least one part does not fit an `i64`.
    Big(Box<Ratio<Integer>>),
}

const WHOLE: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Rational {
    pub(crate) const ZERO: Self = Self(Small(0, WHOLE));
    pub(crate) const ONE: Self = Self(Small(1, WHOLE));
    pub(crate) const MINUS_ONE: Self = Self(Small(-1, WHOLE));

    /// `numerator / denominator`. A nonzero denominator is the caller's duty.
    pub(crate) fn new(numerator: Integer, denominator: Integer) -> Self {
        debug_assert!(!denominator.is_zero());
        let common = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -common } else { common };
        if common.is_one() {
            return Self::reduced(numerator, denominator);
        }
        Self::reduced(numerator.div_exact(&common), denominator.div_exact(&common))
    }

    /// From parts that are coprime already, with a positive denominator.
    #[inline]
    pub(super) fn reduced(numerator: Integer, denominator: Integer) -> Self {
        match (numerator.to_i64(), denominator.to_i64().and_then(NonZeroI64::new)) {
            (Some(numerator), Some(denominator)) => Self(Small(numerator, denominator)),
            _ => Self(Big(spill(|| Box::new(Ratio::new_raw(numerator, denominator))))),
        }
    }

    #[inline]
    fn reduced_wide(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator).map(NonZeroI64::new)) {
            (Ok(numerator), Ok(Some(denominator))) => Self(Small(numerator, denominator)),
            _ => spill(|| Self::reduced(numerator.into(), denominator.into())),
        }
    }

    /// The numerator and the denominator, without copying a big one.
    #[inline]
    pub(crate) fn parts(&self) -> (Cow<'_, Integer>, Cow<'_, Integer>) {
        match &self.0 {
            Small(n, d) => (Cow::Owned((*n).into()), Cow::Owned(d.get().into())),
            Big(ratio) => (Cow::Borrowed(ratio.numer()), Cow::Borrowed(ratio.denom())),
        }
    }

    #[inline]
    pub(crate) fn numerator(&self) -> Integer {
        self.parts().0.into_owned()
    }

    /// Always positive.
    #[inline]
    pub(crate) fn denominator(&self) -> Integer {
        self.parts().1.into_owned()
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        matches!(self.0, Small(1, WHOLE))
    }

    #[inline]
    pub(crate) fn is_integer(&self) -> bool {
        match &self.0 {
            Small(_, denominator) => *denominator == WHOLE,
            Big(ratio) => ratio.denom().is_one(),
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
            Small(numerator, _) => numerator.cmp(&0),
            Big(ratio) => ratio.numer().sign(),
        }
    }

    #[inline]
    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length in binary of the longer of the numerator and the denominator.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        let (numerator, denominator) = self.parts();
        numerator.bits().max(denominator.bits())
    }

    /// The value, if it is an integer that fits.
    #[inline]
    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(numerator, WHOLE) => Some(numerator),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.is_integer().then(|| self.numerator())
    }

    /// An approximation, for heuristics only.
    pub(crate) fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(numerator, denominator) => *numerator as f64 / denominator.get() as f64,
            Big(ratio) => Ratio::new_raw(ratio.numer().to_big(), ratio.denom().to_big())
                .to_f64()
                .unwrap_or(f64::NAN),
        }
    }

    pub(crate) fn floor(&self) -> Integer {
        let (numerator, denominator) = self.parts();
        numerator.div_floor(&denominator)
    }

    pub(crate) fn ceil(&self) -> Integer {
        let (numerator, denominator) = self.parts();
        numerator.div_ceil(&denominator)
    }

    /// `self - floor(self)`, which lies in `[0, 1)`.
    pub(crate) fn fract(&self) -> Self {
        let (numerator, denominator) = self.parts();
        Self::reduced(numerator.rem_euclid(&denominator), denominator.into_owned())
    }

    /// `1 / self`. That `self` is not zero is the caller's duty.
    #[inline]
    pub(crate) fn recip(&self) -> Self {
        debug_assert!(!self.is_zero());
        let (numerator, denominator) = (self.numerator(), self.denominator());
        if numerator.is_negative() {
            Self::reduced(-denominator, -numerator)
        } else {
            Self::reduced(denominator, numerator)
        }
    }

    #[inline]
    pub(crate) fn mul_integer(&self, factor: &Integer) -> Self {
        match factor.to_i64() {
            Some(factor) => self.product(&factor.into()),
            None => spill(|| self.general_product(factor, &Integer::ONE)),
        }
    }

    #[inline]
    pub(crate) fn div_integer(&self, divisor: &Integer) -> Self {
        self.quotient(&divisor.into())
    }

    /// `self += a * b`.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Self, b: &Self) {
        self.increase(&a.product(b));
    }

    /// `self = -self`.
    #[inline]
    pub(crate) fn negate(&mut self) {
        match &mut self.0 {
            Small(numerator, _) if *numerator != i64::MIN => *numerator = -*numerator,
            _ => spill(|| *self = Self::reduced(-self.numerator(), self.denominator())),
        }
    }

    #[inline]
    pub(super) fn quotient(&self, other: &Self) -> Self {
        self.product(&other.recip())
    }

    #[inline]
    pub(super) fn divide(&mut self, other: &Self) {
        *self = self.quotient(other);
    }

    /// `self + other` or `self - other`.
    #[inline(never)]
    fn fraction_sum(&self, other: &Self, subtract: bool) -> Self {
        let (Small(a, b), Small(c, d)) = (&self.0, &other.0) else {
            return spill(|| self.general_sum(other, subtract));
        };
        let (b, d) = (b.get(), d.get());
        let combine = |left, right| if subtract { left - right } else { left + right };
        let common = if b == d { b } else { denominator_gcd(b, d) };
        if common == 1 {
            let numerator = combine(wide_product(*a, d), wide_product(*c, b));
            return Self::reduced_wide(numerator, wide_product(b, d));
        }
        let b = b / common;
        let numerator = combine(wide_product(*a, d / common), wide_product(*c, b));
        let (numerator, cancelled) = match i64::try_from(numerator) {
            Ok(numerator) => {
                let cancelled = denominator_gcd(numerator, common);
                (i128::from(numerator / cancelled), cancelled)
            }
            Err(_) => {
                let cancelled = denominator_gcd((numerator % i128::from(common)) as i64, common);
                (numerator / i128::from(cancelled), cancelled)
            }
        };
        Self::reduced_wide(numerator, wide_product(b, d / cancelled))
    }

    fn general_sum(&self, other: &Self, subtract: bool) -> Self {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        let common = b.gcd(&d);
        let b = cancel(&b, &common);
        let (left, right) = (&*a * &*cancel(&d, &common), &*c * &*b);
        let numerator = if subtract { left - right } else { left + right };
        let cancelled = numerator.gcd(&common);
        let numerator =
            if cancelled.is_one() { numerator } else { numerator.div_exact(&cancelled) };
        Self::reduced(numerator, &*b * &*cancel(&d, &cancelled))
    }

    #[inline(never)]
    fn fraction_product(&self, other: &Self) -> Self {
        let (Small(a, b), Small(c, d)) = (&self.0, &other.0) else {
            let (numerator, denominator) = other.parts();
            return spill(|| self.general_product(&numerator, &denominator));
        };
        let lowest = |numerator, denominator| match denominator_gcd(numerator, denominator) {
            1 => (numerator, denominator),
            common => (numerator / common, denominator / common),
        };
        let ((a, d), (c, b)) = (lowest(*a, d.get()), lowest(*c, b.get()));
        Self::reduced_wide(wide_product(a, c), wide_product(b, d))
    }

    /// `self * c / d`, with `c / d` in lowest terms.
    fn general_product(&self, c: &Integer, d: &Integer) -> Self {
        let (a, b) = self.parts();
        let (ad, cb) = (a.gcd(d), c.gcd(&b));
        Self::reduced(&*cancel(&a, &ad) * &*cancel(c, &cb), &*cancel(&b, &cb) * &*cancel(d, &ad))
    }

    fn general_cmp(&self, other: &Self) -> Ordering {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        if b == d {
            return a.cmp(&c);
        }
        a.sign().cmp(&c.sign()).then_with(|| (&*a * &*d).cmp(&(&*c * &*b)))
    }
}

macro_rules! ring_operation {
    ($fresh:ident, $in_place:ident, $checked:ident, $fractions:ident($($flag:expr)?)) => {
        impl Rational {
            #[inline]
            pub(super) fn $fresh(&self, other: &Self) -> Self {
                if let (Small(a, WHOLE), Small(b, WHOLE)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Self(Small(result, WHOLE));
                }
                self.$fractions(other, $($flag)?)
            }

            #[inline]
            pub(super) fn $in_place(&mut self, other: &Self) {
                if let (Small(a, WHOLE), Small(b, WHOLE)) = (&mut self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    *a = result;
                    return;
                }
                *self = self.$fractions(other, $($flag)?);
            }
        }
    };
}

ring_operation!(sum, increase, checked_add, fraction_sum(false));
ring_operation!(difference, decrease, checked_sub, fraction_sum(true));
ring_operation!(product, multiply, checked_mul, fraction_product());

/// The gcd fits, because it divides the positive `denominator`.
#[inline]
fn denominator_gcd(number: i64, denominator: i64) -> i64 {
    word_gcd(number.unsigned_abs(), denominator.unsigned_abs()) as i64
}

fn cancel<'a>(number: &'a Integer, factor: &Integer) -> Cow<'a, Integer> {
    if factor.is_one() { Cow::Borrowed(number) } else { Cow::Owned(number.div_exact(factor)) }
}

impl Clone for Rational {
    #[inline]
    fn clone(&self) -> Self {
        match &self.0 {
            Small(numerator, denominator) => Self(Small(*numerator, *denominator)),
            Big(ratio) => Self(Big(spill(|| ratio.clone()))),
        }
    }
}

impl PartialEq for Rational {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Small(a, b), Small(c, d)) => a == c && b == d,
            (Big(_), Big(_)) => spill(|| self.parts() == other.parts()),
            _ => false,
        }
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Small(numerator, denominator) => (numerator, denominator).hash(state),
            Big(ratio) => (ratio.numer(), ratio.denom()).hash(state),
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a, b), Small(c, d)) => wide_product(*a, d.get()).cmp(&wide_product(*c, b.get())),
            _ => spill(|| self.general_cmp(other)),
        }
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Self {
        Self(Small(value, WHOLE))
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(value: Integer) -> Self {
        Self::reduced(value, Integer::ONE)
    }
}

impl From<&Integer> for Rational {
    #[inline]
    fn from(value: &Integer) -> Self {
        Self::from(value.clone())
    }
}

impl From<BigInt> for Rational {
    fn from(value: BigInt) -> Self {
        Self::from(Integer::from(value))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (numerator, denominator) if denominator.is_one() => write!(formatter, "{numerator}"),
            (numerator, denominator) => write!(formatter, "{numerator}/{denominator}"),
        }
    }
}
