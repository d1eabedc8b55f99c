//! The state of the search, and what a theory module may see of it and do to it.

use std::collections::VecDeque;

use super::agenda::Agenda;
use super::clauses::{Clauses, Tenure};
use super::module::ModuleId;
use super::propagate::Watch;
use super::simplify::SetAside;
use super::trail::{Reason, Trail};
use super::{Level, Lit, Precedence, Retreat, Var, VarMap};
use crate::number::spills;
use crate::proof::{Fact, Receipt};
use crate::statistics::Statistics;
use crate::term::{Term, TermList, TermMap};

/// An operation on a long number allocates, which costs a few cache misses.
const TICKS_PER_SPILL: u64 = 8;
/// A short theory conflict is cheaper to keep than to find again.
const LONGEST_KEPT_CONFLICT: usize = 8;

pub(super) struct Variable {
    pub(super) term: Term,
    /// The last module that claimed it as an atom.
    pub(super) owner: Option<ModuleId>,
    /// Whether the kernel leaves it to its owner to assign.
    pub(super) is_taken_over: bool,
    /// Its unit clause, once it is assigned at the root and that is proved.
    pub(super) unit: Receipt,
    /// Where its clauses are, while it is eliminated.
    pub(super) set_aside: Option<u32>,
}

#[derive(Default)]
pub(super) struct Counters {
    pub(super) decisions: u64,
    pub(super) value_decisions: u64,
    pub(super) conflicts: u64,
    pub(super) propagations: u64,
    pub(super) restarts: u64,
    pub(super) undo_clears: u64,
    pub(super) undo_decides: u64,
    pub(super) eliminated: u64,
    pub(super) restored: u64,
    pub(super) subsumed: u64,
    pub(super) vivified: u64,
    pub(super) shared: u64,
}

impl Counters {
    pub(super) fn report(&mut self, statistics: &mut Statistics) {
        let counters = std::mem::take(self);
        statistics.add("decisions", counters.decisions);
        statistics.add("value-decisions", counters.value_decisions);
        statistics.add("conflicts", counters.conflicts);
        statistics.add("propagations", counters.propagations);
        statistics.add("restarts", counters.restarts);
        statistics.add("undo-clear", counters.undo_clears);
        statistics.add("undo-decide", counters.undo_decides);
        statistics.add("eliminated-variables", counters.eliminated);
        statistics.add("restored-variables", counters.restored);
        statistics.add("subsumed-clauses", counters.subsumed);
        statistics.add("vivified-clauses", counters.vivified);
        if counters.shared > 0 {
            statistics.add("shared-clauses", counters.shared);
        }
    }
}

#[derive(Default)]
pub(crate) struct Search {
    pub(super) trail: Trail,
    /// How much of the trail the clauses have been told of.
    pub(super) propagated: usize,
    pub(super) clauses: Clauses,
    pub(super) set_aside: SetAside,
    /// By literal: the clauses to visit when it becomes false.
    pub(super) watches: Vec<Vec<Watch>>,
    pub(super) variables: Vec<Variable>,
    by_term: TermMap<Var>,
    /// The modules have noticed the variables before this one.
    pub(super) registered: usize,
    /// Terms that are to be noticed, though no atom has them.
    pub(super) introduced: Vec<Term>,
    /// Clauses that the other modules are to take for part of the problem.
    pub(super) expected: Vec<(ModuleId, TermList)>,
    /// The atoms that a module has defined as the conjunctions of some literals.
    pub(super) conjunctions: VarMap<Box<[Lit]>>,
    pub(super) has_circuits: bool,
    pub(super) agenda: Agenda,
    pub(super) nominee: Option<Var>,
    /// By variable: the value that it last had.
    pub(super) phases: Vec<bool>,
    /// Clauses that are yet to join the others.
    pub(super) lemmas: VecDeque<(Fact, Tenure)>,
    /// The module that is being called.
    pub(super) speaker: ModuleId,
    pub(super) has_changed: bool,
    /// Whether a final check goes on after a module has given up on the candidate.
    pub(super) tolerates_doubt: bool,
    /// Whether any module has ever decided a value.
    pub(super) has_values: bool,
    /// Whether units are proved as they come, and not only when a conflict needs them.
    pub(super) keeps_units_proved: bool,
    pub(super) unannounced_retreat: Option<Retreat>,
    /// Work done, in units of about one cache miss. Unlike time, it is the same in every run.
    pub(super) ticks: u64,
    pub(super) pause_at: u64,
    pub(super) stalls: u64,
    pub(super) counters: Counters,
}

