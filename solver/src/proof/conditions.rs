//! Steps for a proof that is carried over from elsewhere, and holds only under conditions.

use rustc_hash::FxHashSet;
use warrant_proof_format::Rule;

use super::{Context, Fact};
use crate::term::Term;

impl Context {
    /// Any step, as it is.
    pub(crate) fn step<'a>(
        &mut self,
        clause: &[Term],
        premises: impl IntoIterator<Item = &'a Fact>,
        rule: Rule,
    ) -> Fact {
        let premises = premises.into_iter().filter_map(|premise| premise.receipt.step());
        Fact::new(clause, self.log.step(&self.terms, clause.iter().copied(), premises, || rule))
    }

    /// Resolve, where each premise is unit in its turn, but may also be false before the last.
    pub(crate) fn resolve_until_false<'a>(
        &mut self,
        clause: &[Term],
        premises: impl IntoIterator<Item = &'a Fact>,
    ) -> Fact {
        let (mut falsified, mut chain) = (FxHashSet::from_iter(clause.iter().copied()), Vec::new());
        for premise in premises {
            chain.push(premise);
            let Some(&unit) = premise.literals.iter().find(|it| !falsified.contains(it)) else {
                break;
            };
            falsified.insert(!unit);
        }
        self.step(clause, chain, Rule::Resolve)
    }

    /// One of the conjuncts, or else the denial of their conjunction.
    pub(crate) fn conjunct(&mut self, conjuncts: &[Term], position: usize) -> Fact {
        let whole = self.terms.and(conjuncts);
        let clause = [conjuncts[position], !whole];
        match conjuncts {
            [_] => self.congruence(&clause, &[], &[]),
            _ => self.define_at(whole, &[position], &clause, &[]),
        }
    }

    /// The conjunction, or else the denial of one of the conjuncts.
    pub(crate) fn conjunction(&mut self, conjuncts: &[Term]) -> Fact {
        let whole = self.terms.and(conjuncts);
        let clause: Vec<Term> =
            [whole].into_iter().chain(conjuncts.iter().map(|&it| !it)).collect();
        match conjuncts {
            [_] => self.congruence(&clause, &[], &[]),
            _ => self.define(whole, &clause),
        }
    }
}
