//! The checker, with the same demands and the same judgement as the program `check`.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use warrant_checker::gate::{Gate, Status};
use warrant_checker::{Assumption, Report, Verdict};
use warrant_solver::Remote;

use crate::errors::Rejected;
use crate::wait::wait;

/// The checker looks at no flag, so it is stopped by its input, which it takes in pieces this small.
const PIECE_BYTES: usize = 512;

struct Input {
    bytes: io::Cursor<Vec<u8>>,
    is_unwanted: Arc<AtomicBool>,
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_unwanted.load(Ordering::Relaxed) { Ok(0) } else { self.bytes.read(buffer) }
    }
}

/// Gives the fields of a `Report`.
#[pyfunction]
pub(crate) fn check(
    py: Python<'_>,
    certificate: Vec<u8>,
    problem: Option<Vec<u8>>,
    expect: Option<String>,
) -> PyResult<Bound<'_, PyDict>> {
    let is_unwanted = Arc::<AtomicBool>::default();
    let input = Input { bytes: io::Cursor::new(certificate), is_unwanted: is_unwanted.clone() };
    let mut reply = Remote::new(|| ())?
        .call(|()| warrant_checker::check(BufReader::with_capacity(PIECE_BYTES, input)));
    let found = wait(py, &mut reply, || {});
    let found = found.inspect_err(|_| is_unwanted.store(true, Ordering::Relaxed))?;

    let scripts = problem.map(|bytes| BTreeMap::from([(bytes, Default::default())]).into());
    let scripts = scripts.unwrap_or_default();
    let gate = Gate { evidence: Vec::new(), problem: None, expect, recursive: false, scripts };
    match (gate.judge(found.as_ref(), None), found) {
        ((Status::Verified | Status::Incomplete, gap), Ok(report)) => fields(py, &report, gap),
        ((_, reason), _) => Err(Rejected::new_err(reason.unwrap_or_default())),
    }
}

fn fields<'py>(
    py: Python<'py>,
    report: &Report,
    gap: Option<String>,
) -> PyResult<Bound<'py, PyDict>> {
    let first_refusal = report.refusals().first().map_or(usize::MAX, |it| it.queries_before);
    let verdicts = report.verdicts().iter().enumerate().map(|(query, verdict)| match verdict {
        Verdict::Sat if query >= first_refusal => "sat without the refused commands".into(),
        _ => verdict.to_string(),
    });
    let member = |assumption: &Assumption| match assumption {
        Assumption::Named(name) => String::from_utf8_lossy(name).into_py_any(py),
        Assumption::Position(position) => position.into_py_any(py),
        _ => Ok(py.None()),
    };
    let core = |query| report.core(query).map(|it| it.iter().map(member).collect()).transpose();
    let cores: PyResult<Vec<Option<Vec<_>>>> = (0..report.verdicts().len()).map(core).collect();

    let fields = PyDict::new(py);
    fields.set_item("verdicts", verdicts.collect::<Vec<String>>())?;
    fields.set_item("reason", gap)?;
    fields.set_item("script", PyBytes::new(py, report.script()))?;
    fields.set_item("cores", cores?)?;
    fields.set_item("steps", BTreeMap::from_iter(report.steps_by_rule().iter().copied()))?;
    Ok(fields)
}
