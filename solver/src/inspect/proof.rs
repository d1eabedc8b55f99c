//! A whole certificate in memory, with premises that name steps instead of slots.

use std::fmt;

use rustc_hash::FxHashMap;
use warrant_proof_format::{Answer, Model, Provenance, Record, Revision, Rule, Slot, TermRef};

use super::SENSELESS;
use super::allowance::Allowance;
use super::import::Imports;
use super::outline::{DatatypeNames, Outline, printable};
use super::quantifiers::Nesting;
use super::records::{self, Damage, EMPTY_SLOT, References, UNSUPPORTED};
use crate::proof::{for_each_term, rule_names};
use crate::term::{Constructor, Field, Op, Sort, SortKind, Term, TermList, Terms};

/// A position in [`Proof::steps`]. It is shown from 1, as `check` counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct StepId(pub(super) usize);

impl fmt::Display for StepId {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{}", self.0 + 1)
    }
}

pub(super) struct Step {
    pub(super) clause: Box<[Term]>,
    pub(super) premises: Box<[StepId]>,
    pub(super) rule: Rule,
    /// How many queries had been read.
    pub(super) queries: usize,
    pub(super) bytes: usize,
}

impl Step {
    /// Whether the step rests on the meaning of operators.
    pub(super) fn is_lemma(&self) -> bool {
        !matches!(self.rule, Rule::Assume | Rule::Resolve | Rule::Permute(..))
    }

    pub(super) fn rule_name(&self) -> &'static str {
        rule_names(&self.rule).0
    }
}

pub(super) enum Outcome {
    Unknown,
    Sat(Model),
    /// `sat`, by a revision of the last model.
    Revised(Revision),
    Unsat(StepId),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) records: usize,
    pub(super) bytes: usize,
}

#[derive(Default)]
pub(super) struct Proof {
    pub(super) terms: Terms,
    pub(super) script: Vec<u8>,
    pub(super) provenance: Option<Provenance>,
    pub(super) outline: Outline,
    pub(super) steps: Vec<Step>,
    /// One for each query record.
    pub(super) outcomes: Vec<Outcome>,
    /// Each with how many queries had been read.
    pub(super) interpolants: Vec<(usize, StepId)>,
    /// Likewise, the text and the cause of each refused command.
    pub(super) refusals: Vec<(usize, String, String)>,
    pub(super) is_complete: bool,
    /// The step that last filled each slot.
    slots: Vec<StepId>,
    /// The most that were in use between two restarts.
    pub(super) slot_count: usize,
    /// How many sorts and terms came before the last restart.
    forgotten: (u32, u32),
    /// Whether a model has been given since then.
    has_model: bool,
    /// By the kinds in [`RECORD_KINDS`].
    pub(super) tallies: [Tally; RECORD_KINDS.len()],
    pub(super) imports: Imports,
    pub(super) allowance: Allowance,
    /// Of each quantifier that a step skolemises.
    pub(super) choices: FxHashMap<Term, TermList>,
    nesting: Nesting,
}

pub(super) const RECORD_KINDS: [&str; 5] = ["Script", "Sort", "Term", "Step", "Answer"];

impl Proof {
    pub(super) fn read(certificate: &[u8], allowance: Allowance) -> Result<Self, String> {
        let mut proof = Self { allowance, script: super::script(certificate)?, ..Self::default() };
        proof.outline = Outline::read(&proof.script, &mut proof.terms, &proof.allowance)?;
        records::for_each(certificate, |record, bytes| proof.add(record, bytes))?;
        Ok(proof)
    }

