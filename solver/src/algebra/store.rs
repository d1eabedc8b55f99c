//! One id for each polynomial, and a memory of the costly results.
//!
//! Conflict analysis meets the same polynomials again and again. Results are keyed by their main
//! variable, so they stay valid when the variable order changes.

use std::hash::BuildHasher;
use std::ops::Index;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Algebraic, Factors, Point, Polynomial, Roots, Variable};
use crate::limits::{Interrupt, Limits};
use crate::number::Integer;

/// Ids are dense, and equal exactly when their polynomials are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PolynomialId(u32);

impl PolynomialId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// `store[id]` is the polynomial. Lists come back shared, so they do not borrow the store.
#[derive(Default)]
pub(crate) struct PolynomialStore {
    entries: Vec<Entry>,
    ids: HashTable<PolynomialId>,
    coefficients: FxHashMap<(PolynomialId, Variable), Arc<[PolynomialId]>>,
    contents: FxHashMap<(PolynomialId, Variable), (PolynomialId, PolynomialId)>,
    subresultants: FxHashMap<(PolynomialId, PolynomialId, Variable), Arc<[PolynomialId]>>,
    /// The latest roots, with the values that the other variables had.
    roots: FxHashMap<(PolynomialId, Variable), (Vec<Algebraic>, Arc<Roots>)>,
}

struct Entry {
    polynomial: Polynomial,
    hash: u64,
    variables: Box<[Variable]>,
    factors: Option<Arc<Factors<PolynomialId>>>,
}

impl PolynomialStore {
    /// The id of this very polynomial; its multiples have others.
    pub(crate) fn intern(&mut self, polynomial: Polynomial) -> PolynomialId {
        let hash = FxBuildHasher.hash_one(&polynomial);
        if let Some(&id) = self.ids.find(hash, |&id| self[id] == polynomial) {
            return id;
        }
        let id = PolynomialId(self.entries.len() as u32);
        let variables = polynomial.variables().collect();
        self.entries.push(Entry { polynomial, hash, variables, factors: None });
        self.ids.insert_unique(hash, id, |id| self.entries[id.index()].hash);
        id
    }

    /// The variables that occur, the greatest first.
    pub(crate) fn variables(&self, id: PolynomialId) -> &[Variable] {
        &self.entries[id.index()].variables
    }

    /// See [`Polynomial::coefficients`].
    pub(crate) fn coefficients(
        &mut self,
        id: PolynomialId,
        variable: Variable,
    ) -> Arc<[PolynomialId]> {
        if let Some(known) = self.coefficients.get(&(id, variable)) {
            return known.clone();
        }
        let coefficients = self.intern_all(self[id].coefficients(variable));
        self.coefficients.insert((id, variable), coefficients.clone());
        coefficients
    }

    /// See [`Polynomial::truncated`].
    pub(crate) fn truncated(
        &mut self,
        id: PolynomialId,
        variable: Variable,
        degree: u32,
    ) -> PolynomialId {
        if self[id].degree(variable) <= degree {
            id
        } else {
            self.intern(self[id].truncated(variable, degree))
        }
    }

    pub(crate) fn derivative(&mut self, id: PolynomialId, variable: Variable) -> PolynomialId {
        self.intern(self[id].derivative(variable))
    }

    /// The content in `variable` and the primitive part. Both are normalized, as is their product.
    pub(crate) fn split_content(
        &mut self,
        id: PolynomialId,
        variable: Variable,
        limits: &Limits,
    ) -> Result<(PolynomialId, PolynomialId), Interrupt> {
        if let Some(&known) = self.contents.get(&(id, variable)) {
            return Ok(known);
        }
        let content = self[id].content(variable, limits)?;
        let primitive = self[id].clone().div_exact(&content, limits)?.normalize().1;
        let parts = (self.intern(content), self.intern(primitive));
        self.contents.insert((id, variable), parts);
        Ok(parts)
    }

    /// See [`Factors`].
    pub(crate) fn factors(
        &mut self,
        id: PolynomialId,
        limits: &Limits,
    ) -> Result<Arc<Factors<PolynomialId>>, Interrupt> {
        if let Some(known) = &self.entries[id.index()].factors {
            return Ok(known.clone());
        }
        let Factors { constant, powers } = self[id].factor(limits)?;
        let powers: Vec<_> =
            powers.into_iter().map(|(factor, count)| (self.intern(factor), count)).collect();
        for &(factor, _) in &powers {
            let itself = || Arc::new(Factors { constant: Integer::ONE, powers: vec![(factor, 1)] });
            self.entries[factor.index()].factors.get_or_insert_with(itself);
        }
        Ok(self.entries[id.index()].factors.insert(Arc::new(Factors { constant, powers })).clone())
    }

    /// See [`Polynomial::principal_subresultants`]. Both orders of a pair share one result, so each
    /// coefficient is right only up to its sign.
    pub(crate) fn subresultants(
        &mut self,
        a: PolynomialId,
        b: PolynomialId,
        variable: Variable,
        limits: &Limits,
    ) -> Result<Arc<[PolynomialId]>, Interrupt> {
        let (a, b) = (a.min(b), a.max(b));
        if let Some(known) = self.subresultants.get(&(a, b, variable)) {
            return Ok(known.clone());
        }
        let principal =
            self.intern_all(self[a].principal_subresultants(&self[b], variable, limits)?);
        self.subresultants.insert((a, b, variable), principal.clone());
        Ok(principal)
    }

    /// See [`Polynomial::roots_at`]. Asking again costs nothing until a value that matters changes.
    pub(crate) fn roots_at(
        &mut self,
        id: PolynomialId,
        variable: Variable,
        point: &dyn Point,
        limits: &Limits,
    ) -> Result<Arc<Roots>, Interrupt> {
        let others = self.variables(id).iter().filter(|&&other| other != variable);
        let values = others.map(|&other| point.value(other));
        if let Some((sample, roots)) = self.roots.get(&(id, variable))
            && values.clone().eq(sample)
        {
            return Ok(roots.clone());
        }
        let sample = values.cloned().collect();
        let roots = Arc::new(self[id].roots_at(variable, point, limits)?);
        self.roots.insert((id, variable), (sample, roots.clone()));
        Ok(roots)
    }

    fn intern_all(&mut self, polynomials: Vec<Polynomial>) -> Arc<[PolynomialId]> {
        polynomials.into_iter().map(|polynomial| self.intern(polynomial)).collect()
    }
}

impl Index<PolynomialId> for PolynomialStore {
    type Output = Polynomial;
    fn index(&self, id: PolynomialId) -> &Polynomial {
        &self.entries[id.index()].polynomial
    }
}
