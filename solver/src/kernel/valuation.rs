//! A candidate model in the making: values for the terms that some theory treats as variables.

use rustc_hash::FxHashMap;

use crate::limits::Unknown;
use crate::model::{self, Function, Model, Value};
use crate::number::{Integer, Rational};
use crate::term::{Op, Sort, Term, TermMap, Terms, Walk};

#[derive(Default)]
pub(crate) struct Valuation {
    values: TermMap<Value>,
    assigned: Vec<Term>,
    /// How many elements of each declared sort are in use.
    pub(crate) elements: FxHashMap<Sort, u32>,
    /// The model itself, if a module has had to build it.
    pub(crate) model: Option<Box<Model>>,
    /// Why it may not be a model after all, though no module has an objection left.
    pub(crate) doubt: Option<Unknown>,
}

impl Valuation {
    /// `term` has no sign.
    pub(crate) fn assign(&mut self, term: Term, value: Value) {
        self.values.insert(term, value);
        self.assigned.push(term);
    }

    /// The value that a module gave to an unsigned term, or that was computed for it.
    pub(crate) fn get(&self, term: Term) -> Option<&Value> {
        self.values.get(term)
    }

    /// Evaluates down to the assigned terms. A variable that nobody assigned gets a default.
    pub(crate) fn value(&mut self, terms: &Terms, root: Term) -> Value {
        if let Some(known) = self.signed(root) {
            return known;
        }
        let mut walk = Walk::from(root);
        while let Some(term) = walk.next(|it| terms.arguments(it), |it| self.values.contains(it)) {
            let values: Vec<Value> =
                terms.arguments(term).iter().filter_map(|&it| self.signed(it)).collect();
            let value = model::apply(terms, term, &values);
            self.values
                .insert(term, value.unwrap_or_else(|| Value::default_of(terms, terms.sort(term))));
        }
        self.signed(root).unwrap_or(Value::Bool(false))
    }

    /// The value of an integer or a bit-vector.
    pub(crate) fn integer(&mut self, terms: &Terms, term: Term) -> Integer {
        self.value(terms, term).as_number().map(Rational::numerator).unwrap_or_default()
    }

    fn signed(&self, term: Term) -> Option<Value> {
        match self.values.get(term)? {
            Value::Bool(value) => Some(Value::Bool(*value != term.is_negated())),
            other => Some(other.clone()),
        }
    }

    /// Reads the tables of the declared functions, and of the operators that are free at some
    /// points, off their applications.
    pub(crate) fn build_model(&mut self, terms: &Terms) -> Model {
        let mut model = Model::default();
        for at in 0..self.assigned.len() {
            let term = self.assigned[at];
            if let Op::Choice(_) = terms.op(term) {
                model.choose(term, self.value(terms, term));
            }
            let (Op::Symbol(_) | Op::Divide | Op::Div | Op::Mod | Op::Selector(_) | Op::Float(_)) =
                terms.op(term)
            else {
                continue;
            };
            let arguments: Vec<Value> =
                terms.arguments(term).iter().map(|&argument| self.value(terms, argument)).collect();
            if let Some((function, point)) = Function::applied_in(terms, term, &arguments) {
                model.define(function, point.to_vec(), self.value(terms, term));
            }
        }
        model
    }
}
