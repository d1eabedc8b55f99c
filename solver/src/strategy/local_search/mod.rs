//! Looks for a model of a problem with floats or bit-vectors, and never for a refutation, so it logs nothing.
//!
//! Every variable has a value at all times, and a false clause costs its distance from being true
//! (Fu and Su, "XSat: A Fast Floating-Point Satisfiability Solver", 2016). A move changes one
//! variable, and stays unless the cost rises. Clauses that stay false gain weight (Morris, "The
//! Breakout Method for Escaping from Local Minima", 1993). The machine's floats only steer: the
//! exact evaluation judges what is found.

mod distance;
mod evaluate;
mod moves;
mod program;
mod propagate;
mod state;
mod word;

use distance::Metric;
use program::{NodeId, Program};
use state::State;
use word::Word;

use super::company::Company;
use crate::kernel::{Valuation, luby};
use crate::limits::Unknown;
use crate::proof::Context;
use crate::term::{Term, Terms};

/// In the long run it does a third of an engine's work, and less without floats, whose circuits are
/// the hardest.
const SHARE_DIVISOR: u64 = 3;
const SHARE_DIVISOR_FOR_WORDS: u64 = 12;
/// In ticks. Building the circuit of a node costs far more, and an engine cannot pause in that.
const HEAD_START_PER_NODE: u64 = 2000;
/// In quotas, so that a large problem with an easy refutation does not wait for long.
const LONGEST_HEAD_START: u64 = 8;

/// In ticks: choosing a move, apart from the nodes that it visits.
const TICKS_PER_MOVE: u64 = 12;
/// The first run has so many moves for each variable. Later ones follow Luby's sequence.
const MOVES_PER_VARIABLE: u64 = 200;
/// After so many moves in a row without gain, the search counts as being at a local minimum.
const PATIENCE: u32 = 24;
/// One move in so many that loses is kept all the same, at a local minimum.
const NOISE: u32 = 8;

pub(crate) struct LocalSearch {
    program: Program,
    state: State,
    random: fastrand::Rng,
    /// How often it has started from new values.
    runs: u64,
    moves_left: u64,
    /// Moves since the last gain.
    failures: u32,
}

impl LocalSearch {
    /// There is none if a term has a sort or an operator that the search does not handle.
    pub(crate) fn new(terms: &Terms, clauses: Vec<Vec<Term>>, seed: u64) -> Option<Self> {
        let program = Program::compile(terms, clauses).filter(|it| !it.variables.is_empty())?;
        let (state, random) = (State::new(&program), fastrand::Rng::with_seed(seed));
        Some(Self { program, state, random, runs: 0, moves_left: 0, failures: 0 })
    }

    fn ticks(&self) -> u64 {
        self.state.ticks
    }

    /// Searches until it has done its part, where an engine with one share has done `quota`.
    pub(super) fn take_turn(
        &mut self,
        cx: &mut Context,
        quota: u64,
        company: &mut dyn Company,
    ) -> Result<Option<Valuation>, Unknown> {
        let head_start = HEAD_START_PER_NODE * self.program.nodes.len() as u64;
        let until = if self.program.has_floats {
            quota / SHARE_DIVISOR + head_start.min(quota.saturating_mul(LONGEST_HEAD_START))
        } else {
            quota / SHARE_DIVISOR_FOR_WORDS
        };
        let mut last_meeting = self.ticks();
        while self.ticks() < until {
            let before = self.ticks();
            if before - last_meeting >= company.stride() {
                company.meet(cx, None)?;
                last_meeting = before;
            }
            if self.moves_left == 0 {
                cx.statistics.add("local-search-runs", 1);
                self.restart(&cx.terms);
            } else if !self.state.false_clauses.is_empty() {
                self.step(&cx.terms);
            } else if let Some(valuation) = self.judge(cx) {
                cx.statistics.add("local-search-models", 1);
                return Ok(Some(valuation));
            } else {
                self.moves_left = 0;
            }
            cx.spend(self.ticks() - before)?;
        }
        Ok(None)
    }

    /// The first run starts from zeros, which make the plainest models.
    fn restart(&mut self, terms: &Terms) {
        let count = self.program.variables.len();
        if self.runs > 0 {
            for at in 0..count {
                let variable = self.program.variables[at];
                self.state.words[variable.index()] = self.sample(variable);
            }
        }
        let metric = Metric::ALL[self.runs as usize % Metric::ALL.len()];
        self.state.reset(&self.program, terms, metric);
        let length = luby(self.runs / Metric::ALL.len() as u64 + 1);
        self.moves_left = length * MOVES_PER_VARIABLE * count as u64;
        self.runs += 1;
    }

    fn step(&mut self, terms: &Terms) {
        self.moves_left -= 1;
        self.state.ticks += TICKS_PER_MOVE;
        let clauses = &self.state.false_clauses;
        let clause = self.program.clauses[clauses[self.random.usize(..clauses.len())]];
        let Some((variable, wanted)) = self.propagate(clause) else { return };
        let is_stuck = self.failures >= PATIENCE;
        if is_stuck {
            self.failures = 0;
            self.state.raise_weights();
        }
        let gains = if is_stuck && self.random.u32(..NOISE) == 0 {
            self.state.assign(&self.program, terms, variable, wanted);
            true
        } else if self.random.u32(..3) == 0 {
            self.attempt(terms, variable, wanted)
        } else {
            self.explore(terms, variable)
        };
        self.failures = if gains { 0 } else { self.failures + 1 };
    }

    /// Keeps a value unless it costs more, and says whether it costs less.
    fn attempt(&mut self, terms: &Terms, variable: NodeId, word: Word) -> bool {
        let rise = self.state.assign(&self.program, terms, variable, word);
        if rise > 0.0 {
            self.state.undo(&self.program);
        }
        rise < 0.0
    }

    /// The values, if they are a model by the exact evaluation.
    fn judge(&mut self, cx: &Context) -> Option<Valuation> {
        self.state.ticks += self.program.nodes.len() as u64 * evaluate::TICKS_PER_EXACT;
        let mut valuation = Valuation::default();
        for &(symbol, node) in &self.program.symbols {
            let value = self.program[node].kind.to_value(self.state.words[node.index()]);
            valuation.assign(symbol, value);
        }
        let mut model = valuation.build_model(&cx.terms);
        let mut holds =
            |&literal: &Term| model.decide(&cx.terms, literal, &cx.limits) == Some(true);
        self.program.problem.iter().all(|clause| clause.iter().any(&mut holds)).then_some(valuation)
    }
}
