//! The final check: each image must have the value of its bit-vector.
//!
//! Where there are no bits, the leaves take the values of their images and all is right. Elsewhere
//! the two theories take turns to follow each other's values, and an image that stays wrong gets ever
//! stronger lemmas. The last is the sum over its bits, after which it cannot be wrong, so this ends.

use super::Conversions;
use super::operators::{Kind, kind};
use crate::kernel::{Search, Valuation};
use crate::limits::Unknown;
use crate::model::{self, Value};
use crate::proof::Context;
use crate::term::{Op, Term, Terms};
use crate::theory::bitvector::circuit::is_interpreted;
use crate::theory::bitvector::truth;

/// Each theory has had one try at following the other.
const FAILURES_BEFORE_LEMMAS: u32 = 2;
const FAILURES_BEFORE_SUM: u32 = 16;

impl Conversions {
    pub(super) fn reconcile(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        self.steering.stop();
        search.charge(8 * (self.images.len() + self.unblasted.len()) as u64);
        for image in self.images.iter().filter(|it| !is_interpreted(&cx.terms, it.vector)) {
            if let Some(value) = valuation.get(image.term) {
                valuation.assign(image.vector, value.clone());
            }
        }
        self.bit_vectors.read_leaves(search, &cx.terms, valuation);
        let wrong = self.wrong_images(&cx.terms, valuation);
        let failures = wrong.iter().map(|&at| self.images[at].failures).max();
        // The bits may be wrong by themselves, but they might not be at the values of the images.
        if failures != Some(0) {
            self.bit_vectors.review(search, cx, valuation)?;
        }
        match failures {
            _ if search.has_changed() => {}
            Some(failures) => self.refine(&wrong, failures, search, cx, valuation)?,
            None => self.review_unblasted(search, &cx.terms, valuation),
        }
        Ok(())
    }

    /// By position. A defined image is wrong only by the fault of another, unless arithmetic has been
    /// careless of a product.
    fn wrong_images(&self, terms: &Terms, valuation: &mut Valuation) -> Vec<usize> {
        let mut wrong: Vec<usize> = (0..self.images.len()).collect();
        wrong.retain(|&at| {
            let image = &self.images[at];
            valuation.value(terms, image.term) != valuation.value(terms, image.vector)
        });
        if wrong.iter().any(|&at| !self.images[at].is_defined) {
            wrong.retain(|&at| !self.images[at].is_defined);
        }
        wrong
    }

    fn review_unblasted(&mut self, search: &mut Search, terms: &Terms, valuation: &mut Valuation) {
        self.images.iter_mut().for_each(|image| image.failures = 0);
        self.unblasted.retain(|&atom| !self.components.is_blasted(atom));
        for &atom in &self.unblasted {
            let sides = terms.arguments(atom).iter().map(|&side| valuation.value(terms, side));
            let value = model::apply(terms, atom, &sides.collect::<Vec<_>>());
            if value != truth(search, atom).map(Value::Bool) {
                self.components.blast(atom);
                search.come_back();
            }
        }
    }

    fn refine(
        &mut self,
        wrong: &[usize],
        failures: u32,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        cx.statistics.add("conversion-rounds", 1);
        if failures > 0 && wrong.iter().all(|&at| self.images[at].is_sum_of_bits) {
            return Err(Unknown::Incomplete("the theories do not agree on a model"));
        }
        let (mut goal, do_bits_follow) = (Vec::new(), failures.is_multiple_of(2));
        for &at in wrong {
            let (term, vector) = (self.images[at].term, self.images[at].vector);
            self.components.blast(vector);
            if failures > 0 && self.fix_distance(vector, search, cx, valuation)? {
                continue;
            }
            let image = &mut self.images[at];
            image.failures += 1;
            if image.failures > FAILURES_BEFORE_SUM {
                if !std::mem::replace(&mut image.is_sum_of_bits, true) {
                    cx.statistics.add("sums-of-bits", 1);
                    cx.sum_of_bits(term)?.into_iter().for_each(|fact| search.require(fact));
                }
            } else if !do_bits_follow {
                goal.extend(self.pin(vector, search, cx, valuation)?);
            } else if image.failures > FAILURES_BEFORE_LEMMAS
                && kind(&cx.terms, vector) == Kind::Bitwise
                && !std::mem::replace(&mut image.is_bounded, true)
            {
                self.define(term, search, cx)?;
            }
        }
        if do_bits_follow {
            goal = self.bits_of_images(wrong, &mut cx.terms, valuation);
        }
        self.steering.aim_at(goal, search);
        Ok(())
    }

    /// The bits as the images would have them, results before their operands.
    fn bits_of_images(
        &self,
        wrong: &[usize],
        terms: &mut Terms,
        valuation: &mut Valuation,
    ) -> Vec<Term> {
        let mut bits = Vec::new();
        for (at, image) in self.images.iter().enumerate().rev() {
            let is_free = !image.is_defined && self.components.is_blasted(image.vector);
            if is_free || wrong.binary_search(&at).is_ok() {
                let value = valuation.integer(terms, image.term).to_big();
                bits.extend((0..terms.width(image.vector)).rev().map(|position| {
                    terms
                        .make(Op::Bit(position), &[image.vector])
                        .negated_if(!value.bit(position.into()))
                }));
            }
        }
        bits
    }

    /// Two bounds, known to both theories, that leave a bit-vector the value of its bits. Whichever
    /// way the search takes them, the image cannot be wrong in the same way again.
    fn pin(
        &mut self,
        vector: Term,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<[Term; 2], Unknown> {
        let value = valuation.integer(&cx.terms, vector);
        let value = cx.terms.bit_vector(value, cx.terms.width(vector));
        let beyond = [[vector, value], [value, vector]].map(|it| cx.terms.make(Op::BvUlt, &it));
        beyond.iter().try_for_each(|&atom| self.carry(atom, search, cx))?;
        Ok(beyond.map(|atom| !atom))
    }
}
