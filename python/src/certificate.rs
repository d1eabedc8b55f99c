//! A certificate in memory, which the solver's thread writes and Python's reads.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use warrant_solver::{Options, Provenance};

#[derive(Clone, Default)]
pub(crate) struct Certificate(Arc<Mutex<Vec<u8>>>);

impl Certificate {
    /// What has been written, and then `ending`.
    pub(crate) fn bytes<'py>(
        &self,
        py: Python<'py>,
        ending: &[u8],
    ) -> PyResult<Bound<'py, PyBytes>> {
        let written = self.lock();
        PyBytes::new_with(py, written.len() + ending.len(), |bytes| {
            let (start, end) = bytes.split_at_mut(written.len());
            start.copy_from_slice(&written);
            end.copy_from_slice(ending);
            Ok(())
        })
    }

    fn lock(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Certificate {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.lock().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// As the program `solve` would claim it.
pub(crate) fn provenance(options: &Options, label: Option<String>) -> Provenance {
    Provenance {
        label: label.filter(|it| !it.is_empty()),
        script_name: None,
        arguments: options.arguments(),
        solver: concat!("Warrant ", env!("CARGO_PKG_VERSION")).into(),
    }
}
