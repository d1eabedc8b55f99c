use warrant_proof_format::Rule;

use crate::builder::*;

#[test]
fn congruence() {
    const OPEN: &str = "contradict no hypothesis";
    const UNEQUAL: &str = "not known to be equal";
    const UNLIKE: &str = "differs in operator, sort or arity";
    for (hypotheses, pairs, reason) in [
        ("(not (= x x))", "", OK),
        ("p (not p)", "", OK),
        ("false", "", OK),
        ("(= p q) (= q (not p))", "", OK),
        ("(= p q) p (not q)", "(h p) (h q)", OK),
        ("p (not p)", "(f x) (f y)", OK),
        ("(= p (not q)) (= q (not r))", "", OPEN),
        ("(= x y) (= z y) (not (= x z))", "", OK),
        ("(= p (not q)) p q", "", OK),
        ("(= p q) (not (= (not p) (not q)))", "", OK),
        ("(= x y) (not (= (f (f x)) (f (f y))))", "(f x) (f y) (f (f x)) (f (f y))", OK),
        ("(= x y) (<= x z) (not (<= y z))", "(<= x z) (<= y z)", OK),
        ("(= x 1) (= x z) (not (= z 1))", "(= x z) (= z 1)", OK),
        ("p q (h p) (not (h q))", "(h p) (h q)", OK),
        ("(= x y) (not (= (const x) (const y)))", "(const x) (const y)", OK),
        ("", "", OPEN),
        ("(= x y) (not (= x z))", "", OPEN),
        ("(not (= x y)) (not (= y z))", "", OPEN),
        ("(= p (not q)) p (not q)", "", OPEN),
        ("(= x y) (not (= (f x) (f y)))", "", OPEN),
        ("(= x y) (not (= (f (f x)) (f (f y))))", "(f (f x)) (f (f y)) (f x) (f y)", UNEQUAL),
        ("(not (= (f x) (f y)))", "(f x) (f y)", UNEQUAL),
        ("(not (= (g x y) (g y x)))", "(g x y) (g y x)", UNEQUAL),
        ("(not (= (g x y) (g x z)))", "(g x y) (g x z)", UNEQUAL),
        ("(= x y) (not (= y z))", "(= x y) (= y z)", UNEQUAL),
        ("(= x y) (not (= x z))", "(= x y) (= x z)", UNEQUAL),
        ("p (not q) (h p) (not (h q))", "(h p) (h q)", UNEQUAL),
        ("(h p)", "(h p) (not (h p))", "has a sign"),
        ("(not (= x y))", "x y", UNLIKE),
        ("(not (= 1 2))", "1 2", UNLIKE),
        ("(= x 1) (= u 1.)", "1 1.", UNLIKE),
        ("(not (= (+ x y) (+ x y z)))", "(+ x y) (+ x y z)", UNLIKE),
        ("(not (= (+ x y) (* x y)))", "(+ x y) (* x y)", UNLIKE),
        ("(bit 0 m) (not (bit 1 m))", "(bit 0 m) (bit 1 m)", UNLIKE),
    ] {
        let mut certificate = blank();
        let pairs = certificate.terms(pairs).chunks(2).map(|pair| (pair[0], pair[1])).collect();
        certificate.refute(hypotheses, Rule::Congruence(pairs)).expect(reason, hypotheses);
    }
}
