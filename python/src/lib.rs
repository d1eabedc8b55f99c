//! `warrant_smt._native`: SMT-LIB text in, plain data out. Terms, and all else that a user sees,
//! are in Python. `warrant_smt/_native.pyi` has the types.
#![cfg(feature = "extension")]

mod certificate;
mod check;
mod dialogue;
mod errors;
mod options;
mod results;
mod script;
mod wait;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    use crate::{check::check, dialogue::Dialogue, options::check_options, script::run_script};
}
