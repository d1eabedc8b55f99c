//! Values and models. A model gives every symbol a meaning, so that every term has a value.

mod apply;
mod array;
mod binders;
mod bit_vector;
mod datatype;
mod domain;
mod evaluate;
mod export;
mod float;
mod function;
mod guards;
mod sizes;
#[cfg(test)]
mod tests;
mod transfer;
mod tree;
mod value;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(crate) use apply::apply;
pub(crate) use array::{ArrayValue, NormalForm};
pub(crate) use datatype::Constructed;
pub(crate) use export::References;
pub(crate) use function::Function;
pub(crate) use transfer::PackedModel;
pub(crate) use value::Value;

use crate::limits::Unknown;
use crate::term::{Sort, Term, TermMap, Terms};

/// Whatever was not defined has the default value of its sort.
#[derive(Default)]
pub(crate) struct Model {
    /// The values of constants, and of functions outside their tables.
    defaults: FxHashMap<Function, Value>,
    tables: FxHashMap<Function, BTreeMap<Vec<Value>, Value>>,
    sizes: sizes::Sizes,
    /// The tuples at which to try each quantifier that has this list of sorts.
    candidates: FxHashMap<Vec<Sort>, Vec<Rc<[Value]>>>,
    /// What to take closed quantifiers for where they cannot be decided.
    assumed: FxHashMap<Term, bool>,
    /// The search's counterexamples. The checker has no such values: it is given tuples to try.
    choices: FxHashMap<Term, Value>,
    findings: Findings,
    /// Why a value that was given out is not the right one, if that has happened.
    doubt: Option<Unknown>,
}

/// What evaluation has worked out. Its terms have no sign.
#[derive(Default)]
struct Findings {
    /// Where a binder occurs in the term, this may rest on an assumption.
    values: TermMap<Value>,
    /// Of the closed terms in which a binder occurs. `None` is for undecided.
    verdicts: FxHashMap<Term, Option<Value>>,
    /// The tuples that the checker is to try, by quantifier.
    counterexamples: BTreeMap<Term, BTreeSet<Rc<[Value]>>>,
    occurrences: guards::Occurrences,
}

impl Model {
    /// Fixes one point of a function. Values that were worked out before are kept, so no term that
    /// depends on this point may have been evaluated.
    pub(crate) fn define(&mut self, function: Function, arguments: Vec<Value>, value: Value) {
        if arguments.is_empty() {
            self.defaults.insert(function, value);
        } else {
            self.tables.entry(function).or_default().insert(arguments, value);
        }
        self.sizes.unsettle(function);
    }

    /// Gives a function its value outside its table.
    pub(crate) fn set_default(&mut self, function: Function, value: Value) {
        self.define(function, Vec::new(), value);
        self.tables.entry(function).or_default();
        self.findings = Findings::default();
    }

    /// Adds a tuple to try as a counterexample to any quantifier that has this list of sorts.
    pub(crate) fn add_candidates(&mut self, sorts: &[Sort], values: Vec<Value>) {
        debug_assert_eq!(sorts.len(), values.len());
        self.candidates.entry(sorts.to_vec()).or_default().push(values.into());
        self.sizes.unsettle_candidates();
        self.findings = Findings::default();
    }

    /// Gives a `choice` its value.
    pub(crate) fn choose(&mut self, choice: Term, value: Value) {
        self.choices.insert(choice, value);
    }

    /// Makes a candidate of the values that a closed quantifier's choices have.
    pub(crate) fn add_counterexample(&mut self, terms: &mut Terms, quantifier: Term) {
        let values = terms.choices(quantifier).iter().map(|&it| self.evaluate(terms, it)).collect();
        self.add_candidates(terms.variables(quantifier), values);
    }

    /// Says what [`Model::evaluate`] is to take a closed quantifier for, if it cannot be decided.
    pub(crate) fn assume(&mut self, quantifier: Term, truth: bool) {
        self.assumed.insert(quantifier.unsigned(), truth != quantifier.is_negated());
        self.findings = Findings::default();
    }

    /// Whether it is exported as the tables of symbols and of division by zero, with nothing that
    /// depends on the terms that have been evaluated or on the sorts that are in scope.
    pub(crate) fn is_plain(&self) -> bool {
        self.sizes.given().next().is_none()
            && self.findings.counterexamples.is_empty()
            && !self.tables.keys().any(Function::is_exported_on_demand)
    }

    /// The points of a function with parameters that were defined, in order.
    pub(crate) fn entries(&self, function: Function) -> impl Iterator<Item = (&[Value], &Value)> {
        let table = self.tables.get(&function).into_iter().flatten();
        table.map(|(arguments, value)| (arguments.as_slice(), value))
    }

    /// The functions that have [`Model::entries`], in order.
    pub(crate) fn tabulated(&self) -> BTreeSet<Function> {
        self.tables.keys().copied().collect()
    }

    /// The value of a constant, or of a function outside its [`Model::entries`].
    pub(crate) fn default_value(&self, terms: &Terms, function: Function) -> Value {
        let defined = self.defaults.get(&function).cloned();
        let defined = defined.or_else(|| float::open_default(terms, function));
        defined.unwrap_or_else(|| self.sizes.simplest(&terms.sorts, function.signature(terms).1))
    }
}
