//! What each name means now. Sorts and functions have separate names, and a `let` variable or a
//! parameter hides any function.

use warrant_proof_format::{SortSymbol, Symbol};

use super::builtins::{self, Builtin};
use super::lexer::about;
use super::{bitvectors, sorts};
use crate::flaw::{Flaw, ensure};
use crate::problem::{Problem, Scope};
use crate::sort::Sort;
use crate::tables::{Interner, widen};
use crate::term::Term;

#[derive(Clone, Copy)]
pub(super) struct Name(u32);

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

#[derive(Clone, Copy, Default)]
struct Entry {
    local: Binding,
    /// Void once its scope has ended, as is `sort`.
    function: Option<(Meaning, Scope)>,
    sort: Option<(SortMeaning, Scope)>,
}

pub(super) struct Names {
    spellings: Interner<Vec<u8>>,
    entries: Vec<Entry>,
    /// Each bound variable, innermost last, with the binding that it hides.
    hidden: Vec<(Name, Binding)>,
    pub(super) definitions: Vec<Definition>,
}

impl Names {
    pub(super) fn new() -> Result<Self, Flaw> {
        let (entries, hidden, definitions) = Default::default();
        let mut names = Self { spellings: Interner::default(), entries, hidden, definitions };
        let operators = builtins::OPERATORS.iter().chain(bitvectors::OPERATORS);
        let functions = operators.map(|&(name, builtin)| (name, Meaning::Builtin(builtin)));
        let truths = [("true", Meaning::Term(Term::TRUE)), ("false", Meaning::Term(Term::FALSE))];
        for (spelling, meaning) in functions.chain(truths) {
            let name = names.name(spelling.as_bytes())?;
            names.entry(name).function = Some((meaning, Scope::FOREVER));
        }
        for (spelling, meaning) in sorts::BUILTIN {
            let name = names.name(spelling.as_bytes())?;
            names.entry(name).sort = Some((meaning, Scope::FOREVER));
        }
        Ok(names)
    }

    pub(super) fn name(&mut self, spelling: &[u8]) -> Result<Name, Flaw> {
        let name = Name(self.spellings.intern(spelling)?);
        if widen(name.0) == self.entries.len() {
            self.entries.push(Entry::default());
        }
        Ok(name)
    }

    fn entry(&mut self, name: Name) -> &mut Entry {
        &mut self.entries[widen(name.0)]
    }

    fn entry_of(&mut self, spelling: &[u8]) -> Result<&mut Entry, Flaw> {
        let name = self.name(spelling)?;
        Ok(self.entry(name))
    }

    pub(super) fn meaning(&mut self, name: &[u8], problem: &Problem) -> Result<Meaning, Flaw> {
        let entry = self.entry_of(name)?;
        let local = entry.local.map(|(term, _)| Meaning::Term(term));
        local.or(current(entry.function, problem)).ok_or_else(|| about(name, "is not declared"))
    }

    pub(super) fn sort(&mut self, name: &[u8], problem: &Problem) -> Result<SortMeaning, Flaw> {
        current(self.entry_of(name)?.sort, problem).ok_or_else(|| about(name, "is not a sort"))
    }

    pub(super) fn declare(
        &mut self,
        name: &[u8],
        meaning: (Meaning, Scope),
        problem: &Problem,
    ) -> Result<(), Flaw> {
        let earlier = self.entry_of(name)?.function.replace(meaning);
        current(earlier, problem).map_or(Ok(()), |_| Err(about(name, "is already declared")))
    }

    pub(super) fn declare_sort(
        &mut self,
        name: &[u8],
        meaning: (SortMeaning, Scope),
        problem: &Problem,
    ) -> Result<(), Flaw> {
        let earlier = self.entry_of(name)?.sort.replace(meaning);
        current(earlier, problem).map_or(Ok(()), |_| Err(about(name, "is already declared")))
    }

    /// Binds all variables at once, and returns the mark that `unbind` takes.
    pub(super) fn bind(&mut self, variables: &[(Name, Term)]) -> Result<usize, Flaw> {
        let mark = self.hidden.len();
        for (position, &(name, term)) in (mark..).zip(variables) {
            let hidden = self.entry(name).local.replace((term, position));
            ensure(hidden.is_none_or(|(_, at)| at < mark), "a variable is bound twice")?;
            self.hidden.push((name, hidden));
        }
        Ok(mark)
    }

    pub(super) fn unbind(&mut self, mark: usize) {
        for (name, hidden) in self.hidden.drain(mark..) {
            self.entries[widen(name.0)].local = hidden;
        }
    }
}

fn current<T>(meaning: Option<(T, Scope)>, problem: &Problem) -> Option<T> {
    meaning.and_then(|(meaning, scope)| problem.is_open(scope).then_some(meaning))
}
