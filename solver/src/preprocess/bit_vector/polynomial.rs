//! Multiplies small terms out modulo 2^w, to see whether two of them differ by a constant.

use std::collections::BTreeMap;

use super::sum::{as_multiple, reduce};
use crate::number::Integer;
use crate::term::{Op, Term, TermList, Terms};

/// Counted as if nothing were shared and nothing cancelled, which bounds the checker's work too.
const MOST_EXPANSIONS: usize = 500;

/// The value of `left - right`, if its polynomial is small and constant.
pub(super) fn constant_difference(terms: &Terms, left: Term, right: Term) -> Option<Integer> {
    let width = terms.width(left);
    let mut finished: BTreeMap<TermList, Integer> = BTreeMap::new();
    let alone = |term| TermList::from_slice(&[term]);
    let mut pending = vec![(Integer::ONE, alone(left)), (Integer::MINUS_ONE, alone(right))];
    for _ in 0..MOST_EXPANSIONS {
        let Some((coefficient, mut factors)) = pending.pop() else {
            let constant = finished.remove(&TermList::new()).unwrap_or(Integer::ZERO);
            return finished.values().all(Integer::is_zero).then_some(constant);
        };
        let expandable =
            factors.iter().enumerate().find_map(|(at, &x)| Some((at, expand(terms, x)?)));
        let Some((at, summands)) = expandable else {
            factors.sort_unstable();
            let total = finished.entry(factors).or_insert(Integer::ZERO);
            *total = reduce(&(&*total + coefficient), width);
            continue;
        };
        factors.remove(at);
        for (multiplier, mut product) in summands {
            product.extend_from_slice(&factors);
            pending.push((reduce(&(&coefficient * multiplier), width), product));
        }
    }
    None
}

/// A term's own operator as a sum of products of its arguments.
fn expand(terms: &Terms, term: Term) -> Option<Vec<(Integer, TermList)>> {
    let product = |coefficient, factors: &[Term]| (coefficient, TermList::from_slice(factors));
    Some(match (terms.op(term), terms.arguments(term)) {
        (Op::BitVector(_), _) => vec![product(terms.constant(term)?.numerator(), &[])],
        (Op::BvAdd, &[a, b]) => vec![product(Integer::ONE, &[a]), product(Integer::ONE, &[b])],
        (Op::BvNot, &[a]) => {
            vec![product(Integer::MINUS_ONE, &[]), product(Integer::MINUS_ONE, &[a])]
        }
        (Op::BvMul, both) => vec![product(Integer::ONE, both)],
        _ => as_multiple(terms, term).map(|(multiplier, a)| vec![product(multiplier, &[a])])?,
    })
}
