//! One thread's part in the exchange of clauses, which is between copies of the same engine.

use crate::kernel::{Kernel, Learned};
use crate::proof::{Fact, Receipt};
use crate::strategy::plan::Entry;
use crate::term::{Arrivals, Exports, TermList};

/// An engine that has given up has no more turns.
const MOST_WAITING: usize = 100_000;

/// Clauses on their way to another thread, each with what stands for its proof there. Even without
/// any it says that the sender runs this engine.
pub(super) struct Batch<P> {
    pub(super) engine: Entry,
    clauses: Vec<(TermList, u32, P)>,
}

impl<P> Batch<P> {
    pub(super) fn pack(
        engine: Entry,
        clauses: &[Learned],
        exports: &mut Exports,
        mut proof: impl FnMut(&Receipt) -> P,
    ) -> Self {
        clauses.iter().flat_map(|it| &it.fact.literals).for_each(|&literal| exports.want(literal));
        let pack = |it: &Learned| (it.fact.literals.clone(), it.glue, proof(&it.fact.receipt));
        Self { engine, clauses: clauses.iter().map(pack).collect() }
    }

    pub(super) fn unpack(
        self,
        arrivals: &Arrivals,
        mut receipt: impl FnMut(P) -> Receipt,
    ) -> Vec<Learned> {
        let unpack = |(literals, glue, proof): (TermList, u32, P)| {
            let literals = literals.into_iter().map(|literal| arrivals.term(literal)).collect();
            Learned { fact: Fact { literals, receipt: receipt(proof) }, glue }
        };
        self.clauses.into_iter().map(unpack).collect()
    }
}

#[derive(Default)]
pub(super) struct Pool {
    /// The engines that this thread has run, each with the clauses that wait for its turn.
    own: Vec<(Entry, Vec<Learned>)>,
    /// Those that other threads are known to run.
    foreign: Vec<Entry>,
}

impl Pool {
    pub(super) fn is_sharing(&self) -> bool {
        self.own.iter().any(|(engine, _)| self.foreign.contains(engine))
    }

    pub(super) fn add(&mut self, engine: Entry, clauses: Vec<Learned>) {
        if !self.foreign.contains(&engine) {
            self.foreign.push(engine);
        }
        if let Some((_, waiting)) = self.own.iter_mut().find(|it| it.0 == engine) {
            waiting.extend(clauses.into_iter().take(MOST_WAITING - waiting.len()));
        }
    }

    /// Hands an engine what waits for it, and gives what it has for its copies. Nothing, if it takes no part.
    pub(super) fn trade(&mut self, engine: Entry, kernel: &mut Kernel) -> Option<Vec<Learned>> {
        let known = self.own.iter_mut().find(|it| it.0 == engine);
        let waiting = known.map(|(_, waiting)| std::mem::take(waiting));
        if !kernel.can_share() {
            return None;
        }
        match waiting {
            Some(clauses) => kernel.accept(clauses),
            None => self.own.push((engine, Vec::new())),
        }
        Some(if self.foreign.contains(&engine) { kernel.offer() } else { Vec::new() })
    }
}
