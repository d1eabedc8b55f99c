//! Engines that take turns on the same clauses, and write into the same certificate. Turns are
//! measured in counted work, so a run can be repeated exactly.

use super::Settings;
use super::features::Features;
use super::plan::{self, Entry};
use crate::context::Context;
use crate::kernel::{Kernel, Status, Valuation};
use crate::limits::Unknown;
use crate::proof::Fact;
use crate::term::Term;

/// About a hundredth of a second.
const FIRST_TURN: u64 = 500_000;

struct Member {
    entry: Entry,
    /// Built at its first turn, which for most problems only the first member ever gets.
    kernel: Option<Kernel>,
    /// How many of the clauses it has been given.
    fed: usize,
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

    /// A model, or a clause of negated assumptions.
    pub(super) fn solve(
        &mut self,
        cx: &mut Context,
        settings: Settings,
        features: Features,
        assumptions: &[Term],
    ) -> Result<Result<Valuation, Fact>, Unknown> {
        if self.members.is_empty() || features != self.features {
            let entries = plan::portfolio(settings, features)?.into_iter();
            self.members = entries.map(|entry| Member { entry, kernel: None, fed: 0 }).collect();
            self.features = features;
        }
        let mut failure = Unknown::Incomplete("no engine applies");
        let mut has_given_up = vec![false; self.members.len()];
        let mut turn = FIRST_TURN;
        while has_given_up.contains(&false) {
            for (member, has_given_up) in
                self.members.iter_mut().zip(&mut has_given_up).filter(|(_, out)| !**out)
            {
                let modules = || plan::modules(member.entry.arithmetic, settings, features);
                let is_new = member.kernel.is_none();
                let kernel = member.kernel.get_or_insert_with(|| Kernel::new(modules()));
                if turn == FIRST_TURN || is_new {
                    self.clauses[member.fed..]
                        .iter()
                        .for_each(|clause| kernel.require(clause.clone()));
                    member.fed = self.clauses.len();
                    kernel.assume(assumptions);
                }
                match kernel.solve(cx, turn.saturating_mul(member.entry.share)) {
                    Ok(Status::Sat(valuation)) => return Ok(Ok(valuation)),
                    Ok(Status::Unsat(clause)) => return Ok(Err(clause)),
                    Ok(Status::Paused) => {
                        if let Some(next) = member.entry.arithmetic.successor() {
                            (member.kernel, member.fed, member.entry.arithmetic) = (None, 0, next);
                        }
                    }
                    Err(reason) => {
                        (member.kernel, member.fed, *has_given_up, failure) =
                            (None, 0, true, reason);
                        cx.poll()?;
                    }
                }
            }
            turn = turn.saturating_add(turn / 2);
        }
        Err(failure)
    }
}
