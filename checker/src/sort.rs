//! Hash-consed sorts. Their nesting is limited, so code may recurse over a sort.

use rustc_hash::FxHashMap;
use warrant_proof_format::SortSymbol;

use crate::flaw::{Flaw, ensure};
use crate::tables::{Interner, narrow, widen};

pub(crate) const MAX_NESTING: u32 = 100;
pub(crate) const TOO_DEEP: &str = "a sort is nested more than 100 deep";
const MAX_WIDTH: u32 = 1 << 20;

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

#[derive(Clone, Copy)]
struct Measures {
    nesting: u32,
    /// The sort has two to this power values. `None` is more than any table could list.
    log_size: Option<u32>,
}

pub(crate) struct Sorts {
    shapes: Interner<Shape>,
    measures: Vec<Measures>,
    /// The arity of each `declare-sort` so far.
    arities: Vec<usize>,
}

impl Sorts {
    pub(crate) fn new() -> Self {
        Self {
            shapes: Interner::new([Shape::Bool, Shape::Int, Shape::Real]),
            measures: [Some(1), None, None]
                .map(|log_size| Measures { nesting: 0, log_size })
                .into(),
            arities: Vec::new(),
        }
    }

    pub(crate) fn declare(&mut self, arity: usize) -> Result<SortSymbol, Flaw> {
        self.arities.push(arity);
        narrow(self.arities.len() - 1).map(SortSymbol)
    }

    pub(crate) fn make(&mut self, shape: Shape) -> Result<Sort, Flaw> {
        let measures = self.measure(&shape)?;
        ensure(measures.nesting <= MAX_NESTING, TOO_DEEP)?;
        let sort = Sort(self.shapes.intern(&shape)?);
        ensure(sort.0 < 1 << 20, "there are over 2^20 sorts")?;
        if widen(sort.0) == self.measures.len() {
            self.measures.push(measures);
        }
        Ok(sort)
    }

    fn measure(&self, shape: &Shape) -> Result<Measures, Flaw> {
        let above = |parts: &[Sort]| {
            parts.iter().map(|part| self.measures[widen(part.0)].nesting + 1).max().unwrap_or(0)
        };
        let (nesting, log_size) = match *shape {
            Shape::Bool => (0, Some(1)),
            Shape::Int | Shape::Real | Shape::Parameter(_) => (0, None),
            Shape::BitVector(width) => {
                ensure((1..=MAX_WIDTH).contains(&width), "a width is not between 1 and 2^20")?;
                (0, Some(width))
            }
            Shape::Array(index, element) => {
                let sizes = self.log_size(index).zip(self.log_size(element));
                let log_size = sizes.and_then(|(i, e)| 2u32.checked_pow(i)?.checked_mul(e));
                (above(&[index, element]), log_size)
            }
            Shape::Declared(symbol, ref arguments) => {
                let arity = self.arities.get(widen(symbol.0)).ok_or("the sort is not declared")?;
                ensure(*arity == arguments.len(), "a sort has the wrong number of arguments")?;
                (above(arguments), None)
            }
        };
        Ok(Measures { nesting, log_size })
    }

    pub(crate) fn shape(&self, sort: Sort) -> &Shape {
        &self.shapes[sort.0]
    }

    /// The `k` such that the sort has `2^k` values, unless it is infinite or `k` is vast.
    pub(crate) fn log_size(&self, sort: Sort) -> Option<u32> {
        self.measures[widen(sort.0)].log_size
    }

    pub(crate) fn width(&self, sort: Sort) -> Result<u32, Flaw> {
        match *self.shape(sort) {
            Shape::BitVector(width) => Ok(width),
            _ => Err("ill-sorted: a bit-vector is wanted".into()),
        }
    }

    /// The index sort and the element sort.
    pub(crate) fn array_parts(&self, sort: Sort) -> Result<(Sort, Sort), Flaw> {
        match *self.shape(sort) {
            Shape::Array(index, element) => Ok((index, element)),
            _ => Err("ill-sorted: an array is wanted".into()),
        }
    }

    /// Replaces the parameters in `body`. `done` keeps a shared part from being visited twice.
    pub(crate) fn substitute(
        &mut self,
        body: Sort,
        arguments: &[Sort],
        done: &mut FxHashMap<Sort, Sort>,
    ) -> Result<Sort, Flaw> {
        if let Some(&sort) = done.get(&body) {
            return Ok(sort);
        }
        let shape = self.shape(body).clone();
        let mut part = |part| self.substitute(part, arguments, done);
        let shape = match shape {
            Shape::Parameter(position) => return Ok(arguments[position]),
            Shape::Array(index, element) => Shape::Array(part(index)?, part(element)?),
            Shape::Declared(symbol, parts) => {
                Shape::Declared(symbol, parts.into_iter().map(part).collect::<Result<_, _>>()?)
            }
            _ => return Ok(body),
        };
        let sort = self.make(shape)?;
        done.insert(body, sort);
        Ok(sort)
    }
}
