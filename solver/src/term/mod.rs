//! Hash-consed terms and sorts. `docs/terms.md` lists the operators.

mod binder;
mod build;
mod cardinality;
mod datatype;
mod float;
mod frontier;
mod map;
mod operator;
mod sharing;
mod sort;
mod store;
mod substitution;
mod transfer;
mod walk;

use std::ops::Not;

use warrant_proof_format::TermRef;

pub(crate) use binder::{Annotation, Variables};
pub(crate) use cardinality::Cardinalities;
pub(crate) use datatype::{Constructor, Datatype};
pub(crate) use frontier::Frontier;
pub(crate) use map::TermMap;
pub(crate) use operator::{Family, Op};
pub(crate) use sharing::Sharing;
pub(crate) use sort::{Sort, SortKind, Sorts};
pub(crate) use store::{Declaration, Terms};
pub(crate) use substitution::{Shifts, Substitution};
pub(crate) use transfer::{Arrivals, Common, Exports, Shipment};
pub(crate) use walk::Walk;
pub(crate) use warrant_proof_format::{
    DatatypeSymbol, Field, FloatOperator, Relation, SortSymbol, Symbol,
};

/// A node of the store and a sign. Only a Boolean term can be negated, so a literal is a term.
/// A term is younger, and compares greater, than its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(u32);

/// Room for the arguments of most terms without an allocation.
pub(crate) type TermList = smallvec::SmallVec<[Term; 4]>;

impl Term {
    pub(crate) const TRUE: Self = Self(0);
    pub(crate) const FALSE: Self = Self(1);

    pub(crate) fn of_bool(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }

    pub(crate) fn as_bool(self) -> Option<bool> {
        (self.unsigned() == Self::TRUE).then_some(self == Self::TRUE)
    }

    pub(crate) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn unsigned(self) -> Self {
        Self(self.0 & !1)
    }

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }

    /// Rises with each new term.
    pub(crate) fn serial(self) -> u32 {
        self.0 >> 1
    }

    fn node(self) -> usize {
        self.serial() as usize
    }
}

/// Until a step is written, its hints carry the solver's own terms in the certificate's type.
impl From<Term> for TermRef {
    fn from(term: Term) -> Self {
        Self(term.0)
    }
}

impl From<TermRef> for Term {
    fn from(term: TermRef) -> Self {
        Self(term.0)
    }
}

impl Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A constant's place in the store's table of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NumberId(u32);
