//! What the two ways of deciding bit-vectors are likely to cost and to achieve: by their bits, and as
//! integers. Neither can pause while it takes the problem in, so the one that is quicker at that goes first.

use super::plan::{Arithmetic, Entry};
use crate::term::{Op, Term, Terms};
use crate::theory::arithmetic::linearization::Aim;

/// In ticks: taking in one bit of an operator's circuit, and one term as an integer.
const TICKS_PER_BIT: u64 = 100;
const TICKS_PER_IMAGE: u64 = 1000;
/// And any term at all.
const TICKS_PER_TERM: u64 = 100;

#[derive(Clone, Copy, Default)]
pub(super) struct Forecast {
    terms: u64,
    /// The operators that have gates, and their widths in all.
    circuits: u64,
    bits: u64,
    /// The operators that arithmetic can define, weighted by how hard they are for gates.
    on_words: u64,
    /// Those that it cannot.
    on_bits: u64,
}

impl Forecast {
    pub(super) fn note(&mut self, terms: &Terms, term: Term) {
        self.terms += 1;
        let (op, arguments) = (terms.op(term), terms.arguments(term));
        let Some(width) = arguments.last().map(|&it| terms.width(it)).filter(|&it| it > 0) else {
            return;
        };
        match op {
            Op::BvAdd | Op::BvNeg | Op::BvUlt | Op::BvSlt => self.on_words += 1,
            Op::BvMul | Op::BvUdiv | Op::BvUrem => self.on_words += 4,
            Op::BvAnd | Op::BvOr | Op::BvXor | Op::BvShl | Op::BvLshr | Op::BvAshr => {
                if arguments.iter().any(|&it| terms.constant(it).is_some()) {
                    return;
                }
                self.on_bits += 1;
            }
            Op::Bit(_) => return self.on_bits += 1,
            Op::Equal | Op::Ite => {}
            _ => return,
        }
        self.circuits += u64::from(width > 1);
        self.bits += u64::from(width);
    }

    /// The part of `quota` that an engine gets. Integers get little where the problem mixes bits or
    /// has short words, and as much as the gates where it only computes with 32 bits.
    pub(super) fn allowance(&self, entry: Entry, quota: u64) -> u64 {
        if !entry.is_on_words() {
            return quota;
        }
        let rest = 4 * self.on_bits + self.terms / 16;
        let percent = 100 * self.on_words / (self.on_words + rest).max(1);
        let mean_width = self.bits / self.circuits.max(1);
        let even_width = if self.on_bits == 0 { 32 } else { 64 };
        let part = (quota / 100 * percent / even_width).saturating_mul(mean_width.min(128));
        if entry.arithmetic == Arithmetic::Linearization(Aim::SmallModel) { part / 4 } else { part }
    }

    /// In ticks: about what it costs to simplify the problem and to hand it to an engine.
    pub(super) fn intake(&self) -> u64 {
        TICKS_PER_TERM * self.terms + TICKS_PER_BIT * self.bits
    }

    /// The least allowance for which it is worth starting an engine. One operator that needs its bits
    /// has all that it is connected to blasted.
    pub(super) fn outlay(&self, entry: Entry) -> u64 {
        let for_bits =
            if entry.is_on_words() && self.on_bits == 0 { 0 } else { TICKS_PER_BIT * self.bits };
        for_bits + if entry.is_on_words() { TICKS_PER_IMAGE * self.terms } else { 0 }
    }
}
