//! A preprocessed problem with its engines, kept from one query to the next.
//!
//! The older assertions are facts. Those that are likely to be popped are only assumed, so every
//! learned clause outlives them. The instance is void once one of its facts is popped.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::company::Company;
use super::features::Survey;
use super::plan::{self, Blueprint};
use super::portfolio::{Ending, Portfolio};
use super::{Assertion, Outcome, Query, Settings, terms_of};
use crate::limits::Unknown;
use crate::preprocess::{Conjunct, Preprocessor};
use crate::proof::Context;
use crate::proof::Fact;
use crate::term::{Term, Terms};
use crate::theory::Simplifier;

/// Dead terms are tolerated until they outnumber the live ones by this many.
const TOLERATED_GARBAGE: usize = 2000;

/// A term that some query has assumed.
struct Assumed {
    /// What the engines assume in its place.
    literal: Term,
    /// The clause by which that follows, unless the two are the same.
    link: Option<Fact>,
    /// How many terms it added to the survey.
    size: usize,
}

#[derive(Default)]
pub(super) struct Instance {
    /// Engines use it too, for the instances of quantifiers.
    preprocessor: Rc<RefCell<Preprocessor>>,
    /// Whether it was built with binders in mind.
    has_binders: bool,
    portfolio: Portfolio,
    /// Of the preprocessed terms that the engines have been given.
    survey: Survey,
    /// How much of that came from facts.
    fact_size: usize,
    /// The same, with the assumptions of the latest query.
    live_size: usize,
    fact_count: usize,
    last_fact: Option<Assertion>,
    /// Of the latest query.
    last_assertion: Option<Assertion>,
    assumed: FxHashMap<Term, Assumed>,
}

impl Instance {
    pub(super) fn new(
        cx: &mut Context,
        facts: &[Assertion],
        assumed: impl Iterator<Item = Term>,
    ) -> Result<Self, Unknown> {
        let mut instance = Self::default();
        let terms: Vec<Term> = facts.iter().map(|fact| fact.term).collect();
        let mut written = Survey::default();
        written.include(&cx.terms, terms.iter().copied().chain(assumed));
        // For the simplex a long definition is better left as a row.
        let longest_definition = if written.features.nonlinear { 8 } else { 1 };
        instance.has_binders = written.features.binders;
        if instance.has_binders {
            instance.preprocessor.borrow_mut().keep_triggers();
        }
        let conjuncts = instance.preprocessor.borrow_mut().begin(
            cx,
            &terms,
            longest_definition,
            plan::small_prover,
        )?;
        instance.add_conjuncts(cx, &conjuncts, facts);
        Ok(instance)
    }

    /// Whether every fact is still asserted, dead terms are not yet a burden, and no binder comes as
    /// a surprise.
    pub(super) fn is_fit_for(&self, terms: &Terms, query: &Query) -> bool {
        let assertions = query.assertions;
        let mut later =
            terms_of(assertions).skip(self.fact_count).chain(query.assumptions.iter().copied());
        if !self.has_binders && later.any(|term| terms.has_binding(term)) {
            return false;
        }
        let last = self.fact_count.checked_sub(1).map(|position| assertions.get(position).copied());
        last.is_none_or(|last| last == self.last_fact)
            && self.survey.size <= 2 * self.live_size + TOLERATED_GARBAGE
    }

    /// `facts` begins with those that the instance has.
    pub(super) fn catch_up(
        &mut self,
        cx: &mut Context,
        facts: &[Assertion],
    ) -> Result<(), Unknown> {
        if let Some(new @ [_, ..]) = facts.get(self.fact_count..) {
            let terms: Vec<Term> = new.iter().map(|fact| fact.term).collect();
            let conjuncts = if self.has_binders {
                self.preprocessor.borrow_mut().extend(cx, &terms)?
            } else {
                self.preprocessor.borrow_mut().extend_substituting(cx, &terms)?
            };
            self.add_conjuncts(cx, &conjuncts, facts);
        }
        Ok(())
    }

    fn add_conjuncts(&mut self, cx: &mut Context, conjuncts: &[Conjunct], facts: &[Assertion]) {
        let before = self.survey.size;
        self.survey.include(&cx.terms, conjuncts.iter().map(|conjunct| conjunct.term));
        self.fact_size += self.survey.size - before;
        conjuncts.iter().for_each(|conjunct| self.portfolio.add(conjunct.to_clause(cx)));
        (self.fact_count, self.last_fact) = (facts.len(), facts.last().copied());
    }

