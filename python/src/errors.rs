//! The package's exceptions, which `warrant_smt/_errors.py` defines.

use pyo3::{PyErr, import_exception};
use warrant_solver::Mistake;

import_exception!(warrant_smt._errors, Error);
import_exception!(warrant_smt._errors, OptionError);
import_exception!(warrant_smt._errors, Rejected);
import_exception!(warrant_smt._errors, ScriptError);
import_exception!(warrant_smt._errors, Unsupported);

pub(crate) fn of(error: warrant_solver::Error) -> PyErr {
    match error {
        warrant_solver::Error::Rejected(_) => Rejected::new_err(error.to_string()),
        _ => Error::new_err(error.to_string()),
    }
}

/// Without the name of a script, the place would be in text that the user has never seen.
pub(crate) fn of_mistake(mistake: Mistake, script: Option<String>) -> PyErr {
    let place = script.map(|name| (name, mistake.line, mistake.column));
    if mistake.is_unsupported {
        Unsupported::new_err((mistake.cause, place))
    } else {
        ScriptError::new_err((mistake.cause, place))
    }
}
