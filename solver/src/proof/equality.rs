//! Proofs of unit equalities, of which rewriting is made. The equality of a term with itself is
//! the empty receipt, and a proof of `a = b` serves for `¬a = ¬b` too.

use warrant_proof_format::Rule;

use super::Context;
use super::rules::{congruence_of, steps_of};
use super::steps::{Conclusion, Draft};
use super::{Fact, Receipt};
use crate::term::{Term, TermList};

/// What a term has become, with the proof that the two are equal.
#[derive(Clone)]
pub(crate) struct Rewrite {
    pub(crate) term: Term,
    pub(crate) equality: Receipt,
}

impl Context {
    /// `left = right`, by Normalize.
    pub(crate) fn equal_by_normalizing(&mut self, left: Term, right: Term) -> Receipt {
        if left == right || !self.log.is_on() {
            return Receipt::NONE;
        }
        self.equality([left, right], &[], Rule::Normalize(left.into(), right.into()))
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

        let rule = Rule::Define { term: term.into(), positions: Vec::new() };
        self.equality([term, other], given, rule)
    }

    fn equality(&mut self, sides: [Term; 2], given: &[&Receipt], rule: Rule) -> Receipt {
        let draft = Draft {
            conclusion: Conclusion::Equality(sides),
            premises: steps_of(given).collect(),
            rule,
        };
        self.log.add(&self.terms, draft)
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
        let rule = congruence_of(congruent);
        self.equality([left, right], given, rule)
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

    /// Ackermann's lemma for two applications of one operator: equal arguments give equal results.
    pub(crate) fn ackermann(&mut self, left: Term, right: Term) -> Fact {
        let mut clause = self.unequal_arguments([left, right]);
        clause.push(self.terms.equal(left, right));
        self.congruence(&clause, &[(left, right)], &[])
    }

    /// The literals by which two applications escape that lemma.
    pub(crate) fn unequal_arguments(&mut self, applications: [Term; 2]) -> TermList {
        let [own, other] = applications.map(|it| TermList::from_slice(self.terms.arguments(it)));
        let differing = own.into_iter().zip(other).filter(|(a, b)| a != b);
        differing.map(|(a, b)| !self.terms.equal(a, b)).collect()
    }

    /// The clause `¬from ∨ to`, from a proof that they are equal.
    pub(crate) fn implication(&mut self, from: Term, to: Term, equality: &Receipt) -> Fact {
        self.congruence(&[!from, to], &[], &[equality])
    }
}
