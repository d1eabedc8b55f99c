//! Symmetry breaking, after Déharbe, Fontaine, Merz and Woltzenlogel Paleo, "Exploiting symmetry in
//! SMT problems" (2011).
//!
//! If a term must equal one of some interchangeable constants, then of those that nothing has
//! singled out yet it is enough to try one. Such restrictions do not follow from the assertions, so
//! the search only assumes them, and [`discharge`] takes them out of a refutation.

mod discharge;
mod domain;
mod normal_form;

use std::hash::BuildHasher;

use domain::DomainClause;
use normal_form::NormalForms;
use rustc_hash::FxBuildHasher;

use crate::limits::Unknown;
use crate::proof::Context;
use crate::term::{Term, TermList, TermMap, Terms};

/// So that a set of them fits in a word.
const MOST_CONSTANTS: usize = 64;
/// What the normal forms may spend, for each argument in the assertions.
const FUEL_PER_ARGUMENT: usize = 20;
/// In arguments. A proof needs a copy of the assertions for each constant.
const LARGEST_COPIES: usize = 20_000_000;

/// Says that a term equals a constant that is already in use, or the next one.
struct Restriction {
    literal: Term,
    clause: DomainClause,
    /// The position of that next constant. Neither the term nor an earlier restriction mentions it
    /// or a later one.
    fresh: usize,
}

pub(crate) struct Symmetry {
    assertions: Assertions,
    /// Any permutation of these keeps the normal form of the assertions. In order of first use.
    constants: Vec<Term>,
    restrictions: Vec<Restriction>,
}

impl Symmetry {
    pub(crate) fn find(cx: &mut Context, terms: Vec<Term>) -> Result<Option<Self>, Unknown> {
        if !domain::is_any_asserted(&cx.terms, &terms) {
            return Ok(None);
        }
        let assertions = Assertions::new(&mut cx.terms, terms);
        let size: usize = assertions.subterms.iter().map(|&it| cx.terms.arguments(it).len()).sum();
        let mut forms = NormalForms::without_proofs(FUEL_PER_ARGUMENT * size);
        let Some(form) = forms.of(cx, assertions.whole)?.map(|form| form.term) else {
            return Ok(None);
        };
        let clauses = domain::most_common(&cx.terms, form);
        let parts = subterms(&cx.terms, form);
        let constants =
            clauses.first().map_or(Vec::new(), |it| alike(&cx.terms, &parts, &it.domain));
        if constants.len() < 3 || constants.len() * size > LARGEST_COPIES {
            return Ok(None);
        }
        // An exchange and a rotation generate every permutation.
        for cycle in [&constants[..2], &constants[..]] {
            let images = assertions.rotated(&mut cx.terms, cycle);
            let image = cx.terms.and(&images);
            if forms.of(cx, image)?.is_none_or(|other| other.term != form) {
                return Ok(None);
            }
        }
        let mentions = mentions(&cx.terms, &parts, &constants);
        let mut symmetry = Self { assertions, constants, restrictions: Vec::new() };
        symmetry.restrict(&mut cx.terms, clauses, &mentions);
        cx.statistics.add("symmetry-restrictions", symmetry.restrictions.len() as u64);
        Ok(Some(symmetry))
    }

    /// If the assertions have a model, they have one in which these are true.
    pub(crate) fn assumptions(&self) -> Vec<Term> {
        self.restrictions.iter().map(|restriction| restriction.literal).collect()
    }

