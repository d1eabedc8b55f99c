//! Each lemma as a query of its own, which another solver should answer `unsat`.
//!
//! A subterm that the rule does not look into becomes a new constant. That keeps the query small,
//! and only makes it say more: if it is unsatisfiable, then so is every instance of it.

use std::collections::VecDeque;
use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};
use warrant_proof_format::Rule;

use super::proof::{Proof, Step};
use super::spell::{Dialect, Numbering, Speller, Text, sort_text};
use super::{joined, witness};
use crate::term::{Op, Sort, SortKind, SortSymbol, Term, Terms};

/// How many operators deep a defining clause goes, as in `(= a (+ (* b (div a b)) t))`.
const DEFINITION_DEPTH: usize = 4;

pub(super) fn write(proof: &Proof, out: &mut dyn Write) -> io::Result<()> {
    for id in proof.needed().into_iter().filter(|&id| proof.step(id).is_lemma()) {
        let step = proof.step(id);
        let clause = proof.lemma_clause(step);
        let mut speller = Speller::new(proof, Query::new(proof, opened(proof, step, &clause)));
        let hypotheses: Vec<_> = clause.iter().map(|&literal| speller.term(!literal)).collect();
        writeln!(out, "; {id} {}\n(set-logic ALL)", step.rule_name())?;
        speller.dialect.commands.iter().try_for_each(|command| writeln!(out, "{command}"))?;
        hypotheses.iter().try_for_each(|hypothesis| writeln!(out, "(assert {hypothesis})"))?;
        writeln!(out, "(check-sat)\n(reset)\n")?;
    }
    Ok(())
}

/// At least the terms whose operators the rule looks at.
fn opened(proof: &Proof, step: &Step, clause: &[Term]) -> FxHashSet<Term> {
    let terms = &proof.terms;
    let within = |depth, admits: &dyn Fn(Term) -> bool| reach(terms, clause, depth, admits);
    let through = |admits: fn(Op) -> bool| within(usize::MAX, &|term| admits(terms.op(term)));
    match &step.rule {
        Rule::Arrange { .. } => FxHashSet::default(),
        Rule::Congruence(pairs) => {
            let mut open = within(1, &|term| terms.op(term) == Op::Equal);
            open.extend(pairs.iter().flat_map(|&(a, b)| [proof.term(a), proof.term(b)]));
            open
        }
        Rule::Cut(_) | Rule::Cell(_) => through(is_arithmetic),
        Rule::Cooper(_) => through(|op| is_arithmetic(op) || op == Op::Mod),
        Rule::Normalize(left, _) => match terms.op(proof.term(*left)) {
            Op::And => through(|op| matches!(op, Op::And | Op::Equal)),
            head => within(usize::MAX, &|term| {
                let op = terms.op(term);
                op == head || is_arithmetic(op) || is_modular(op)
            }),
        },
        Rule::Define { term, .. } => match terms.op(proof.term(*term)) {
            Op::And | Op::Gate(_) => FxHashSet::from_iter([proof.term(*term)]),
            Op::BvMul | Op::BvUdiv | Op::BvUrem | Op::BvShl | Op::BvLshr | Op::BvAshr => {
                through(|_| true)
            }
            _ => within(DEFINITION_DEPTH, &|_| true),
        },
        _ => through(|_| true),
    }
}

fn is_arithmetic(op: Op) -> bool {
    matches!(op, Op::LessEqual | Op::Equal | Op::Root { .. })
        || matches!(op, Op::Add | Op::Subtract | Op::Multiply | Op::Divide | Op::ToReal)
}

fn is_modular(op: Op) -> bool {
    matches!(op, Op::BvAdd | Op::BvMul | Op::BvNeg | Op::BvNot | Op::BvShl)
}

/// The terms on paths from `roots` that have at most `depth` terms, all of them admitted.
fn reach(
    terms: &Terms,
    roots: &[Term],
    depth: usize,
    admits: &dyn Fn(Term) -> bool,
) -> FxHashSet<Term> {
    let mut found = FxHashSet::default();
    let mut queue: VecDeque<_> = roots.iter().map(|root| (root.unsigned(), depth)).collect();
    while let Some((term, depth)) = queue.pop_front() {
        if depth > 0 && admits(term) && found.insert(term) {
            queue.extend(terms.arguments(term).iter().map(|part| (part.unsigned(), depth - 1)));
        }
    }
    found
}

