//! Divides a query into cubes: the leaves of a tree of case splits, so together they cover it.
//!
//! A short search goes first. Its busiest engine then searches a little in each leaf, and the leaf is
//! split on an atom that was active there and has many consequences with either value.

mod bisection;
mod cover;
mod sample;

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

pub(crate) use cover::refute_cases;

use super::company::ADJOURNED;
use super::{Outcome, Query, Settings, Strategy};
use crate::kernel::{Kernel, Status};
use crate::limits::Unknown;
use crate::proof::Context;
use crate::term::{Op, Term, TermMap, Terms, Walk};
use sample::{Activities, ShortSearch};

/// How many of the most active atoms are compared by their consequences.
const CANDIDATES: usize = 12;
/// How many atoms may be tried to find those.
const MOST_TRIED: usize = 20 * CANDIDATES;
/// How often the activities are read during the search in a leaf.
const SAMPLES_PER_LEAF: u64 = 8;

/// A conjunction of literals.
pub(crate) type Cube = Vec<Term>;

/// Why a query stays whole.
pub(crate) enum Whole {
    Answered,
    GivenUp(Unknown),
    NoAtom,
}

/// Whether the caller can express an atom.
pub(crate) type Vocabulary<'a> = &'a mut dyn FnMut(&mut Terms, Term) -> bool;

/// From 2 to `count` cubes. The first search takes about `work` ticks, and those in the leaves twice
/// that in all.
pub(crate) fn cubes(
    cx: &mut Context,
    query: &Query,
    (count, work): (usize, u64),
    vocabulary: Vocabulary,
) -> Result<Vec<Cube>, Whole> {
    let (mut strategy, mut search) = (Strategy::new(Settings::default()), ShortSearch::new(work));
    match strategy.check_with(cx, query, &mut search) {
        Outcome::Unknown(ADJOURNED, _) => {}
        Outcome::Unknown(reason, _) => return Err(Whole::GivenUp(reason)),
        Outcome::Sat(_) | Outcome::Unsat { .. } => return Err(Whole::Answered),
    }
    let portfolio = strategy.instance.as_mut().ok_or(Whole::NoAtom)?.portfolio();
    let clauses = portfolio.clauses().iter().map(|clause| clause.literals.to_vec()).collect();
    let (entry, kernel) = portfolio.busiest().ok_or(Whole::NoAtom)?;
    let work = (work / count as u64).saturating_mul(2).clamp(work / 100, work / 4);
    let mut tree = Tree::new(&mut cx.terms, kernel, clauses, work, vocabulary);
    let cubes = tree.grow(cx, count, search.activities(entry));
    if cubes.len() > 1 { Ok(cubes) } else { Err(Whole::NoAtom) }
}

struct Tree<'a> {
    kernel: &'a mut Kernel,
    /// The query's own.
    assumptions: Vec<Term>,
    /// The literals that the problem asserts or assumes outright.
    units: Vec<Term>,
    /// The declared symbols that can be bisected, the most used first.
    unknowns: Vec<Term>,
    /// For a gate of a circuit, the bit of a word that it is.
    aliases: TermMap<Term>,
    /// In ticks, for each leaf.
    work: u64,
    vocabulary: Vocabulary<'a>,
}

impl<'a> Tree<'a> {
    fn new(
        terms: &mut Terms,
        kernel: &'a mut Kernel,
        clauses: Vec<Vec<Term>>,
        work: u64,
        vocabulary: Vocabulary<'a>,
    ) -> Self {
        let assumptions = kernel.assumptions();
        let units = clauses.iter().filter(|it| it.len() == 1).flatten().chain(&assumptions);
        let (mut walk, mut seen) = (Walk::default(), TermMap::default());
        let (mut aliases, mut uses) = (TermMap::default(), FxHashMap::<Term, usize>::default());
        clauses.iter().flatten().chain(&assumptions).for_each(|&literal| walk.push(literal));
        while let Some(term) = walk.next(|it| terms.arguments(it), |it| seen.contains(it)) {
            seen.insert(term, ());
            for &unknown in terms.arguments(term).iter().filter(|&&it| bisection::suits(terms, it))
            {
                *uses.entry(unknown).or_default() += 1;
            }
            for (position, bit) in (0..).zip(kernel.bits(terms, term).to_vec()) {
                if matches!(terms.op(bit.unsigned()), Op::Gate(_)) && !aliases.contains(bit) {
                    let alias = terms.make(Op::Bit(position), &[term]);
                    aliases.insert(bit, alias.negated_if(bit.is_negated()));
                }
            }
        }
        let mut unknowns: Vec<Term> = uses.keys().copied().collect();
        unknowns.sort_by_key(|unknown| (std::cmp::Reverse(uses[unknown]), *unknown));
        let units = units.copied().collect();
        Self { kernel, assumptions, units, unknowns, aliases, work, vocabulary }
    }

