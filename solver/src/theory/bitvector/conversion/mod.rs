//! Bit-vectors beside `ubv_to_int` and `int_to_bv`, as `docs/conversions.md` describes.
//!
//! The *image* of a bit-vector is its `ubv_to_int`. Atoms that are connected to a conversion are
//! carried over to images, and arithmetic decides them without any bit (Zohar et al., "Bit-Precise
//! Reasoning via Int-Blasting", 2022). This module stands in front of [`BitVectors`], and hands it
//! only the atoms that need their bits.

mod atoms;
mod components;
mod flatten;
mod operators;
mod ranges;
mod reconcile;
mod shifts;
mod steering;
mod wrapping;

use components::Components;
use ranges::Ranges;
use steering::Steering;

use crate::kernel::{Module, Retreat, Search, Valuation};
use crate::limits::Unknown;
use crate::linear_form::LinearForm;
use crate::linear_form::signed_operand;
use crate::number::Integer;
use crate::proof::{Context, Fact, Wrap};
use crate::term::{Op, Term, TermMap, Terms};
use crate::theory::Canonizer;
use crate::theory::bitvector::BitVectors;

/// How much of the bit-vectors' meaning an engine gives to arithmetic. Each is complete if its
/// arithmetic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Translation {
    /// Only the conversions themselves. Every operator is blasted.
    Boundary,
    Linear,
    /// Also products and quotients of variables.
    Polynomial,
    /// The same, and also where no conversion is near.
    Everything,
}

/// Spelling and proving a lemma, and giving its atoms their rows.
const TICKS_PER_LEMMA: u64 = 300;

struct Image {
    term: Term,
    vector: Term,
    /// Whether its lemmas fix its value, given the images of the operands.
    is_defined: bool,
    /// Whether it has the lemmas that a bitwise operator gets late.
    is_bounded: bool,
    is_sum_of_bits: bool,
    /// How many candidates in a row have had it wrong.
    failures: u32,
}

pub(crate) struct Conversions {
    bit_vectors: BitVectors,
    translation: Translation,
    components: Components,
    images: Vec<Image>,
    /// The bit-vectors that have an image.
    is_imaged: TermMap<()>,
    /// Those whose signed value occurs.
    is_signed: TermMap<()>,
    /// Those that say how far a shift goes.
    is_amount: TermMap<()>,
    /// New images that wrap around.
    to_flatten: Vec<Term>,
    /// By image.
    flat: TermMap<Wrap>,
    /// Atoms of either theory that have their counterpart in the other.
    is_carried: TermMap<()>,
    /// The atoms that have been carried over and may have no bits.
    unblasted: Vec<Term>,
    /// Spells lemmas as preprocessing has spelled the problem, so that they share their atoms.
    rewriter: Box<dyn Canonizer>,
    ranges: Ranges,
    steering: Steering,
}

impl Conversions {
    pub(crate) fn new(
        bit_vectors: BitVectors,
        translation: Translation,
        rewriter: Box<dyn Canonizer>,
    ) -> Self {
        Self {
            bit_vectors,
            translation,
            components: Components::default(),
            images: Vec::new(),
            is_imaged: TermMap::default(),
            is_signed: TermMap::default(),
            is_amount: TermMap::default(),
            to_flatten: Vec::new(),
            flat: TermMap::default(),
            is_carried: TermMap::default(),
            unblasted: Vec::new(),
            rewriter,
            ranges: Ranges::default(),
            steering: Steering::default(),
        }
    }

    fn notice_vector(
        &mut self,
        vector: Term,
        search: &mut Search,
        cx: &mut Context,
    ) -> Result<(), Unknown> {
        self.rewriter.leave(vector);
        if cx.terms.constant(vector).is_some() {
            return Ok(());
        }
        let kind = operators::kind(&cx.terms, vector);
        if kind != operators::Kind::Leaf {
            self.components.connect(vector, cx.terms.arguments(vector), &cx.terms);
        }
        if !kind.is_defined(self.translation) && kind != operators::Kind::Leaf {
            self.components.blast(vector);
        }
        match (cx.terms.op(vector), cx.terms.arguments(vector)) {
            (Op::IntToBv(_), &[integer]) => {
                self.rewriter.leave(integer);
                search.introduce(cx.terms.make(Op::UbvToInt, &[vector]));
            }
            (Op::BvShl | Op::BvLshr | Op::BvAshr, &[_, amount])
                if kind == operators::Kind::Bitwise
                    && self.is_amount.insert(amount, ()).is_none() =>
            {
                self.expose_amount(amount, search, cx)?
            }
            _ => {}
        }
        Ok(())
    }

