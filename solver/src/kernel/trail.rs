//! The Boolean assignments, in order, each with its level and its justification.
//!
//! A first-order decision opens a level like any other, but its value stays with the module that
//! made it. Levels need not rise along the trail: a literal that is found late is given the level
//! at which it first held, and survives backtracking down to there.

use super::clauses::ClauseRef;
use super::module::ModuleId;
use super::{Level, Lit, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Decision,
    /// True under the first-order values. There is no clause, so it is never resolved away.
    Evaluation,
    /// The root level, with its unit clause proved.
    Unit,
    Clause(ClauseRef),
    /// Deduced by a module, which has not been asked to explain yet.
    Module(ModuleId),
}

#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub(super) level: Level,
    pub(super) reason: Reason,
}

#[derive(Default)]
pub(super) struct Trail {
    /// By literal, so that reading one needs no branch on its sign.
    values: Vec<Option<bool>>,
    /// By variable. Stale for one that is unassigned.
    origins: Vec<Origin>,
    pub(super) literals: Vec<Lit>,
    /// Where each level above the root begins.
    starts: Vec<usize>,
    /// Root literals whose unit clauses are still to be proved, oldest first.
    pub(super) unproved_units: Vec<Lit>,
}

impl Trail {
    pub(super) fn add_variable(&mut self) {
        self.values.extend([None, None]);
        self.origins.push(Origin { level: Level::ROOT, reason: Reason::Decision });
    }

    #[inline]
    pub(super) fn value(&self, lit: Lit) -> Option<bool> {
        self.values[lit.index()]
    }

    #[inline]
    pub(super) fn origin(&self, var: Var) -> Origin {
        self.origins[var.index()]
    }

    pub(super) fn set_origin(&mut self, var: Var, origin: Origin) {
        self.origins[var.index()] = origin;
    }

    #[inline]
    pub(super) fn level(&self) -> Level {
        Level(self.starts.len() as u32)
    }

    /// How many literals stood on the trail when the level above `level` was opened.
    pub(super) fn end_of(&self, level: Level) -> usize {
        self.starts.get(level.index()).copied().unwrap_or(self.literals.len())
    }

    pub(super) fn open_level(&mut self) {
        self.starts.push(self.literals.len());
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit, level: Level, reason: Reason) {
        debug_assert!(self.value(lit).is_none());
        self.values[lit.index()] = Some(true);
        self.values[(!lit).index()] = Some(false);
        self.origins[lit.var().index()] = Origin { level, reason };
        self.literals.push(lit);
        if level == Level::ROOT {
            self.unproved_units.push(lit);
        }
    }

    /// Sets the value of a variable that is not on the trail.
    pub(super) fn overwrite(&mut self, var: Var, value: Option<bool>) {
        self.values[var.with(true).index()] = value;
        self.values[var.with(false).index()] = value.map(|value| !value);
    }

    /// Restricts the trail to the assignments of at most `level`.
    pub(super) fn restrict(&mut self, level: Level, mut on_unassign: impl FnMut(Lit)) {
        let start = self.end_of(level);
        let mut kept = start;
        for position in start..self.literals.len() {
            let lit = self.literals[position];
            if self.origins[lit.var().index()].level <= level {
                self.literals[kept] = lit;
                kept += 1;
            } else {
                self.values[lit.index()] = None;
                self.values[(!lit).index()] = None;
                on_unassign(lit);
            }
        }
        self.literals.truncate(kept);
        self.starts.truncate(level.index());
    }
}
