//! Failed literals among the theories' atoms: one that leads to a conflict by propagation alone is false.
//!
//! That finds the bound which all cases of a disjunction imply, and the range of a term such as
//! `(ite c 1 0)`. The search would learn these too, but would start again from the root for each.
//! So probing is paid for by the assignments that a learned unit undoes.

use crate::kernel::{Kernel, Level, Lit, Var};
use crate::limits::Unknown;
use crate::proof::Context;

/// A literal that fails earns so many times its cost, which pays for the tries until the next.
const REFUND: u64 = 4;

#[derive(Default)]
pub(in crate::kernel) struct Probing {
    /// The first variable that has not been tried. None is tried twice.
    next: usize,
    /// In ticks: what has been earned and not yet used.
    allowance: u64,
}

impl Probing {
    pub(in crate::kernel) fn earn(&mut self, ticks: u64) {
        self.allowance += ticks;
    }

    pub(in crate::kernel) fn is_due(&self) -> bool {
        self.allowance > 0
    }
}

impl Kernel {
    /// Expects the root level.
    pub(in crate::kernel) fn probe(&mut self, cx: &mut Context) -> Result<(), Unknown> {
        let mut stop_at = self.search.ticks + std::mem::take(&mut self.probing.allowance);
        if self.search.has_values || self.probing.next == self.search.variables.len() {
            return Ok(());
        }
        let phases = self.search.phases.clone();
        while self.search.ticks < stop_at && self.probing.next < self.search.variables.len() {
            let (var, before) = (Var::at(self.probing.next), self.search.ticks);
            self.probing.next += 1;
            if self.search.variables[var.index()].owner.is_some()
                && (self.refute(var.with(true), cx)? || self.refute(var.with(false), cx)?)
            {
                cx.statistics.add("failed-literals", 1);
                stop_at += REFUND * (self.search.ticks - before);
            }
        }
        self.search.phases[..phases.len()].copy_from_slice(&phases);
        Ok(())
    }

    /// Says whether the literal fails.
    fn refute(&mut self, lit: Lit, cx: &mut Context) -> Result<bool, Unknown> {
        if !self.propagate_root(cx)? || !self.search.is_open(lit.var()) {
            return Ok(false);
        }
        self.search.decide(lit);
        let conflict = self.search.propagate();
        let unit =
            conflict.map(|conflict| self.decisions_behind(conflict, None, cx)).transpose()?;
        self.search.backtrack(Level::ROOT);
        Ok(unit.map(|unit| self.search.require(unit)).is_some())
    }
}
