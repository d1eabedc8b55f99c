//! Linear arithmetic by the simplex, as a black-box module: it puts no values on the trail.
//!
//! Every atom is a bound on one variable, which stands for a leaf or a canonical sum. An equality is
//! two such bounds. A conflict is a row whose variables are all stuck, and its coefficients are the
//! Cut step.

mod atoms;
mod classes;
mod delta;
mod elimination;
mod equalities;
mod implied;
mod integer;
mod mutation;
mod program;
mod residue;
mod shared;
mod sum;
mod tableau;

use atoms::{Atom, AtomId};
use equalities::Propagator;
use implied::BoundPropagation;
use integer::Integers;
use mutation::Mutation;
use program::{Farkas, LinearProgram};
use tableau::Column;

use crate::kernel::{Level, Lit, Module, Retreat, Search, Valuation, Var};
use crate::limits::Unknown;
use crate::linear_form::is_leaf;
use crate::model::Value;
use crate::number::Integer;
use crate::proof::Context;
use crate::proof::Fact;
use crate::statistics::Statistics;
use crate::term::{Op, Term, TermList, TermMap};
use crate::theory::arithmetic::intake::Intake;
use crate::theory::arithmetic::intake::Side;

/// At the root a check breaks off after so many, since another engine may be waiting for its turn.
const PIVOTS_AT_A_TIME: u64 = 256;
/// Most queries need fewer candidates than this, and then propagating equalities only adds atoms
/// and pivots. `docs/linear.md` has the figures.
const PATIENCE_WITH_CANDIDATES: u64 = 8;

struct Variable {
    term: Term,
    is_integer: bool,
    /// Whether it comes from the problem, rather than from a cut or a branch.
    is_original: bool,
    /// The round in which it was last branched on.
    last_branch: u64,
    /// From the lowest up.
    atoms: Vec<AtomId>,
}

/// Whether the values of shared terms are moved apart before another theory sees them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Models {
    AsFound,
    Mutated,
}

/// What becomes of the equalities between shared terms that the equations imply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Equalities {
    /// They show only in the values of a candidate model.
    Implicit,
    /// Like `Propagated`, once the other theories have turned down several candidates of a query.
    OnDemand,
    /// Their atoms are made and deduced at once, which E-matching needs.
    Propagated,
}

#[derive(Default)]
pub(crate) struct Simplex {
    lp: LinearProgram,
    /// By column.
    variables: Vec<Variable>,
    columns: TermMap<Column>,
    atoms: Vec<Atom>,
    atom_of: Intake<AtomId>,
    /// The variables with new atoms.
    unlinked: Vec<Column>,
    /// The atoms that have been read: their places on the trail and their variables.
    read: Vec<(usize, Column)>,
    propagation: BoundPropagation,
    /// In ticks, since the last report.
    pivot_work: u64,
    integers: Integers,
    mutation: Option<Mutation>,
    equalities: Option<Propagator>,
}

impl Simplex {
    pub(crate) fn new(models: Models, equalities: Equalities) -> Self {
        Self {
            mutation: (models == Models::Mutated).then(Mutation::new),
            equalities: match equalities {
                Equalities::Implicit => None,
                Equalities::OnDemand => Some(Propagator::new(PATIENCE_WITH_CANDIDATES)),
                Equalities::Propagated => Some(Propagator::new(0)),
            },
            ..Self::default()
        }
    }

    fn read_trail(&mut self, search: &Search) -> Result<(), Farkas> {
        while let Some((lit, &id)) = self.atom_of.peek(search) {
            let atom = &self.atoms[id.index()];
            let (column, side) = (atom.column, atom.side_of(lit));
            if self.lp.tighten(column, side, atom.bound(side), search.level())? {
                self.propagation.tightened.push((column, side));
                if let Some(propagator) = &mut self.equalities
                    && self.lp.is_fixed(column)
                {
                    propagator.note_fixed(column, search.level());
                }
            }
            self.propagation.open_atoms[column.index()] -= 1;
            self.read.push((self.atom_of.advance(), column));
        }
        Ok(())
    }
}

