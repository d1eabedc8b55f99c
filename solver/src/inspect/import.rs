//! Builds the certificate's sorts and terms in the store that holds the script's, so that equal
//! terms are one term. Only their shape is checked: enough that printing cannot go wrong.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, Sign};
use warrant_proof_format::{
    BigInteger, Number, Operator, SortDefinition, SortRef, TermDefinition, TermRef,
};

use super::floats;
use super::records::{Damage, UNDEFINED_SORT, UNDEFINED_TERM, UNSUPPORTED};
use crate::number::{Integer, Rational};
use crate::proof::Declared;
use crate::smtlib::{MAX_SORT_SIZE, MAX_WIDTH, checked_format};
use crate::term::{Constructor, Op, Sort, SortKind, Term, Terms};

const MALFORMED: Damage = "a term is malformed";
const UNDECLARED: Damage = "the script does not declare this symbol";

/// What the sort and term records so far stand for.
#[derive(Default)]
pub(crate) struct Imports {
    /// Each with the number of names in its text.
    sorts: Vec<(Sort, u32)>,
    terms: Vec<Term>,
}

impl Imports {
    pub(crate) fn term(&self, term: TermRef) -> Result<Term, Damage> {
        let unsigned = self.terms.get(term.0 as usize / 2).ok_or(UNDEFINED_TERM)?;
        Ok(unsigned.negated_if(term.0 % 2 == 1))
    }

    fn terms(&self, terms: &[TermRef]) -> Result<Vec<Term>, Damage> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    pub(super) fn sort(&self, sort: SortRef) -> Result<(Sort, u32), Damage> {
        self.sorts.get(sort.0 as usize).copied().ok_or(UNDEFINED_SORT)
    }

    pub(crate) fn add_sort(
        &mut self,
        definition: &SortDefinition,
        terms: &mut Terms,
        declared: Declared,
    ) -> Result<(), Damage> {
        let mut size = 1;
        let mut part = |&sort: &SortRef| {
            let (sort, names) = self.sort(sort)?;
            size += names;
            if size > MAX_SORT_SIZE { Err("a sort is too large") } else { Ok(sort) }
        };
        let kind = match definition {
            SortDefinition::Bool => SortKind::Bool,
            SortDefinition::Int => SortKind::Int,
            SortDefinition::Real => SortKind::Real,
            SortDefinition::BitVector(width) => SortKind::BitVector(checked_width(*width)?),
            SortDefinition::Float(it) => SortKind::Float(
                checked_format(it.exponent, it.significand).ok_or("a width is out of range")?,
            ),
            SortDefinition::Array { index, element } => {
                SortKind::Array { index: part(index)?, element: part(element)? }
            }
            SortDefinition::Declared(symbol, _) if symbol.0 >= declared.sorts => {
                return Err(UNDECLARED);
            }
            SortDefinition::Datatype(symbol, _) if symbol.0 > declared.datatypes => {
                return Err(UNDECLARED);
            }
            SortDefinition::Declared(symbol, arguments) => {
                SortKind::Declared(*symbol, arguments.iter().map(part).collect::<Result<_, _>>()?)
            }
            SortDefinition::Datatype(symbol, arguments) => {
                SortKind::Datatype(*symbol, arguments.iter().map(part).collect::<Result<_, _>>()?)
            }
            _ => return Err(UNSUPPORTED),
        };
        let is_datatype = matches!(kind, SortKind::Datatype(..));
        let sort = terms.sorts.make(kind);
        // Reading the script has made every instance that its terms can lead to.
        if is_datatype && terms.sorts.datatype(sort).is_none() {
            return Err("the script does not use this datatype");
        }
        self.sorts.push((sort, size));
        Ok(())
    }

