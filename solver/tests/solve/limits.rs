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
        ("--timeout 0.5 --threads 3 --check", "timeout"),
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
    for (signal, threads) in [(libc::SIGINT, 1), (libc::SIGTERM, 1), (libc::SIGINT, 2)] {
        let script = format!("(check-sat) {} (check-sat)", hopeless_problem());
        let folder = Folder::holding(script + "(get-info :reason-unknown)");
        let mut solve = folder.start(&format!("in.smt2 --proof out.prf --threads {threads}"));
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

#[test]
fn a_limit_on_a_query_spares_the_next() {
    for (flags, option, reason) in [
        ("--query-timeout 0.5", "", "timeout"),
        ("-t 0.5", "(set-option :timeout 0)", "timeout"),
        ("-t:500", "", "timeout"),
        ("timeout=500", "", "timeout"),
        ("--tlimit-per=500", "", "timeout"),
        ("--query-timeout 1000", "(set-option :TIMEOUT 500)", "timeout"),
        ("--query-work 1000 --check", "", "resourceout"),
        (
            "rlimit=1000",
            "(set-option :rlimit 99999999999999999999999)",
            "\"(resource limits reached)\"",
        ),
        ("--rlimit=1000", "", "resourceout"),
        ("", "(set-option :RLIMIT 1000)", "resourceout"),
        ("", "(set-option :reproducible-resource-limit 1000)", "resourceout"),
    ] {
        let folder = Folder::new();
        let mut solve = folder.start(&format!("--proof out.prf {flags}"));
        solve.send(format!("{option} (push) {}", hopeless_problem()));
        assert_eq!(solve.ask("(check-sat)"), "unknown");
        assert_eq!(solve.ask("(get-info :reason-unknown)"), format!("(:reason-unknown {reason})"));
        assert_eq!(solve.ask("(get-value ((or p0 (not p0))))"), "(((or p0 (not p0)) true))");
        assert_eq!(solve.ask("(pop) (check-sat)"), "sat");
        solve.close().assert(0, "");
        let report = folder.check("out.prf");
        assert_eq!((report.verdicts(), report.is_complete()), (&[Unknown, Sat][..], true));
    }
}

#[test]
fn the_work_that_is_reported_is_the_work_that_is_needed() {
    let folder = Folder::holding(
        "(declare-const x Real) (declare-const y Real) (assert (< (+ (* x x) (* y y)) 1))
         (assert (> (* x y) 1)) (check-sat)",
    );
    let statistics = folder.run("in.smt2 --stats").errors;
    let work = statistics.lines().find_map(|line| line.strip_prefix("work ")).unwrap();
    let work: u64 = work.parse().unwrap();
    folder.run(&format!("in.smt2 --query-work {work}")).assert(0, "unsat\n");
    folder.run(&format!("in.smt2 --query-work {}", work - 1)).assert(0, "unknown\n");
}

/// Wherever a query is cut off, nothing that it left half done may spoil the next.
#[test]
fn a_query_can_be_cut_off_at_any_point() {
    let problem = "(declare-const a (Array Int Int)) (declare-const i Int) (declare-const j Int)
        (declare-const b (_ BitVec 4)) (declare-fun f (Int) Int) (assert (= j (+ i 1)))
        (assert (= (select (store a i 3) j) (f i))) (check-sat) (push)
        (assert (or (= (bvmul b b) #x2) (< (select a j) (f (- j 1)))))";
    let attempts = (0..60).map(|step| {
        let work = 1 + 3 * step * step;
        format!("(reset) {problem} (set-option :rlimit {work}) (check-sat)")
            + "(set-option :rlimit 0) (check-sat)"
    });
    let ending = Folder::holding(attempts.collect::<String>()).run("in.smt2 --check");
    let answers: Vec<&str> = ending.output.lines().collect();
    assert_eq!((ending.status, answers.len()), (Some(0), 180));
    assert!(answers.chunks(3).all(|it| it[0] == "sat" && it[1] != "sat" && it[2] == "unsat"));
    assert_eq!((answers[1], answers[178]), ("unknown", "unsat"));
}

#[test]
fn work_that_cannot_stop_is_ended_with_the_process() {
    // The script alone fills the pipe for the certificate, which nobody reads.
    let folder = Folder::holding(hopeless_problem() + "(check-sat)");
    let mut solve = folder.start("in.smt2 --timeout 0.1 --proof /dev/stderr");
    assert_eq!(solve.ask(""), "(error \"the time limit was passed in work that cannot stop\")");
    assert_eq!(solve.status(), Some(1));
}

#[test]
fn a_limit_stops_the_expansion_of_definitions() {
    let doubling =
        (1..60).map(|n| format!("(define-fun f{n} ((a Int)) Int (f{0} (f{0} a)))", n - 1));
    let start = "(declare-fun f0 (Int) Int)";
    let script =
        format!("{start} {} (assert (> (f59 0) 0)) (check-sat)", doubling.collect::<String>());
    Folder::holding(script).run("in.smt2 --timeout 0.05").assert(0, "unknown\n");
}

#[test]
fn threads_stop_with_their_query_and_repeat_themselves() {
    let folder = Folder::holding(hopeless_problem() + "(check-sat) (assert false) (check-sat)");
    let certificates = ["a.prf", "b.prf"].map(|name| {
        let ending = folder.run(&format!(
            "in.smt2 --threads 3 --query-work 500000 --all-steps --stats --proof {name}"
        ));
        assert_eq!((ending.status, &*ending.output), (Some(0), "unknown\nunsat\n"));
        assert!(ending.errors.contains("\nworkers "), "{}", ending.errors);
        std::fs::read(folder.path(name)).unwrap()
    });
    assert!(certificates[0] == certificates[1]);
    let report = folder.check("a.prf");
    assert!(report.provenance().unwrap().arguments.contains(&"--threads=3".into()));
}
