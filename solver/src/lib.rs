//! An SMT solver whose every answer comes with a certificate.
//!
//! - [`Solver`] builds and solves a problem call by call.
//! - [`Interpreter`] runs an SMT-LIB script from a file or a stream, as the `solve` program does.
//! - [`Remote`] keeps either on a thread of its own, for any other thread to call.
//! - [`run_script`] runs one in memory.
//! - [`inspect()`] turns a certificate into other forms, as the `prf` program does.
//!
//! The `warrant-checker` crate checks the certificates, and trusts nothing in this one.

mod algebra;
mod error;
mod inspect;
mod kernel;
mod library;
mod limits;
mod linear_form;
mod model;
mod number;
mod parts;
mod preprocess;
mod proof;
mod session;
mod smtlib;
mod statistics;
mod strategy;
mod term;
mod theory;

pub use error::{Error, Mistake};
pub use inspect::{View, inspect};
/// What only `prf` needs. It may change in any release.
#[doc(hidden)]
pub mod for_prf {
    pub use crate::inspect::{Dossier, Finding, Totals, printable};
    pub use crate::parts::{Split, join, split};
}
/// What only the Python package needs. It may change in any release.
#[doc(hidden)]
pub mod for_python {
    pub use crate::library::{Dialogue, Finding, Stop, observe};
}
pub use library::{Datatype, Interpretation, Model, Part, PartId, Remote, Solver, Term, Value};
pub use session::{Answer, Interpreter, Interrupter, Options, Reason, Transcript, run_script};
pub use strategy::{Combination, Engine};
pub use warrant_proof_format::Provenance;
