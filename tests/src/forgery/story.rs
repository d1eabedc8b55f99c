//! Forgeries that need a script around them: Assume, Resolve, scopes, answers, interpolants, and
//! edits to the script or the model of a valid certificate.

use std::collections::BTreeMap;

use fastrand::Rng;
use warrant_proof_format::{Answer, Record, Rule, Slot, TermDefinition, TermRef};

use super::changes::{change_value, disturb, pick};
use super::rule_name;
use super::terms::negated;

/// A row of the tally, a text, and what may replace one occurrence of it.
const EDITS: [(&str, &str, &str); 10] = [
    ("script: constant", " 0", " 1"),
    ("script: constant", " 1", " 2"),
    ("script: constant", " 2", " 0"),
    ("script: constant", " 3", " 4"),
    ("script: sign", "(<= ", "(< "),
    ("script: sign", "(< ", "(<= "),
    ("script: scope", "(pop 1)", ""),
    ("script: scope", "(push 1)", "(reset-assertions)(push 1)"),
    ("script: scope", "(check-sat", "(pop 1)(push 1)(check-sat"),
    ("script: sort", "Int", "Real"),
];

/// What a forgery changes. An inference is any step with premises.
#[derive(Clone, Copy)]
enum Target {
    Inference,
    Assumption,
    Exchange,
    Model,
    Verdict,
    Core,
    Naming,
    Interpolant,
    Script,
}

/// A certificate that is judged by its last record. The script is kept apart from the others.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Story {
    pub(super) script: String,
    pub(super) records: Vec<Record<'static>>,
}

