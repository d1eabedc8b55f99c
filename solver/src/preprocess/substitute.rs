//! Solves asserted equalities for a variable, in the manner of Shostak's solver. The rewriter is
//! the canonizer that then puts the solutions in.

use super::rewriter::Rewrite;
use super::{Conjunct, bit_vector};
use crate::limits::Unknown;
use crate::linear_form::LinearForm;
use crate::proof::Context;
use crate::term::{Op, Sort, Term, TermMap, Terms};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Solving {
    /// Only those with a variable for a side, and no number. They need not have been rewritten.
    Definitions,
    /// An arithmetic variable is replaced only by a sum of at most so many others.
    Equations { longest_definition: usize },
}

struct Candidate {
    definition: Term,
    conjunct: usize,
}

/// Takes the solved equalities out of `conjuncts`. A solution mentions only later variables, and is
/// not for one that is `taken`.
pub(super) fn solve(
    cx: &mut Context,
    conjuncts: &mut Vec<Conjunct>,
    solving: Solving,
    taken: &TermMap<()>,
) -> Result<Vec<(Term, Rewrite)>, Unknown> {
    let mut candidates = TermMap::default();
    let mut variables = Vec::new();
    for (conjunct, Conjunct { term, .. }) in conjuncts.iter().enumerate() {
        let is_free = |terms: &Terms, term| {
            is_variable(terms, term) && !candidates.contains(term) && !taken.contains(term)
        };
        if let Some((variable, definition)) =
            solve_one(&mut cx.terms, *term, solving, is_free)

            // The variable may occur under a binder, where no cycle would be seen.
            && !cx.terms.has_binding(definition)
        {
            let definition = definition.negated_if(variable.is_negated());
            candidates.insert(variable, Candidate { definition, conjunct });
            variables.push(variable.unsigned());
        }
    }
    let mut solutions = Vec::new();
    for variable in break_cycles(cx, &variables, &mut candidates)?.into_iter().rev() {
        if let Some(&Candidate { definition, conjunct }) = candidates.get(variable) {
            solutions.push((variable, prove(cx, variable, definition, &conjuncts[conjunct])?));
            conjuncts[conjunct].term = Term::TRUE;
        }
    }
    conjuncts.retain(|conjunct| conjunct.term != Term::TRUE);
    Ok(solutions)
}

fn is_variable(terms: &Terms, term: Term) -> bool {
    matches!(terms.op(term.unsigned()), Op::Symbol(_))
        && terms.arguments(term.unsigned()).is_empty()
}

/// A variable, perhaps negated, and what `fact` says that it equals.
fn solve_one(
    terms: &mut Terms,
    fact: Term,
    solving: Solving,
    is_free: impl Fn(&Terms, Term) -> bool,
) -> Option<(Term, Term)> {
    if is_free(terms, fact) {
        return Some((fact, Term::TRUE));
    }
    if solving != Solving::Definitions
        && let Some(solution) = bit_vector::solve_flag(terms, fact, &is_free)
    {
        return Some(solution);
    }
    if terms.op(fact.unsigned()) != Op::Equal {
        return None;
    }
    let [left, right] = terms.operands(fact.unsigned());
    let sort = terms.sort(left);
    if fact.is_negated() && sort != Sort::BOOL {
        return None;
    }
    if sort.is_numeric() {
        let Solving::Equations { longest_definition } = solving else { return None };
        return solve_linear(
            terms,
            LinearForm::of_difference(terms, left, right),
            longest_definition,
            is_free,
        );
    }
    match [(right, left), (left, right)].into_iter().find(|&(side, _)| is_free(terms, side)) {
        Some((variable, definition)) => Some((variable, definition.negated_if(fact.is_negated()))),
        None if terms.width(left) > 0 && solving != Solving::Definitions => {
            bit_vector::solve_sum(terms, [left, right], is_free)
        }
        None => None,
    }
}

fn solve_linear(
    terms: &mut Terms,
    mut form: LinearForm,
    longest_definition: usize,
    is_free: impl Fn(&Terms, Term) -> bool,
) -> Option<(Term, Term)> {
    if form.summands.len() > longest_definition + 1 {
        return None;
    }
    // The equality is canonical, so over the integers its coefficients and constant are integers.
    let is_integral = form.summands.iter().all(|&(leaf, _)| terms.sort(leaf) == Sort::INT);
    let position = form.summands.iter().rposition(|(leaf, factor)| {
        is_free(terms, *leaf)
            && (terms.sort(*leaf) == Sort::REAL || is_integral && factor.abs().is_one())
    })?;
    let (variable, factor) = form.summands.remove(position);
    let scale = -factor.recip();
    form.summands.iter_mut().for_each(|(_, other)| *other *= &scale);
    form.constant *= scale;
    Some((variable, form.to_term(terms, terms.sort(variable))))
}

fn prove(
    cx: &mut Context,
    variable: Term,
    definition: Term,
    source: &Conjunct,
) -> Result<Rewrite, Unknown> {
    let solved = cx.terms.equal(variable, definition);
    let equality = if solved == source.term {
        source.receipt.clone()
    } else if cx.terms.width(variable) > 0 && !bit_vector::is_equation(&cx.terms, source.term) {
        bit_vector::prove_flag(cx, variable, definition, source)?
    } else if cx.terms.sort(variable) != Sort::BOOL {
        let same = cx.equal_by_normalizing(source.term, solved);
        cx.congruence(&[solved], &[], &[&source.receipt, &same]).receipt
    } else if source.term.unsigned() == variable {
        cx.congruence(&[solved], &[], &[&source.receipt]).receipt
    } else {
        cx.equal_by_cases(variable, definition, |cx| {
            let mut facts = cx.definition(source.term.unsigned()).into_vec();
            facts.push(source.to_clause(cx));
            facts
        })
    };
    Ok(Rewrite { term: definition, equality })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    Open,
    Closed,
}

/// Drops candidates until no variable depends on itself. Lists each one that is left after all
/// those that it depends on.
fn break_cycles(
    cx: &Context,
    variables: &[Term],
    candidates: &mut TermMap<Candidate>,
) -> Result<Vec<Term>, Unknown> {
    let mut visits = TermMap::default();
    let mut order = Vec::new();
    let mut path: Vec<(Term, usize)> = Vec::new();
    for &root in variables {
        if !visits.contains(root) {
            visits.insert(root, Visit::Open);
            path.push((root, 0));
        }
        while let Some((term, next)) = path.pop() {
            cx.poll()?;
            let child = match candidates.get(term) {
                Some(candidate) => (next == 0).then_some(candidate.definition),
                None => cx.terms.arguments(term).get(next).copied(),
            };
            let Some(child) = child.map(Term::unsigned) else {
                visits.insert(term, Visit::Closed);
                order.extend(candidates.contains(term).then_some(term));
                continue;
            };
            path.push((term, next + 1));
            match visits.get(child) {
                Some(Visit::Closed) => {}
                Some(Visit::Open) => {
                    while let Some((on_cycle, _)) = path.pop() {
                        let was_candidate = candidates.entry(on_cycle).take().is_some();
                        *visits.entry(on_cycle) = was_candidate.then_some(Visit::Closed);
                        if was_candidate {
                            break;
                        }
                    }
                }
                None => {
                    visits.insert(child, Visit::Open);
                    path.push((child, 0));
                }
            }
        }
    }
    Ok(order)
}
