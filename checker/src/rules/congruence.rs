//! Congruence: the hypotheses contradict each other by transitivity, and by congruence of the
//! listed pairs. Every operator is a function of its arguments, so each merge is true where the
//! hypotheses are.

use warrant_proof_format::{Operator, TermRef};

use super::Proof;
use crate::flaw::{Flaw, ensure};
use crate::sort::Sort;
use crate::tables::Scratch;
use crate::term::{Head, Term, Terms};

impl Proof {
    pub(super) fn congruence(&mut self, pairs: &[(TermRef, TermRef)]) -> Result<(), Flaw> {
        let Self { terms, definitions, hypotheses, classes, .. } = self;
        classes.parents.clear();
        for &hypothesis in &hypotheses.list {
            classes.merge(terms, hypothesis, Term::TRUE);
            if let Some((Operator::Equal, &[a, b])) = terms.application(hypothesis) {
                classes.merge(terms, a, b);
            }
        }
        for &(s, t) in pairs {
            let (s, t) = (definitions.term(s)?, definitions.term(t)?);
            classes.ensure_congruent(terms, s, t)?;
            classes.merge(terms, s, t);
        }
        let is_refuted = classes.same(Term::TRUE, Term::FALSE)
            || hypotheses.list.iter().any(|&hypothesis| match terms.application(!hypothesis) {
                Some((Operator::Equal, &[a, b])) => classes.same(a, b),
                _ => false,
            });
        ensure(is_refuted, "the classes contradict no hypothesis")
    }
}

/// Union-find over terms with their signs.
#[derive(Default)]
pub(super) struct Classes {
    parents: Scratch<Option<Term>>,
}

impl Classes {
    fn ensure_congruent(&mut self, terms: &Terms, s: Term, t: Term) -> Result<(), Flaw> {
        ensure(!s.is_negated() && !t.is_negated(), "a term of a pair has a sign")?;
        let outline = |term| (terms.head(term), terms.sort(term), terms.arguments(term).len());
        ensure(outline(s) == outline(t), "a pair differs in operator, sort or arity")?;
        let (left, right) = (terms.arguments(s).iter(), terms.arguments(t).iter());
        let mut same = |(&a, &b)| self.same(a, b);
        let is_symmetric = terms.head(s) == Head::Apply(Operator::Equal);
        let agree = left.clone().zip(right.clone()).all(&mut same)
            || (is_symmetric && left.zip(right.rev()).all(same));
        ensure(agree, "the arguments of a pair are not known to be equal")
    }

    fn same(&mut self, a: Term, b: Term) -> bool {
        self.root(a) == self.root(b)
    }

    fn merge(&mut self, terms: &Terms, a: Term, b: Term) {
        self.link(a, b);
        if terms.sort(a) == Sort::BOOL {
            self.link(!a, !b);
        }
    }

    fn link(&mut self, a: Term, b: Term) {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            *self.parents.cell(a.index()) = Some(b);
        }
    }

    /// Halves the path on the way, which keeps long chains from taking quadratic time.
    fn root(&mut self, mut term: Term) -> Term {
        while let Some(parent) = self.parents.get(term.index()) {
            let Some(grandparent) = self.parents.get(parent.index()) else { return parent };
            *self.parents.cell(term.index()) = Some(grandparent);
            term = grandparent;
        }
        term
    }
}
