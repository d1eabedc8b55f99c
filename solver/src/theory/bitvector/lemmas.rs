//! What is known of multipliers and dividers without their circuits. A candidate that breaks one gets
//! these lemmas first (Niemetz, Preiner and Zohar, "Scalable Bit-Blasting with Abstractions", 2024).

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::circuit::{ones, signed_digits};
use crate::kernel::{Search, Valuation};
use crate::limits::Unknown;
use crate::model::Value;
use crate::number::Integer;
use crate::proof::{Context, Fact};
use crate::term::{Op, Term, TermList, Terms};
use crate::theory::Schemas;

/// Operands also agree by chance, so after this many candidates the circuits are built regardless.
const MOST_CONGRUENCE_ROUNDS: u32 = 64;
/// A circuit earns one lemma about values for so many of its cells.
const CELLS_PER_LEMMA: u64 = 64;
const MOST_LEMMAS: u64 = 12;
/// A smaller divider is built sooner than a schema is proved.
const LEAST_CELLS_FOR_SCHEMAS: u64 = 2000;

#[derive(Default)]
pub(super) struct Lemmas {
    congruence_rounds: u32,
    /// How many lemmas each term has had.
    counts: FxHashMap<Term, u64>,
}

impl Lemmas {
    /// Equal operands give equal results. Each postponed term has the value of its fresh bits.
    pub(super) fn add_congruences(
        &mut self,
        postponed: &[Term],
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) {
        if self.congruence_rounds == MOST_CONGRUENCE_ROUNDS {
            return;
        }
        let mut firsts = FxHashMap::default();
        for &term in postponed {
            let (op, mut operands) = (cx.terms.op(term), cx.terms.operands::<2>(term));
            let mut number = |term| valuation.integer(&cx.terms, term);
            if op == Op::BvMul {
                operands.sort_by_key(|&operand| number(operand));
            }
            let (result, inputs) = (number(term), operands.map(number));
            if op == Op::BvUrem && !inputs[1].is_zero() && result >= inputs[1] {
                search.require(remainder_bound(term, cx));
            }
            match firsts.entry((op, cx.terms.sort(term), inputs)) {
                Entry::Vacant(place) => drop(place.insert(((term, operands), result))),
                Entry::Occupied(first) if first.get().1 != result => {
                    search.require(congruence([first.get().0, (term, operands)], cx));
                }
                Entry::Occupied(_) => {}
            }
        }
        self.congruence_rounds += u32::from(search.has_changed());
    }

