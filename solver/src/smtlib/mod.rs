//! SMT-LIB text in and out. `docs/terms.md` says which term each piece of text stands for.
//!
//! Terms are built straight from tokens, with explicit stacks: there is no tree of S-expressions,
//! and nothing recurses over the depth of a term.

mod application;
mod bit_vectors;
mod builtins;
mod commands;
mod declarations;
mod encoding;
mod error;
mod expansion;
mod interpolant;
mod lexer;
mod literals;
mod names;
mod print;
mod scopes;
mod signature;
mod sorts;
mod splitter;
mod terms;
#[cfg(test)]
mod tests;

pub(crate) use commands::{Assumed, Command, Written, enquiry_length, is_enquiry};
pub(crate) use encoding::{Encoding, decode, detect};
pub(crate) use error::{Position, ScriptError, quote};
pub(crate) use interpolant::Given;
pub(crate) use lexer::{Lexer, Token};
pub(crate) use names::Name;
pub(crate) use print::{Printer, write_error, write_on_one_line};
pub(crate) use splitter::Splitter;

use crate::term::{Term, Terms};

/// How deep sorts may nest. Code that recurses over sorts or values relies on this.
const MAX_SORT_DEPTH: u32 = 100;
/// How many names a sort may have once every `define-sort` is expanded.
pub(crate) const MAX_SORT_SIZE: u32 = 10_000;
const MAX_DIGITS: usize = 1_000_000;
pub(crate) const MAX_WIDTH: u32 = 1 << 20;
/// How many subterms one use of a definition may build.
const MAX_EXPANSION: usize = 2_000_000;

type Result<T> = std::result::Result<T, ScriptError>;

/// What the commands so far have declared and defined.
#[derive(Default)]
pub(crate) struct Reader {
    names: names::Names,
    scopes: scopes::Scopes,
    sorts: sorts::SortTable,
    definitions: expansion::Definitions,
    logic: Option<commands::Logic>,
    stacks: terms::Stacks,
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
    /// The `:named` of the last term that was read, if its outermost form has one.
    outer_label: Option<Name>,
}

impl Reader {
    /// Reads one command, and carries out what it does to names and scopes. A command that fails
    /// leaves them as they were.
    pub(crate) fn command<'text>(
        &mut self,
        terms: &mut Terms,
        lexer: &mut Lexer<'text>,
    ) -> Result<Command<'text>> {
        self.all_or_nothing(terms, lexer, |parser| parser.command())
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

    fn all_or_nothing<'text, T>(
        &mut self,
        terms: &mut Terms,
        lexer: &mut Lexer<'text>,
        read: impl FnOnce(&mut Parser<'_, 'text>) -> Result<T>,
    ) -> Result<T> {
        let mark = self.scopes.mark();
        let result = read(&mut Parser {
            reader: self,
            terms,
            lexer,
            labels_define: true,
            has_parameters: false,
            outer_label: None,
        });
        if result.is_err() {
            self.stacks.clear();
            self.names.unbind_to(0);
            self.roll_back(mark);
        }
        result
    }
}
