//! Tables, wide disjunctions, diamonds and swaps: shapes whose work should follow their size.

use warrant_tests::{Answer, Options, Run, certified};

const SIZE: u64 = 600;

fn each(text: impl Fn(u64) -> String) -> String {
    (0..SIZE).map(text).collect()
}

fn run(script: String) -> Run {
    certified(script + "(check-sat)", Options::default())
}

/// No entry is above 250, and only the 500th is that.
fn entry(at: u64) -> u64 {
    if at == 500 { 250 } else { at * 37 % 250 }
}

#[test]
fn a_lookup_meets_a_table_in_few_rounds() {
    for (declaration, apply) in [
        ("(declare-const t (Array (_ BitVec 16) (_ BitVec 8)))", "select t"),
        ("(declare-fun t ((_ BitVec 16)) (_ BitVec 8))", "t"),
    ] {
        let table =
            each(|at| format!("(assert (= ({apply} (_ bv{at} 16)) (_ bv{} 8)))", entry(at)));
        for (value, answer) in [(250, Answer::Sat), (251, Answer::Unsat)] {
            let lookup = format!(
                "(assert (bvult i (_ bv{SIZE} 16))) (assert (= ({apply} i) (_ bv{value} 8)))"
            );
            let run =
                run(format!("{declaration} (declare-const i (_ BitVec 16)) {table} {lookup}"));
            assert_eq!(run.answers, [answer]);
            assert!(run.statistic("combination-rounds") < 20);
        }
    }
}

#[test]
fn a_table_of_constants_is_compared_entry_by_entry() {
    let entries = each(|at| format!("(ite (= i (_ bv{at} 16)) (_ bv{} 8) ", entry(at)));
    let table = entries + "#x00" + &each(|_| ")".into());
    for (test, answer) in
        [("= #xfa", Answer::Sat), ("= #xfb", Answer::Unsat), ("bvult #xfa", Answer::Unsat)]
    {
        let run = run(format!("(declare-const i (_ BitVec 16)) (assert ({test} {table}))"));
        assert_eq!(run.answers, [answer]);
        assert!(run.statistic("propagations") < 100);
    }
}

#[test]
fn a_wide_disjunction_is_refuted_case_by_case() {
    let cases = each(|at| format!("(and p{at} q{at})"));
    for (spared, answer) in [(SIZE, Answer::Unsat), (SIZE / 2, Answer::Sat)] {
        let pairs = each(|at| {
            let exclusion = format!("(assert (or (not p{at}) (not q{at}) {}))", at == spared);
            format!("(declare-const p{at} Bool) (declare-const q{at} Bool) {exclusion}")
        });
        let run = run(format!("{pairs} (assert (or {cases}))"));
        assert_eq!(run.answers, [answer]);
        assert!(run.statistic("decisions") < 10 * SIZE);
    }
}

#[test]
fn what_every_case_makes_equal_is_equal() {
    for (last, answer) in [("n", Answer::Unsat), ("l", Answer::Sat)] {
        let diamonds = each(|at| {
            let names =
                ["l", "r", "n"].map(|it| format!("(declare-const {it}{} U)", at + 1)).concat();
            let way = |by| format!("(and (= n{at} {by}{0}) p (= {by}{0} n{0}))", at + 1);
            format!("{names} (assert (or {} {} (= n{at} n{})))", way("l"), way("r"), at + 1)
        });
        let start = "(declare-sort U 0) (declare-const n0 U) (declare-const p Bool)";
        let run = run(format!("{start} {diamonds} (assert (distinct n0 {last}{SIZE}))"));
        assert_eq!(run.answers, [answer]);
        assert!(run.statistic("conflicts") < 10);
    }
}

#[test]
fn many_common_equalities_cost_a_linear_proof() {
    let names = each(|at| format!("(declare-const x{at} U)"));
    let chain = |step| each(|at| format!("(= x{at} x{})", (at + step) % SIZE));
    let cases = format!("(or (and {}) (and {}))", chain(1), chain(7));
    let run =
        run(format!("(declare-sort U 0) {names} (assert {cases}) (assert (distinct x9 x400))"));
    assert_eq!(run.answers, [Answer::Unsat]);
    assert!(run.statistic("steps-define") < 40 * SIZE);
}

#[test]
fn swaps_are_the_same_in_either_order() {
    for (index, element) in [("I", "E"), ("Int", "Real"), ("(_ BitVec 32)", "(_ BitVec 8)")] {
        for (count, last, answer) in [(30, "j", Answer::Unsat), (3, "k", Answer::Sat)] {
            let array = format!("(Array {index} {element})");
            let mut script =
                format!("(declare-sort I 0) (declare-sort E 0) (declare-const k{count} {index})");
            script += &format!("(declare-const l0 {array}) (define-fun r0 () {array} l0)");
            for at in 1..=count {
                script += &format!("(declare-const i{at} {index}) (declare-const j{at} {index})");
                for (side, i, j) in
                    [("l", "i", "j"), ("r", if at == count { last } else { "j" }, "i")]
                {
                    let old = format!("{side}{}", at - 1);
                    let swap = format!(
                        "(store (store {old} {i}{at} (select {old} {j}{at})) {j}{at} (select {old} {i}{at}))"
                    );
                    script += &format!("(define-fun {side}{at} () {array} {swap})");
                }
            }
            let run = run(script + &format!("(assert (distinct l{count} r{count}))"));
            assert_eq!(run.answers, [answer]);
            assert!(run.statistic("merged-terms") >= count - 1);
        }
    }
}

#[test]
fn an_index_does_not_walk_through_a_table_of_integers() {
    let table = each(|at| format!("(assert (= (t {at}) {}))", entry(at)));
    for (least, answer) in [(250, Answer::Sat), (251, Answer::Unsat)] {
        let run = run(format!(
            "(declare-fun t (Int) Int) (declare-const i Int) {table}
             (assert (< (- 1) i {SIZE})) (assert (>= (t i) {least}))"
        ));
        assert_eq!(run.answers, [answer]);
        assert!(run.statistic("pivot-work") < 100 * SIZE);
    }
}
