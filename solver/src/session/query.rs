//! One query, from the strategy's outcome to an answer that may be shown.

use std::fmt;

use rustc_hash::FxHashSet;

use super::Session;
use crate::Error;
use crate::limits::Unknown;
use crate::model::{Model, Value};
use crate::proof::Receipt;
use crate::smtlib::Assumed;
use crate::strategy::{Outcome, Query};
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
    Unknown(Unknown),
}

impl Session {
    /// The answer is in the certificate, and verified if that was asked for, before it is the reply.
    pub(super) fn check(&mut self, assumed: Assumed) -> Result<(), Error> {
        self.finding = None;
        self.context.statistics.add("queries", 1);
        self.context.log.query();
        let finding = self.search(assumed);
        self.flush()?;
        let answer = finding.answer();
        if let Some(verifier) = &mut self.verifier {
            verifier.confirm(answer)?;
        }
        self.finding = Some(finding);
        self.reply.extend(answer.to_string().bytes());
        Ok(())
    }

    /// The answer to the last query, until the assertions change.
    pub(crate) fn answer(&self) -> Option<Answer> {
        self.finding.as_ref().map(Finding::answer)
    }

    fn search(&mut self, Assumed { formulas: assumed, are_values }: Assumed) -> Finding {
        let named = self.named_assertions.iter().map(|assertion| assertion.term);
        let assumptions: Vec<Term> = named.chain(assumed.iter().map(|&(term, _)| term)).collect();
        let query = Query { assertions: &self.assertions, assumptions: &assumptions };
        let outcome = match self.context.poll() {
            Ok(()) => self.strategy.check(&mut self.context, &query),
            Err(reason) => Outcome::Unknown(reason),
        };
        let (terms, log) = (&self.context.terms, &mut self.context.log);
        match outcome {
            Outcome::Sat(mut model) => {
                // A fault of an engine must not become a wrong answer where nobody checks.
                let mut required = query.assertions.iter().map(|a| &a.term).chain(&assumptions);
                let holds = required.all(|&term| model.evaluate(terms, term) == Value::Bool(true));
                debug_assert!(holds, "the model falsifies an assertion");
                if !holds {
                    self.context.statistics.add("faulty-models", 1);
                    log.unknown();
                    return Finding::Unknown(Unknown::Incomplete("an engine's model is faulty"));
                }
                if log.is_on() {
                    log.sat(model.export(terms, self.reader.symbols()));
                }
                Finding::Sat(model)
            }
            Outcome::Unsat { core, refutation } => {
                log.unsat(terms, &refutation);
                let value_refutation = are_values.then_some(refutation);
                Finding::Unsat { core: core.into_iter().collect(), assumed, value_refutation }
            }
            Outcome::Unknown(reason) => {
                log.unknown();
                Finding::Unknown(reason)
            }
        }
    }
}

impl Finding {
    fn answer(&self) -> Answer {
        match self {
            Self::Sat(_) => Answer::Sat,
            Self::Unsat { .. } => Answer::Unsat,
            Self::Unknown(_) => Answer::Unknown,
        }
    }
}
