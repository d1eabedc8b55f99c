//! The oracle's values. Two of one sort are equal exactly if they have the same form.

use std::collections::BTreeMap;
use std::rc::Rc;

use fastrand::Rng;
use warrant_proof_format::Value as Written;

use super::real::{Polynomial, Real};
use crate::forgery::terms::Sort;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Bool(bool),
    Number(Real),
    Bits { width: u32, bits: u128 },
    Element(u32),
    Array(Rc<Array>),
}

/// No entry is the default. Over a small index sort, the default is the value at the first index.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Array {
    index: Sort,
    entries: BTreeMap<Value, Value>,
    default: Value,
}

/// An array has fewer than half this many entries, so over this many indices its default shows.
const MANY: u32 = 32;

impl Value {
    pub(crate) fn bits(width: u32, bits: u128) -> Option<Self> {
        Some(Self::Bits { width, bits: bits & u128::MAX.checked_shr(128u32.checked_sub(width)?)? })
    }

    pub(crate) fn truth(&self) -> Option<bool> {
        if let Self::Bool(truth) = self { Some(*truth) } else { None }
    }

    pub(crate) fn number(&self) -> Option<Real> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    pub(crate) fn array(&self) -> Option<&Array> {
        if let Self::Array(array) = self { Some(array) } else { None }
    }

    /// The first values of a sort other than an array's.
    pub(crate) fn first_of(sort: &Sort) -> impl Iterator<Item = Self> {
        (0..MANY).map_while(move |n| match sort {
            Sort::Bool => (n < 2).then_some(Self::Bool(n == 1)),
            Sort::Declared => Some(Self::Element(n)),
            _ => Self::of_number(sort, Real::integer(n.into())),
        })
    }

    pub(crate) fn of_number(sort: &Sort, number: Real) -> Option<Self> {
        match *sort {
            Sort::Real => Some(Self::Number(number)),
            Sort::Int => number.as_integer().map(|_| Self::Number(number)),
            Sort::BitVector(width) => {
                let bits = number.as_integer()?.try_into().ok()?;
                Self::bits(width, bits).filter(|it| *it == Self::Bits { width, bits })
            }
            _ => None,
        }
    }

    /// A value of a certificate. It may refer to `others`.
    pub(crate) fn read(sort: &Sort, value: &Written, others: &[Written]) -> Option<Self> {
        match (value, sort) {
            (Written::Bool(truth), Sort::Bool) => Some(Self::Bool(*truth)),
            (Written::Element(number), Sort::Declared) => Some(Self::Element(*number)),
            (Written::Number(number), _) => Self::of_number(sort, Real::read(number)?),
            (Written::Algebraic { coefficients, low, high }, _) => {
                let polynomial =
                    Polynomial::new(coefficients.iter().map(Real::read).collect::<Option<_>>()?);
                let (low, high) = (Real::read(low)?, Real::read(high)?);
                let is_below = |a: Real, b| a.minus(b).and_then(Real::sign) == Some(-1);
                let mut roots = [false, true].into_iter().filter_map(|side| polynomial.root(side));
                Self::of_number(
                    sort,
                    roots.find(|&root| is_below(low, root) && is_below(root, high))?,
                )
            }
            (Written::Array { entries, default }, Sort::Array(parts)) => {
                let read = |sort, at: u32| Self::read(sort, others.get(at as usize)?, others);
                let constant = Array::constant(&parts[0], read(&parts[1], default.0)?)?;
                entries.iter().try_fold(constant, |array, (index, element)| {
                    array.array()?.store(read(&parts[0], index.0)?, read(&parts[1], element.0)?)
                })
            }
            _ => None,
        }
    }

    /// Mostly small, so that values meet.
    pub(crate) fn sample(sort: &Sort, rng: &mut Rng) -> Option<Self> {
        let reach = [1, 2, 5, 20][rng.usize(..4)];
        let small = i128::from(rng.i32(-reach..=reach));
        match sort {
            Sort::Bool => Some(Self::Bool(rng.bool())),
            Sort::Int => Some(Self::Number(Real::integer(small))),
            Sort::Real => Real::ratio(small, [1, 1, 2, 4][rng.usize(..4)]).map(Self::Number),
            Sort::BitVector(width) if rng.bool() => Self::bits(*width, small as u128),
            Sort::BitVector(width) => Self::bits(*width, rng.u128(..)),
            Sort::Declared => Some(Self::Element(rng.u32(..4))),
            Sort::Array(parts) => {
                let constant = Array::constant(&parts[0], Self::sample(&parts[1], rng)?)?;
                (0..rng.u8(..3)).try_fold(constant, |array, _| {
                    array
                        .array()?
                        .store(Self::sample(&parts[0], rng)?, Self::sample(&parts[1], rng)?)
                })
            }
        }
    }
}

impl Array {
    pub(crate) fn constant(index: &Sort, default: Value) -> Option<Value> {
        Value::first_of(index).next()?;
        Some(Value::Array(Rc::new(Self {
            index: index.clone(),
            entries: BTreeMap::new(),
            default,
        })))
    }

    pub(crate) fn select(&self, index: &Value) -> &Value {
        self.entries.get(index).unwrap_or(&self.default)
    }

    pub(crate) fn store(&self, index: Value, element: Value) -> Option<Value> {
        let mut array = self.clone();
        array.entries.insert(index, element);
        if matches!(self.index, Sort::Bool | Sort::BitVector(..5)) {
            let table =
                Value::first_of(&self.index).map(|at| (at.clone(), array.select(&at).clone()));
            array.entries = table.collect();
            array.default = array.entries.values().next()?.clone();
        }
        array.entries.retain(|_, element| *element != array.default);
        (array.entries.len() < MANY as usize / 2).then(|| Value::Array(Rc::new(array)))
    }

    pub(crate) fn difference(&self, other: &Self) -> Option<Value> {
        let listed = self.entries.keys().chain(other.entries.keys()).cloned();
        let mut indices = listed.chain(Value::first_of(&self.index));
        let found = indices.find(|index| self.select(index) != other.select(index));
        found.or_else(|| Value::first_of(&self.index).next())
    }
}
