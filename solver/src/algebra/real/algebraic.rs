//! Real algebraic numbers.
//!
//! An irrational one is its minimal polynomial and its rank among that polynomial's real roots, so
//! equality and hashing need no arithmetic. Clones share one interval, which comparisons narrow.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::root::Root;
use crate::algebra::univariate::{Dyadic, Location, Univariate};
use crate::limits::{Interrupt, Limits};
use crate::number::{Integer, Rational};

/// A real algebraic number. Cloning an irrational one only counts a reference.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Algebraic(pub(super) Kind);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Rational(Rational),
    Irrational(Arc<Root>),
}

impl Algebraic {
    pub(crate) const ZERO: Self = Self(Kind::Rational(Rational::ZERO));

    /// The distinct real roots in increasing order. The zero polynomial is given none.
    pub(crate) fn roots_of(
        polynomial: Univariate,
        limits: &Limits,
    ) -> Result<Vec<Self>, Interrupt> {
        match polynomial.coefficients() {
            [] | [_] => Ok(Vec::new()),
            [constant, slope] => Ok(vec![Rational::new(-constant, slope.clone()).into()]),
            [_, _, _] => Ok(quadratic_roots(polynomial)),
            _ => {
                let polynomial = polynomial.square_free_part(limits)?;
                let locations = polynomial.isolate(limits)?;
                let is_exact = locations.iter().all(|location| matches!(location, Location::At(_)));
                let factors =
                    if is_exact { Vec::new() } else { polynomial.irreducible_factors(limits)? };
                Ok(identify(locations, factors))
            }
        }
    }

    pub(super) fn from_root(root: Root) -> Self {
        Self(Kind::Irrational(Arc::new(root)))
    }

    pub(super) fn as_root(&self) -> Option<&Arc<Root>> {
        match &self.0 {
            Kind::Rational(_) => None,
            Kind::Irrational(root) => Some(root),
        }
    }

    /// The value, exactly if it is rational.
    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Kind::Rational(rational) => Some(rational),
            Kind::Irrational(_) => None,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_integer)
    }

    /// How this compares with zero.
    pub(crate) fn sign(&self) -> Ordering {
        match &self.0 {
            Kind::Rational(rational) => rational.sign(),
            Kind::Irrational(root) => root.sign(),
        }
    }

    pub(crate) fn floor(&self) -> Integer {
        match &self.0 {
            Kind::Rational(rational) => rational.floor(),
            Kind::Irrational(root) => root.floor(),
        }
    }

    pub(crate) fn ceil(&self) -> Integer {
        if self.is_integer() { self.floor() } else { self.floor() + Integer::ONE }
    }

    /// The minimal polynomial: irreducible and primitive, with a positive leading coefficient.
    pub(crate) fn polynomial(&self) -> Univariate {
        match &self.0 {
            Kind::Rational(rational) => Univariate::with_root(rational),
            Kind::Irrational(root) => Univariate::clone(&root.polynomial),
        }
    }

    /// The degree of the minimal polynomial.
    pub(crate) fn degree(&self) -> usize {
        self.as_root().map_or(1, |root| root.polynomial.degree())
    }

    /// Which real root of the minimal polynomial this is, counting from 1 as `root-obj` does.
    pub(crate) fn root_index(&self) -> usize {
        self.as_root().map_or(1, |root| root.below + 1)
    }

    /// Ends that lie strictly around an irrational number and around no other root of its
    /// polynomial. For a rational number, both are that number.
    pub(crate) fn interval(&self) -> (Rational, Rational) {
        match &self.0 {
            Kind::Rational(rational) => (rational.clone(), rational.clone()),
            Kind::Irrational(root) => root.interval().ends().into(),
        }
    }

    pub(crate) fn compare_rational(&self, other: &Rational) -> Ordering {
        match &self.0 {
            Kind::Rational(rational) => rational.cmp(other),
            Kind::Irrational(root) => root.compare_rational(other),
        }
    }

    /// The simplest rational strictly between two numbers: the integer nearest zero, or else the
    /// fraction with the least denominator. A missing end is infinite. `None` unless `low < high`.
    pub(crate) fn rational_between(low: Option<&Self>, high: Option<&Self>) -> Option<Rational> {
        let integer = match (low, high) {
            (None, None) => Integer::ZERO,
            (Some(low), None) => (low.floor() + Integer::ONE).max(Integer::ZERO),
            (None, Some(high)) => (high.ceil() - Integer::ONE).min(Integer::ZERO),
            (Some(low), Some(high)) => return (low < high).then(|| simplest_between(low, high)),
        };
        Some(integer.into())
    }
}

