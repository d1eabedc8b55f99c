//! Finds the clauses `t = c1 ∨ … ∨ t = cn` that confine a term to constants of a declared sort.

use std::collections::BTreeMap;

use super::MOST_CONSTANTS;
use super::normal_form::conjuncts;
use crate::term::{Op, SortKind, Term, TermMap, Terms};

pub(super) struct DomainClause {
    pub(super) term: Term,
    /// The constants, sorted.
    pub(super) domain: Vec<Term>,
    /// Its place among the conjuncts of the assertions' normal form.
    pub(super) position: usize,
}

/// The test that spares most problems all further work. It does not look inside other conjuncts.
pub(super) fn is_any_asserted(terms: &Terms, assertions: &[Term]) -> bool {
    let (mut seen, mut pending) = (TermMap::default(), assertions.to_vec());
    while let Some(term) = pending.pop() {
        if terms.op(term) == Op::And && seen.insert(term, ()).is_none() {
            pending.extend_from_slice(terms.arguments(term));
        } else if read(terms, term).is_some() {
            return true;
        }
    }
    false
}

/// The clauses of a normal form that have the domain which most of them have.
pub(super) fn most_common(terms: &Terms, form: Term) -> Vec<DomainClause> {
    let parts = if terms.op(form) == Op::And { terms.arguments(form) } else { &[] };
    let mut by_domain = BTreeMap::<_, Vec<_>>::new();
    for (position, &part) in parts.iter().enumerate() {
        // A conjunction of one part may have left a disjunction inside another.
        let is_flat = terms.arguments(!part).iter().all(|&it| terms.op(!it) == Op::Equal);
        if let Some((term, domain)) = read(terms, part).filter(|_| is_flat) {
            let clauses = by_domain.entry(domain.clone()).or_default();
            clauses.push(DomainClause { term, domain, position });
        }
    }
    by_domain.into_values().max_by_key(Vec::len).unwrap_or_default()
}

/// The term and the domain of a disjunction.
fn read(terms: &Terms, disjunction: Term) -> Option<(Term, Vec<Term>)> {
    let sides = |denial: Term| match (terms.op(!denial), terms.arguments(!denial)) {
        (Op::Equal, &[left, right]) => {
            let sort = terms.sorts.kind(terms.sort(left));
            matches!(sort, SortKind::Declared(..)).then_some([left, right])
        }
        _ => None,
    };
    if terms.op(!disjunction) != Op::And {
        return None;
    }
    let candidates = terms.arguments(!disjunction).iter().find_map(|&denial| sides(denial))?;
    let denials = conjuncts(terms, !disjunction, &mut (4 * MOST_CONSTANTS))?;
    if !(3..=MOST_CONSTANTS).contains(&denials.len()) {
        return None;
    }
    candidates.into_iter().find_map(|term| {
        let constant = |&denial: &Term| {
            let [left, right] = sides(denial).filter(|sides| sides.contains(&term))?;
            let other = if left == term { right } else { left };
            let is_symbol = matches!(terms.op(other), Op::Symbol(_));
            (other != term && is_symbol && terms.arguments(other).is_empty()).then_some(other)
        };
        let mut domain: Vec<Term> = denials.iter().map(constant).collect::<Option<_>>()?;
        domain.sort_unstable();
        Some((term, domain))
    })
}