/// Standard SMT-LIB, with each name declared when it is first used.
struct Query<'a> {
    proof: &'a Proof,
    opened: FxHashSet<Term>,
    commands: Vec<String>,
    numbering: Numbering,
    sorts: FxHashSet<SortSymbol>,
    /// Declared symbols, and the functions that stand for `diff` and `other`.
    functions: FxHashMap<(Op, Vec<Sort>), String>,
}

impl<'a> Query<'a> {
    fn new(proof: &'a Proof, opened: FxHashSet<Term>) -> Self {
        let (commands, numbering, sorts, functions) = Default::default();
        Self { proof, opened, commands, numbering, sorts, functions }
    }

    fn sort(&mut self, sort: Sort) -> String {
        let mut pending = vec![sort];
        while let Some(sort) = pending.pop() {
            match self.proof.terms.sorts.kind(sort) {
                &SortKind::Array { index, element } => pending.extend([index, element]),
                SortKind::Declared(symbol, arguments) => {
                    pending.extend(arguments);
                    if self.sorts.insert(*symbol) {
                        let (name, arity) = &self.proof.outline.sorts[symbol.0 as usize];
                        self.commands.push(format!("(declare-sort {name} {arity})"));
                    }
                }
                _ => {}
            }
        }
        sort_text(self.proof, sort)
    }

    fn declare(&mut self, name: &str, parameters: &[Sort], result: Sort) {
        let parameters = joined(parameters.iter().map(|&sort| self.sort(sort)), " ");
        let result = self.sort(result);
        self.commands.push(format!("(declare-fun {name} ({parameters}) {result})"));
    }

    /// The text of `term`, whose operator is to be an uninterpreted function.
    fn application(&mut self, term: Term, operands: &[Text]) -> String {
        let terms = &self.proof.terms;
        let parameters: Vec<_> = terms.arguments(term).iter().map(|&it| terms.sort(it)).collect();
        let key = (terms.op(term), parameters);
        if !self.functions.contains_key(&key) {
            let name = match key.0 {
                Op::Symbol(symbol) => self.proof.outline.symbols[symbol.0 as usize].clone(),
                op => format!("{}.{op:?}", self.numbering.fresh()).to_lowercase(),
            };
            self.declare(&name, &key.1, terms.sort(term));
            self.functions.insert(key.clone(), name);
        }
        match (&self.functions[&key], operands) {
            (name, []) => name.clone(),
            (name, _) => format!("({name} {})", operands.join(" ")),
        }
    }

    fn define(&mut self, name: &str, term: Term, text: &str) {
        let sort = self.sort(self.proof.terms.sort(term));
        self.commands.push(format!("(define-fun {name} () {sort} {text})"));
    }
}

impl Dialect for Query<'_> {
    fn hide(&mut self, term: Term) -> Option<String> {
        if self.proof.terms.arguments(term).is_empty() || self.opened.contains(&term) {
            return None;
        }
        let name = self.numbering.fresh();
        self.declare(&name, &[], self.proof.terms.sort(term));
        Some(name)
    }

    fn expand(&mut self, term: Term, operands: &[Text]) -> Option<String> {
        match self.proof.terms.op(term) {
            Op::Symbol(_) => Some(self.application(term, operands)),
            op @ (Op::Diff | Op::Other) => {
                let (name, text) = (self.numbering.fresh(), self.application(term, operands));
                self.define(&name, term, &text);
                self.commands.push(format!("(assert {})", witness::promise(op, &name, operands)));
                Some(name)
            }
            Op::ConstantArray => {
                let sort = self.sort(self.proof.terms.sort(term));
                Some(format!("((as const {sort}) {})", operands.concat()))
            }
            op => witness::meaning(op, operands),
        }
    }

    fn name(&mut self, term: Term, text: &str) -> Option<String> {
        self.numbering.name_if_long(text, false).inspect(|name| self.define(name, term, text))
    }
}
