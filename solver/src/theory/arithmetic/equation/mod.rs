//! Makes each numeric equality the conjunction of two bounds, for the modules that know only bounds.
//! One direction is CDSAT's equality elimination, and the other its disequality elimination.
//!
//! Beside functions and arrays that can wait. Congruence closure settles most equalities alone, and
//! most of the false ones hold by themselves, without a choice between less and greater.

use rustc_hash::FxHashMap;

use crate::kernel::{Module, Retreat, Search, Valuation, Var};
use crate::limits::Unknown;
use crate::proof::Context;
use crate::term::{Op, Term, Terms};
use crate::theory::arithmetic::intake::Intake;

/// A term that keeps landing on constants which it must avoid is walking through a table of them, one
/// candidate at a time. After so many, it gets its bounds for all of them.
const TOLERATED_CLASHES: u32 = 2;

/// When an equality gets its bounds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Splitting {
    #[default]
    Eager,
    /// Only once it is true, or false of a candidate model.
    Lazy,
}

#[derive(Default)]
pub(crate) struct EqualityElimination {
    splitting: Splitting,
    /// The atoms that have had to wait.
    postponed: Vec<Var>,
    is_waiting: Intake<bool>,
    /// How often each term has had the value of a constant that it must not equal.
    clashes: FxHashMap<Term, u32>,
}

impl EqualityElimination {
    pub(crate) fn new(splitting: Splitting) -> Self {
        Self { splitting, ..Self::default() }
    }

    fn is_waiting(&self, atom: Var) -> bool {
        self.is_waiting.get(atom) == Some(&true)
    }

    fn catch_up(&mut self, atom: Var, search: &mut Search, cx: &mut Context) {
        self.is_waiting.insert(atom, false);
        split(search.term(atom.with(true)), search, cx);
    }

    fn split_for_walkers(&mut self, search: &mut Search, cx: &mut Context) {
        for at in 0..self.postponed.len() {
            let atom = self.postponed[at];
            let term = beside_constant(search.term(atom.with(true)), &cx.terms);
            if term.and_then(|it| self.clashes.get(&it)).is_some_and(|&it| it > TOLERATED_CLASHES) {
                self.catch_up(atom, search, cx);
            }
        }
    }
}

/// The side of an equality whose other side is a constant.
fn beside_constant(equality: Term, terms: &Terms) -> Option<Term> {
    let [left, right] = terms.operands(equality);
    terms.constant(right).map(|_| left).or(terms.constant(left).map(|_| right))
}

fn split(equality: Term, search: &mut Search, cx: &mut Context) {
    cx.split_equality(equality).into_iter().for_each(|fact| search.require(fact));
}

impl Module for EqualityElimination {
    fn notice(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        if cx.terms.op(term) != Op::Equal
            || !cx.terms.sort(cx.terms.arguments(term)[0]).is_numeric()
        {
            return Ok(());
        }
        if self.splitting == Splitting::Lazy {
            let atom = search.keep(term);
            self.postponed.push(atom);
            self.is_waiting.insert(atom, true);
        } else {
            split(term, search, cx);
        }
        Ok(())
    }

    fn propagate(&mut self, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        while self.splitting == Splitting::Lazy
            && let Some((lit, &is_waiting)) = self.is_waiting.peek(search)
        {
            if lit.is_positive() && is_waiting {
                self.catch_up(lit.var(), search, cx);
            }
            self.is_waiting.advance();
        }
        Ok(())
    }

    fn backtrack(&mut self, retreat: Retreat) {
        self.is_waiting.backtrack(retreat);
    }

    /// Whatever still waits is false, so its sides must have different values.
    fn final_check(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        search.charge(self.postponed.len() as u64);
        let mut has_walker = false;
        for atom in std::mem::take(&mut self.postponed) {
            if !self.is_waiting(atom) {
                continue;
            }
            let equality = search.term(atom.with(true));
            let sides = cx.terms.operands(equality);
            let [left, right] = sides.map(|side| valuation.value(&cx.terms, side));
            if left != right {
                self.postponed.push(atom);
                continue;
            }
            self.catch_up(atom, search, cx);
            if let Some(term) = beside_constant(equality, &cx.terms) {
                let clashes = self.clashes.entry(term).or_default();
                *clashes += 1;
                has_walker |= *clashes > TOLERATED_CLASHES;
            }
        }
        if has_walker {
            self.split_for_walkers(search, cx);
        }
        Ok(())
    }
}
