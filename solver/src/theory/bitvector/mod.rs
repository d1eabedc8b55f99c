//! The module of bit-vectors. It gives the kernel the clauses of each atom and each gate that it
//! meets, and reads the values of the leaves off their bits.
//!
//! A large multiplier or divider starts with fresh bits. It gets its circuit only when those bits are
//! wrong in a candidate model, which can happen once to each.

use num_bigint::BigInt;

use crate::circuit::{Blaster, gate_clauses, is_interpreted};
use crate::context::Context;
use crate::kernel::{Level, Module, Search, Valuation};
use crate::limits::Unknown;
use crate::model::Value;
use crate::number::Integer;
use crate::term::{Op, Term, Terms};

const MOST_EAGER_CELLS: u64 = 100;

/// The work of making and logging the clauses of one gate.
const TICKS_PER_GATE: u64 = 50;

pub(crate) struct BitVectors {
    blaster: Blaster,
    /// The bit-vector terms that no operator of this theory computes.
    leaves: Vec<Term>,
    /// Of the `ite` terms, unsigned.
    conditions: Vec<Term>,
}

impl Default for BitVectors {
    fn default() -> Self {
        Self { blaster: Blaster::new(MOST_EAGER_CELLS), leaves: Vec::new(), conditions: Vec::new() }
    }
}

impl Module for BitVectors {
    fn notice(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        match cx.terms.op(term) {
            Op::Gate(_) => {
                search.charge(TICKS_PER_GATE);
                gate_clauses(cx, term, |fact| search.require(fact));
            }
            Op::Equal | Op::BvUlt | Op::BvSlt | Op::Bit(_) => self.define(term, search, cx)?,
            _ if cx.terms.width(term) == 0 => {}
            Op::Ite => self.conditions.push(cx.terms.arguments(term)[0].unsigned()),
            _ if !is_interpreted(&cx.terms, term) => self.leaves.push(term),
            _ => {}
        }
        Ok(())
    }

    fn conclude(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        // A condition may be an atom of a theory that has not given its values yet.
        for &condition in &self.conditions {
            valuation.assign(condition, Value::Bool(truth(search, condition) == Some(true)));
        }
        for &leaf in &self.leaves {
            let bits = self.blaster.bits(&cx.terms, leaf);
            search.charge(bits.len() as u64);
            valuation.assign(leaf, overlay(search, bits, BigInt::ZERO));
        }
        let postponed = std::mem::take(&mut self.blaster.postponed).into_iter();
        let (sound, broken): (Vec<Term>, Vec<Term>) =
            postponed.partition(|&term| self.has_right_bits(term, search, &cx.terms, valuation));
        self.blaster.postponed = sound;
        broken.into_iter().try_for_each(|term| self.refine(term, search, cx))
    }
}

impl BitVectors {
    fn define(&mut self, atom: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        self.blaster.atom_clauses(cx, atom)?.into_iter().for_each(|fact| search.require(fact));
        Ok(())
    }

    /// Whether the fresh bits of a postponed term show the value that it has. If not, it is given
    /// the value that they show, so that the terms above it are judged on their own.
    fn has_right_bits(
        &self,
        term: Term,
        search: &Search,
        terms: &Terms,
        valuation: &mut Valuation,
    ) -> bool {
        let value = valuation.value(terms, term);
        let number = value.as_number().map(|number| number.numerator().to_big());
        let shown = overlay(search, self.blaster.bits(terms, term), number.unwrap_or_default());
        let is_right = shown == value;
        valuation.assign(term, shown);
        is_right
    }

    /// Builds the circuit of a postponed term, and ties it to the fresh bits that are in use.
    fn refine(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        cx.statistics.add("late-circuits", 1);
        search.backtrack(Level::ROOT);
        let fresh = self.blaster.bits(&cx.terms, term).to_vec();
        self.blaster.catch_up(cx, term)?;
        for bit in fresh {
            if search.find(bit).is_some() {
                self.define(bit, search, cx)?;
            }
        }
        Ok(())
    }
}

fn truth(search: &Search, literal: Term) -> Option<bool> {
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
