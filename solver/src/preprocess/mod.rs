//! Simplifies the assertions before the search, with every step proved.
//!
//! [`Rewriter`] walks terms bottom-up and applies the local rules of one file for each theory. The
//! passes around it split conjunctions and substitute the equalities that can be solved.

mod arithmetic;
mod array;
mod bit_vector;
mod boolean;
mod conjuncts;
mod conversion;
mod datatype;
mod degrees;
mod diamonds;
mod division;
mod factors;
mod float;
mod ite;
mod ite_offset;
mod pinch;
mod rewriter;
mod substitute;
mod symmetry;
mod twins;

pub(crate) use conjuncts::Conjunct;

pub(crate) use rewriter::Rewriter;
pub(crate) use symmetry::Symmetry;

use substitute::Solving;

use crate::limits::Unknown;
use crate::model::{Function, Model};
use crate::proof::Context;
use crate::proof::Fact;
use crate::proof::Receipt;
use crate::term::{Op, Term, TermMap, Terms, Walk};
use crate::theory::{Prover, Simplifier};

/// Each round rewrites everything, and later ones seldom find much.
const MOST_ROUNDS: usize = 6;

/// Lives as long as the engines that it feeds, since they never see a substituted variable.
#[derive(Default)]
pub(crate) struct Preprocessor {
    rewriter: Rewriter,
    /// Substituted variables with their definitions. A definition mentions only later ones.
    eliminated: Vec<(Term, Term)>,
    /// The quantifiers that are asserted to be false, and have been replaced by their counterexamples.
    skolemized: Vec<Term>,
    mentions: Mentions,
}

/// The terms of the assertions and assumptions so far. They are walked only once more facts come.
#[derive(Default)]
struct Mentions {
    waiting: Walk,
    seen: TermMap<()>,
}

impl Mentions {
    fn catch_up(&mut self, terms: &Terms) {
        while let Some(term) =
            self.waiting.next(|it| terms.arguments(it), |it| self.seen.contains(it))
        {
            self.seen.insert(term, ());
        }
    }
}

impl Preprocessor {
    /// Leaves the reads of arrays as they are, since a pattern may be meant to match them.
    pub(crate) fn keep_triggers(&mut self) {
        self.rewriter.keep_reads();
    }

    /// Simplifies the first assertions, which may lose variables. An arithmetic variable is
    /// replaced only by a sum of at most `longest_definition` others.
    pub(crate) fn begin(
        &mut self,
        cx: &mut Context,
        assertions: &[Term],
        longest_definition: usize,
        prover: Prover,
    ) -> Result<Vec<Conjunct>, Unknown> {
        self.rewriter.merge_arrays(prover);
        let mut conjuncts = self.assume(cx, assertions)?;
        // A script that names each subterm would otherwise be rewritten once with its names, in vain.
        self.eliminate(cx, &mut conjuncts, Solving::Definitions)?;
        conjuncts = self.simplify_all(cx, conjuncts)?;
        diamonds::add_common_equalities(cx, &mut conjuncts)?;
        for _ in 0..MOST_ROUNDS {
            // To the simplex two bounds are as good as an equality, and a round is not worth its cost.
            if longest_definition > 1 {
                pinch::pinch(cx, &mut conjuncts);
            }
            if !self.eliminate(cx, &mut conjuncts, Solving::Equations { longest_definition })? {
                break;
            }
            conjuncts = self.simplify_all(cx, conjuncts)?;
        }
        if self.rewriter.split_reads() { self.simplify_all(cx, conjuncts) } else { Ok(conjuncts) }
    }

    /// Simplifies further assertions.
    pub(crate) fn extend(
        &mut self,
        cx: &mut Context,
        assertions: &[Term],
    ) -> Result<Vec<Conjunct>, Unknown> {
        let conjuncts = self.assume(cx, assertions)?;
        self.simplify_all(cx, conjuncts)
    }

