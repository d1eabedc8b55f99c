//! The theory modules, one folder each. A module never names another.

pub(crate) mod array;
pub(crate) mod bitvector;
pub(crate) mod boolean;
pub(crate) mod cutsat;
pub(crate) mod difference;
pub(crate) mod division;
pub(crate) mod equality;
pub(crate) mod equation;
pub(crate) mod fourier_motzkin;
pub(crate) mod ite;
pub(crate) mod linear;
pub(crate) mod nonlinear;
pub(crate) mod products;
