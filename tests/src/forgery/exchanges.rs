//! Forged Permute steps. The solver writes Permute only for unsatisfiable assertions, from which
//! anything follows. So these are built here: a step needs no symmetry if its clause denies the
//! image of every assertion.

use fastrand::Rng;
use warrant_proof_format::{Operator, Record, Rule, Symbol, TermRef};

use super::story::{Clauses, Story};
use super::terms::{Terms, negated};

/// The constants of a story's script, by sort.
const CONSTANTS: [&[u32]; 2] = [&[0, 1, 6], &[2, 3]];

#[derive(Clone, Copy, PartialEq)]
enum Exchange {
    Honest,
    /// The assertions keep their constants.
    OfTheClauseAlone,
    /// The step names another pair than the one that is exchanged.
    Misnamed,
    /// The two are of one sort, but may be numerals or compound.
    OfAnyTerms,
}

impl Story {
    /// Permutes the last step. The checker keeps images, so honest exchanges may come first.
    pub(super) fn add_forged_exchange(&mut self, rng: &mut Rng) -> Option<&'static str> {
        use Exchange::*;
        for _ in 0..rng.u8(..3) {
            self.add_exchange(Honest, rng)?;
        }
        let exchange = rng.choice([Honest, Honest, OfTheClauseAlone, Misnamed, OfAnyTerms])?;
        self.add_exchange(exchange, rng)?;
        if exchange == Honest { self.change_step(rng) } else { Some("Permute") }
    }

    fn add_exchange(&mut self, exchange: Exchange, rng: &mut Rng) -> Option<()> {
        let Record::Step { slot: original, clause, .. } = self.records.last()?.clone() else {
            return None;
        };
        let (query, mut terms) = self.query()?;
        let [a, b] = match exchange {
            Exchange::OfAnyTerms => two_terms(&terms, rng)?,
            _ => two_constants(&mut terms, rng)?,
        };
        let [left, right] =
            if exchange == Exchange::Misnamed { two_constants(&mut terms, rng)? } else { [a, b] };
        let pairs = &[(a, b), (b, a)][..];
        let mut images = Vec::from_iter(clause.iter().map(|&literal| terms.image(literal, pairs)));
        let pairs = if exchange == Exchange::OfTheClauseAlone { &[] } else { pairs };
        images.extend(query.assertions.iter().map(|&it| negated(terms.image(it, pairs))));

        let defined = self.records.iter().filter(|it| matches!(it, Record::Term(_))).count();
        terms.define_from(defined, &mut self.records);
        self.records.push(Record::Step {
            slot: Clauses::after(&self.records).new_slot(),
            clause: images.into(),
            premises: vec![original].into(),
            rule: Rule::Permute(left, right),
        });
        Some(())
    }
}

fn two_constants(terms: &mut Terms, rng: &mut Rng) -> Option<[TermRef; 2]> {
    let mut symbols = rng.choice(CONSTANTS)?.to_vec();
    rng.shuffle(&mut symbols);
    Some([0, 1].map(|at| terms.apply(Operator::Symbol(Symbol(symbols[at])), Vec::new())))
}

fn two_terms(terms: &Terms, rng: &mut Rng) -> Option<[TermRef; 2]> {
    let sorts = terms.sorts();
    let first = rng.choice(0..sorts.len())?;
    let alike = (0..sorts.len()).filter(|&at| at != first && sorts[at] == sorts[first]);
    Some([first, rng.choice(Vec::from_iter(alike))?].map(|at| TermRef(2 * at as u32)))
}
