//! What each name means now. Sorts and functions have separate names, and a `let` variable or a
//! parameter hides any function.

use warrant_proof_format::{SortSymbol, Symbol};

use super::builtins::{self, Builtin};
use super::lexer::about;
use super::{Parser, bitvectors, sorts};
use crate::flaw::{Result, ensure};
use crate::problem::Scope;
use crate::sort::Sort;
use crate::tables::{Interner, widen};
use crate::term::Term;

#[derive(Clone, Copy)]
pub(super) struct Name(usize);

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// A name that takes no arguments.
    Term(Term),
    Builtin(Builtin),
    Declared(Symbol),
    /// A position in [`Names::definitions`].
    Defined(usize),
}

#[derive(Clone, Copy)]
pub(super) enum SortMeaning {
    Array,
    Declared(SortSymbol),
    Defined { arity: usize, body: Sort },
}

/// A `define-fun` with parameters.
pub(super) struct Definition {
    pub(super) parameters: Vec<Sort>,
    pub(super) body: Term,
}

/// A local meaning, and its position in [`Names::hidden`].
type Binding = Option<(Term, usize)>;

/// Void once its scope has ended.
type Scoped<T> = Option<(T, Scope)>;

#[derive(Clone, Copy, Default)]
struct Entry {
    local: Binding,
    function: Scoped<Meaning>,
    sort: Scoped<SortMeaning>,
}

pub(super) struct Names {
    spellings: Interner<Vec<u8>>,
    entries: Vec<Entry>,
    /// Each bound variable, innermost last, with the binding that it hides.
    hidden: Vec<(Name, Binding)>,
    pub(super) definitions: Vec<Definition>,
}

/// The built-in names.
impl Default for Names {
    fn default() -> Self {
        let (spellings, entries, hidden, definitions) = Default::default();
        let mut names = Self { spellings, entries, hidden, definitions };
        let operators = builtins::OPERATORS.iter().chain(bitvectors::OPERATORS);
        let functions = operators.map(|&(name, builtin)| (name, Meaning::Builtin(builtin)));
        let truths = [("true", Meaning::Term(Term::TRUE)), ("false", Meaning::Term(Term::FALSE))];
        for (name, meaning) in functions.chain(truths) {
            _ = names.entry(name.as_bytes()).map(|e| e.function = Some((meaning, Scope::FOREVER)));
        }
        for (name, meaning) in sorts::BUILTIN {
            _ = names.entry(name.as_bytes()).map(|e| e.sort = Some((meaning, Scope::FOREVER)));
        }
        names
    }
}

impl Parser<'_> {
    pub(super) fn meaning(&mut self, name: &[u8]) -> Result<Meaning> {
        let Entry { local, function, .. } = *self.names.entry(name)?;
        let local = local.map(|(term, _)| Meaning::Term(term));
        local.or(self.current(function)).ok_or_else(|| about(name, "is not declared"))
    }

    pub(super) fn sort_meaning(&mut self, name: &[u8]) -> Result<SortMeaning> {
        let sort = self.names.entry(name)?.sort;
        self.current(sort).ok_or_else(|| about(name, "is not a sort"))
    }

    pub(super) fn declare(&mut self, name: &[u8], meaning: Meaning) -> Result {
        self.fill(name, |entry| &mut entry.function, meaning)
    }

    pub(super) fn name_sort(&mut self, name: &[u8], meaning: SortMeaning) -> Result {
        self.fill(name, |entry| &mut entry.sort, meaning)
    }

    fn fill<T>(&mut self, name: &[u8], place: fn(&mut Entry) -> &mut Scoped<T>, new: T) -> Result {
        let is_global = self.settings.declarations_are_global;
        let scope = if is_global { Scope::FOREVER } else { self.problem.innermost };
        let earlier = place(self.names.entry(name)?).replace((new, scope));
        self.current(earlier).map_or(Ok(()), |_| Err(about(name, "is already declared")))
    }

    fn current<T>(&self, meaning: Scoped<T>) -> Option<T> {
        meaning.and_then(|(meaning, scope)| self.problem.is_open(scope).then_some(meaning))
    }
}

impl Names {
    pub(super) fn name(&mut self, spelling: &[u8]) -> Result<Name> {
        let name = widen(self.spellings.intern(spelling)?);
        if name == self.entries.len() {
            self.entries.push(Entry::default());
        }
        Ok(Name(name))
    }

    fn entry(&mut self, spelling: &[u8]) -> Result<&mut Entry> {
        self.name(spelling).map(|name| &mut self.entries[name.0])
    }

    /// Binds all variables at once, and returns the mark that `unbind` takes.
    pub(super) fn bind(&mut self, variables: &[(Name, Term)]) -> Result<usize> {
        let mark = self.hidden.len();
        for (position, &(name, term)) in (mark..).zip(variables) {
            let hidden = self.entries[name.0].local.replace((term, position));
            ensure(hidden.is_none_or(|(_, at)| at < mark), "a variable is bound twice")?;
            self.hidden.push((name, hidden));
        }
        Ok(mark)
    }

    pub(super) fn unbind(&mut self, mark: usize) {
        for (name, hidden) in self.hidden.drain(mark..) {
            self.entries[name.0].local = hidden;
        }
    }
}
