//! The steps that are still in use, written or not, with a count of what holds each.

use smallvec::SmallVec;
use warrant_proof_format::{Instruction, Rule, Slot};

use crate::term::{Term, TermList};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StepId(u32);

pub(super) enum Conclusion {
    Clause(TermList),
    /// A unit whose term the solver itself has no use for.
    Equality([Term; 2]),
}

/// A step that has not been written. Its rule still names the solver's own terms.
pub(super) struct Draft {
    pub(super) conclusion: Conclusion,
    pub(super) premises: SmallVec<[StepId; 4]>,
    pub(super) rule: Rule,
}

impl Draft {
    /// Roughly, and not counting large numbers.
    fn bytes(&self) -> usize {
        let instruction = |instruction: &Instruction| match instruction {
            Instruction::Combine(multiples) => 32 + size_of_val(&multiples[..]),
            _ => 32,
        };
        let hints = match &self.rule {
            Rule::Cut(program) => program.iter().map(instruction).sum(),
            Rule::Congruence(pairs) => size_of_val(&pairs[..]),
            Rule::Cell(cell) => 256 * (1 + cell.levels.len()),
            _ => 0,
        };
        let clause =
            if let Conclusion::Clause(clause) = &self.conclusion { clause.len() } else { 0 };
        size_of::<Self>() + 4 * (clause + self.premises.len()) + hints
    }
}

#[derive(Clone, Copy)]
struct Entry {
    /// Receipts, and drafts that have it as a premise.
    holders: u32,
    /// Where the checker has it, once it is written.
    slot: Option<Slot>,
}

#[derive(Default)]
pub(super) struct Steps {
    entries: Vec<Entry>,
    /// Apart from the entries, so that counting holders touches little memory.
    drafts: Vec<Option<Draft>>,
    unused: Vec<StepId>,
    slot_count: u32,
    unused_slots: Vec<Slot>,
    /// What the drafts take up.
    pub(super) draft_bytes: usize,
    /// Reused: the steps that are yet to lose a holder.
    released: Vec<StepId>,
}

impl Steps {
    /// The new step has one holder.
    pub(super) fn add(&mut self, draft: Draft) -> StepId {
        draft.premises.iter().for_each(|&premise| self.hold(premise));
        self.draft_bytes += draft.bytes();
        self.add_entry(Some(draft))
    }

    /// Without a draft, the caller must assign it a slot.
    pub(super) fn add_entry(&mut self, draft: Option<Draft>) -> StepId {
        let entry = Entry { holders: 1, slot: None };
        let Some(step) = self.unused.pop() else {
            self.entries.push(entry);
            self.drafts.push(draft);
            return StepId(self.entries.len() as u32 - 1);
        };
        (self.entries[step.0 as usize], self.drafts[step.0 as usize]) = (entry, draft);
        step
    }

    #[inline]
    pub(super) fn hold(&mut self, step: StepId) {
        self.entries[step.0 as usize].holders += 1;
    }

    #[inline]
    pub(super) fn release(&mut self, step: StepId) {
        match &mut self.entries[step.0 as usize].holders {
            1 => self.discard(step),
            holders => *holders -= 1,
        }
    }

    fn discard(&mut self, step: StepId) {
        self.released.push(step);
        while let Some(step) = self.released.pop() {
            let entry = &mut self.entries[step.0 as usize];
            entry.holders -= 1;
            if entry.holders == 0 {
                self.unused.push(step);
                self.unused_slots.extend(entry.slot);
                let premises = self.take_draft(step).map(|draft| draft.premises);
                self.released.extend(premises.into_iter().flatten());
            }
        }
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = StepId> + use<> {
        (0..self.entries.len() as u32).map(StepId)
    }

    #[inline]
    pub(super) fn slot(&self, step: StepId) -> Option<Slot> {
        self.entries[step.0 as usize].slot
    }

    pub(super) fn draft(&self, step: StepId) -> Option<&Draft> {
        self.drafts[step.0 as usize].as_ref()
    }

    /// The caller must release its premises.
    pub(super) fn take_draft(&mut self, step: StepId) -> Option<Draft> {
        self.drafts[step.0 as usize].take().inspect(|draft| self.draft_bytes -= draft.bytes())
    }

    /// Overwriting a slot that is no longer used is what deletes its clause in the checker.
    pub(super) fn assign_slot(&mut self, step: StepId) -> Slot {
        let slot = self.unused_slots.pop().unwrap_or_else(|| {
            self.slot_count += 1;
            Slot(self.slot_count - 1)
        });
        self.entries[step.0 as usize].slot = Some(slot);
        slot
    }
}
