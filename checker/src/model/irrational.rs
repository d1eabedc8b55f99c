//! Irrational values. Each has one number, and a rational is never among them, however it was
//! written or computed. So two values are still equal exactly if they have the same number.

use warrant_proof_format::Operator::{self, *};
use warrant_proof_format::{self as format, Function};

use super::Evaluator;
use super::values::{Content, Value, Values};
use crate::algebra::{Real, Root};
use crate::flaw::{Flaw, Result};
use crate::number::Rational;

impl Values<'_> {
    pub(super) fn algebraic(&mut self, written: &format::Value) -> Result<Value> {
        let real = self.field.adjoin(Root::read(written)?)?;
        self.real(real)
    }

    fn real(&mut self, real: Real) -> Result<Value> {
        if let Some(rational) = self.field.as_rational(&real) {
            return self.number(rational);
        }
        let place = self.irrationals.binary_search_by(|other| self.field.compare(other, &real));
        let place = place.unwrap_or_else(|place| {
            self.irrationals.insert(place, real.into());
            place
        });
        self.make(Content::Irrational(self.irrationals[place].clone()))
    }

    fn as_real(&self, value: Value) -> Result<Real> {
        match self.content(value) {
            Content::Irrational(real) => Ok(Real::clone(real)),
            _ => Ok(self.as_number(value)?.into()),
        }
    }
}

impl Evaluator<'_> {
    /// The value of an operator on Real of which some operand is irrational.
    pub(super) fn irrational(&mut self, op: Operator, operands: &[Value]) -> Result<Value> {
        let reals = operands.iter().map(|&operand| self.values.as_real(operand));
        let reals = reals.collect::<Result<Vec<_>>>()?;
        let divisor = operands.get(1).and_then(|&b| self.values.as_number(b).ok());
        let inverse = divisor.map(Rational::inverse);
        let field = &mut self.values.field;
        let result = match (op, &reals[..]) {
            (LessEqual, [a, b]) => return Ok(field.compare(a, b).is_le().into()),
            (Add, [first, rest @ ..]) => rest.iter().fold(first.clone(), |a, b| a.plus(b)),
            (Subtract, [only]) => only.negated(),
            (Subtract, [first, rest @ ..]) => {
                rest.iter().fold(first.clone(), |a, b| a.plus(&b.negated()))
            }
            (Multiply, [first, rest @ ..]) => {
                rest.iter().try_fold(first.clone(), |a, b| field.product(&a, b))?
            }
            (Divide, [a, b]) => {
                let reciprocal = match inverse {
                    None => field.reciprocal(b)?,
                    Some(Some(inverse)) => (&inverse).into(),
                    Some(None) => {
                        return self.interpretations.apply(Function::DivideByZero, &operands[..1]);
                    }
                };
                field.product(a, &reciprocal)?
            }
            (ToInt, [a]) => (&field.floor(a)).into(),
            _ => return Err(Flaw::unsupported()),
        };
        self.values.real(result)
    }
}
