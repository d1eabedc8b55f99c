//! Shows that some cases leave nothing out.

use crate::kernel::{Kernel, Precedence, Roster, Status};
use crate::proof::Context;
use crate::strategy::{Outcome, Query, Settings, Strategy};
use crate::term::Term;
use crate::theory::boolean::Boolean;

/// In ticks, a few seconds. Cases are meant to be plainly exhaustive.
const MOST_WORK: u64 = 200_000_000;

/// The outcome of a query that assumes the denial of each case. The leaves of a tree need no theory,
/// however hard their atoms are, so that is tried first.
pub(crate) fn refute_cases(cx: &mut Context, denials: &[Term]) -> Outcome {
    let mut modules = Roster::default();
    modules.add(Box::new(Boolean::new(true)), None);
    let mut kernel = Kernel::new(modules, Precedence::FirstMentioned);
    kernel.assume(denials);
    if let Ok(Status::Unsat(clause)) = kernel.solve(cx, MOST_WORK) {
        let core = clause.literals.iter().map(|&literal| !literal).collect();
        return Outcome::Unsat { core, refutation: clause.receipt };
    }
    cx.limits.allow(MOST_WORK);
    let query = Query { assertions: &[], assumptions: denials };
    let outcome = Strategy::new(Settings::default()).check(cx, &query);
    cx.limits.lift_query_limits();
    outcome
}
