//! Answers queries: picks engines from the problem's features and keeps them between queries.

use crate::context::Context;
pub(crate) use crate::limits::Unknown;
use crate::proof::Receipt;
use crate::term::Term;

/// The procedure that decides arithmetic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// Choose from the problem's features, and share the time where that pays.
    #[default]
    Auto,
    /// The simplex, with branching and cuts for integers.
    Simplex,
    /// Cutting-planes search with Cooper resolvents, for linear integer arithmetic.
    Cutsat,
    /// Values on the trail: Fourier-Motzkin explanations, or nlsat if the problem is nonlinear.
    Cdsat,
}

/// Which equalities between shared terms the search decides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Combination {
    /// Only those that some theory cares about.
    #[default]
    Care,
    /// All of them, as in plain Nelson-Oppen.
    AllPairs,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) engine: Engine,
    pub(crate) combination: Combination,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Assertion {
    pub(crate) term: Term,
    /// How many assertions the script made before this one, popped or not.
    pub(crate) serial: u64,
    /// How many scopes were open.
    pub(crate) depth: u64,
}

pub(crate) struct Query<'a> {
    /// Those in scope, oldest first.
    pub(crate) assertions: &'a [Assertion],
    pub(crate) assumptions: &'a [Term],
}

pub(crate) enum Outcome {
    Sat(crate::model::Model),
    /// `refutation` is the clause of the negations of `core`, a subset of the assumptions.
    Unsat {
        core: Vec<Term>,
        refutation: Receipt,
    },
    Unknown(Unknown),
}

pub(crate) struct Strategy {
    settings: Settings,
}

impl Strategy {
    pub(crate) fn new(settings: Settings) -> Self {
        Self { settings }
    }

    /// Logs steps only. The caller logs the query before, and the answer after.
    pub(crate) fn check(&mut self, _context: &mut Context, _query: &Query) -> Outcome {
        Outcome::Unknown(Unknown::Incomplete("no engine yet"))
    }
}
