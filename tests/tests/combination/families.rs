//! Problems that each need one technique, at sizes where the work shows if it is missing.

use warrant_tests::{Answer, Combination, Engine, Options, Run, certified};

fn each(range: std::ops::Range<usize>, text: impl Fn(usize) -> String) -> String {
    range.map(text).collect::<Vec<_>>().join(" ")
}

fn constants(name: &str, count: usize, sort: &str) -> String {
    each(0..count, |k| format!("(declare-const {name}{k} {sort})"))
}

#[track_caller]
fn expect(answer: Answer, problem: &str) -> Run {
    let run = certified(format!("(declare-sort U 0) {problem} (check-sat)"), Options::default());
    assert_eq!(run.answers, [answer], "{}", &problem[..problem.len().min(1000)]);
    run
}

/// Example 4 of "Sharing is Caring": each array is read once, at a product.
fn reads_at_products(count: usize) -> String {
    let array = constants("a", count + 1, "(Array (_ BitVec 8) (_ BitVec 8))");
    let words = ["i", "x"].map(|name| constants(name, count + 1, "(_ BitVec 8)")).join(" ");
    let links = each(0..count, |k| {
        let next = k + 1;
        format!(
            "(assert (= (select a{k} i{k}) (select a{next} i{next})))
             (assert (= i{k} (bvmul x{k} x{next})))"
        )
    });
    format!("{array} {words} {links}")
}

#[test]
fn arrays_that_are_read_once_care_about_no_pair() {
    let problem = reads_at_products(10);
    let run = expect(Answer::Sat, &problem);
    assert!(run.statistic("shared-terms") >= 20);
    assert_eq!(run.statistic("care-pairs"), 0);
    assert_eq!(run.statistic("arrangement-decisions"), 0);
    let all_pairs = Options::default().combination(Combination::AllPairs);
    let run = certified(problem + "(check-sat)", all_pairs);
    assert_eq!(run.answers, [Answer::Sat]);
    assert!(run.statistic("care-pairs") > 100);
}

#[test]
fn each_arrangement_decision_is_in_the_certificate() {
    let bounds = each(0..4, |k| format!("(assert (<= 1 x{k} 3))"));
    let problem = format!(
        "(declare-fun f (Int) U) {} {bounds} (assert (distinct (f x0) (f x1) (f x2) (f x3)))",
        constants("x", 4, "Int")
    );
    let run = expect(Answer::Unsat, &problem);
    assert!(run.statistic("arrangement-decisions") > 0);
    assert_eq!(run.statistic("arrangement-decisions"), run.statistic("steps-arrange"));
}

#[test]
fn every_engine_combines_with_functions() {
    let script = |sort: &str| {
        format!(
            "(declare-fun f ({sort}) {sort}) (declare-const x {sort}) (declare-const y {sort})
             (assert (< (f x) (f y))) (assert (<= x y)) (check-sat)
             (push 1) (assert (<= y x)) (check-sat) (pop 1) (check-sat)"
        )
    };
    for (engine, sort) in
        [(Engine::Simplex, "Int"), (Engine::Cutsat, "Int"), (Engine::Cdsat, "Real")]
    {
        let run = certified(script(sort), Options::default().engine(engine));
        assert_eq!(run.answers, [Answer::Sat, Answer::Unsat, Answer::Sat]);
    }
}

#[test]
fn irrational_arguments_are_compared_exactly() {
    let problem = "(declare-fun f (Real) Real) (declare-const x Real) (declare-const y Real)
        (assert (= (* x x) 2 (* y y))) (assert (distinct (f x) (f y)))";
    expect(Answer::Sat, problem);
    expect(Answer::Unsat, &format!("{problem} (assert (< 0 (* x y)))"));
}

#[test]
fn unconstrained_arguments_are_spread_apart() {
    let applications = each(0..100, |k| format!("(f x{k})"));
    let problem = format!(
        "(declare-fun f (Int) U) {} (assert (distinct {applications}))",
        constants("x", 100, "Int")
    );
    assert!(expect(Answer::Sat, &problem).statistic("care-pairs") < 20);
}

