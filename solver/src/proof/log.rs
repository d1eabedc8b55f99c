//! Collects the steps of a certificate, and writes those that are needed.
//!
//! Most steps never contribute to an answer, and `sat` needs none. So a step is only drafted, and is
//! written when an answer rests on it. To bound memory, all drafts that are still in use are also
//! written whenever they outgrow an allowance.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use warrant_proof_format::{self as format, Answer, Record, Revision, Rule, Slot};

use super::relay::{Filling, Relayed};
use super::spelling::rule_names;
use super::steps::{Conclusion, Draft, StepId, Steps};
use super::writer::Writer;
use super::{Numbering, Receipt, revision};
use crate::limits::{Interrupt, Limits};
use crate::model::Model;
use crate::statistics::Statistics;
use crate::term::{Symbol, Term, Terms};

/// The default log keeps and writes nothing.
#[derive(Default)]
pub(crate) struct Log {
    writer: Writer,
    /// What takes the place of the writer in a thread that does not write the certificate.
    relayed: Option<Relayed>,
    steps: Rc<RefCell<Steps>>,
    /// How many bytes the drafts may take up.
    allowance: usize,
    counts: Statistics,
    /// The checker's last model.
    model: format::Model,
    /// Those that it interprets.
    symbols: Vec<Symbol>,
    /// Of a depth-first walk: a draft, and the next premise to visit.
    path: Vec<(StepId, usize)>,
}

impl Log {
    /// With no allowance, every step is written at once.
    pub(crate) fn to(sink: Box<dyn Write>, allowance: usize) -> Self {
        Self { writer: Writer::to(sink), allowance, ..Self::default() }
    }

    /// A log whose steps are [relayed](super::Relay) to that of another thread.
    pub(crate) fn relaying(allowance: usize) -> Self {
        Self { relayed: Some(Relayed::default()), allowance, ..Self::default() }
    }

    /// All that has been written since the last call.
    pub(crate) fn take_relayed(&mut self) -> Relayed {
        self.relayed.as_mut().map(std::mem::take).unwrap_or_default()
    }

