//! Time, memory and signals give `unknown`, and leave a complete certificate.

use warrant_checker::Verdict::{Sat, Unknown};

use crate::process::{Conversation, Folder};

/// Random clauses that are unsatisfiable, and far beyond any resolution proof that could be found.
pub fn hopeless_problem() -> String {
    const VARIABLES: usize = 3000;
    let mut random = fastrand::Rng::with_seed(1);
    let mut literal = || format!("(= p{} {})", random.usize(..VARIABLES), random.bool());
    let declarations = (0..VARIABLES).map(|index| format!("(declare-const p{index} Bool)\n"));
    let clauses = (0..5 * VARIABLES)
        .map(|_| format!("(assert (or {} {} {}))\n", literal(), literal(), literal()));
    declarations.chain(clauses).collect()
}

fn start_on_hopeless_problem(folder: &Folder, flags: &str) -> Conversation {
    let mut solve = folder.start(&format!("--proof out.prf {flags}"));
    solve.send(hopeless_problem());
    solve
}

#[test]
fn a_limit_stops_this_query_and_the_later_ones() {
    for (flags, reason) in [
        ("--timeout 0.2 --check", "timeout"),
        ("--tlimit=200", "timeout"),
        #[cfg(target_os = "linux")]
        ("--memory 1", "memout"),
    ] {
        let folder = Folder::new();
        let mut solve = start_on_hopeless_problem(&folder, flags);
        assert_eq!(solve.ask("(check-sat)"), "unknown");
        assert_eq!(solve.ask("(get-info :reason-unknown)"), format!("(:reason-unknown {reason})"));
        assert_eq!(solve.ask("(reset) (check-sat)"), "unknown");
        solve.close().assert(0, "");
        let report = folder.check("out.prf");
        assert_eq!((report.verdicts(), report.is_complete()), (&[Unknown, Unknown][..], true));
    }
}

#[test]
fn a_signal_stops_the_search() {
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let script = format!("(check-sat) {} (check-sat)", hopeless_problem());
        let folder = Folder::holding(script + "(get-info :reason-unknown)");
        let mut solve = folder.start("in.smt2 --proof out.prf");
        assert_eq!(solve.ask(""), "sat");
        solve.signal(signal);
        solve.wait().assert(0, "unknown\n(:reason-unknown interrupted)\n");
        let report = folder.check("out.prf");
        assert_eq!((report.verdicts(), report.is_complete()), (&[Sat, Unknown][..], true));
    }
}

#[test]
fn a_signal_ends_the_wait_for_input() {
    let folder = Folder::new();
    let mut solve = folder.start("--proof out.prf");
    assert_eq!(solve.ask("(check-sat)"), "sat");
    solve.signal(libc::SIGTERM);
    solve.wait().assert(0, "");
    let report = folder.check("out.prf");
    assert_eq!((report.verdicts(), report.is_complete()), (&[Sat][..], true));
}
