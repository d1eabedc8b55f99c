//! Hash-consed sorts.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::{Cardinalities, Datatype, DatatypeSymbol, SortSymbol};
use crate::number::FloatFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sort(u32);

impl Sort {
    pub(crate) const BOOL: Self = Self(0);
    pub(crate) const INT: Self = Self(1);
    pub(crate) const REAL: Self = Self(2);

    /// Rises with each new sort.
    pub(super) fn serial(self) -> u32 {
        self.0
    }

    pub(crate) fn is_numeric(self) -> bool {
        self == Self::INT || self == Self::REAL
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SortKind {
    Bool,
    Int,
    Real,
    BitVector(u32),
    Float(FloatFormat),
    Array { index: Sort, element: Sort },
    Declared(SortSymbol, Vec<Sort>),
    Datatype(DatatypeSymbol, Vec<Sort>),
}

#[derive(Clone)]
pub(crate) struct Sorts {
    kinds: Vec<SortKind>,
    known: FxHashMap<SortKind, Sort>,
    datatypes: FxHashMap<Sort, Datatype>,
    pub(super) cardinalities: RefCell<Cardinalities>,
}

impl Default for Sorts {
    fn default() -> Self {
        let mut sorts = Self {
            kinds: Vec::new(),
            known: FxHashMap::default(),
            datatypes: FxHashMap::default(),
            cardinalities: RefCell::default(),
        };
        for kind in [SortKind::Bool, SortKind::Int, SortKind::Real] {
            sorts.make(kind);
        }
        sorts
    }
}

impl Sorts {
    pub(crate) fn make(&mut self, kind: SortKind) -> Sort {
        *self.known.entry(kind).or_insert_with_key(|kind| {
            self.kinds.push(kind.clone());
            Sort(self.kinds.len() as u32 - 1)
        })
    }

    pub(super) fn count(&self) -> u32 {
        self.kinds.len() as u32
    }

    pub(super) fn kinds_from(&self, serial: u32) -> &[SortKind] {
        &self.kinds[serial as usize..]
    }

    /// There is none until a script has used it.
    pub(crate) fn rounding_mode(&self) -> Option<Sort> {
        self.known.get(&SortKind::Datatype(DatatypeSymbol::ROUNDING_MODE, Vec::new())).copied()
    }

    pub(crate) fn kind(&self, sort: Sort) -> &SortKind {
        &self.kinds[sort.0 as usize]
    }

    /// The sorts that a sort is applied to, as it is written.
    pub(crate) fn parts(&self, sort: Sort) -> impl Iterator<Item = Sort> {
        let arguments = match self.kind(sort) {
            SortKind::Declared(_, arguments) | SortKind::Datatype(_, arguments) => &arguments[..],
            _ => &[],
        };
        let pair = self.array_parts(sort).into_iter().flat_map(<[Sort; 2]>::from);
        pair.chain(arguments.iter().copied())
    }

    /// The sort, and all that occur in it when it is written out.
    pub(crate) fn subsorts(&self, root: Sort) -> impl Iterator<Item = Sort> {
        let mut waiting = vec![root];
        std::iter::from_fn(move || waiting.pop().inspect(|&sort| waiting.extend(self.parts(sort))))
    }

    /// Whoever makes the sort of a datatype gives it its constructors, before any term has it.
    pub(crate) fn define_datatype(&mut self, sort: Sort, datatype: Datatype) {
        self.datatypes.insert(sort, datatype);
    }

    #[inline]
    pub(crate) fn datatype(&self, sort: Sort) -> Option<&Datatype> {
        self.datatypes.get(&sort)
    }

    /// Whether arithmetic, bit-vectors or floats choose the values of this sort.
    #[inline]
    pub(crate) fn is_number(&self, sort: Sort) -> bool {
        sort.is_numeric() || matches!(self.kind(sort), SortKind::BitVector(_) | SortKind::Float(_))
    }

    pub(crate) fn width(&self, sort: Sort) -> Option<u32> {
        match *self.kind(sort) {
            SortKind::BitVector(width) => Some(width),
            _ => None,
        }
    }

    /// The index and element sorts of an array sort.
    pub(crate) fn array_parts(&self, sort: Sort) -> Option<(Sort, Sort)> {
        match *self.kind(sort) {
            SortKind::Array { index, element } => Some((index, element)),
            _ => None,
        }
    }
}
