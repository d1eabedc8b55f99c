//! Reads the tables of a model, and checks that each value belongs to its sort and that nothing
//! is given two meanings.

use rustc_hash::{FxHashMap, FxHashSet};
use warrant_proof_format::{self as format, Function, Interpretation, Model, ValueRef};

use super::values::{Value, Values};
use crate::algebra::Root;
use crate::flaw::{Flaw, Result, ensure};
use crate::number::Rational;
use crate::sort::{Shape, Sort};
use crate::tables::widen;
use crate::term::Terms;

const WRONG_SORT: &str = "a value does not belong to its sort";

/// An index of an array, and the element there.
type Entry = (ValueRef, ValueRef);

pub(super) struct Table {
    entries: FxHashMap<Vec<Value>, Value>,
    default: Value,
}

pub(super) type Tables = FxHashMap<Function, Table>;

pub(super) fn read(model: &Model, terms: &Terms, values: &mut Values) -> Result<Tables> {
    let mut reader = Reader { model, terms, values, done: FxHashMap::default() };
    let mut tables = Tables::default();
    for interpretation in &model.interpretations {
        let earlier = tables.insert(interpretation.function, reader.table(interpretation)?);
        ensure(earlier.is_none(), "a function is interpreted twice")?;
    }
    Ok(tables)
}

pub(super) fn look_up(tables: &Tables, function: Function, arguments: &[Value]) -> Result<Value> {
    let table = tables.get(&function).ok_or_else(|| format!("the model lacks {function:?}"))?;
    Ok(table.entries.get(arguments).copied().unwrap_or(table.default))
}

struct Reader<'a, 'b> {
    model: &'a Model,
    terms: &'a Terms,
    values: &'a mut Values<'b>,
    done: FxHashMap<(ValueRef, Sort), Value>,
}

impl Reader<'_, '_> {
    fn table(&mut self, interpretation: &Interpretation) -> Result<Table> {
        let (parameters, result): (&[Sort], _) = match interpretation.function {
            Function::Declared(symbol) => {
                let signature = self.terms.signature(symbol)?;
                (&signature.parameters, signature.result)
            }
            Function::DivideByZero => (&[Sort::REAL], Sort::REAL),
            Function::DivByZero | Function::ModByZero => (&[Sort::INT], Sort::INT),
            _ => return Err(Flaw::unsupported()),
        };
        let mut entries = FxHashMap::default();
        for (arguments, value) in &interpretation.entries {
            ensure(arguments.len() == parameters.len(), "an entry has the wrong arity")?;
            let arguments = arguments.iter().zip(parameters).map(|(&a, &sort)| self.value(a, sort));
            let arguments = arguments.collect::<Result<_>>()?;
            let earlier = entries.insert(arguments, self.value(*value, result)?);
            ensure(earlier.is_none(), "a table has two entries for one argument")?;
        }
        Ok(Table { entries, default: self.value(interpretation.default, result)? })
    }

    /// Recurses only as deep as the sort is nested.
    fn value(&mut self, at: ValueRef, sort: Sort) -> Result<Value> {
        if let Some(&value) = self.done.get(&(at, sort)) {
            return Ok(value);
        }
        let written = self.model.values.get(widen(at.0)).ok_or("a value is not defined")?;
        let value = match (written, self.terms.sorts.shape(sort)) {
            (&format::Value::Bool(truth), Shape::Bool) => truth.into(),
            (format::Value::Number(number), _) => {
                let number = Rational::try_from(number)?;
                ensure(self.terms.sorts.contains(sort, &number), WRONG_SORT)?;
                self.values.number(number)?
            }
            (format::Value::Algebraic { .. }, Shape::Int | Shape::Real) => {
                let real = self.values.field.adjoin(Root::read(written)?)?;
                let value = self.values.real(real)?;
                let is_integer = self.values.as_number(value).is_ok_and(Rational::is_integer);
                ensure(sort == Sort::REAL || is_integer, WRONG_SORT)?;
                value
            }
            (&format::Value::Element(element), Shape::Declared(..)) => {
                self.values.number(i64::from(element).into())?
            }
            (format::Value::Array { entries, default }, Shape::Array(..)) => {
                let mut parts = entries.iter().flat_map(|&(i, e)| [i, e]).chain([*default]);
                ensure(parts.all(|part| part.0 < at.0), "a value refers to a later one")?;
                self.array(entries, *default, sort)?
            }
            _ => return Err(WRONG_SORT.into()),
        };
        self.done.insert((at, sort), value);
        Ok(value)
    }

    fn array(&mut self, entries: &[Entry], default: ValueRef, sort: Sort) -> Result<Value> {
        let (index_sort, element_sort) = self.terms.sorts.array_parts(sort)?;
        let default = self.value(default, element_sort)?;
        let mut array = self.values.constant_array(default)?;
        let mut indices = FxHashSet::default();
        for &(index, element) in entries {
            let index = self.value(index, index_sort)?;
            ensure(indices.insert(index), "an array has two entries for one index")?;
            let element = self.value(element, element_sort)?;
            array = self.values.store(array, (index_sort, index), element)?;
        }
        Ok(array)
    }
}
