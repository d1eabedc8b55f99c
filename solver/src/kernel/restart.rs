//! When to restart. The search alternates between a focused mode, which restarts as soon as its
//! learned clauses get worse and suits refutations, and a stable mode, which restarts rarely and
//! steers towards the largest assignment so far, which suits models (Biere and Fleury, "Chasing
//! Target Phases", 2020).

use super::{Kernel, Level, Search, Var};
use crate::limits::Unknown;
use crate::proof::Context;

/// Later phases last this times a square, so that each mode gets ever longer runs.
const FIRST_MODE_CONFLICTS: u64 = 1000;
/// The fewest conflicts between two restarts, since the modules have to redo their work after each.
const FOCUSED_GAP: u64 = 20;
/// The unit of Luby's sequence, in conflicts.
const STABLE_GAP: u64 = 512;
/// A focused restart is due when recent glue exceeds the long-run average by this factor.
const MARGIN: f64 = 1.1;

#[derive(Default)]
pub(super) struct Restarts {
    is_stable: bool,
    mode_switches: u64,
    conflicts: u64,
    conflicts_in_mode: u64,
    conflicts_since_restart: u64,
    stable_restarts: u64,
    recent_glue: f64,
    long_run_glue: f64,
    /// By variable: its value in the largest assignment without a conflict, in this stable phase.
    target: Vec<Option<bool>>,
    target_size: usize,
}

impl Restarts {
    pub(super) fn note_conflict(&mut self, glue: u32) {
        self.conflicts += 1;
        self.conflicts_in_mode += 1;
        self.conflicts_since_restart += 1;
        for (average, window) in [(&mut self.recent_glue, 32), (&mut self.long_run_glue, 8192)] {
            *average += (f64::from(glue) - *average) / self.conflicts.min(window) as f64;
        }
    }

    pub(super) fn start_stable(&mut self) {
        self.is_stable = true;
    }

    pub(super) fn conflicts(&self) -> u64 {
        self.conflicts
    }

    /// Called at a conflict, when everything below the top level is known to be free of one.
    pub(super) fn remember_progress(&mut self, search: &Search) {
        let size = search.trail.end_of(search.level().below());
        if self.is_stable && size > self.target_size {
            self.target_size = size;
            self.target.resize(search.variable_count(), None);
            for lit in &search.trail()[search.trail.end_of(Level::ROOT)..size] {
                self.target[lit.var().index()] = Some(lit.is_positive());
            }
        }
    }

    pub(super) fn target_phase(&self, var: Var) -> Option<bool> {
        self.target.get(var.index()).copied().flatten()
    }

    pub(super) fn activity_decay(&self) -> f64 {
        if self.is_stable { 0.95 } else { 0.92 }
    }

    pub(super) fn is_due(&self) -> bool {
        if self.is_stable {
            self.conflicts_since_restart >= STABLE_GAP * luby(self.stable_restarts + 1)
        } else {
            self.conflicts_since_restart >= FOCUSED_GAP
                && self.recent_glue > MARGIN * self.long_run_glue
                || self.is_mode_over()
        }
    }

    fn is_mode_over(&self) -> bool {
        self.conflicts_in_mode >= FIRST_MODE_CONFLICTS * (self.mode_switches / 2 + 1).pow(2)
    }

    fn note_restart(&mut self) {
        self.conflicts_since_restart = 0;
        self.stable_restarts += u64::from(self.is_stable);
        self.target_size = 0;
        if self.is_mode_over() {
            self.is_stable = !self.is_stable;
            self.mode_switches += 1;
            self.conflicts_in_mode = 0;
            self.stable_restarts = 0;
            self.target.clear();
        }
    }
}

/// The sequence 1, 1, 2, 1, 1, 2, 4, 1, …, counted from 1.
pub(crate) fn luby(mut position: u64) -> u64 {
    while !(position + 1).is_power_of_two() {
        position -= (1 << position.ilog2()) - 1;
    }
    position.div_ceil(2)
}

impl Kernel {
    pub(super) fn restart(&mut self, cx: &mut Context) -> Result<(), Unknown> {
        self.restarts.note_restart();
        self.search.counters.restarts += 1;
        self.forced_decision = None;
        self.disjuncts.note_restart();
        let level = self.reusable_level();
        self.search.backtrack(level);
        if level == Level::ROOT {
            self.poll_modules(|module, search| module.restart(search, cx))?;
        }
        Ok(())
    }

    /// Up to here the search would only repeat itself: these levels are assumptions, or decide
    /// variables that are more active than any open one.
    fn reusable_level(&mut self) -> Level {
        let search = &mut self.search;
        if search.has_values || self.schedule.is_due(search) {
            return Level::ROOT;
        }
        let rival = search.most_active().map_or(f64::MAX, |var| search.activity(var));
        let is_outdone = |&level: &Level| {
            let decision = search.trail().get(search.trail.end_of(level));
            decision.is_none_or(|lit| search.activity(lit.var()) <= rival)
        };
        let mut free = (self.assumptions.len() as u32..search.level().0).map(Level);
        free.find(is_outdone).unwrap_or(search.level())
    }
}
