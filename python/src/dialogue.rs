//! An incremental solver. It has a thread of its own, so any Python thread may call it.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use warrant_proof_format::{Record, encode};
use warrant_solver::for_python::{self, Stop};
use warrant_solver::{Interrupter, Remote};

use crate::certificate::{Certificate, provenance};
use crate::errors;
use crate::options::{self, Named};
use crate::results::{self, FindingRow, ModelRows};
use crate::wait::wait;

/// The caller makes one call at a time, but for `interrupt`.
#[pyclass(frozen, module = "warrant_smt._native")]
pub(crate) struct Dialogue {
    remote: Remote<for_python::Dialogue>,
    interrupter: Interrupter,
    certificate: Certificate,
    /// Whether the call in progress is to end, even if its query has not begun yet.
    is_unwanted: AtomicBool,
    /// Whether a call was left while it still ran. Every later answer would be `unknown`.
    is_abandoned: AtomicBool,
}

#[pymethods]
impl Dialogue {
    #[new]
    fn new(py: Python, options: Named, certify: bool, label: Option<String>) -> PyResult<Self> {
        let (options, certificate) = (options::parse(&options)?, Certificate::default());
        let evidence = certify.then(|| (certificate.clone(), provenance(&options, label)));
        let remote = Remote::new(move || {
            let boxed = |(sink, claims)| (Box::new(sink) as Box<dyn Write>, claims);
            for_python::Dialogue::new(options, evidence.map(boxed))
        })?;
        let interrupter = wait(py, &mut remote.call(|it| it.interrupter()), || {})?;
        let (is_unwanted, is_abandoned) = Default::default();
        Ok(Self { remote, interrupter, certificate, is_unwanted, is_abandoned })
    }

    /// Gives the finding of the last query, unless the assertions have changed since.
    fn run(
        &self,
        py: Python,
        commands: Vec<String>,
        options: Named,
    ) -> PyResult<Option<FindingRow>> {
        let options = options::parse(&options)?;
        let outcome = self.call(py, move |it| {
            it.set_options(options);
            it.run(&commands)
        });
        match outcome? {
            Ok(finding) => Ok(finding.map(results::finding)),
            Err(Stop::Mistake(mistake)) => Err(errors::of_mistake(mistake, None)),
            Err(Stop::Error(error)) => Err(errors::of(error)),
        }
    }

    fn model(&self, py: Python, terms: Vec<String>, has_symbols: bool) -> PyResult<ModelRows> {
        let model = self.call(py, move |it| it.model(&terms, has_symbols))?;
        results::model(py, model.map_err(errors::of)?)
    }

    fn statistics(&self, py: Python) -> PyResult<Vec<(&'static str, u64)>> {
        self.call(py, |it| it.statistics())
    }

    /// A complete certificate of all that has been run. The dialogue can go on.
    fn certificate<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        let mut ending = Vec::new();
        encode(&Record::End, &mut ending)?;
        self.certificate.bytes(py, &ending)
    }

    fn interrupt(&self) {
        self.is_unwanted.store(true, Ordering::Relaxed);
    }

    fn is_abandoned(&self) -> bool {
        self.is_abandoned.load(Ordering::Relaxed)
    }
}

impl Dialogue {
    /// Ctrl-C stops the query, and is raised once the task has ended. Some work cannot be stopped,
    /// so a second Ctrl-C leaves the task behind.
    fn call<T: Send + 'static>(
        &self,
        py: Python,
        task: impl FnOnce(&mut for_python::Dialogue) -> T + Send + 'static,
    ) -> PyResult<T> {
        self.is_unwanted.store(false, Ordering::Relaxed);
        let mut reply = self.remote.call(task);
        let stop_if_unwanted = || {
            if self.is_unwanted.load(Ordering::Relaxed) {
                self.interrupter.interrupt_query();
            }
        };
        wait(py, &mut reply, stop_if_unwanted).inspect_err(|_| {
            self.interrupt();
            stop_if_unwanted();
            if wait(py, &mut reply, stop_if_unwanted).is_err() {
                self.interrupter.interrupt();
                self.is_abandoned.store(true, Ordering::Relaxed);
            }
        })
    }
}
