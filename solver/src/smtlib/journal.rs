//! The text of the commands that still have an effect. Reading it again into an empty store frees
//! all that only popped scopes, past queries and enquiries held: terms, sorts and names alike.
//! No table has to know how to move a term.

use super::{Assumed, Command, Lexer, Name, Position, Reader};
use crate::proof::{Declared, Numbering};
use crate::term::{Term, Terms};

/// What a command has added to the problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Adds {
    Nothing,
    Assertions,
    /// An assertion that can be in a core.
    Assumption,
}

/// How far a reader and its store have come.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    scoped_names: usize,
    global_names: usize,
    has_logic: bool,
    declared: Declared,
    bytes: usize,
}

impl Reader {
    /// Unlike `command`, it skips nothing when a limit is reached.
    fn reread<'text>(
        &mut self,
        terms: &mut Terms,
        text: &'text [u8],
        line: u64,
    ) -> Option<Command<'text>> {
        self.all_or_nothing(terms, &mut Lexer::at(Position::at_line(line), text), |parser| {
            parser.command()
        })
        .ok()
    }

    pub(crate) fn declared(&self, terms: &Terms) -> Declared {
        Declared {
            functions: terms.next_symbol().0,
            sorts: self.sorts.names.len() as u32,
            datatypes: self.datatypes.next().0 - 1,
        }
    }

    pub(crate) fn extent(&self, terms: &Terms) -> Extent {
        let ((scoped_names, global_names), declared) = (self.scopes.counts(), self.declared(terms));
        let (has_logic, bytes) = (self.logic.is_some(), terms.bytes());
        Extent { scoped_names, global_names, has_logic, declared, bytes }
    }
}

/// What a command has introduced.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gives {
    Nothing,
    ScopedNames,
    GlobalNames,
    Logic,
}

struct Entry {
    length: usize,
    /// Where it starts in the script, since quantifiers are named by their lines.
    line: u64,
    /// Of the scope that it belongs to. `None` once it has outlived all scopes.
    depth: Option<u64>,
    gives: Gives,
    adds: Adds,
    /// The numbers that the certificate has for its first declarations.
    first: Declared,
    /// Its text, and what reading it has added to the store.
    bytes: usize,
}

#[derive(Default)]
pub(crate) struct Journal {
    text: Vec<u8>,
    entries: Vec<Entry>,
    /// By the whole script.
    declared: Declared,
    /// Of all entries.
    bytes: usize,
    /// Whether a global name may mention one that has ended, so that its command cannot be read
    /// again. The standard rules that out: names may only be made global from the start.
    is_tangled: bool,
}

/// A reader and a store that hold only what is in scope.
#[derive(Default)]
pub(crate) struct Reread {
    pub(crate) reader: Reader,
    pub(crate) terms: Terms,
    pub(crate) numbering: Numbering,
    pub(crate) assertions: Vec<Term>,
    pub(crate) assumptions: Vec<(Name, Term)>,
    /// Those of the query that was read last, if there is one.
    pub(crate) assumed: Option<Assumed>,
}

impl Journal {
    /// Roughly what would be left after reading it again.
    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(crate) fn length(&self) -> usize {
        self.text.len()
    }

    /// Takes note of a command that was carried out at `depth`.
    pub(crate) fn note(
        &mut self,
        (text, line): (&[u8], u64),
        [before, after]: [Extent; 2],
        depth: u64,
        adds: Adds,
    ) {
        let first = self.declared;
        self.declared = first + (after.declared - before.declared);
        let gives = match () {
            () if after.scoped_names > before.scoped_names => Gives::ScopedNames,
            () if after.global_names > before.global_names => Gives::GlobalNames,
            () if after.has_logic && !before.has_logic => Gives::Logic,
            () => Gives::Nothing,
        };
        if (gives, adds) != (Gives::Nothing, Adds::Nothing) && !self.is_tangled {
            let (length, bytes) = (text.len(), text.len() + after.bytes - before.bytes);
            self.text.extend_from_slice(text);
            self.entries.push(Entry {
                length,
                line,
                depth: Some(depth),
                gives,
                adds,
                first,
                bytes,
            });
            self.bytes += bytes;
        }
    }

    /// Ends the scopes that lie deeper than `depth`, or all.
    pub(crate) fn pop_to(&mut self, depth: Option<u64>) {
        let closed = self.entries.split_off(self.entries.partition_point(|it| it.depth <= depth));
        let mut start = self.text.len() - closed.iter().map(|it| it.length).sum::<usize>();
        let (mut end, mut names_have_ended) = (start, false);
        for entry in closed {
            let text = start..start + entry.length;
            start = text.end;
            names_have_ended |= entry.gives == Gives::ScopedNames;
            self.is_tangled |= names_have_ended && entry.gives == Gives::GlobalNames;
            if matches!(entry.gives, Gives::GlobalNames | Gives::Logic) {
                self.text.copy_within(text, end);
                end += entry.length;
                self.entries.push(Entry { depth, adds: Adds::Nothing, ..entry });
            } else {
                self.bytes -= entry.bytes;
            }
        }
        self.text.truncate(end);
    }

    pub(crate) fn reset(&mut self) {
        *self = Self { declared: self.declared, ..Self::default() };
    }

    /// Reads every entry, and then `query`, which `old` has read but which has no entry yet. That
    /// fails if a limit is reached.
    pub(crate) fn reread(&self, old: &Reader, query: Option<(&[u8], u64)>) -> Option<Reread> {
        if self.is_tangled || old.has_given_up {
            return None;
        }
        let reader = Reader::within(old.pace.limits().clone());
        let (mut new, mut rest) = (Reread { reader, ..Reread::default() }, &self.text[..]);
        for entry in &self.entries {
            new.read(rest.split_off(..entry.length)?, entry)?;
        }
        let Reread { reader, terms, numbering, assumed, .. } = &mut new;
        numbering.go_on_from(self.declared);
        (reader.scopes.depth, reader.is_version_2_0) = (old.depth(), old.is_version_2_0);
        reader.make_names_global(old.scopes.are_global);
        if let Some((text, line)) = query
            && let Command::Check(again) = reader.reread(terms, text, line)?
        {
            *assumed = Some(again);
        }
        Some(new)
    }
}

impl Reread {
    fn read(&mut self, text: &[u8], entry: &Entry) -> Option<()> {
        let Self { reader, terms, .. } = self;
        reader.scopes.depth = entry.depth.unwrap_or(0);
        reader.make_names_global(entry.gives == Gives::GlobalNames);
        let before = reader.extent(terms).declared;
        match (reader.reread(terms, text, entry.line)?, entry.adds) {
            (_, Adds::Nothing) => {}
            (Command::Assert(it, name), Adds::Assumption) => {
                self.assumptions.push((name?, it.term))
            }
            (Command::Assert(it, _), _) => self.assertions.push(it.term),
            (Command::Equations(all), _) => {
                self.assertions.extend(all.iter().map(|equation| equation.written().term));
            }
            _ => return None,
        }
        self.numbering.keep(entry.first, reader.extent(terms).declared - before);
        Some(())
    }
}