    /// Takes first the terms that use up the fewest constants, and of those the simplest: with few
    /// arguments, and then with early constants. That is how a finder of models fills in its tables.
    fn restrict(
        &mut self,
        terms: &mut Terms,
        mut clauses: Vec<DomainClause>,
        mentions: &TermMap<u64>,
    ) {
        let constants = std::mem::take(&mut self.constants);
        let members = |set: u64| {
            constants.iter().enumerate().filter(move |(at, _)| set >> at & 1 == 1).map(|it| *it.1)
        };
        let mut unused = u64::MAX >> (u64::BITS as usize - constants.len());
        loop {
            let set = |it: &DomainClause| mentions.get(it.term).copied().unwrap_or(0);
            let needs = |it: &DomainClause| set(it) & unused;
            let cost = |it: &DomainClause| {
                (needs(it).count_ones(), terms.arguments(it.term).len(), set(it))
            };
            let Some(best) = (0..clauses.len()).min_by_key(|&at| cost(&clauses[at])) else { break };
            let clause = clauses.remove(best);
            let needed = needs(&clause);
            if (unused & !needed).count_ones() < 2 {
                break;
            }
            self.constants.extend(members(needed));
            unused &= !needed;
            let fresh = self.constants.len();
            self.constants.extend(members(unused).next());
            unused &= unused - 1;
            let allowed = clause.domain.iter().filter(|&&it| members(unused).all(|out| out != it));
            let denials: TermList = allowed.map(|&it| !terms.equal(clause.term, it)).collect();
            self.restrictions.push(Restriction { literal: !terms.and(&denials), clause, fresh });
        }
        self.constants.extend(members(unused));
    }
}

/// The assertions as the script wrote them, which is how the checker knows them.
struct Assertions {
    terms: Vec<Term>,
    /// Their conjunction.
    whole: Term,
    subterms: Vec<Term>,
}

impl Assertions {
    fn new(store: &mut Terms, terms: Vec<Term>) -> Self {
        let whole = store.and(&terms);
        Self { terms, whole, subterms: subterms(store, whole) }
    }

    /// Each assertion, with each constant of `cycle` replaced by the next.
    fn rotated(&self, terms: &mut Terms, cycle: &[Term]) -> Vec<Term> {
        let mut changed = TermMap::default();
        for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            changed.insert(from, to);
        }
        let image = |changed: &TermMap<Term>, term: Term| {
            changed.get(term).map_or(term, |image| image.negated_if(term.is_negated()))
        };
        for &term in &self.subterms {
            let arguments = terms.arguments(term);
            if arguments.iter().any(|&argument| changed.contains(argument)) {
                let images: TermList = arguments.iter().map(|&it| image(&changed, it)).collect();
                changed.insert(term, terms.remake(term, &images));
            }
        }
        self.terms.iter().map(|&term| image(&changed, term)).collect()
    }
}

/// Without signs, and each after its arguments.
fn subterms(terms: &Terms, root: Term) -> Vec<Term> {
    let (mut seen, mut found, mut pending) = (TermMap::default(), Vec::new(), vec![root]);
    while let Some(term) = pending.pop().map(Term::unsigned) {
        if seen.insert(term, ()).is_none() {
            found.push(term);
            pending.extend_from_slice(terms.arguments(term));
        }
    }
    found.sort_unstable();
    found
}

/// The largest set of constants that lie at the end of like paths from the root, as interchangeable
/// ones must. Paths are told apart by a hash, so this is only a guess.
fn alike(terms: &Terms, subterms: &[Term], domain: &[Term]) -> Vec<Term> {
    let mut paths = TermMap::<u64>::default();
    for &term in subterms.iter().rev() {
        let above = paths.get(term).copied();
        for &argument in terms.arguments(term) {
            let path = FxBuildHasher.hash_one((above, terms.op(term), argument.is_negated()));
            let sum = paths.entry(argument).get_or_insert(0);
            *sum = sum.wrapping_add(path);
        }
    }
    let paths = &paths;
    let like =
        |constant: Term| domain.iter().filter(move |&&it| paths.get(it) == paths.get(constant));
    let best = domain.iter().max_by_key(|&&constant| like(constant).count());
    best.map_or(Vec::new(), |&constant| like(constant).copied().collect())
}

/// The constants in each term, as a set of positions.
fn mentions(terms: &Terms, subterms: &[Term], constants: &[Term]) -> TermMap<u64> {
    let mut sets = TermMap::default();
    for (position, &constant) in constants.iter().enumerate() {
        sets.insert(constant, 1 << position);
    }
    for &term in subterms.iter().filter(|&&term| !terms.arguments(term).is_empty()) {
        let of_arguments = terms.arguments(term).iter().filter_map(|&it| sets.get(it));
        sets.insert(term, of_arguments.fold(0, |all, set| all | set));
    }
    sets
}
