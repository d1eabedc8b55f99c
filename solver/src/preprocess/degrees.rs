//! Refuses a polynomial of absurd degree, which a few nested `let`s can write. No engine could use
//! it, and the checker could not replay a step that mentions it.

use crate::limits::Unknown;
use crate::term::{Op, Term, TermMap, Terms};

const HIGHEST_DEGREE: u64 = 1 << 24;

/// Upper bounds, for the terms whose degree may be above 1.
#[derive(Default)]
pub(super) struct Degrees(TermMap<u64>);

impl Degrees {
    /// The term's arguments have been noted.
    pub(super) fn note(&mut self, terms: &Terms, term: Term) -> Result<(), Unknown> {
        let degrees = terms.arguments(term).iter().map(|&argument| self.of(terms, argument));
        let degree = match terms.op(term) {
            Op::Multiply => degrees.sum(),
            Op::Add | Op::Subtract | Op::ToReal | Op::Divide => degrees.max().unwrap_or(0),
            _ => 1,
        };
        if degree > HIGHEST_DEGREE {
            return Err(Unknown::Incomplete("a polynomial's degree is too high"));
        } else if degree > 1 {
            self.0.insert(term, degree);
        }
        Ok(())
    }

    pub(super) fn copy(&mut self, from: Term, to: Term) {
        if let Some(&degree) = self.0.get(from) {
            self.0.insert(to, degree);
        }
    }

    fn of(&self, terms: &Terms, term: Term) -> u64 {
        self.0.get(term).copied().unwrap_or(terms.constant(term).is_none().into())
    }
}
