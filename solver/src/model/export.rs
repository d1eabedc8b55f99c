//! A model in the certificate's types.

use rustc_hash::FxHashMap;
use warrant_proof_format::{self as format, Interpretation, SortRef, TermRef, ValueRef};

use super::{Function, Model, Value};
use crate::algebra::{Algebraic, Relation, relations, spell_algebraic};
use crate::number::{Integer, spell_number};
use crate::term::{Sort, Symbol, Term, Terms};

/// Gives the certificate's names for what a model mentions.
pub(crate) trait References {
    fn symbol(&self, symbol: Symbol) -> Symbol;
    fn sort(&mut self, terms: &Terms, sort: Sort) -> SortRef;
    fn term(&mut self, terms: &Terms, term: Term) -> TermRef;
}

impl Model {
    /// Interprets `symbols`, the three divisions by zero, and the selectors and operators of floats
    /// that have been defined or evaluated where they are open.
    /// The sizes and the counterexamples that were used follow, and hints go first.
    pub(crate) fn export(
        &self,
        terms: &Terms,
        symbols: impl Iterator<Item = Symbol>,
        references: &mut impl References,
    ) -> format::Model {
        let mut open: Vec<Function> =
            self.tables.keys().copied().filter(Function::is_exported_on_demand).collect();
        open.sort_unstable();
        let functions = symbols.map(Function::Declared).chain(Function::BY_ZERO).chain(open);
        let (values, irrationals, known, done) = Default::default();
        let mut pool = Pool { terms, values, irrationals, known, done };
        let interpret = |function: Function| {
            let (parameters, result) = function.signature(terms);
            let entries = self.entries(function);
            Interpretation {
                function: spell(function, terms, references),
                entries: entries
                    .map(|(point, value)| {
                        (pool.tuple(point, parameters), pool.refer(value, result))
                    })
                    .collect(),
                default: pool.refer(&self.default_value(terms, function), result),
            }
        };
        let mut interpretations: Vec<_> = functions.map(interpret).collect();
        for (sort, size) in self.sizes.given() {
            let function = format::Function::Size(references.sort(terms, sort));
            let default = pool.refer(&Integer::from(size).into(), Sort::INT);
            interpretations.push(Interpretation { function, entries: Vec::new(), default });
        }
        for (&quantifier, tuples) in &self.findings.counterexamples {
            let function = format::Function::Counterexamples(references.term(terms, quantifier));
            let (default, sorts) =
                (pool.refer(&Value::Bool(false), Sort::BOOL), terms.variables(quantifier));
            let entries = tuples.iter().map(|tuple| (pool.tuple(tuple, sorts), default)).collect();
            interpretations.push(Interpretation { function, entries, default });
        }
        let hints = relations(pool.irrationals.iter()).into_iter().zip(0..);
        interpretations.splice(..0, hints.map(|(relation, place)| pool.hint(relation, place)));
        format::Model { values: pool.values, interpretations }
    }
}

fn spell(function: Function, terms: &Terms, references: &mut impl References) -> format::Function {
    match function {
        Function::Declared(symbol) => format::Function::Declared(references.symbol(symbol)),
        Function::DivideByZero => format::Function::DivideByZero,
        Function::DivByZero => format::Function::DivByZero,
        Function::ModByZero => format::Function::ModByZero,
        Function::Float(operator, [_, last], result) => {
            let [last, result] = [last, result].map(|sort| references.sort(terms, sort));
            format::Function::Float(operator, last, result)
        }
        Function::Selector(sort, field) => {
            format::Function::Selector(references.sort(terms, sort), field)
        }
    }
}

/// The model's list of values, each once.
struct Pool<'a> {
    terms: &'a Terms,
    values: Vec<format::Value>,
    irrationals: Vec<Algebraic>,
    known: FxHashMap<Value, ValueRef>,
    /// The compound values whose parts have been walked.
    done: FxHashMap<(Value, Sort), ValueRef>,
}

impl Pool<'_> {
    /// Without hints the checker would have to find out how the irrational values are related.
    fn hint(&mut self, relation: Relation, place: u32) -> Interpretation {
        let mut refer = |value: Value| self.refer(&value, Sort::REAL);
        let entries = relation.into_iter().map(|(factors, coefficient)| {
            (factors.into_iter().map(|it| refer(it.into())).collect(), refer(coefficient.into()))
        });
        let (function, entries) = (format::Function::Relation(place), entries.collect());
        Interpretation { function, entries, default: refer(Integer::ZERO.into()) }
    }

    fn tuple(&mut self, values: &[Value], sorts: &[Sort]) -> Vec<ValueRef> {
        values.iter().zip(sorts).map(|(value, &sort)| self.refer(value, sort)).collect()
    }

    fn refer(&mut self, value: &Value, sort: Sort) -> ValueRef {
        value.fold(&self.terms.sorts, sort, &mut self.done, |value, _, parts| {
            *self.known.entry(value.clone()).or_insert_with(|| {
                if let Value::Algebraic(number) = value {
                    self.irrationals.push(number.clone());
                }
                self.values.push(spell_value(value, parts));
                ValueRef(self.values.len() as u32 - 1)
            })
        })
    }
}

fn spell_value(value: &Value, parts: &[ValueRef]) -> format::Value {
    match value {
        Value::Bool(truth) => format::Value::Bool(*truth),
        Value::Number(number) => format::Value::Number(spell_number(number)),
        Value::Algebraic(number) => spell_algebraic(number),
        Value::Element(element) => format::Value::Element(*element),
        Value::Constructed(value) => {
            format::Value::Constructed { constructor: value.constructor().0, fields: parts.into() }
        }
        Value::Array(_) => format::Value::Array {
            entries: parts.chunks_exact(2).map(|entry| (entry[0], entry[1])).collect(),
            default: parts[parts.len() - 1],
        },
    }
}
