//! Permute: exchanging two declared constants of one sort turns each assertion in scope into a
//! hypothesis, and each literal of the first premise into the negation of one.
//!
//! Suppose that an interpretation makes the hypotheses true, and exchange the values that it gives
//! the two constants. The result satisfies the assertions and falsifies the first premise, which is
//! a consequence of them. So there is no such interpretation.

use rustc_hash::FxHashMap;
use warrant_proof_format::{Operator, Slot};

use super::Proof;
use crate::flaw::{Result, ensure};
use crate::problem::Scope;
use crate::term::{Term, Terms};

/// What the exchange of two constants makes of the terms without a sign that it has met. That does
/// not depend on the assertions, so it is kept from step to step.
#[derive(Default)]
pub(super) struct Images(FxHashMap<Term, Term>);

impl Proof {
    /// The step has used every assertion, so it rests on the innermost scope.
    pub(super) fn permute(&mut self, a: Term, b: Term, premises: &[Slot]) -> Result<Scope> {
        let is_constant =
            |it| matches!(self.terms.application(it), Some((Operator::Symbol(_), [])));
        ensure(is_constant(a) && is_constant(b), "a term is not a declared constant")?;
        ensure(self.terms.sort(a) == self.terms.sort(b), "the constants differ in sort")?;
        let (&original, units) = premises.split_first().ok_or("there is no premise")?;
        self.add_unit_premises(units)?;

        let Self { terms, problem, clauses, hypotheses, exchanges, .. } = self;
        let images = exchanges.entry((a, b)).or_default();
        images.0.extend([(a, b), (b, a)]);
        for assertion in problem.assertions() {
            let image = images.of(assertion, terms)?;
            ensure(hypotheses.contain(image), "the image of an assertion is not a hypothesis")?;
        }
        for &literal in &clauses.live(original, problem)?.literals {
            let image = images.of(literal, terms)?;
            ensure(hypotheses.contain(!image), "the image of a literal is not refuted")?;
        }
        Ok(problem.innermost)
    }
}

impl Images {
    fn known(&self, term: Term) -> Option<Term> {
        self.0.get(&term.unsigned()).map(|image| image.negated_if(term.is_negated()))
    }

    fn of(&mut self, root: Term, terms: &mut Terms) -> Result<Term> {
        let (mut pending, mut parts) = (Vec::new(), Vec::new());
        loop {
            if let Some(image) = self.known(root) {
                return Ok(image);
            }
            let term = pending.last().copied().unwrap_or(root).unsigned();
            if self.0.contains_key(&term) {
                pending.pop();
                continue;
            }
            parts.clear();
            for &argument in terms.arguments(term) {
                match self.known(argument) {
                    Some(image) => parts.push(image),
                    None => pending.push(argument),
                }
            }
            if parts.len() == terms.arguments(term).len() {
                self.0.insert(term, terms.remake(term, &parts)?);
            }
        }
    }
}
