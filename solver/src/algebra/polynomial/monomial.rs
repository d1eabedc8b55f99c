//! Variables and products of their powers.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// The name of an unknown. Its number fixes how terms are stored, and means nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Variable(pub(crate) u32);

impl Variable {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Power {
    pub(crate) variable: Variable,
    pub(crate) exponent: u32,
}

/// Positive powers of distinct variables, the greatest variable first. The derived order is
/// then the lexicographic one, which multiplication preserves.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Monomial(SmallVec<[Power; 3]>);

impl Monomial {
    pub(crate) fn power(variable: Variable, exponent: u32) -> Self {
        Self::from_sorted([Power { variable, exponent }])
    }

    /// From powers with decreasing variables; exponents may be zero.
    pub(super) fn from_sorted(powers: impl IntoIterator<Item = Power>) -> Self {
        Self(powers.into_iter().filter(|power| power.exponent > 0).collect())
    }

    pub(crate) fn powers(&self) -> &[Power] {
        &self.0
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn degree(&self, variable: Variable) -> u32 {
        self.position(variable).map_or(0, |place| self.0[place].exponent)
    }

    pub(crate) fn total_degree(&self) -> u64 {
        self.0.iter().map(|power| u64::from(power.exponent)).sum()
    }

    /// Every exponent is even.
    pub(crate) fn square_root(&self) -> Self {
        Self::from_sorted(self.0.iter().map(|&it| Power { exponent: it.exponent / 2, ..it }))
    }

    /// Where the variable is among the powers, or where it would go.
    pub(in crate::algebra) fn position(&self, variable: Variable) -> Result<usize, usize> {
        self.0.binary_search_by(|power| variable.cmp(&power.variable))
    }

    /// The powers of the variables that pass the test.
    pub(in crate::algebra) fn filter(&self, keep: impl Fn(Variable) -> bool) -> Self {
        Self::from_sorted(self.0.iter().copied().filter(|power| keep(power.variable)))
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        self.merge(other, u32::saturating_add)
    }

    pub(super) fn gcd(&self, other: &Self) -> Self {
        self.merge(other, u32::min)
    }

    /// `self = lcm(self, other)`.
    pub(super) fn cover(&mut self, other: &Self) {
        for power in &other.0 {
            match self.position(power.variable) {
                Ok(place) => self.0[place].exponent = self.0[place].exponent.max(power.exponent),
                Err(place) => self.0.insert(place, *power),
            }
        }
    }

    pub(super) fn divides(&self, other: &Self) -> bool {
        self.0.iter().all(|power| power.exponent <= other.degree(power.variable))
    }

    pub(super) fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.merge(divisor, u32::saturating_sub))
    }

    fn merge(&self, other: &Self, combine: impl Fn(u32, u32) -> u32) -> Self {
        let (mut left, mut right) = (self.0.iter().peekable(), other.0.iter().peekable());
        Self::from_sorted(std::iter::from_fn(|| {
            let [a, b] = [left.peek(), right.peek()].map(|next| next.map(|power| power.variable));
            let exponent = match a.cmp(&b) {
                Ordering::Greater => combine(left.next()?.exponent, 0),
                Ordering::Less => combine(0, right.next()?.exponent),
                Ordering::Equal => combine(left.next()?.exponent, right.next()?.exponent),
            };
            Some(Power { variable: a.max(b)?, exponent })
        }))
    }
}

impl Clone for Monomial {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}