    fn add(&mut self, mut record: Record, bytes: usize) -> Result<(), Damage> {
        self.tally(&record, bytes);
        self.number_from_the_start(&mut record)?;
        match record {
            Record::Script(_) => {}
            Record::Provenance(claims) => self.provenance = Some(*claims),
            Record::Query if self.outcomes.len() == self.outline.queries.len() => {
                return Err("the script has no further query that can be read");
            }
            Record::Query => self.outcomes.push(Outcome::Unknown),
            Record::Sort(sort) => {
                self.imports.add_sort(&sort, &mut self.terms, self.outline.declared())?
            }
            Record::Term(term) => {
                self.imports.add_term(&term, &mut self.terms, self.outline.declared())?
            }
            Record::Step { slot, clause, premises, mut rule } => {
                let mut are_defined = Ok(());
                for_each_term(&mut rule, |it| {
                    are_defined = are_defined.and(self.imports.term(*it).map(drop))
                });
                are_defined?;
                self.follow_instance(&rule);
                let clause = clause.iter().map(|&literal| self.imports.term(literal));
                let clause = clause.collect::<Result<_, _>>()?;
                let premises = premises.iter().map(|&premise| self.filler(premise));
                let premises = premises.collect::<Result<_, _>>()?;
                let queries = self.outcomes.len();
                self.add_step(slot, Step { clause, premises, rule, queries, bytes })?;
            }
            Record::Answer(answer) => self.add_answer(answer)?,
            Record::Interpolant(slot) => {
                self.interpolants.push((self.outcomes.len(), self.filler(slot)?));
            }
            Record::Refused { text, cause } => {
                self.refusals.push((
                    self.outcomes.len(),
                    printable(&text),
                    printable(cause.as_bytes()),
                ));
            }
            Record::Restart => {
                let [_, sorts, terms, ..] = self.tallies.map(|tally| tally.records as u32);
                (self.slots, self.forgotten, self.has_model) = (Vec::new(), (sorts, terms), false);
            }
            Record::End => self.is_complete = true,
            _ => return Err(UNSUPPORTED),
        }
        Ok(())
    }

    /// Makes a record's references count through all restarts.
    fn number_from_the_start(&self, record: &mut Record) -> Result<(), Damage> {
        if let (sorts, terms) = self.forgotten
            && self.forgotten != (0, 0)
        {
            let references = References::of(record)?;
            references.sorts.into_iter().for_each(|it| it.0 = it.0.saturating_add(sorts));
            references.terms.into_iter().for_each(|it| it.0 = it.0.saturating_add(2 * terms));
        }
        Ok(())
    }

    fn follow_instance(&mut self, rule: &Rule) {
        let (binder, values): (Term, TermList) = match rule {
            Rule::Instantiate { quantifier, terms } => {
                (self.term(*quantifier), terms.iter().map(|&it| self.term(it)).collect())
            }
            Rule::Define { term, .. } => {
                match (self.term(*term), self.terms.op(self.term(*term))) {
                    (term, Op::Forall(_))
                        if self.allowance.admits_terms(self.terms.variables(term).len()) =>
                    {
                        let choices =
                            self.choices.entry(term).or_insert_with(|| self.terms.choices(term));
                        (term, choices.clone())
                    }
                    (term, Op::Select) => {
                        let [array, index] = self.terms.operands(term);
                        (array, TermList::from_slice(&[index]))
                    }
                    _ => return,
                }
            }
            _ => return,
        };
        self.nesting.follow(&mut self.terms, binder, &values, &self.allowance);
    }

    fn tally(&mut self, record: &Record, bytes: usize) {
        let [script, sort, term, step, answer] = &mut self.tallies;
        let tally = match record {
            Record::Script(_) => script,
            Record::Sort(_) => sort,
            Record::Term(_) => term,
            Record::Step { .. } => step,
            Record::Answer(_) | Record::Interpolant(_) => answer,
            _ => return,
        };
        tally.records += 1;
        tally.bytes += bytes;
    }

    fn add_step(&mut self, slot: Slot, step: Step) -> Result<(), Damage> {
        let id = StepId(self.steps.len());
        if slot.0 as usize == self.slots.len() {
            self.slots.push(id);
            self.slot_count = self.slot_count.max(self.slots.len());
        }
        *self.slots.get_mut(slot.0 as usize).ok_or("a step skips a slot")? = id;
        self.steps.push(step);
        Ok(())
    }

    fn add_answer(&mut self, answer: Answer) -> Result<(), Damage> {
        let outcome = match answer {
            Answer::Unknown => Outcome::Unknown,
            Answer::Sat(model) => Outcome::Sat(model),
            Answer::Revised(revision) if self.has_model => Outcome::Revised(revision),
            Answer::Revised(revision) => {
                let mut model = Model::default();
                model.revise(&revision);
                Outcome::Sat(model)
            }
            Answer::Unsat(slot) => Outcome::Unsat(self.filler(slot)?),
            _ => return Err(UNSUPPORTED),
        };
        self.has_model |= matches!(outcome, Outcome::Sat(_));
        *self.outcomes.last_mut().ok_or("no query awaits an answer")? = outcome;
        Ok(())
    }

