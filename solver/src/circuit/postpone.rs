//! Multipliers and dividers are quadratic in the width, so a large one first gets only fresh bits.

use super::Blaster;
use crate::context::Context;
use crate::proof::Receipt;
use crate::term::{Op, Term, Terms};

impl Blaster {
    /// Terms whose circuits would be the same, or mirror images, share their fresh bits.
    pub(super) fn postpone(&mut self, cx: &mut Context, term: Term) {
        let words = self.in_order(&cx.terms, term).map(|operand| self.word(operand));
        let first = *self.by_operands.entry((cx.terms.op(term), words)).or_insert(term);
        if first == term {
            self.leave_open(cx, term);
            return self.postponed.push(term);
        }
        let (mut given, mut ordered) = (Vec::new(), [term, first]);
        for twin in &mut ordered {
            let (written, operands) = (*twin, self.in_order(&cx.terms, *twin));
            *twin = cx.terms.remake(written, &operands);
            given.push(cx.equal_by_normalizing(written, *twin));
            given.extend(operands.map(|operand| self.equality(operand).clone()));
        }
        let given: Vec<&Receipt> = given.iter().collect();
        let equation = cx.equal_by_congruence(term, first, &[ordered.into()], &given);
        self.follow(cx, term, first, &equation);
    }

    /// The two operands, which for a product come in the order of their words.
    fn in_order(&self, terms: &Terms, term: Term) -> [Term; 2] {
        let [a, b] = terms.operands(term);
        if terms.op(term) == Op::BvMul && self.word(b) < self.word(a) { [b, a] } else { [a, b] }
    }

    /// A term that is not blasted stands for itself.
    fn word(&self, term: Term) -> Term {
        self.blasted.get(&term).map_or(term, |blasted| blasted.word)
    }

    /// About how many adder cells a multiplier or a divider takes.
    pub(super) fn cells(&self, terms: &Terms, term: Term) -> u64 {
        let (Op::BvMul | Op::BvUdiv | Op::BvUrem, &[a, b]) =
            (terms.op(term), terms.arguments(term))
        else {
            return 0;
        };
        let count = |x, is_counted: fn(Term) -> bool| {
            self.bits(terms, x).iter().filter(|&&bit| is_counted(bit)).count() as u64
        };
        let open = |x| count(x, |bit| bit.as_bool().is_none());
        let nonzero = |x| count(x, |bit| bit != Term::FALSE);
        match terms.op(term) {
            Op::BvMul if open(a) == 0 || open(b) == 0 => 0,
            Op::BvMul => nonzero(a) * nonzero(b) / 2,
            _ if open(a) + open(b) == 0 => 0,
            _ if open(b) == 0 && nonzero(b) <= 1 => 0,
            _ => nonzero(a) * nonzero(a),
        }
    }
}
