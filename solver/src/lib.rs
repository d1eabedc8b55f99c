//! An SMT solver whose every answer comes with a certificate.
#![allow(dead_code, unused_imports)]

mod algebra;
mod context;
mod error;
mod kernel;
mod limits;
mod model;
mod number;
mod proof;
mod session;
mod smtlib;
mod statistics;
mod strategy;
mod term;

pub use error::Error;
pub use session::{Answer, Interpreter, Interrupter, Options, Transcript, run_script};
pub use strategy::{Combination, Engine};
