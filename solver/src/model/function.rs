//! What a model has to give a meaning to.

use super::{Value, float};
use crate::term::{Constructor, Field, FloatOperator, Op, Sort, Symbol, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Function {
    Declared(Symbol),
    /// `(/ x 0)` as a function of `x`.
    DivideByZero,
    DivByZero,
    ModByZero,
    /// A selector of this datatype, on the values that other constructors make.
    Selector(Sort, Field),
    /// An operator of floats where it is open: the sorts of its first and last argument, and of
    /// its result.
    Float(FloatOperator, [Sort; 2], Sort),
}

impl Function {
    pub(super) const BY_ZERO: [Self; 3] = [Self::DivideByZero, Self::DivByZero, Self::ModByZero];

    /// The function that gives `term` its value on these arguments, with the point, if the
    /// theories leave that value open.
    pub(crate) fn applied_in<'a>(
        terms: &Terms,
        term: Term,
        arguments: &'a [Value],
    ) -> Option<(Self, &'a [Value])> {
        let function = match (terms.op(term), arguments) {
            (Op::Symbol(symbol), _) => return Some((Self::Declared(symbol), arguments)),
            (Op::Float(operator), _) if float::is_open(terms, term, operator, arguments) => {
                let ends = [0, arguments.len() - 1].map(|at| terms.sort(terms.arguments(term)[at]));
                return Some((Self::Float(operator, ends, terms.sort(term)), arguments));
            }
            (Op::Selector(field), [Value::Constructed(value)])
                if value.constructor() != Constructor::of(field) =>
            {
                Self::Selector(terms.sort(terms.arguments(term)[0]), field)
            }
            (_, [_, Value::Number(divisor)]) if !divisor.is_zero() => return None,
            (Op::Divide, [_, Value::Number(_)]) => Self::DivideByZero,
            (Op::Div, _) => Self::DivByZero,
            (Op::Mod, _) => Self::ModByZero,
            _ => return None,
        };
        Some((function, &arguments[..1]))
    }

    /// Whether a certificate has it only if it was defined or evaluated.
    pub(super) fn is_exported_on_demand(&self) -> bool {
        matches!(self, Self::Selector(..) | Self::Float(..))
    }

    /// The sorts of its parameters and of its result.
    pub(crate) fn signature<'a>(&'a self, terms: &'a Terms) -> (&'a [Sort], Sort) {
        match self {
            Self::Declared(symbol) => {
                let declaration = terms.declaration(*symbol);
                (&declaration.parameters, declaration.result)
            }
            Self::DivideByZero => (&[Sort::REAL], Sort::REAL),
            Self::DivByZero | Self::ModByZero => (&[Sort::INT], Sort::INT),
            Self::Float(FloatOperator::ToReal | FloatOperator::ToBits, ends, result) => {
                (&ends[1..], *result)
            }
            Self::Float(_, ends, result) => (ends, *result),
            Self::Selector(sort, field) => {
                let fields = terms.sorts.fields(*sort, Constructor::of(*field));
                (std::slice::from_ref(sort), fields[field.position as usize])
            }
        }
    }
}
