//! Findings and models as tuples.

use num_rational::BigRational;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use warrant_solver::for_python::Finding;
use warrant_solver::{Interpretation, Model, Part, PartId, Reason};

use crate::errors::Error;

/// The answer, the reason if it is `unknown`, and the core.
pub(crate) type FindingRow = (String, Option<String>, Vec<String>);
/// The fields of an [`Interpretation`], in order.
type FunctionRow = (String, Vec<String>, String, Vec<(Vec<usize>, usize)>, usize);
/// The fields of a [`Model`], in order.
pub(crate) type ModelRows =
    (Vec<Py<PyAny>>, Vec<FunctionRow>, Vec<FunctionRow>, Vec<usize>, Vec<(String, u32)>);

pub(crate) fn finding(Finding { answer, reason, core }: Finding) -> FindingRow {
    let reason = reason.map(|reason| match reason {
        Reason::Incomplete(why) => format!("incomplete: {why}"),
        _ => reason.to_string(),
    });
    (answer.to_string(), reason, core)
}

pub(crate) fn model(py: Python, model: Model) -> PyResult<ModelRows> {
    let parts = model.parts.into_iter().map(|it| part(py, it)).collect::<PyResult<_>>()?;
    let [symbols, open_cases] =
        [model.symbols, model.open_cases].map(|all| all.into_iter().map(function).collect());
    Ok((parts, symbols, open_cases, positions(&model.values), model.sizes))
}

fn function(it: Interpretation) -> FunctionRow {
    let entries = it.entries.iter().map(|(point, value)| (positions(point), value.0));
    (it.name, it.parameters, it.result, entries.collect(), it.default.0)
}

/// A `bool`, an `int`, or a tuple that starts with the name of its kind.
fn part(py: Python, part: Part) -> PyResult<Py<PyAny>> {
    match part {
        Part::Bool(truth) => truth.into_py_any(py),
        Part::Int(number) => number.into_py_any(py),
        Part::BitVector { bits, .. } => bits.into_py_any(py),
        Part::Real(number) => ("real", number.into_raw()).into_py_any(py),
        Part::Algebraic { coefficients, bounds } => {
            ("algebraic", coefficients, bounds.map(BigRational::into_raw)).into_py_any(py)
        }
        Part::Float { bits, exponent, significand } => {
            ("float", bits, exponent, significand).into_py_any(py)
        }
        Part::Element { sort, index } => ("element", sort, index).into_py_any(py),
        Part::Constructed { constructor, fields } => {
            ("constructed", constructor, positions(&fields)).into_py_any(py)
        }
        Part::Array { entries, default } => {
            let entries: Vec<_> = entries.iter().map(|(at, held)| (at.0, held.0)).collect();
            ("array", entries, default.0).into_py_any(py)
        }
        _ => Err(Error::new_err(format!("this value has no form in Python: {part:?}"))),
    }
}

fn positions(ids: &[PartId]) -> Vec<usize> {
    ids.iter().map(|id| id.0).collect()
}
