//! Carries out SMT-LIB commands: keeps the assertions, puts queries to the strategy, and writes
//! the script, the queries and the answers into the certificate.

mod budget;
mod channel;
mod enquiries;
mod garbage;
mod interpolant;
mod interpreter;
mod labels;
mod option_names;
mod precedent;
mod preferences;
mod query;
mod refusal;
mod setup;
mod stream;
#[cfg(test)]
mod tests;
mod verifier;

use std::io::Write;

pub(crate) use budget::TICKS_PER_UNIT;
pub use interpreter::{Interpreter, Transcript, run_script};
pub use query::{Answer, Reason};
pub use setup::{Interrupter, Options};

use crate::Error;
use crate::limits::Limits;
use crate::model::Model;
use crate::proof::Context;
use crate::proof::Log;
use crate::smtlib::{Adds, Command, Lexer, Name, Reader, ScriptError, Written, write_on_one_line};
use crate::strategy::{Assertion, Strategy};
use crate::term::Term;
use budget::Alarm;
use garbage::Collector;
use option_names::Flag;
use preferences::Preferences;
use query::Finding;
use refusal::Gap;
use verifier::Verifier;

/// Why a command failed.
pub(crate) enum Failure {
    /// The command is wrong, and had no effect.
    Command(ScriptError),
    /// Nothing more can be done.
    Fatal(Error),
}

