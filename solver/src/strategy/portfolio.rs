//! Engines that take turns on the same clauses, and write into the same certificate. Turns are
//! measured in counted work, so a run can be repeated exactly.

use super::company::Company;
use super::features::Features;
use super::forecast::Forecast;
use super::plan::{self, Blueprint, Entry};
use super::scout::{Effort, scout};
use super::team::{Seat, deal};
use crate::kernel::{Kernel, Status, Valuation};
use crate::limits::Unknown;
use crate::proof::Context;
use crate::proof::Fact;
use crate::term::Term;

/// About a hundredth of a second.
pub(super) const FIRST_TURN: u64 = 500_000;
/// What an engine that stands by earns each time that the others stall.
const TICKS_PER_STALL: u64 = 10_000;

/// In ticks, about a fifth of a second.
const WORTH_KEEPING: u64 = 10_000_000;

/// The quota of a scout once every engine has given up. It might never give up by itself.
const LAST_SCOUTING: u64 = 60_000_000;

pub(super) enum Ending {
    /// A model, unless it comes with a doubt.
    Values(Valuation),
    /// A clause of negated assumptions.
    Refuted(Fact),
}

/// What every search works on.
pub(super) struct Task<'a> {
    clauses: &'a [Fact],
    assumptions: &'a [Term],
    pub(super) blueprint: &'a Blueprint<'a>,
}

impl<'a> Task<'a> {
    /// The clauses, and each assumption as one more.
    pub(super) fn problem(&self) -> impl Iterator<Item = &'a [Term]> + use<'a> {
        let clauses = self.clauses.iter().map(|clause| clause.literals.as_slice());
        clauses.chain(self.assumptions.iter().map(std::slice::from_ref))
    }
}

/// What decides how long each engine's turn is.
struct Round<'a> {
    forecast: &'a Forecast,
    /// The work that an engine should have done by the end of this round, for each share.
    quota: u64,
    stalls: u64,
    /// Whether some engine decides words as integers, and so has a rival that may start sooner.
    has_words: bool,
    /// Whether an engine that others stand by for has given up.
    is_anyone_out: bool,
}

impl Round<'_> {
    /// In ticks. Nothing, if the member sits this round out.
    fn turn(&self, member: &Member) -> Option<u64> {
        let entry = member.entry;
        let due = if self.is_anyone_out {
            self.quota.saturating_mul(entry.share)
        } else {
            let earned = if entry.stands_by { self.stalls * TICKS_PER_STALL } else { u64::MAX };
            self.forecast.allowance(entry, self.quota).saturating_mul(entry.share).min(earned)
        };
        let is_early =
            self.has_words && member.kernel.is_none() && due < self.forecast.outlay(entry);
        due.checked_sub(member.spent.unwrap_or(0))
            .filter(|&work| work >= FIRST_TURN && !is_early && !member.has_given_up)
    }
}

struct Member {
    entry: Entry,
    /// Built at its first turn, which for most problems only the first member ever gets.
    kernel: Option<Kernel>,
    /// How many of the clauses it has been given.
    fed: usize,
    /// Its work on this query, if it has begun.
    spent: Option<u64>,
    has_given_up: bool,
}

impl Member {
    fn new(entry: Entry) -> Self {
        Self { entry, kernel: None, fed: 0, spent: None, has_given_up: false }
    }

    fn take_turn(
        &mut self,
        work: u64,
        seed: u64,
        task: &Task,
        cx: &mut Context,
        company: &mut dyn Company,
    ) -> Result<Status, Unknown> {
        let begins = self.kernel.is_none() || self.spent.is_none();
        let build = || {
            let mut kernel = plan::kernel(self.entry, task.blueprint);
            kernel.vary(seed);
            kernel
        };
        let kernel = self.kernel.get_or_insert_with(build);
        if begins {
            task.clauses[self.fed..].iter().for_each(|clause| kernel.require(clause.clone()));
            self.fed = task.clauses.len();
            kernel.assume(task.assumptions);
        }
        let (before, seat) = (kernel.ticks(), company.seat());
        let status = loop {
            let left = work - (kernel.ticks() - before);
            let status = kernel.solve(cx, left.min(company.stride()));
            let goes_on = matches!(status, Ok(Status::Paused))
                && company.meet(cx, Some((self.entry, kernel))).is_ok()
                && kernel.ticks() - before < work
                && left > company.stride()
                // When workers have joined, the engines are dealt anew.
                && company.seat() == seat;
            if !goes_on {
                break status;
            }
        };
        *self.spent.get_or_insert(0) += kernel.ticks() - before;
        let successor =
            self.entry.arithmetic.successor().filter(|_| matches!(status, Ok(Status::Paused)));
        let is_doubtful =
            matches!(&status, Ok(Status::Sat(valuation)) if valuation.doubt.is_some());
        self.has_given_up = status.is_err() || is_doubtful;
        if status.is_err() || successor.is_some() {
            (self.kernel, self.fed) = (None, 0);
            self.entry.arithmetic = successor.unwrap_or(self.entry.arithmetic);
        }
        status
    }
}

