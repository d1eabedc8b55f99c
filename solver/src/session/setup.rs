//! How a caller sets a run up, and stops it.

use crate::limits::{Interrupt, Limits};
use crate::strategy::{Combination, Engine};

/// What the command line's `--engine`, `--combination` and `--check` choose.
///
/// ```
/// use warrant_solver::{Engine, Options};
///
/// let options = Options::default().engine(Engine::Simplex).check(true);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub(super) engine: Engine,
    pub(super) combination: Combination,
    pub(super) check: bool,
    all_steps: bool,
}

impl Options {
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    #[must_use]
    pub fn combination(self, combination: Combination) -> Self {
        Self { combination, ..self }
    }

    /// Whether the checker runs beside the search, so that only verified answers are given.
    #[must_use]
    pub fn check(self, check: bool) -> Self {
        Self { check, ..self }
    }

    /// Whether the certificate gets every step of the search, also those that no answer needs.
    #[must_use]
    pub fn all_steps(self, all_steps: bool) -> Self {
        Self { all_steps, ..self }
    }

    /// How long the log may hold steps back. A checker that runs beside the search wants them early.
    pub(super) fn draft_bytes(self) -> usize {
        match (self.all_steps, self.check) {
            (true, _) => 0,
            (false, true) => 16 << 20,
            (false, false) => 64 << 20,
        }
    }
}

/// Makes the query in progress, and every later one, answer `unknown`. Each method is one atomic
/// store, so it may be called from any thread or from a signal handler.
#[derive(Clone, Debug)]
pub struct Interrupter(pub(crate) Limits);

impl Interrupter {
    /// Gives `interrupted` as the `:reason-unknown`.
    pub fn interrupt(&self) {
        self.0.raise(Interrupt::Signal);
    }

    /// Gives `timeout` as the `:reason-unknown`.
    pub fn time_is_up(&self) {
        self.0.raise(Interrupt::Timeout);
    }

    /// Gives `memout` as the `:reason-unknown`.
    pub fn memory_is_full(&self) {
        self.0.raise(Interrupt::Memory);
    }
}
