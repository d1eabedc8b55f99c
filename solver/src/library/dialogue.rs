//! For a binding that keeps its own terms and writes the commands itself.

use std::io::Write;

use warrant_proof_format::Provenance;

use super::Model;
use super::model::{evaluate, text};
use crate::session::{Failure, Session};
use crate::smtlib::{Lexer, Position};
use crate::{Answer, Error, Interpreter, Interrupter, Mistake, Options, Reason};

/// What one query found.
pub struct Finding {
    pub answer: Answer,
    pub reason: Option<Reason>,
    /// The named assertions and the assumptions that a refutation used, as a script writes them.
    pub core: Vec<String>,
}

impl Finding {
    fn of(session: &Session) -> Option<Self> {
        let core = session.core_texts().iter().map(|it| text(it)).collect();
        Some(Self { answer: session.answer()?, reason: session.reason_unknown(), core })
    }
}

/// Has each query of a script reported as it is answered, with its model if it is `sat`.
pub fn observe(
    interpreter: &mut Interpreter,
    mut report: impl FnMut(Finding, Option<Model>) + 'static,
) {
    interpreter.session.observer = Some(Box::new(move |session| {
        if let Some(finding) = Finding::of(session) {
            let is_sat = finding.answer == Answer::Sat;
            report(finding, is_sat.then(|| Model::of_all(session, &[]).ok()).flatten());
        }
    }));
}

/// Why commands were not all carried out.
pub enum Stop {
    Mistake(Mistake),
    Error(Error),
}

/// A script that arrives in pieces. Unlike a stream, it has results in place of replies.
pub struct Dialogue(Session);

impl Dialogue {
    pub fn new(options: Options, certificate: Option<(Box<dyn Write>, Provenance)>) -> Self {
        let (sink, provenance) = certificate.unzip();
        let mut session = Session::new(options, sink);
        provenance.into_iter().for_each(|it| session.context.log.provenance(it));
        Self(session)
    }

    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.0.context.limits.clone())
    }

    pub fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.0.statistics()
    }

    /// For the queries to come. Checking, and which steps are kept, stay as they were at the start.
    pub fn set_options(&mut self, options: Options) {
        self.0.options = options;
    }

    /// Carries out commands up to the first that fails, and flushes the certificate. The result is
    /// that of the last query, unless the assertions have changed since.
    pub fn run(&mut self, commands: &[impl AsRef<str>]) -> Result<Option<Finding>, Stop> {
        for command in commands {
            let line = [command.as_ref().as_bytes(), b"\n"].concat();
            self.0.execute(&mut Lexer::new(&line), &line).map_err(|failure| match failure {
                Failure::Command(error) => Stop::Mistake(error.placed(Position::START, &line)),
                Failure::Fatal(error) => Stop::Error(error),
            })?;
        }
        self.0.flush().map_err(Stop::Error)?;
        Ok(Finding::of(&self.0))
    }

    pub fn model(&self) -> Result<Model, Error> {
        Model::of_all(&self.0, &[])
    }

    /// A model that holds nothing but the value of this term, found within a query's limits.
    pub fn value(&mut self, term: &str) -> Result<Model, Error> {
        let values = self.0.within_budget(|session| evaluate(session, &[term]))?;
        Ok(Model::of_values(&self.0, &values))
    }
}
