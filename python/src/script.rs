//! One whole script.

use std::sync::mpsc::channel;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use warrant_solver::for_python::observe;
use warrant_solver::{Error, Interpreter, Remote};

use crate::certificate::{Certificate, provenance};
use crate::errors::{self, ScriptError};
use crate::options::{self, Named};
use crate::results::{self, FindingRow, ModelRows};
use crate::wait::wait;

/// A finding for each query, the model of the last, the replies, the certificate and the counters.
type Run<'py> =
    (Vec<FindingRow>, Option<ModelRows>, String, Bound<'py, PyBytes>, Vec<(&'static str, u64)>);

/// `path` is for messages, and `name` for the certificate. `timeout` limits the whole run.
#[pyfunction]
pub(crate) fn run_script<'py>(
    py: Python<'py>,
    script: Vec<u8>,
    path: String,
    name: Option<String>,
    label: Option<String>,
    options: Named,
    timeout: Option<f64>,
) -> PyResult<Run<'py>> {
    let (options, certificate) = (options::parse(&options)?, Certificate::default());
    let mut claims = provenance(&options, label);
    claims.script_name = name;
    claims.arguments.extend(timeout.map(|seconds| format!("--timeout={seconds}")));
    let limit = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));

    let ((found, findings), last_model) = (channel(), Arc::new(Mutex::new(None)));
    let (sink, kept) = (certificate.clone(), last_model.clone());
    let remote = Remote::new(move || {
        let mut interpreter = Interpreter::with_provenance(options, Box::new(sink), claims);
        observe(&mut interpreter, move |finding, model| {
            let _ = found.send(results::finding(finding));
            let _ = kept.lock().map(|mut kept| *kept = model);
        });
        interpreter
    })?;
    let interrupter = wait(py, &mut remote.call(|it| it.interrupter()), || {})?;
    let mut reply = remote.call(move |it| {
        let mut replies = Vec::new();
        match (it.run_file(&path, &script, &mut replies), it.mistake()) {
            (Ok(()), _) => Ok((String::from_utf8_lossy(&replies).into_owned(), it.statistics())),
            (Err(_), Some(mistake)) => Err(errors::of_mistake(mistake.clone(), Some(path))),
            (Err(Error::Invalid(cause)), None) => Err(ScriptError::new_err(cause)),
            (Err(error), None) => Err(errors::of(error)),
        }
    });
    let outcome = wait(py, &mut reply, || {
        if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            interrupter.time_is_up();
        }
    });
    // After Ctrl-C nobody wants the result, so the thread is left to wind down by itself.
    let (replies, statistics) = outcome.inspect_err(|_| interrupter.interrupt())??;
    let model = last_model.lock().ok().and_then(|mut it| it.take());
    let model = model.map(|model| results::model(py, model)).transpose()?;
    Ok((findings.try_iter().collect(), model, replies, certificate.bytes(py, &[])?, statistics))
}
