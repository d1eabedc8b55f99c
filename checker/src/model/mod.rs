//! Evaluates terms exactly under the model of a `sat` answer.

mod arithmetic;
pub(crate) mod bitvector;
mod interpretation;
mod values;

use rustc_hash::{FxHashMap, FxHashSet};
use warrant_proof_format::{Function, Model, Operator};

use self::values::{Value, Values};
use crate::flaw::{Flaw, Result};
use crate::number::Rational;
use crate::sort::Sort;
use crate::term::{Head, Term, Terms};

pub(crate) struct Evaluator<'a> {
    terms: &'a Terms,
    values: Values<'a>,
    tables: interpretation::Tables,
    /// By term without a sign.
    known: FxHashMap<Term, Value>,
}

impl<'a> Evaluator<'a> {
    /// Checks that the model is well formed.
    pub(crate) fn new(terms: &'a Terms, model: &Model) -> Result<Self> {
        // An index of an array is the value of a term, or one of the model's.
        let mut values = Values::new(&terms.sorts, terms.count() + model.values.len());
        let tables = interpretation::read(model, terms, &mut values)?;
        Ok(Self { terms, values, tables, known: FxHashMap::default() })
    }

    /// Gives each constant the value that its partner has under the model alone.
    pub(crate) fn give(&mut self, pairs: &[(Term, Term)]) -> Result {
        let given = pairs.iter().map(|&(constant, value)| Ok((constant, self.evaluate(value)?)));
        self.known = given.collect::<Result<_>>()?;
        Ok(())
    }

    pub(crate) fn is_true(&mut self, literal: Term) -> Result<bool> {
        Ok(self.evaluate(literal)? == Value::TRUE)
    }

    fn evaluate(&mut self, root: Term) -> Result<Value> {
        // Each pending term has the values of its arguments so far in `operands`, from `start` on.
        let (mut pending, mut operands) = (Vec::with_capacity(16), Vec::with_capacity(64));
        pending.push((root, 0));
        while let Some(&(term, start)) = pending.last() {
            let known =
                if operands.len() == start { self.known.get(&term.unsigned()) } else { None };
            let value = match (known, self.next_argument(term, &operands[start..])) {
                (Some(&value), _) => value,
                (None, Some(argument)) => {
                    pending.push((argument, operands.len()));
                    continue;
                }
                (None, None) => {
                    let value = self.apply(term, &operands[start..])?;
                    *self.known.entry(term.unsigned()).or_insert(value)
                }
            };
            pending.pop();
            operands.truncate(start);
            operands.push(if term.is_negated() { (value == Value::FALSE).into() } else { value });
        }
        operands.pop().ok_or_else(Flaw::unsupported)
    }

    /// The next argument that is needed: `ite` needs one branch, and `and` stops at a false one.
    fn next_argument(&self, term: Term, operands: &[Value]) -> Option<Term> {
        let position = match (self.terms.head(term), operands) {
            (Head::Apply(Operator::Ite), [Value::FALSE]) => 2,
            (Head::Apply(Operator::Ite), [_, _]) => return None,
            (Head::Apply(Operator::And), [.., Value::FALSE]) => return None,
            _ => operands.len(),
        };
        self.terms.arguments(term).get(position).copied()
    }

    /// The value of `term` without its sign, from those of the arguments that it needs.
    fn apply(&mut self, term: Term, operands: &[Value]) -> Result<Value> {
        use Operator::*;
        if let Some(number) = self.terms.value(term) {
            return self.values.number(number.clone());
        }
        let operator = match (self.terms.head(term), operands) {
            (Head::Apply(operator), _) => operator,
            (Head::ConstantArray, &[element]) => return self.values.constant_array(element),
            _ => return Err(Flaw::unsupported()),
        };
        let sort_of = |position: usize| self.terms.sort(self.terms.arguments(term)[position]);
        let is_zero = |value| self.values.as_number(value).is_ok_and(Rational::is_zero);
        let look_up = |function, at| interpretation::look_up(&self.tables, function, at);
        match (operator, operands) {
            (Symbol(symbol), _) => look_up(Function::Declared(symbol), operands),
            (Divide, &[_, b]) if is_zero(b) => look_up(Function::DivideByZero, &operands[..1]),
            (Div, &[_, b]) if is_zero(b) => look_up(Function::DivByZero, &operands[..1]),
            (Mod, &[_, b]) if is_zero(b) => look_up(Function::ModByZero, &operands[..1]),
            (True, _) => Ok(Value::TRUE),
            (And | Ite, &[.., last]) => Ok(last),
            (Equal, [a, b]) => Ok((a == b).into()),
            (Distinct, _) => Ok((FxHashSet::from_iter(operands).len() == operands.len()).into()),
            (Select, &[array, index]) => self.values.select(array, (sort_of(1), index)),
            (Store, &[array, index, new]) => self.values.store(array, (sort_of(1), index), new),
            (_, [_, ..]) if sort_of(0).is_numeric() => self.arithmetic(operator, operands),
            (_, &([a @ b] | [a, b])) => {
                let [a, b] = [a, b].map(|x| self.values.as_number(x));
                let number = bitvector::evaluate(self.terms, term.unsigned(), a?, b?)?;
                match self.terms.sort(term) {
                    Sort::BOOL => Ok((!number.is_zero()).into()),
                    _ => self.values.number(number),
                }
            }
            _ => Err(Flaw::unsupported()),
        }
    }
}
