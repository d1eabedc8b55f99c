//! The solver as a library. Each call is written as an SMT-LIB command and run as one, so the
//! certificate holds a script like any other, and the checker needs to know nothing of this API.

mod datatype;
mod dialogue;
mod handle;
mod model;
mod remote;
mod serials;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::sync::Arc;
use std::time::Duration;

pub use datatype::Datatype;
pub use dialogue::{Dialogue, Finding, Stop, observe};
pub use handle::{Term, Value};
pub use model::{Interpretation, Model, Part, PartId};
pub use remote::Remote;

use crate::session::{Failure, Session};
use crate::smtlib::{Lexer, Printer, Splitter, Token};
use crate::{Answer, Error, Interrupter, Options, Reason, term};
use serials::Serials;

/// An incremental solver. Sorts, operators and names are written as in SMT-LIB.
///
/// Declarations and terms outlive `pop`. A call that fails has no effect.
///
/// ```
/// use warrant_solver::{Answer, Options, Solver, Value};
///
/// let mut solver = Solver::new(Options::default(), None);
/// let x = solver.declare("x", "Real")?;
/// let twice = solver.apply("+", &[&x, &x])?;
/// let three = solver.parse("3.0")?;
/// let equation = solver.apply("=", &[&twice, &three])?;
/// solver.assert(&equation)?;
///
/// solver.push()?;
/// let is_large = solver.parse("(> x 2)")?;
/// solver.assert(&is_large)?;
/// assert_eq!(solver.solve()?, Answer::Unsat);
/// solver.pop()?;
///
/// assert_eq!(solver.solve()?, Answer::Sat);
/// assert_eq!(solver.value(&x)?, Value::Number("3/2".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Solver {
    session: Session,
    /// Its address tells this solver's terms from another's.
    identity: Arc<()>,
    serials: Serials,
    /// How many names have been made for shared terms.
    name_count: u64,
}

