//! Proofs of unit equalities, of which rewriting is made. The equality of a term with itself is
//! the empty receipt, and a proof of `a = b` serves for `¬a = ¬b` too.

use warrant_proof_format::{Rule, TermRef};

use super::rules::slots;
use super::{Fact, Log, Receipt};
use crate::context::Context;
use crate::term::{Term, Terms};

impl Log {
    pub(super) fn refer_to_pairs(
        &mut self,
        terms: &Terms,
        pairs: &[(Term, Term)],
    ) -> Vec<(TermRef, TermRef)> {
        pairs.iter().map(|&(s, t)| (self.refer(terms, s), self.refer(terms, t))).collect()
    }
}

impl Context {
    /// `left = right`, by Normalize.
    pub(crate) fn equal_by_normalizing(&mut self, left: Term, right: Term) -> Receipt {
        if left == right || !self.log.is_on() {
            return Receipt::NONE;
        }
        let sides = [left, right].map(|side| self.log.refer(&self.terms, side));
        self.log.equality_step(sides, [], Rule::Normalize(sides[0], sides[1]))
    }

    /// `term = other`, by Define for `term` from the units `given`.
    pub(crate) fn equal_by_definition(
        &mut self,
        term: Term,
        other: Term,
        given: &[&Receipt],
    ) -> Receipt {
        if !self.log.is_on() {
            return Receipt::NONE;
        }
        let sides = [term, other].map(|side| self.log.refer(&self.terms, side));
        let rule = Rule::Define { term: sides[0], positions: Vec::new() };
        self.log.equality_step(sides, slots(given), rule)
    }

    /// `left = right`, from the units `given` by transitivity and the congruence of some pairs.
    pub(crate) fn equal_by_congruence(
        &mut self,
        left: Term,
        right: Term,
        congruent: &[(Term, Term)],
        given: &[&Receipt],
    ) -> Receipt {
        if left == right || !self.log.is_on() {
            return Receipt::NONE;
        }
        let sides = [left, right].map(|side| self.log.refer(&self.terms, side));
        let rule = Rule::Congruence(self.log.refer_to_pairs(&self.terms, congruent));
        self.log.equality_step(sides, slots(given), rule)
    }

    /// `left = right` for Boolean terms, by cases from a few clauses.
    pub(crate) fn equal_by_cases(
        &mut self,
        left: Term,
        right: Term,
        facts: impl FnOnce(&mut Self) -> Vec<Fact>,
    ) -> Receipt {
        if left == right || !self.log.is_on() {
            return Receipt::NONE;
        }
        let mut facts = facts(self);
        let equality = self.terms.equal(left, right);
        facts.push(self.define(equality, &[equality, left, right]));
        facts.push(self.define(equality, &[equality, !left, !right]));
        self.by_cases(&[equality], &facts).receipt
    }

    /// The clause `¬from ∨ to`, from a proof that they are equal.
    pub(crate) fn implication(&mut self, from: Term, to: Term, equality: &Receipt) -> Fact {
        self.congruence(&[!from, to], &[], &[equality])
    }
}
