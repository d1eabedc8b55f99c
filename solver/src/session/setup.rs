//! How a caller sets a run up, and stops it.

use std::time::Duration;

use clap::ValueEnum;

use super::budget::Budget;
use super::option_names::{FLAG_COUNT, Flag, Preference};
use super::preferences::{amount, changes_meaning, truth};
use crate::Error;
use crate::limits::{Interrupt, Limits};
use crate::smtlib::{Lexer, quote};
use crate::strategy::{Combination, Engine, Settings};

/// Each has a copy of the problem.
const MOST_THREADS: usize = 256;

/// What the flags of `solve` choose.
///
/// ```
/// use warrant_solver::{Engine, Options};
///
/// let options = Options::default().engine(Engine::Simplex).check(true);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub(super) settings: Settings,
    pub(crate) budget: Budget,
    pub(super) check: bool,
    all_steps: bool,
    pub(super) z3_wording: bool,
    /// What the script starts with, and `reset` goes back to.
    pub(super) flags: [bool; FLAG_COUNT],
}

impl Options {
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Self { settings: Settings { engine, ..self.settings }, ..self }
    }

    #[must_use]
    pub fn combination(self, combination: Combination) -> Self {
        Self { settings: Settings { combination, ..self.settings }, ..self }
    }

    /// How many threads may work on a hard query, up to 256. Zero is one for each core. The same calls
    /// with the same number give the same answers and the same certificate.
    ///
    /// ```
    /// use warrant_solver::Options;
    ///
    /// assert_eq!(Options::default().threads(4).arguments(), ["--threads=4"]);
    /// ```
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if threads == 0 { cores() } else { threads }.min(MOST_THREADS);
        Self { settings: Settings { threads, ..self.settings }, ..self }
    }

    /// For tests, whose problems are too small for threads that meet at their usual pace. It may
    /// change in any release.
    #[doc(hidden)]
    #[must_use]
    pub fn meeting_every(self, ticks: u32) -> Self {
        Self { settings: Settings { stride: ticks.max(1).into(), ..self.settings }, ..self }
    }

    /// A query that has lasted this long is `unknown`, and the next starts afresh. Zero is no limit.
    #[must_use]
    pub fn query_timeout(self, time: Duration) -> Self {
        Self { budget: Budget { time, ..self.budget }, ..self }
    }

    /// The same in counted work, which gives the same outcome on every machine. The statistic
    /// `work` is in the same unit.
    #[must_use]
    pub fn query_work(self, work: u64) -> Self {
        Self { budget: Budget { work, ..self.budget }, ..self }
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

    /// Whether `get-info` speaks of counted work in z3's words, which its clients look for.
    #[must_use]
    pub fn z3_wording(self, z3_wording: bool) -> Self {
        Self { z3_wording, ..self }
    }

    /// Whether this is an option of SMT-LIB, z3, cvc4 or cvc5 that [`Options::set`] can judge.
    pub fn knows(name: &str) -> bool {
        Preference::named(name.as_bytes()).is_some()
    }

    /// Sets an option by the name that SMT-LIB, z3, cvc4 or cvc5 has for it. One that only tunes
    /// another solver's search is accepted, and has no effect.
    ///
    /// ```
    /// use warrant_solver::Options;
    ///
    /// let options = Options::default().set("timeout", "500")?.set("smt.random_seed", "7")?;
    /// assert!(options.set("rewriter.hi_div0", "false").is_err());
    /// # Ok::<(), warrant_solver::Error>(())
    /// ```
    ///
    /// # Errors
    /// The option is unknown, has a wrong value, would change what the script means, or has to be
    /// set by the script.
    pub fn set(mut self, name: &str, value: &str) -> Result<Self, Error> {
        let option = format!("the option {}", quote(name.as_bytes()));
        let misfit = |wanted| Error::Invalid(format!("{option} takes {wanted}"));
        let value = value.to_ascii_lowercase();
        let mut lexer = Lexer::new(value.as_bytes());
        let token = lexer.token().ok().filter(|_| lexer.peek().is_none());
        let unknown = || Error::Invalid(format!("{option} is unknown"));
        match Preference::named(name.as_bytes()).ok_or_else(unknown)? {
            Preference::Flag(Flag::GlobalDeclarations | Flag::UnsatCores)
            | Preference::RegularChannel
            | Preference::DiagnosticChannel => {
                return Err(Error::Invalid(format!("{option} can only be set in the script")));
            }
            Preference::Flag(flag) => self.flags[flag as usize] = truth(token).map_err(misfit)?,
            Preference::QueryTime => {
                self.budget.time = Duration::from_millis(amount(token).map_err(misfit)?);
            }
            Preference::QueryWork => self.budget.work = amount(token).map_err(misfit)?,
            Preference::ModelBased => {
                self.settings.is_model_based = truth(token).map_err(misfit)?
            }
            Preference::Level(_) | Preference::Tuning => {}
            Preference::Reply(fixed) | Preference::Meaning(fixed) if value == fixed => {}
            Preference::Reply(fixed) => {
                return Err(Error::Invalid(format!("{option} can only be {fixed}")));
            }
            Preference::Meaning(fixed) => {
                return Err(Error::Invalid(changes_meaning(&option, fixed)));
            }
        }
        Ok(self)
    }

    /// The arguments of `solve` for those options that bear on the answers and their proofs, in one
    /// spelling and without the defaults.
    ///
    /// ```
    /// use warrant_solver::Options;
    ///
    /// let options = Options::default().set("rlimit", "900")?.set("smt.random_seed", "7")?;
    /// assert_eq!(options.arguments(), ["--query-work=900"]);
    /// # Ok::<(), warrant_solver::Error>(())
    /// ```
    pub fn arguments(&self) -> Vec<String> {
        let Settings { engine, combination, is_model_based, threads, .. } = self.settings;
        let Budget { time, work } = self.budget;
        let arguments = [
            choice("engine", engine),
            choice("combination", combination),
            (!is_model_based).then(|| "--no-mbqi".into()),
            (threads > 1).then(|| format!("--threads={threads}")),
            (!time.is_zero()).then(|| format!("--query-timeout={}", time.as_secs_f64())),
            (work > 0).then(|| format!("--query-work={work}")),
            self.all_steps.then(|| "--all-steps".into()),
        ];
        arguments.into_iter().flatten().collect()
    }

    /// How long the log may hold steps back. A checker that runs beside the search wants them early.
    pub(crate) fn draft_bytes(self) -> usize {
        match (self.all_steps, self.check) {
            (true, _) => 0,
            (false, true) => 16 << 20,
            (false, false) => 64 << 20,
        }
    }
}

fn choice<T: ValueEnum + Default + PartialEq>(flag: &str, value: T) -> Option<String> {
    let chosen = value.to_possible_value().filter(|_| value != T::default())?;
    Some(format!("--{flag}={}", chosen.get_name()))
}

/// Makes the query in progress, and every later one, answer `unknown`. Each method may be called from
/// any thread. All but [`Interrupter::interrupt_query`] are one atomic store, fit for a signal handler.
#[derive(Clone, Debug)]
pub struct Interrupter(pub(crate) Limits);

impl Interrupter {
    /// Gives `interrupted` as the `:reason-unknown`.
    pub fn interrupt(&self) {
        self.0.raise(Interrupt::Signal);
    }

    /// The same for only the query in progress, if there is one. The next starts afresh.
    pub fn interrupt_query(&self) {
        self.0.interrupt_query();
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
