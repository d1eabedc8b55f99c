//! What the choice of cubes asks of a search that has paused: which atoms it finds active, and how
//! much follows from each (Heule, Kullmann, Wieringa and Biere, "Cube and Conquer", 2011).

use super::decide::Decision;
use super::{Kernel, Level, Lit, Var};
use crate::limits::Unknown;
use crate::proof::Context;
use crate::term::{Term, Terms};

impl Kernel {
    /// Each atom that is not eliminated, with its activity.
    pub(crate) fn activities(&self) -> impl Iterator<Item = (Term, f64)> {
        let variables = (0..self.search.variable_count()).map(Var::at);
        let kept = variables.filter(|&var| !self.search.is_eliminated(var));
        kept.map(|var| (self.search.term(var.with(true)), self.search.activity(var)))
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.restarts.conflicts()
    }

    pub(crate) fn assumptions(&self) -> Vec<Term> {
        self.assumptions.iter().map(|&lit| self.search.term(lit)).collect()
    }

    /// The literals that stand for the bits of a word, lowest first, if it has any.
    pub(crate) fn bits<'a>(&mut self, terms: &'a Terms, word: Term) -> &'a [Term] {
        let mut bits = &[][..];
        self.modules.tell_members(|module| {
            if bits.is_empty() {
                bits = module.bits(terms, word);
            }
        });
        bits
    }

    /// How many literals follow from `literal` under the assumptions, itself included. Nothing, if
    /// propagation alone decides it either way.
    pub(crate) fn consequences(
        &mut self,
        cx: &mut Context,
        literal: Term,
    ) -> Result<Option<usize>, Unknown> {
        let lit = self.search.literal(literal);
        self.search.pause_at = u64::MAX;
        if !self.propagate_assumptions(cx)? || self.search.value(lit).is_some() {
            return Ok(None);
        }
        self.look_ahead(cx, lit)
    }

    /// Says whether they are still consistent.
    fn propagate_assumptions(&mut self, cx: &mut Context) -> Result<bool, Unknown> {
        let last = Level(self.assumptions.len() as u32);
        self.search.backtrack(last);
        while self.refutation.is_none() {
            if let Some(conflict) = self.deduce_all(cx)? {
                self.solve_conflict(conflict, cx)?;
            } else if self.search.level() >= last {
                return Ok(true);
            } else if let Decision::FalseAssumption(_) = self.decide(cx)? {
                break;
            }
        }
        Ok(false)
    }

    fn look_ahead(&mut self, cx: &mut Context, lit: Lit) -> Result<Option<usize>, Unknown> {
        let before = self.search.trail().len();
        self.search.decide(lit);
        match self.deduce_all(cx)? {
            Some(conflict) => self.solve_conflict(conflict, cx).map(|()| None),
            None => Ok(self.search.trail().len().checked_sub(before)),
        }
    }
}