impl From<ScriptError> for Failure {
    fn from(error: ScriptError) -> Self {
        Self::Command(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

/// An assertion that acts as an assumption, so that it can be in a core.
struct NamedAssertion {
    name: Name,
    term: Term,
    depth: u64,
}

/// Is told of each answer, while its model or its core is still there.
pub(crate) type Observer = Box<dyn FnMut(&Session)>;

pub(crate) struct Session {
    pub(crate) context: Context,
    pub(crate) reader: Reader,
    pub(crate) options: Options,
    pub(crate) observer: Option<Observer>,
    alarm: Alarm,
    strategy: Strategy,
    collector: Collector,
    verifier: Option<Verifier>,
    preferences: Preferences,
    assertions: Vec<Assertion>,
    /// How many were ever made.
    assertion_count: u64,
    named_assertions: Vec<NamedAssertion>,
    /// The text and the depth of each assertion, if `:produce-assertions` asked for them.
    assertion_texts: Vec<(Vec<u8>, u64)>,
    /// The longest lasting of the gaps that unsupported commands have left in the problem.
    gap: Option<Gap>,
    /// The depth of the last recursive definition whose name is global.
    global_equation: Option<u64>,
    /// What the last query found, until the assertions change.
    finding: Option<Finding>,
    /// The model of the last `sat` before that.
    precedent: Option<Model>,
    /// The reply to the last command, without its line end.
    reply: Vec<u8>,
    has_exited: bool,
    /// Whether a failed command ends the run.
    is_file: bool,
}

impl Session {
    pub(crate) fn new(options: Options, certificate: Option<Box<dyn Write>>) -> Self {
        let limits = Limits::default();
        let (verifier, sink) = if options.check {
            let (verifier, sink) = Verifier::start(certificate, &limits);
            (Some(verifier), Some(sink))
        } else {
            (None, certificate)
        };
        Self {
            reader: Reader::within(limits.clone()),
            context: Context {
                log: sink.map(|sink| Log::to(sink, options.draft_bytes())).unwrap_or_default(),
                limits,
                ..Context::default()
            },
            options,
            observer: None,
            alarm: Alarm::default(),
            strategy: Strategy::new(options.settings),
            collector: Collector::default(),
            verifier,
            preferences: Preferences::new(options.flags),
            assertions: Vec::new(),
            assertion_count: 0,
            named_assertions: Vec::new(),
            assertion_texts: Vec::new(),
            gap: None,
            global_equation: None,
            finding: None,
            precedent: None,
            reply: Vec::new(),
            has_exited: false,
            is_file: false,
        }
    }

    /// Carries out the next command of `lexer`. Only if it succeeds does `unlogged`, the part of
    /// the script that the certificate lacks so far, go into the certificate.
    pub(crate) fn execute(&mut self, lexer: &mut Lexer, unlogged: &[u8]) -> Result<(), Failure> {
        self.reply.clear();
        lexer.peek();
        let (offset, line, before) = (lexer.start(), lexer.line(), self.extent());
        let command = self.reader.command(&mut self.context.terms, lexer)?;
        let (text, reading) = ((lexer.text_from(offset), line), [before, self.extent()]);
        if let Command::Check(assumed) = command {
            self.context.log.script(unlogged);
            let assumed = self.collect(Some(text)).unwrap_or(assumed);
            self.note_command(text, reading, Adds::Nothing);
            return Ok(self.note_search(|session| session.check(assumed))?);
        }
        let ends_scopes =
            matches!(command, Command::Pop | Command::ResetAssertions | Command::Reset);
        let adds = self.adds(&command);
        // `reset` turns the option off, but its sender is still waiting.
        let is_awaited = matches!(command, Command::Reset) && self.wants(Flag::PrintSuccess);
        let is_certified = matches!(command, Command::GetInterpolant);
        self.carry_out(command, offset)?;
        self.context.log.script(unlogged);
        self.note_command(text, reading, adds);
        if ends_scopes {
            self.collect(None);
        }
        if is_certified {
            self.confirm_interpolant(offset)?;
        }
        if self.reply.is_empty() && (is_awaited || self.wants(Flag::PrintSuccess)) {
            self.reply.extend(b"success");
        }
        Ok(())
    }

    fn adds(&self, command: &Command) -> Adds {
        match command {
            Command::Assert(_, Some(_)) if self.wants(Flag::UnsatCores) => Adds::Assumption,
            Command::Assert(..) | Command::Equations(_) => Adds::Assertions,
            _ => Adds::Nothing,
        }
    }

    fn carry_out(&mut self, command: Command, offset: usize) -> Result<(), ScriptError> {
        let placed = |cause| ScriptError::new(offset, cause);
        match command {
            Command::Done | Command::Check(_) => {}
            Command::Assert(formula, name) => self.assert(formula, name),
            Command::Equations(equations) => {
                equations.iter().for_each(|equation| self.assert(equation.written(), None));
                if self.wants(Flag::GlobalDeclarations) {
                    self.global_equation = Some(self.reader.depth());
                }
            }
            Command::Pop => self.pop(),
            Command::ResetAssertions => self.reset_assertions(),
            Command::Reset => {
                self.reset_assertions();
                self.preferences = Preferences::new(self.options.flags);
                (self.gap, self.global_equation) = (None, None);
                self.collector.journal.reset();
            }
            Command::SetOption(keyword, value) => self.set_option(keyword, value, offset)?,
            Command::GetOption(keyword) => self.get_option(keyword),
            Command::GetInfo(keyword) => self.get_info(keyword).map_err(placed)?,
            Command::GetValue(terms) => {
                self.within_budget(|it| it.get_value(&terms)).map_err(placed)?
            }
            Command::GetModel => self.within_budget(Self::get_model).map_err(placed)?,
            Command::GetAssignment => self.within_budget(Self::get_assignment).map_err(placed)?,
            Command::GetLabels => self.within_budget(Self::get_labels).map_err(placed)?,
            Command::GetAssertions => self.get_assertions().map_err(placed)?,
            Command::GetUnsatCore => self.get_unsat_core().map_err(placed)?,
            Command::GetUnsatAssumptions => self.get_unsat_assumptions().map_err(placed)?,
            Command::GetInterpolant => self.within_budget(Self::get_interpolant).map_err(placed)?,
            Command::Echo(text) => self.reply = [b"\"", text, b"\""].concat(),
            Command::Exit => self.has_exited = true,
        }
        Ok(())
    }

    fn assert(&mut self, Written { term, text, .. }: Written, name: Option<Name>) {
        let depth = self.reader.depth();
        match name.filter(|_| self.wants(Flag::UnsatCores)) {
            Some(name) => self.named_assertions.push(NamedAssertion { name, term, depth }),
            None => self.assertions.push(Assertion { term, serial: self.assertion_count, depth }),
        }
        if self.wants(Flag::Assertions) {
            let mut line = Vec::new();
            write_on_one_line(&mut line, text);
            self.assertion_texts.push((line, depth));
        }
        self.assertion_count += 1;
        self.forget_finding();
    }

    fn pop(&mut self) {
        let depth = self.reader.depth();
        while self.assertions.pop_if(|assertion| assertion.depth > depth).is_some() {}
        while self.named_assertions.pop_if(|assertion| assertion.depth > depth).is_some() {}
        while self.assertion_texts.pop_if(|(_, made_at)| *made_at > depth).is_some() {}
        self.collector.journal.pop_to(Some(depth));
        self.review_gap(Some(depth));
        self.forget_finding();
    }

    /// The outermost scope ends too, and with it every clause that the strategy holds.
    fn reset_assertions(&mut self) {
        self.assertions.clear();
        self.named_assertions.clear();
        self.assertion_texts.clear();
        (self.finding, self.precedent) = (None, None);
        self.strategy = Strategy::new(self.options.settings);
        self.collector.journal.pop_to(None);
        self.review_gap(None);
    }

    /// Completes the certificate.
    pub(crate) fn end(&mut self) -> Result<(), Error> {
        self.context.log.end();
        self.flush()
    }

    pub(crate) fn flush(&mut self) -> Result<(), Error> {
        self.context.log.flush().map_err(|error| {
            let rejection = self.verifier.as_mut().and_then(Verifier::rejection);
            rejection.unwrap_or(Error::Certificate(error))
        })
    }

    /// The search's counters, and then the certificate's steps by rule.
    pub(crate) fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.context.statistics.counters().chain(self.context.log.steps().counters()).collect()
    }
}
