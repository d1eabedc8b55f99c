//! The module of the core theory. It gives the kernel the defining clauses of each connective and
//! `ite` that it meets, which is all that clausification is.

use crate::context::Context;
use crate::kernel::{Module, Search, Valuation};
use crate::limits::Unknown;
use crate::model::Value;
use crate::term::{Op, Sort, Term};

pub(crate) struct Boolean {
    /// Whether another module gives `distinct` its meaning where it is true.
    leaves_distinct: bool,
    /// The Boolean terms whose values a model needs.
    atoms: Vec<Term>,
}

impl Boolean {
    pub(crate) fn new(leaves_distinct: bool) -> Self {
        Self { leaves_distinct, atoms: Vec::new() }
    }
}

impl Module for Boolean {
    fn notice(&mut self, term: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
        match cx.terms.op(term) {
            Op::True => search.require(cx.truth()),
            Op::Distinct if !self.leaves_distinct => define_distinct(term, search, cx)?,
            Op::Symbol(_) | Op::Select if cx.terms.sort(term) == Sort::BOOL => {
                self.atoms.push(term)
            }
            // Other modules define these: as multiplexers, or bit by bit.
            Op::Ite if cx.terms.sort(term).is_numeric() || cx.terms.width(term) > 0 => {}
            Op::And | Op::Equal | Op::Ite => {
                cx.promise_definition(term, |fact| search.require(fact))
            }
            _ => {}
        }
        Ok(())
    }

    fn conclude(
        &mut self,
        search: &mut Search,
        _: &mut Context,
        valuation: &mut Valuation,
    ) -> Result<(), Unknown> {
        for &atom in &self.atoms {
            let is_true = search.find(atom).and_then(|lit| search.value(lit)) == Some(true);
            valuation.assign(atom, Value::Bool(is_true));
        }
        Ok(())
    }
}

fn define_distinct(distinct: Term, search: &mut Search, cx: &mut Context) -> Result<(), Unknown> {
    for literal in [distinct, !distinct] {
        cx.meaning_of_distinct(literal)?.into_iter().for_each(|fact| search.require(fact));
    }
    Ok(())
}
