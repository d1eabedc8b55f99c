//! The value of an operator on Int or Real. Division by zero is whatever the model says.

use warrant_proof_format::Function;
use warrant_proof_format::Operator::{self, *};

use super::Evaluator;
use super::values::Value;
use crate::flaw::Flaw;
use crate::number::Rational;

impl Evaluator<'_> {
    pub(super) fn arithmetic(&mut self, op: Operator, operands: &[Value]) -> Result<Value, Flaw> {
        if operands.iter().any(|&operand| self.values.as_irrational(operand).is_some()) {
            return self.irrational(op, operands);
        }
        let numbers = operands.iter().map(|&operand| self.values.as_number(operand));
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        let by_zero = |function| self.interpretations.apply(function, &operands[..1]);
        let sum = |all: &[&Rational]| all.iter().fold(Rational::ZERO, |sum, &next| &sum + next);
        let result = match (op, &numbers[..]) {
            (LessEqual, [a, b]) => return Ok((*a - *b).sign().is_le().into()),
            (Add, all) => sum(all),
            (Subtract, &[only]) => -only,
            (Subtract, [first, rest @ ..]) => *first - &sum(rest),
            (Multiply, all) => all.iter().try_fold(Rational::ONE, |p, q| p.bounded_product(q))?,
            (Divide, [a, b]) => match b.inverse() {
                Some(inverse) => a.bounded_product(&inverse)?,
                None => return by_zero(Function::DivideByZero),
            },
            (Div, [a, b]) => match a.euclidean_division(b) {
                Some((quotient, _)) => quotient,
                None => return by_zero(Function::DivByZero),
            },
            (Mod, [a, b]) => match a.euclidean_division(b) {
                Some((_, remainder)) => remainder,
                None => return by_zero(Function::ModByZero),
            },
            (ToReal, &[a]) => a.clone(),
            (ToInt, [a]) => a.floor(),
            _ => return Err(Flaw::unsupported()),
        };
        self.values.number(result)
    }
}
