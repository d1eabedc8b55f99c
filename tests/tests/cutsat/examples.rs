//! Problems that each need one part of the procedure.

use warrant_tests::Answer::{Sat, Unknown, Unsat};
use warrant_tests::Run;

use crate::cutsat;

/// Runs commands about the integers `x`, `y` and `z`.
#[track_caller]
fn about_xyz(commands: &str) -> Run {
    cutsat(&format!("(declare-const x Int) (declare-const y Int) (declare-const z Int) {commands}"))
}

#[track_caller]
fn solve(formula: &str) -> Run {
    about_xyz(&format!("(assert {formula}) (check-sat)"))
}

#[test]
fn endless_propagation_is_cut_short() {
    let cycle = "(< x y) (< y z) (< z x) (<= 0 x)";
    assert_eq!(solve(&format!("(and {cycle})")).answers, [Unsat]);
    assert_eq!(solve(&format!("(and {cycle} (<= x 1000000000000000000000))")).answers, [Unsat]);
}

#[test]
fn pigeons_take_few_conflicts() {
    let holes = 20;
    let sum = |seats: Vec<String>| format!("(+ {})", seats.join(" "));
    let mut script = String::new();
    for pigeon in 0..=holes {
        let seats: Vec<_> = (0..holes).map(|hole| format!("p{pigeon}h{hole}")).collect();
        for seat in &seats {
            script += &format!("(declare-const {seat} Int) (assert (<= 0 {seat} 1))");
        }
        script += &format!("(assert (>= {} 1))", sum(seats));
    }
    for hole in 0..holes {
        let seats = (0..=holes).map(|pigeon| format!("p{pigeon}h{hole}")).collect();
        script += &format!("(assert (<= {} 1))", sum(seats));
    }
    let run = cutsat(&(script + "(check-sat)"));
    assert_eq!(run.answers, [Unsat]);
    assert!(run.statistic("cutsat-conflicts") < 1000);
}

#[test]
fn a_slack_gives_free_variables_bounds() {
    let run = solve("(and (> (+ (* 2 x) (* 3 y)) 4) (> (- (* 3 z) (* 2 x)) 1) (< (+ y z) 9))");
    assert_eq!(run.answers, [Sat]);
    assert_eq!(run.statistic("slack-intro"), 3);
}

#[test]
fn a_model_costs_no_cutting_plane() {
    let run = solve("(and (<= 0 x 40) (<= 0 y 40) (<= 400 (+ (* 17 x) (* 23 y)) 401))");
    assert_eq!(run.answers, [Sat]);
    assert_eq!(run.statistic("steps-cut"), 0);
}

#[test]
fn functions_and_arrays_get_values() {
    let run = about_xyz(
        "(declare-fun f (Int) Int) (declare-const a (Array Int Int))
         (assert (<= 0 (- (* 3 x) (* 3 y)) 4))
         (assert (< (f x) (select a z) (f y)))
         (check-sat)
         (assert (<= (* 2 x) (+ (* 2 y) 1)))
         (check-sat)",
    );
    assert_eq!(run.answers, [Sat, Unsat]);
}

#[test]
fn other_arithmetic_is_declined_with_a_reason() {
    for assertion in ["(declare-const r Real) (assert (< x r y))", "(assert (> (* x y) z))"] {
        let run = about_xyz(&format!("{assertion} (check-sat) (get-info :reason-unknown)"));
        assert_eq!(run.answers, [Unknown]);
        assert!(run.replies.contains("only linear integer arithmetic"), "{}", run.replies);
    }
}

/// Two slabs whose meet is an endless prism, with rational points but no integer one.
const PRISM: &str = "(and (<= 2 (- (* 5 z) (* 2 x) (- y)) 3) (<= 4 (- (+ (* 7 y) (* 9 z)) x) 6))";

#[test]
fn an_empty_prism_takes_cooper_steps_left_and_right() {
    let run = solve(PRISM);
    assert_eq!(run.answers, [Unsat]);
    for name in ["cooper-left", "cooper-right", "solve-div", "propagate-div", "steps-cooper"] {
        assert!(run.statistic(name) > 0, "no {name}");
    }
}

#[test]
fn resolvents_carry_their_hypotheses() {
    let run = about_xyz(&format!(
        "(declare-const p Bool) (assert (or p {PRISM}))
         (check-sat-assuming ((not p))) (check-sat)
         (push) (assert (not p)) (check-sat) (pop) (check-sat)"
    ));
    assert_eq!(run.answers, [Unsat, Sat, Unsat, Sat]);
    assert!(run.statistic("steps-cooper") > 0);
}

#[test]
fn a_divisibility_can_be_a_core_by_itself() {
    let run = solve("(and (<= 3 (- (* 2 x) (* 4 z)) 6) (<= 0 (- x (* 6 y) (* 8 z)) 1))");
    assert_eq!(run.answers, [Unsat]);
    assert!(run.statistic("diophantine-cores") > 0);
}
