//! SMT-LIB text in and out. `docs/terms.md` says which term each piece of text stands for.
//!
//! Terms are built straight from tokens, with explicit stacks: there is no tree of S-expressions,
//! and nothing recurses over the depth of a term.

mod application;
mod attributes;
mod binders;
mod bit_vectors;
mod builtins;
mod commands;
mod constructors;
mod datatypes;
mod declarations;
mod encoding;
mod error;
mod expansion;
mod extensions;
mod floats;
mod formula;
mod indexed;
mod instances;
mod interpolant;
mod inventory;
mod journal;
mod lexer;
mod literals;
mod logic;
mod matching;
mod names;
mod print;
mod recursion;
mod scopes;
mod signature;
mod sorts;
mod splitter;
mod terms;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use commands::{Assumed, Command, Written, enquiry_length, is_enquiry};
pub(crate) use encoding::{Encoding, decode, detect};
pub(crate) use error::{Position, ScriptError, quote};
pub(crate) use floats::{checked_format, float_operator_name, float_text};
pub(crate) use formula::operator_name;
pub(crate) use interpolant::Given;
pub(crate) use journal::{Adds, Extent, Journal, Reread};
pub(crate) use lexer::{Lexer, Token};
pub(crate) use names::Name;
pub(crate) use print::{Printer, write_error, write_on_one_line};
pub(crate) use splitter::Splitter;

use crate::limits::{Limits, Pace};
use crate::term::{Term, Terms};

/// How deep sorts may nest. Code that recurses over sorts relies on this.
const MAX_SORT_DEPTH: u32 = 100;
/// How many names a sort may have once every `define-sort` is expanded.
pub(crate) const MAX_SORT_SIZE: u32 = 10_000;
const MAX_DIGITS: usize = 1_000_000;
pub(crate) const MAX_WIDTH: u32 = 1 << 20;
/// How many subterms one use of a definition may build.
const MAX_EXPANSION: usize = 2_000_000;
/// How many constructors and fields one sort may bring, through the parametric datatypes in it.
const MAX_INSTANTIATED_FIELDS: usize = 1_000_000;
const MAX_EXPONENT: u32 = 1 << 20;

type Result<T, E = ScriptError> = std::result::Result<T, E>;

/// What the commands so far have declared and defined.
pub(crate) struct Reader {
    pace: Pace,
    /// Whether a limit has stopped the reading of a command. Every later answer is `unknown`, so
    /// later assertions and definitions are only skipped.
    has_given_up: bool,
    names: names::Names,
    scopes: scopes::Scopes,
    sorts: sorts::SortTable,
    datatypes: datatypes::Datatypes,
    definitions: expansion::Definitions,
    logic: Option<logic::Logic>,
    /// Whether the script has said so.
    is_version_2_0: bool,
    stacks: terms::Stacks,
}

impl Default for Reader {
    fn default() -> Self {
        Self::within(Limits::default())
    }
}

/// The reading of one command.
struct Parser<'a, 'text> {
    reader: &'a mut Reader,
    terms: &'a mut Terms,
    lexer: &'a mut Lexer<'text>,
    /// Whether `:named` defines its name.
    labels_define: bool,
    /// Whether the body of a definition with parameters is being read.
    has_parameters: bool,
    /// Whether `(as @0 S)` is an element of the model.
    reads_values: bool,
    /// How many patterns are being read.
    open_hints: usize,
    /// The `:named` of the last term that was read, if its outermost form has one.
    outer_label: Option<Name>,
}

impl Reader {
    pub(crate) fn within(limits: Limits) -> Self {
        let mut names = names::Names::default();
        Self {
            pace: Pace::new(limits),
            has_given_up: false,
            datatypes: datatypes::Datatypes::built_in(&mut names),
            names,
            scopes: scopes::Scopes::default(),
            sorts: sorts::SortTable::default(),
            definitions: expansion::Definitions::default(),
            logic: None,
            is_version_2_0: false,
            stacks: terms::Stacks::default(),
        }
    }

    /// Reads one command, and carries out what it does to names and scopes. A command that fails
    /// leaves them as they were.
    pub(crate) fn command<'text>(
        &mut self,
        terms: &mut Terms,
        lexer: &mut Lexer<'text>,
    ) -> Result<Command<'text>> {
        let start = lexer.clone();
        match self.all_or_nothing(terms, lexer, |parser| parser.command()) {
            Err(ScriptError { interrupt: Some(interrupt), .. }) if !self.has_given_up => {
                // The problem will lack this command, so the limit must hold for good.
                self.pace.limits().raise(interrupt);
                (self.has_given_up, *lexer) = (true, start);
                self.all_or_nothing(terms, lexer, |parser| parser.command())
            }
            result => result,
        }
    }

    /// Reads text that must be exactly one term, and defines nothing.
    pub(crate) fn lone_term(&mut self, terms: &mut Terms, text: &[u8]) -> Result<Term> {
        self.all_or_nothing(terms, &mut Lexer::new(text), |parser| {
            parser.labels_define = false;
            let term = parser.term()?;
            parser.lexer.expect(Token::End, "nothing after the term")?;
            Ok(term)
        })
    }

    /// The same, with these names for terms.
    pub(crate) fn term_about(
        &mut self,
        terms: &mut Terms,
        text: &[u8],
        given: &[(&str, Term)],
    ) -> Result<Term> {
        let first = self.names.open_bindings();
        for &(spelling, term) in given {
            let name = self.names.intern(spelling.as_bytes());
            let _ = self.names.bind(name, term, first);
        }
        let term = self.lone_term(terms, text);
        self.names.unbind_all();
        term
    }

    /// The term that `text` stands for, if that is the name of one.
    pub(crate) fn named_term(&self, text: &[u8]) -> Option<Term> {
        let name = self.names.find(Lexer::new(text).symbol().ok()?)?;
        if let names::Meaning::Term(term) = self.names.global(name)? { Some(term) } else { None }
    }

    fn all_or_nothing<'text, T>(
        &mut self,
        terms: &mut Terms,
        lexer: &mut Lexer<'text>,
        read: impl FnOnce(&mut Parser<'_, 'text>) -> Result<T>,
    ) -> Result<T> {
        let (mark, symbol, datatype) =
            (self.scopes.mark(), terms.next_symbol(), self.datatypes.next());
        lexer.refuses_escapes = self.is_version_2_0;
        let result = read(&mut Parser {
            reader: self,
            terms,
            lexer,
            labels_define: true,
            has_parameters: false,
            reads_values: false,
            open_hints: 0,
            outer_label: None,
        });
        if result.is_err() {
            self.stacks.clear();
            self.names.unbind_all();
            self.roll_back(mark);
            self.datatypes.retract_from(datatype);
            terms.retract_from(symbol);
        }
        result
    }

    fn logic(&self) -> logic::Logic {
        self.logic.unwrap_or(logic::Logic::ALL)
    }
}

impl Parser<'_, '_> {
    #[inline]
    fn poll(&self) -> Result<()> {
        let polled = self.reader.pace.step();
        polled.map_err(|interrupt| ScriptError::interrupted(self.lexer.start(), interrupt))
    }
}