    pub(crate) fn add_term(
        &mut self,
        definition: &TermDefinition,
        terms: &mut Terms,
        declared: Declared,
    ) -> Result<(), Damage> {
        let term = match definition {
            TermDefinition::Int(value) => terms.number(rational(value)?, Sort::INT),
            TermDefinition::Real(value) => terms.number(rational(value)?, Sort::REAL),
            TermDefinition::BitVector { width, value } => {
                let value = rational(value)?.to_integer().ok_or(MALFORMED)?;
                terms.bit_vector(value, checked_width(*width)?)
            }
            TermDefinition::ConstantArray { sort, element } => {
                terms.make_sorted(Op::ConstantArray, &[self.term(*element)?], self.sort(*sort)?.0)
            }
            TermDefinition::Apply(Operator::Symbol(symbol), _)
                if symbol.0 >= declared.functions =>
            {
                return Err(UNDECLARED);
            }
            TermDefinition::Apply(operator, arguments) => {
                apply(terms, *operator, &self.terms(arguments)?)?
            }
            TermDefinition::Construct { sort, constructor, fields: given } => {
                let (sort, constructor) = (self.sort(*sort)?.0, Constructor(*constructor));
                if fields(terms, sort, constructor)?.len() != given.len() {
                    return Err(MALFORMED);
                }
                terms.construct(sort, constructor, &self.terms(given)?)
            }
            TermDefinition::Float { operator, sort, arguments } => {
                if arguments.len() != floats::arity(*operator) {
                    return Err(MALFORMED);
                }
                terms.make_sorted(
                    Op::Float(*operator),
                    &self.terms(arguments)?,
                    self.sort(*sort)?.0,
                )
            }
            TermDefinition::Variable { index, sort } => terms.variable(*index, self.sort(*sort)?.0),
            TermDefinition::Forall { variables, .. } if variables.is_empty() => {
                return Err(MALFORMED);
            }
            TermDefinition::Forall { variables, body } => {
                let sorts = variables.iter().map(|&sort| Ok(self.sort(sort)?.0));
                terms.forall(&sorts.collect::<Result<Vec<_>, Damage>>()?, self.term(*body)?)
            }
            TermDefinition::Lambda { variable, body } => {
                terms.lambda(self.sort(*variable)?.0, self.term(*body)?)
            }
            _ => return Err(UNSUPPORTED),
        };
        self.terms.push(term);
        Ok(())
    }
}

pub(super) fn fields(terms: &Terms, sort: Sort, of: Constructor) -> Result<&[Sort], Damage> {
    let fields = terms.sorts.datatype(sort).and_then(|it| it.fields.get(of.0 as usize));
    fields.map(Vec::as_slice).ok_or(MALFORMED)
}

fn apply(terms: &mut Terms, operator: Operator, arguments: &[Term]) -> Result<Term, Damage> {
    let (op, arity) = shape(terms, operator)?;
    let fits = match op {
        _ if !arity.contains(&arguments.len()) => false,
        Op::Extract { high, low } => low <= high && high < MAX_WIDTH,
        Op::SignExtend(extra) => extra < MAX_WIDTH,
        Op::Tester(constructor) => fields(terms, terms.sort(arguments[0]), constructor).is_ok(),
        Op::Selector(field) => {
            (field.position as usize)
                < fields(terms, terms.sort(arguments[0]), Constructor::of(field))?.len()
        }
        Op::Choice(position) => {
            let sort = terms.variables(arguments[0]).get(position as usize).copied();
            let sort = sort.filter(|_| terms.reach(arguments[0]) == 0).ok_or(MALFORMED)?;
            return Ok(terms.make_sorted(op, arguments, sort));
        }
        _ => true,
    };
    let term = fits.then(|| terms.make(op, arguments));
    term.filter(|&term| terms.width(term) <= MAX_WIDTH).ok_or(MALFORMED)
}