    /// Breadth first. `at_root` is what the first search has found.
    fn grow(&mut self, cx: &mut Context, count: usize, mut at_root: Activities) -> Vec<Cube> {
        let (mut open, mut closed) = (VecDeque::from([Cube::new()]), Vec::new());
        while open.len() + closed.len() < count
            && let Some(cube) = open.pop_front()
        {
            match self.branch(cx, &cube, std::mem::take(&mut at_root)) {
                Ok(Some(atom)) => open.extend([atom, !atom].map(|it| [&cube[..], &[it]].concat())),
                Ok(None) => closed.push(cube),
                Err(_) => closed.extend([cube].into_iter().chain(open.drain(..))),
            }
        }
        let spell = |cube: Cube| cube.into_iter().map(|literal| self.alias(literal)).collect();
        open.into_iter().chain(closed).map(spell).collect()
    }

    fn alias(&self, literal: Term) -> Term {
        self.aliases.get(literal).map_or(literal, |it| it.negated_if(literal.is_negated()))
    }

    /// The atom on which to split a leaf, unless it is easy or has none.
    fn branch(
        &mut self,
        cx: &mut Context,
        cube: &[Term],
        mut activities: Activities,
    ) -> Result<Option<Term>, Unknown> {
        self.kernel.assume(&[&self.assumptions, cube].concat());
        for _ in 0..if cube.is_empty() { 0 } else { SAMPLES_PER_LEAF } {
            let Status::Paused = self.kernel.solve(cx, self.work / SAMPLES_PER_LEAF + 1)? else {
                return Ok(None);
            };
            activities.add(self.kernel);
        }
        if let Some(atom) = self.best(cx, activities.ranking())? {
            return Ok(Some(atom));
        }
        let bounds = self.units.iter().chain(cube).copied();
        for atom in bisection::midpoints(&mut cx.terms, &self.unknowns, bounds, MOST_TRIED) {
            if (self.vocabulary)(&mut cx.terms, atom.unsigned()) && self.score(cx, atom)?.is_some()
            {
                return Ok(Some(atom));
            }
        }
        let idle = self.kernel.activities().map(|(atom, _)| (atom, 1.0)).collect();
        self.best(cx, idle)
    }

    /// Of the first few atoms that can be expressed and are open.
    fn best(
        &mut self,
        cx: &mut Context,
        ranking: Vec<(Term, f64)>,
    ) -> Result<Option<Term>, Unknown> {
        let (mut scored, mut tried) = (Vec::new(), 0);
        for (atom, activity) in ranking {
            if scored.len() == CANDIDATES || tried >= MOST_TRIED && !scored.is_empty() {
                break;
            }
            let alias = self.alias(atom).unsigned();
            if !(self.vocabulary)(&mut cx.terms, alias) {
                continue;
            }
            tried += 1;
            scored.extend(self.score(cx, atom)?.map(|score| (atom, activity * score)));
        }
        Ok(scored.into_iter().rev().max_by(|a, b| a.1.total_cmp(&b.1)).map(|(atom, _)| atom))
    }

    /// The geometric mean of how much follows from each value, if both are possible.
    fn score(&mut self, cx: &mut Context, atom: Term) -> Result<Option<f64>, Unknown> {
        let Some(if_true) = self.kernel.consequences(cx, atom)? else { return Ok(None) };
        let if_false = self.kernel.consequences(cx, !atom)?;
        Ok(if_false.map(|if_false| (if_true as f64 * if_false as f64).sqrt()))
    }
}
