//! Takes in clauses from outside, at any level and whatever their literals' values.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::clauses::{ClauseRef, Tenure};
use super::trail::{Origin, Reason};
use super::{Kernel, Level, Lit, Search};
use crate::limits::Unknown;
use crate::proof::Context;
use crate::proof::{Fact, Receipt};

pub(super) type LitList = SmallVec<[Lit; 16]>;

impl Kernel {
    /// Adds the queued clauses, and stops at one that is false.
    pub(super) fn absorb_lemmas(&mut self, cx: &mut Context) -> Result<Option<ClauseRef>, Unknown> {
        for (author, clause) in self.search.expected.drain(..) {
            self.modules.tell_all(|id, module| {
                if id != author {
                    module.expect(&clause)
                }
            });
        }
        self.register_new_atoms(cx)?;
        while let Some((fact, tenure)) = self.search.lemmas.pop_front() {
            cx.poll()?;
            let mut lits = self.literals_of(&fact, cx)?;
            if let Some(conflict) = self.search.add_clause(&mut lits, tenure, fact.receipt) {
                return Ok(Some(conflict));
            }
        }
        Ok(None)
    }

    /// A fact's literals, without repeats. New atoms are noticed, and so perhaps evaluated.
    pub(super) fn literals_of(
        &mut self,
        fact: &Fact,
        cx: &mut Context,
    ) -> Result<LitList, Unknown> {
        let mut lits: LitList =
            fact.literals.iter().map(|&term| self.search.literal(term)).collect();
        lits.sort_unstable();
        lits.dedup();
        if self.search.registered < self.search.variables.len() {
            self.register_new_atoms(cx)?;
        }
        Ok(lits)
    }
}

impl Search {
    /// `lits` is sorted. Returns the clause if it is false.
    pub(super) fn add_clause(
        &mut self,
        lits: &mut [Lit],
        tenure: Tenure,
        receipt: Receipt,
    ) -> Option<ClauseRef> {
        let is_tautology = lits.windows(2).any(|pair| pair[0] == !pair[1]);
        if is_tautology || lits.iter().any(|&lit| self.is_true_at_root(lit)) {
            return None;
        }
        for watched in 0..lits.len().min(2) {
            let best = (watched..lits.len()).min_by_key(|&at| self.watch_rank(lits[at]));
            lits.swap(watched, best.unwrap_or(watched));
        }
        let tenure = if lits.len() < 2 { Tenure::Transient } else { tenure };
        let clause = self.clauses.add(lits, tenure, receipt);
        if tenure != Tenure::Transient {
            self.watch(clause);
        }
        let level = match lits.get(1) {
            None => Level::ROOT,
            Some(&second) if self.value(second) == Some(false) => self.level_of(second.var()),
            Some(_) => return None,
        };
        let Some(&first) = lits.first() else { return Some(clause) };
        match self.value(first) {
            Some(false) => return Some(clause),
            None => self.trail.assign(first, level, Reason::Clause(clause)),
            // A unit is not watched, so its literal has to stay true by moving to the root.
            Some(true) if lits.len() == 1 => {
                self.trail
                    .set_origin(first.var(), Origin { level, reason: Reason::Clause(clause) });
                self.trail.unproved_units.push(first);
            }
            Some(true) => {}
        }
        None
    }

    /// Adds, at the root, what is left of a learned clause. Its literals are open.
    pub(super) fn add_vivified(&mut self, fact: Fact, glue: u32) {
        let lits: LitList = fact.literals.iter().map(|&term| self.literal(term)).collect();
        if lits.len() < 2 {
            return self.require(fact);
        }
        let clause = self.clauses.add(&lits, Tenure::Learned, fact.receipt);
        self.watch(clause);
        let details = self.clauses.details_mut(clause);
        (details.glue, details.grace, details.is_vivified) = (glue.min(details.glue - 1), 2, true);
    }

    pub(crate) fn is_true_at_root(&self, lit: Lit) -> bool {
        self.value(lit) == Some(true) && self.level_of(lit.var()) == Level::ROOT
    }

    /// Literals that are not false come first, then those that became false last.
    fn watch_rank(&self, lit: Lit) -> Option<Reverse<Level>> {
        (self.value(lit) == Some(false)).then(|| Reverse(self.level_of(lit.var())))
    }
}
