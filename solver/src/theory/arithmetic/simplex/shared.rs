//! The numeric terms that functions, arrays and datatypes see too.

use super::Simplex;
use super::delta::Delta;
use super::program::LinearProgram;
use super::tableau::Column;
use crate::linear_form::LinearForm;
use crate::number::Rational;
use crate::proof::Context;
use crate::term::{Op, Sort, Term, Terms};

/// With its linear form.
pub(super) struct SharedTerm {
    pub(super) term: Term,
    pub(super) sort: Sort,
    pub(super) summands: Vec<(Column, Rational)>,
    pub(super) constant: Rational,
}

impl SharedTerm {
    pub(super) fn value(&self, lp: &LinearProgram) -> Delta {
        let mut value = Delta::from(self.constant.clone());
        for (column, factor) in &self.summands {
            value.add_multiple(lp.value(*column), factor);
        }
        value
    }
}

/// The arguments that a care graph may compare with others.
fn compared_arguments(terms: &Terms, term: Term) -> &[Term] {
    match terms.op(term) {
        Op::Symbol(_) | Op::Distinct | Op::Construct(_) => terms.arguments(term),
        Op::Select => &terms.arguments(term)[1..],
        _ => &[],
    }
}

/// Whether congruence closure looks into the term, whatever its arguments are.
fn is_application(terms: &Terms, term: Term) -> bool {
    match terms.op(term) {
        Op::Symbol(_) => !terms.arguments(term).is_empty(),
        Op::Select | Op::Store | Op::ConstantArray | Op::Construct(_) | Op::Selector(_) => true,
        _ => false,
    }
}

impl Simplex {
    pub(super) fn note_shared_terms(&mut self, term: Term, cx: &Context) {
        let terms = &cx.terms;
        let is_numeric = |&term: &Term| terms.sort(term).is_numeric();
        for argument in compared_arguments(terms, term).iter().copied().filter(is_numeric) {
            if self.mutation.as_ref().is_some_and(|it| !it.knows(argument)) {
                let shared = self.read_shared(argument, cx);
                if let Some(mutation) = &mut self.mutation {
                    mutation.share(shared);
                }
            }
        }
        if is_application(terms, term) {
            for part in terms.arguments(term).iter().copied().chain([term]).filter(is_numeric) {
                if self.equalities.as_ref().is_some_and(|it| !it.knows(part)) {
                    let shared = self.read_shared(part, cx);
                    if let Some(propagator) = &mut self.equalities {
                        propagator.share(shared);
                    }
                }
            }
        }
    }

    fn read_shared(&mut self, term: Term, cx: &Context) -> SharedTerm {
        let LinearForm { summands, constant } = LinearForm::of(&cx.terms, term);
        let summands = summands.into_iter().map(|(leaf, it)| (self.add_leaf(leaf, cx), it));
        SharedTerm { term, sort: cx.terms.sort(term), summands: summands.collect(), constant }
    }
}
