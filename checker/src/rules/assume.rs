//! Assume: the clause is one literal, and that very term is an assertion in scope.

use warrant_proof_format::Slot;

use super::Proof;
use crate::flaw::{Flaw, ensure};
use crate::problem::Scope;
use crate::term::Term;

impl Proof {
    pub(super) fn assume(&self, clause: &[Term], premises: &[Slot]) -> Result<Scope, Flaw> {
        ensure(premises.is_empty(), "the rule takes no premises")?;
        let &[literal] = clause else { return Err("the clause is not one literal".into()) };
        Ok(self.problem.scope_of(literal).ok_or("the literal is not an assertion in scope")?)
    }
}
