//! A model in a form that can go to another thread, which its values cannot.

use rustc_hash::FxHashMap;

use super::{Constructed, Function, Model, Value};
use crate::algebra::Algebraic;
use crate::number::Rational;
use crate::term::{Arrivals, Constructor, Exports, Sort, Term, Terms};

/// A place in [`PackedModel::values`].
#[derive(Clone, Copy)]
struct Place(usize);

enum PackedValue {
    Bool(bool),
    Number(Rational),
    Algebraic(Algebraic),
    Element(u32),
    /// With its [parts](Value::parts).
    Array(Sort, Vec<Place>),
    Constructed(Constructor, Vec<Place>),
}

type Table = Vec<(Vec<Place>, Place)>;

/// Its sorts and terms are the sender's.
pub(crate) struct PackedModel {
    /// Each after its parts.
    values: Vec<PackedValue>,
    sizes: Vec<(Sort, u32)>,
    defaults: Vec<(Function, Place)>,
    tables: Vec<(Function, Table)>,
    candidates: Vec<(Vec<Sort>, Vec<Place>)>,
    assumed: Vec<(Term, bool)>,
    choices: Vec<(Term, Place)>,
}

struct Packer<'a> {
    terms: &'a Terms,
    values: Vec<PackedValue>,
    done: FxHashMap<(Value, Sort), Place>,
}

impl Packer<'_> {
    fn value(&mut self, value: &Value, sort: Sort) -> Place {
        value.fold(&self.terms.sorts, sort, &mut self.done, |value, sort, parts| {
            self.values.push(match value {
                Value::Bool(truth) => PackedValue::Bool(*truth),
                Value::Number(number) => PackedValue::Number(number.clone()),
                Value::Algebraic(number) => PackedValue::Algebraic(number.clone()),
                Value::Element(element) => PackedValue::Element(*element),
                Value::Array(_) => PackedValue::Array(sort, parts.into()),
                Value::Constructed(it) => PackedValue::Constructed(it.constructor(), parts.into()),
            });
            Place(self.values.len() - 1)
        })
    }

    fn tuple(&mut self, values: &[Value], sorts: &[Sort]) -> Vec<Place> {
        values.iter().zip(sorts).map(|(value, &sort)| self.value(value, sort)).collect()
    }

    fn table(&mut self, model: &Model, function: Function) -> Table {
        let (parameters, result) = function.signature(self.terms);
        let entries = model.entries(function);
        entries.map(|(at, value)| (self.tuple(at, parameters), self.value(value, result))).collect()
    }
}

impl Model {
    /// What evaluation has worked out stays behind.
    pub(crate) fn pack(mut self, terms: &Terms, exports: &mut Exports) -> PackedModel {
        self.settle(terms);
        self.assumed.keys().chain(self.choices.keys()).for_each(|&term| exports.want(term));
        let mut packer = Packer { terms, values: Vec::new(), done: FxHashMap::default() };
        let tuples =
            self.candidates.iter().flat_map(|(sorts, all)| all.iter().map(move |it| (sorts, it)));
        PackedModel {
            sizes: self.sizes.given().collect(),
            defaults: (self.defaults.iter())
                .map(|(it, value)| (*it, packer.value(value, it.signature(terms).1)))
                .collect(),
            tables: self.tables.keys().map(|&it| (it, packer.table(&self, it))).collect(),
            candidates: tuples
                .map(|(sorts, it)| (sorts.clone(), packer.tuple(it, sorts)))
                .collect(),
            assumed: self.assumed.iter().map(|(&quantifier, &truth)| (quantifier, truth)).collect(),
            choices: (self.choices.iter())
                .map(|(&choice, value)| (choice, packer.value(value, terms.sort(choice))))
                .collect(),
            values: packer.values,
        }
    }
}

impl PackedModel {
    pub(crate) fn unpack(self, terms: &Terms, arrivals: &Arrivals) -> Model {
        let mut model = Model::default();
        self.sizes.into_iter().for_each(|(sort, size)| model.set_size(arrivals.sort(sort), size));
        let mut values = Vec::new();
        for packed in self.values {
            values.push(match packed {
                PackedValue::Bool(truth) => Value::Bool(truth),
                PackedValue::Number(number) => Value::Number(number),
                PackedValue::Algebraic(number) => Value::Algebraic(number),
                PackedValue::Element(element) => Value::Element(element),
                PackedValue::Constructed(by, fields) => {
                    Constructed::new(by, at(&values, &fields)).into()
                }
                PackedValue::Array(sort, parts) => {
                    let parts = at(&values, &parts);
                    let default = parts[parts.len() - 1].clone();
                    let array =
                        model.sizes.constant_array(&terms.sorts, arrivals.sort(sort), default);
                    let entries = parts.chunks_exact(2);
                    entries
                        .fold(array, |array, it| array.store(it[0].clone(), it[1].clone()))
                        .into()
                }
            });
        }
        let value = |Place(place)| values[place].clone();
        let function = |function| match function {
            Function::Float(operator, ends, result) => {
                Function::Float(operator, ends.map(|it| arrivals.sort(it)), arrivals.sort(result))
            }
            other => other,
        };
        model
            .defaults
            .extend(self.defaults.into_iter().map(|(it, place)| (function(it), value(place))));
        for (it, table) in self.tables {
            let entries =
                table.into_iter().map(|(point, place)| (at(&values, &point), value(place)));
            model.tables.insert(function(it), entries.collect());
        }
        for (sorts, tuple) in self.candidates {
            let sorts: Vec<Sort> = sorts.into_iter().map(|it| arrivals.sort(it)).collect();
            model.add_candidates(&sorts, at(&values, &tuple));
        }
        self.assumed.into_iter().for_each(|(it, truth)| model.assume(arrivals.term(it), truth));
        self.choices
            .into_iter()
            .for_each(|(it, place)| model.choose(arrivals.term(it), value(place)));
        model
    }
}

fn at(values: &[Value], places: &[Place]) -> Vec<Value> {
    places.iter().map(|&Place(place)| values[place].clone()).collect()
}
