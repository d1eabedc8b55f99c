use warrant_proof_format::Rule;

use crate::builder::*;

const DIFFER: &str = "the normal forms differ";

#[track_caller]
fn check_table(table: &[(&str, &str, &str)]) {
    for (s, t, reason) in table {
        let mut certificate = blank();
        let rule = Rule::Normalize(certificate.term(s), certificate.term(t));
        let equality = format!("(= {s} {t})");
        certificate.step(&equality, &[], rule);
        certificate.expect(reason, &equality);
    }
}

#[test]
fn numbers() {
    check_table(&[
        ("(+ x (* 2 y) x)", "(* (+ y x) 2)", OK),
        ("(- x y z)", "(+ x (- (+ y z)))", OK),
        ("(* (+ x y) (- x y))", "(- (* x x) (* y y))", OK),
        ("(* x (* 2 y (+ (* x z) 1)))", "(+ (* 2 x x y z) (* y x) (* x y))", OK),
        ("(* (+ 1 2) (- 3) x)", "(* -9 x)", OK),
        ("(* 0 (* x y))", "0", OK),
        ("(/ (to_real (* 3 x)) 6.)", "(* 1/2 (to_real x))", OK),
        ("(- x y z)", "(- x (- y z))", DIFFER),
        ("(+ x 1)", "x", DIFFER),
        ("(* x x)", "x", DIFFER),
        ("(* x x y)", "(* x y y)", DIFFER),
        ("(/ u 0.)", "0.", DIFFER),
        ("(* v (/ u v))", "u", DIFFER),
        ("(div (* 2 x) 2)", "x", DIFFER),
        ("(to_real (to_int u))", "u", DIFFER),
        ("(+ 9223372036854775807 1)", "-9223372036854775808", DIFFER),
    ]);
}

#[test]
fn comparisons() {
    check_table(&[
        ("(<= (* 2. u) 3.)", "(<= u 3/2)", OK),
        ("(<= (* 2 x) 3)", "(<= x 1)", OK),
        ("(<= (* 2 x) -3)", "(<= x -2)", OK),
        ("(not (<= x 1))", "(<= 2 x)", OK),
        ("(not (<= (to_real x) 1.))", "(<= 2 x)", OK),
        ("(not (<= (to_real x) 3/2))", "(<= 2 x)", OK),
        ("(= (* -2. u) (* 4. v))", "(= (+ u v v) 0.)", OK),
        ("(not (= (+ x 1) (+ y 1)))", "(not (= x y))", OK),
        ("(= (* 2 x) 1)", "false", OK),
        ("(not (= 1 2))", "true", OK),
        ("(not (<= u u))", "false", OK),
        ("(<= (* 2. u) 3.)", "(<= u 1.)", DIFFER),
        ("(<= (* 2 x) -3)", "(<= x -1)", DIFFER),
        ("(<= u v)", "(<= v u)", DIFFER),
        ("(<= u v)", "(not (<= v u))", DIFFER),
        ("(<= u v)", "(= u v)", DIFFER),
        ("(= x y)", "(not (= x y))", DIFFER),
        ("(= (* 2. u) 1.)", "false", DIFFER),
        ("(= (* 2 x) 4)", "false", DIFFER),
        ("(= 1 2)", "true", DIFFER),
        ("p", "true", "no normal form"),
        ("(= a b)", "false", "no normal form"),
    ]);
}

#[test]
fn conjunctions() {
    check_table(&[
        ("(and p (and q true) p)", "(and q p)", OK),
        ("(and (and p q) (and r r))", "(and r (and p q))", OK),
        ("(and p true)", "p", OK),
        ("(and true true)", "true", OK),
        ("(and p q r)", "(and p q)", DIFFER),
        ("(and p q)", "(and p q r)", DIFFER),
        ("(and p false)", "p", DIFFER),
        ("(and p (not (and q r)))", "(and p q r)", DIFFER),
        ("(and p q)", "(not (and p q))", DIFFER),
        ("(not (and p q))", "(and p q)", "no normal form"),
    ]);
}

#[test]
fn the_clause_must_state_the_equality() {
    for (clause, reason) in [("(= x y)", "not a hypothesis"), ("(not (= x x))", "not a hypothesis")]
    {
        let mut certificate = blank();
        let x = certificate.term("x");
        certificate.step(clause, &[], Rule::Normalize(x, x));
        certificate.expect(reason, clause);
    }
    let mut certificate = blank();
    let rule = Rule::Normalize(certificate.term("x"), certificate.term("(to_real x)"));
    certificate.refute("", rule).is_rejected("ill-sorted");
}
