//! Interned names and what they now mean. One hash look-up takes a token to its meaning, however
//! many `let`s are open: a binding is written over the name's entry and put back afterwards.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut, Range};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::builtins::{self, Builtin};
use super::expansion::DefinitionId;
use super::sorts::{BUILTIN_SORTS, SortMeaning};
use crate::term::{Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name(u32);

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Builtin(&'static Builtin),
    /// A declared or defined constant, a variable, or a `:named` term.
    Term(Term),
    /// A declared function with parameters.
    Function(Symbol),
    /// A defined function with parameters.
    Definition(DefinitionId),
}

/// A `let` variable or a parameter.
#[derive(Clone, Copy)]
struct Binding {
    term: Term,
    /// How many bindings were open before it.
    position: u32,
}

pub(super) struct Entry {
    spelling: Range<usize>,
    binding: Option<Binding>,
    pub(super) meaning: Option<Meaning>,
    /// Sorts have a name space of their own.
    pub(super) sort: Option<SortMeaning>,
}

pub(super) struct Names {
    spellings: Vec<u8>,
    entries: Vec<Entry>,
    /// Each name with its hash, so that growing and probing touch no spelling.
    known: HashTable<(u32, Name)>,
    /// The open bindings, each with the one that it hides.
    hidden: Vec<(Name, Option<Binding>)>,
}

impl Default for Names {
    fn default() -> Self {
        let (spellings, entries, known, hidden) = Default::default();
        let mut names = Self { spellings, entries, known, hidden };
        let constants = [("true", Term::TRUE), ("false", Term::FALSE)]
            .map(|(spelling, term)| (spelling, Meaning::Term(term)));
        let operators = builtins::all().map(|builtin| (builtin.name, Meaning::Builtin(builtin)));
        for (spelling, meaning) in operators.chain(constants) {
            let name = names.intern(spelling.as_bytes());
            names[name].meaning = Some(meaning);
        }
        for (spelling, meaning) in BUILTIN_SORTS {
            let name = names.intern(spelling.as_bytes());
            names[name].sort = Some(meaning);
        }
        names
    }
}

impl Names {
    #[inline]
    pub(super) fn intern(&mut self, spelling: &[u8]) -> Name {
        let hash = FxBuildHasher.hash_one(spelling) as u32;
        let is_same = |&(known, name): &_| known == hash && self.spelling(name) == spelling;
        match self.known.find(spread(hash), is_same) {
            Some(&(_, name)) => name,
            None => self.add(spelling, hash),
        }
    }

    fn add(&mut self, spelling: &[u8], hash: u32) -> Name {
        let (name, start) = (Name(self.entries.len() as u32), self.spellings.len());
        self.spellings.extend_from_slice(spelling);
        let spelling = start..self.spellings.len();
        self.entries.push(Entry { spelling, binding: None, meaning: None, sort: None });
        self.known.insert_unique(spread(hash), (hash, name), |&(hash, _)| spread(hash));
        name
    }

    #[inline]
    pub(super) fn spelling(&self, name: Name) -> &[u8] {
        &self.spellings[self[name].spelling.clone()]
    }

    /// What the name means in a term at this point.
    #[inline]
    pub(super) fn resolve(&self, name: Name) -> Option<Meaning> {
        let entry = &self[name];
        entry.binding.map(|binding| Meaning::Term(binding.term)).or(entry.meaning)
    }

    pub(super) fn open_bindings(&self) -> usize {
        self.hidden.len()
    }

    /// Fails if one of the bindings from position `first` on has the same name.
    #[must_use]
    pub(super) fn bind(&mut self, name: Name, term: Term, first: usize) -> bool {
        let position = self.hidden.len() as u32;
        let hidden = self[name].binding.replace(Binding { term, position });
        self.hidden.push((name, hidden));
        hidden.is_none_or(|hidden| (hidden.position as usize) < first)
    }

    /// Closes all bindings but the first `count`.
    pub(super) fn unbind_to(&mut self, count: usize) {
        for (name, hidden) in self.hidden.drain(count..).rev() {
            self.entries[name.0 as usize].binding = hidden;
        }
    }
}

/// The table uses both the lowest and the highest bits of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Index<Name> for Names {
    type Output = Entry;

    #[inline]
    fn index(&self, name: Name) -> &Entry {
        &self.entries[name.0 as usize]
    }
}

impl IndexMut<Name> for Names {
    #[inline]
    fn index_mut(&mut self, name: Name) -> &mut Entry {
        &mut self.entries[name.0 as usize]
    }
}