/// The seed of the member at `place`, if this thread runs it. An engine's first copy searches as it
/// would on one thread. Once a thread's own engines have given up it runs all, so it gives up no
/// sooner than one that is alone.
fn seed(members: &[Member], place: usize, forecast: &Forecast, seat: Seat) -> Option<u64> {
    /// Large enough for an allowance to be told from it without rounding.
    const QUOTA: u64 = 1 << 20;
    if seat == Seat::ONLY {
        return Some(0);
    }
    let weight = |&Member { entry, .. }: &Member| {
        if entry.stands_by { 0 } else { forecast.allowance(entry, QUOTA) * entry.share }
    };
    let weights: Vec<u64> = members.iter().map(weight).collect();
    let hand = deal(&weights, seat);
    let is_busy = (0..members.len())
        .any(|at| hand[at].is_some() && weights[at] > 0 && !members[at].has_given_up);
    hand[place].or((!is_busy).then_some(seat.number as u64))
}

#[derive(Default)]
pub(super) struct Portfolio {
    clauses: Vec<Fact>,
    members: Vec<Member>,
    /// What the members were chosen for.
    features: Features,
}

impl Portfolio {
    pub(super) fn add(&mut self, clause: Fact) {
        self.clauses.push(clause);
    }

    pub(super) fn clauses(&self) -> &[Fact] {
        &self.clauses
    }

    /// The engine that has done most for the last query. One on the bits of words goes before any on integers.
    pub(super) fn busiest(&mut self) -> Option<(Entry, &mut Kernel)> {
        let begun = self.members.iter_mut().filter(|it| it.kernel.is_some() && it.spent.is_some());
        let member =
            begun.max_by_key(|it| (!it.has_given_up, !it.entry.is_on_words(), it.spent))?;
        Some((member.entry, member.kernel.as_mut()?))
    }

    /// The next query starts with new engines.
    pub(super) fn dismiss(&mut self) {
        self.members.clear();
    }

    /// New features need new engines only if the plan changes, since modules join on demand. But
    /// an engine that knew of them from the start is better tuned, so one with little to lose goes.
    fn adapt(&mut self, &Blueprint { settings, features, .. }: &Blueprint) -> Result<(), Unknown> {
        if !self.members.is_empty() && features == self.features {
            return Ok(());
        }
        let mut old = std::mem::take(&mut self.members);
        old.retain(|member| member.kernel.as_ref().is_some_and(|it| it.ticks() > WORTH_KEEPING));
        for entry in plan::portfolio(settings, features)? {
            let same = old
                .iter()
                .position(|it| it.entry == entry && features.binders == self.features.binders);
            self.members.push(same.map_or_else(|| Member::new(entry), |at| old.swap_remove(at)));
        }
        self.features = features;
        Ok(())
    }

    /// Searches until an engine has an answer, or all have given up.
    pub(super) fn solve(
        &mut self,
        cx: &mut Context,
        blueprint: &Blueprint,
        assumptions: &[Term],
        forecast: &Forecast,
        company: &mut dyn Company,
    ) -> Result<Ending, Unknown> {
        self.adapt(blueprint)?;
        self.members
            .iter_mut()
            .for_each(|member| (member.spent, member.has_given_up) = (None, false));
        let task = Task { clauses: &self.clauses, assumptions, blueprint };
        let mut candidate = None;
        let mut failure = Unknown::Incomplete("no engine applies");
        let has_words = self.members.iter().any(|member| member.entry.is_on_words());
        let mut round =
            Round { forecast, quota: FIRST_TURN, stalls: 0, has_words, is_anyone_out: false };
        let mut scout = scout(&task, cx);
        let mut scout = |cx: &mut Context, effort, company: &mut dyn Company| {
            scout.as_mut().map_or(Ok(None), |it| it.take_turn(cx, effort, company))
        };
        while self.members.iter().any(|member| !member.has_given_up) {
            let effort = Effort::of(round.quota, company.seat());
            if let Some(valuation) = scout(cx, effort, company)? {
                return Ok(Ending::Values(valuation));
            }
            round.is_anyone_out =
                self.members.iter().any(|it| it.has_given_up && !it.entry.is_on_words());
            for at in 0..self.members.len() {
                let Some(seed) = seed(&self.members, at, forecast, company.seat()) else {
                    continue;
                };
                let member = &mut self.members[at];
                let Some(work) = round.turn(member) else { continue };
                match member.take_turn(work, seed, &task, cx, company) {
                    Ok(Status::Sat(valuation))
                        if member.has_given_up && blueprint.settings.is_model_based =>
                    {
                        candidate = candidate.or(Some(valuation))
                    }
                    Ok(Status::Sat(valuation)) => return Ok(Ending::Values(valuation)),
                    Ok(Status::Unsat(clause)) => return Ok(Ending::Refuted(clause)),
                    Ok(Status::Paused) => {
                        round.stalls += member.kernel.as_mut().map_or(0, Kernel::take_stalls)
                    }
                    Err(reason) => failure = reason,
                }
                cx.poll()?;
                company.meet(cx, None)?;
            }
            round.quota = round.quota.saturating_add(round.quota / 2 + FIRST_TURN);
        }
        let effort = Effort::of(LAST_SCOUTING, Seat::ONLY);
        scout(cx, effort, company)?.or(candidate).map(Ending::Values).ok_or(failure)
    }
}
