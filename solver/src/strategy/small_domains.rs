//! Looks for a model in small integers, by the module of
//! [finite domains](crate::theory::arithmetic::finite_domain). It never refutes, so it logs nothing.
//!
//! Each variable is kept to a box, and the boxes widen while they hold no model. That beats the
//! simplex where pivots are most of its work, and the sums are short with small numbers. So the
//! search earns its time from pivots that bring few conflicts, and the more the plainer the sums are.

use std::ops::ControlFlow::{self, Break, Continue};

use super::company::Company;
use super::plan::{self, Arithmetic};
use super::portfolio::Task;
use super::scout::{Effort, Scout};
use crate::kernel::{Kernel, Status, Valuation};
use crate::limits::Unknown;
use crate::linear_form::{Comparison, LinearForm};
use crate::number::Rational;
use crate::proof::{Context, Fact, Receipt};
use crate::term::{Op, Term, TermMap, Terms, Walk};

/// How far the boxes reach from their centres, one after another.
const REACHES: [i64; 5] = [3, 5, 8, 15, 31];
/// In ticks, about two seconds. A box that is too tight may be far harder than the next.
const WORK_PER_BOX: u64 = 80_000_000;
/// The weight of an atom is the sum of its numbers' magnitudes, up to this.
const HEAVIEST_ATOM: f64 = 64.0;
/// Atoms of this mean weight get a tick of search for each that is earned.
const PLAIN_WEIGHT: f64 = 3.5;
const HIGHEST_RATE: f64 = 4.0;
/// In ticks: what has to be earned before the problem is even looked at.
const PATIENCE: i64 = 500_000;
/// In ticks: the pivots that a conflict is worth.
const WORK_PER_CONFLICT: i64 = 3000;
/// In ticks: what it costs to give a term to a new kernel.
const TICKS_PER_TERM: u64 = 40;

/// What a look at the problem has found.
struct Outline {
    /// Each numeric variable, with the value between its bounds that is nearest to zero.
    centres: Vec<(Term, Rational)>,
    size: u64,
    /// Ticks of search for each that is earned.
    rate: f64,
}

pub(super) struct SmallDomains<'a> {
    task: &'a Task<'a>,
    /// What [`idle_work`] was at the end of the last turn, and by how much it has risen between turns.
    last_seen: i64,
    earned: i64,
    outline: Option<Outline>,
    /// Those that are left. The kernel has the first.
    reaches: &'static [i64],
    kernel: Option<Kernel>,
    seed: u64,
    spent: u64,
}

/// The work of pivots, less what the conflicts were worth.
fn idle_work(cx: &Context) -> i64 {
    let count = |name| cx.statistics.count(name) as i64;
    count("pivot-work") - WORK_PER_CONFLICT * count("conflicts")
}

impl Scout for SmallDomains<'_> {
    fn take_turn(
        &mut self,
        cx: &mut Context,
        Effort { zeal, seed, .. }: Effort,
        company: &mut dyn Company,
    ) -> Result<Option<Valuation>, Unknown> {
        self.earned += idle_work(cx) - std::mem::replace(&mut self.last_seen, idle_work(cx));
        if zeal == 0 || self.reaches.is_empty() || self.earned < PATIENCE {
            return Ok(None);
        }
        self.seed = seed;
        let outline = self.outline.take().unwrap_or_else(|| self.outline(&cx.terms));
        let quota = (self.earned as f64 * outline.rate * zeal as f64) as u64;
        let model = loop {
            let log = std::mem::take(&mut cx.log);
            let stride = self.search(&outline, quota, company.stride(), cx);
            cx.log = log;
            match stride {
                Break(model) => break model,
                Continue(()) => company.meet(cx, None)?,
            }
        };
        (self.outline, self.last_seen) = (Some(outline), idle_work(cx));
        cx.statistics.add("small-domain-models", u64::from(model.is_some()));
        cx.poll().map(|()| model)
    }
}

impl<'a> SmallDomains<'a> {
    pub(super) fn new(task: &'a Task<'a>, cx: &Context) -> Self {
        let (last_seen, reaches) = (idle_work(cx), &REACHES);
        Self { task, last_seen, earned: 0, outline: None, reaches, kernel: None, seed: 0, spent: 0 }
    }

