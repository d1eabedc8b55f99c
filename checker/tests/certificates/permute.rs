use warrant_proof_format::{Record, Rule, Slot};

use crate::builder::*;

const UNPROVED: &str = "the image of an assertion is not a hypothesis";
const NO_IMAGE: &str = "the image of a literal is not refuted";

fn permute(certificate: &mut Certificate, pair: &str, clause: &str, premises: &[Slot]) -> Slot {
    let pair = certificate.terms(pair);
    certificate.step(clause, premises, Rule::Permute(pair[0], pair[1]))
}

#[test]
fn the_clause_is_the_image_under_an_exchange_of_constants() {
    for (pair, clause, reason) in [
        ("x y", "(<= (f y) z)", OK),
        ("y x", "p (<= (f y) z)", OK),
        ("p q", "(<= (f x) z)", OK),
        ("x y", "(<= (f x) z)", NO_IMAGE),
        ("x y", "(not (<= (f y) z))", NO_IMAGE),
        ("x y", "", NO_IMAGE),
        ("x z", "(<= (f z) x)", UNPROVED),
        ("x u", "", "differ in sort"),
        ("1 2", "(<= (f x) z)", "not a declared constant"),
        ("(f x) (f y)", "(<= (f y) z)", "not a declared constant"),
        ("x (f y)", "", "not a declared constant"),
        ("p (not q)", "(<= (f x) z)", "not a declared constant"),
        ("true p", "(<= (f x) z)", "not a declared constant"),
    ] {
        let mut it =
            Certificate::declaring("(assert (<= (f x) z)) (assert (<= (f y) z)) (check-sat)");
        let (first, second) = (it.assume("(<= (f x) z)"), it.assume("(<= (f y) z)"));
        permute(&mut it, pair, clause, &[first, first, second]);
        it.expect(reason, &format!("{pair}: {clause}"));
    }
}

#[test]
fn the_constants_are_exchanged_at_once_and_inside_witnesses() {
    for (image, reason) in [("(diff b a)", OK), ("(diff a b)", NO_IMAGE), ("(diff b b)", NO_IMAGE)]
    {
        let mut it = blank();
        let clause = |at: &str| format!("(= a b) (not (= (select a {at}) (select b {at})))");
        let rule = Rule::Define { term: it.term("(diff a b)"), positions: Vec::new() };
        let original = it.step(&clause("(diff a b)"), &[], rule);
        permute(&mut it, "a b", &clause(image), &[original]);
        it.expect(reason, image);
    }
}

#[test]
fn the_premises_are_a_clause_and_then_units() {
    let mut it = blank();
    permute(&mut it, "p q", "", &[]);
    it.is_rejected("there is no premise");

    let mut it = Certificate::declaring("(assert p) (check-sat)");
    let (original, split) = (it.assume("p"), it.step("q (not q)", &[], Rule::Congruence(vec![])));
    permute(&mut it, "p q", "q", &[original, split]);
    it.is_rejected("exactly one literal");

    let mut it = Certificate::declaring("(assert p) (check-sat)");
    let original = it.assume("p");
    permute(&mut it, "p q", "q", &[original]);
    it.is_rejected(UNPROVED);
}

#[test]
fn a_later_assertion_needs_its_image_too_but_an_assumption_does_not() {
    for (later, reason) in [
        ("(assert (h p)) (check-sat)", UNPROVED),
        ("(push) (assert (h p)) (check-sat)", UNPROVED),
        ("(push) (assert (h p)) (pop) (check-sat)", OK),
        ("(check-sat-assuming ((h p)))", OK),
    ] {
        let mut it = Certificate::declaring(&format!("(assert p) (assert q) (check-sat) {later}"));
        let (p, q) = (it.assume("p"), it.assume("q"));
        permute(&mut it, "p q", "q", &[p, p, q]);
        it.push(Record::Query);
        permute(&mut it, "p q", "q", &[p, p, q]);
        it.expect(reason, later);
    }
}

#[test]
fn a_named_assumption_is_no_image() {
    let script = "(set-option :produce-unsat-cores true) (declare-const p Bool)
        (declare-const q Bool) (assert p) (assert (! q :named n)) (check-sat)";
    let mut it = Certificate::new(script);
    let p = it.assume("p");
    permute(&mut it, "p q", "q", &[p, p]);
    it.is_rejected(UNPROVED);
}

#[test]
fn neither_the_premise_nor_the_image_outlives_its_scope() {
    let script = "(assert p) (assert q) (push) (check-sat) (pop) (check-sat)";
    let mut it = Certificate::declaring(script);
    let (p, q) = (it.assume("p"), it.assume("q"));
    let image = permute(&mut it, "p q", "q", &[p, p, q]);
    it.push(Record::Query).step("q", &[image], Rule::Resolve);
    it.is_rejected("a scope that has ended");

    let mut it = Certificate::declaring("(push) (assert p) (check-sat) (pop) (check-sat)");
    let p = it.assume("p");
    permute(it.push(Record::Query), "p q", "q", &[p]);
    it.is_rejected("a scope that has ended");
}

#[test]
fn a_deep_assertion_needs_no_stack() {
    let deep = format!("{}x{}", "(f ".repeat(200_000), ")".repeat(200_000));
    let mut it = Certificate::declaring(&format!("(assert p) (assert (= z {deep})) (check-sat)"));
    let p = it.assume("p");
    permute(&mut it, "x y", "p", &[p, p]);
    it.is_rejected(UNPROVED);
}
