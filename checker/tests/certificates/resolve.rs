//! Assume, Resolve and Arrange, and the premises and slots of any step.

use warrant_proof_format::*;

use crate::builder::*;

#[test]
fn assume() {
    let script = "(set-option :produce-unsat-cores true) (assert p) (assert (and q r))
                  (assert (! (h p) :named name)) (check-sat-assuming ((h q)))";
    for (clause, reason) in [
        ("p", OK),
        ("(and q r)", OK),
        ("(not p)", "not an assertion in scope"),
        ("q", "not an assertion in scope"),
        ("(and r q)", "not an assertion in scope"),
        ("(h p)", "not an assertion in scope"),
        ("(h q)", "not an assertion in scope"),
        ("", "not one literal"),
        ("p p", "not one literal"),
    ] {
        let mut certificate = Certificate::declaring(script);
        certificate.assume(clause);
        certificate.expect(reason, clause);
    }
    let mut certificate = Certificate::declaring(script);
    let premise = certificate.assume("p");
    certificate.step("p", &[premise], Rule::Assume);
    certificate.is_rejected("step 2 (Assume): the rule takes no premises");
}

/// Derives `clause` from an assertion of its first literal, by weakening.
fn given(certificate: &mut Certificate, clause: &str) -> Slot {
    let unit = certificate.assume(clause.split(", ").next().unwrap());
    certificate.step(&clause.replace(',', ""), &[unit], Rule::Resolve)
}

#[test]
fn resolve() {
    let script = "(assert p) (assert q) (assert r) (assert (not p)) (assert (not q)) (check-sat)";
    let table: &[(&str, &[&str], &str)] = &[
        ("", &["p", "(not p)"], OK),
        ("q r", &["p, q", "(not p), r"], OK),
        ("", &["p", "(not p), q", "(not q), (not p)"], OK),
        ("", &["p, p", "(not p), (not p)"], OK),
        ("", &["p", "p", "(not p)"], OK),
        ("p (not p)", &["p"], OK),
        ("", &[], "there is no premise"),
        ("p (not p)", &[], "there is no premise"),
        ("", &["p"], "the last premise is not a conflict"),
        ("", &["p", "p"], "the last premise is not a conflict"),
        ("(not p)", &["p"], "the last premise is not a conflict"),
        ("q", &["p, q", "(not p), r"], "the last premise is not a conflict"),
        ("", &["p, q", "(not p)"], "premise 0 has more than one literal"),
        ("", &["p, p, q", "(not p)"], "premise 0 has more than one literal"),
        ("", &["p, (not p)", "(not p)"], "premise 0 has more than one literal"),
        ("", &["p", "p, (not p)"], "the last premise is not a conflict"),
        ("", &["p", "(not p)", "(not p)"], "premise 1 has no literal"),
    ];
    for (clause, premises, reason) in table {
        let mut certificate = Certificate::declaring(script);
        let slots: Vec<_> = premises.iter().map(|clause| given(&mut certificate, clause)).collect();
        certificate.step(clause, &slots, Rule::Resolve);
        certificate.expect(reason, &format!("{clause} from {premises:?}"));
    }
}

#[test]
fn arrange() {
    for (clause, pair, reason) in [
        ("(= x y) (not (= y x))", "x y", OK),
        ("(not (= a b)) (= a b)", "b a", OK),
        ("(= x y)", "x y", "not the case split"),
        ("(not (= x y))", "x y", "not the case split"),
        ("(= x y) (not (= x y))", "x z", "not the case split"),
        ("(= x y) (not (= x y))", "x u", "ill-sorted"),
    ] {
        let mut certificate = blank();
        let [left, right] = certificate.terms(pair)[..] else { unreachable!() };
        let rule = Rule::Arrange { left, right, equal: true, theory: Theory::Arrays };
        certificate.step(clause, &[], rule);
        certificate.expect(reason, clause);
    }
}

#[test]
fn a_premise_of_a_lemma_is_a_unit() {
    for (premise, reason) in [("(= x y)", OK), ("(= x y), p", "exactly one literal")] {
        let mut certificate = Certificate::declaring("(assert (= x y)) (check-sat)");
        let premise = given(&mut certificate, premise);
        certificate.step("(= y x)", &[premise], Rule::Congruence(vec![]));
        certificate.expect(reason, reason);
    }
}

#[test]
fn slots() {
    for (slot, premise, reason) in [
        (0, 0, OK),
        (1, 0, OK),
        (2, 0, "neither old nor the next new one"),
        (u32::MAX, 0, "neither old nor the next new one"),
        (1, 1, "holds no clause"),
    ] {
        let mut certificate = Certificate::declaring("(assert p) (check-sat)");
        certificate.assume("p");
        let (clause, premises) = (certificate.terms("p q").into(), vec![Slot(premise)].into());
        certificate.push(Record::Step { slot: Slot(slot), clause, premises, rule: Rule::Resolve });
        certificate.expect(reason, &format!("slot {slot} from {premise}"));
    }
}

#[test]
fn overwriting_a_slot_deletes_its_clause() {
    let mut certificate = Certificate::declaring("(assert p) (assert (not p)) (check-sat)");
    let slot = certificate.contradiction();
    let (clause, premises) = (certificate.terms("q").into(), vec![slot].into());
    certificate.push(Record::Step { slot, clause, premises, rule: Rule::Resolve });
    certificate.unsat(slot).is_rejected("not the negation of an assumption");
}

#[test]
fn an_overwritten_slot_keeps_no_old_literal() {
    let mut certificate = Certificate::declaring("(assert p) (assert (not p)) (check-sat)");
    let (slot, empty) = (certificate.assume("p"), certificate.contradiction());
    let (clause, premises) = (vec![].into(), vec![empty].into());
    certificate.push(Record::Step { slot, clause, premises, rule: Rule::Resolve });
    certificate.unsat(slot).expect(OK, "the empty clause");
}
