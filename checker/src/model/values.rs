//! Hash-consed values. Two values of one sort are equal exactly if they have the same number.
//!
//! That holds for arrays too. The indices of a sort are ranked in order of first use, and an array
//! is a binary tree over the bits of the rank, in which a constant subtree is a leaf. A sort with
//! `2^k` values has trees of depth `k`, so an array that is written everywhere has no trace of its
//! default. A larger sort has trees with at least one rank to spare, which stands for all indices
//! that are never used. A `store` copies one path.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Real};
use crate::flaw::{Flaw, Result, ensure};
use crate::number::Rational;
use crate::sort::{Sort, Sorts};
use crate::tables::Interner;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Value(u32);

impl Value {
    pub(super) const FALSE: Self = Self(0);
    pub(super) const TRUE: Self = Self(1);
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self(truth.into())
    }
}

/// An index of an array, with its sort.
type Index = (Sort, Value);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Content {
    Bool(bool),
    /// An Int, a Real, a bit-vector as an unsigned number, or an element of a declared sort.
    Number(Rational),
    Irrational(Rc<Real>),
    /// An array, or a part of one, that has this element everywhere.
    Everywhere(Value),
    /// The parts where the next bit of the rank is 0 and 1.
    Halves([Value; 2]),
}

pub(super) struct Values<'a> {
    sorts: &'a Sorts,
    contents: Interner<Content>,
    pub(super) field: Field,
    /// One spelling of each irrational value so far, in the order of the real line.
    irrationals: Vec<Rc<Real>>,
    ranks: FxHashMap<Sort, FxHashMap<Value, usize>>,
    /// No sort has more indices in use than this.
    max_indices: usize,
}

impl<'a> Values<'a> {
    pub(super) fn new(sorts: &'a Sorts, max_indices: usize) -> Self {
        let (contents, field, irrationals, ranks) = Default::default();
        let mut values = Self { sorts, contents, field, irrationals, ranks, max_indices };
        _ = [false, true].map(|truth| values.make(Content::Bool(truth)));
        values
    }

    fn make(&mut self, content: Content) -> Result<Value> {
        self.contents.intern(&content).map(Value)
    }

    pub(super) fn number(&mut self, number: Rational) -> Result<Value> {
        self.make(Content::Number(number))
    }

    pub(super) fn as_number(&self, value: Value) -> Result<&Rational> {
        match &self.contents[value.0] {
            Content::Number(number) => Ok(number),
            _ => Err(Flaw::unsupported()),
        }
    }

    /// A rational is never kept as an irrational, however it was written or computed.
    pub(super) fn real(&mut self, real: Real) -> Result<Value> {
        if let Some(rational) = self.field.as_rational(&real) {
            return self.number(rational);
        }
        let place = self.irrationals.binary_search_by(|other| self.field.compare(other, &real));
        let place = place.unwrap_or_else(|place| {
            self.irrationals.insert(place, real.into());
            place
        });
        self.make(Content::Irrational(self.irrationals[place].clone()))
    }

    pub(super) fn as_real(&self, value: Value) -> Result<Real> {
        match &self.contents[value.0] {
            Content::Irrational(real) => Ok(Real::clone(real)),
            _ => Ok(self.as_number(value)?.into()),
        }
    }

    pub(super) fn constant_array(&mut self, element: Value) -> Result<Value> {
        self.make(Content::Everywhere(element))
    }

    pub(super) fn select(&mut self, array: Value, index: Index) -> Result<Value> {
        let (mut part, mut rank) = (array, self.rank(index)?);
        loop {
            match self.contents[part.0] {
                Content::Everywhere(element) => return Ok(element),
                Content::Halves(halves) => (part, rank) = (halves[rank % 2], rank / 2),
                _ => return Err(Flaw::unsupported()),
            }
        }
    }

    pub(super) fn store(&mut self, array: Value, index: Index, element: Value) -> Result<Value> {
        let spacious = usize::BITS - self.max_indices.leading_zeros();
        let depth = self.sorts.log_size(index.0).map_or(spacious, |exact| exact.min(spacious));
        let (rank, leaf) = (self.rank(index)?, self.constant_array(element)?);
        self.replace(array, depth, rank, leaf)
    }

    fn replace(&mut self, part: Value, depth: u32, rank: usize, leaf: Value) -> Result<Value> {
        if depth == 0 || part == leaf {
            return Ok(leaf);
        }
        let mut halves = match self.contents[part.0] {
            Content::Halves(halves) => halves,
            _ => [part; 2],
        };
        halves[rank % 2] = self.replace(halves[rank % 2], depth - 1, rank / 2, leaf)?;
        if halves == [leaf; 2] { Ok(leaf) } else { self.make(Content::Halves(halves)) }
    }

    fn rank(&mut self, (sort, index): Index) -> Result<usize> {
        let ranks = self.ranks.entry(sort).or_default();
        let next = ranks.len();
        let rank = *ranks.entry(index).or_insert(next);
        ensure(rank < self.max_indices, "an array has too many indices")?;
        Ok(rank)
    }
}
