//! The one interface between the kernel and a theory.

use super::{Level, Lit, Search, Valuation, Var};
use crate::limits::Unknown;
use crate::number::Rational;
use crate::proof::Context;
use crate::proof::Fact;
use crate::statistics::Statistics;
use crate::term::{Term, Terms};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct ModuleId(u8);

impl ModuleId {
    pub(super) fn at(position: usize) -> Self {
        Self(position as u8)
    }

    pub(super) fn index(self) -> usize {
        self.0.into()
    }
}

/// How far the kernel has backtracked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Retreat {
    /// Whatever a module did while the search was above this level is void.
    pub(crate) level: Level,
    /// So much of the trail is as it was. Literals of low levels that stood further on are kept,
    /// but they come again after this point and must be read again.
    pub(crate) intact: usize,
}

/// A theory module acts only through the [`Search`] that it is given. As soon as one has changed
/// it, the kernel propagates and starts again from the first module. A kernel in which any call
/// has failed is not used again.
pub(crate) trait Module {
    /// Hears of a clause of the problem. These and the assumptions are all that a model must satisfy.
    fn expect(&mut self, _clause: &[Term]) {}

    /// Hears that a new query starts.
    fn assume(&mut self, _assumptions: &[Term]) {}

    /// Called once for each term, unsigned, after its arguments and before any use of it on the
    /// trail. It can happen at any level and is never undone. Every Boolean term that is noticed
    /// has a variable. Connectives, and `ite` unless it is a bit-vector or a float, come without their
    /// arguments, which are noticed when the defining clauses mention them.
    fn notice(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown>;

    /// Reads the new part of [`Search::trail`], and deduces or reports a conflict.
    fn propagate(&mut self, _search: &mut Search, _cx: &mut Context) -> Result<(), Unknown> {
        Ok(())
    }

    /// The clause behind a literal that this module gave to [`Search::deduce`]. Its other literals
    /// were false before that, or are new atoms that `notice` will evaluate to false.
    fn explain(&mut self, _: Lit, _: &mut Search, _: &mut Context) -> Result<Fact, Unknown> {
        Err(Unknown::Incomplete("a deduction was not explained"))
    }

    fn backtrack(&mut self, _retreat: Retreat) {}

    /// A chance to decide before the kernel picks a Boolean.
    fn decide(&mut self, _search: &mut Search, _cx: &mut Context) -> Result<(), Unknown> {
        Ok(())
    }

    /// Decides a value of the input, if this module keeps the term's value on the trail. If a true
    /// literal rules that value out, returns the literal instead.
    fn impose(
        &mut self,
        _: Term,
        _: &Rational,
        _: &mut Search,
        _: &mut Context,
    ) -> Result<Option<Lit>, Unknown> {
        Ok(None)
    }

    /// The value to try for an atom that this module has [claimed](Search::claim).
    fn suggest(&mut self, _atom: Var) -> Option<bool> {
        None
    }

    /// Hears of the variables that took part in a conflict, once it is solved.
    fn bump(&mut self, _involved: &[Var]) {}

    /// Called after a restart that leaves only the root level, as all do once values are decided.
    fn restart(&mut self, _search: &mut Search, _cx: &mut Context) -> Result<(), Unknown> {
        Ok(())
    }

    /// Every Boolean is assigned, and earlier modules have put their values in `valuation`. Either
    /// adds this module's values, or objects by changing the search.
    fn final_check(
        &mut self,
        _: &mut Search,
        _: &mut Context,
        _: &mut Valuation,
    ) -> Result<(), Unknown> {
        Ok(())
    }

    /// The literals that this module has for the bits of a word, lowest first.
    fn bits<'a>(&self, _: &'a Terms, _word: Term) -> &'a [Term] {
        &[]
    }

    /// Moves the module's counters into the statistics.
    fn report(&mut self, _statistics: &mut Statistics) {}
}
