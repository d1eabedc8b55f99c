//! The clause arena. A clause's length and literals lie together, which is all that propagation
//! reads. The rest of what is known about it is kept aside.

use super::Lit;
use crate::proof::Receipt;

/// An offset into the arena. Collecting garbage changes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ClauseRef(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tenure {
    /// Part of the problem, or a lemma that a module counts on.
    Permanent,
    /// May be forgotten.
    Learned,
    /// Not watched. It lives only while it is the reason for an assignment.
    Transient,
}

/// How a clause stands to the other kernels on the problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Circulation {
    New,
    /// It has come from one of them.
    Foreign,
    /// It has been offered to them or found unfit, and so have all clauses before it.
    Reviewed,
}

pub(super) struct Details {
    pub(super) clause: ClauseRef,
    pub(super) tenure: Tenure,
    pub(super) is_garbage: bool,
    pub(super) is_vivified: bool,
    pub(super) circulation: Circulation,
    /// How many more rounds of forgetting the clause survives without being used.
    pub(super) grace: u8,
    /// The fewest levels that its literals have been seen to span.
    pub(super) glue: u32,
    pub(super) receipt: Receipt,
}

const DETAILS: usize = 0;
const LENGTH: usize = 1;
/// Where the last search for a watch ended; starting there keeps long clauses linear.
const CURSOR: usize = 2;
const HEADER: usize = 3;

#[derive(Default)]
pub(super) struct Clauses {
    /// Header words are stored as literals, so that a clause can be lent as a slice.
    arena: Vec<Lit>,
    /// In the arena's order.
    pub(super) details: Vec<Details>,
}

impl Clauses {
    pub(super) fn add(&mut self, lits: &[Lit], tenure: Tenure, receipt: Receipt) -> ClauseRef {
        let clause = ClauseRef(self.arena.len() as u32);
        let glue = lits.len() as u32;
        self.arena.extend([Lit(self.details.len() as u32), Lit(glue), Lit(2)]);
        self.arena.extend_from_slice(lits);
        self.details.push(Details {
            clause,
            tenure,
            is_garbage: false,
            is_vivified: false,
            circulation: Circulation::New,
            grace: 1,
            glue,
            receipt,
        });
        clause
    }

    #[inline]
    pub(super) fn literals(&self, clause: ClauseRef) -> &[Lit] {
        let start = clause.0 as usize;
        &self.arena[start + HEADER..][..self.arena[start + LENGTH].index()]
    }

    #[inline]
    pub(super) fn cursor_and_literals(&mut self, clause: ClauseRef) -> (&mut u32, &mut [Lit]) {
        let (header, rest) = self.arena[clause.0 as usize..].split_at_mut(HEADER);
        let length = header[LENGTH].index();
        (&mut header[CURSOR].0, &mut rest[..length])
    }

    #[inline]
    pub(super) fn details(&self, clause: ClauseRef) -> &Details {
        &self.details[self.arena[clause.0 as usize + DETAILS].index()]
    }

    #[inline]
    pub(super) fn details_mut(&mut self, clause: ClauseRef) -> &mut Details {
        &mut self.details[self.arena[clause.0 as usize + DETAILS].index()]
    }

    pub(super) fn words(&self) -> usize {
        self.arena.len()
    }

    /// Drops the garbage. The result says where each surviving clause went.
    pub(super) fn compact(&mut self) -> Relocation {
        let capacity = self.arena.len();
        let mut old = std::mem::replace(&mut self.arena, Vec::with_capacity(capacity));
        self.details.retain(|details| !details.is_garbage);
        for (position, details) in self.details.iter_mut().enumerate() {
            let start = details.clause.0 as usize;
            details.clause = ClauseRef(self.arena.len() as u32);
            old[start + DETAILS] = Lit(position as u32);
            self.arena.extend_from_slice(&old[start..][..HEADER + old[start + LENGTH].index()]);
            old[start + DETAILS] = Lit(details.clause.0);
        }
        Relocation(old)
    }
}

/// The old arena, with a forwarding address in each surviving clause.
pub(super) struct Relocation(Vec<Lit>);

impl Relocation {
    pub(super) fn of(&self, clause: ClauseRef) -> ClauseRef {
        ClauseRef(self.0[clause.0 as usize + DETAILS].0)
    }
}