#[test]
fn a_chain_of_diamonds_takes_few_conflicts() {
    let diamonds = each(0..40, |k| {
        let via = |side| format!("(and (= x{k} {side}{k}) (= {side}{k} x{}))", k + 1);
        format!("(assert (or {} {}))", via("y"), via("z"))
    });
    let declared = ["x", "y", "z"].map(|name| constants(name, 41, "U")).join(" ");
    let run = expect(Answer::Unsat, &format!("{declared} {diamonds} (assert (distinct x0 x40))"));
    assert!(run.statistic("conflicts") < 20_000);
}

#[test]
fn a_large_distinct_makes_no_atom_for_each_pair() {
    let all = each(0..3000, |k| format!("x{k}"));
    let problem = format!("{} (assert (distinct {all}))", constants("x", 3000, "U"));
    assert!(expect(Answer::Sat, &problem).statistic("propagations") < 100);
    let run = expect(Answer::Unsat, &format!("{problem} (assert (or (= x1 x2) (= x7 x2999)))"));
    assert!(run.statistic("steps-define") < 100);
}

#[test]
fn more_distinct_atoms_than_there_are_marks() {
    let triples = each(0..80, |k| format!("(assert (distinct x{k} x{} x{}))", k + 1, k + 2));
    let problem = format!("{} {triples}", constants("x", 82, "U"));
    expect(Answer::Sat, &problem);
    expect(Answer::Unsat, &format!("{problem} (assert (or (= x0 x2) (= x79 x81)))"));
}

#[test]
fn a_long_chain_of_stores_takes_a_lemma_for_each_at_most() {
    let count = 2000;
    let chain = each(0..count, |k| format!("(assert (= a{} (store a{k} i{k} i{k})))", k + 1));
    let declared = constants("a", count + 1, "(Array U U)") + &constants("i", count + 1, "U");
    let differ = format!("(assert (distinct (select a0 i{count}) (select a{count} i{count})))");
    let all = each(0..count + 1, |k| format!("i{k}"));
    let problem = format!("{declared} {chain} {differ} (assert (distinct {all}))");
    assert!(expect(Answer::Unsat, &problem).statistic("array-lemmas") <= count as u64);
}

#[test]
fn there_are_four_arrays_from_bit_to_bit() {
    for (count, answer) in [(4, Answer::Sat), (5, Answer::Unsat)] {
        let sort = "(Array (_ BitVec 1) (_ BitVec 1))";
        let declared = format!("(declare-fun f ({sort}) Int) {}", constants("a", count, sort));
        for term in ["a#", "(f a#)"] {
            let all = each(0..count, |k| term.replace('#', &k.to_string()));
            expect(answer, &format!("{declared} (assert (distinct {all}))"));
        }
    }
}

#[test]
fn stores_can_cover_a_constant_array_only_if_there_are_enough() {
    for (index, count, answer) in [
        ("Bool", 1, Answer::Unsat),
        ("Bool", 2, Answer::Sat),
        ("(_ BitVec 2)", 3, Answer::Unsat),
        ("(_ BitVec 2)", 4, Answer::Sat),
        ("(Array Bool Bool)", 3, Answer::Unsat),
        ("(Array Bool Bool)", 4, Answer::Sat),
        ("Int", 5, Answer::Unsat),
    ] {
        let constant = |element| format!("((as const (Array {index} Int)) {element})");
        let covered = (0..count).fold(constant(0), |array, k| format!("(store {array} i{k} 1)"));
        let declared = constants("i", count, index);
        expect(answer, &format!("{declared} (assert (= {covered} {}))", constant(1)));
    }
}

#[test]
fn the_size_of_a_declared_index_sort_is_not_guessed() {
    let constant = |element| format!("((as const (Array U Int)) {element})");
    let (zeros, ones) = (constant(0), constant(1));
    expect(
        Answer::Unknown,
        &format!("(declare-const i U) (assert (= (store {zeros} i 1) {ones}))"),
    );
}
