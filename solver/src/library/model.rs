//! A model as plain data. Values can nest to any depth and share their parts, so they are rows of
//! one table, and neither a walk over them nor their destructor has to recurse.

use std::ops::Index;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::Error;
use crate::model::{self, Function, Value};
use crate::number::{FloatFormat, Rational};
use crate::session::Session;
use crate::smtlib::Printer;
use crate::term::{FloatOperator, Sort, SortKind};

/// What [`Solver::model`](crate::Solver::model) found. Index it with a [`PartId`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Model {
    /// Each value once, after those that it is made of.
    pub parts: Vec<Part>,
    /// The constants and functions, in the order of their declarations.
    pub symbols: Vec<Interpretation>,
    /// What was chosen where SMT-LIB leaves a value open: for `div`, `mod` and `/` by zero as functions
    /// of the dividend, for selectors on other constructors, and for some operators of floats.
    pub open_cases: Vec<Interpretation>,
    /// Of the terms that were asked about.
    pub values: Vec<PartId>,
    /// The declared sorts that are finite here, with their numbers of elements.
    pub sizes: Vec<(String, u32)>,
}

/// A position in [`Model::parts`]. Within one model, equal values have equal positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartId(pub usize);

/// The meaning of a constant or a function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interpretation {
    /// Without bars.
    pub name: String,
    /// Sorts, as [`Term::sort`](crate::Term::sort) gives them.
    pub parameters: Vec<String>,
    pub result: String,
    /// Arguments, and the value at them.
    pub entries: Vec<(Vec<PartId>, PartId)>,
    /// The value everywhere else, and so that of a constant.
    pub default: PartId,
}

/// A value, whose own parts come before it in the [`Model`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    Bool(bool),
    Int(BigInt),
    Real(BigRational),
    /// An irrational Real: the only root of the polynomial that lies between the two bounds.
    Algebraic {
        /// From the constant one upwards.
        coefficients: Vec<BigInt>,
        bounds: [BigRational; 2],
    },
    BitVector {
        bits: BigUint,
        width: u32,
    },
    /// As [`Value::Float`](crate::Value::Float).
    Float {
        bits: BigUint,
        exponent: u32,
        significand: u32,
    },
    /// Of a declared sort. They are counted from 0.
    Element {
        sort: String,
        index: u32,
    },
    /// Of a datatype, or a rounding mode.
    Constructed {
        constructor: String,
        fields: Vec<PartId>,
    },
    /// Indices with their elements, and the element at every other index.
    Array {
        entries: Vec<(PartId, PartId)>,
        default: PartId,
    },
}

impl Index<PartId> for Model {
    type Output = Part;

    fn index(&self, id: PartId) -> &Part {
        &self.parts[id.0]
    }
}

/// The values of terms in the model of the last query.
pub(super) fn evaluate(session: &mut Session, texts: &[&str]) -> Result<Vec<(Value, Sort)>, Error> {
    let evaluate = |text: &&str| {
        let term = super::read(session, text)?;
        Ok((session.evaluate(term).map_err(Error::Invalid)?, session.context.terms.sort(term)))
    };
    texts.iter().map(evaluate).collect()
}

impl Model {
    /// The model of the last query, and these values in it.
    pub(super) fn of_all(session: &Session, values: &[(Value, Sort)]) -> Result<Self, Error> {
        let (found, mut table) = (session.model().map_err(Error::Invalid)?, Table::new(session));
        let declared = session.reader.declared_symbols().into_iter();
        let symbols =
            declared.map(|(it, name)| table.interpret(found, Function::Declared(it), name));
        let symbols = symbols.collect();
        let open = found.tabulated().into_iter().filter_map(|function| {
            Some(table.interpret(found, function, operator_name(session, function)?))
        });
        let open_cases = open.collect();
        let sizes = found.sizes().map(|(sort, size)| (sort_text(session, sort), size)).collect();
        Ok(Self { symbols, open_cases, sizes, ..table.finish(values) })
    }

    pub(super) fn of_values(session: &Session, values: &[(Value, Sort)]) -> Self {
        Table::new(session).finish(values)
    }
}

