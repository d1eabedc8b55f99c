//! What a script with one query asks.

use super::commands::{Command, Kind};
use crate::smtlib::{self, Lexer, Position, Reader, ScriptError, Token};
use crate::term::{Term, Terms};

/// Formulas, by the role that the checker gives them.
#[derive(Clone, Default)]
pub(super) struct Formulas {
    pub(super) assertions: Vec<Term>,
    /// Those of the query, and the assertions that can be in a core.
    pub(super) assumptions: Vec<Term>,
}

/// Follows a script's commands without answering any.
#[derive(Default)]
pub(super) struct Problem {
    pub(super) reader: Reader,
    /// Each with its depth, and whether it counts as an assumption.
    stack: Vec<(Term, u64, bool)>,
    has_cores: bool,
    has_global_names: bool,
}

/// Where the only query is, or else why there is no such place.
pub(super) fn only_query(commands: &[Command]) -> Result<usize, &'static str> {
    let mut queries = (0..commands.len()).filter(|&at| commands[at].kind == Kind::Query);
    match (queries.next(), queries.next()) {
        (Some(at), None) => Ok(at),
        (None, _) => Err("the script has no query"),
        _ => Err("the script has more than one query"),
    }
}

impl Problem {
    /// The error has the line and the column in `script`.
    pub(super) fn read(
        &mut self,
        terms: &mut Terms,
        script: &[u8],
        commands: &[Command],
    ) -> Result<(), String> {
        for command in commands.iter().filter(|it| it.kind != Kind::Inert) {
            self.carry_out(terms, command.text).map_err(|error| {
                let position = Position::START.after(&script[..command.offset + error.offset]);
                format!("{position}: {}", error.cause)
            })?;
        }
        Ok(())
    }

    /// What is in force at the end of `commands`, which are read in a scope of their own.
    pub(super) fn suppose(
        &mut self,
        terms: &mut Terms,
        script: &[u8],
        commands: &[Command],
    ) -> Result<Formulas, String> {
        let own = |text| [Command { kind: Kind::Other, offset: 0, text }];
        self.reader.make_names_global(false);
        self.read(terms, b"(push 1)", &own(b"(push 1)"))?;
        self.read(terms, script, commands)?;
        let with_role = |role| self.stack.iter().filter(move |it| it.2 == role).map(|it| it.0);
        let formulas = Formulas {
            assertions: with_role(false).collect(),
            assumptions: with_role(true).collect(),
        };
        self.read(terms, b"(pop 1)", &own(b"(pop 1)"))?;
        self.reader.make_names_global(self.has_global_names);
        Ok(formulas)
    }

    fn carry_out(&mut self, terms: &mut Terms, text: &[u8]) -> Result<(), ScriptError> {
        use smtlib::Command::*;
        let command = self.reader.command(terms, &mut Lexer::new(text))?;
        let (depth, on) = (self.reader.depth(), Some(Token::Word(b"true")));
        match command {
            Assert(it, name) => self.stack.push((it.term, depth, self.has_cores && name.is_some())),
            Equations(all) => {
                self.stack.extend(all.iter().map(|it| (it.written().term, depth, false)))
            }
            Check(it) => self.stack.extend(it.formulas.iter().map(|it| (it.0, depth, true))),
            Pop => while self.stack.pop_if(|it| it.1 > depth).is_some() {},
            ResetAssertions => self.stack.clear(),
            Reset => (self.stack, self.has_cores, self.has_global_names) = Default::default(),
            SetOption(b":produce-unsat-cores", value) => self.has_cores = value == on,
            SetOption(b":global-declarations", value) => {
                self.has_global_names = value == on;
                self.reader.make_names_global(self.has_global_names);
            }
            _ => {}
        }
        Ok(())
    }
}
