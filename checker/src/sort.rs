//! Hash-consed sorts. Their nesting is limited, so code may recurse over a sort.

use rustc_hash::FxHashMap;
use warrant_proof_format::SortSymbol;

use crate::flaw::{Result, ensure};
use crate::tables::{Interner, narrow, widen};

pub(crate) const MAX_NESTING: u32 = 100;
pub(crate) const TOO_DEEP: &str = "a sort is nested more than 100 deep";
const TOO_WIDE: u32 = (1 << 20) + 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sort(u32);

impl Sort {
    pub(crate) const BOOL: Self = Self(0);
    pub(crate) const INT: Self = Self(1);
    pub(crate) const REAL: Self = Self(2);

    pub(crate) fn is_numeric(self) -> bool {
        self == Self::INT || self == Self::REAL
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Bool,
    Int,
    Real,
    BitVector(u32),
    /// The index sort, then the element sort.
    Array(Sort, Sort),
    Declared(SortSymbol, Vec<Sort>),
    /// Occurs only in the body of a `define-sort`.
    Parameter(usize),
}

type Images = FxHashMap<Sort, Sort>;

pub(crate) struct Sorts {
    /// Each with its nesting.
    shapes: Interner<(Shape, u32)>,
    /// The arity of each `declare-sort` so far.
    arities: Vec<usize>,
}

impl Default for Sorts {
    fn default() -> Self {
        let mut sorts = Self { shapes: Interner::default(), arities: Vec::new() };
        _ = [Shape::Bool, Shape::Int, Shape::Real].map(|shape| sorts.make(shape));
        sorts
    }
}

impl Sorts {
    pub(crate) fn declare(&mut self, arity: usize) -> Result<SortSymbol> {
        self.arities.push(arity);
        narrow(self.arities.len() - 1).map(SortSymbol)
    }

    pub(crate) fn make(&mut self, shape: Shape) -> Result<Sort> {
        let parts: &[Sort] = match shape {
            Shape::BitVector(0 | TOO_WIDE..) => {
                return Err("a width is not between 1 and 2^20".into());
            }
            Shape::Array(index, element) => &[index, element],
            Shape::Declared(symbol, ref arguments) => {
                let arity = self.arities.get(widen(symbol.0)).ok_or("the sort is not declared")?;
                ensure(*arity == arguments.len(), "a sort has the wrong number of arguments")?;
                arguments
            }
            _ => &[],
        };
        let nesting = parts.iter().map(|part| self.shapes[part.0].1 + 1).max().unwrap_or(0);
        ensure(nesting <= MAX_NESTING, TOO_DEEP)?;
        let number = self.shapes.intern(&(shape, nesting))?;
        ensure(number < 1 << 20, "there are over 2^20 sorts").map(|()| Sort(number))
    }

    pub(crate) fn shape(&self, sort: Sort) -> &Shape {
        &self.shapes[sort.0].0
    }

    /// The `k` such that the sort has `2^k` values, unless it is infinite or `k` is vast.
    pub(crate) fn log_size(&self, sort: Sort) -> Option<u32> {
        match *self.shape(sort) {
            Shape::Bool => Some(1),
            Shape::BitVector(width) => Some(width),
            Shape::Array(index, element) => {
                2u32.checked_pow(self.log_size(index)?)?.checked_mul(self.log_size(element)?)
            }
            _ => None,
        }
    }

    pub(crate) fn width(&self, sort: Sort) -> Result<u32> {
        match *self.shape(sort) {
            Shape::BitVector(width) => Ok(width),
            _ => Err("ill-sorted: a bit-vector is wanted".into()),
        }
    }

    /// The index sort and the element sort.
    pub(crate) fn array_parts(&self, sort: Sort) -> Result<(Sort, Sort)> {
        match *self.shape(sort) {
            Shape::Array(index, element) => Ok((index, element)),
            _ => Err("ill-sorted: an array is wanted".into()),
        }
    }

    /// Replaces the parameters in `body` by their images, to which those of its parts are added, so
    /// that a shared part is visited once.
    pub(crate) fn substitute(&mut self, body: Sort, images: &mut Images) -> Result<Sort> {
        if let Some(&sort) = images.get(&body) {
            return Ok(sort);
        }
        let shape = self.shape(body).clone();
        let mut part = |part| self.substitute(part, images);
        let shape = match shape {
            Shape::Array(index, element) => Shape::Array(part(index)?, part(element)?),
            Shape::Declared(symbol, parts) => {
                Shape::Declared(symbol, parts.into_iter().map(part).collect::<Result<_>>()?)
            }
            _ => return Ok(body),
        };
        self.make(shape).inspect(|&sort| _ = images.insert(body, sort))
    }
}
