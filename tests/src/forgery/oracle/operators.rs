//! What each core operator means, written from SMT-LIB and `docs/terms.md`.

use warrant_proof_format::Operator::{self, *};
use warrant_proof_format::Relation;

use super::real::{Polynomial, Real};
use super::value::Value;
use crate::forgery::terms::Sort;

/// Declared symbols and division by zero are left to the caller.
pub(super) fn apply(operator: Operator, arguments: &[Value], sort: &Sort) -> Option<Value> {
    let as_bits = || {
        let mut downwards = arguments.iter().rev();
        downwards.try_fold(0, |bits: u128, it| Some(bits << 1 | u128::from(it.truth()?)))
    };
    Some(match (operator, arguments) {
        (True, []) => Value::Bool(true),
        (And, _) => Value::Bool(!arguments.contains(&Value::Bool(false))),
        (Equal, [a, b]) => Value::Bool(a == b),
        (Distinct, _) => {
            Value::Bool(arguments.iter().enumerate().all(|(at, it)| !arguments[..at].contains(it)))
        }
        (Ite, [condition, a, b]) => if condition.truth()? { a } else { b }.clone(),
        (Select, [array, index]) => array.array()?.select(index).clone(),
        (Store, [array, index, element]) => array.array()?.store(index.clone(), element.clone())?,
        (Diff, [a, b]) => a.array()?.difference(b.array()?)?,
        (Other, _) => Value::first_of(sort).find(|it| !arguments.contains(it))?,
        (Word, _) => Value::bits(arguments.len() as u32, as_bits()?)?,
        (Gate(table), [_, _, _]) => Value::Bool(table >> as_bits()? & 1 == 1),
        (_, [Value::Number(first), rest @ ..]) => on_numbers(operator, *first, rest)?,
        (_, &[Value::Bits { width, bits }]) => on_one_word(operator, width, bits)?,
        (_, &[Value::Bits { width, bits: a }, Value::Bits { width: low, bits: b }]) => {
            if operator == Concat {
                Value::bits(width + low, a.checked_shl(low)? | b)?
            } else {
                on_two_words(operator, width, a, b)?
            }
        }
        _ => return None,
    })
}

fn on_numbers(operator: Operator, first: Real, rest: &[Value]) -> Option<Value> {
    let fold = |with: fn(Real, Real) -> Option<Real>| {
        rest.iter().try_fold(first, |result, next| with(result, next.number()?))
    };
    Some(Value::Number(match operator {
        LessEqual => return Some(Value::Bool(fold(Real::minus)?.sign()? <= 0)),
        Add => fold(Real::plus)?,
        Subtract if rest.is_empty() => Real::ZERO.minus(first)?,
        Subtract => fold(Real::minus)?,
        Multiply => fold(Real::times)?,
        Divide => fold(Real::over)?,
        Div => fold(|a, b| a.as_integer()?.checked_div_euclid(b.as_integer()?).map(Real::integer))?,
        Mod => fold(|a, b| a.as_integer()?.checked_rem_euclid(b.as_integer()?).map(Real::integer))?,
        ToReal => first,
        ToInt => Real::integer(first.floor()?),
        Root { relation, index } => {
            let polynomial =
                Polynomial::new(rest.iter().map(Value::number).collect::<Option<_>>()?);
            let ([below, at, above], index) = (polynomial.roots_around(first)?, index as usize);
            return Some(Value::Bool(match relation {
                Relation::Greater => index <= below,
                Relation::Equal => below < index && index <= below + at,
                _ => below + at < index && index <= below + at + above,
            }));
        }
        _ => return None,
    }))
}

fn signed(width: u32, bits: u128) -> i128 {
    ((bits << (128 - width)) as i128) >> (128 - width)
}

fn on_one_word(operator: Operator, width: u32, a: u128) -> Option<Value> {
    match operator {
        BvNot => Value::bits(width, !a),
        BvNeg => Value::bits(width, a.wrapping_neg()),
        Bit(position) => Some(Value::Bool(a.checked_shr(position)? & 1 == 1)),
        Extract { high, low } => Value::bits(high.checked_sub(low)? + 1, a.checked_shr(low)?),
        SignExtend(extra) => Value::bits(width + extra, signed(width, a) as u128),
        _ => None,
    }
}

fn on_two_words(operator: Operator, width: u32, a: u128, b: u128) -> Option<Value> {
    let distance = b.min(128) as u32;
    let bits = match operator {
        BvUlt => return Some(Value::Bool(a < b)),
        BvSlt => return Some(Value::Bool(signed(width, a) < signed(width, b))),
        BvAnd => a & b,
        BvOr => a | b,
        BvXor => a ^ b,
        BvAdd => a.wrapping_add(b),
        BvMul => a.wrapping_mul(b),
        BvUdiv => a.checked_div(b).unwrap_or(u128::MAX),
        BvUrem => a.checked_rem(b).unwrap_or(a),
        BvShl => a.checked_shl(distance).unwrap_or(0),
        BvLshr => a.checked_shr(distance).unwrap_or(0),
        BvAshr => (signed(width, a) >> distance.min(127)) as u128,
        Carry => (a.checked_add(b)? ^ a ^ b) >> 1,
        _ => return None,
    };
    Value::bits(width, bits)
}