/// Nothing for a declared function.
fn operator_name(session: &Session, function: Function) -> Option<&[u8]> {
    Some(match function {
        Function::DivideByZero => b"/",
        Function::DivByZero => b"div",
        Function::ModByZero => b"mod",
        Function::Float(FloatOperator::Min, ..) => b"fp.min",
        Function::Float(FloatOperator::Max, ..) => b"fp.max",
        Function::Float(FloatOperator::ToUnsigned, ..) => b"fp.to_ubv",
        Function::Float(FloatOperator::ToSigned, ..) => b"fp.to_sbv",
        Function::Float(FloatOperator::ToReal, ..) => b"fp.to_real",
        Function::Float(FloatOperator::ToBits, ..) => b"fp.to_ieee_bv",
        Function::Selector(sort, field) => match *session.context.terms.sorts.kind(sort) {
            SortKind::Datatype(of, _) => session.reader.selector_name(of, field),
            _ => return None,
        },
        Function::Float(..) | Function::Declared(_) => return None,
    })
}

struct Table<'a> {
    session: &'a Session,
    parts: Vec<Part>,
    /// The walk remembers only the values that have parts.
    walked: FxHashMap<(Value, Sort), PartId>,
    rows: FxHashMap<(Value, Sort), PartId>,
}

impl<'a> Table<'a> {
    fn new(session: &'a Session) -> Self {
        let (parts, walked, rows) = Default::default();
        Self { session, parts, walked, rows }
    }

    fn interpret(
        &mut self,
        found: &model::Model,
        function: Function,
        name: &[u8],
    ) -> Interpretation {
        let (session, terms) = (self.session, &self.session.context.terms);
        let (parameters, result) = function.signature(terms);
        let default = self.add(&found.default_value(terms, function), result);
        let entries = found.entries(function).map(|(point, value)| {
            let point = point.iter().zip(parameters).map(|(it, &sort)| self.add(it, sort));
            (point.collect(), self.add(value, result))
        });
        Interpretation {
            name: text(name),
            parameters: parameters.iter().map(|&sort| sort_text(session, sort)).collect(),
            result: sort_text(session, result),
            entries: entries.collect(),
            default,
        }
    }

    fn finish(mut self, values: &[(Value, Sort)]) -> Model {
        let values = values.iter().map(|(value, sort)| self.add(value, *sort)).collect();
        Model { values, parts: self.parts, ..Model::default() }
    }

    fn add(&mut self, value: &Value, sort: Sort) -> PartId {
        value.fold(&self.session.context.terms.sorts, sort, &mut self.walked, |it, sort, parts| {
            *self.rows.entry((it.clone(), sort)).or_insert_with(|| {
                self.parts.push(part(self.session, it, sort, parts));
                PartId(self.parts.len() - 1)
            })
        })
    }
}

fn part(session: &Session, value: &Value, sort: Sort, parts: &[PartId]) -> Part {
    let bits = |number: &Rational| number.numerator().to_big().into_parts().1;
    match (value, session.context.terms.sorts.kind(sort)) {
        (Value::Bool(truth), _) => Part::Bool(*truth),
        (Value::Number(it), SortKind::Int) => Part::Int(it.numerator().to_big()),
        (Value::Number(it), &SortKind::BitVector(width)) => {
            Part::BitVector { bits: bits(it), width }
        }
        (Value::Number(it), &SortKind::Float(FloatFormat { exponent, significand })) => {
            Part::Float { bits: bits(it), exponent, significand }
        }
        (Value::Number(it), _) => Part::Real(rational(it)),
        (Value::Algebraic(it), _) => {
            let (low, high) = it.interval();
            let coefficients = it.polynomial().coefficients().iter().map(|c| c.to_big()).collect();
            Part::Algebraic { coefficients, bounds: [rational(&low), rational(&high)] }
        }
        (&Value::Element(index), _) => Part::Element { sort: sort_text(session, sort), index },
        (Value::Constructed(it), kind) => {
            let name = match *kind {
                SortKind::Datatype(of, _) => session.reader.constructor_name(of, it.constructor()),
                _ => b"",
            };
            Part::Constructed { constructor: text(name), fields: parts.into() }
        }
        (Value::Array(_), _) => Part::Array {
            entries: parts.chunks_exact(2).map(|entry| (entry[0], entry[1])).collect(),
            default: parts[parts.len() - 1],
        },
    }
}

pub(super) fn rational(number: &Rational) -> BigRational {
    let (numerator, denominator) = number.parts();
    BigRational::new_raw(numerator.to_big(), denominator.to_big())
}

fn sort_text(session: &Session, sort: Sort) -> String {
    text(&Printer::new(&session.reader, &session.context.terms).sort_text(sort))
}

pub(super) fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
