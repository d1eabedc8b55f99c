//! Lemmas that every arithmetic engine needs: they tie an atom, however it is spelled, to
//! canonical bounds.

use super::{CutProgram, Fact};
use crate::context::Context;
use crate::linear_form::LinearForm;
use crate::number::Rational;
use crate::term::{Op, Term};

impl Context {
    /// Clauses that make a `<=` atom equivalent to its canonical literal; none if it is canonical.
    pub(crate) fn tie_to_canonical(&mut self, atom: Term, form: &LinearForm) -> Vec<Fact> {
        let canonical = form.at_most_zero(&mut self.terms);
        if canonical == atom {
            return Vec::new();
        }
        let same = self.equal_by_normalizing(atom, canonical);
        vec![self.implication(atom, canonical, &same), self.implication(canonical, atom, &same)]
    }

    /// Clauses that make a numeric `=` atom the conjunction of two canonical bounds.
    pub(crate) fn split_equality(&mut self, equality: Term) -> Vec<Fact> {
        debug_assert_eq!(self.terms.op(equality), Op::Equal);
        let [left, right] = self.terms.operands(equality);
        let form = LinearForm::of_difference(&self.terms, left, right);
        let mut opposite =
            LinearForm { summands: form.summands.clone(), constant: -&form.constant };
        opposite.summands.iter_mut().for_each(|(_, factor)| factor.negate());
        let scale = form.normal().map(|normal| normal.scale.abs());
        let mut facts = Vec::new();
        let mut same = Vec::new();
        let mut trichotomy = [equality; 3];
        for (side, (form, low, high)) in
            [(form, left, right), (opposite, right, left)].into_iter().enumerate()
        {
            let bound = form.at_most_zero(&mut self.terms);
            facts.push(self.bound_from_equality(equality, [low, high], bound, scale.as_ref()));
            let written = self.terms.less_equal(low, high);
            same.push((written, bound, self.equal_by_normalizing(written, bound)));
            trichotomy[side + 1] = !written;
        }
        let mut steps = vec![self.define(equality, &trichotomy)];
        for (written, bound, proof) in &same {
            steps.extend((written != bound).then(|| self.implication(*bound, *written, proof)));
        }
        let goal = [equality, !same[0].1, !same[1].1];
        facts.push(if steps.len() == 1 { steps.remove(0) } else { self.by_cases(&goal, &steps) });
        facts
    }

    /// `low = high` implies `bound`, the canonical form of `low <= high`.
    fn bound_from_equality(
        &mut self,
        equality: Term,
        [low, high]: [Term; 2],
        bound: Term,
        scale: Option<&Rational>,
    ) -> Fact {
        match (bound.as_bool(), scale) {
            (Some(true), _) => self.truth(),
            (None, Some(scale)) => self.cut(&[bound, !equality], &[], |program| {
                let difference = program.equate(low, high);
                program.combine([
                    (CutProgram::hypothesis(0), scale.clone()),
                    (difference, Rational::ONE),
                ]);
            }),
            _ => self.cut(&[!equality], &[], |program| {
                program.equate(low, high);
            }),
        }
    }
}
