//! An SMT solver whose every answer comes with a certificate.
#![allow(dead_code, unused_imports)]

mod algebra;
mod context;
mod kernel;
mod limits;
mod model;
mod number;
mod proof;
mod statistics;
mod strategy;
mod term;

pub use strategy::{Combination, Engine};