/// The simplest rational of a wider interval is the answer as soon as it lies in the true one.
fn simplest_between(low: &Algebraic, high: &Algebraic) -> Rational {
    loop {
        let candidate =
            Rational::simplest_between(&low.interval().0, true, &high.interval().1, true);
        match (low.as_root(), high.as_root()) {
            (Some(root), _) if root.compare_rational(&candidate).is_gt() => root.narrow(),
            (_, Some(root)) if root.compare_rational(&candidate).is_lt() => root.narrow(),
            _ => return candidate,
        }
    }
}

/// Solves by formula, which gives narrow intervals at once.
fn quadratic_roots(polynomial: Univariate) -> Vec<Algebraic> {
    let polynomial = Arc::new(polynomial.primitive());
    let [c, b, a] = polynomial.coefficients() else { return Vec::new() };
    let (discriminant, twice_a) = (b * b - (a * c).shl(2), a.shl(1));
    if discriminant.is_negative() {
        return Vec::new();
    } else if let Some(root) = discriminant.sqrt_exact() {
        let mut roots: Vec<_> =
            [-b - &root, root - b].map(|n| Rational::new(n, twice_a.clone()).into()).into();
        roots.dedup();
        return roots;
    }
    // The roots are more than 1/a apart.
    let places = a.bits() as u32 + 16;
    let (middle, offset) = (-b.shl(places), discriminant.shl(2 * places).sqrt_floor());
    let floors = [&middle - &offset - Integer::ONE, middle + offset];
    let root = |(below, floor): (usize, &Integer)| {
        let interval = Dyadic { index: floor.div_floor(&twice_a), scale: places.into() };
        Algebraic::from_root(Root::new(polynomial.clone(), below, 1 - below, interval))
    };
    floors.iter().enumerate().map(root).collect()
}

/// Gives each root of a square-free polynomial to the irreducible factor that changes sign there.
pub(super) fn identify(locations: Vec<Location>, factors: Vec<Univariate>) -> Vec<Algebraic> {
    let factors: Vec<_> = factors.into_iter().map(Arc::new).collect();
    let owner = |location: &Location| {
        let (Location::Within(interval), [_, others @ ..]) = (location, &factors[..]) else {
            return None;
        };
        let changes_sign = |factor: &Arc<Univariate>| {
            let [low, high] = interval.ends().map(|end| factor.sign_at(&end));
            low.is_ne() && low == high.reverse()
        };
        Some(others.iter().position(changes_sign).map_or(0, |place| place + 1))
    };
    let owners: Vec<Option<usize>> = locations.iter().map(owner).collect();
    let number = |(place, location)| match location {
        Location::At(rational) => Algebraic::from(rational),
        Location::Within(interval) => {
            let owner: Option<usize> = owners[place];
            let factor = &factors[owner.unwrap_or(0)];
            if let [constant, slope] = factor.coefficients() {
                return Rational::new(-constant, slope.clone()).into();
            }
            let count =
                |among: &[Option<usize>]| among.iter().filter(|&&other| other == owner).count();
            let (below, above) = (count(&owners[..place]), count(&owners[place + 1..]));
            Algebraic::from_root(Root::new(factor.clone(), below, above, interval))
        }
    };
    locations.into_iter().enumerate().map(number).collect()
}

impl Ord for Algebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (_, Kind::Rational(rational)) => self.compare_rational(rational),
            (Kind::Rational(rational), _) => other.compare_rational(rational).reverse(),
            (Kind::Irrational(a), Kind::Irrational(b)) => a.compare(b),
        }
    }
}

impl PartialOrd for Algebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Algebraic {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Rational> for Algebraic {
    fn from(value: Rational) -> Self {
        Self(Kind::Rational(value))
    }
}

impl From<Integer> for Algebraic {
    fn from(value: Integer) -> Self {
        Rational::from(value).into()
    }
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Rational(rational) => rational.fmt(formatter),
            Kind::Irrational(root) => {
                write!(
                    formatter,
                    "root {} of {:?}",
                    self.root_index(),
                    root.polynomial.coefficients()
                )
            }
        }
    }
}
