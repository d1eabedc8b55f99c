//! Nine ways in which proof checkers have gone wrong. Each forgery must be rejected.

use warrant_checker::Verdict;
use warrant_proof_format::*;

use crate::builder::*;
use crate::cut;

#[test]
fn success_with_no_refutation() {
    let mut certificate = Certificate::declaring("(assert p) (check-sat)");
    certificate.clone().unsat(Slot(0)).is_rejected("holds no clause");
    let unit = certificate.assume("p");
    assert_eq!(certificate.clone().push(Record::End).verdicts(), [Verdict::Unknown]);
    certificate.unsat(unit).is_rejected("not the negation of an assumption");
}

#[test]
fn a_proof_of_another_problem() {
    for (commands, reason) in [
        ("(assert p) (push) (assert (not p)) (pop) (check-sat)", "not an assertion in scope"),
        ("(assert p) (assert (not p)) (reset-assertions) (check-sat)", "not an assertion in scope"),
        ("(assert p) (check-sat) (assert (not p))", "not an assertion in scope"),
        ("(assert p) (assert (not p)) (retract p) (check-sat)", "not a supported command"),
    ] {
        let mut certificate = Certificate::declaring(commands);
        let empty = certificate.contradiction();
        certificate.unsat(empty).expect(reason, commands);
    }
}

#[test]
fn an_assumption_that_is_no_longer_in_force() {
    for commands in [
        "(check-sat-assuming (false)) (check-sat)",
        "(set-option :produce-unsat-cores true)
         (push) (assert (! false :named no)) (check-sat) (pop) (check-sat)",
    ] {
        let mut certificate = Certificate::new(commands);
        let clause = certificate.step("true", &[], Rule::Congruence(vec![]));
        assert_eq!(certificate.unsat(clause).verdicts(), [Verdict::Unsat]);
        certificate.push(Record::Query).unsat(clause).is_rejected("not the negation");
    }
}

#[test]
fn a_degenerate_step() {
    blank().refute("", Rule::Resolve).is_rejected("no premise");
    blank().refute("", Rule::Cut(vec![])).is_rejected("the program is empty");
    blank().refute("", Rule::Congruence(vec![])).is_rejected("contradict no hypothesis");
    let mut certificate = Certificate::declaring("(assert p) (assert q) (check-sat)");
    let premises = [certificate.assume("p"), certificate.assume("q")];
    certificate.step("", &premises, Rule::Resolve);
    certificate.is_rejected("not a conflict");
}

#[test]
fn a_missing_side_condition() {
    cut::check_table(&[
        ("(<= u 1.) (<= u 2.)", "combine 1*0 -1*1", "not positive"),
        ("(= (* 2. u) 1.)", "equate (* 2. u) 1.; round 1", "not an integer"),
        ("(<= 1. (/ 0. 0.))", "combine 1*0", "not a contradiction"),
    ]);
    for (width, value, reason) in [(0, 0, "between 1 and"), (4, 16, "not fit"), (4, -1, "not fit")]
    {
        let constant = TermDefinition::BitVector { width, value: Number::Integer(value) };
        blank().push(Record::Term(constant)).is_rejected(reason);
    }
    blank().push(Record::Term(TermDefinition::Int(Number::Ratio(1, 2)))).is_rejected("not fit");
}

#[test]
fn wrong_arithmetic() {
    assert!(!truth("(= (div 7 (- 2)) (- 4))"));
    assert!(!truth("(= 18446744073709551617 1)"));
    let tiny = "(<= 1. (* 1/9223372036854775807 1/9223372036854775807 u))";
    cut::check_table(&[
        (tiny, "combine 1*0", "not a contradiction"),
        ("(<= 1 (* 4294967296 x))", "combine 4294967296*0", "not a contradiction"),
    ]);
    Certificate::new("(push 18446744073709551617) (check-sat)").is_rejected("too large");
}

#[test]
fn a_helper_that_does_the_reverse_of_its_name() {
    // Each hypothesis is true at 0 or 1, and would be false there if rounded the other way.
    cut::check_table(&[
        ("(<= (* 2 x) 1) (<= 0 x)", "round 0; combine 1*1 1*2", "not a contradiction"),
        ("(<= 1 (* 2 x)) (<= x 1)", "round 0; combine 1*1 1*2", "not a contradiction"),
        ("(<= 0 1)", "combine 1*0", "not a contradiction"),
    ]);
}

#[test]
fn state_that_outlives_its_step_or_lacks_the_sign() {
    let mut certificate = blank();
    certificate.refute("(= x y) (= y z) (not (= x z))", Rule::Congruence(vec![]));
    certificate
        .refute("(not (= x z))", Rule::Congruence(vec![]))
        .is_rejected("step 2 (Congruence)");

    let mut certificate = blank();
    certificate.refute("p (not p)", Rule::Congruence(vec![]));
    certificate.refute("", Rule::Congruence(vec![])).is_rejected("contradict no hypothesis");

    let mut certificate = Certificate::declaring("(assert p) (check-sat)");
    let unit = certificate.assume("p");
    certificate.step("p", &[unit], Rule::Resolve);
    certificate.step("", &[unit], Rule::Resolve);
    certificate.is_rejected("step 3 (Resolve)");

    let mut certificate = blank();
    let rule = cut::program(&mut certificate, "combine 1*0");
    certificate.refute("(<= 1 0)", rule.clone());
    certificate.refute("(not (<= 1 0))", rule).is_rejected("step 2 (Cut)");
}

#[test]
fn a_model_check_that_looks_at_one_assertion() {
    for commands in [
        "(assert (not p)) (assert p) (check-sat)",
        "(assert p) (assert (not p)) (check-sat)",
        "(assert (not p)) (push) (assert (not p)) (pop) (push) (assert p) (check-sat)",
        "(push) (assert (not p)) (pop) (assert (not p)) (check-sat)",
        "(push) (assert (not p)) (push 2) (pop) (pop) (check-sat)",
        "(assert p) (check-sat-assuming (p (not p)))",
        "(set-option :produce-unsat-cores true) (assert (! (not p) :named no)) (check-sat)",
    ] {
        let mut certificate = Certificate::declaring(commands);
        certificate.sat_with(&[("p", Value::Bool(true))]).expect("false in the model", commands);
    }
}

#[test]
fn an_ill_sorted_term_or_a_captured_name() {
    blank().refute("(= x u)", Rule::Resolve).is_rejected("ill-sorted");
    for (commands, captured) in [
        ("(define-fun k ((y Int)) Bool (<= x y)) (assert (let ((x z)) (k x)))", "(<= z z)"),
        ("(define-fun k () Int x) (define-fun l ((x Int)) Int k) (assert (= (l y) z))", "(= y z)"),
        ("(assert (let ((x y) (z x)) (<= x z)))", "(<= y y)"),
    ] {
        let mut certificate = Certificate::declaring(&format!("{commands} (check-sat)"));
        certificate.assume(captured);
        certificate.expect("not an assertion in scope", commands);
    }
    let mut certificate = Certificate::new(
        "(push) (declare-const p Bool) (pop) (declare-const p Bool) (assert p) (check-sat)",
    );
    let popped = certificate.apply(Operator::Symbol(Symbol(0)), &[]);
    certificate.derive(vec![popped], &[], Rule::Assume);
    certificate.is_rejected("not an assertion in scope");
}
