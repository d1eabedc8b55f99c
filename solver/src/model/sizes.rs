//! Declared sorts to which a model gives a size. That can make the arrays and datatypes over them
//! finite, and arrays equal that were not, so the values that engines have made are settled anew.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::mem::take;

use rustc_hash::FxHashMap;

use super::domain::Domain;
use super::{ArrayValue, Constructed, Findings, Function, Model, Value};
use crate::term::{Cardinalities, Sort, Sorts, Terms};

#[derive(Default)]
pub(super) struct Sizes {
    given: BTreeMap<Sort, u32>,
    cardinalities: RefCell<Cardinalities>,
    /// The functions that have values which were made without regard to the sizes.
    unsettled: BTreeSet<Function>,
    are_candidates_unsettled: bool,
}

/// A value under the sizes, and whether it was in range. If not, it is some other value.
type Settled = (Value, bool);

impl Sizes {
    pub(super) fn given(&self) -> impl Iterator<Item = (Sort, u32)> {
        self.given.iter().map(|(&sort, &size)| (sort, size))
    }

    pub(super) fn unsettle(&mut self, function: Function) {
        self.unsettled.extend((!self.given.is_empty()).then_some(function));
    }

    pub(super) fn unsettle_candidates(&mut self) {
        self.are_candidates_unsettled = !self.given.is_empty();
    }

    /// `None` if there are infinitely many values, or 2^64 or more.
    pub(super) fn count(&self, sorts: &Sorts, sort: Sort) -> Option<u64> {
        if self.given.is_empty() {
            return sorts.cardinality(sort);
        }
        self.cardinalities.borrow_mut().of(sorts, sort)
    }

    pub(super) fn domain(&self, sorts: &Sorts, sort: Sort) -> Option<Domain> {
        Domain::of(sorts, sort, &|it| self.count(sorts, it))
    }

    pub(super) fn simplest(&self, sorts: &Sorts, sort: Sort) -> Value {
        Value::simplest(sorts, sort, &|it| self.count(sorts, it))
    }

    pub(super) fn constant_array(&self, sorts: &Sorts, sort: Sort, element: Value) -> ArrayValue {
        let indices = sorts.array_parts(sort).and_then(|(index, _)| self.domain(sorts, index));
        ArrayValue::over(indices, element)
    }

    /// `parts` are the value's own, settled.
    fn remake(&self, sorts: &Sorts, value: &Value, sort: Sort, parts: &[Settled]) -> Settled {
        match (value, parts.split_last()) {
            (Value::Element(element), _)
                if self.given.get(&sort).is_some_and(|it| element >= it) =>
            {
                (Value::Element(0), false)
            }
            (Value::Constructed(value), _) => {
                let fields = parts.iter().map(|(field, _)| field.clone()).collect();
                (Constructed::new(value.constructor(), fields).into(), parts.iter().all(|it| it.1))
            }
            (Value::Array(_), Some(((default, _), entries))) => {
                let mut array = self.constant_array(sorts, sort, default.clone());
                for entry in entries.chunks_exact(2).filter(|entry| entry[0].1) {
                    array = array.store(entry[0].0.clone(), entry[1].0.clone());
                }
                (array.into(), true)
            }
            _ => (value.clone(), true),
        }
    }
}

impl Model {
    /// Gives a declared sort the elements from 0 to `size - 1`. A point of a function or of an array
    /// that is at another element is dropped, and any other use of one becomes element 0.
    pub(crate) fn set_size(&mut self, sort: Sort, size: u32) {
        let sizes = &mut self.sizes;
        sizes.given.insert(sort, size.max(1));
        sizes.cardinalities = Cardinalities::with_sizes(sizes.given()).into();
        sizes.unsettled.extend(self.defaults.keys().chain(self.tables.keys()));
        sizes.unsettle_candidates();
        self.findings = Findings::default();
    }

    /// The declared sorts that have been given a size.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = (Sort, u32)> {
        self.sizes.given()
    }

    /// Every evaluation starts with this.
    pub(super) fn settle(&mut self, terms: &Terms) {
        let functions = take(&mut self.sizes.unsettled);
        let has_new_candidates = take(&mut self.sizes.are_candidates_unsettled);
        let (sizes, sorts, mut done) = (&self.sizes, &terms.sorts, FxHashMap::default());
        let mut settle = |value: &Value, sort| {
            value.fold(sorts, sort, &mut done, |it, sort, parts| {
                sizes.remake(sorts, it, sort, parts)
            })
        };
        for function in functions {
            let (parameters, result) = function.signature(terms);
            self.defaults.entry(function).and_modify(|value| *value = settle(value, result).0);
            let Some(table) = self.tables.get_mut(&function) else { continue };
            for (point, value) in take(table) {
                let point = point.iter().zip(parameters).map(|(it, &sort)| settle(it, sort));
                let point: Option<Vec<Value>> =
                    point.map(|(it, fits)| fits.then_some(it)).collect();
                table.extend(point.map(|point| (point, settle(&value, result).0)));
            }
        }
        for (sorts, tuples) in self.candidates.iter_mut().take_while(|_| has_new_candidates) {
            for tuple in tuples {
                *tuple = tuple.iter().zip(sorts).map(|(it, &sort)| settle(it, sort).0).collect();
            }
        }
    }
}
