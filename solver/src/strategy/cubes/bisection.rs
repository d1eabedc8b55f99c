//! Bounds that halve the range of a number or a word, for a problem whose search meets no atom worth a split.
//! A float counts as its place in the order of all floats.

use rustc_hash::FxHashMap;

use crate::linear_form::{Comparison, LinearForm};
use crate::number::{Float, FloatFormat, Integer, Layout, Rational};
use crate::term::{FloatOperator, Op, Sort, SortKind, Term, Terms};

#[derive(Clone, Default)]
struct Range {
    low: Option<Rational>,
    high: Option<Rational>,
    /// How many literals have bounded it.
    bounds: usize,
}

pub(super) fn suits(terms: &Terms, term: Term) -> bool {
    matches!(terms.op(term), Op::Symbol(_)) && terms.sorts.is_number(terms.sort(term))
}

/// For up to `count` of the `unknowns`, an atom that divides what the `literals` leave of its range.
/// Those that have been bounded least come first.
pub(super) fn midpoints(
    terms: &mut Terms,
    unknowns: &[Term],
    literals: impl Iterator<Item = Term>,
    count: usize,
) -> Vec<Term> {
    let mut ranges = FxHashMap::<Term, Range>::default();
    for (unknown, limit, is_upper) in literals.filter_map(|literal| bound(terms, literal)) {
        let Range { low, high, bounds } = ranges.entry(unknown).or_default();
        if is_upper {
            *high = high.take().into_iter().chain([limit]).min();
        } else {
            *low = low.take().max(Some(limit));
        }
        *bounds += 1;
    }
    let range = |&unknown: &Term| (unknown, ranges.remove(&unknown).unwrap_or_default());
    let mut ranges: Vec<(Term, Range)> = unknowns.iter().map(range).collect();
    ranges.sort_by_key(|(_, range)| range.bounds);
    let atoms = ranges.into_iter().filter_map(|(unknown, range)| midpoint(terms, unknown, range));
    atoms.take(count).collect()
}

/// The term, its limit, and whether that is an upper one. Only over the reals may it be out of reach.
fn bound(terms: &Terms, literal: Term) -> Option<(Term, Rational, bool)> {
    let (op, &[left, right]) = (terms.op(literal.unsigned()), terms.arguments(literal.unsigned()))
    else {
        return None;
    };
    let rank = |term| match terms.format(term) {
        Some(format) => Float::rank(format, &terms.float_constant(term)?),
        None => terms.constant(term)?.to_integer(),
    };
    let (unknown, limit, is_left) = match op {
        Op::LessEqual => {
            let form = LinearForm::of_difference(terms, left, right);
            let [(leaf, factor)] = &form.summands[..] else { return None };
            (*leaf, -&form.constant / factor, factor.is_positive())
        }
        Op::BvUlt | Op::Float(FloatOperator::Less | FloatOperator::LessEqual) => {
            match rank(right) {
                Some(limit) => (left, limit.into(), true),
                None => (right, rank(left)?.into(), false),
            }
        }
        _ => return None,
    };
    let is_upper = is_left != literal.is_negated();
    let is_strict =
        literal.is_negated() != matches!(op, Op::BvUlt | Op::Float(FloatOperator::Less));
    let step = i64::from(is_strict && terms.sort(unknown) != Sort::REAL);
    Some((unknown, limit + Rational::from(if is_upper { -step } else { step }), is_upper))
}

fn midpoint(terms: &mut Terms, unknown: Term, Range { low, high, .. }: Range) -> Option<Term> {
    let within = |least: Integer, greatest: Integer| {
        middle(low.clone().or(Some(least.into())), high.clone().or(Some(greatest.into())))
    };
    Some(match *terms.sorts.kind(terms.sort(unknown)) {
        SortKind::BitVector(width) => {
            let limit = within(Integer::ZERO, Integer::ONE.shl(width) - Integer::ONE)?.floor();
            let limit = terms.bit_vector(limit, width);
            !terms.make(Op::BvUlt, &[limit, unknown])
        }
        SortKind::Float(format) => {
            let limit = within(-format.infinity_pattern(), format.infinity_pattern())?.floor();
            let limit = terms.float(pattern(limit, format), format);
            terms.make(Op::Float(FloatOperator::LessEqual), &[unknown, limit])
        }
        _ => Comparison::AtMost.literal(terms, unknown, middle(low, high)?),
    })
}

/// An integer if there is one near, which keeps difference logic what it is.
fn middle(low: Option<Rational>, high: Option<Rational>) -> Option<Rational> {
    let two = Rational::from(2);
    match (low, high) {
        (Some(low), Some(high)) => {
            let exact = (&low + high) / two;
            [exact.floor().into(), exact].into_iter().find(|it| *it > low)
        }
        // Away from zero an open range is searched by doubling.
        (Some(low), None) if !low.is_negative() => Some(low * two + Rational::ONE),
        (None, Some(high)) if !high.is_positive() => Some(high * two - Rational::ONE),
        _ => Some(Rational::ZERO),
    }
}

fn pattern(rank: Integer, format: FloatFormat) -> Integer {
    if rank.is_negative() { format.sign_pattern() - rank } else { rank }
}
