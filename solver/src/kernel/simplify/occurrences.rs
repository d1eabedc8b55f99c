//! The permanent clauses, listed by literal. While this exists the watches are out of date.

use warrant_proof_format::Rule;

use crate::context::Context;
use crate::kernel::clauses::{ClauseRef, Tenure};
use crate::kernel::lemma::LitList;
use crate::kernel::{Lit, Search};
use crate::proof::{Fact, Receipt};

pub(super) struct Occurrences<'a> {
    pub(super) search: &'a mut Search,
    /// By literal. Discarded clauses are taken out when a list is next read.
    lists: Vec<Vec<ClauseRef>>,
    /// By literal: whether it is in the clause that is being compared with others.
    pub(super) marks: Vec<bool>,
    /// The clauses that may subsume others and have not been tried.
    pub(super) untried: Vec<ClauseRef>,
}

impl<'a> Occurrences<'a> {
    /// First takes the root's literals out of the clauses, so that all that remain are open.
    pub(super) fn of(search: &'a mut Search, cx: &mut Context) -> Self {
        search.discard_satisfied();
        let (count, literals) = (search.clauses.details.len(), 2 * search.variable_count());
        let mut this = Self {
            search,
            lists: vec![Vec::new(); literals],
            marks: vec![false; literals],
            untried: Vec::new(),
        };
        for position in 0..count {
            let details = &this.search.clauses.details[position];
            if details.tenure == Tenure::Permanent && !details.is_garbage {
                this.take_in(details.clause, cx);
            }
        }
        this.search.ticks += this.search.clauses.words() as u64 / 2;
        this
    }

    fn take_in(&mut self, clause: ClauseRef, cx: &mut Context) {
        let search = &*self.search;
        let lits = search.clauses.literals(clause);
        let open: LitList =
            lits.iter().copied().filter(|&lit| search.value(lit).is_none()).collect();
        if open.len() == lits.len() {
            return self.list(clause);
        }
        let units = lits.iter().filter_map(|lit| search.variables[lit.var().index()].unit.step());
        let premises = units.chain(search.clauses.details(clause).receipt.step());
        let receipt =
            cx.log.step(&cx.terms, open.iter().map(|&lit| search.term(lit)), premises, || {
                Rule::Resolve
            });
        self.add(&open, receipt);
        self.discard(clause);
    }

    fn list(&mut self, clause: ClauseRef) {
        for lit in self.search.clauses.literals(clause) {
            self.lists[lit.index()].push(clause);
        }
        self.untried.push(clause);
    }

    /// A unit waits in the queue of lemmas until the watches are back.
    fn add(&mut self, lits: &[Lit], receipt: Receipt) {
        if lits.len() < 2 {
            let literals = lits.iter().map(|&lit| self.search.term(lit)).collect();
            return self.search.require(Fact { literals, receipt });
        }
        let clause = self.search.clauses.add(lits, Tenure::Permanent, receipt);
        self.list(clause);
    }

    pub(super) fn add_resolvent(
        &mut self,
        lits: &[Lit],
        parents: [ClauseRef; 2],
        cx: &mut Context,
    ) {
        let search = &*self.search;
        let premises =
            parents.into_iter().filter_map(|parent| search.clauses.details(parent).receipt.step());
        let receipt =
            cx.log.step(&cx.terms, lits.iter().map(|&lit| search.term(lit)), premises, || {
                Rule::Resolve
            });
        self.add(lits, receipt);
    }

    pub(super) fn discard(&mut self, clause: ClauseRef) {
        self.search.clauses.details_mut(clause).is_garbage = true;
    }

    pub(super) fn is_discarded(&self, clause: ClauseRef) -> bool {
        self.search.clauses.details(clause).is_garbage
    }

    pub(super) fn literals(&self, clause: ClauseRef) -> &[Lit] {
        self.search.clauses.literals(clause)
    }

    /// An upper bound that costs nothing.
    pub(super) fn count(&self, lit: Lit) -> usize {
        self.lists[lit.index()].len()
    }

    pub(super) fn clauses_with(&mut self, lit: Lit) -> Vec<ClauseRef> {
        let list = &mut self.lists[lit.index()];
        self.search.ticks += 1 + list.len() as u64;
        list.retain(|&clause| !self.search.clauses.details(clause).is_garbage);
        list.clone()
    }

    pub(super) fn set_marks(&mut self, clause: ClauseRef, value: bool) {
        for lit in self.search.clauses.literals(clause) {
            self.marks[lit.index()] = value;
        }
    }
}
