//! Shifts by a variable, whose amount has only a few values that matter.

use super::{Conversions, Translation};
use crate::kernel::{Search, Valuation};
use crate::limits::Unknown;
use crate::number::Integer;
use crate::proof::Context;
use crate::term::{Op, Term};
use crate::theory::bitvector::circuit::distance;

impl Conversions {
    /// Once an amount has an image, that is tied to the few bits which a shifter reads.
    pub(super) fn expose_amount(
        &mut self,
        amount: Term,
        search: &mut Search,
        cx: &mut Context,
    ) -> Result<(), Unknown> {
        let is_due = self.is_amount.contains(amount) && self.is_imaged.contains(amount);
        if !is_due || self.translation == Translation::Boundary {
            return Ok(());
        }
        let width = cx.terms.width(amount);
        let high = (width - 1).max(1).ilog2();
        let slice = cx.terms.make(Op::Extract { high, low: 0 }, &[amount]);
        let image = cx.terms.make(Op::UbvToInt, &[slice]);
        cx.sum_of_bits(image)?.into_iter().for_each(|fact| search.require(fact));
        let limit = cx.terms.bit_vector(Integer::from(width), width);
        let is_short = cx.terms.make(Op::BvUlt, &[amount, limit]);
        self.carry(is_short, search, cx)
    }

    /// The case in which a shift goes as far as it does in the candidate. Says
    /// whether that is new.
    pub(super) fn fix_distance(
        &mut self,
        shift: Term,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<bool, Unknown> {
        let terms = &mut cx.terms;
        let (Op::BvShl | Op::BvLshr | Op::BvAshr, &[operand, amount]) =
            (terms.op(shift), terms.arguments(shift))
        else {
            return Ok(false);
        };
        if distance(terms, shift).is_some() || self.translation == Translation::Boundary {
            return Ok(false);
        }
        let width = terms.width(shift);
        let places = terms.bit_vector(valuation.integer(terms, amount).min(width.into()), width);
        let fixed = terms.remake(shift, &[operand, places]);
        let (condition, same) = (terms.equal(amount, places), terms.equal(shift, fixed));
        if self.is_carried.contains(same) {
            return Ok(false);
        }
        // For greater amounts the bits find the same.
        search.require(cx.congruence(&[!condition, same], &[(shift, fixed)], &[]));
        self.carry(same, search, cx)?;
        Ok(true)
    }
}
