//! Exact real algebra, for the Cell rule and for models with irrational values.
//!
//! All of it rests on one question: the sign of a polynomial at a [`Point`] with algebraic
//! coordinates. Intervals answer it unless the value is zero, and a gcd decides that. Nothing is
//! ever factored, so no polynomial has to be irreducible.

mod field;
mod integer;
mod interval;
mod isolate;
mod point;
mod polynomial;
mod root;
#[cfg(test)]
mod tests;
mod univariate;

pub(crate) use field::{Field, Real};
pub(crate) use integer::{Int, common_multiples};
pub(crate) use point::Point;
pub(crate) use polynomial::{MAX_VARIABLES, Poly, Variable};
pub(crate) use root::Root;
pub(crate) use univariate::{derivative, principal_subresultants};
