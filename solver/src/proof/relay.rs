//! Brings the steps of another thread into the one certificate.
//!
//! That thread's log relays a step where it would otherwise write it, and the first thread stands in
//! for the checker: it keeps a receipt in each slot. There the step is a draft again, so it reaches the
//! certificate only if an answer needs it. A clause that goes the other way is a *loan*: its proof
//! stays where it is, and the borrower only names the slot that is to hold it.

use std::collections::VecDeque;

use smallvec::SmallVec;
use warrant_proof_format::{Rule, Slot};

use super::steps::{Conclusion, Draft};
use super::{Context, Receipt, for_each_term};
use crate::term::{Arrivals, Exports, Term};

/// What fills a slot.
pub(super) enum Filling {
    Step(Conclusion, SmallVec<[Slot; 4]>, Rule),
    /// The oldest loan that has no slot yet.
    Loan,
}

/// In the relaying thread's terms.
#[derive(Default)]
pub(crate) struct Relayed(pub(super) Vec<(Slot, Filling)>);

impl Relayed {
    pub(crate) fn mention(&mut self, exports: &mut Exports) {
        self.visit_terms(|term| exports.want(*term));
    }

    fn visit_terms(&mut self, mut visit: impl FnMut(&mut Term)) {
        for (_, filling) in &mut self.0 {
            let Filling::Step(conclusion, _, rule) = filling else { continue };
            match conclusion {
                Conclusion::Clause(literals) => literals.iter_mut().for_each(&mut visit),
                Conclusion::Equality(sides) => sides.iter_mut().for_each(&mut visit),
            }
            for_each_term(rule, |hint| {
                let mut term = Term::from(*hint);
                visit(&mut term);
                *hint = term.into();
            });
        }
    }
}

/// The first thread's end.
#[derive(Default)]
pub(crate) struct Relay {
    slots: Vec<Receipt>,
    loans: VecDeque<Receipt>,
}

impl Relay {
    /// The other thread must [borrow](super::Log::borrow) once for each call.
    pub(crate) fn lend(&mut self, clause: &Receipt) {
        self.loans.extend(clause.step().map(|_| clause.clone()));
    }

    pub(crate) fn receive(&mut self, cx: &mut Context, mut steps: Relayed, arrivals: &Arrivals) {
        steps.visit_terms(|term| *term = arrivals.term(*term));
        for (Slot(slot), filling) in steps.0 {
            let receipt = match filling {
                Filling::Step(conclusion, premises, rule) => {
                    let premises =
                        premises.iter().filter_map(|it| self.slots[it.0 as usize].step());
                    cx.log.add(&cx.terms, Draft { conclusion, premises: premises.collect(), rule })
                }
                Filling::Loan => self.loans.pop_front().unwrap_or_default(),
            };
            self.slots.resize_with(self.slots.len().max(slot as usize + 1), Receipt::default);
            self.slots[slot as usize] = receipt;
        }
    }

    /// There is no slot when nothing is logged.
    pub(crate) fn receipt(&self, slot: Option<Slot>) -> Receipt {
        slot.map_or(Receipt::NONE, |Slot(slot)| self.slots[slot as usize].clone())
    }
}
