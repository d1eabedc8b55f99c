//! The value of a bit-vector operator: integer arithmetic, reduced to the width of the result.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use warrant_proof_format::Operator::{self, *};

use super::Evaluator;
use super::values::Value;
use crate::flaw::{Flaw, Result};
use crate::number::power;
use crate::term::Term;

impl Evaluator<'_> {
    pub(super) fn bit_vector(
        &mut self,
        operator: Operator,
        arguments: &[Term],
        operands: &[Value],
    ) -> Result<Value> {
        // For a unary operator, `b` is `a` again.
        let operand = |position: usize| -> Result<_> {
            let number = self.values.as_number(operands[position])?.numerator();
            Ok((number, self.terms.width(arguments[position])?))
        };
        match evaluate(operator, operand(0)?, operand(operands.len() - 1)?)? {
            Outcome::Truth(truth) => Ok(truth.into()),
            Outcome::Number(number) => self.values.number(number.into()),
        }
    }
}

pub(crate) enum Outcome {
    Truth(bool),
    Number(BigInt),
}

/// Each operand comes with its width.
pub(crate) fn evaluate(
    operator: Operator,
    (a, width): (BigInt, u32),
    (b, b_width): (BigInt, u32),
) -> Result<Outcome> {
    let signed = |n: BigInt| if n.bit((width - 1).into()) { n - power(width) } else { n };
    let distance = b.to_u32().map_or(width, |distance| distance.min(width));
    let (result, width) = match operator {
        BvUlt => return Ok(Outcome::Truth(a < b)),
        BvSlt => return Ok(Outcome::Truth(signed(a) < signed(b))),
        Concat => ((a << b_width) + b, width + b_width),
        Extract { high, low } => (a >> low, high - low + 1),
        SignExtend(extra) => (signed(a), width + extra),
        BvNot => (!a, width),
        BvAnd => (a & b, width),
        BvOr => (a | b, width),
        BvXor => (a ^ b, width),
        BvNeg => (-a, width),
        BvAdd => (a + b, width),
        BvMul => (a * b, width),
        BvUdiv if b.is_zero() => (BigInt::from(-1), width),
        BvUdiv => (a / b, width),
        BvUrem if b.is_zero() => (a, width),
        BvUrem => (a % b, width),
        BvShl => (a << distance, width),
        BvLshr => (a >> distance, width),
        BvAshr => (signed(a) >> distance, width),
        _ => return Err(Flaw::unsupported()),
    };
    // On a negative `BigInt`, `&` and `>>` act as in two's complement.
    Ok(Outcome::Number(result & (power(width) - 1u8)))
}
