//! Turns leaves, sums and atoms into the variables and bounds of the simplex.

use super::delta::Delta;
use super::equalities::Propagator;
use super::program::Bound;
use super::tableau::Column;
use super::{Simplex, Variable};
use crate::kernel::{Lit, Search};
use crate::linear_form::LinearForm;
use crate::number::Rational;
use crate::proof::Context;
use crate::term::{Sort, Term};
use crate::theory::arithmetic::intake::{Side, bounds_of, take_in};

/// An atom cuts the values of one variable in two.
pub(super) struct Atom {
    pub(super) column: Column,
    /// The lower bound that one of its literals asserts, and the upper bound that the other does.
    pub(super) bounds: [Bound; 2],
    /// Whether clauses tie it to its neighbours.
    is_linked: bool,
}

#[derive(Clone, Copy)]
pub(super) struct AtomId(u32);

impl AtomId {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Atom {
    #[inline]
    pub(super) fn bound(&self, side: Side) -> &Bound {
        &self.bounds[side as usize]
    }

    #[inline]
    pub(super) fn side_of(&self, lit: Lit) -> Side {
        Side::Upper.flipped_if(self.bound(Side::Upper).reason != lit)
    }
}

impl Simplex {
    #[inline]
    pub(super) fn atom(&self, id: AtomId) -> &Atom {
        &self.atoms[id.index()]
    }

    pub(super) fn add_leaf(&mut self, leaf: Term, cx: &Context) -> Column {
        if let Some(&known) = self.columns.get(leaf) {
            return known;
        }
        let column = self.lp.add_variable();
        self.name_column(column, leaf, cx)
    }

    fn name_column(&mut self, column: Column, term: Term, cx: &Context) -> Column {
        let is_integer = cx.terms.sort(term) == Sort::INT;
        self.variables.push(Variable {
            term,
            is_integer,
            is_original: self.integers.round == 0,
            last_branch: 0,
            atoms: Vec::new(),
        });
        self.propagation.open_atoms.push(0);
        self.equalities.iter_mut().for_each(Propagator::add_column);
        self.columns.insert(term, column);
        column
    }

    pub(super) fn add_inequality(&mut self, atom: Term, search: &mut Search, cx: &mut Context) {
        if take_in(atom, search, cx).is_none() {
            return;
        }
        let lit = search.claim(atom).with(true);
        let (sum, [lower, upper]) = bounds_of(atom, lit, &cx.terms);
        let column = self.column_of_sum(sum, cx);
        let bounds = [(lower, Side::Lower), (upper, Side::Upper)]
            .map(|(it, side)| Bound { limit: Delta::weakening(it.limit, side), reason: it.reason });
        let id = AtomId(self.atoms.len() as u32);
        self.atoms.push(Atom { column, bounds, is_linked: false });
        self.atom_of.insert(lit.var(), id);
        self.variables[column.index()].atoms.push(id);
        self.propagation.open_atoms[column.index()] += 1;
        self.unlinked.push(column);
    }

    fn column_of_sum(&mut self, sum: Term, cx: &Context) -> Column {
        if let Some(&known) = self.columns.get(sum) {
            return known;
        }
        let summands = LinearForm::of(&cx.terms, sum).summands.into_iter();
        let definition: Vec<_> =
            summands.map(|(leaf, factor)| (self.add_leaf(leaf, cx), factor.numerator())).collect();
        let column = self.lp.add_sum(definition);
        self.name_column(column, sum, cx)
    }

    /// Sorts new atoms in among those of their variable. Each implies the next by a clause, so the
    /// kernel does this propagation by itself.
    pub(super) fn link_atoms(&mut self, search: &mut Search, cx: &mut Context) {
        self.unlinked.sort_unstable();
        self.unlinked.dedup();
        for column in std::mem::take(&mut self.unlinked) {
            let mut ids = std::mem::take(&mut self.variables[column.index()].atoms);
            ids.sort_by(|&a, &b| {
                self.atom(a).bound(Side::Upper).limit.cmp(&self.atom(b).bound(Side::Upper).limit)
            });
            for pair in ids.windows(2) {
                let (tighter, looser) = (self.atom(pair[0]), self.atom(pair[1]));
                if !tighter.is_linked || !looser.is_linked {
                    let clause =
                        [!tighter.bound(Side::Upper).reason, looser.bound(Side::Upper).reason];
                    let sum = self.variables[column.index()].term;
                    let prover = |cx: &mut Context, _, clause: &[Term]| {
                        cx.farkas(clause, [Rational::ONE; 2])
                    };
                    search.require(cx.promise(&clause.map(|lit| search.term(lit)), sum, prover));
                }
            }
            ids.iter().for_each(|id| self.atoms[id.index()].is_linked = true);
            self.variables[column.index()].atoms = ids;
        }
    }
}
