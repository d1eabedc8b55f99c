//! Kernels on the same problem exchange their units and their best learned clauses (Hamadi, Jabbour
//! and Sais, "ManySAT: a Parallel SAT Solver", 2009). Any clause follows from the assertions, so any
//! would be sound. A kernel that decides values takes no part, since it must be able to evaluate
//! what it holds.

use std::collections::VecDeque;

use super::clauses::{Circulation, ClauseRef, Tenure};
use super::lemma::LitList;
use super::{Kernel, Level};
use crate::proof::Fact;
use crate::term::TermList;

/// What a clause may have to be worth sharing. The glue of a theory's lemma is its length.
const HIGHEST_GLUE: u32 = 10;
const LONGEST: usize = 60;

pub(crate) struct Learned {
    pub(crate) fact: Fact,
    pub(crate) glue: u32,
}

#[derive(Default)]
pub(super) struct Sharing {
    /// How much of the root level has been offered.
    units: usize,
    arrivals: VecDeque<Learned>,
}

impl Kernel {
    /// Until its first conflict a kernel may still be taking the problem in, and would not know the atoms.
    pub(crate) fn can_share(&self) -> bool {
        !self.search.has_values && self.conflicts() > 0
    }

    /// What is worth sharing of all that it has learned since the last call.
    pub(crate) fn offer(&mut self) -> Vec<Learned> {
        let (search, mut offered) = (&mut self.search, Vec::new());
        for &lit in &search.trail()[self.sharing.units..search.trail.end_of(Level::ROOT)] {
            let Some(receipt) = search.unit(lit) else { break };
            let fact = Fact::new(&[search.term(lit)], receipt.clone());
            offered.push(Learned { fact, glue: 1 });
            self.sharing.units += 1;
        }
        let clauses = &search.clauses;
        let first = clauses
            .details
            .iter()
            .rposition(|it| it.circulation == Circulation::Reviewed)
            .map_or(0, |it| it + 1);
        for details in &clauses.details[first..] {
            let lits = clauses.literals(details.clause);
            let is_good = details.glue <= HIGHEST_GLUE && lits.len() <= LONGEST;
            let is_learned =
                details.tenure == Tenure::Learned && details.circulation == Circulation::New;
            if is_learned && is_good && details.receipt.promise().is_none() {
                let literals: TermList = lits.iter().map(|&lit| search.term(lit)).collect();
                let fact = Fact { literals, receipt: details.receipt.clone() };
                offered.push(Learned { fact, glue: details.glue });
            }
        }
        search.clauses.details[first..]
            .iter_mut()
            .for_each(|it| it.circulation = Circulation::Reviewed);
        offered
    }

    /// They join the clauses when the search goes on.
    pub(crate) fn accept(&mut self, clauses: Vec<Learned>) {
        self.sharing.arrivals.extend(clauses);
    }

    /// Stops at a clause that is false. One with an atom that this kernel does not have is dropped.
    pub(super) fn absorb_arrivals(&mut self) -> Option<ClauseRef> {
        let search = &mut self.search;
        while let Some(Learned { fact, glue }) = self.sharing.arrivals.pop_front() {
            let known = |&term| search.find(term).filter(|lit| !search.is_eliminated(lit.var()));
            let Some(mut lits) = fact.literals.iter().map(known).collect::<Option<LitList>>()
            else {
                continue;
            };
            lits.sort_unstable();
            search.ticks += 2;
            let count = search.clauses.details.len();
            let conflict = search.add_clause(&mut lits, Tenure::Learned, fact.receipt);
            if let Some(details) = search.clauses.details.get_mut(count) {
                // It has yet to show its worth here, and its author may vivify it.
                (details.glue, details.is_vivified) = (glue + 1, true);
                details.circulation = Circulation::Foreign;
                search.counters.shared += 1;
            }
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }
}