impl Story {
    pub(super) fn records(&self) -> Vec<Record<'_>> {
        [&[Record::Script(self.script.as_bytes().into())], &self.records[..]].concat()
    }

    /// A forgery, and the row of the tally that it belongs to.
    pub(super) fn changed(&self, rng: &mut Rng) -> Option<(&'static str, Self)> {
        use Target::*;
        let kind = rng.choice([
            Inference,
            Inference,
            Inference,
            Assumption,
            Exchange,
            Exchange,
            Model,
            Verdict,
            Core,
            Naming,
            Interpolant,
            Interpolant,
            Script,
            Script,
        ])?;
        let end = self.any(rng, |record| match (kind, record) {
            (Inference, Record::Step { premises, .. }) => !premises.is_empty(),
            (Assumption | Naming, Record::Step { rule, .. }) => *rule == Rule::Assume,
            (Exchange, Record::Step { .. }) | (Interpolant, Record::Interpolant(_)) => true,
            (Core | Naming, Record::Answer(answer)) => matches!(answer, Answer::Unsat(_)),
            (Model, Record::Answer(answer)) => matches!(answer, Answer::Sat(_)),
            (Verdict | Script, Record::Answer(answer)) => *answer != Answer::Unknown,
            _ => false,
        })?;
        let mut forgery =
            Self { script: self.script.clone(), records: self.records[..=end].to_vec() };
        let row = match kind {
            Inference | Assumption if rng.u8(..3) == 0 => forgery.repeat_later(self, rng),
            Inference | Assumption => forgery.change_step(rng),
            Exchange => forgery.add_forged_exchange(rng),
            Core => forgery.assume_from_core(rng),
            Naming => forgery.toggle_cores(rng),
            Interpolant => forgery.change_interpolant(self, rng),
            Model => forgery.change_model(rng),
            Verdict => forgery.change_answer(rng),
            Script => forgery.edit_script(rng),
        }?;
        let is_new = forgery.script != self.script || !self.records.starts_with(&forgery.records);
        is_new.then_some((row, forgery))
    }

    fn any(&self, rng: &mut Rng, fits: impl Fn(&Record) -> bool) -> Option<usize> {
        rng.choice(Vec::from_iter((0..self.records.len()).filter(|&at| fits(&self.records[at]))))
    }

    /// The slot and the clause of some step.
    fn any_step(&self, rng: &mut Rng) -> Option<(Slot, Vec<TermRef>)> {
        match &self.records[self.any(rng, |record| matches!(record, Record::Step { .. }))?] {
            Record::Step { slot, clause, .. } => Some((*slot, clause.to_vec())),
            _ => None,
        }
    }

    /// Moves the last step behind a later query, where what it rests on may have been popped.
    fn repeat_later(&mut self, whole: &Self, rng: &mut Rng) -> Option<&'static str> {
        let query =
            whole.any(rng, |it| *it == Record::Query).filter(|&at| at > self.records.len())?;
        let step = self.records.last()?.clone();
        self.records = [&whole.records[..=query], &[step]].concat();
        Some("step after a pop")
    }

    pub(super) fn change_step(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let (other_slot, other_clause) = self.any_step(rng)?;
        let Record::Step { clause, premises, rule, .. } = self.records.last_mut()? else {
            return None;
        };
        let (clause, premises) = (clause.to_mut(), premises.to_mut());
        for _ in 0..rng.u8(1..=2) {
            match rng.u8(..6) {
                0 => disturb(clause, rng)?,
                1 => pick(clause, rng).map(|literal| *literal = negated(*literal))?,
                2 => *pick(clause, rng)? = *rng.choice(&other_clause)?,
                3 => *pick(premises, rng)? = other_slot,
                _ => disturb(premises, rng)?,
            }
        }
        Some(rule_name(rule))
    }

    fn change_answer(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let earlier = self.records[self.any(rng, |it| matches!(it, Record::Answer(_)))?].clone();
        let unsat = Record::Answer(Answer::Unsat(self.any_step(rng)?.0));
        *self.records.last_mut()? = if rng.bool() { earlier } else { unsat };
        Some("Answer")
    }

    /// In place of the answer, assumes one of the assumptions that it rests on.
    fn assume_from_core(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let Record::Answer(Answer::Unsat(slot)) = self.records.pop()? else { return None };
        let assumption = negated(*rng.choice(Clauses::after(&self.records).get(slot)?)?);
        let (clause, premises) = (vec![assumption].into(), Vec::new().into());
        self.records.push(Record::Step { slot, clause, premises, rule: Rule::Assume });
        Some("Assume, from a core")
    }

    /// Makes assumptions of some named assertions, or the reverse.
    fn toggle_cores(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let (old, new) =
            rng.choice([("cores false", "cores true"), ("cores true", "cores false")])?;
        self.replace_one(old, new, rng).map(|()| "script: cores")
    }

    /// Names another clause, or moves behind another answer, or both.
    fn change_interpolant(&mut self, whole: &Self, rng: &mut Rng) -> Option<&'static str> {
        let Record::Interpolant(honest) = self.records.pop()? else { return None };
        let is_moved = rng.u8(..3) == 0;
        if is_moved {
            let answer = whole.any(rng, |it| matches!(it, Record::Answer(_)))?;
            self.records = whole.records[..=answer].to_vec();
        }
        let slot = if is_moved && rng.bool() { honest } else { self.any_step(rng)?.0 };
        self.records.push(Record::Interpolant(slot));
        Some("Interpolant")
    }

    fn change_model(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let Record::Answer(Answer::Sat(model)) = self.records.last_mut()? else { return None };
        match rng.u8(..6) {
            0 => disturb(&mut model.interpretations, rng)?,
            1 => disturb(&mut pick(&mut model.interpretations, rng)?.entries, rng)?,
            2 => {
                pick(&mut model.interpretations, rng)?.default.0 =
                    rng.choice(0..model.values.len())? as u32
            }
            _ => change_value(pick(&mut model.values, rng)?, rng)?,
        }
        Some("model")
    }

    fn edit_script(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let (row, old, new) = rng.choice(EDITS)?;
        self.replace_one(old, new, rng)?;
        if old == "Int" {
            // The proof's constants follow, or it would fail for their sort alone.
            self.script = self.script.replace(old, new);
            for record in &mut self.records {
                if let Record::Term(TermDefinition::Int(value)) = record {
                    *record = Record::Term(TermDefinition::Real(value.clone()));
                }
            }
        }
        Some(row)
    }

    fn replace_one(&mut self, old: &str, new: &str, rng: &mut Rng) -> Option<()> {
        let (at, _) = rng.choice(Vec::from_iter(self.script.match_indices(old)))?;
        self.script.replace_range(at..at + old.len(), new);
        Some(())
    }
}

/// What each slot holds.
#[derive(Default)]
pub(super) struct Clauses<'a>(BTreeMap<u32, &'a [TermRef]>);

impl<'a> Clauses<'a> {
    pub(super) fn after(records: &'a [Record]) -> Self {
        let mut clauses = Self::default();
        records.iter().for_each(|record| clauses.note(record));
        clauses
    }

    pub(super) fn new_slot(&self) -> Slot {
        Slot(self.0.len() as u32)
    }

    pub(super) fn note(&mut self, record: &'a Record) {
        if let Record::Step { slot, clause, .. } = record {
            self.0.insert(slot.0, clause);
        }
    }

    pub(super) fn get(&self, slot: Slot) -> Option<&'a [TermRef]> {
        self.0.get(&slot.0).copied()
    }
}
