//! The data of a Cell step, which `docs/cell.md` explains.

use serde::{Deserialize, Serialize};

use crate::{TermRef, Value};

/// Over a cell around the sample, some hypothesis of `cover` is false for each value of `variable`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cell {
    /// The other variables, lowest first.
    pub levels: Vec<Level>,
    /// The top variable, which has no value.
    pub variable: TermRef,
    /// One hypothesis for each interval of a chain that covers the line, from left to right.
    pub cover: Vec<TermRef>,
    /// Each is a product of powers, which replaces any polynomial that is a multiple of it by a
    /// constant.
    pub factorizations: Vec<Vec<Power>>,
}

/// One coordinate of the sample, and the cell's extent in that direction.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Level {
    pub variable: TermRef,
    /// A [`Value::Number`] or a [`Value::Algebraic`].
    pub value: Value,
    /// The hypotheses that confine `variable` to a section or an open sector.
    pub bounds: Vec<TermRef>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Power {
    /// A numeric term, read as a polynomial.
    pub base: TermRef,
    /// At least 1.
    pub exponent: u32,
}
