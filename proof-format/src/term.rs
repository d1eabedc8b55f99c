//! Numbers, sorts and terms, as a certificate spells them.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// The n-th `declare-fun` or `declare-const` of the script, from 0. Popped ones keep their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Symbol(pub u32);

/// The n-th `declare-sort` of the script, from 0. Popped ones keep their number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SortSymbol(pub u32);

/// The n-th sort record, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct SortRef(pub u32);

/// `2n` is the n-th term record, from 0, and `2n + 1` is its negation. A literal is a Boolean one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TermRef(pub u32);

/// An integer of any size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BigInteger {
    pub negative: bool,
    /// Least significant byte first.
    pub magnitude: Vec<u8>,
}

/// A rational number. A denominator must be positive.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Number {
    Integer(i64),
    Ratio(i64, i64),
    Big(Box<(BigInteger, BigInteger)>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum SortDefinition {
    Bool,
    Int,
    Real,
    BitVector(u32),
    Array { index: SortRef, element: SortRef },
    Declared(SortSymbol, Vec<SortRef>),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TermDefinition<'a> {
    Apply(Operator, Cow<'a, [TermRef]>),
    Int(Number),
    Real(Number),
    BitVector { width: u32, value: Number },
    ConstantArray { sort: SortRef, element: TermRef },
}

/// How a root atom compares its term with the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Relation {
    Less,
    Equal,
    Greater,
}

/// The core operators. `docs/terms.md` gives their sorts, and what the rest of SMT-LIB abbreviates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Operator {
    Symbol(Symbol),
    True,
    And,
    Equal,
    Ite,
    Distinct,

    LessEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Div,
    Mod,
    ToReal,
    ToInt,
    /// Compares its first argument with the `index`-th real root, from 1, of the polynomial whose
    /// coefficients are the other arguments, constant first.
    Root {
        relation: Relation,
        index: u32,
    },

    Select,
    Store,
    /// An index at which two arrays differ, if they do.
    Diff,
    /// A value that is none of the arguments.
    Other,

    Concat,
    Extract {
        high: u32,
        low: u32,
    },
    SignExtend(u32),
    BvNot,
    BvAnd,
    BvOr,
    BvXor,
    BvNeg,
    BvAdd,
    BvMul,
    BvUdiv,
    BvUrem,
    BvShl,
    BvLshr,
    BvAshr,
    BvUlt,
    BvSlt,
    /// Whether one bit is set; bit 0 is the least significant.
    Bit(u32),
    /// The bit-vector with these Boolean terms as its bits, least significant first.
    Word,
    /// The Boolean function of three arguments that has this truth table.
    Gate(u8),
    /// The carries out of each position of a sum.
    Carry,
}
