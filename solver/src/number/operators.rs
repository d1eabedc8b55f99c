//! The operator traits, for every mix of owned and borrowed operands.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Integer, Rational};

/// Derives `a ∘ b` and `a ∘= b` from one method on references and one that works in place.
macro_rules! operator {
    ($number:ty, $Op:ident::$op:ident = $fresh:ident, $Assign:ident::$assign:ident = $in_place:ident) => {
        impl $Op<&$number> for &$number {
            type Output = $number;
            #[inline]
            fn $op(self, other: &$number) -> $number {
                self.$fresh(other)
            }
        }
        impl $Op<$number> for &$number {
            type Output = $number;
            #[inline]
            fn $op(self, other: $number) -> $number {
                self.$fresh(&other)
            }
        }
        impl $Op<&$number> for $number {
            type Output = $number;
            #[inline]
            fn $op(mut self, other: &$number) -> $number {
                self.$in_place(other);
                self
            }
        }
        impl $Op<$number> for $number {
            type Output = $number;
            #[inline]
            fn $op(mut self, other: $number) -> $number {
                self.$in_place(&other);
                self
            }
        }
        impl $Assign<&$number> for $number {
            #[inline]
            fn $assign(&mut self, other: &$number) {
                self.$in_place(other);
            }
        }
        impl $Assign<$number> for $number {
            #[inline]
            fn $assign(&mut self, other: $number) {
                self.$in_place(&other);
            }
        }
    };
}

macro_rules! ring {
    ($number:ty) => {
        operator!($number, Add::add = sum, AddAssign::add_assign = increase);
        operator!($number, Sub::sub = difference, SubAssign::sub_assign = decrease);
        operator!($number, Mul::mul = product, MulAssign::mul_assign = multiply);

        impl Neg for $number {
            type Output = $number;
            #[inline]
            fn neg(mut self) -> $number {
                self.negate();
                self
            }
        }
        impl Neg for &$number {
            type Output = $number;
            #[inline]
            fn neg(self) -> $number {
                -self.clone()
            }
        }
        impl Default for $number {
            #[inline]
            fn default() -> Self {
                Self::ZERO
            }
        }
        impl PartialOrd for $number {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }
        impl std::fmt::Debug for $number {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, formatter)
            }
        }
        impl From<i32> for $number {
            #[inline]
            fn from(value: i32) -> Self {
                Self::from(i64::from(value))
            }
        }
        impl From<u32> for $number {
            #[inline]
            fn from(value: u32) -> Self {
                Self::from(i64::from(value))
            }
        }
        impl From<u64> for $number {
            #[inline]
            fn from(value: u64) -> Self {
                Self::from(Integer::from(i128::from(value)))
            }
        }
        impl From<usize> for $number {
            #[inline]
            fn from(value: usize) -> Self {
                Self::from(value as u64)
            }
        }
    };
}

ring!(Integer);
ring!(Rational);
operator!(Rational, Div::div = quotient, DivAssign::div_assign = divide);
