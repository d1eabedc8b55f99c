//! The Cell rule, which `docs/cell.md` states.

use warrant_proof_format::{self as format, Rule};

use super::spelling::spell_algebraic;
use super::{Fact, Log};
use crate::algebra::Algebraic;
use crate::context::Context;
use crate::term::{Term, Terms};

pub(crate) struct CellStep {
    /// The lowest first.
    pub(crate) levels: Vec<CellLevel>,
    pub(crate) variable: Term,
    pub(crate) cover: Vec<Term>,
    /// Each is a list of bases with their exponents.
    pub(crate) factorizations: Vec<Vec<(Term, u32)>>,
}

pub(crate) struct CellLevel {
    pub(crate) variable: Term,
    pub(crate) value: Algebraic,
    pub(crate) bounds: Vec<Term>,
}

impl Context {
    /// A clause that denies the bounds and the cover of `step`.
    pub(crate) fn cell(&mut self, clause: &[Term], step: &CellStep) -> Fact {
        let terms = &self.terms;
        let rule = |log: &mut Log| Rule::Cell(Box::new(step.spell(terms, log)));
        Fact::new(clause, self.log.step(terms, clause.iter().copied(), [], rule))
    }
}

impl CellStep {
    fn spell(&self, terms: &Terms, log: &mut Log) -> format::Cell {
        let mut refer = |term: &Term| log.refer(terms, *term);
        let level = |level: &CellLevel| format::Level {
            variable: refer(&level.variable),
            value: spell_algebraic(&level.value),
            bounds: level.bounds.iter().map(&mut refer).collect(),
        };
        let levels = self.levels.iter().map(level).collect();
        let (variable, cover) =
            (refer(&self.variable), self.cover.iter().map(&mut refer).collect());
        let mut power =
            |&(base, exponent): &(Term, u32)| format::Power { base: refer(&base), exponent };
        let factorizations =
            self.factorizations.iter().map(|it| it.iter().map(&mut power).collect()).collect();
        format::Cell { levels, variable, cover, factorizations }
    }
}
