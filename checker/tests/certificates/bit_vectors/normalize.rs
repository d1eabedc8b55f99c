use warrant_proof_format::Rule;

use super::*;
use crate::builder::*;

const DIFFER: &str = "the normal forms differ";

#[track_caller]
fn expect(s: &str, t: &str, reason: &str) {
    let mut certificate = blank();
    let rule = Rule::Normalize(certificate.term(s), certificate.term(t));
    let equality = format!("(= {s} {t})");
    certificate.step(&equality, &[], rule);
    certificate.expect(reason, &equality);
}

#[test]
fn constants_have_the_value_of_machine_arithmetic_and_no_other() {
    let arithmetic: &[Operation] = &[
        ("(bvneg A)", |a, _, _| -a),
        ("(bvmul A B)", |a, b, _| a * b),
        ("(bvudiv A B)", |a, b, _| a.checked_div(b).unwrap_or(-1)),
        ("(bvurem A B)", |a, b, _| a.checked_rem(b).unwrap_or(a)),
    ];
    for (a, b, w) in small_inputs() {
        for (operation, value) in BITWISE.iter().chain(arithmetic) {
            let (term, width) = (instance(operation, a, b, w), result_width(operation, w));
            let wrong_bit = 1 << ((a + b) % i64::from(width));
            expect(&term, &constant(value(a, b, w), width), OK);
            expect(&term, &constant(value(a, b, w) ^ wrong_bit, width), DIFFER);
        }
        for (name, holds) in
            [("=", a == b), ("bvult", a < b), ("bvslt", signed(a, w) < signed(b, w))]
        {
            let atom = instance(&format!("({name} A B)"), a, b, w);
            expect(&atom, &holds.to_string(), OK);
            expect(&atom, &(!holds).to_string(), DIFFER);
        }
    }
}

#[test]
fn polynomials() {
    for (s, t, reason) in [
        ("(bvmul m (bvadd n #b0001))", "(bvadd m (bvmul n m))", OK),
        ("(bvadd (bvnot m) #b0001)", "(bvneg m)", OK),
        ("(bvshl m #b0010)", "(bvmul #b0100 m)", OK),
        ("(bvshl m #b1111)", "#b0000", OK),
        ("(bvadd #b0001 #b0001)", "(bvadd m (bvadd (bvneg m) #b0010))", OK),
        ("(bvmul (bvneg m) (bvand m n))", "(bvneg (bvmul m (bvand m n)))", OK),
        ("(bvmul #b1000 (bvadd m m))", "#b0000", OK),
        ("(bvadd (bvand m n) (bvneg (bvand m n)))", "#b0000", OK),
        ("(bvmul #b0100 (bvadd m m))", "#b0000", DIFFER),
        ("(bvnot m)", "(bvneg m)", DIFFER),
        ("(bvmul m m)", "m", DIFFER),
        ("(bvshl m n)", "m", DIFFER),
        ("(bvlshr (bvadd m m) #b0001)", "m", DIFFER),
        ("(bvudiv (bvmul m n) n)", "m", DIFFER),
        ("(bvadd m #b0001)", "m", DIFFER),
    ] {
        expect(s, t, reason);
    }
}

#[test]
fn equalities() {
    for (s, t, reason) in [
        ("(= (bvadd m n) (bvadd m m))", "(= m n)", OK),
        ("(= (bvadd m #b0011) #b0001)", "(= m #b1110)", OK),
        ("(= (bvadd m n) (bvadd n m))", "true", OK),
        ("(= (bvadd m #b0001) m)", "false", OK),
        ("(= (bvadd m #b0001) m)", "true", DIFFER),
        ("(= m n)", "false", DIFFER),
        ("(= (bvadd m m) (bvadd n n))", "(= m n)", DIFFER),
        ("(= (bvadd m n) (bvadd m m))", "(not (= m n))", DIFFER),
        ("(not (= m m))", "true", DIFFER),
        ("(= #b00 #b00)", "(= #b0100 #b0000)", DIFFER),
        ("(= #b0 #b0)", "(= 2 0)", DIFFER),
        ("(bvult m n)", "(bvult n m)", DIFFER),
    ] {
        expect(s, t, reason);
    }
}

#[test]
fn a_huge_product_cancels_or_is_refused() {
    use warrant_proof_format::Operator::{BvAdd, BvMul, Equal};
    for (is_shared, reason) in [(true, OK), (false, "more than 2^24 factors")] {
        let mut certificate = blank();
        let (m, n) = (certificate.term("m"), certificate.term("n"));
        let power = (0..40).fold(m, |x, _| certificate.apply(BvMul, &[x, x]));
        let s = certificate.apply(BvAdd, &[power, n]);
        let t = certificate.apply(BvAdd, &[n, if is_shared { power } else { m }]);
        let equality = certificate.apply(Equal, &[s, t]);
        certificate.derive(vec![equality], &[], Rule::Normalize(s, t));
        certificate.expect(reason, "a power");
    }
}

#[test]
fn a_wide_coefficient_counts_as_many_factors() {
    use warrant_proof_format::{Number, Operator, TermDefinition};
    for (length, reason) in [(4090, OK), (4100, "more than 2^24 factors")] {
        let mut certificate = Certificate::new("(declare-const k (_ BitVec 1048576)) (check-sat)");
        let zero = TermDefinition::BitVector { width: 1 << 20, value: Number::Integer(0) };
        let (zero, k) = (certificate.define(zero), certificate.term("k"));
        let sum = (0..length).fold(k, |x, _| certificate.apply(Operator::BvAdd, &[x, zero]));
        let equality = certificate.apply(Operator::Equal, &[sum, k]);
        certificate.derive(vec![equality], &[], Rule::Normalize(sum, k));
        certificate.expect(reason, "a long sum");
    }
}