    fn filler(&self, slot: Slot) -> Result<StepId, Damage> {
        self.slots.get(slot.0 as usize).copied().ok_or(EMPTY_SLOT)
    }

    /// What the certificate calls its obligation.
    pub(super) fn name(&self) -> Option<String> {
        let claims = self.provenance.as_ref()?;
        claims.label.as_ref().or(claims.script_name.as_ref()).map(|it| printable(it.as_bytes()))
    }

    pub(super) fn step(&self, id: StepId) -> &Step {
        &self.steps[id.0]
    }

    /// A term that a step's rule mentions. Reading has made sure that it is defined.
    pub(super) fn term(&self, term: TermRef) -> Term {
        self.imports.term(term).unwrap_or(Term::TRUE)
    }

    pub(super) fn datatype(&self, sort: Sort) -> Option<&DatatypeNames> {
        let SortKind::Datatype(symbol, _) = self.terms.sorts.kind(sort) else { return None };
        self.outline.datatypes.get(symbol.0 as usize)
    }

    pub(super) fn fields(&self, sort: Sort, constructor: Constructor) -> Option<&[Sort]> {
        super::import::fields(&self.terms, sort, constructor).ok()
    }

    pub(super) fn constructor_name(&self, sort: Sort, constructor: Constructor) -> &str {
        let names = self.datatype(sort).and_then(|it| it.constructors.get(constructor.0 as usize));
        names.map_or(SENSELESS, |(name, _)| name)
    }

    pub(super) fn selector_name(&self, sort: Sort, field: Field) -> &str {
        let names =
            self.datatype(sort).and_then(|it| it.constructors.get(field.constructor as usize));
        names
            .and_then(|(_, selectors)| selectors.get(field.position as usize))
            .map_or(SENSELESS, String::as_str)
    }

    /// The clause that a lemma states without premises: its own, or else some premise is false.
    pub(super) fn lemma_clause(&self, step: &Step) -> Vec<Term> {
        if matches!(step.rule, Rule::Permute(..)) {
            // It follows from all the assertions, and not from its premises alone.
            return step.clause.to_vec();
        }
        let units = step.premises.iter().flat_map(|&premise| self.step(premise).clause.first());
        step.clause.iter().copied().chain(units.map(|&unit| !unit)).collect()
    }

    /// The number and the last step of the query that is asked for, or else of the first `unsat`.
    pub(super) fn refutation(&self, query: Option<usize>) -> Result<(usize, StepId), String> {
        let found = self.refutations().find(|&(number, _)| query.is_none_or(|it| it == number));
        found.ok_or_else(|| match query {
            Some(number) => format!("query {number} has no unsat answer"),
            None => "no query has an unsat answer".into(),
        })
    }

    pub(super) fn refutations(&self) -> impl Iterator<Item = (usize, StepId)> {
        (1..).zip(&self.outcomes).filter_map(|(number, outcome)| match outcome {
            Outcome::Unsat(last) => Some((number, *last)),
            _ => None,
        })
    }

    /// The steps that some answer or interpolant needs, in order.
    pub(super) fn needed(&self) -> Vec<StepId> {
        self.ancestry(
            self.refutations().chain(self.interpolants.iter().copied()).map(|(_, last)| last),
        )
    }

    /// These steps and all that they rest on, in order.
    pub(super) fn ancestry(&self, conclusions: impl IntoIterator<Item = StepId>) -> Vec<StepId> {
        let mut is_needed = vec![false; self.steps.len()];
        conclusions.into_iter().for_each(|id| is_needed[id.0] = true);
        for (position, step) in self.steps.iter().enumerate().rev() {
            if is_needed[position] {
                step.premises.iter().for_each(|premise| is_needed[premise.0] = true);
            }
        }
        (0..self.steps.len()).filter(|&position| is_needed[position]).map(StepId).collect()
    }
}
