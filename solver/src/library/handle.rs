//! The terms and the values that a user of the library holds.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigUint;
use num_rational::BigRational;

use super::model::rational;
use crate::number::FloatFormat;
use crate::session::Session;
use crate::smtlib::Printer;
use crate::{model, term};

/// A well-sorted term of one [`Solver`](crate::Solver). It is cheap to clone, and may be sent to
/// another thread.
///
/// Two terms are equal if one solver has read the same term from them, however they were spelled.
/// So `(> x y)` equals `(< y x)`, but `(+ x y)` does not equal `(+ y x)`.
#[derive(Clone, Debug)]
pub struct Term {
    pub(super) owner: Arc<()>,
    /// What stands for it in the script: a constant or a name. Unlike a place in the store, that
    /// outlives a collection of garbage.
    pub(super) text: Arc<str>,
    /// How many different terms the solver had given out before it first gave this one.
    pub(super) serial: usize,
    pub(super) sort: Arc<str>,
}

impl Term {
    /// As SMT-LIB writes it, with every `define-sort` expanded: `Int`, `(_ BitVec 8)`.
    pub fn sort(&self) -> &str {
        &self.sort
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.owner, &other.owner) && self.serial == other.serial
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.serial.hash(state);
    }
}

/// The value of a term in a model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    Bool(bool),
    /// An Int, a rational Real, or a bit-vector read as an unsigned number.
    Number(BigRational),
    /// An irrational number, an array or an element of a declared sort, as `get-value` prints it.
    /// Equal values have equal text.
    Text(String),
    /// A value of a datatype. A field is the value of its selector, applied to the term.
    Constructed {
        /// Its name, without bars.
        constructor: String,
        /// The whole value, as `get-value` prints it. Equal values have equal text.
        text: String,
    },
    /// A float: its IEEE 754 bits, and the widths of its format as SMT-LIB counts them. NaN is the
    /// quiet one with no sign and no payload.
    Float {
        bits: BigUint,
        exponent: u32,
        significand: u32,
    },
}

impl Value {
    pub(super) fn of(value: &model::Value, sort: term::Sort, session: &Session) -> Self {
        let as_float = value.as_number().zip(session.context.terms.sorts.format(sort));
        if let Some((pattern, FloatFormat { exponent, significand })) = as_float {
            let (_, bits) = pattern.numerator().to_big().into_parts();
            return Self::Float { bits, exponent, significand };
        }
        match value {
            model::Value::Bool(truth) => Self::Bool(*truth),
            model::Value::Number(number) => Self::Number(rational(number)),
            _ => {
                let mut text = Vec::new();
                Printer::new(&session.reader, &session.context.terms).value(&mut text, value, sort);
                let text = String::from_utf8_lossy(&text).into_owned();
                match constructor_name(value, sort, session) {
                    Some(constructor) => Self::Constructed { constructor, text },
                    None => Self::Text(text),
                }
            }
        }
    }
}

fn constructor_name(value: &model::Value, sort: term::Sort, session: &Session) -> Option<String> {
    let &term::SortKind::Datatype(symbol, _) = session.context.terms.sorts.kind(sort) else {
        return None;
    };
    let name = session.reader.constructor_name(symbol, value.as_constructed()?.constructor());
    Some(String::from_utf8_lossy(name).into_owned())
}