    /// The receipt for the next clause that the other thread has [lent](super::Relay::lend).
    pub(crate) fn borrow(&mut self) -> Receipt {
        let Some(Relayed(relayed)) = &mut self.relayed else { return Receipt::NONE };
        let step = self.steps.borrow_mut().add_entry(None);
        relayed.push((self.steps.borrow_mut().assign_slot(step), Filling::Loan));
        Receipt::new(step, &self.steps)
    }

    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        self.writer.is_on() || self.relayed.is_some()
    }

    /// A log that is off has none.
    pub(crate) fn allowance(&self) -> Option<usize> {
        self.is_on().then_some(self.allowance)
    }

    #[inline]
    pub(super) fn writes_all(&self) -> bool {
        self.allowance == 0
    }

    /// Whether a write has failed, so that searching on is pointless.
    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.writer.has_failed()
    }

    /// How many steps of each rule were derived, written or not.
    pub(crate) fn steps(&self) -> &Statistics {
        &self.counts
    }

    /// Only before anything else is written.
    pub(crate) fn provenance(&mut self, provenance: format::Provenance) {
        self.writer.write(&Record::Provenance(provenance.into()));
    }

    pub(crate) fn script(&mut self, bytes: &[u8]) {
        self.writer.script(bytes);
    }

    pub(crate) fn query(&mut self) {
        self.writer.write(&Record::Query);
    }

    pub(crate) fn sat(
        &mut self,
        terms: &Terms,
        model: &Model,
        symbols: impl Iterator<Item = Symbol>,
    ) {
        self.symbols = symbols.collect();
        let model = model.export(terms, self.symbols.iter().copied(), &mut self.writer);
        self.writer.write(&Record::Answer(revision::answer(&mut self.model, model)));
    }

    /// Answers with the last model as it stands, if that is for these very symbols, and says whether it is.
    pub(crate) fn repeat_sat(&mut self, symbols: impl Iterator<Item = Symbol>) -> bool {
        let is_same = symbols.eq(self.symbols.iter().copied());
        if is_same {
            let (values, removed, changed) = Default::default();
            self.writer.write(&Record::Answer(Answer::Revised(Revision {
                values,
                removed,
                changed,
            })));
        }
        is_same
    }

    /// Writes the steps that a clause rests on. If a limit stops that, the rest stay drafts.
    pub(crate) fn write_proof(
        &mut self,
        terms: &Terms,
        clause: &Receipt,
        limits: &Limits,
    ) -> Result<(), Interrupt> {
        let Some(step) = clause.step() else { return Ok(()) };
        self.write_while(terms, step, || limits.flags().is_ok());
        limits.flags()
    }

    pub(crate) fn unsat(&mut self, terms: &Terms, refutation: &Receipt) {
        if let Some(slot) = self.written(terms, refutation) {
            self.writer.write(&Record::Answer(Answer::Unsat(slot)));
        }
    }

    pub(crate) fn interpolant(&mut self, terms: &Terms, clause: &Receipt) {
        if let Some(slot) = self.written(terms, clause) {
            self.writer.write(&Record::Interpolant(slot));
        }
    }

    /// Where the checker has a clause, which is written first if need be.
    pub(crate) fn written(&mut self, terms: &Terms, clause: &Receipt) -> Option<Slot> {
        let step = clause.step()?;
        self.write_out(terms, step);
        self.steps.borrow().slot(step)
    }

    pub(crate) fn unknown(&mut self) {
        self.writer.write(&Record::Answer(Answer::Unknown));
    }

    pub(crate) fn refused(&mut self, text: &[u8], cause: String) {
        self.writer.write(&Record::Refused { text: text.to_vec(), cause });
    }

    /// Goes on with the terms of another store. No receipt may be left.
    pub(crate) fn restart(&mut self, numbering: Numbering) {
        debug_assert_eq!(Rc::strong_count(&self.steps), 1);
        (self.steps, self.model) = Default::default();
        self.writer.restart(numbering);
    }

    pub(crate) fn end(&mut self) {
        self.writer.write(&Record::End);
    }

    /// Hands what is written to the sink, and reports any failure since the log was opened.
    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }

    /// Logs one step. `rule` runs only if the log is on.
    #[inline]
    pub(crate) fn step(
        &mut self,
        terms: &Terms,
        clause: impl IntoIterator<Item = Term>,
        premises: impl IntoIterator<Item = StepId>,
        rule: impl FnOnce() -> Rule,
    ) -> Receipt {
        if !self.is_on() {
            return Receipt::NONE;
        }
        let conclusion = Conclusion::Clause(clause.into_iter().collect());

        self.add(
            terms,
            Draft { conclusion, premises: premises.into_iter().collect(), rule: rule() },
        )
    }

    pub(super) fn add(&mut self, terms: &Terms, draft: Draft) -> Receipt {
        self.counts.add(rule_names(&draft.rule).1, 1);
        // Nothing rests on an arrangement decision, but it belongs on the record.
        let is_due = self.writes_all() || matches!(draft.rule, Rule::Arrange { .. });
        let step = self.steps.borrow_mut().add(draft);
        if is_due {
            self.write_out(terms, step);
        } else if self.steps.borrow().draft_bytes > self.allowance {
            let all = self.steps.borrow().ids();
            all.for_each(|step| self.write_out(terms, step));
        }
        Receipt::new(step, &self.steps)
    }

    /// Writes a step if it is a draft, after the drafts that it rests on.
    fn write_out(&mut self, terms: &Terms, root: StepId) {
        self.write_while(terms, root, || true);
    }

    fn write_while(&mut self, terms: &Terms, root: StepId, goes_on: impl Fn() -> bool) {
        let steps = &mut *self.steps.borrow_mut();
        self.path.clear();
        self.path.push((root, 0));
        while let Some((step, next)) = self.path.pop().filter(|_| goes_on()) {
            let Some(draft) = steps.draft(step) else { continue };
            if let Some(skipped) =
                draft.premises[next..].iter().position(|&premise| steps.slot(premise).is_none())
            {
                self.path.extend([(step, next + skipped + 1), (draft.premises[next + skipped], 0)]);
            } else if let Some(Draft { conclusion, premises, rule }) = steps.take_draft(step) {
                let slot = steps.assign_slot(step);
                let slots = premises.iter().filter_map(|&premise| steps.slot(premise));
                match &mut self.relayed {
                    None => self.writer.step(terms, slot, &conclusion, slots, rule),
                    Some(it) => it.0.push((slot, Filling::Step(conclusion, slots.collect(), rule))),
                }
                premises.into_iter().for_each(|premise| steps.release(premise));
            }
        }
    }
}
