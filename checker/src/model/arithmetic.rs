//! The value of an operator on Int or Real. Division by zero is whatever the model says.

use warrant_proof_format::Function;
use warrant_proof_format::Operator::{self, *};

use super::Evaluator;
use super::values::Value;
use crate::flaw::{Flaw, Result};
use crate::number::Rational;

impl Evaluator<'_> {
    pub(super) fn arithmetic(&mut self, op: Operator, operands: &[Value]) -> Result<Value> {
        let numbers = operands.iter().map(|&operand| self.values.as_number(operand));
        let Ok(numbers) = numbers.collect::<Result<Vec<_>>>() else {
            return self.irrational(op, operands);
        };
        let by_zero = |function| self.interpretations.apply(function, &operands[..1]);
        let sum = |all: &[&Rational]| all.iter().fold(Rational::ZERO, |sum, &next| &sum + next);
        let result = match (op, &numbers[..]) {
            (LessEqual, [a, b]) => return Ok((*a - *b).sign().is_le().into()),
            (Add, all) => sum(all),
            (Subtract, &[only]) => -only,
            (Subtract, [first, rest @ ..]) => *first - &sum(rest),
            (Multiply, all) => all.iter().try_fold(Rational::ONE, |p, q| p.bounded_product(q))?,
            (Divide, [_, b]) if b.is_zero() => return by_zero(Function::DivideByZero),
            (Div, [_, b]) if b.is_zero() => return by_zero(Function::DivByZero),
            (Mod, [_, b]) if b.is_zero() => return by_zero(Function::ModByZero),
            (Divide, [a, b]) => a.over(b)?,
            (Div, [a, b]) => a.euclidean_division(b)?.0,
            (Mod, [a, b]) => a.euclidean_division(b)?.1,
            (ToReal, &[a]) => a.clone(),
            (ToInt, [a]) => a.floor(),
            _ => return Err(Flaw::unsupported()),
        };
        self.values.number(result)
    }
}
