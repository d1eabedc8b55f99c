//! The operators of floating point: which arguments they take.

use crate::term::FloatOperator::{self, *};
use crate::term::{Sort, Terms};

pub(super) fn arity(operator: FloatOperator) -> usize {
    match operator {
        Fma => 4,
        Add | Multiply | Divide => 3,
        Convert | FromUnsigned | ToUnsigned | ToSigned | Sqrt | RoundToIntegral => 2,
        Remainder | Min | Max | LessEqual | Less => 2,
        _ => 1,
    }
}

/// Of an operator that has open cases, given the sort of its last argument.
pub(super) fn parameters(terms: &Terms, operator: FloatOperator, last: Sort) -> Option<Vec<Sort>> {
    Some(match operator {
        ToUnsigned | ToSigned => vec![terms.sorts.rounding_mode()?, last],
        _ => vec![last; arity(operator)],
    })
}
