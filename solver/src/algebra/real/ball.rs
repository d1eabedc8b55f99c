//! Interval arithmetic in binary fixed point. An interval is kept as its centre and radius, so a
//! product costs one long multiplication, and rounding keeps every number short.

use std::cmp::Ordering;

use crate::number::Integer;

/// The reals within `radius / 2^precision` of `centre / 2^precision`. The caller keeps the precision.
#[derive(Clone, Default)]
pub(super) struct Ball {
    pub(super) centre: Integer,
    pub(super) radius: Integer,
}

impl Ball {
    pub(super) fn exact(centre: Integer) -> Self {
        Self { centre, radius: Integer::ZERO }
    }

    pub(super) fn mul(&self, other: &Self, precision: u32) -> Self {
        let spread =
            Integer::cross(&self.magnitude(), &other.radius, &other.centre.abs(), &self.radius);
        Self {
            centre: (&self.centre * &other.centre).shr(precision),
            // One unit for each of the two roundings.
            radius: spread.shr(precision) + Integer::from(2),
        }
    }

    /// `self += factor * other`.
    pub(super) fn add_multiple(&mut self, factor: &Integer, other: &Self) {
        self.centre.add_product(factor, &other.centre);
        self.radius.add_product(&factor.abs(), &other.radius);
    }

    /// The greatest magnitude of a member, in units of the last place.
    pub(super) fn magnitude(&self) -> Integer {
        self.centre.abs() + &self.radius
    }

    /// The sign of every member, if zero is not one.
    pub(super) fn sign(&self) -> Option<Ordering> {
        (self.centre.abs() > self.radius).then(|| self.centre.sign())
    }
}
