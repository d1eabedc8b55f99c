//! An incremental solver. It has a thread of its own, so any Python thread may call it.

use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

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
    runs: Arc<AtomicU64>,
    is_interrupted: AtomicBool,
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
        let (runs, is_interrupted, is_abandoned) = Default::default();
        Ok(Self { remote, interrupter, certificate, runs, is_interrupted, is_abandoned })
    }

    /// Gives the finding of the last query, unless the assertions have changed since.
    fn run(
        &self,
        py: Python,
        commands: Vec<String>,
        options: Named,
    ) -> PyResult<Option<FindingRow>> {
        let (options, runs) = (options::parse(&options)?, self.runs.clone());
        let outcome = self.call(py, move |it| {
            it.set_options(options);
            it.run(&commands).inspect(|_| _ = runs.fetch_add(1, Ordering::Relaxed))
        });
        match outcome? {
            Ok(finding) => Ok(finding.map(results::finding)),
            Err(Stop::Mistake(mistake)) => Err(errors::of_mistake(mistake, None)),
            Err(Stop::Error(error)) => Err(errors::of(error)),
        }
    }

    fn model(&self, py: Python) -> PyResult<ModelRows> {
        results::model(py, self.call(py, |it| it.model())?.map_err(errors::of)?)
    }

    fn value(&self, py: Python, term: String) -> PyResult<ModelRows> {
        results::model(py, self.call(py, move |it| it.value(&term))?.map_err(errors::of)?)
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

    /// Stops each query, even one that has not begun yet, until `resume`.
    fn interrupt(&self) {
        self.is_interrupted.store(true, Ordering::Relaxed);
    }

    fn resume(&self) {
        self.is_interrupted.store(false, Ordering::Relaxed);
    }

    /// How many calls of `run` were carried out in full. Nothing, if the dialogue cannot go on.
    fn runs(&self) -> Option<u64> {
        (!self.is_abandoned.load(Ordering::Relaxed)).then(|| self.runs.load(Ordering::Relaxed))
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
        let mut reply = self.remote.call(task);
        let keep_stopping = || {
            if self.is_interrupted.load(Ordering::Relaxed) {
                self.interrupter.interrupt_query();
            }
        };
        wait(py, &mut reply, keep_stopping).inspect_err(|_| {
            self.interrupt();
            keep_stopping();
            if wait(py, &mut reply, keep_stopping).is_err() {
                self.interrupter.interrupt();
                self.is_abandoned.store(true, Ordering::Relaxed);
            }
        })
    }
}
