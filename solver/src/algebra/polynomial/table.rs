//! Tables that collect the terms of a product or of a remainder.
//!
//! Where the degrees allow it, a monomial is packed into one word (Kronecker's substitution), so
//! that multiplying monomials is adding words. If few words can occur, they index an array.

use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Monomial, Power, Term};
use crate::number::{Accumulator, Integer};

/// The most slots that an array may have.
const LARGEST_ARRAY: u64 = 1 << 21;

pub(super) trait Table<'a> {
    /// Chooses the terms that `add_multiple` multiplies.
    fn set_row(&mut self, row: &'a [Term]);

    fn add_multiple(&mut self, monomial: &Monomial, coefficient: &Integer);

    /// The ticks that it takes to find the place of one product.
    fn overhead(&self) -> u64 {
        0
    }

    /// Takes out the greatest nonzero term. Only lesser ones may be added afterwards.
    fn pop(&mut self) -> Option<Term>;
}

/// A table for about `products` products, whose monomials all divide `degrees`.
pub(super) fn table<'a>(degrees: &Monomial, products: usize) -> Box<dyn Table<'a> + 'a> {
    match Packing::new(degrees) {
        Some(packing) if packing.range <= LARGEST_ARRAY.min(4 * products as u64) => {
            let slots = (0..packing.range).map(|_| Accumulator::default()).collect();
            Box::new(Dense { packing, row: Vec::new(), slots })
        }
        Some(packing) => Box::new(Sparse::new(packing)),
        None => Box::new(Sparse::new(Unpacked)),
    }
}

/// A form of monomials that keeps their order.
pub(super) trait Coding {
    type Key: Clone + Ord + Hash;
    const OVERHEAD: u64;
    fn encode(&self, monomial: &Monomial) -> Self::Key;
    fn decode(&self, key: Self::Key) -> Monomial;
    fn mul(a: &Self::Key, b: &Self::Key) -> Self::Key;
}

/// Exponents as the digits of a mixed-radix number.
pub(super) struct Packing {
    degrees: Monomial,
    /// The weight of each variable of `degrees`.
    strides: Vec<u64>,
    /// Every key is below this.
    pub(super) range: u64,
}

impl Packing {
    pub(super) fn new(degrees: &Monomial) -> Option<Self> {
        let (mut strides, mut range) = (vec![0; degrees.powers().len()], 1_u64);
        for (stride, power) in strides.iter_mut().zip(degrees.powers()).rev() {
            *stride = range;
            range = range.checked_mul(u64::from(power.exponent) + 1)?;
        }
        Some(Self { degrees: degrees.clone(), strides, range })
    }
}

impl Coding for Packing {
    type Key = u64;
    const OVERHEAD: u64 = 1;

    fn encode(&self, monomial: &Monomial) -> u64 {
        let stride =
            |variable| self.degrees.position(variable).map_or(0, |place| self.strides[place]);
        monomial
            .powers()
            .iter()
            .map(|power| stride(power.variable) * u64::from(power.exponent))
            .sum()
    }

    fn decode(&self, mut key: u64) -> Monomial {
        Monomial::from_sorted(self.degrees.powers().iter().zip(&self.strides).map(
            |(power, stride)| {
                let exponent = (key / stride) as u32;
                key %= stride;
                Power { variable: power.variable, exponent }
            },
        ))
    }

    fn mul(a: &u64, b: &u64) -> u64 {
        a + b
    }
}

struct Unpacked;

impl Coding for Unpacked {
    type Key = Monomial;
    const OVERHEAD: u64 = 16;

    fn encode(&self, monomial: &Monomial) -> Monomial {
        monomial.clone()
    }

    fn decode(&self, key: Monomial) -> Monomial {
        key
    }

    fn mul(a: &Monomial, b: &Monomial) -> Monomial {
        a.mul(b)
    }
}

fn encode_row<'a, C: Coding>(coding: &C, row: &'a [Term]) -> Vec<(C::Key, &'a Integer)> {
    row.iter().map(|term| (coding.encode(&term.monomial), &term.coefficient)).collect()
}

struct Dense<'a> {
    packing: Packing,
    row: Vec<(u64, &'a Integer)>,
    slots: Vec<Accumulator>,
}

impl<'a> Table<'a> for Dense<'a> {
    fn set_row(&mut self, row: &'a [Term]) {
        self.row = encode_row(&self.packing, row);
    }

    fn add_multiple(&mut self, monomial: &Monomial, coefficient: &Integer) {
        let offset = self.packing.encode(monomial);
        for &(key, factor) in &self.row {
            self.slots[(offset + key) as usize].add_product(coefficient, factor);
        }
    }

    fn pop(&mut self) -> Option<Term> {
        loop {
            let coefficient = self.slots.pop()?.finish();
            if !coefficient.is_zero() {
                return Some(Term {
                    monomial: self.packing.decode(self.slots.len() as u64),
                    coefficient,
                });
            }
        }
    }
}

struct Sparse<'a, C: Coding> {
    coding: C,
    row: Vec<(C::Key, &'a Integer)>,
    sums: FxHashMap<C::Key, Accumulator>,
    /// The keys of `sums`.
    queue: BinaryHeap<C::Key>,
}

impl<C: Coding> Sparse<'_, C> {
    fn new(coding: C) -> Self {
        Self { coding, row: Vec::new(), sums: FxHashMap::default(), queue: BinaryHeap::new() }
    }
}

impl<'a, C: Coding> Table<'a> for Sparse<'a, C> {
    fn overhead(&self) -> u64 {
        C::OVERHEAD
    }

    fn set_row(&mut self, row: &'a [Term]) {
        self.row = encode_row(&self.coding, row);
    }

    fn add_multiple(&mut self, monomial: &Monomial, coefficient: &Integer) {
        let offset = self.coding.encode(monomial);
        for (key, factor) in &self.row {
            let sum = self.sums.entry(C::mul(&offset, key)).or_insert_with_key(|key| {
                self.queue.push(key.clone());
                Accumulator::default()
            });
            sum.add_product(coefficient, factor);
        }
    }

    fn pop(&mut self) -> Option<Term> {
        loop {
            let key = self.queue.pop()?;
            let coefficient = self.sums.remove(&key)?.finish();
            if !coefficient.is_zero() {
                return Some(Term { monomial: self.coding.decode(key), coefficient });
            }
        }
    }
}
