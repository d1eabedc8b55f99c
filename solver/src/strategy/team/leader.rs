//! The thread that was asked. It searches like any other, takes the workers on once the query looks
//! hard, passes clauses between them, and alone writes the certificate.

use super::mail::{Inbox, Outbox, line};
use super::pool::{Batch, Pool};
use super::worker::{Job, News, Report};
use super::{Seat, horizon};
use crate::kernel::{Kernel, Learned};
use crate::limits::{Interrupt, Limits, Unknown};
use crate::proof::{Context, Relay};
use crate::strategy::company::{ADJOURNED, Company};
use crate::strategy::features::Survey;
use crate::strategy::plan::Entry;
use crate::strategy::{Outcome, Query, Settings, terms_of};
use crate::term::Common;

/// In strides, about a fiftieth of a second. A shorter query is not worth a thread.
const PATIENCE: u64 = 10;
/// Nor may the copies of the store be more than a small part of the work.
const COPIED_BYTES_PER_TICK: usize = 16;

/// The leader's end of a worker, which stops when this is dropped.
struct Link {
    limits: Limits,
    inbox: Inbox<Report>,
    outbox: Outbox<Batch<()>>,
    relay: Relay,
    /// Those that it has offered clauses of.
    engines: Vec<Entry>,
    has_ended: bool,
}

impl Drop for Link {
    fn drop(&mut self) {
        self.limits.raise(Interrupt::Signal);
    }
}

pub(crate) struct Leader<'a> {
    settings: Settings,
    query: &'a Query<'a>,
    /// How many of the assertions are facts.
    facts: usize,
    /// Once the workers have been started.
    links: Option<Vec<Link>>,
    pool: Pool,
    /// The first that a worker has found.
    answer: Option<Outcome>,
}

impl<'a> Leader<'a> {
    pub(crate) fn new(settings: Settings, query: &'a Query<'a>, facts: usize) -> Self {
        Self { settings, query, facts, links: None, pool: Pool::default(), answer: None }
    }

    /// For a problem that is yet to be taken in. If that alone is long, the workers start at once, and
    /// are ready when the leader is.
    pub(crate) fn foresee(&mut self, cx: &mut Context) {
        let mut survey = Survey::default();
        survey.include(&cx.terms, terms_of(self.query.assertions));
        self.start_workers_if_due(cx, survey.forecast.intake());
    }

    /// Stops the workers.
    pub(crate) fn into_answer(self, cx: &mut Context) -> Option<Outcome> {
        if self.links.is_some() {
            cx.statistics.add("worker-answers", self.answer.is_some().into());
        }
        self.answer
    }

    fn start_workers_if_due(&mut self, cx: &mut Context, work: u64) {
        let Settings { threads: count, stride, .. } = self.settings;
        let copying = ((count - 1) * cx.terms.bytes() / COPIED_BYTES_PER_TICK) as u64;
        if self.links.is_none() && work >= PATIENCE * stride + copying {
            let links =
                (1..count).map_while(|number| self.start_worker(cx, Seat { number, count }));
            let links: Vec<Link> = links.collect();
            cx.statistics.add("workers", links.len() as u64);
            // The engines of a thread that the system refuses would have no turn.
            self.links = Some(if links.len() + 1 == count { links } else { Vec::new() });
        }
    }

    fn start_worker(&self, cx: &Context, seat: Seat) -> Option<Link> {
        let (limits, common) = (Limits::default(), Common::of(&cx.terms));
        limits.spend(cx.limits.spent()).ok()?;
        let ((outbox, orders), (reports, inbox)) =
            (line(&cx.limits, common), line(&limits, common));
        let job = Job {
            seat,
            settings: self.settings,
            terms: cx.terms.clone(),
            limits: limits.clone(),
            allowance: cx.log.allowance(),
            assertions: self.query.assertions.to_vec(),
            assumptions: self.query.assumptions.to_vec(),
            facts: self.facts,
            inbox: orders,
            outbox: reports,
        };
        job.start().ok()?;
        Some(Link {
            limits,
            inbox,
            outbox,
            relay: Relay::default(),
            engines: Vec::new(),
            has_ended: false,
        })
    }

    /// To all workers but the one that they come from. One that does not run the engine only hears of it.
    fn pass_on(&mut self, cx: &Context, engine: Entry, clauses: &[Learned], source: Option<usize>) {
        for (place, link) in self.links.iter_mut().flatten().enumerate() {
            if Some(place) != source && !link.has_ended {
                let clauses = if link.engines.contains(&engine) { clauses } else { &[] };
                let batch = Batch::pack(engine, clauses, &mut link.outbox.exports, |it| {
                    link.relay.lend(it)
                });
                link.outbox.send(&cx.terms, batch);
            }
        }
    }

    /// Reads the reports that are due from one worker.
    fn hear(&mut self, cx: &mut Context, place: usize) -> Result<(), Interrupt> {
        let horizon = horizon(cx.limits.spent(), self.settings.stride);
        while self.answer.is_none()
            && let Some(link) = self.links.as_mut().map(|links| &mut links[place])
            && !link.has_ended
            && let Some(Report { steps, news }) =
                link.inbox.receive(horizon, &mut cx.terms, &cx.limits)?
        {
            let arrivals = &link.inbox.arrivals;
            link.relay.receive(cx, steps, arrivals);
            match news {
                News::Nothing => {}
                News::GivenUp => link.has_ended = true,
                News::Sat(model) => {
                    self.answer = Some(Outcome::Sat(model.unpack(&cx.terms, arrivals)))
                }
                News::Unsat { core, refutation } => {
                    self.answer =
                        Some(Outcome::Unsat { core, refutation: link.relay.receipt(refutation) })
                }
                News::Clauses(batch) => {
                    let engine = batch.engine;
                    let clauses = batch.unpack(arrivals, |slot| link.relay.receipt(slot));
                    if !link.engines.contains(&engine) {
                        link.engines.push(engine);
                    }
                    self.pass_on(cx, engine, &clauses, Some(place));
                    self.pool.add(engine, clauses);
                }
            }
        }
        Ok(())
    }
}

impl Company for Leader<'_> {
    fn seat(&self) -> Seat {
        Seat { number: 0, count: 1 + self.links.as_ref().map_or(0, Vec::len) }
    }

    fn stride(&self) -> u64 {
        self.settings.stride
    }

    fn meet(
        &mut self,
        cx: &mut Context,
        engine: Option<(Entry, &mut Kernel)>,
    ) -> Result<(), Unknown> {
        // This engine may not be for the leader once there are workers, so new ones do not hear of it.
        let workers = self.seat().count - 1;
        self.start_workers_if_due(cx, cx.limits.spent());
        (0..workers).try_for_each(|place| self.hear(cx, place))?;
        if self.answer.is_some() {
            return Err(ADJOURNED);
        }
        if let Some((entry, kernel)) = engine.filter(|_| workers > 0)
            && let Some(clauses) = self.pool.trade(entry, kernel)
        {
            self.pass_on(cx, entry, &clauses, None);
        }
        Ok(())
    }
}
