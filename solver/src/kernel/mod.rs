//! The CDSAT kernel (Bonacina, Graham-Lengrand and Shankar, "Conflict-Driven Satisfiability for
//! Theory Combination", 2020): one trail of Boolean and first-order assignments, shared by modules.
//!
//! The paper's rules are found by name: Decide in `decide`, Deduce in `propagate` and
//! [`Search::deduce`], and Fail, Resolve, Backjump, UndoClear and UndoDecide in `conflict`. While no
//! module decides values, this is a plain CDCL solver.
//!
//! The kernel has no scopes. Whatever may be popped reaches it as an assumption.

mod activity;
mod agenda;
mod blame;
mod clauses;
mod conflict;
mod decide;
mod disjuncts;
mod forget;
mod given;
#[cfg(debug_assertions)]
mod invariants;
mod justify;
mod lemma;
mod literal;
mod lookahead;
mod minimize;
mod module;
mod propagate;
mod register;
mod restart;
mod roster;
mod search;
mod sharing;
mod simplify;
mod trail;
mod valuation;

pub(crate) use activity::ActivityHeap;
pub(crate) use agenda::Precedence;
pub(crate) use literal::{Level, Lit, Var, VarMap};
pub(crate) use module::{Module, Retreat};
pub(crate) use restart::luby;
pub(crate) use roster::{Concern, Roster};
pub(crate) use search::Search;
pub(crate) use sharing::Learned;
pub(crate) use valuation::Valuation;

use clauses::ClauseRef;
use conflict::Analysis;
use decide::Decision;
use disjuncts::Disjuncts;
use forget::Forgetting;

use restart::Restarts;
use sharing::Sharing;
use simplify::{Probing, Schedule, Sweeping};

use crate::limits::Unknown;
use crate::number::Rational;
use crate::proof::Context;
use crate::proof::{Fact, StepId};
use crate::term::{Term, TermMap};

pub(crate) enum Status {
    Sat(Valuation),
    /// A clause of negated assumptions.
    Unsat(Fact),
    /// The work that was allowed is used up. Another call goes on from here.
    Paused,
}

pub(crate) struct Kernel {
    search: Search,
    modules: Roster,
    /// The terms that the modules have been told of.
    noticed: TermMap<()>,
    assumptions: Vec<Lit>,
    /// The values that belong to the input.
    given: Vec<(Term, Rational)>,
    /// What UndoDecide has chosen to decide next.
    forced_decision: Option<Lit>,
    disjuncts: Disjuncts,
    analysis: Analysis,
    /// Of the Resolve step that is being logged.
    premises: Vec<StepId>,
    restarts: Restarts,
    forgetting: Forgetting,
    schedule: Schedule,
    sweeping: Sweeping,
    sharing: Sharing,
    /// What makes it differ from other kernels on the same problem, if it is to.
    random: Option<fastrand::Rng>,
    probing: Probing,
    /// The empty clause, once it is found.
    refutation: Option<Fact>,
    /// How many of the ticks have been taken from a query's budget.
    billed: u64,
}

impl Kernel {
    pub(crate) fn new(modules: Roster, precedence: Precedence) -> Self {
        Self {
            search: Search::new(precedence),
            modules,
            noticed: TermMap::default(),
            assumptions: Vec::new(),
            given: Vec::new(),
            forced_decision: None,
            disjuncts: Disjuncts::default(),
            analysis: Analysis::default(),
            premises: Vec::new(),
            restarts: Restarts::default(),
            forgetting: Forgetting::default(),
            schedule: Schedule::default(),
            sweeping: Sweeping::default(),
            sharing: Sharing::default(),
            random: None,
            probing: Probing::default(),
            refutation: None,
            billed: 0,
        }
    }

    /// Adds a clause of the problem.
    pub(crate) fn require(&mut self, fact: Fact) {
        self.search.backtrack(Level::ROOT);
        self.modules.tell_all(|_, module| module.expect(&fact.literals));
        self.search.require(fact);
    }

    /// Starts a new query.
    pub(crate) fn assume(&mut self, assumptions: &[Term]) {
        self.search.backtrack(Level::ROOT);
        self.disjuncts = Disjuncts::default();
        self.modules.tell_all(|_, module| module.assume(assumptions));
        self.assumptions = assumptions.iter().map(|&term| self.search.literal(term)).collect();
    }

    /// All the work that has been done.
    pub(crate) fn ticks(&self) -> u64 {
        self.search.ticks
    }

    /// How often a module has [stalled](Search::note_stall) since this was last asked.
    pub(crate) fn take_stalls(&mut self) -> u64 {
        std::mem::take(&mut self.search.stalls)
    }