impl Search {
    pub(super) fn new(precedence: Precedence) -> Self {
        Self { agenda: Agenda::new(precedence), ..Self::default() }
    }

    /// The literal of a Boolean term, which is made or restored if need be.
    pub(crate) fn literal(&mut self, term: Term) -> Lit {
        let var =
            self.by_term.get(term).copied().unwrap_or_else(|| self.add_variable(term.unsigned()));
        self.restore(var);
        var.with(!term.is_negated())
    }

    #[inline]
    pub(crate) fn find(&self, term: Term) -> Option<Lit> {
        self.by_term.get(term).map(|var| var.with(!term.is_negated()))
    }

    fn add_variable(&mut self, term: Term) -> Var {
        let var = Var::at(self.variables.len());
        self.variables.push(Variable {
            term,
            owner: None,
            is_taken_over: false,
            unit: Receipt::NONE,
            set_aside: None,
        });
        self.by_term.insert(term, var);
        self.trail.add_variable();
        self.watches.extend([Vec::new(), Vec::new()]);
        self.agenda.add_variable(var, term);
        self.phases.push(false);
        self.has_changed = true;
        var
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.variables.len()
    }

    #[inline]
    pub(crate) fn term(&self, lit: Lit) -> Term {
        self.variables[lit.var().index()].term.negated_if(!lit.is_positive())
    }

    /// The variable of an unsigned atom whose meaning the calling module enforces. It is never
    /// eliminated, and the module may [suggest](super::Module::suggest) its value.
    pub(crate) fn claim(&mut self, atom: Term) -> Var {
        let var = self.literal(atom).var();
        self.variables[var.index()].owner = Some(self.speaker);
        var
    }

    /// The kernel will not pick this variable for a decision. The calling module evaluates it
    /// before its final check, unless only redundant clauses can mention it.
    pub(crate) fn take_over(&mut self, var: Var) {
        let variable = &mut self.variables[var.index()];
        (variable.owner, variable.is_taken_over) = (Some(self.speaker), true);
    }

    #[inline]
    pub(crate) fn is_taken_over(&self, var: Var) -> bool {
        self.variables[var.index()].is_taken_over
    }

    #[inline]
    pub(crate) fn is_eliminated(&self, var: Var) -> bool {
        self.variables[var.index()].set_aside.is_some()
    }

    /// The variables that are assigned or in some clause.
    pub(crate) fn mentioned_variables(&mut self) -> VarMap<()> {
        let mut mentioned = VarMap::default();
        let clauses = self.clauses.details.iter().map(|it| self.clauses.literals(it.clause));
        clauses.flatten().chain(self.trail()).for_each(|lit| mentioned.insert(lit.var(), ()));
        self.ticks += self.clauses.words() as u64 / 8;
        mentioned
    }

    /// Like [`Search::claim`], but leaves the atom with any module that has claimed it.
    pub(crate) fn keep(&mut self, atom: Term) -> Var {
        let var = self.literal(atom).var();
        self.variables[var.index()].owner.get_or_insert(self.speaker);
        var
    }

    #[inline]
    pub(crate) fn value(&self, lit: Lit) -> Option<bool> {
        self.trail.value(lit)
    }

    /// The level of an assigned variable.
    #[inline]
    pub(crate) fn level_of(&self, var: Var) -> Level {
        self.trail.origin(var).level
    }

    #[inline]
    pub(crate) fn level(&self) -> Level {
        self.trail.level()
    }

    #[inline]
    pub(crate) fn trail(&self) -> &[Lit] {
        &self.trail.literals
    }

    /// From now on, a literal of the root level has its [unit](Self::unit) before modules propagate.
    pub(crate) fn keep_units_proved(&mut self) {
        self.keeps_units_proved = true;
    }

    /// The unit clause of a true literal, if that has been proved.
    pub(crate) fn unit(&self, lit: Lit) -> Option<&Receipt> {
        let is_proved = self.trail.origin(lit.var()).reason == Reason::Unit;
        is_proved.then(|| &self.variables[lit.var().index()].unit)
    }

    /// Deduce: assigns an open literal. The module explains it only if a conflict needs that.
    #[inline]
    pub(crate) fn deduce(&mut self, lit: Lit) {
        self.trail.assign(lit, self.level(), Reason::Module(self.speaker));
        self.has_changed = true;
    }

    /// Assigns an open literal that is true under the values decided up to `level`, which is
    /// above the root.
    pub(crate) fn evaluate(&mut self, lit: Lit, level: Level) {
        self.trail.assign(lit, level, Reason::Evaluation);
        self.has_changed = true;
    }

