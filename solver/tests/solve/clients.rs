//! Conversations in the manner of pySMT and yosys-smtbmc. Each reply is awaited before the next
//! command is sent, so one that is not flushed, or one too many, fails the test.

use warrant_checker::Verdict::{Sat, Unsat};

use crate::process::Folder;

#[test]
fn the_flags_of_other_solvers_are_taken() {
    let folder = Folder::new();
    for flags in [
        "-smt2 -in -v:0 -T:600 -memory:100000",
        "--incremental -t 600",
        "--incremental --lang smt2 --tlimit=600000",
        "--smt2 -i",
    ] {
        let mut solve = folder.start(flags);
        assert_eq!(solve.ask("(check-sat)\n"), "sat", "{flags}");
        solve.close().assert(0, "");
    }
}

#[test]
fn pysmt_gets_one_line_for_each_command_and_leaves_abruptly() {
    let folder = Folder::new();
    let mut solve = folder.start("--proof out.prf");
    for (command, reply) in [
        ("(set-option :print-success true)", "success"),
        ("(set-option :diagnostic-output-channel \"stdout\")", "success"),
        ("(set-option :produce-models true)", "success"),
        ("(set-option :random-seed 7)", "success"),
        ("(set-logic QF_LRA)", "success"),
        ("(push 1)", "success"),
        ("(declare-fun x () Real)", "success"),
        ("(assert (let ((.def_0 (< x x))) .def_0))", "success"),
        ("(check-sat)", "unsat"),
        ("(pop 1)", "success"),
        ("(declare-fun x () Real)", "success"),
        (
            "(assert (let ((.def_0 (* x (/ 1 2)))) (let ((.def_1 (= .def_0 1.0))) .def_1)))",
            "success",
        ),
        ("(check-sat)", "sat"),
        ("(get-value (x ))", "((x 2.0))"),
        (
            "(get-value ((let ((.def_0 (/ x (- 6)))) .def_0) ))",
            "(((let ((.def_0 (/ x (- 6)))) .def_0) (- (/ 1.0 3.0))))",
        ),
    ] {
        assert_eq!(solve.ask(&format!("{command}\n")), reply, "{command}");
    }
    solve.stop_listening();
    solve.send("(exit)\n");
    solve.signal(libc::SIGTERM);
    solve.close().assert(0, "");
    let report = folder.check("out.prf");
    assert_eq!((report.verdicts(), report.is_complete()), (&[Unsat, Sat][..], true));
    assert!(report.script().ends_with(b"(exit)"));
}

/// With `--unroll`, each signal of each step is a constant or a definition.
#[test]
fn smtbmc_gets_only_answers_and_a_model_that_outlives_declarations() {
    let folder = Folder::new();
    let mut solve = folder.start("-smt2 -in --proof out.prf");
    solve
        .send("(set-option :produce-models true)\n(set-logic QF_ABV)\n; yosys-smt2-module blink\n");
    solve.send("(declare-fun |UNROLL#0| () Bool) ; \\lamp\n(assert (not |UNROLL#0|))\n");
    assert_eq!(solve.ask("(push 1)\n(assert |UNROLL#0|)\n(check-sat)\n"), "unsat");
    solve
        .send("(pop 1)\n(declare-fun |UNROLL#1| () Bool)\n(assert (xor |UNROLL#0|\n|UNROLL#1|))\n");
    assert_eq!(solve.ask("(push 1)\n(assert |UNROLL#1|)\n(check-sat)\n"), "sat");
    solve.send("(declare-fun |UNROLL#2| () (_ BitVec 3))\n");
    solve.send("(define-fun |UNROLL#3| () (_ BitVec 3) (ite |UNROLL#1| #b101 |UNROLL#2|))\n");
    assert_eq!(
        solve.ask("(get-value (|UNROLL#0|\n|UNROLL#3|))\n"),
        "((|UNROLL#0| false) (|UNROLL#3| #b101))"
    );
    solve.send("(exit)\n");
    solve.wait().assert(0, "");
    let report = folder.check("out.prf");
    assert_eq!((report.verdicts(), report.is_complete()), (&[Unsat, Sat][..], true));
}

/// A counter as Yosys writes it: each signal is a function of the state.
const DESIGN: &str = "
(set-option :produce-models true)
(set-logic QF_AUFBV)
; yosys-smt2-module counter
(declare-sort |counter_s| 0)
(declare-fun |counter#0| (|counter_s|) (_ BitVec 2)) ; \\count
(define-fun |counter_n count| ((state |counter_s|)) (_ BitVec 2) (|counter#0| state))
(define-fun |counter_i| ((state |counter_s|)) Bool (= (|counter#0| state) #b01))
(define-fun |counter_a| ((state |counter_s|)) Bool (distinct (|counter#0| state) #b10))
(define-fun |counter_t| ((state |counter_s|) (next_state |counter_s|)) Bool
  (= (bvadd (|counter#0| state) #b01) (|counter#0| next_state)) ; $procdff$1
) ; end of module counter
";

#[test]
fn smtbmc_with_a_state_sort() {
    let folder = Folder::new();
    let mut solve = folder.start("-smt2 -in --proof out.prf");
    solve.send(DESIGN);
    solve.send("(declare-fun s0 () |counter_s|)\n(assert (|counter_i| s0))\n");
    assert_eq!(solve.ask("(push 1)\n(assert (not (|counter_a| s0)))\n(check-sat)\n"), "unsat");
    solve.send("(pop 1)\n(declare-fun s1 () |counter_s|)\n(assert (|counter_t| s0 s1))\n");
    assert_eq!(solve.ask("(push 1)\n(assert (not (|counter_a| s1)))\n(check-sat)\n"), "sat");
    solve.send("(declare-fun |UNROLL#1| () Bool)\n");
    solve.send("(define-fun |UNROLL#2| () Bool (and |UNROLL#1| (|counter_a| s1)))\n");
    assert_eq!(
        solve.ask("(get-value ((|counter_n count|\n s1) |UNROLL#2|))\n"),
        "(((|counter_n count| s1) #b10) (|UNROLL#2| false))"
    );
    solve.send("(exit)\n");
    solve.wait().assert(0, "");
    let report = folder.check("out.prf");
    assert_eq!((report.verdicts(), report.is_complete()), (&[Unsat, Sat][..], true));
}
