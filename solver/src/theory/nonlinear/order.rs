//! Which variable gets its value next.

use std::cmp::Reverse;

use crate::algebra::{Polynomial, Variable};
use crate::kernel::ActivityHeap;
use crate::theory::nonlinear::tune;

const DECAY: f64 = 0.95;

/// Different orders win on different problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum VariableOrder {
    /// By Brown's heuristic, once and for all. Only this makes the search sure to end.
    Fixed,
    /// A variable that an equation pins down first, and otherwise the most active in conflicts.
    Active,
}

/// How hard a variable is to project away. The hardest is decided first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Weight {
    degree: u32,
    /// The highest of the terms that have it.
    total_degree: u64,
    terms: usize,
}

pub(super) struct Order {
    pub(super) kind: VariableOrder,
    /// By variable.
    weights: Vec<Weight>,
    /// The variables from the heaviest down, as they stood when they were last ranked.
    ranking: Vec<Variable>,
    /// By variable: its place in the ranking, which is its number in the heap.
    ranks: Vec<usize>,
    heap: ActivityHeap,
    /// Variables that may be pinned down.
    urgent: Vec<Variable>,
}

impl Order {
    pub(super) fn new(kind: VariableOrder) -> Self {
        let (weights, ranking, ranks, heap, urgent) = Default::default();
        Self { kind, weights, ranking, ranks, heap, urgent }
    }

    pub(super) fn add_variable(&mut self) {
        self.weights.push(Weight::default());
    }

    pub(super) fn weigh(&mut self, polynomial: &Polynomial) {
        for term in polynomial.terms() {
            for power in term.monomial.powers() {
                let weight = &mut self.weights[power.variable.index()];
                weight.degree = weight.degree.max(power.exponent);
                if tune("BROWN", 1) == 1 {
                    weight.total_degree = weight.total_degree.max(term.monomial.total_degree());
                }
                weight.terms += 1;
            }
        }
    }

    /// Ranks the new variables after the others.
    fn catch_up(&mut self) {
        let known = self.ranking.len();
        self.ranking.extend((known..self.weights.len()).map(|index| Variable(index as u32)));
        self.ranking[known..].sort_by_key(|variable| Reverse(self.weights[variable.index()]));
        if tune("REV", 0) == 1 {
            self.ranking[known..].reverse();
        }
        if tune("SEED", 0) > 0 {
            use std::hash::BuildHasher;
            self.ranking[known..].sort_by_key(|it| {
                rustc_hash::FxBuildHasher.hash_one(
                    (it.0 as u64 + 1)
                        .wrapping_mul(0x9e3779b97f4a7c15u64.wrapping_mul(2 * tune("SEED", 0) + 1))
                        >> 20,
                )
            });
        }
        self.ranks.resize(self.ranking.len(), 0);
        for (rank, variable) in self.ranking.iter().enumerate().skip(known) {
            self.ranks[variable.index()] = rank;
            self.heap.grow();
        }
    }

    pub(super) fn release(&mut self, variable: Variable) {
        self.heap.insert(self.ranks[variable.index()]);
    }

    pub(super) fn hurry(&mut self, variable: Variable) {
        if self.kind == VariableOrder::Active && tune("HURRY", 1) == 1 {
            self.urgent.push(variable);
        }
    }

    pub(super) fn next_urgent(&mut self) -> Option<Variable> {
        self.catch_up();
        self.urgent.pop()
    }

    /// The first variable that passes the test, with its activity. Those before it are dropped
    /// until they are released.
    pub(super) fn next(&mut self, is_open: impl Fn(Variable) -> bool) -> Option<(Variable, f64)> {
        self.catch_up();
        loop {
            let rank = self.heap.peek()?;
            if is_open(self.ranking[rank]) {
                return Some((self.ranking[rank], self.heap.activity(rank)));
            }
            self.heap.pop();
        }
    }

    pub(super) fn bump(&mut self, involved: impl Iterator<Item = Variable>) {
        if self.kind == VariableOrder::Active {
            self.catch_up();
            let mut involved: Vec<_> = involved.collect();
            if tune("ONCE", 0) == 1 {
                involved.sort();
                involved.dedup();
            }
            involved.into_iter().for_each(|variable| self.heap.bump(self.ranks[variable.index()]));
            self.heap.decay(DECAY);
        }
    }
}
