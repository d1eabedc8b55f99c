//! One query, from the strategy's outcome to an answer that may be shown.

use std::fmt;

use rustc_hash::FxHashSet;

use super::Session;
use crate::Error;
use crate::limits::{Interrupt, Unknown};
use crate::model::Model;
use crate::proof::Receipt;
use crate::smtlib::Assumed;
use crate::strategy::{Outcome, Query, Settings};
use crate::term::Term;

/// The answer to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    Sat,
    Unsat,
    /// A limit was reached, or no engine can decide the problem.
    Unknown,
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Unknown => "unknown",
        })
    }
}

/// Why the answer was [`Answer::Unknown`]. It is displayed as `:reason-unknown` gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The time of the query, or of the whole run, is up.
    Timeout,
    /// The query's counted work is used up.
    Work,
    Memory,
    Interrupted,
    /// Says, in a short phrase, what the solver cannot decide.
    Incomplete(&'static str),
}

impl From<Unknown> for Reason {
    fn from(unknown: Unknown) -> Self {
        match unknown {
            Unknown::Interrupted(Interrupt::Timeout) => Self::Timeout,
            Unknown::Interrupted(Interrupt::Work) => Self::Work,
            Unknown::Interrupted(Interrupt::Memory) => Self::Memory,
            Unknown::Interrupted(Interrupt::Signal) => Self::Interrupted,
            Unknown::Incomplete(why) => Self::Incomplete(why),
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Timeout => formatter.write_str("timeout"),
            Self::Work => formatter.write_str("resourceout"),
            Self::Memory => formatter.write_str("memout"),
            Self::Interrupted => formatter.write_str("interrupted"),
            Self::Incomplete(why) => write!(formatter, "(incomplete \"{why}\")"),
        }
    }
}

/// What is kept of a query, for the commands that ask about it.
pub(super) enum Finding {
    Sat(Model),
    /// `assumed` holds the query's own assumptions, with their text.
    Unsat {
        core: FxHashSet<Term>,
        assumed: Vec<(Term, Vec<u8>)>,
        /// The clause that denies the core, if the query gave values.
        value_refutation: Option<Receipt>,
    },
    /// The standard lets a client ask for values after `unknown`. They need not satisfy anything.
    Unknown(Unknown, Model),
}

impl Session {
    /// The answer is in the certificate, and verified if that was asked for, before it is the reply.
    pub(super) fn check(&mut self, assumed: Assumed) -> Result<(), Error> {
        self.forget_finding();
        self.context.statistics.add("queries", 1);
        self.context.log.query();
        let finding = self.within_budget(|session| {
            let finding = session.search(assumed);
            if finding.answer() == Answer::Unknown {
                session.context.log.unknown();
            }
            Ok::<_, Error>(session.confirm(finding.answer())?.map_or(finding, Finding::stopped))
        })?;
        self.reply.extend(finding.answer().to_string().bytes());
        self.finding = Some(finding);
        if let Some(mut observer) = self.observer.take() {
            observer(self);
            self.observer = Some(observer);
        }
        Ok(())
    }

    /// Flushes the certificate and waits for the checker, unless a limit ends the wait.
    pub(super) fn confirm(&mut self, answer: Answer) -> Result<Option<Interrupt>, Error> {
        self.flush()?;
        self.verifier.as_mut().map_or(Ok(None), |verifier| verifier.confirm(answer))
    }

    /// The answer to the last query, until the assertions change.
    pub(crate) fn answer(&self) -> Option<Answer> {
        self.finding.as_ref().map(Finding::answer)
    }

    pub(crate) fn reason_unknown(&self) -> Option<Reason> {
        match self.finding {
            Some(Finding::Unknown(reason, _)) => Some(reason.into()),
            _ => None,
        }
    }

    fn search(&mut self, Assumed { formulas: assumed, are_values }: Assumed) -> Finding {
        let named = self.named_assertions.iter().map(|assertion| assertion.term);
        let assumptions: Vec<Term> = named.chain(assumed.iter().map(|&(term, _)| term)).collect();
        let precedent = self.take_precedent(&assumptions);
        let is_repeat = precedent.as_ref().is_some_and(Model::is_plain);
        let query = Query { assertions: &self.assertions, assumptions: &assumptions };
        let is_model_based = self.is_model_based();
        self.strategy.configure(Settings { is_model_based, ..self.options.settings });
        let outcome = match self.context.poll() {
            Ok(()) => precedent
                .map_or_else(|| self.strategy.check(&mut self.context, &query), Outcome::Sat),
            Err(reason) => Outcome::Unknown(reason, None),
        };
        let (terms, log) = (&self.context.terms, &mut self.context.log);
        match outcome {
            Outcome::Sat(mut model) => {
                if let Some(gap) = self.gap {
                    return Finding::Unknown(Unknown::Incomplete(gap.reason()), model);
                }
                // Neither a fault of an engine nor a model that the checker could not evaluate
                // may become an answer.
                let required =
                    query.assertions.iter().map(|it| it.term).chain(assumptions.iter().copied());
                let verdict = model.satisfies(terms, required, &self.context.limits);
                debug_assert!(verdict != Ok(false), "the model falsifies an assertion");
                match verdict {
                    Ok(true) => {}
                    Ok(false) => {
                        self.context.statistics.add("faulty-models", 1);
                        let reason = Unknown::Incomplete("an engine's model is faulty");
                        return Finding::Unknown(reason, model);
                    }
                    Err(reason) => return Finding::Unknown(reason, model),
                }
                // Only the certificate's last model can be repeated.
                self.precedent = None;
                if log.is_on() && !(is_repeat && log.repeat_sat(self.reader.symbols())) {
                    log.sat(terms, &model, self.reader.symbols());
                }
                Finding::Sat(model)
            }
            Outcome::Unsat { core, refutation } => {
                if let Err(interrupt) = log.write_proof(terms, &refutation, &self.context.limits) {
                    return Finding::stopped(interrupt);
                }
                log.unsat(terms, &refutation);
                let value_refutation = are_values.then_some(refutation);
                Finding::Unsat { core: core.into_iter().collect(), assumed, value_refutation }
            }
            Outcome::Unknown(reason, model) => Finding::Unknown(reason, model.unwrap_or_default()),
        }
    }
}

impl Finding {
    fn stopped(interrupt: Interrupt) -> Self {
        Self::Unknown(interrupt.into(), Model::default())
    }

    fn answer(&self) -> Answer {
        match self {
            Self::Sat(_) => Answer::Sat,
            Self::Unsat { .. } => Answer::Unsat,
            Self::Unknown(..) => Answer::Unknown,
        }
    }
}