    pub(super) fn fact_count(&self) -> usize {
        self.fact_count
    }

    pub(super) fn portfolio(&mut self) -> &mut Portfolio {
        &mut self.portfolio
    }

    pub(super) fn check(
        &mut self,
        cx: &mut Context,
        settings: Settings,
        query: &Query,
        company: &mut dyn Company,
    ) -> Result<Outcome, Unknown> {
        let scoped = query.assertions[self.fact_count..].iter().map(|assertion| assertion.term);
        let written: Vec<Term> = scoped.chain(query.assumptions.iter().copied()).collect();
        // The instances for a popped goal would only be in the way of the next.
        let last = std::mem::replace(&mut self.last_assertion, query.assertions.last().copied());
        if self.has_binders
            && last.is_some_and(|last| !query.assertions.iter().rev().any(|&it| it == last))
        {
            self.portfolio.dismiss();
        }
        self.live_size = self.fact_size;
        let assumptions =
            written.iter().map(|&term| self.assume(cx, term)).collect::<Result<Vec<_>, _>>()?;
        let blueprint =
            Blueprint { settings, features: self.survey.features, simplifier: &self.preprocessor };
        let forecast = &self.survey.forecast;
        Ok(match self.portfolio.solve(cx, &blueprint, &assumptions, forecast, company)? {
            Ending::Values(mut valuation) => {
                let mut model = valuation.model.take().map(|it| *it).unwrap_or_else(|| {
                    let mut model = valuation.build_model(&cx.terms);
                    self.preprocessor.borrow().complete(&mut cx.terms, &mut model);
                    model
                });
                // Beside binders only evaluation can tell: giving a sort a size may make its arrays equal.
                let problem = terms_of(query.assertions).chain(query.assumptions.iter().copied());
                let doubt = match self
                    .has_binders
                    .then(|| model.satisfies(&cx.terms, problem, &cx.limits))
                {
                    None => valuation.doubt,
                    Some(Ok(true)) => None,
                    Some(Ok(false)) => valuation.doubt.or(Some(Unknown::Incomplete("quantifiers"))),
                    Some(Err(reason)) => valuation.doubt.or(Some(reason)),
                };
                match doubt {
                    Some(reason) => Outcome::Unknown(reason, Some(model)),
                    None => Outcome::Sat(model),
                }
            }
            Ending::Refuted(clause) => {
                self.refutation(cx, clause, &written, written.len() - query.assumptions.len())
            }
        })
    }

    fn assume(&mut self, cx: &mut Context, term: Term) -> Result<Term, Unknown> {
        let assumed = match self.assumed.entry(term) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let (literal, link) = self.preprocessor.borrow_mut().assumption(cx, term)?;
                let before = self.survey.size;
                self.survey.include(&cx.terms, [literal]);
                place.insert(Assumed { literal, link, size: self.survey.size - before })
            }
        };
        self.live_size += assumed.size;
        Ok(assumed.literal)
    }

    /// Restates a clause of negated literals in the script's own assumptions. The first `asserted`
    /// of the `written` terms are assertions, and are resolved away.
    fn refutation(
        &self,
        cx: &mut Context,
        clause: Fact,
        written: &[Term],
        asserted: usize,
    ) -> Outcome {
        let mut blamed: FxHashSet<Term> = clause.literals.iter().map(|&literal| !literal).collect();
        let (mut core, mut units, mut links) = (Vec::new(), Vec::new(), Vec::new());
        for (position, term) in written.iter().enumerate() {
            let Some(assumed) =
                self.assumed.get(term).filter(|assumed| blamed.remove(&assumed.literal))
            else {
                continue;
            };
            if position < asserted {
                units.push(cx.assume(*term))
            } else {
                core.push(*term)
            }
            links.extend(assumed.link.clone());
        }
        if units.is_empty() && links.is_empty() {
            return Outcome::Unsat { core, refutation: clause.receipt };
        }
        let goal: Vec<Term> = core.iter().map(|&term| !term).collect();
        let facts: Vec<Fact> = units.into_iter().chain(links).chain([clause]).collect();
        Outcome::Unsat { core, refutation: cx.by_cases(&goal, &facts).receipt }
    }
}
