//! Boolean variables, literals and decision levels.

use std::ops::Not;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Var(u32);

impl Var {
    pub(super) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal that is true when the variable has this value.
    #[inline]
    pub(crate) fn with(self, value: bool) -> Lit {
        Lit(2 * self.0 + u32::from(!value))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(pub(super) u32);

impl Lit {
    #[inline]
    pub(crate) fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    #[inline]
    pub(crate) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The number of decisions on the trail.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Level(pub(super) u32);

impl Level {
    pub(crate) const ROOT: Self = Self(0);
    /// Above every level of the search, for what a module tries and takes back at once.
    pub(crate) const BEYOND: Self = Self(u32::MAX);

    pub(crate) fn above(self) -> Self {
        Self(self.0.saturating_add(1))
    }

    pub(crate) fn below(self) -> Self {
        Self(self.0.saturating_sub(1))
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a module knows about the variables that concern it.
pub(crate) struct VarMap<T>(Vec<Option<T>>);

impl<T> Default for VarMap<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> VarMap<T> {
    #[inline]
    pub(crate) fn get(&self, var: Var) -> Option<&T> {
        self.0.get(var.index())?.as_ref()
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, var: Var) -> Option<&mut T> {
        self.0.get_mut(var.index())?.as_mut()
    }

    pub(crate) fn insert(&mut self, var: Var, value: T) {
        if var.index() >= self.0.len() {
            self.0.resize_with(var.index() + 1, || None);
        }
        self.0[var.index()] = Some(value);
    }
}