    /// A lemma that the candidate breaks, unless the term has had its share.
    pub(super) fn against(
        &mut self,
        (term, cells): (Term, u64),
        schemas: Option<&mut Schemas>,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<Option<Fact>, Unknown> {
        let count = self.counts.entry(term).or_default();
        if *count >= (cells / CELLS_PER_LEMMA).min(MOST_LEMMAS) {
            return Ok(None);
        }
        *count += 1;
        cx.statistics.add("word-lemmas", 1);
        let operands = cx.terms.operands::<2>(term);
        let values = operands.map(|operand| valuation.integer(&cx.terms, operand));
        let schemas = schemas.filter(|_| cells >= LEAST_CELLS_FOR_SCHEMAS);
        if cx.terms.op(term) == Op::BvMul {
            let is_sparse = |&at: &usize| {
                let (added, subtracted) = signed_digits(&values[at], cx.terms.width(term));
                added.len() + subtracted.len() <= 1
            };
            if let Some(at) = (0..2).find(is_sparse) {
                return Ok(Some(at_values(
                    term,
                    [0, 1].map(|it| (it == at).then(|| &values[it])),
                    cx,
                )));
            }
        } else if let Some(schemas) = schemas {
            for clause in division_laws(term, &values[1], &mut cx.terms) {
                let is_false = |&it: &Term| valuation.value(&cx.terms, it) == Value::Bool(false);
                if !clause.iter().all(is_false) {
                    continue;
                }
                let before = schemas.work;
                let lemma = by_schema(schemas, &clause, term, cx)?;
                search.charge(schemas.work - before);
                if lemma.is_some() {
                    return Ok(lemma);
                }
            }
        }
        Ok(Some(at_values(term, values.each_ref().map(Some), cx)))
    }
}

/// Clauses that are true of a quotient or a remainder, the most general first. The last is about the
/// divisor's value, if that is a power of two.
fn division_laws(term: Term, divisor: &Integer, terms: &mut Terms) -> Vec<Vec<Term>> {
    let ([a, b], width) = (terms.operands(term), terms.width(term));
    let places = divisor.bits().saturating_sub(1) as u32;
    let [zero, one, all_set, power, amount] =
        [Integer::ZERO, Integer::ONE, ones(width), Integer::ONE.shl(places), places.into()]
            .map(|value| terms.bit_vector(value, width));
    let [by_zero, by_itself, by_power] = [zero, a, power].map(|it| terms.equal(b, it));
    let [is_small, grows] = [b, term].map(|it| terms.make(Op::BvUlt, &[a, it]));
    let shifted = terms.make(Op::BvLshr, &[a, amount]);
    let low = terms.make(Op::Extract { high: places.max(1) - 1, low: 0 }, &[a]);
    let padding = terms.bit_vector(Integer::ZERO, width - places.max(1));
    let masked = if places == 0 { zero } else { terms.make(Op::Concat, &[padding, low]) };
    let [is_zero, is_one, is_all_set, is_same, is_shifted, is_masked] =
        [zero, one, all_set, a, shifted, masked].map(|it| terms.equal(term, it));
    match terms.op(term) {
        Op::BvUdiv => vec![
            vec![!by_zero, is_all_set],
            vec![!is_small, is_zero],
            vec![by_zero, !grows],
            vec![is_small, !is_zero],
            vec![by_zero, !by_itself, is_one],
            vec![!by_power, is_shifted],
        ],
        _ => vec![
            vec![!by_zero, is_same],
            vec![!is_small, is_same],
            vec![!grows],
            vec![!by_itself, is_zero],
            vec![!by_power, is_masked],
        ],
    }
}

fn by_schema(
    schemas: &mut Schemas,
    clause: &[Term],
    term: Term,
    cx: &mut Context,
) -> Result<Option<Fact>, Unknown> {
    let denial = cx.terms.and(&clause.iter().map(|&literal| !literal).collect::<TermList>());
    let mut operands = TermList::from_slice(cx.terms.arguments(term));
    operands.retain(|operand| cx.terms.constant(*operand).is_none());
    Ok(schemas.prove(cx, !denial, &operands)?.map(|unit| match clause {
        [_] => Fact::new(clause, unit),
        _ => cx.define_at(denial, &[], clause, &[&unit]),
    }))
}

/// What a term is where one or both of its operands have these values.
fn at_values(term: Term, values: [Option<&Integer>; 2], cx: &mut Context) -> Fact {
    let (mut operands, mut clause) = (cx.terms.operands::<2>(term), TermList::new());
    for (operand, value) in operands.iter_mut().zip(values) {
        if let Some(value) = value {
            let constant = cx.terms.bit_vector(value.clone(), cx.terms.width(term));
            let written = std::mem::replace(operand, constant);
            clause.extend((written != constant).then(|| !cx.terms.equal(written, constant)));
        }
    }
    let fixed = cx.terms.remake(term, &operands);
    let result = match values {
        [Some(_), Some(_)] => {
            let value = Valuation::default().integer(&cx.terms, fixed);
            cx.terms.bit_vector(value, cx.terms.width(term))
        }
        _ => fixed,
    };
    clause.push(cx.terms.equal(term, result));
    let evaluation = cx.equal_by_normalizing(fixed, result);
    cx.congruence(&clause, &[(term, fixed)], &[&evaluation])
}

fn remainder_bound(remainder: Term, cx: &mut Context) -> Fact {
    let [_, divisor] = cx.terms.operands(remainder);
    let zero = cx.terms.bit_vector(Integer::ZERO, cx.terms.width(divisor));
    let clause = [cx.terms.equal(divisor, zero), cx.terms.make(Op::BvUlt, &[remainder, divisor])];
    cx.define_at(remainder, &[1], &clause, &[])
}

/// Two terms are equal if their operands are, in the order given.
fn congruence(twins: [(Term, [Term; 2]); 2], cx: &mut Context) -> Fact {
    let [first, second] = twins.map(|(term, operands)| cx.terms.remake(term, &operands));
    let [left, right] = twins.map(|(term, _)| term);
    let given = [(left, first), (right, second)].map(|(a, b)| cx.equal_by_normalizing(a, b));
    let mut clause = cx.unequal_arguments([first, second]);
    clause.push(cx.terms.equal(left, right));
    cx.congruence(&clause, &[(first, second)], &given.each_ref())
}
