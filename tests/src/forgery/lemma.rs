//! One step of a theory rule, cut out of its certificate with only the terms that it needs.

use fastrand::Rng;
use warrant_proof_format::{Instruction, Record, Rule, Slot, TermRef};

use super::oracle::World;
use super::terms::{Terms, negated};

/// Its premises are denied at the end of its clause, which leaves the hypotheses as they were.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lemma {
    pub(super) terms: Terms,
    pub(super) clause: Vec<TermRef>,
    pub(super) rule: Rule,
}

impl Lemma {
    /// The terms of the clause come first, and those that only hints use after them.
    pub(super) fn new(terms: &Terms, mut clause: Vec<TermRef>, mut rule: Rule) -> Self {
        let terms = terms.trimmed(clause.iter_mut().chain(terms_in(&mut rule)).collect());
        Self { terms, clause, rule }
    }

    pub(super) fn records(&self) -> Vec<Record<'static>> {
        let mut records = self.terms.declarations();
        self.write(&mut records);
        records
    }

    /// One certificate for all the lemmas, in which symbols of one number are one symbol. `None` if
    /// the lemmas disagree on the sort of one.
    pub(super) fn in_turn<'a>(
        lemmas: impl Iterator<Item = &'a Self>,
    ) -> Option<Vec<Record<'static>>> {
        let lemmas = Vec::from_iter(lemmas);
        let widest = &lemmas.iter().max_by_key(|lemma| lemma.terms.signatures.len())?.terms;
        let (mut records, mut offset) = (widest.declarations(), 0);
        for lemma in lemmas {
            widest.signatures.starts_with(&lemma.terms.signatures).then_some(())?;
            let mut moved = lemma.clone();
            let arguments = moved.terms.nodes.iter_mut().flat_map(|node| &mut node.arguments);
            let terms = arguments.chain(&mut moved.clause).chain(terms_in(&mut moved.rule));
            terms.for_each(|term| term.0 += offset);
            moved.write(&mut records);
            offset += 2 * lemma.terms.nodes.len() as u32;
        }
        Some(records)
    }

    fn write(&self, records: &mut Vec<Record>) {
        let (clause, rule) = (self.clause.clone().into(), self.rule.clone());
        self.terms.define_from(0, records);
        records.push(Record::Step { slot: Slot(0), clause, premises: Vec::new().into(), rule });
    }

    /// The clause with its terms, and without any hint.
    pub(super) fn claim(&self) -> Self {
        Self::new(&self.terms, self.clause.clone(), Rule::Resolve)
    }

    pub(super) fn is_refuted(&self, rng: &mut Rng) -> bool {
        let mut world = World::new(&self.terms, rng.fork());
        if let Rule::Cell(cell) = &self.rule {
            cell.levels.iter().for_each(|level| world.suggest(level.variable, &level.value));
        }
        world.can_satisfy(&Vec::from_iter(self.clause.iter().copied().map(negated)))
    }
}

pub(super) fn terms_in(rule: &mut Rule) -> Vec<&mut TermRef> {
    match rule {
        Rule::Define { term, .. } => vec![term],
        Rule::Congruence(pairs) => pairs.iter_mut().flat_map(|(a, b)| [a, b]).collect(),
        Rule::Normalize(left, right) | Rule::Arrange { left, right, .. } => vec![left, right],
        Rule::Cut(program) => {
            let terms = program.iter_mut().flat_map(|instruction| match instruction {
                Instruction::Equate(a, b) => vec![a, b],
                Instruction::Scale(_, term) | Instruction::Square(term) => vec![term],
                _ => Vec::new(),
            });
            terms.collect()
        }
        Rule::Cooper(core) => {
            let bounds = [&mut core.variable, &mut core.lower, &mut core.upper];
            let results = [&mut core.witness, &mut core.conclusion];
            bounds.into_iter().chain(&mut core.remainder).chain(results).collect()
        }
        Rule::Cell(cell) => {
            let mut terms = vec![&mut cell.variable];
            for level in &mut cell.levels {
                terms.push(&mut level.variable);
                terms.extend(&mut level.bounds);
            }
            terms.extend(&mut cell.cover);
            terms.extend(cell.factorizations.iter_mut().flatten().map(|power| &mut power.base));
            terms
        }
        _ => Vec::new(),
    }
}
