//! Conflict solving: Fail, Resolve, Backjump, UndoClear and UndoDecide.
//!
//! The conflict is kept as a clause that is false. A literal that is false by evaluation stands for
//! the first-order decisions behind it. It stays in the clause, so no value ever enters a proof.

use super::clauses::{ClauseRef, Tenure};
use super::trail::{Origin, Reason};
use super::{Kernel, Level, Lit, Search, Var};
use crate::limits::Unknown;
use crate::proof::Context;
use crate::proof::Fact;

/// In levels. Instead of a longer backjump, the kernel backtracks chronologically (Nadel and Ryvchin,
/// "Chronological Backtracking", 2018).
const LONGEST_JUMP: usize = 50;
/// The reasons behind a longer clause are too many to point anywhere.
const LONGEST_CLAUSE_FOR_REASONS: usize = 30;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Mark {
    #[default]
    Unseen,
    /// In the conflict, now or before it was resolved away.
    Seen,
    /// Follows from the learned clause's other literals.
    Implied,
    NotImplied,
}

#[derive(Default)]
pub(super) struct Analysis {
    /// By variable.
    pub(super) marks: Vec<Mark>,
    /// The variables with a mark.
    pub(super) marked: Vec<Var>,
    pub(super) learned: Vec<Lit>,
    /// By level: the last count of levels that met it.
    pub(super) level_stamps: Vec<u64>,
    pub(super) stamp: u64,
    /// Of a depth-first walk: a reason, the variable that it implies, and the next literal to visit.
    pub(super) stack: Vec<(ClauseRef, Var, usize)>,
}

impl Analysis {
    #[inline]
    pub(super) fn mark(&mut self, var: Var, mark: Mark) {
        self.marks[var.index()] = mark;
        self.marked.push(var);
    }

    pub(super) fn clear_marks(&mut self) {
        self.clear_marks_from(0);
    }

    fn clear_marks_from(&mut self, first: usize) {
        self.marked.drain(first..).for_each(|var| self.marks[var.index()] = Mark::Unseen);
    }

    /// What implied the learned clause's literals is nearly as close to the conflict as they are.
    fn mark_reasons_of_learned(&mut self, search: &Search) {
        for position in 0..self.learned.len() {
            let Reason::Clause(reason) = search.trail.origin(self.learned[position].var()).reason
            else {
                continue;
            };
            for var in search.clauses.literals(reason).iter().map(|lit| lit.var()) {
                if self.marks[var.index()] == Mark::Unseen && search.level_of(var) > Level::ROOT {
                    self.mark(var, Mark::Seen);
                }
            }
        }
    }

    /// Counts the levels of assigned literals, and stamps those levels.
    pub(super) fn glue(&mut self, lits: &[Lit], search: &Search) -> u32 {
        self.stamp += 1;
        let mut glue = 0;
        for lit in lits {
            let stamp = &mut self.level_stamps[search.level_of(lit.var()).index()];
            glue += u32::from(std::mem::replace(stamp, self.stamp) != self.stamp);
        }
        glue
    }
}

impl Kernel {
    pub(super) fn solve_conflict(
        &mut self,
        conflict: ClauseRef,
        cx: &mut Context,
    ) -> Result<(), Unknown> {
        self.search.counters.conflicts += 1;
        let lits = self.search.clauses.literals(conflict).iter();
        let level = lits.map(|lit| self.search.level_of(lit.var())).max().unwrap_or_default();
        self.search.backtrack(level);
        self.prove_units(cx)?;
        if level == Level::ROOT {
            self.fail(conflict, cx);
            return Ok(());
        }
        self.restarts.remember_progress(&self.search);
        self.resolve(conflict, level, cx)?;
        self.prove_units(cx)?;
        self.bump_involved();
        self.minimize();
        self.learn(conflict, level, cx);
        Ok(())
    }

    /// Fail: the conflict rests on no decision.
    fn fail(&mut self, conflict: ClauseRef, cx: &mut Context) {
        self.refutation = Some(Fact::new(&[], self.justify(&[], conflict, cx)));
    }

    /// Resolve, until one literal of the conflict's level is left, the first UIP, or only evaluated
    /// ones are.
    fn resolve(
        &mut self,
        conflict: ClauseRef,
        level: Level,
        cx: &mut Context,
    ) -> Result<(), Unknown> {
        self.analysis.learned.clear();
        self.analysis
            .level_stamps
            .resize(self.analysis.level_stamps.len().max(level.index() + 1), 0);
        let mut tally = Tally::default();
        self.add_to_conflict(conflict, level, &mut tally);
        let mut position = self.search.trail.literals.len();
        while tally.resolvable > 0 {
            position -= 1;
            let lit = self.search.trail.literals[position];
            if self.analysis.marks[lit.var().index()] != Mark::Seen {
                continue;
            }
            let origin = self.search.trail.origin(lit.var());
            if origin.level != level || origin.reason == Reason::Evaluation {
                continue;
            }
            tally.resolvable -= 1;
            let is_last = tally.resolvable + tally.evaluated == 0;
            match if is_last { None } else { self.reason(lit, cx)? } {
                Some(reason) => self.add_to_conflict(reason, level, &mut tally),
                None => self.analysis.learned.push(!lit),
            }
        }
        Ok(())
    }