    /// Decide, for an open literal.
    pub(crate) fn decide(&mut self, lit: Lit) {
        self.trail.open_level();
        self.trail.assign(lit, self.level(), Reason::Decision);
        self.counters.decisions += 1;
        self.has_changed = true;
    }

    /// Decide, for a first-order value or a bound, which the module keeps. Returns the new level.
    pub(crate) fn decide_value(&mut self) -> Level {
        self.trail.open_level();
        self.counters.value_decisions += 1;
        self.has_values = true;
        self.has_changed = true;
        self.level()
    }

    /// Sets the value that the next decision on this variable takes, unless its owner suggests one.
    pub(crate) fn prefer(&mut self, lit: Lit) {
        self.phases[lit.var().index()] = lit.is_positive();
    }

    /// Adds a clause for good. It may have new atoms, and be unit or false.
    pub(crate) fn require(&mut self, fact: Fact) {
        self.queue(fact, Tenure::Permanent);
    }

    /// The same, and the other modules [expect](super::Module::expect) it.
    pub(crate) fn extend_problem(&mut self, fact: Fact) {
        self.expected.push((self.speaker, fact.literals.clone()));
        self.require(fact);
    }

    /// Tells sweeping that an unsigned atom is the conjunction of `parts`, as its clauses say.
    pub(crate) fn declare_conjunction(&mut self, atom: Term, parts: impl Iterator<Item = Term>) {
        let (var, parts) = (self.literal(atom).var(), parts.map(|it| self.literal(it)).collect());
        self.conjunctions.insert(var, parts);
        self.has_circuits = true;
    }

    /// Has the modules notice a term that is in no atom.
    pub(crate) fn introduce(&mut self, term: Term) {
        self.introduced.push(term);
        self.has_changed = true;
    }

    /// Adds a clause that may be forgotten again.
    pub(crate) fn learn(&mut self, fact: Fact) {
        self.queue(fact, Tenure::Learned);
    }

    /// Reports a clause that is false, once its new atoms are evaluated.
    pub(crate) fn conflict(&mut self, fact: Fact) {
        let is_kept = !self.has_values && fact.literals.len() <= LONGEST_KEPT_CONFLICT;
        self.queue(fact, if is_kept { Tenure::Learned } else { Tenure::Transient });
    }

    fn queue(&mut self, fact: Fact, tenure: Tenure) {
        self.lemmas.push_back((fact, tenure));
        self.has_changed = true;
    }

    /// Undoes everything above `level`. The modules hear of it before they are next called.
    pub(crate) fn backtrack(&mut self, level: Level) {
        if level >= self.level() {
            return;
        }
        let intact = self.trail.end_of(level);
        self.trail.restrict(level, |lit| {
            self.phases[lit.var().index()] = lit.is_positive();
            self.agenda.insert(lit.var());
        });
        self.propagated = self.propagated.min(intact);
        if self.unannounced_retreat.is_none_or(|earlier| level < earlier.level) {
            self.unannounced_retreat = Some(Retreat { level, intact });
        }
        self.has_changed = true;
    }

    /// Counts work, so that engines can share the time reproducibly.
    #[inline]
    pub(crate) fn charge(&mut self, ticks: u64) {
        self.ticks += ticks;
    }

    /// Runs `work`, and charges its operations on numbers that do not fit a word.
    pub(crate) fn charging_spills<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = spills();
        let result = work(self);
        self.charge(TICKS_PER_SPILL * (spills() - before));
        result
    }

    pub(crate) fn ticks(&self) -> u64 {
        self.ticks
    }

    /// Whether this engine's turn is over. A module with a long search of its own then returns
    /// from `final_check` after [`Search::come_back`].
    pub(crate) fn should_pause(&self) -> bool {
        self.ticks >= self.pause_at
    }

    /// Whether the calling module has changed the search, and so objected, in this call.
    pub(crate) fn has_changed(&self) -> bool {
        self.has_changed
    }

    /// Tells the strategy that a module has had to resort to something that need not end.
    pub(crate) fn note_stall(&mut self) {
        self.stalls += 1;
    }

    /// For a module that can refute a candidate which an earlier one can neither refute nor mend.
    pub(crate) fn tolerate_doubt(&mut self) {
        self.tolerates_doubt = true;
    }

    /// Objects without any other change, so as to be called again.
    pub(crate) fn come_back(&mut self) {
        self.has_changed = true;
    }
}
