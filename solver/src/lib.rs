//! An SMT solver whose every answer comes with a certificate.
#![allow(dead_code, unused_imports)]

mod algebra;
mod context;
mod error;
mod kernel;
mod limits;
mod linear_form;
mod model;
mod number;
mod preprocess;
mod proof;
mod session;
mod smtlib;
mod statistics;
mod strategy;
mod term;
mod theory;

pub use error::Error;
pub use session::{Answer, Interpreter, Interrupter, Options, Transcript, run_script};
pub use strategy::{Combination, Engine};
