//! Which engines a problem gets, and which modules each is made of.

use super::features::Features;
use super::{Combination, Engine, Settings};
use crate::combine::Combiner;
use crate::kernel::Module;
use crate::limits::Unknown;
use crate::theory::bitvector::BitVectors;
use crate::theory::boolean::Boolean;
use crate::theory::cutsat::Cutsat;
use crate::theory::difference::Difference;
use crate::theory::division::Division;
use crate::theory::fourier_motzkin::FourierMotzkin;
use crate::theory::ite::Multiplexers;
use crate::theory::linear::Linear;
use crate::theory::nonlinear::{Manner, Nonlinear};
use crate::theory::products::{Aim, Products};

/// How an engine decides arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arithmetic {
    Simplex,
    Cutsat,
    FourierMotzkin,
    Difference,
    Nlsat(Manner),
    /// The simplex, with lemmas about products.
    Products(Aim),
}

impl Arithmetic {
    /// The engine that starts afresh in place of this one after each turn, if it is of that kind.
    pub(super) fn successor(self) -> Option<Self> {
        let Self::Nlsat(Manner::Shuffled(seed)) = self else { return None };
        Some(Self::Nlsat(Manner::Shuffled(seed + 1)))
    }
}

/// One engine of a portfolio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) arithmetic: Arithmetic,
    /// Its part of the work, relative to the other entries.
    pub(super) share: u64,
}

/// The engines that take turns, in the order of their first turn.
pub(super) fn portfolio(settings: Settings, features: Features) -> Result<Vec<Entry>, Unknown> {
    let alone = |arithmetic| Ok(vec![Entry { arithmetic, share: 1 }]);
    match settings.engine {
        Engine::Auto if is_difference_logic(features) => alone(Arithmetic::Difference),
        Engine::Auto if features.nonlinear => Ok([linearizing(), nlsat(features)].concat()),
        Engine::Simplex if features.nonlinear => Ok(linearizing()),
        Engine::Cdsat if features.nonlinear => Ok(nlsat(features)),
        Engine::Auto | Engine::Simplex => alone(Arithmetic::Simplex),
        Engine::Cutsat if features.reals || features.nonlinear => {
            Err(Unknown::Incomplete("cutsat handles only linear integer arithmetic"))
        }
        Engine::Cutsat => alone(Arithmetic::Cutsat),
        Engine::Cdsat => alone(Arithmetic::FourierMotzkin),
    }
}

fn is_difference_logic(features: Features) -> bool {
    let is_mixed = features.integers && features.reals;
    features.dense_differences
        && !(is_mixed || features.functions || features.arrays || features.nonlinear)
}

fn linearizing() -> Vec<Entry> {
    let entry = |aim| Entry { arithmetic: Arithmetic::Products(aim), share: 1 };
    vec![entry(Aim::Refutation), entry(Aim::SmallModel)]
}

fn nlsat(features: Features) -> Vec<Entry> {
    let mut manners = vec![Manner::Active, Manner::Fixed, Manner::Shuffled(0)];
    manners.extend(features.integers.then_some(Manner::Small));
    let entry = |manner| Entry { arithmetic: Arithmetic::Nlsat(manner), share: 1 };
    manners.into_iter().map(entry).collect()
}

/// A module comes after those whose values it reads when it concludes.
pub(super) fn modules(
    arithmetic: Arithmetic,
    settings: Settings,
    features: Features,
) -> Vec<Box<dyn Module>> {
    let is_combined = features.functions || features.arrays;
    let mut modules: Vec<Box<dyn Module>> = vec![Box::new(Boolean::new(is_combined))];
    if features.integers || features.reals {
        modules.push(Box::new(Multiplexers::default()));
        modules.push(Box::new(Division));
        match arithmetic {
            Arithmetic::Difference => modules.push(Box::new(Difference::new())),
            Arithmetic::Simplex => modules.push(Box::new(Linear::spreading())),
            Arithmetic::Cutsat => modules.push(Box::new(Cutsat::default())),
            Arithmetic::FourierMotzkin => modules.push(Box::new(FourierMotzkin::default())),
            Arithmetic::Nlsat(manner) => modules.push(Box::new(Nonlinear::new(manner))),
            Arithmetic::Products(aim) => {
                modules.push(Box::new(Linear::default()));
                modules.push(Box::new(Products::new(aim)));
            }
        }
    }
    if features.bit_vectors {
        modules.push(Box::new(BitVectors::default()));
    }
    if is_combined {
        modules.push(Box::new(Combiner::new(settings.combination == Combination::AllPairs)));
    }
    modules
}
