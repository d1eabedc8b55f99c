//! What one query saves the next: its model, its definitions and its context.

use warrant_tests::Answer::{Sat, Unsat};
use warrant_tests::{Options, Run, certified};

fn run(script: &str) -> Run {
    certified(script, Options::default())
}

#[test]
fn the_last_model_is_tried_first() {
    let run = run("(declare-const x Int) (assert (< 4 x 6)) (check-sat)
         (push 1) (assert (> x 0)) (check-sat) (pop 1)
         (push 1) (assert (> x 9)) (check-sat) (pop 1)
         (push 1) (declare-const y Int) (assert (< y x)) (check-sat) (pop 1)
         (check-sat)
         (declare-const y Bool) (check-sat-assuming (y))");
    assert_eq!(run.answers, [Sat, Sat, Unsat, Sat, Sat, Sat]);
    assert_eq!(run.statistic("reused-models"), 3);
}

#[test]
fn a_reused_model_gains_the_selectors_that_a_query_needs() {
    let run = run("(declare-datatype Box ((empty) (full (item Int)))) (declare-const b Box)
         (assert (= b empty)) (check-sat)
         (assert (= (item b) 0)) (check-sat)");
    assert_eq!((run.statistic("reused-models"), run.answers), (1, vec![Sat, Sat]));
}

#[test]
fn each_step_of_an_unrolled_machine_is_substituted() {
    let mut script = "(declare-const s0 (_ BitVec 8)) (assert (bvult s0 #x02))".to_string();
    for (step, next) in (0..5).zip(1..) {
        script += &format!(
            "(declare-const s{next} (_ BitVec 8)) (assert (= s{next} (bvadd s{step} s{step})))
             (push 1) (assert (= s{next} #x10)) (check-sat) (pop 1)"
        );
    }
    let run = run(&script);
    assert_eq!(run.answers, [Unsat, Unsat, Unsat, Sat, Unsat]);
    assert!(run.statistic("substitutions") >= 5);
}

#[test]
fn a_variable_that_was_mentioned_keeps_its_meaning() {
    for (mention, first) in [
        ("(assert (or p r)) (check-sat)", Sat),
        ("(assert (= s (or p r))) (assert s) (check-sat)", Sat),
        ("(check-sat-assuming (p (not p)))", Unsat),
    ] {
        let run = run(&format!(
            "(declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
             (declare-const s Bool) (declare-const t Bool) (assert (or t q)) {mention}
             (assert (= p (and q t))) (check-sat-assuming (p (not q))) (check-sat-assuming (p))"
        ));
        assert_eq!(run.answers, [first, Unsat, Sat], "{mention}");
    }
}

#[test]
fn a_context_that_comes_back_is_not_preprocessed_again() {
    let names: String = (0..=600).map(|at| format!("(declare-const e{at} U)")).collect();
    let links: String = (1..=600).map(|at| format!("(= e{at} (f e{}))", at - 1)).collect();
    let substitutions = |groups: usize| {
        let mut script = format!("(declare-sort U 0) (declare-fun f (U) U) {names}");
        for group in 1..=groups {
            script += &format!(
                "(push 1) (assert (and {links})) (assert (= e0 e{group}))
                 (push 1) (assert (distinct e0 e{})) (check-sat) (pop 1)
                 (push 1) (assert (distinct e0 e{})) (check-sat) (pop 2)",
                3 * group,
                group + 1
            );
        }
        let run = run(&script);
        assert_eq!(run.answers[..4], [Unsat, Unsat, Unsat, Sat]);
        run.statistic("substitutions")
    };
    assert_eq!(substitutions(6), substitutions(2));
}
