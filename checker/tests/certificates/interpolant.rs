//! The Interpolant record: one accepted case for each kind of literal, and each side condition.

use warrant_checker::{Checker, Verdict};
use warrant_proof_format::{Answer, Record, Rule, Slot};

use crate::builder::{Certificate, OK};

const VALUES: &str = "(check-sat-assuming-model (x y r) (1 (+ 1 1) true))";

/// A refuted query, whose script asserts `formula` besides, and the slot of that assertion.
fn refuted(formula: &str, query: &str) -> (Certificate, Slot) {
    let script = format!("(assert p) (assert (not p)) (assert {formula}) {query}");
    let mut certificate = Certificate::declaring(&script);
    let (empty, slot) = (certificate.contradiction(), certificate.assume(formula));
    certificate.unsat(empty);
    (certificate, slot)
}

#[test]
fn the_clause_is_false_under_the_values_and_has_no_other_symbol() {
    for (formula, reason) in [
        ("(<= y x)", OK),
        ("(not r)", OK),
        ("(not (= (* x y) 2))", OK),
        ("(<= x y)", "a literal is true"),
        ("r", "a literal is true"),
        ("(<= y z)", "the model lacks"),
        ("(= (f x) 0)", "the model lacks"),
        ("(= (div x 0) 0)", "the model lacks"),
        ("(and (<= y x) q)", "a symbol has no value"),
        ("(<= y (ite r x (f x)))", "a symbol has no value"),
    ] {
        let (mut certificate, slot) = refuted(formula, VALUES);
        certificate.push(Record::Interpolant(slot)).expect(reason, formula);
    }
}

#[test]
fn every_literal_counts() {
    let (mut certificate, slot) = refuted("(<= y x)", VALUES);
    let wider = certificate.step("(<= y x) (not r) (<= 0 x)", &[slot], Rule::Resolve);
    certificate.push(Record::Interpolant(wider)).is_rejected("a literal is true");
}

#[test]
fn the_query_gives_distinct_constants_fixed_values() {
    for (query, reason) in [
        ("(check-sat-assuming-model (x) (1))", OK),
        ("(check-sat-assuming-model (x x) (0 1))", "two values"),
        ("(check-sat-assuming-model (x (f x)) (1 1))", "gives no constant a value"),
        ("(check-sat-assuming-model (x (not q)) (1 true))", "gives no constant a value"),
        ("(check-sat-assuming ((not (= x 1))))", "gives no constant a value"),
        ("(check-sat-assuming ((<= x 1)))", "gives no constant a value"),
        ("(check-sat-assuming-model (y x) (0 (+ y 1)))", "the model lacks"),
        ("(check-sat)", "the model lacks"),
    ] {
        let (mut certificate, slot) = refuted("(<= x 0)", query);
        certificate.push(Record::Interpolant(slot)).expect(reason, query);
    }
}

#[test]
fn only_the_denial_of_a_named_assertion_in_scope_is_left_out() {
    let named = "(set-option :produce-unsat-cores true) (push) (assert (! q :named wanted))";
    for (literal, pop, reason) in
        [("(not q)", "", OK), ("q", "", "the model lacks"), ("(not q)", "(pop)", "the model lacks")]
    {
        let (mut certificate, slot) = refuted("(<= y x)", &format!("{named} {pop} {VALUES}"));
        let wider = certificate.step(&format!("{literal} (<= y x)"), &[slot], Rule::Resolve);
        certificate.push(Record::Interpolant(wider)).expect(reason, literal);
    }
}

#[test]
fn the_last_query_is_refuted() {
    let (mut certificate, slot) = refuted("(<= y x)", &VALUES.repeat(2));
    let report = certificate.push(Record::Interpolant(slot)).push(Record::Query).check().unwrap();
    assert!(report.has_interpolant(0) && !report.has_interpolant(1));
    certificate.clone().push(Record::Interpolant(slot)).is_rejected("no unsat answer");
    certificate.push(Record::Answer(Answer::Unknown));
    certificate.push(Record::Interpolant(slot)).is_rejected("no unsat answer");
}

#[test]
fn the_clause_is_live() {
    let script =
        format!("(assert p) (assert (not p)) (push) (assert (<= y x)) {VALUES} (pop) {VALUES}");
    let mut certificate = Certificate::declaring(&script);
    let (empty, popped) = (certificate.contradiction(), certificate.assume("(<= y x)"));
    certificate.push(Record::Query).unsat(empty);
    certificate.clone().push(Record::Interpolant(Slot(9))).is_rejected("holds no clause");
    certificate.push(Record::Interpolant(popped)).is_rejected("scope that has ended");
}

#[test]
fn an_interpolant_counts_as_one_more_verdict() {
    let (mut certificate, slot) = refuted("(<= y x)", VALUES);
    let bytes = certificate.push(Record::Interpolant(slot)).bytes();
    let mut checker = Checker::new(&bytes[..]).unwrap();
    let verdicts = [(); 3].map(|()| checker.next_verdict().unwrap());
    assert_eq!(verdicts, [Some(Verdict::Unsat), Some(Verdict::Unsat), None]);
}