    /// Searches for about `work` ticks. After an error the kernel must not be used again.
    pub(crate) fn solve(&mut self, cx: &mut Context, work: u64) -> Result<Status, Unknown> {
        self.search.pause_at = self.search.ticks.saturating_add(work);
        let status = self.run(cx);
        self.search.counters.report(&mut cx.statistics);
        self.modules.tell_members(|module| module.report(&mut cx.statistics));
        self.bill(cx).and(status)
    }

    /// Takes the latest ticks from the query's budget, and polls.
    fn bill(&mut self, cx: &Context) -> Result<(), Unknown> {
        let billed = std::mem::replace(&mut self.billed, self.search.ticks);
        cx.spend(self.billed - billed)
    }

    fn run(&mut self, cx: &mut Context) -> Result<Status, Unknown> {
        loop {
            if let Some(refutation) = &self.refutation {
                return Ok(Status::Unsat(refutation.clone()));
            }
            if let Some(conflict) = self.deduce_all(cx)? {
                if self.rests_on_input(conflict) {
                    return Ok(Status::Unsat(self.decisions_behind(conflict, None, cx)?));
                }
                self.solve_conflict(conflict, cx)?;
                continue;
            }
            if self.search.should_pause() {
                return Ok(Status::Paused);
            }
            if self.restarts.is_due() {
                #[cfg(debug_assertions)]
                self.search.assert_invariants();
                self.restart(cx)?;
                continue;
            }
            if self.schedule.is_due(&self.search) && self.search.level() == Level::ROOT {
                self.simplify(cx)?;
                continue;
            }
            if self.probing.is_due() && self.search.level() == Level::ROOT {
                self.probe(cx)?;
                continue;
            }
            if self.forgetting.is_due(&self.search) {
                self.forget(cx)?;
            }
            match self.decide(cx)? {
                Decision::Made => {}
                Decision::FalseAssumption(assumption) => {
                    return Ok(Status::Unsat(self.refute_assumption(assumption, cx)?));
                }
                Decision::NoneLeft => {
                    if let Some(valuation) = self.final_check(cx)? {
                        return Ok(Status::Sat(valuation));
                    }
                }
            }
        }
    }

    /// Deduce, by clauses and by modules, until there is a conflict or nothing is left to do. At the
    /// root it also stops when the engine's turn is over.
    fn deduce_all(&mut self, cx: &mut Context) -> Result<Option<ClauseRef>, Unknown> {
        loop {
            self.bill(cx)?;
            let conflict = self.absorb_lemmas(cx)?.or_else(|| self.absorb_arrivals());
            if let Some(conflict) = conflict.or_else(|| self.search.propagate()) {
                return Ok(Some(conflict));
            }
            if self.search.keeps_units_proved {
                self.prove_units(cx)?;
            }
            let is_busy = self.poll_modules(|module, search| module.propagate(search, cx))?;
            if !is_busy || self.search.should_pause() && self.search.level() == Level::ROOT {
                return Ok(None);
            }
        }
    }

    /// With every Boolean assigned, asks each module for its part of a model.
    fn final_check(&mut self, cx: &mut Context) -> Result<Option<Valuation>, Unknown> {
        let mut valuation = Valuation::default();
        let extended = self.search.extend_assignment();
        let objected = self.poll_modules(|module, search| {
            match module.final_check(search, cx, &mut valuation) {
                Err(doubt @ Unknown::Incomplete(_)) if search.tolerates_doubt => {
                    valuation.doubt = Some(doubt);
                    Ok(())
                }
                outcome => outcome,
            }
        })?;
        extended.into_iter().for_each(|var| self.search.trail.overwrite(var, None));
        Ok((!objected).then_some(valuation))
    }

    /// Calls the modules in turn until one of them changes the search, and says whether one did.
    fn poll_modules(
        &mut self,
        mut call: impl FnMut(&mut dyn Module, &mut Search) -> Result<(), Unknown>,
    ) -> Result<bool, Unknown> {
        self.announce_retreat();
        self.search.has_changed = false;
        let mut place = 0;
        while let Some((id, module)) = self.modules.member(place) {
            (self.search.speaker, place) = (id, place + 1);
            call(module, &mut self.search)?;
            if self.search.has_changed {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Modules hear of backtracking just before they are next called.
    fn announce_retreat(&mut self) {
        if let Some(retreat) = self.search.unannounced_retreat.take() {
            self.modules.tell_members(|module| module.backtrack(retreat));
        }
    }
}