fn lemma(reasons: &[(Lit, Integer)], search: &Search, cx: &mut Context) -> Fact {
    let clause: TermList = reasons.iter().map(|&(reason, _)| search.term(!reason)).collect();
    cx.farkas(&clause, reasons.iter().map(|(_, factor)| factor.into()))
}

impl Module for Simplex {
    fn assume(&mut self, _: &[Term]) {
        self.equalities.iter_mut().for_each(Propagator::start_query);
    }

    fn notice(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        self.note_shared_terms(term, cx);
        match cx.terms.op(term) {
            Op::LessEqual => self.add_inequality(term, search, cx),
            Op::Equal if cx.terms.sort(cx.terms.arguments(term)[0]).is_numeric() => {
                if let Some(propagator) = &mut self.equalities {
                    propagator.add_atom(search.literal(term).var(), cx.terms.operands(term));
                }
            }
            _ if is_leaf(&cx.terms, term) => drop(self.add_leaf(term, cx)),
            _ => {}
        }
        Ok(())
    }

    fn propagate(&mut self, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        if !self.unlinked.is_empty() {
            self.link_atoms(search, cx);
        }
        let pivots = if search.level() == Level::ROOT { PIVOTS_AT_A_TIME } else { u64::MAX };
        let conflict = match self.read_trail(search) {
            Ok(()) => search.charging_spills(|_| self.lp.check_for(pivots, &cx.limits))?,
            Err(conflict) => Some(conflict),
        };

        let work = std::mem::take(&mut self.lp.tableau.work) / 4;
        search.charge(work);
        self.pivot_work += work;
        match conflict {
            Some(reasons) => search.conflict(lemma(&reasons, search, cx)),
            None if self.lp.is_busy() => search.come_back(),
            None => search.charging_spills(|search| {
                self.deduce_bounds(search);
                if !search.has_changed() {
                    self.propagate_equalities(search, cx);
                }
            }),
        }
        Ok(())
    }

    fn explain(
        &mut self,
        lit: Lit,
        search: &mut Search,
        cx: &mut Context,
    ) -> Result<Fact, Unknown> {
        let equality = self.equalities.as_ref().and_then(|it| it.explain(lit, search, cx));
        Ok(equality.unwrap_or_else(|| lemma(self.propagation.reasons_for(lit), search, cx)))
    }

    fn backtrack(&mut self, retreat: Retreat) {
        self.atom_of.backtrack(retreat);
        while let Some((_, column)) = self.read.pop_if(|&mut (place, _)| place >= retreat.intact) {
            self.propagation.open_atoms[column.index()] += 1;
        }
        self.lp.backtrack(retreat.level);
        self.propagation.backtrack(retreat.level);
        self.equalities.iter_mut().for_each(|it| it.backtrack(retreat));
    }

    /// The side that the current value is on costs no pivot.
    fn suggest(&mut self, var: Var) -> Option<bool> {
        let atom = self.atom(*self.atom_of.get(var)?);

        let value = self.lp.value(atom.column);
        let side =
            Side::BOTH.into_iter().find(|&side| !side.is_beyond(value, &atom.bound(side).limit))?;
        Some(atom.bound(side).reason.is_positive())
    }

    fn final_check(
        &mut self,
        search: &mut Search,
        cx: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        if !self.make_integral(search, cx)? {
            return Ok(());
        }
        if self.equalities.as_mut().is_some_and(Propagator::is_woken_by_candidate) {
            // What holds at a low level is to be deduced there.
            search.backtrack(Level::ROOT);
            search.come_back();
            return Ok(());
        }
        self.mutate_model();
        let delta = self.lp.small_delta();
        for (column, variable) in self.lp.columns().zip(&self.variables) {
            if self.lp.definition(column).is_empty() {
                valuation.assign(variable.term, Value::Number(self.lp.value(column).at(&delta)));
            }
        }
        search.charge(self.variables.len() as u64);

        Ok(())
    }

    fn report(&mut self, statistics: &mut Statistics) {
        statistics.add("pivots", std::mem::take(&mut self.lp.pivots));
        statistics.add("pivot-work", std::mem::take(&mut self.pivot_work));
        statistics.add("sparse-eliminations", std::mem::take(&mut self.lp.eliminations));
        self.integers.report(statistics);
        self.equalities.iter_mut().for_each(|it| it.report(statistics));
    }
}