    /// The search soon finds the two ends of its range true, and lemmas about products need them.
    fn notice_signed(&mut self, value: Term, search: &mut Search, cx: &mut Context) {
        let Some(vector) = signed_operand(&cx.terms, value) else { return };
        self.is_signed.insert(vector, ());
        let half = Integer::ONE.shl(cx.terms.width(vector) - 1);
        for constant in [Integer::ONE - &half, Integer::ONE + &half] {
            let form = LinearForm { constant: constant.into(), ..LinearForm::of(&cx.terms, value) };
            search.literal(form.at_most_zero(&mut cx.terms));
        }
    }

    fn notice_image(
        &mut self,
        term: Term,
        search: &mut Search,
        cx: &mut Context,
    ) -> Result<(), Unknown> {
        let [vector] = cx.terms.operands(term);
        self.rewriter.leave(term);
        search.charge(3 * TICKS_PER_LEMMA);
        self.is_imaged.insert(vector, ());
        self.components.convert(vector);
        for bound in cx.range_of_image(term) {
            search.require(self.respell(bound, cx)?);
        }
        let is_defined = operators::kind(&cx.terms, vector).is_defined(self.translation);
        if is_defined || matches!(cx.terms.op(vector), Op::IntToBv(_)) {
            self.define(term, search, cx)?;
        }
        let (is_bounded, is_sum_of_bits, failures) = (false, false, 0);
        self.images.push(Image { term, vector, is_defined, is_bounded, is_sum_of_bits, failures });
        self.expose_amount(vector, search, cx)
    }

    /// The clause with its last literal simplified.
    fn respell(&mut self, fact: Fact, cx: &mut Context) -> Result<Fact, Unknown> {
        let mut clause = fact.literals.clone();
        let Some(last) = clause.last_mut() else { return Ok(fact) };
        let simpler = self.rewriter.canonize(cx, *last)?;
        let written = std::mem::replace(last, simpler.term);
        if written == simpler.term {
            return Ok(fact);
        }
        let step = cx.implication(written, simpler.term, &simpler.equality);
        Ok(cx.by_cases(&clause, &[fact, step]))
    }
}

impl Module for Conversions {
    fn notice(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        let is_on_vectors =
            cx.terms.arguments(term).first().is_some_and(|&it| cx.terms.width(it) > 0);
        match cx.terms.op(term) {
            Op::Equal | Op::BvUlt | Op::BvSlt | Op::Bit(_) if is_on_vectors => {
                self.notice_atom(term, cx);
                return Ok(());
            }
            Op::Equal | Op::LessEqual => self.notice_comparison(term, search, cx)?,
            Op::UbvToInt => self.notice_image(term, search, cx)?,
            _ if cx.terms.width(term) > 0 => self.notice_vector(term, search, cx)?,
            Op::Ite => self.notice_signed(term, search, cx),
            _ => {}
        }
        self.bit_vectors.notice(term, search, cx)
    }

    /// Atoms wait until here, so that the whole batch shows what they are connected to.
    fn propagate(&mut self, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        while let Some(work) = self.components.take_work() {
            self.dispatch(work, search, cx)?;
        }
        if !search.has_changed() {
            self.to_flatten.sort_unstable_by_key(|&image| cx.terms.arguments(image)[0]);
            while let Some(image) = self.to_flatten.pop() {
                self.flatten(image, search, cx)?;
            }
        }
        Ok(())
    }

    fn backtrack(&mut self, _: Retreat) {
        self.steering.rewind();
    }

    fn decide(&mut self, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        self.steering.decide(search);
        if search.has_changed() { Ok(()) } else { self.bit_vectors.decide(search, cx) }
    }

    fn final_check(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        self.reconcile(search, cx, valuation)
    }

    fn bits<'a>(&self, terms: &'a Terms, word: Term) -> &'a [Term] {
        self.bit_vectors.bits(terms, word)
    }
}
