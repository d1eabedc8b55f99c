//! Answers queries: picks engines from the problem's features and keeps them between queries.

mod company;
mod cubes;
mod features;
mod forecast;
mod instance;
mod interpolate;
mod local_search;
mod plan;
mod portfolio;
mod recurrence;
mod scout;
mod small_domains;
mod team;

use company::{ADJOURNED, Alone, Company};
pub(crate) use cubes::{Whole, cubes, refute_cases};
use features::Survey;
use instance::Instance;
pub(crate) use interpolate::refute_values;
use recurrence::Recurrence;
use team::Leader;

pub(crate) use crate::limits::Unknown;
use crate::preprocess::Symmetry;
use crate::proof::Context;
use crate::proof::Receipt;
use crate::term::{Term, Terms};

/// In terms.
const WORTH_PREPROCESSING: usize = 1000;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) engine: Engine,
    pub(crate) combination: Combination,
    /// Whether instances are still sought once matching is exhausted.
    pub(crate) is_model_based: bool,
    pub(crate) threads: usize,
    /// In ticks: how long a thread searches between two meetings with the others.
    pub(crate) stride: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            combination: Combination::Care,
            is_model_based: true,
            threads: 1,
            stride: team::STRIDE,
        }
    }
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

impl Query<'_> {
    /// A new one, with so many of the assertions as facts.
    fn instance(&self, cx: &mut Context, facts: usize) -> Result<Instance, Unknown> {
        let (facts, scoped) = self.assertions.split_at(facts);
        Instance::new(cx, facts, terms_of(scoped).chain(self.assumptions.iter().copied()))
    }
}

pub(crate) enum Outcome {
    Sat(crate::model::Model),
    /// `refutation` is the clause of the negations of `core`, a subset of the assumptions.
    Unsat {
        core: Vec<Term>,
        refutation: Receipt,
    },
    /// With a candidate that can be read, though it may falsify a quantifier.
    Unknown(Unknown, Option<crate::model::Model>),
}

pub(crate) struct Strategy {
    settings: Settings,
    instance: Option<Instance>,
    /// The newest assertion of the previous query.
    newest: Option<Assertion>,
    /// The depth that the script last popped back to. Assertions that lie deeper are only assumed.
    settled_depth: u64,
    recurrence: Recurrence,
}

