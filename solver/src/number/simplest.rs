//! The simplest rational in an interval. Small values keep all later arithmetic cheap.

use std::mem::swap;

use super::{Integer, Rational};

impl Rational {
    /// The integer of the interval that is nearest zero, or if it has none, its fraction with the
    /// smallest denominator. An open end is left out. The interval must not be empty.
    pub(crate) fn simplest_between(
        low: &Self,
        low_open: bool,
        high: &Self,
        high_open: bool,
    ) -> Self {
        debug_assert!(low < high || low == high && !low_open && !high_open);
        if low >= high {
            low.clone()
        } else if low.is_positive() || low.is_zero() && low_open {
            simplest_positive(End::new(low, low_open), End::new(high, high_open))
        } else if high.is_negative() || high.is_zero() && high_open {
            -simplest_positive(End::new(&-high, high_open), End::new(&-low, low_open))
        } else {
            Self::ZERO
        }
    }
}

/// An end of an interval; infinite if the denominator is zero.
struct End {
    numerator: Integer,
    denominator: Integer,
    open: bool,
}

impl End {
    fn new(value: &Rational, open: bool) -> Self {
        Self { numerator: value.numerator(), denominator: value.denominator(), open }
    }

    /// `self = 1 / (self - whole)`.
    fn invert_beyond(&mut self, whole: &Integer) {
        self.numerator -= whole * &self.denominator;
        swap(&mut self.numerator, &mut self.denominator);
    }
}

/// Follows the continued fraction that both ends share until an integer fits between them.
fn simplest_positive(mut low: End, mut high: End) -> Rational {
    let (mut convergent, mut previous) =
        ([Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]);
    loop {
        let floor = low.numerator.div_floor(&low.denominator);
        let at_low = !low.open && low.denominator.is_one();
        let least = if at_low { floor.clone() } else { &floor + Integer::ONE };
        let against_high = (&least * &high.denominator).cmp(&high.numerator);
        let fits = against_high.is_lt() || against_high.is_eq() && !high.open;
        for (older, newer) in previous.iter_mut().zip(&convergent) {
            older.add_product(if fits { &least } else { &floor }, newer);
        }
        if fits {
            let [numerator, denominator] = previous;
            return Rational::reduced(numerator, denominator);
        }
        swap(&mut convergent, &mut previous);
        low.invert_beyond(&floor);
        high.invert_beyond(&floor);
        swap(&mut low, &mut high);
    }
}
