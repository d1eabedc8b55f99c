//! A thread that works on the leader's query from the start, with a store and a log of its own.

use std::{io, thread};

use warrant_proof_format::Slot;

use super::mail::{Inbox, Outbox};
use super::pool::{Batch, Pool};
use super::{Seat, horizon};
use crate::kernel::Kernel;
use crate::limits::{Limits, Unknown};
use crate::model::PackedModel;
use crate::proof::{Context, Log, Relayed};
use crate::strategy::company::Company;
use crate::strategy::plan::Entry;
use crate::strategy::{Assertion, Outcome, Query, Settings};
use crate::term::{Term, Terms};

/// As much as the first thread of a program has.
const STACK_BYTES: usize = 8 << 20;

/// All that a worker starts with.
pub(super) struct Job {
    pub(super) seat: Seat,
    pub(super) settings: Settings,
    pub(super) terms: Terms,
    pub(super) limits: Limits,
    /// The [allowance](Log::allowance) of the leader's log.
    pub(super) allowance: Option<usize>,
    pub(super) assertions: Vec<Assertion>,
    pub(super) assumptions: Vec<Term>,
    /// How many of the assertions the leader's engines have as facts. What they are sent outlives
    /// the others, so it must not rest on them.
    pub(super) facts: usize,
    pub(super) inbox: Inbox<Batch<()>>,
    pub(super) outbox: Outbox<Report>,
}

/// From a worker to the leader. The slots of the news are as they are after the steps.
pub(super) struct Report {
    pub(super) steps: Relayed,
    pub(super) news: News,
}

pub(super) enum News {
    Clauses(Batch<Option<Slot>>),
    Nothing,
    Sat(Box<PackedModel>),
    Unsat { core: Vec<Term>, refutation: Option<Slot> },
    GivenUp,
}

struct Worker {
    seat: Seat,
    stride: u64,
    inbox: Inbox<Batch<()>>,
    outbox: Outbox<Report>,
    pool: Pool,
}

impl Job {
    /// The thread ends by itself, soon after its limits have been raised at the latest.
    pub(super) fn start(self) -> io::Result<()> {
        thread::Builder::new()
            .name("worker".into())
            .stack_size(STACK_BYTES)
            .spawn(|| self.run())
            .map(drop)
    }

    fn run(self) {
        let Self { seat, terms, limits, inbox, outbox, .. } = self;
        let log = self.allowance.map(Log::relaying).unwrap_or_default();
        let cx = &mut Context { terms, log, limits, ..Context::default() };
        let mut worker =
            Worker { seat, stride: self.settings.stride, inbox, outbox, pool: Pool::default() };
        let query = Query { assertions: &self.assertions, assumptions: &self.assumptions };
        let mut instance = query.instance(cx, self.facts);
        let outcome = instance.as_mut().map(|it| it.check(cx, self.settings, &query, &mut worker));
        let news = match outcome {
            Ok(Ok(Outcome::Sat(model))) => {
                News::Sat(model.pack(&cx.terms, &mut worker.outbox.exports).into())
            }
            Ok(Ok(Outcome::Unsat { core, refutation })) => {
                News::Unsat { core, refutation: cx.log.written(&cx.terms, &refutation) }
            }
            _ => News::GivenUp,
        };
        worker.report(cx, news);
    }
}

impl Worker {
    fn report(&mut self, cx: &mut Context, news: News) {
        let mut steps = cx.log.take_relayed();
        steps.mention(&mut self.outbox.exports);
        self.outbox.send(&cx.terms, Report { steps, news });
    }
}

impl Company for Worker {
    fn seat(&self) -> Seat {
        self.seat
    }

    fn stride(&self) -> u64 {
        self.stride
    }

    fn meet(
        &mut self,
        cx: &mut Context,
        engine: Option<(Entry, &mut Kernel)>,
    ) -> Result<(), Unknown> {
        let offer =
            engine.and_then(|(entry, kernel)| Some((entry, self.pool.trade(entry, kernel)?)));
        let news = offer.map_or(News::Nothing, |(entry, clauses)| {
            let written = |receipt: &_| cx.log.written(&cx.terms, receipt);
            News::Clauses(Batch::pack(entry, &clauses, &mut self.outbox.exports, written))
        });
        self.report(cx, news);
        // With nothing to learn from the leader, it may run far ahead.
        let now = cx.limits.spent();
        let horizon = horizon(if self.pool.is_sharing() { now } else { now / 2 }, self.stride);
        while let Some(batch) = self.inbox.receive(horizon, &mut cx.terms, &cx.limits)? {
            self.pool.add(batch.engine, batch.unpack(&self.inbox.arrivals, |()| cx.log.borrow()));
        }
        Ok(())
    }
}
