//! The module of bit-vectors. It gives the kernel the clauses of each atom and each gate that it
//! meets, and reads the values of the leaves off their bits.

pub(crate) mod by_bits;
pub(crate) mod circuit;
pub(crate) mod conversion;
mod lemmas;
mod refine;
pub(crate) mod ring;
mod trees;

use num_bigint::BigInt;

use crate::theory::{Prover, Schemas};
use lemmas::Lemmas;
use ring::Consequences;

use crate::kernel::{Module, Search, Valuation};
use crate::limits::Unknown;
use crate::model::Value;
use crate::number::Integer;
use crate::proof::Context;
use crate::term::{Op, Term, Terms};
use crate::theory::bitvector::circuit::{Blaster, gate_clauses, is_interpreted};

const MOST_EAGER_CELLS: u64 = 100;

/// The work of making and logging the clauses of one gate.
const TICKS_PER_GATE: u64 = 50;

/// In ticks. A problem that needs less is better left to its gates than to algebra.
const FIRST_ALGEBRA: u64 = 100_000;
/// Each kind of algebra gets one tick for so many that have been spent.
const SEARCH_SHARE: u64 = 16;

pub(crate) struct BitVectors {
    blaster: Blaster,
    /// The bit-vector terms that no operator of this theory computes.
    leaves: Vec<Term>,
    /// Of the `ite` terms, unsigned.
    conditions: Vec<Term>,
    /// The equalities that have no clauses yet, until a candidate model breaks one of them.
    waiting: Option<Vec<Term>>,
    lemmas: Lemmas,
    schemas: Option<Schemas>,
    consequences: Consequences,
    /// The ticks when algebra last found nothing.
    last_algebra: u64,
    /// The ticks that have been charged for gates which are yet to be made.
    prepaid: u64,
}

impl Module for BitVectors {
    fn notice(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        if cx.terms.op(term) == Op::Equal {
            self.consequences.notice(term, &cx.terms);
        }
        match cx.terms.op(term) {
            Op::Gate(_) => {
                search.charge(TICKS_PER_GATE.saturating_sub(self.prepaid));
                self.prepaid = self.prepaid.saturating_sub(TICKS_PER_GATE);
                gate_clauses(cx, term, |cx, clause| {
                    search.require(cx.promise(clause, term, Context::define))
                });
            }
            Op::Equal if self.waiting.is_some() && can_wait(&cx.terms, term) => {
                self.waiting.get_or_insert_default().push(term);
            }
            Op::Equal | Op::BvUlt | Op::BvSlt | Op::Bit(_) => self.define(term, search, cx)?,
            _ if cx.terms.width(term) == 0 => {}
            Op::Ite => self.conditions.push(cx.terms.arguments(term)[0].unsigned()),
            _ if !is_interpreted(&cx.terms, term) => self.leaves.push(term),
            _ => {}
        }
        Ok(())
    }

    /// Each try at algebra waits twice as long as the last, and may do twice as much.
    fn decide(&mut self, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        let now = search.ticks();
        if now < 2 * self.last_algebra + FIRST_ALGEBRA {
            return Ok(());
        }
        self.consequences.look(now / SEARCH_SHARE, search, cx);
        if let Some(schemas) = self.schemas.as_mut().filter(|_| !search.has_changed()) {
            let (equalities, tools) =
                (self.consequences.equalities(), (&mut self.blaster, schemas));
            trees::prove_equalities(equalities, now / SEARCH_SHARE, tools, search, cx)?;
        }
        if !search.has_changed() {
            self.last_algebra = now;
        }
        Ok(())
    }

    fn final_check(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        self.read_leaves(search, &cx.terms, valuation);
        self.review(search, cx, valuation)
    }

    fn bits<'a>(&self, terms: &'a Terms, word: Term) -> &'a [Term] {
        self.blaster.bits(terms, word)
    }
}

impl BitVectors {
    /// Equalities wait only beside congruence closure. Lemmas about dividers and algebra
    /// on adders need a prover, which has to reason over the integers.
    pub(crate) fn new(is_combined: bool, prover: Option<Prover>) -> Self {
        Self {
            blaster: Blaster::new(MOST_EAGER_CELLS),
            leaves: Vec::new(),
            conditions: Vec::new(),
            waiting: is_combined.then(Vec::new),
            lemmas: Lemmas::default(),
            schemas: prover.map(Schemas::new),
            last_algebra: 0,
            consequences: Consequences::default(),
            prepaid: 0,
        }
    }

    /// A leaf that has a value already keeps those of its bits that the search does not know.
    pub(crate) fn read_leaves(
        &self,
        search: &mut Search,
        terms: &Terms,
        valuation: &mut Valuation,
    ) {
        // A condition may be an atom of a theory that has not given its values yet.
        for &condition in &self.conditions {
            valuation.assign(condition, Value::Bool(truth(search, condition) == Some(true)));
        }
        for &leaf in &self.leaves {
            let bits = self.blaster.bits(terms, leaf);
            search.charge(bits.len() as u64);
            let given = valuation.get(leaf).and_then(Value::as_number);
            let number = given.map(|number| number.numerator().to_big()).unwrap_or_default();
            valuation.assign(leaf, overlay(search, bits, number));
        }
    }

    /// Objects if the values of the leaves break something that was put off.
    pub(crate) fn review(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        self.review_equalities(search, cx, valuation)?;
        if !search.has_changed() {
            self.review_postponed(search, cx, valuation)?;
        }
        Ok(())
    }

    fn define(&mut self, atom: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        let facts = self.blaster.atom_clauses(cx, atom)?;
        if let Some(base) = facts.last().filter(|fact| fact.literals.contains(&atom)) {
            let others = base.literals.iter().filter(|&&literal| literal != atom);
            search.declare_conjunction(atom, others.map(|&literal| !literal));
        }
        facts.into_iter().for_each(|fact| search.require(fact));
        if !self.blaster.postponed.is_empty() {
            search.keep_units_proved();
        }
        Ok(())
    }
}

/// Whether no operator computes either side, so that congruence closure can often deal with it alone.
fn can_wait(terms: &Terms, equality: Term) -> bool {
    let is_open = |&side: &Term| terms.width(side) > 1 && !is_interpreted(terms, side);
    terms.arguments(equality).iter().all(is_open)
}

pub(crate) fn truth(search: &Search, literal: Term) -> Option<bool> {
    search.value(search.find(literal)?)
}

/// `number`, with each bit that the search has assigned put in its place.
fn overlay(search: &Search, bits: &[Term], mut number: BigInt) -> Value {
    for (at, &bit) in bits.iter().enumerate().rev() {
        if let Some(value) = truth(search, bit) {
            number.set_bit(at as u64, value);
        }
    }
    Integer::from(number).into()
}
