//! Multiplies linear forms out. A monomial is a leaf: the product of its variables, in order.

use super::LinearForm;
use crate::term::{Op, Sort, Term, TermList, Terms};

/// Beyond these sizes a product is not multiplied out.
const MOST_PRODUCTS: usize = 1 << 20;
const HIGHEST_DEGREE: usize = 1 << 10;

impl LinearForm {
    pub(crate) fn times(&self, other: &Self, terms: &mut Terms) -> Option<Self> {
        let (short, long) = (
            self.summands.len().min(other.summands.len()),
            self.summands.len().max(other.summands.len()),
        );
        if short > 0 && short.saturating_mul(long) > MOST_PRODUCTS {
            return None;
        }
        let mut sum = Vec::new();
        for (left, factor) in &self.summands {
            sum.push((*left, factor * &other.constant));
            for (right, other_factor) in &other.summands {
                sum.push((monomial(terms, *left, *right)?, factor * other_factor));
            }
        }
        sum.extend(other.summands.iter().map(|(right, factor)| (*right, factor * &self.constant)));
        Some(Self { constant: &self.constant * &other.constant, ..Self::of_sum(terms, sum) })
    }
}

fn monomial(terms: &mut Terms, left: Term, right: Term) -> Option<Term> {
    let mut variables = TermList::new();
    for leaf in [left, right] {
        let factors =
            if terms.op(leaf) == Op::Multiply { terms.arguments(leaf) } else { &[leaf][..] };
        let unconverted = |&factor: &Term| match terms.op(factor) {
            Op::ToReal => terms.arguments(factor)[0],
            _ => factor,
        };
        variables.extend(factors.iter().map(unconverted));
    }
    if variables.len() > HIGHEST_DEGREE
        || variables.iter().any(|&variable| !is_variable(terms, variable))
    {
        return None;
    }
    variables.sort_unstable();
    if variables.iter().any(|&variable| terms.sort(variable) == Sort::REAL) {
        variables.iter_mut().for_each(|variable| *variable = terms.real(*variable));
    }
    Some(terms.make(Op::Multiply, &variables))
}

fn is_variable(terms: &Terms, term: Term) -> bool {
    terms.op(term) != Op::Multiply && super::is_leaf(terms, term)
}