impl Strategy {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            settings,
            instance: None,
            newest: None,
            settled_depth: u64::MAX,
            recurrence: Recurrence::default(),
        }
    }

    /// Engines are built for their settings, so a change discards them.
    pub(crate) fn configure(&mut self, settings: Settings) {
        if settings != self.settings {
            *self = Self::new(settings);
        }
    }

    /// Whether what has been learned is likely to serve a query about `assertions`.
    pub(crate) fn can_go_on(&self, terms: &Terms, assertions: &[Assertion]) -> bool {
        let query = Query { assertions, assumptions: &[] };
        self.instance.as_ref().is_some_and(|instance| instance.is_fit_for(terms, &query))
    }

    /// Logs steps only. The caller logs the query before, and the answer after.
    pub(crate) fn check(&mut self, cx: &mut Context, query: &Query) -> Outcome {
        self.check_with(cx, query, &mut Alone)
    }

    fn check_with(
        &mut self,
        cx: &mut Context,
        query: &Query,
        company: &mut dyn Company,
    ) -> Outcome {
        self.search_up_to_symmetry(cx, query, company)
            .unwrap_or_else(|reason| Outcome::Unknown(reason, None))
    }

    /// Looks for a symmetry only if every assertion is new, so that none is looked at twice, and
    /// if there is no assumption, which might not share it.
    fn search_up_to_symmetry(
        &mut self,
        cx: &mut Context,
        query: &Query,
        company: &mut dyn Company,
    ) -> Result<Outcome, Unknown> {
        let oldest = query.assertions.first().zip(self.newest);
        let is_all_new = oldest.is_none_or(|(oldest, seen)| oldest.serial > seen.serial);
        // The normal forms do not look under binders.
        let has_binders = || terms_of(query.assertions).any(|term| cx.terms.has_binding(term));
        if !is_all_new || !query.assumptions.is_empty() || has_binders() {
            return self.search(cx, query, company);
        }
        let Some(symmetry) = Symmetry::find(cx, terms_of(query.assertions).collect())? else {
            return self.search(cx, query, company);
        };
        match self.search(cx, &Query { assumptions: &symmetry.assumptions(), ..*query }, company)? {
            Outcome::Unsat { core, refutation } => {
                let refutation = symmetry.discharge(cx, &core, refutation)?;
                Ok(Outcome::Unsat { core: Vec::new(), refutation })
            }
            outcome => Ok(outcome),
        }
    }

    fn search(
        &mut self,
        cx: &mut Context,
        query: &Query,
        company: &mut dyn Company,
    ) -> Result<Outcome, Unknown> {
        let facts = self.review(&cx.terms, query);
        if self.settings.threads == 1 {
            return self.run(cx, query, facts, company);
        }
        let mut leader = Leader::new(self.settings, query, facts);
        if self.instance.is_none() {
            leader.foresee(cx);
        }
        let outcome = self.run(cx, query, facts, &mut leader);
        leader.into_answer(cx).map_or(outcome, Ok)
    }

    fn run(
        &mut self,
        cx: &mut Context,
        query: &Query,
        facts: usize,
        company: &mut dyn Company,
    ) -> Result<Outcome, Unknown> {
        let mut instance = match self.instance.take() {
            Some(mut instance) => {
                instance.catch_up(cx, &query.assertions[..facts]).map(|()| instance)?
            }
            None => query.instance(cx, facts)?,
        };
        // An instance that was stopped halfway through a change is not kept.
        let outcome = instance.check(cx, self.settings, query, company);
        self.instance = matches!(outcome, Ok(_) | Err(ADJOURNED)).then_some(instance);
        outcome
    }

    /// Drops the instance of the last query unless it is worth keeping, and says how many of the
    /// assertions are to be facts.
    fn review(&mut self, terms: &Terms, query: &Query) -> usize {
        let assertions = query.assertions;
        let old = assertions
            .partition_point(|it| self.newest.is_some_and(|newest| it.serial <= newest.serial));
        if let Some(popped) =
            self.newest.filter(|&newest| assertions[..old].last() != Some(&newest))
        {
            let kept_depth = assertions[..old].last().map_or(0, |kept| kept.depth);
            self.settled_depth = kept_depth.min(popped.depth.saturating_sub(1));
        }
        self.newest = assertions.last().copied();
        let recurring = self.recurrence.find(terms, assertions, old);
        let (kept, new) = assertions.split_at(old);
        let is_mostly_new = recurring.is_none() && (kept.is_empty() || outweighs(terms, new, kept));
        let is_fact =
            |assertion: &Assertion| is_mostly_new || assertion.depth <= self.settled_depth;
        self.instance.take_if(|instance| is_mostly_new || !instance.is_fit_for(terms, query));
        assertions[..recurring.unwrap_or(assertions.len())]
            .partition_point(is_fact)
            .max(self.instance.as_ref().map_or(0, Instance::fact_count))
    }
}

fn terms_of(assertions: &[Assertion]) -> impl Iterator<Item = Term> {
    assertions.iter().map(|assertion| assertion.term)
}

/// Whether `part` is so large that its preprocessing matters more than what becomes of the `rest`.
fn outweighs(terms: &Terms, part: &[Assertion], rest: &[Assertion]) -> bool {
    let size = |assertions| {
        let mut survey = Survey::default();
        survey.include(terms, terms_of(assertions));
        survey.size
    };
    let own = size(part);
    own > WORTH_PREPROCESSING && own > 2 * size(rest)
}
