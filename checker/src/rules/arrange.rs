//! Arrange: both `(= a b)` and its negation are hypotheses. The step derives the case split, and
//! never the value that was decided.

use super::Proof;
use crate::flaw::{Result, ensure};
use crate::term::Term;

impl Proof {
    pub(super) fn arrange(&mut self, a: Term, b: Term) -> Result {
        let equality = self.terms.equal(a, b)?;
        ensure(self.hypotheses.refute(&[equality, !equality]), "the clause is not the case split")
    }
}
