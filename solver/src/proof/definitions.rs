//! The defining clauses of the connectives and of `ite`, all at once.

use smallvec::SmallVec;

use super::Fact;
use crate::context::Context;
use crate::term::{Op, Sort, Term, TermList};

impl Context {
    /// The clauses that tie an unsigned `and`, Boolean `=` or `ite` to its arguments. There are
    /// none for any other term.
    pub(crate) fn definition(&mut self, term: Term) -> SmallVec<[Fact; 4]> {
        let clauses = match (self.terms.op(term), self.terms.arguments(term)) {
            (Op::And, _) => return self.definition_of_and(term),
            (Op::Equal, &[a, b]) if self.terms.sort(a) == Sort::BOOL => {
                [[!term, !a, b], [!term, a, !b], [term, a, b], [term, !a, !b]]
            }
            (Op::Ite, &[c, a, b]) if self.terms.sort(a) == Sort::BOOL => {
                [[!term, !c, a], [!term, c, b], [term, !c, !a], [term, c, !b]]
            }
            (Op::Ite, _) => {
                return [true, false]
                    .map(|branch| self.ite_branch(term, branch))
                    .into_iter()
                    .collect();
            }
            _ => return SmallVec::new(),
        };
        clauses.iter().map(|clause| self.define(term, clause)).collect()
    }

    /// If the condition has this value, then the `ite` equals that branch: `[¬condition, equality]`.
    pub(crate) fn ite_branch(&mut self, ite: Term, branch: bool) -> Fact {
        let [condition, then, otherwise] = self.terms.operands(ite);
        let equality = self.terms.equal(ite, if branch { then } else { otherwise });
        self.define(ite, &[condition.negated_if(branch), equality])
    }

    fn definition_of_and(&mut self, and: Term) -> SmallVec<[Fact; 4]> {
        let mut clause: TermList = self.terms.arguments(and).iter().map(|&part| !part).collect();
        let implied = clause.iter().enumerate();
        let mut facts: SmallVec<_> =
            implied.map(|(at, &part)| self.define_at(and, &[at], &[!and, !part], &[])).collect();
        clause.push(and);
        facts.push(self.define(and, &clause));
        facts
    }
}
