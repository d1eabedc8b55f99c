//! The sorts and terms that the certificate has defined, by their numbers. They are made in the
//! same tables as the script's, so equal terms are one term.

use warrant_proof_format::{SortDefinition, SortRef, TermDefinition, TermRef};

use crate::flaw::{Flaw, Result, ensure};
use crate::sort::{Shape, Sort};
use crate::tables::widen;
use crate::term::{Term, Terms};

#[derive(Default)]
pub(crate) struct Definitions {
    sorts: Vec<Sort>,
    /// Each term, and whether it is Boolean.
    terms: Vec<(Term, bool)>,
    /// Those of the last term, kept for their memory.
    arguments: Vec<Term>,
}

impl Definitions {
    pub(crate) fn add_sort(&mut self, sort: &SortDefinition, terms: &mut Terms) -> Result {
        let shape = match *sort {
            SortDefinition::Bool => Shape::Bool,
            SortDefinition::Int => Shape::Int,
            SortDefinition::Real => Shape::Real,
            SortDefinition::BitVector(width) => Shape::BitVector(width),
            SortDefinition::Array { index, element } => {
                Shape::Array(self.sort(index)?, self.sort(element)?)
            }
            SortDefinition::Declared(symbol, ref parts) => {
                let parts = parts.iter().map(|&part| self.sort(part));
                Shape::Declared(symbol, parts.collect::<Result<_>>()?)
            }
            _ => return Err(Flaw::unsupported()),
        };
        self.sorts.push(terms.sorts.make(shape)?);
        Ok(())
    }

    pub(crate) fn add_term(&mut self, term: &TermDefinition, terms: &mut Terms) -> Result {
        let term = match term {
            TermDefinition::Apply(operator, arguments) => {
                self.arguments.clear();
                for &argument in arguments.iter() {
                    self.arguments.push(self.term(argument)?);
                }
                terms.apply(*operator, &self.arguments)
            }
            TermDefinition::Int(value) => terms.constant(Sort::INT, &value.try_into()?),
            TermDefinition::Real(value) => terms.constant(Sort::REAL, &value.try_into()?),
            TermDefinition::BitVector { width, value } => {
                terms.bit_vector(*width, &value.try_into()?)
            }
            TermDefinition::ConstantArray { sort, element } => {
                terms.constant_array(self.sort(*sort)?, self.term(*element)?)
            }
            _ => Err(Flaw::unsupported()),
        }?;
        self.terms.push((term, terms.sort(term) == Sort::BOOL));
        Ok(())
    }

    fn sort(&self, sort: SortRef) -> Result<Sort> {
        Ok(*self.sorts.get(widen(sort.0)).ok_or("a sort is not defined")?)
    }

    #[inline]
    pub(crate) fn term(&self, term: TermRef) -> Result<Term> {
        if term.0 % 2 == 1 { self.literal(term) } else { Ok(self.entry(term)?.0) }
    }

    #[inline]
    pub(crate) fn literal(&self, literal: TermRef) -> Result<Term> {
        let (term, is_boolean) = self.entry(literal)?;
        ensure(is_boolean, "ill-sorted: a literal or a negated term is not Boolean")?;
        Ok(term.negated_if(literal.0 % 2 == 1))
    }

    #[inline]
    fn entry(&self, term: TermRef) -> Result<(Term, bool)> {
        Ok(*self.terms.get(widen(term.0 / 2)).ok_or("a term is not defined")?)
    }
}