/// The solver's operator, and how many arguments it takes.
fn shape(terms: &Terms, operator: Operator) -> Result<(Op, RangeInclusive<usize>), Damage> {
    const MANY: usize = u32::MAX as usize;
    Ok(match operator {
        Operator::Symbol(symbol) => {
            let arity = terms.declaration(symbol).parameters.len();
            (Op::Symbol(symbol), arity..=arity)
        }
        Operator::True => (Op::True, 0..=0),
        Operator::And => (Op::And, 2..=MANY),
        Operator::Equal => (Op::Equal, 2..=2),
        Operator::Ite => (Op::Ite, 3..=3),
        Operator::Distinct => (Op::Distinct, 3..=MANY),
        Operator::LessEqual => (Op::LessEqual, 2..=2),
        Operator::Add => (Op::Add, 2..=MANY),
        Operator::Subtract => (Op::Subtract, 1..=MANY),
        Operator::Multiply => (Op::Multiply, 2..=MANY),
        Operator::Divide => (Op::Divide, 2..=2),
        Operator::Div => (Op::Div, 2..=2),
        Operator::Mod => (Op::Mod, 2..=2),
        Operator::ToReal => (Op::ToReal, 1..=1),
        Operator::ToInt => (Op::ToInt, 1..=1),
        Operator::Root { relation, index } => (Op::Root { relation, index }, 2..=MANY),
        Operator::Select => (Op::Select, 2..=2),
        Operator::Store => (Op::Store, 3..=3),
        Operator::Diff => (Op::Diff, 2..=2),
        Operator::Other => (Op::Other, 1..=MANY),
        Operator::Concat => (Op::Concat, 2..=2),
        Operator::Extract { high, low } => (Op::Extract { high, low }, 1..=1),
        Operator::SignExtend(extra) => (Op::SignExtend(extra), 1..=1),
        Operator::BvNot => (Op::BvNot, 1..=1),
        Operator::BvAnd => (Op::BvAnd, 2..=2),
        Operator::BvOr => (Op::BvOr, 2..=2),
        Operator::BvXor => (Op::BvXor, 2..=2),
        Operator::BvNeg => (Op::BvNeg, 1..=1),
        Operator::BvAdd => (Op::BvAdd, 2..=2),
        Operator::BvMul => (Op::BvMul, 2..=2),
        Operator::BvUdiv => (Op::BvUdiv, 2..=2),
        Operator::BvUrem => (Op::BvUrem, 2..=2),
        Operator::BvShl => (Op::BvShl, 2..=2),
        Operator::BvLshr => (Op::BvLshr, 2..=2),
        Operator::BvAshr => (Op::BvAshr, 2..=2),
        Operator::BvUlt => (Op::BvUlt, 2..=2),
        Operator::BvSlt => (Op::BvSlt, 2..=2),
        Operator::Bit(position) => (Op::Bit(position), 1..=1),
        Operator::Word => (Op::Word, 1..=MANY),
        Operator::Gate(table) => (Op::Gate(table), 3..=3),
        Operator::Carry => (Op::Carry, 2..=2),
        Operator::UbvToInt => (Op::UbvToInt, 1..=1),
        Operator::IntToBv(width) => (Op::IntToBv(checked_width(width)?), 1..=1),
        Operator::Selector(field) => (Op::Selector(field), 1..=1),
        Operator::Tester(constructor) => (Op::Tester(Constructor(constructor)), 1..=1),
        Operator::Depth => (Op::Depth, 1..=1),
        Operator::Choice(position) => (Op::Choice(position), 1..=1),
        _ => return Err(UNSUPPORTED),
    })
}

fn checked_width(width: u32) -> Result<u32, Damage> {
    (1..=MAX_WIDTH).contains(&width).then_some(width).ok_or("a width is out of range")
}

pub(super) fn rational(number: &Number) -> Result<Rational, Damage> {
    let big = |BigInteger { negative, magnitude }: &BigInteger| {
        let sign = if *negative { Sign::Minus } else { Sign::Plus };
        Integer::from(BigInt::from_bytes_le(sign, magnitude))
    };
    let (numerator, denominator) = match number {
        &Number::Integer(value) => (Integer::from(value), Integer::from(1_i64)),
        &Number::Ratio(numerator, denominator) => (numerator.into(), denominator.into()),
        Number::Big(parts) => (big(&parts.0), big(&parts.1)),
        _ => return Err(UNSUPPORTED),
    };
    if !denominator.is_positive() {
        return Err("a denominator is not positive");
    }
    Ok(Rational::new(numerator, denominator))
}