    /// Goes on in one box for at most `stride` ticks, and breaks when the turn is over.
    fn search(
        &mut self,
        outline: &Outline,
        quota: u64,
        stride: u64,
        cx: &mut Context,
    ) -> ControlFlow<Option<Valuation>> {
        let outlay = if self.kernel.is_none() { TICKS_PER_TERM * outline.size } else { 0 };
        let (Some((&reach, wider)), Some(work)) =
            (self.reaches.split_first(), quota.checked_sub(self.spent + outlay))
        else {
            return Break(None);
        };
        let kernel = self.kernel.take();
        let mut kernel = kernel.unwrap_or_else(|| self.build(outline, reach, &mut cx.terms));
        let before = kernel.ticks();
        let status = kernel.solve(cx, work.min(WORK_PER_BOX - before).min(stride));
        self.spent += outlay + kernel.ticks() - before;
        match status {
            Ok(Status::Sat(valuation)) => return Break(Some(valuation)),
            Ok(Status::Paused) if kernel.ticks() < WORK_PER_BOX => {
                self.kernel = Some(kernel);
                return if work > stride { Continue(()) } else { Break(None) };
            }
            Ok(Status::Paused | Status::Unsat(_)) => self.reaches = wider,
            Err(_) => self.reaches = &[],
        }
        Continue(())
    }

    fn build(&self, outline: &Outline, reach: i64, terms: &mut Terms) -> Kernel {
        let mut kernel = plan::kernel(Arithmetic::FiniteDomain.into(), self.task.blueprint);
        kernel.vary(self.seed);
        let mut require = |clause: &[Term]| kernel.require(Fact::new(clause, Receipt::NONE));
        for (variable, centre) in &outline.centres {
            for (comparison, by) in [(Comparison::AtLeast, -reach), (Comparison::AtMost, reach)] {
                require(&[comparison.literal(terms, *variable, centre + Rational::from(by))]);
            }
        }
        self.task.problem().for_each(require);
        kernel
    }

    fn outline(&self, terms: &Terms) -> Outline {
        let mut centres = TermMap::<Rational>::default();
        let units = self.task.problem().filter(|clause| clause.len() == 1);
        for (leaf, limit) in units.filter_map(|unit| bound_off_zero(unit[0], terms)) {
            let centre = centres.entry(leaf).get_or_insert_default();
            if limit.abs() > centre.abs() {
                *centre = limit;
            }
        }
        let mut outline = Outline { centres: Vec::new(), size: 0, rate: 0.0 };
        let (mut walk, mut seen) = (Walk::default(), TermMap::default());
        let (mut atoms, mut weight) = (0.0, 1.0);
        self.task.problem().flatten().for_each(|&literal| walk.push(literal));
        while let Some(term) = walk.next(|it| terms.arguments(it), |it| seen.contains(it)) {
            seen.insert(term, ());
            outline.size += 1;
            match (terms.op(term), terms.arguments(term)) {
                (Op::Symbol(_), _) if terms.sort(term).is_numeric() => {
                    outline.centres.push((term, centres.get(term).cloned().unwrap_or_default()))
                }
                (Op::LessEqual | Op::Equal, &[left, right]) if terms.sort(left).is_numeric() => {
                    let form = LinearForm::of_difference(terms, left, right);
                    if form.summands.len() > 1 {
                        (atoms, weight) = (atoms + 1.0, weight + weight_of(&form));
                    }
                }
                _ => {}
            }
        }
        Outline { rate: (PLAIN_WEIGHT * atoms / weight).powi(3).min(HIGHEST_RATE), ..outline }
    }
}

/// The leaf and the limit, if the literal is a bound that rules out zero.
fn bound_off_zero(literal: Term, terms: &Terms) -> Option<(Term, Rational)> {
    let (Op::LessEqual, &[left, right]) =
        (terms.op(literal.unsigned()), terms.arguments(literal.unsigned()))
    else {
        return None;
    };
    let form = LinearForm::of_difference(terms, left, right);
    let [(leaf, factor)] = &form.summands[..] else { return None };
    (form.constant.is_positive() != literal.is_negated()).then(|| (*leaf, -&form.constant / factor))
}

fn weight_of(form: &LinearForm) -> f64 {
    let numbers = form.summands.iter().map(|(_, factor)| factor).chain([&form.constant]);
    let magnitude = |it: &Rational| if it.is_integer() { it.to_f64().abs() } else { HEAVIEST_ATOM };
    numbers.map(magnitude).sum::<f64>().min(HEAVIEST_ATOM)
}