impl Solver {
    /// The certificate, if one is wanted, is flushed at each answer, and completed by
    /// [`Solver::finish`].
    ///
    /// ```
    /// use std::fs::File;
    /// use warrant_solver::{Answer, Options, Solver};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("contradiction.prf");
    /// let mut solver = Solver::new(Options::default(), Some(Box::new(File::create(path)?)));
    /// solver.declare("p", "Bool")?;
    /// let contradiction = solver.parse("(and p (not p))")?;
    /// solver.assert(&contradiction)?;
    /// assert_eq!(solver.solve()?, Answer::Unsat);
    /// solver.finish()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(options: Options, certificate: Option<Box<dyn Write>>) -> Self {
        let session = Session::new(options, certificate);
        let (identity, serials) = Default::default();
        let mut solver = Self { session, identity, serials, name_count: 0 };
        let preamble = solver.run("(set-option :global-declarations true)");
        debug_assert!(preamble.is_ok());
        solver
    }

    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.session.context.limits.clone())
    }

    /// The search's counters, and then the certificate's steps by rule.
    pub fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.session.statistics()
    }

    /// Replaces [`Options::query_timeout`] for the queries to come.
    pub fn set_query_timeout(&mut self, time: Duration) {
        self.session.options.budget.time = time;
    }

    /// Replaces [`Options::query_work`] for the queries to come.
    pub fn set_query_work(&mut self, work: u64) {
        self.session.options.budget.work = work;
    }

    /// Declares a sort with no parameters.
    pub fn declare_sort(&mut self, name: &str) -> Result<(), Error> {
        self.run(&format!("(declare-sort {} 0)", symbol(name)?))
    }

    /// Declares datatypes, which may mention one another. [`Solver::apply`] then takes their
    /// constructors, their selectors and testers such as `(_ is cons)`.
    pub fn declare_datatypes(&mut self, group: &[Datatype]) -> Result<(), Error> {
        self.run(&datatype::declaration(group)?)
    }

    /// Declares a constant of a sort such as `Int` or `(Array Int (_ BitVec 8))`.
    pub fn declare(&mut self, name: &str, sort: &str) -> Result<Term, Error> {
        self.run(&format!("(declare-const {} {sort})", symbol(name)?))?;
        self.parse(name)
    }

    /// Declares a function, whose name [`Solver::apply`] then takes as an operator.
    pub fn declare_function(
        &mut self,
        name: &str,
        parameters: &[&str],
        result: &str,
    ) -> Result<(), Error> {
        self.run(&format!("(declare-fun {} ({}) {result})", symbol(name)?, parameters.join(" ")))
    }

    /// Reads a term such as `42`, `#xff` or `(<= x (+ y 1))`.
    pub fn parse(&mut self, text: &str) -> Result<Term, Error> {
        let term = self.read(text)?;
        let is_atom = !text.contains(['(', ';']);
        let sort = self.printer().sort_text(self.session.context.terms.sort(term));
        let sort: Arc<str> = String::from_utf8_lossy(&sort).into();
        let text = if is_atom { text.into() } else { self.define(&sort, text)?.into() };
        let serial = self.serials.of(&mut self.session, term, &text);
        Ok(Term { owner: self.identity.clone(), text, serial, sort })
    }

    /// Applies a declared function, or an operator such as `+` or `(_ extract 7 0)`.
    pub fn apply(&mut self, operator: &str, arguments: &[&Term]) -> Result<Term, Error> {
        if arguments.is_empty() {
            return self.parse(operator);
        }
        self.parse(&format!("({operator} {})", self.spell(arguments)?))
    }

    pub fn assert(&mut self, formula: &Term) -> Result<(), Error> {
        self.run(&format!("(assert {})", self.spell(&[formula])?))
    }

    /// Opens a scope.
    pub fn push(&mut self) -> Result<(), Error> {
        self.run("(push 1)")
    }

    /// Closes the innermost scope, and takes back its assertions.
    pub fn pop(&mut self) -> Result<(), Error> {
        self.run("(pop 1)")
    }

    pub fn solve(&mut self) -> Result<Answer, Error> {
        self.query("(check-sat)")
    }

    /// Solves with further formulas that hold for this query only.
    pub fn solve_assuming(&mut self, assumptions: &[&Term]) -> Result<Answer, Error> {
        self.query(&format!("(check-sat-assuming ({}))", self.spell(assumptions)?))
    }

    /// After `Unsat`: whether the refutation used this assumption.
    pub fn is_in_core(&self, assumption: &Term) -> Result<bool, Error> {
        let core = self.session.core().map_err(Error::Invalid)?;
        let term = self.session.reader.named_term(self.own(assumption)?.text.as_bytes());
        Ok(term.is_some_and(|term| core.contains(&term)))
    }

    /// After `Unknown`: why.
    pub fn reason_unknown(&self) -> Option<Reason> {
        self.session.reason_unknown()
    }

    /// After `Sat`: the value of any term in the model. After `Unknown`: its value in a candidate
    /// that need not satisfy the assertions.
    pub fn value(&mut self, term: &Term) -> Result<Value, Error> {
        let term = self.read(&self.own(term)?.text)?;
        let value = self.session.evaluate(term).map_err(Error::Invalid)?;
        Ok(Value::of(&value, self.session.context.terms.sort(term), &self.session))
    }

    /// As [`Solver::value`], for all that is declared and for `terms`, with every value taken apart.
    ///
    /// ```
    /// use warrant_solver::{Options, Part, Solver};
    ///
    /// let mut solver = Solver::new(Options::default(), None);
    /// let table = solver.parse("(store ((as const (Array Int Bool)) false) 7 true)")?;
    /// solver.solve()?;
    /// let model = solver.model(&[&table])?;
    /// let Part::Array { entries, .. } = &model[model.values[0]] else { unreachable!() };
    /// assert_eq!(model[entries[0].0], Part::Int(7.into()));
    /// # Ok::<(), warrant_solver::Error>(())
    /// ```
    pub fn model(&mut self, terms: &[&Term]) -> Result<Model, Error> {
        let texts: Result<Vec<_>, Error> =
            terms.iter().map(|it| Ok(&*self.own(it)?.text)).collect();
        let values = model::evaluate(&mut self.session, &texts?)?;
        Model::of_all(&self.session, &values)
    }

    /// Completes the certificate. Without this its answers still check, but it counts as cut short.
    pub fn finish(mut self) -> Result<(), Error> {
        self.session.end()
    }

    fn read(&mut self, text: &str) -> Result<term::Term, Error> {
        read(&mut self.session, text)
    }

    fn query(&mut self, command: &str) -> Result<Answer, Error> {
        self.run(command)?;
        Ok(self.session.answer().unwrap_or(Answer::Unknown))
    }

    /// Names a term, so that the script grows with the number of calls however terms are shared.
    fn define(&mut self, sort: &str, text: &str) -> Result<String, Error> {
        let name = format!("@t{}", self.name_count);
        let end_of_comment = if text.contains(';') { "\n" } else { "" };
        self.run(&format!("(define-const {name} {sort} {text}{end_of_comment})"))?;
        self.name_count += 1;
        Ok(name)
    }

    fn run(&mut self, command: &str) -> Result<(), Error> {
        if Splitter::default().feed(command.as_bytes()) != Some(command.len()) {
            return Err(Error::Invalid(format!("the parentheses do not match in {command}")));
        }
        let line = [command.as_bytes(), b"\n"].concat();
        self.session.execute(&mut Lexer::new(&line), &line).map_err(|failure| match failure {
            Failure::Command(error) => Error::Invalid(error.cause.into()),
            Failure::Fatal(error) => error,
        })
    }

    fn own<'a>(&self, term: &'a Term) -> Result<&'a Term, Error> {
        let foreign = || Error::Invalid("the term belongs to another solver".into());
        Arc::ptr_eq(&term.owner, &self.identity).then_some(term).ok_or_else(foreign)
    }

    fn spell(&self, terms: &[&Term]) -> Result<String, Error> {
        let texts = terms.iter().map(|term| Ok(&*self.own(term)?.text));
        Ok(texts.collect::<Result<Vec<_>, Error>>()?.join(" "))
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(&self.session.reader, &self.session.context.terms)
    }
}

fn read(session: &mut Session, text: &str) -> Result<term::Term, Error> {
    let term = session.reader.lone_term(&mut session.context.terms, text.as_bytes());
    term.map_err(|error| Error::Invalid(error.cause.into()))
}

/// `name`, if it is one symbol. SMT-LIB keeps those that start with `@` for the solver.
fn symbol(name: &str) -> Result<&str, Error> {
    let mut lexer = Lexer::new(name.as_bytes());
    match (lexer.token(), lexer.token()) {
        (Ok(Token::Word(text) | Token::Quoted(text)), Ok(Token::End))
            if !text.starts_with(b"@") =>
        {
            Ok(name)
        }
        _ => Err(Error::Invalid(format!(
            "'{name}' is not a name: write one SMT-LIB symbol that does not start with @"
        ))),
    }
}
