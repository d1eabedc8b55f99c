//! Waits for another thread without the interpreter's lock, and lets Ctrl-C end the wait.

use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use pyo3::prelude::*;

use crate::errors::Error;

/// How often signals are looked at. Each look needs the lock.
const PATIENCE: Duration = Duration::from_millis(20);

/// Calls `meanwhile` at intervals. If a signal's handler raises, `reply` can be waited for again.
pub(crate) fn wait<T: Send>(
    py: Python,
    reply: &mut Receiver<T>,
    mut meanwhile: impl FnMut(),
) -> PyResult<T> {
    loop {
        let reply = &mut *reply;
        match py.detach(move || reply.recv_timeout(PATIENCE)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => meanwhile(),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Error::new_err("the solver's thread has panicked"));
            }
        }
        py.check_signals()?;
    }
}
