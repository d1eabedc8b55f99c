//! Turns the refutation of a part into a proof from the script's own assertions.
//!
//! Let the *cube* be the conjunction of the assertions that the part adds. Each clause that rests on
//! one of them gets one more literal, which denies the cube. So does the last.

use std::ops::ControlFlow::{Break, Continue};

use rustc_hash::FxHashSet;
use warrant_proof_format::{Answer, Record, Rule, Slot, TermRef};

use super::closing::Case;
use super::part::Part;
use super::problem::Formulas;
use crate::Error;
use crate::inspect::{Damage, EMPTY_SLOT, Imports};
use crate::proof::{Context, Declared, Fact, for_each_term};
use crate::term::{Term, TermList};

#[derive(Clone)]
struct Lifted {
    fact: Fact,
    /// Whether its last literal is the added one.
    is_conditional: bool,
}

impl Lifted {
    /// As the part has them.
    fn literals(&self) -> &[Term] {
        &self.fact.literals[..self.fact.literals.len() - usize::from(self.is_conditional)]
    }
}

struct Lifter<'a> {
    cx: &'a mut Context,
    declared: Declared,
    asserted: FxHashSet<Term>,
    added: Vec<Term>,
    cube: Term,
    imports: Imports,
    slots: Vec<Lifted>,
}

/// `formulas` are in force in the part, and `own` in the script.
pub(super) fn lift(
    cx: &mut Context,
    part: Part,
    declared: Declared,
    formulas: &Formulas,
    own: &Formulas,
) -> Result<Case, Error> {
    let asserted: FxHashSet<Term> = own.assertions.iter().copied().collect();
    let added = formulas.assertions.iter().copied().filter(|it| !asserted.contains(it));
    let added: Vec<Term> = added.collect();
    let (cube, imports, slots) = (cx.terms.and(&added), Imports::default(), Vec::new());
    let (mut lifter, mut last) =
        (Lifter { cx, declared, asserted, added, cube, imports, slots }, None);
    part.for_each(|record| {
        last = lifter.follow(record).map_err(|damage| part.invalid(damage))?;
        Ok(if last.is_some() { Break(()) } else { Continue(()) })
    })?;
    let last = last.ok_or_else(|| part.invalid("it has changed while it was read"))?;
    if !last.literals().iter().all(|&literal| formulas.assumptions.contains(&!literal)) {
        return Err(part.invalid("its answer does not deny its assumptions"));
    }
    Ok(Case::new(last.fact, own))
}

impl Lifter<'_> {
    /// Gives the clause of the answer, when that comes.
    fn follow(&mut self, record: Record) -> Result<Option<Lifted>, Damage> {
        match record {
            Record::Sort(sort) => {
                self.imports.add_sort(&sort, &mut self.cx.terms, self.declared)?
            }
            Record::Term(term) => {
                self.imports.add_term(&term, &mut self.cx.terms, self.declared)?
            }
            Record::Restart => (self.imports, self.slots) = Default::default(),
            Record::Step { slot: Slot(slot), clause, premises, rule } => {
                let lifted = self.step(&clause, &premises, rule)?;
                if slot as usize == self.slots.len() {
                    self.slots.push(lifted);
                } else {
                    *self.slots.get_mut(slot as usize).ok_or("a step skips a slot")? = lifted;
                }
            }
            Record::Answer(Answer::Unsat(Slot(slot))) => {
                return self.slots.get(slot as usize).cloned().map(Some).ok_or(EMPTY_SLOT);
            }
            _ => {}
        }
        Ok(None)
    }

    fn step(
        &mut self,
        clause: &[TermRef],
        premises: &[Slot],
        mut rule: Rule,
    ) -> Result<Lifted, Damage> {
        let clause: TermList =
            clause.iter().map(|&it| self.imports.term(it)).collect::<Result<_, _>>()?;
        let mut are_defined = Ok(());
        for_each_term(&mut rule, |it| match self.imports.term(*it) {
            Ok(term) => *it = term.into(),
            Err(damage) => are_defined = Err(damage),
        });
        are_defined?;
        if rule == Rule::Assume && !clause.iter().all(|it| self.asserted.contains(it)) {
            return self.assume(&clause);
        }
        let premises =
            premises.iter().map(|slot| self.slots.get(slot.0 as usize).ok_or(EMPTY_SLOT));
        let premises: Vec<&Lifted> = premises.collect::<Result<_, _>>()?;
        let facts = premises.iter().map(|premise| &premise.fact);
        if !premises.iter().any(|premise| premise.is_conditional) {
            return Ok(Lifted { fact: self.cx.step(&clause, facts, rule), is_conditional: false });
        }
        // The first premise of Permute goes into its lemma.
        let units = facts.skip(usize::from(matches!(rule, Rule::Permute(..))));
        let lemmas = match rule {
            Rule::Resolve => Vec::new(),
            _ => lemmas(self.cx, &self.added, &clause, &premises, rule),
        };
        let goal = [&clause[..], &[!self.cube]].concat();
        let fact = self.cx.resolve_until_false(&goal, units.chain(&lemmas));
        Ok(Lifted { fact, is_conditional: true })
    }

    fn assume(&mut self, clause: &[Term]) -> Result<Lifted, Damage> {
        let position = self.added.iter().position(|&it| clause == [it]);
        let position = position.ok_or("a step assumes what is not asserted")?;
        let fact = self.cx.conjunct(&self.added, position);
        Ok(Lifted { fact, is_conditional: true })
    }
}

/// The clauses that, after the unit premises of a step, lead to its conclusion. Those premises are
/// units no more, so they become literals of the step's clause, which leaves its hypotheses in order.
fn lemmas(
    cx: &mut Context,
    added: &[Term],
    clause: &[Term],
    premises: &[&Lifted],
    rule: Rule,
) -> Vec<Fact> {
    let denials = |units: &[&Lifted]| {
        let units = units.iter().flat_map(|unit| unit.literals());
        clause.iter().copied().chain(units.map(|&unit| !unit)).collect::<Vec<_>>()
    };
    let (&Rule::Permute(a, b), [original, units @ ..]) = (&rule, premises) else {
        return vec![cx.step(&denials(premises), [], rule)];
    };
    // The image of the original denies the image of the cube. The hypotheses refute that denial, since
    // they hold the image of every assertion of the part.
    let images: Vec<Term> =
        added.iter().map(|&it| cx.terms.exchange(it, [a.into(), b.into()])).collect();
    let conjunction = cx.conjunction(&images);
    let lemma = [&denials(units)[..], &[!conjunction.literals[0]]].concat();
    vec![conjunction, cx.step(&lemma, [&original.fact], rule)]
}