    /// The same, and they may lose the variables that they are the first to mention. So each step of
    /// an unrolled machine is put in terms of the step before. Not for problems with binders.
    pub(crate) fn extend_substituting(
        &mut self,
        cx: &mut Context,
        assertions: &[Term],
    ) -> Result<Vec<Conjunct>, Unknown> {
        self.mentions.catch_up(&cx.terms);
        let mut conjuncts = self.assume(cx, assertions)?;
        let solutions =
            substitute::solve(cx, &mut conjuncts, Solving::Definitions, &self.mentions.seen)?;
        cx.statistics.add("substitutions", solutions.len() as u64);
        self.eliminated.splice(..0, solutions.iter().map(|(variable, it)| (*variable, it.term)));
        self.rewriter.count_uses(&cx.terms, solutions.iter().map(|(_, it)| it.term));
        self.rewriter.substitute_unseen(solutions);
        self.simplify_all(cx, conjuncts)
    }

    fn assume(&mut self, cx: &mut Context, assertions: &[Term]) -> Result<Vec<Conjunct>, Unknown> {
        assertions.iter().for_each(|&term| self.mentions.waiting.push(term));
        let assumed = assertions
            .iter()
            .map(|&term| Conjunct { term, receipt: cx.assume(term).receipt })
            .collect();
        conjuncts::split(cx, assumed, &mut self.skolemized)
    }

    /// Hands the rewriter the equalities that can be solved, and says whether there are any.
    fn eliminate(
        &mut self,
        cx: &mut Context,
        conjuncts: &mut Vec<Conjunct>,
        solving: Solving,
    ) -> Result<bool, Unknown> {
        let solutions = substitute::solve(cx, conjuncts, solving, &self.mentions.seen)?;
        if solutions.is_empty() {
            return Ok(false);
        }
        cx.statistics.add("substitutions", solutions.len() as u64);
        let first = self.eliminated.len();
        self.eliminated
            .extend(solutions.iter().map(|(variable, solution)| (*variable, solution.term)));
        self.rewriter.substitute(solutions);
        if solving == Solving::Definitions {
            self.rewriter.count_uses(&cx.terms, self.eliminated[first..].iter().map(|it| it.1));
        }
        Ok(true)
    }

    /// A simpler literal to assume in place of `assumption`, and the clause by which it follows.
    pub(crate) fn assumption(
        &mut self,
        cx: &mut Context,
        assumption: Term,
    ) -> Result<(Term, Option<Fact>), Unknown> {
        self.mentions.waiting.push(assumption);
        let (simpler, equality) = self.simplify(cx, assumption)?;
        Ok((
            simpler,
            (simpler != assumption).then(|| cx.implication(assumption, simpler, &equality)),
        ))
    }

    /// A counterexample that splitting brings out is simplified in its turn.
    fn simplify_all(
        &mut self,
        cx: &mut Context,
        mut conjuncts: Vec<Conjunct>,
    ) -> Result<Vec<Conjunct>, Unknown> {
        loop {
            let before = self.skolemized.len();
            self.rewrite_all(cx, &mut conjuncts)?;
            conjuncts = conjuncts::split(cx, conjuncts, &mut self.skolemized)?;
            if self.skolemized.len() == before {
                return Ok(conjuncts);
            }
        }
    }

    fn rewrite_all(&mut self, cx: &mut Context, conjuncts: &mut [Conjunct]) -> Result<(), Unknown> {
        self.rewriter.count_uses(&cx.terms, conjuncts.iter().map(|conjunct| conjunct.term));
        for conjunct in conjuncts {
            let simpler = self.rewriter.rewrite(cx, conjunct.term)?;
            if simpler.term != conjunct.term && simpler.term != Term::TRUE {
                let given = [&conjunct.receipt, &simpler.equality];
                conjunct.receipt = cx.congruence(&[simpler.term], &[], &given).receipt;
            }
            conjunct.term = simpler.term;
        }
        Ok(())
    }
}

impl Simplifier for Preprocessor {
    fn simplify(&mut self, cx: &mut Context, term: Term) -> Result<(Term, Receipt), Unknown> {
        self.rewriter.count_uses(&cx.terms, [term]);
        self.rewriter.rewrite_whole(cx, term).map(|simpler| (simpler.term, simpler.equality))
    }

    fn complete(&self, terms: &mut Terms, model: &mut Model) {
        for &quantifier in &self.skolemized {
            model.add_counterexample(terms, quantifier);
        }
        for &(variable, definition) in self.eliminated.iter().rev() {
            if let Op::Symbol(symbol) = terms.op(variable) {
                let value = model.evaluate(terms, definition);
                model.define(Function::Declared(symbol), Vec::new(), value);
            }
        }
    }
}
