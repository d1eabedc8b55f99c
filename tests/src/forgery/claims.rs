//! What the last record of a story claims, put to the oracle.

use fastrand::Rng;
use warrant_checker::{Assumption, Report};
use warrant_proof_format::{Answer, Record, Rule, TermRef};

use super::oracle::World;
use super::reader::{self, Query, disjunction};
use super::story::{Clauses, Story};
use super::terms::{Terms, negated};

impl Story {
    /// The query that was read last, with the terms of the certificate and then those of the script.
    pub(super) fn query(&self) -> Option<(Query, Terms)> {
        let signatures = reader::signatures(&self.script)?;
        let mut terms = Terms { signatures, ..Terms::defined_by(&self.records) };
        let number = self.records.iter().filter(|record| **record == Record::Query).count();
        Some((reader::query(&self.script, number, &mut terms)?, terms))
    }

    /// Whether the oracle finds the last record false. A step must follow both from the assertions
    /// in scope that are no assumptions and, unless it is Assume, from its premises. An `unsat`
    /// must hold with only the core that the checker reports.
    pub(super) fn is_refuted(&self, report: Option<&Report>, rng: &mut Rng) -> Option<bool> {
        let (last, earlier) = self.records.split_last()?;
        let ((query, mut terms), clauses) = (self.query()?, Clauses::after(earlier));
        match last {
            Record::Answer(Answer::Sat(model)) => {
                Some(!World::new(&terms, rng.fork()).satisfies(model, &query.everything())?)
            }
            Record::Answer(Answer::Unsat(_)) => {
                let core = report.and_then(|it| it.core(it.verdicts().len() - 1));
                let goals = core.map_or(Some(query.everything()), |core| query.with_only(core));
                Some(goals.is_none_or(|goals| can_satisfy(&terms, goals, rng)))
            }
            Record::Interpolant(slot) => {
                Some(is_no_interpolant(clauses.get(*slot)?, &query, &mut terms, rng))
            }
            Record::Step { clause, premises, rule, .. } => {
                let mut goals = denial(clause);
                for &slot in premises.iter() {
                    goals.push(disjunction(clauses.get(slot)?, &mut terms));
                }
                let is_invalid = *rule != Rule::Assume && can_satisfy(&terms, goals, rng);
                let goals = [query.assertions, denial(clause)].concat();
                Some(is_invalid || can_satisfy(&terms, goals, rng))
            }
            _ => None,
        }
    }
}

impl Query {
    fn asserted(&self) -> Vec<TermRef> {
        self.assertions.iter().copied().chain(self.named.iter().map(|&(_, term)| term)).collect()
    }

    fn everything(&self) -> Vec<TermRef> {
        [&self.asserted()[..], &self.assumptions].concat()
    }

    /// The assertions and the core. `None` if the core has a member that is no assumption.
    fn with_only(&self, core: &[Assumption]) -> Option<Vec<TermRef>> {
        let member = |member: &Assumption| match member {
            Assumption::Named(name) => {
                self.named.iter().find(|(known, _)| known.as_bytes() == name).map(|it| it.1)
            }
            Assumption::Position(position) => self.assumptions.get(*position).copied(),
            _ => None,
        };
        self.assertions.iter().copied().map(Some).chain(core.iter().map(member)).collect()
    }
}

/// Without its denials of named assertions, the clause must have only symbols with values, be false
/// under those values, and follow from the assertions.
fn is_no_interpolant(clause: &[TermRef], query: &Query, terms: &mut Terms, rng: &mut Rng) -> bool {
    let named = Vec::from_iter(query.named.iter().map(|&(_, term)| terms.image(term, &[])));
    let mut literals = clause.to_vec();
    literals.retain(|&literal| !named.contains(&terms.image(negated(literal), &[])));
    let with_values = [&query.assumptions[..], &[disjunction(&literals, terms)]].concat();
    let symbols =
        |roots: &[TermRef]| terms.trimmed(roots.to_vec().iter_mut().collect()).signatures.len();
    symbols(&with_values) > symbols(&query.assumptions)
        || can_satisfy(terms, with_values, rng)
        || can_satisfy(terms, [query.asserted(), denial(&literals)].concat(), rng)
}

fn denial(clause: &[TermRef]) -> Vec<TermRef> {
    clause.iter().copied().map(negated).collect()
}

fn can_satisfy(terms: &Terms, mut goals: Vec<TermRef>, rng: &mut Rng) -> bool {
    let terms = terms.trimmed(goals.iter_mut().collect());
    World::new(&terms, rng.fork()).can_satisfy(&goals)
}
