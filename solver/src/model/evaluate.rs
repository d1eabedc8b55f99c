//! Evaluates terms in a model: exactly as the checker would, to justify `sat`, and totally, to give
//! a client its values.

use super::apply::{apply_within, is_too_large};
use super::binders::Evaluation;
use super::{Findings, Function, Model, Value, float};
use crate::limits::{Limits, Pace, Unknown};
use crate::term::{Op, Term, Terms, Walk};

const HUGE_NUMBER: Unknown = Unknown::Incomplete("the model needs a product of over 2^24 bits");
const HUGE_FLOAT: Unknown = Unknown::Incomplete("the model needs a float that is out of reach");
const UNDECIDED: Unknown = Unknown::Incomplete("a quantifier cannot be evaluated in the model");

impl Model {
    /// Any closed term has a value here. A quantifier that cannot be decided has the one that was
    /// [assumed](Model::assume), or else true. If the true value is out of reach, this is some
    /// other, and the model decides nothing from then on.
    pub(crate) fn evaluate(&mut self, terms: &Terms, term: Term) -> Value {
        self.evaluate_within(terms, term, &Limits::default()).unwrap_or_else(|reason| {
            self.doubt.get_or_insert(reason);
            self.sizes.simplest(&terms.sorts, terms.sort(term))
        })
    }

    /// As [`Model::evaluate`], but it says why a value is out of reach.
    pub(crate) fn evaluate_within(
        &mut self,
        terms: &Terms,
        term: Term,
        limits: &Limits,
    ) -> Result<Value, Unknown> {
        self.settle(terms);
        self.value(terms, term, &Pace::new(limits.clone()))
    }

    /// The truth of a closed formula, if the checker would find it too.
    pub(crate) fn decide(&mut self, terms: &Terms, formula: Term, limits: &Limits) -> Option<bool> {
        self.truth(terms, formula, &Pace::new(limits.clone())).ok()
    }

    /// Whether the checker would find all the formulas true, or why that cannot be said.
    pub(crate) fn satisfies(
        &mut self,
        terms: &Terms,
        formulas: impl IntoIterator<Item = Term>,
        limits: &Limits,
    ) -> Result<bool, Unknown> {
        // A binder that was evaluated while the model grew may have read points too early.
        if !self.findings.verdicts.is_empty() {
            self.findings = Findings::default();
        }
        let pace = Pace::new(limits.clone());
        for formula in formulas {
            if !self.truth(terms, formula, &pace)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A tuple at which the body of a closed `forall` is false: a candidate, or one of a finite domain.
    pub(crate) fn falsifier(
        &mut self,
        terms: &Terms,
        quantifier: Term,
        limits: &Limits,
    ) -> Option<Vec<Value>> {
        self.decide(terms, quantifier, limits)?;
        Some(self.findings.counterexamples.get(&quantifier)?.first()?.to_vec())
    }

    fn truth(&mut self, terms: &Terms, formula: Term, pace: &Pace) -> Result<bool, Unknown> {
        self.doubt.map_or(Ok(()), Err)?;
        self.settle(terms);
        let verdict = if terms.has_binding(formula) {
            Evaluation::run(self, terms, formula, pace)?
        } else {
            Some(self.value(terms, formula, pace)?)
        };
        verdict.and_then(|value| value.as_bool()).ok_or(UNDECIDED)
    }

    pub(super) fn value(
        &mut self,
        terms: &Terms,
        root: Term,
        pace: &Pace,
    ) -> Result<Value, Unknown> {
        let (mut walk, mut arguments) = (Walk::from(root), Vec::new());
        loop {
            let parts = |term| needed_parts(terms, term, |it| self.recall(it));
            let Some(term) = walk.next(parts, |it| self.findings.values.contains(it)) else {
                break;
            };
            pace.step()?;
            let value = if binder_of(terms, term).is_some() {
                self.guess(terms, term, pace)?
            } else {
                arguments.clear();
                arguments.extend(parts(term).iter().filter_map(|&part| self.recall(part)));
                self.combine(terms, term, &arguments, pace.limits())?
            };
            self.findings.values.insert(term, value);
        }
        self.recall(root).ok_or(UNDECIDED)
    }

    pub(super) fn recall(&self, term: Term) -> Option<Value> {
        self.findings.values.get(term).map(|value| value.with_sign_of(term))
    }

    fn guess(&mut self, terms: &Terms, term: Term, pace: &Pace) -> Result<Value, Unknown> {
        match Evaluation::run(self, terms, term, pace) {
            Ok(Some(value)) => Ok(value),
            Err(reason @ Unknown::Interrupted(_)) => Err(reason),
            _ if matches!(terms.op(term), Op::Forall(_)) => {
                Ok(Value::Bool(self.assumed.get(&term).copied().unwrap_or(true)))
            }
            _ => Ok(self.sizes.simplest(&terms.sorts, terms.sort(term))),
        }
    }

    /// The value of a term, from those of its [needed parts](needed_parts).
    pub(super) fn combine(
        &mut self,
        terms: &Terms,
        term: Term,
        arguments: &[Value],
        limits: &Limits,
    ) -> Result<Value, Unknown> {
        let (sorts, sort) = (&terms.sorts, terms.sort(term));
        match (terms.op(term), arguments) {
            (Op::Ite, [branch]) => return Ok(branch.clone()),
            (Op::Choice(_), _) if self.choices.contains_key(&term) => {
                return Ok(self.choices[&term].clone());
            }
            (Op::ConstantArray, [element]) => {
                return Ok(self.sizes.constant_array(sorts, sort, element.clone()).into());
            }
            (op, _) if is_too_large(op, arguments) => return Err(HUGE_NUMBER),
            (Op::Float(_), _) if float::is_out_of_reach(terms, term, arguments) => {
                return Err(HUGE_FLOAT);
            }
            _ => {}
        }
        if let Some(value) = apply_within(terms, term, arguments, limits)? {
            return Ok(value);
        }
        let Some((function, point)) = Function::applied_in(terms, term, arguments) else {
            return Ok(self.sizes.simplest(sorts, sort));
        };
        if function.is_exported_on_demand() {
            self.need(function);
        }
        let entry = self.tables.get(&function).and_then(|table| table.get(point)).cloned();
        Ok(entry.unwrap_or_else(|| self.default_value(terms, function)))
    }

    /// Sees to it that a selector or an operator is exported, even if its table is empty.
    pub(super) fn need(&mut self, function: Function) {
        self.tables.entry(function).or_default();
    }
}

/// The binder whose body gives a term its value: the term itself, or a `lambda` that it reads.
#[inline]
pub(super) fn binder_of(terms: &Terms, term: Term) -> Option<Term> {
    match terms.op(term) {
        Op::Forall(_) | Op::Lambda => Some(term),
        Op::Select => Some(terms.arguments(term)[0]).filter(|&it| terms.op(it) == Op::Lambda),
        _ => None,
    }
}

/// An `ite` needs its condition and then one branch: the other might be a huge number. A read of a
/// `lambda` needs only its index.
#[inline]
pub(super) fn needed_parts(
    terms: &Terms,
    term: Term,
    recall: impl Fn(Term) -> Option<Value>,
) -> &[Term] {
    let arguments = terms.arguments(term);
    match terms.op(term) {
        Op::Ite => match recall(arguments[0]) {
            None => &arguments[..1],
            Some(Value::Bool(true)) => &arguments[1..2],
            Some(_) => &arguments[2..],
        },
        Op::Select if binder_of(terms, term).is_some() => &arguments[1..],
        _ => arguments,
    }
}
