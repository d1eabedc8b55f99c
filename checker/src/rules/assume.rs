//! Assume: the clause is one literal, and that very term is an assertion in scope.

use warrant_proof_format::Slot;

use super::Proof;
use crate::flaw::{Result, ensure};
use crate::problem::Scope;

impl Proof {
    pub(super) fn assume(&self, premises: &[Slot]) -> Result<Scope> {
        ensure(premises.is_empty(), "the rule takes no premises")?;
        let [denial] = self.hypotheses.list[..] else {
            return Err("the clause is not one literal".into());
        };
        Ok(self.problem.scope_of(!denial).ok_or("the literal is not an assertion in scope")?)
    }
}