    fn add_to_conflict(&mut self, clause: ClauseRef, level: Level, tally: &mut Tally) {
        let Self { search, analysis, .. } = self;
        analysis.marks.resize(search.variables.len(), Mark::Unseen);
        search.note_use(clause, analysis);
        search.ticks += 2;
        for &lit in search.clauses.literals(clause) {
            let origin = search.trail.origin(lit.var());
            if analysis.marks[lit.var().index()] == Mark::Seen || origin.level == Level::ROOT {
                continue;
            }
            analysis.mark(lit.var(), Mark::Seen);
            if origin.level == level && origin.reason != Reason::Evaluation {
                tally.resolvable += 1;
            } else {
                tally.evaluated += usize::from(origin.level == level);
                analysis.learned.push(lit);
            }
        }
    }

    /// The clause that implies a true literal, for which a module may have to be asked.
    pub(super) fn reason(
        &mut self,
        lit: Lit,
        cx: &mut Context,
    ) -> Result<Option<ClauseRef>, Unknown> {
        let Origin { level, reason } = self.search.trail.origin(lit.var());
        let module = match reason {
            Reason::Clause(clause) => return Ok(Some(clause)),
            Reason::Module(module) => module,
            Reason::Decision | Reason::Evaluation | Reason::Unit => return Ok(None),
        };
        self.announce_retreat();
        self.search.speaker = module;
        let fact = self.modules.get(module).explain(lit, &mut self.search, cx)?;
        let lits = self.literals_of(&fact, cx)?;
        debug_assert!(lits.iter().all(|&other| self.search.value(other) == Some(other == lit)));
        let clause = self.search.clauses.add(&lits, Tenure::Transient, fact.receipt);
        self.search.trail.set_origin(lit.var(), Origin { level, reason: Reason::Clause(clause) });
        Ok(Some(clause))
    }

    fn bump_involved(&mut self) {
        self.modules.tell_members(|module| module.bump(&self.analysis.marked));
        let Self { search, analysis, .. } = self;
        let involved = analysis.marked.len();
        if !search.has_values && analysis.learned.len() <= LONGEST_CLAUSE_FOR_REASONS {
            analysis.mark_reasons_of_learned(search);
        }
        search.agenda.bump(&analysis.marked, self.restarts.activity_decay());
        analysis.clear_marks_from(involved);
    }

    /// Keeps the conflict as a clause, and leaves it by Backjump, UndoClear or UndoDecide.
    fn learn(&mut self, conflict: ClauseRef, level: Level, cx: &mut Context) {
        let mut learned = std::mem::take(&mut self.analysis.learned);
        for watched in 0..learned.len().min(2) {
            let highest =
                (watched..learned.len()).max_by_key(|&at| self.search.level_of(learned[at].var()));
            learned.swap(watched, highest.unwrap_or(watched));
        }
        let glue = self.analysis.glue(&learned, &self.search);
        self.restarts.note_conflict(glue);
        self.forgetting.note_conflict();
        self.schedule.note_conflict();
        let receipt = self.justify(&learned, conflict, cx);
        let tenure = if learned.len() < 2 { Tenure::Transient } else { Tenure::Learned };
        let clause = self.search.clauses.add(&learned, tenure, receipt);
        self.search.clauses.details_mut(clause).glue = glue;
        if tenure == Tenure::Learned {
            self.search.watch(clause);
        }
        let rest = learned.get(1).map_or(Level::ROOT, |lit| self.search.level_of(lit.var()));
        match learned[..] {
            // Every explanation that was met rested on the root alone.
            [] => self.fail(clause, cx),
            [first, ..] if rest < self.search.level_of(first.var()) => {
                self.backjump(first, rest, clause)
            }
            [first, ..] => self.undo_decide(first, level.min(rest)),
        }
        self.analysis.learned = learned;
    }

    /// Backjump. If `lit` was false by evaluation this is UndoClear too: the value behind it goes,
    /// and the deduced `lit` keeps it from being chosen again.
    fn backjump(&mut self, lit: Lit, level: Level, reason: ClauseRef) {
        let undoes_value = self.search.trail.origin(lit.var()).reason == Reason::Evaluation;
        self.search.counters.undo_clears += u64::from(undoes_value);
        let top = self.search.level_of(lit.var());
        let is_far = !self.search.has_values && top.index() - level.index() > LONGEST_JUMP;
        let is_adopted = is_far && self.disjuncts.adopt(&self.search, LONGEST_JUMP);
        // Undoing many levels only to decide most of them again is wasted, so `lit` comes late instead.
        let comes_late = is_far && !is_adopted && level > Level::ROOT;
        if is_far && level == Level::ROOT {
            let undone = self.search.trail().len() - self.search.trail.end_of(level);
            self.probing.earn(undone as u64);
        }
        self.search.backtrack(if comes_late { top.below() } else { level });
        self.search.trail.assign(lit, level, Reason::Clause(reason));
    }

    /// UndoDecide: one value makes several literals false, so none can be deduced. The value gives
    /// way to a decision on one of them.
    fn undo_decide(&mut self, lit: Lit, level: Level) {
        self.search.counters.undo_decides += 1;
        self.search.backtrack(level.below());
        self.forced_decision = Some(lit);
    }
}

/// The conflict's literals of its own level.
#[derive(Default)]
struct Tally {
    resolvable: usize,
    evaluated: usize,
}
