//! What interpolants look like, and when there is none.

use insta::assert_snapshot;
use warrant_solver::{View, inspect};
use warrant_tests::{Options, certified};

use crate::Problem;

const DECLARATIONS: &str = "(declare-const y Real) (declare-const k Int) (declare-const q Bool)
    (declare-fun f (Real) Real)";

fn case(given: &[[&str; 3]], assertions: &str) -> String {
    let pairs: Vec<_> = given.iter().map(|[name, _, value]| format!("{name} = {value}")).collect();
    let given = given.iter().map(|it| it.map(String::from)).collect();
    let problem = Problem { given, rest: format!("{DECLARATIONS} {assertions}") };
    let formula = problem.interpolant(Options::default()).expect("the answer is unsat");
    format!("{assertions}\n  with {}\n  {formula}\n", pairs.join(", "))
}

#[test]
fn arithmetic_generalizes() {
    let [x, z] = [["x", "Real", "3"], ["z", "Real", "1"]];
    let [i, j] = [["i", "Int", "3"], ["j", "Int", "(- 1)"]];
    let cases = [
        case(&[x, z], "(assert (< x y z))"),
        case(&[x, z], "(assert (= x (+ y 1))) (assert (= y (* 0.5 z)))"),
        case(&[x, z], "(assert (or (< x y 0) (< 2 y z)))"),
        case(&[x, z], "(assert (= x 2))"),
        case(&[x], "(assert (distinct x y)) (assert (<= 3 y 3))"),
        case(&[x, z], "(assert (! (< x y) :named a)) (assert (! (< y z) :named b))"),
        case(&[x, z], "(assert (< x (f y) (f 0) z))"),
        case(&[x], "(assert (< (+ (* x x) (* y y)) 1))"),
        case(&[x, z], "(assert (= (+ (* x y y) y z) 0))"),
        case(&[i], "(assert (= i (* 2 k)))"),
        case(&[i, j], "(assert (< i k j))"),
        case(&[i, z], "(assert (< i y z))"),
        case(&[x, ["p", "Bool", "true"]], "(assert (=> p (< x y 0)))"),
        case(&[x], "(assert (< y 0 y))"),
    ];
    assert_snapshot!(cases.join("\n"));
}

#[test]
fn otherwise_the_values_are_denied() {
    let array = ["a", "(Array Int Int)", "(store ((as const (Array Int Int)) 0) 1 2)"];
    let cases = [
        case(
            &[["p", "Bool", "false"], ["|r s|", "Bool", "true"]],
            "(assert (=> |r s| q)) (assert (= p q))",
        ),
        case(
            &[["v", "(_ BitVec 4)", "#x9"], ["w", "(_ BitVec 4)", "#x0"]],
            "(assert (bvult v #x8))",
        ),
        case(&[array], "(assert (< 2 (select a k)))"),
        case(&[["x", "Real", "(+ 1 2)"]], "(assert (< x 0))"),
        case(&[["x", "Real", "3"]], "(assert (< (+ (* y y y y) y) (- (* x x x) (* 10 x))))"),
        case(&[], "(assert (! false :named a))"),
    ];
    assert_snapshot!(cases.join("\n"));
}

#[test]
fn errors() {
    let queries = [
        "",
        "(check-sat-assuming-model (y) (1))",
        "(check-sat-assuming ((= y 0)))",
        "(check-sat-assuming-model (y) (0)) (assert q)",
        "(push) (check-sat-assuming-model (y) (0)) (pop)",
        "(check-sat-assuming-model (y y) (1 2))",
        "(check-sat-assuming-model ((+ y 1)) (0))",
        "(check-sat-assuming-model (k) (0.5))",
        "(check-sat-assuming-model (y) ((- y)))",
        "(check-sat-assuming-model (y k) (0 (div 1 0)))",
    ];
    let replies = queries.map(|query| {
        let script =
            format!("{DECLARATIONS} (assert (> y 0)) {query}\n(get-unsat-model-interpolant)");
        let run = certified(script, Options::default());
        assert!(!run.report.has_interpolant(0));
        format!("{query}\n{}", run.replies)
    });
    assert_snapshot!(replies.join("\n"));
}

const SESSION: &str = "(declare-const x Real) (declare-const y Real) (assert (< x y))
    (push) (assert (< y 0)) (check-sat-assuming-model (x) (1))
    (push) (declare-const z Real) (get-unsat-model-interpolant) (get-unsat-model-interpolant) (pop 2)
    (check-sat-assuming-model (x) (1))
    (assert (< y (- 5))) (check-sat-assuming-model (x) (1)) (get-unsat-model-interpolant)";

#[test]
fn each_interpolant_rests_on_the_assertions_of_its_query() {
    let run = certified(SESSION, Options::default().check(true));
    assert_eq!(run.replies, "unsat\n(< x 0.0)\n(< x 0.0)\nsat\nunsat\n(< x (- 5.0))\n");
    assert_eq!([0, 1, 2].map(|query| run.report.has_interpolant(query)), [true, false, true]);
}

#[test]
fn trimming_keeps_interpolants_and_they_are_shown() {
    let view = |certificate: &[u8], view| {
        let mut out = Vec::new();
        inspect(certificate, view, &mut out).unwrap();
        out
    };
    let trimmed = view(&certified(SESSION, Options::default()).certificate, View::Trimmed);
    let report = warrant_checker::check(&trimmed[..]).unwrap();
    assert!(report.has_interpolant(0) && report.has_interpolant(2));
    let shown = String::from_utf8(view(&trimmed, View::Text)).unwrap();
    let lines = shown.lines().filter(|line| line.starts_with("interpolant, by #"));
    let clauses: Vec<_> = lines.filter_map(|line| Some(line.split_once(": ")?.1)).collect();
    assert_eq!(clauses, ["(< x 0.0)", "(< x 0.0)", "(< x (- 5.0))"]);
}
