//! Two containers: one that numbers distinct items, and one for the state of a single step.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};
use std::mem;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::flaw::Flaw;

#[inline]
pub(crate) const fn widen(index: u32) -> usize {
    const { assert!(usize::BITS >= u32::BITS) };
    index as usize
}

pub(crate) fn narrow(index: usize) -> Result<u32, Flaw> {
    u32::try_from(index).map_err(|_| "a table outgrows 2^32 entries".into())
}

/// Gives equal items one number, counting from 0.
pub(crate) struct Interner<T> {
    items: Vec<T>,
    numbers: HashTable<u32>,
}

impl<T: Hash> Interner<T> {
    /// The `items` must be distinct. They are numbered in order.
    pub(crate) fn new<const N: usize>(items: [T; N]) -> Self {
        let mut interner = Self { items: Vec::new(), numbers: HashTable::new() };
        (0..).zip(items).for_each(|(number, item)| interner.push(number, item));
        interner
    }

    pub(crate) fn intern<Q>(&mut self, item: &Q) -> Result<u32, Flaw>
    where
        Q: Hash + Eq + ToOwned<Owned = T> + ?Sized,
        T: Borrow<Q>,
    {
        let is_item = |&number: &u32| self[number].borrow() == item;
        if let Some(&number) = self.numbers.find(FxBuildHasher.hash_one(item), is_item) {
            return Ok(number);
        }
        let number = narrow(self.items.len())?;
        self.push(number, item.to_owned());
        Ok(number)
    }

    fn push(&mut self, number: u32, item: T) {
        self.items.push(item);
        let hash = |&number: &u32| FxBuildHasher.hash_one(&self.items[widen(number)]);
        self.numbers.insert_unique(hash(&number), number, hash);
    }
}

impl<T: Hash> Default for Interner<T> {
    fn default() -> Self {
        Self::new([])
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = T;

    fn index(&self, number: u32) -> &T {
        &self.items[widen(number)]
    }
}

/// A dense array of default values that remembers where it was written, so that clearing it takes
/// time that follows the step and not the number of terms.
#[derive(Default)]
pub(crate) struct Scratch<T> {
    cells: Vec<T>,
    written: Vec<u32>,
}

impl<T: Clone + Default + PartialEq> Scratch<T> {
    #[inline]
    pub(crate) fn get(&self, index: u32) -> T {
        self.cells.get(widen(index)).cloned().unwrap_or_default()
    }

    #[inline]
    pub(crate) fn cell(&mut self, index: u32) -> &mut T {
        if self.cells.len() <= widen(index) {
            self.cells.resize(widen(index) + 1, T::default());
        }
        let cell = &mut self.cells[widen(index)];
        if *cell == T::default() {
            self.written.push(index);
        }
        cell
    }

    pub(crate) fn clear(&mut self) {
        for index in self.written.drain(..) {
            self.cells[widen(index)] = T::default();
        }
    }

    /// Clears the array, and returns what was not the default in no particular order.
    pub(crate) fn take(&mut self) -> impl Iterator<Item = (u32, T)> {
        let cells = self.written.drain(..).map(|at| (at, mem::take(&mut self.cells[widen(at)])));
        cells.filter(|(_, value)| *value != T::default())
    }
}
