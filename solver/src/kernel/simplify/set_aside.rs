//! The clauses of eliminated variables. They stay in the certificate, because terms are shared and
//! any variable can return in an assertion, an assumption or a lemma.

use crate::kernel::clauses::ClauseRef;
use crate::kernel::{Lit, Search, Var};
use crate::proof::{Fact, Receipt};

#[derive(Default)]
pub(in crate::kernel) struct SetAside {
    /// In the order of elimination. The clauses of a variable mention only later ones.
    entries: Vec<Option<Entry>>,
}

struct Entry {
    var: Var,
    clauses: Vec<(Box<[Lit]>, Receipt)>,
}

impl Search {
    /// Neither assigned nor eliminated.
    pub(in crate::kernel) fn is_open(&self, var: Var) -> bool {
        self.value(var.with(true)).is_none() && self.variables[var.index()].set_aside.is_none()
    }

    pub(super) fn set_aside(&mut self, var: Var, clauses: &[ClauseRef]) {
        let clauses = clauses.iter().map(|&clause| {
            (self.clauses.literals(clause).into(), self.clauses.details(clause).receipt.clone())
        });
        let entry = Entry { var, clauses: clauses.collect() };
        self.variables[var.index()].set_aside = Some(self.set_aside.entries.len() as u32);
        self.set_aside.entries.push(Some(entry));
        self.counters.eliminated += 1;
    }

    pub(super) fn discard_mentions_of_eliminated(&mut self) {
        for position in 0..self.clauses.details.len() {
            let lits = self.clauses.literals(self.clauses.details[position].clause);
            if lits.iter().any(|lit| self.variables[lit.var().index()].set_aside.is_some()) {
                self.clauses.details[position].is_garbage = true;
            }
        }
    }

    /// Brings back a variable if it was eliminated. Its clauses bring back those that they mention.
    #[inline]
    pub(in crate::kernel) fn restore(&mut self, var: Var) {
        let Some(position) = self.variables[var.index()].set_aside.take() else { return };
        self.agenda.insert(var);
        self.has_changed = true;
        self.counters.restored += 1;
        for (lits, receipt) in self.set_aside.entries[position as usize]
            .take()
            .into_iter()
            .flat_map(|entry| entry.clauses)
        {
            self.require(Fact {
                literals: lits.iter().map(|&lit| self.term(lit)).collect(),
                receipt,
            });
        }
    }

    /// With all other variables assigned, gives the eliminated ones values that satisfy their
    /// clauses. Those are not on the trail, and the caller must take them back.
    pub(in crate::kernel) fn extend_assignment(&mut self) -> Vec<Var> {
        let mut extended = Vec::new();
        for Entry { var, clauses } in self.set_aside.entries.iter().rev().flatten() {
            let lit = var.with(true);
            let needs = |lits: &[Lit]| {
                lits.iter().all(|&other| other == lit || self.trail.value(other) == Some(false))
            };
            let value = clauses.iter().any(|(lits, _)| needs(lits));
            self.trail.overwrite(*var, Some(value));
            self.ticks += clauses.len() as u64;
            extended.push(*var);
        }
        extended
    }
}
