use warrant_proof_format::Rule;

use super::*;
use crate::builder::*;

/// Any of the reasons for which Define rejects.
const REJECTED: &str = "(Define)";

#[track_caller]
fn expect(term: &str, positions: &[u32], hypotheses: &str, reason: &str) {
    let mut certificate = Certificate::declaring(
        "(declare-const i (_ BitVec 2)) (declare-const j (_ BitVec 2))
         (declare-const k (_ BitVec 1)) (declare-const l (_ BitVec 1)) (check-sat)",
    );
    let rule = Rule::Define { term: certificate.term(term), positions: positions.into() };
    let hypotheses = hypotheses.replace('T', term);
    certificate.refute(&hypotheses, rule).expect(reason, &hypotheses);
}

fn word(value: i64, w: u32) -> String {
    let bits: Vec<String> = (0..w).map(|i| (value >> i & 1 == 1).to_string()).collect();
    format!("(word {})", bits.join(" "))
}

#[test]
fn each_operator_has_the_bits_of_machine_arithmetic_and_no_others() {
    let carry: Operation = ("(carry A B)", |a, b, _| ((a + b) ^ a ^ b) >> 1);
    for (a, b, w) in small_inputs() {
        let given = [("A", a), ("B", b), (carry.0, carry.1(a, b, w))]
            .map(|(term, value)| format!("(= {} {})", instance(term, a, b, w), word(value, w)));
        for (operation, value) in BITWISE.iter().chain(&[carry, ("A", |a, _, _| a)]) {
            let width = if *operation == "A" { w } else { result_width(operation, w) };
            let claim = |value| format!("(not (= T {})) {}", word(value, width), given.join(" "));
            let (term, value) = (instance(operation, a, b, w), value(a, b, w));
            expect(&term, &[], &claim(value), OK);
            expect(&term, &[], &claim(value ^ 1 << ((a + b) % i64::from(width))), REJECTED);
        }
    }
}

#[test]
fn a_gate_refutes_exactly_the_values_that_no_row_has() {
    for table in [0b1110_1000u8, 0b1001_0110, 0b1100_1010, 0b1000_1000] {
        for choice in 0..81 {
            let values = [1, 3, 9, 27].map(|n| [None, Some(false), Some(true)][choice / n % 3]);
            let agrees = |row: u8| {
                let actual = [row, row >> 1, row >> 2, table >> row].map(|bits| bits & 1 == 1);
                values.iter().zip(actual).all(|(value, actual)| *value != Some(!actual))
            };
            let literals = values.iter().zip(["p", "q", "r", "T"]).filter_map(|(value, name)| {
                value.map(|value| if value { format!("{name} ") } else { format!("(not {name}) ") })
            });
            let reason = if (0..8).any(agrees) { REJECTED } else { OK };
            expect(&format!("(gate {table} p q r)"), &[], &literals.collect::<String>(), reason);
        }
    }
}

#[test]
fn a_bit_must_compute_its_function() {
    let k_and_l = "(= k (word p)) (= l (word q))";
    for (term, bit, given, reason) in [
        ("(bvand k l)", "(gate 136 p q true)", k_and_l, OK),
        ("(bvand k l)", "(not (gate 119 q p true))", k_and_l, OK),
        ("(bvand k l)", "(gate 34 p (not q) p)", k_and_l, OK),
        ("(bvand k l)", "(not (gate 136 p q true))", k_and_l, REJECTED),
        ("(bvand k l)", "(gate 238 p q true)", k_and_l, REJECTED),
        ("(bvand k l)", "(gate 136 p r true)", k_and_l, REJECTED),
        ("(bvand k l)", "(gate 128 p q false)", k_and_l, REJECTED),
        ("(bvand k l)", "p", k_and_l, REJECTED),
        ("(bvand k l)", "p", "(= k (word p)) (= l (word p))", OK),
        ("(bvand k l)", "p", "(= k (word p)) (= l (word (not p)))", REJECTED),
        ("(bvand k l)", "false", "(= k (word p)) (= l (word (not p)))", OK),
        ("(bvnot k)", "(not p)", k_and_l, OK),
        ("(bvnot k)", "(not p)", "(= l (word p))", "no hypothesis gives the bits"),
        ("(bvnot k)", "(not p)", "(not (= k (word p)))", "no hypothesis gives the bits"),
        ("(bvadd k l)", "(gate 102 p q true)", k_and_l, "no hypothesis gives the bits"),
        ("(ite r k l)", "(gate 172 p q r)", k_and_l, OK),
        ("(ite r k l)", "(gate 202 p q r)", k_and_l, REJECTED),
        ("(ite (bit 0 k) k l)", "(gate 238 p q true)", k_and_l, OK),
        ("(ite (not (bit 0 k)) k l)", "(gate 238 p q true)", k_and_l, REJECTED),
        ("(extract 1 1 i)", "q", "(= i (word p q))", OK),
        ("(extract 1 1 i)", "p", "(= i (word p q))", REJECTED),
        ("(bvshl k l)", "p", k_and_l, REJECTED),
        ("(bvneg k)", "(not p)", k_and_l, REJECTED),
        ("k", "p", "", REJECTED),
    ] {
        expect(term, &[], &format!("(not (= T (word {bit}))) {given}"), reason);
        expect(term, &[], &format!("(= T (word {bit})) {given}"), REJECTED);
    }
}

#[test]
fn only_its_own_bits_in_order_make_a_term() {
    expect("(word (bit 0 i) (bit 1 i))", &[], "(not (= T i))", OK);
    expect("(word (bit 0 i) (bit 1 i))", &[], "(not (= T j))", REJECTED);
    expect("(word (bit 1 i) (bit 0 i))", &[], "(not (= T i))", REJECTED);
    expect("(word (bit 0 i) (bit 1 j))", &[], "(not (= T i))", REJECTED);
    expect("(word (bit 0 i) (not (bit 1 i)))", &[], "(not (= T i))", REJECTED);
    expect("(word (bit 0 i))", &[], "(not (= T k))", "ill-sorted");
}

#[test]
fn atoms() {
    let words = "(= i (word p q)) (= j (word r q))";
    let unsigned = "(= (carry (bvnot i) j) (word p q))";
    let signed = "(= (carry (bvnot (bvxor i #b10)) (bvxor j #b10)) (word p q))";
    for (term, positions, hypotheses, given, reason) in [
        ("(bit 1 i)", &[][..], "T (not q)", words, OK),
        ("(bit 1 i)", &[], "(not T) q", words, OK),
        ("(bit 1 i)", &[], "T q", words, REJECTED),
        ("(bit 1 i)", &[], "T (not p)", words, REJECTED),
        ("(bvult i j)", &[], "T (not q)", unsigned, OK),
        ("(bvult i j)", &[], "T (not p)", unsigned, REJECTED),
        ("(bvult j i)", &[], "T (not q)", unsigned, REJECTED),
        ("(bvslt i j)", &[], "(not T) q", signed, OK),
        ("(bvslt i j)", &[], "(not T) q", unsigned, REJECTED),
        ("(= i j)", &[0], "T (gate 102 p r true)", words, OK),
        ("(= i j)", &[0], "(not T) (gate 102 p r true)", words, REJECTED),
        ("(= i j)", &[0], "T (not (gate 102 p r true))", words, REJECTED),
        ("(= i j)", &[1], "T (gate 102 p r true)", words, REJECTED),
        ("(= i j)", &[2], "T (gate 102 p r true)", words, "out of range"),
        ("(= i j)", &[], "(not (gate 102 p r true)) (not T)", words, OK),
        ("(= i j)", &[], "(not (gate 102 p r true)) T", words, REJECTED),
        ("(= i j)", &[], "(gate 102 p r true) (not T)", words, REJECTED),
        ("(= i j)", &[], "(not T)", words, REJECTED),
        (
            "(= i j)",
            &[],
            "p (not T)",
            "(= i (word p q)) (= j #b11) (= j (word true true))",
            REJECTED,
        ),
    ] {
        expect(term, positions, &format!("{hypotheses} {given}"), reason);
    }
}

#[test]
fn each_equation_belongs_to_one_term() {
    let s = "(extract 0 0 (concat #b0 (extract 0 0 k)))";
    let less = format!("(bit 0 (carry (bvnot {s}) l))");
    let shift = |op| format!("(ite (bit 0 (carry (bvnot l) #b1)) k ({op} k #b1))");
    let equations = [
        ("bvshl", shift("bvshl")),
        ("bvlshr", shift("bvlshr")),
        ("bvashr", shift("bvashr")),
        ("bvmul", "(bvadd #b0 (ite (bit 0 l) (bvshl k #b0) #b0))".into()),
        ("bvudiv", format!("(extract 0 0 (concat #b0 (ite {less} #b0 #b1)))")),
        (
            "bvurem",
            format!("(bvand (ite {less} {s} (bvnot (bvadd (bvnot {s}) l))) (bvlshr #b1 #b0))"),
        ),
    ];
    for (operator, _) in &equations {
        for (owner, equation) in &equations {
            let (term, claim) = (format!("({operator} k l)"), format!("(not (= T {equation}))"));
            expect(&term, &[], &claim, if operator == owner { OK } else { REJECTED });
            expect(&term, &[], &claim.replace("#b0", "#b1").replace(" l)", " k)"), REJECTED);
        }
    }
}

fn below(a: &str, b: &str, w: u32) -> String {
    format!("(bit {} (carry (bvnot {a}) {b}))", w - 1)
}

#[test]
fn a_shift_has_one_stage_for_each_bit_of_a_distance_within_the_width() {
    for (a, b, w, needed) in
        [("i", "j", 2, 1), ("m", "n", 4, 2), ("(concat m k)", "(concat n l)", 5, 3)]
    {
        for shift in ["bvshl", "bvlshr", "bvashr"] {
            let limit = constant(w.into(), w);
            let mut x = a.to_string();
            for stages in 0..=needed {
                let e = format!("(ite {} {x} ({shift} {a} {limit}))", below(b, &limit, w));
                let reason = if stages == needed { OK } else { REJECTED };
                expect(&format!("({shift} {a} {b})"), &[], &format!("(not (= T {e}))"), reason);
                x = format!(
                    "(ite (bit {stages} {b}) ({shift} {x} {}) {x})",
                    constant(1 << stages, w)
                );
            }
        }
    }
}

/// The quotient and the remainder of `m` by `b`, with the remainders masked by `zeros` bits or more.
fn long_division(b: &str, zeros: i64) -> (String, String) {
    let push = |x: &str, digit: String| format!("(extract 3 0 (concat {x} {digit}))");
    (0..4).rev().fold((constant(0, 4), constant(0, 4)), |(q, r), j| {
        let s = push(&r, format!("(extract {j} {j} m)"));
        let (is_less, mask) = (below(&s, b, 4), constant(zeros.max(j), 4));
        let rest = format!("(ite {is_less} {s} (bvnot (bvadd (bvnot {s}) {b})))");
        (
            push(&q, format!("(ite {is_less} #b0 #b1)")),
            format!("(bvand {rest} (bvlshr #b1111 {mask}))"),
        )
    })
}

#[test]
fn a_remainder_is_masked_by_the_leading_zeros_of_a_constant_divisor() {
    for (b, zeros) in [("n", 0), ("#b0000", 0), ("#b0001", 3), ("#b0101", 1), ("#b1100", 0)] {
        let (quotient, _) = long_division(b, zeros);
        expect(&format!("(bvudiv m {b})"), &[], &format!("(not (= T {quotient}))"), OK);
        for claimed in 0..=4 {
            let (_, remainder) = long_division(b, claimed);
            let reason = if claimed == zeros { OK } else { REJECTED };
            expect(&format!("(bvurem m {b})"), &[], &format!("(not (= T {remainder}))"), reason);
        }
    }
}

#[test]
fn witnesses_are_sort_checked() {
    for term in ["(word m)", "(word p x)", "(gate 1 p q)", "(gate 1 p q x)", "(carry m #b0)"] {
        let mut certificate = blank();
        certificate.term(term);
        certificate.is_rejected("ill-sorted");
    }
}

#[test]
fn a_remainder_is_below_a_divisor_that_is_not_zero() {
    let (nonzero, too_large) = ("(not (= j #b00))", "(not (bvult T j))");
    expect("(bvurem i j)", &[1], &format!("{nonzero} {too_large}"), OK);
    for (term, positions, hypotheses) in [
        ("(bvurem i j)", &[1][..], too_large.to_string()),
        ("(bvurem i j)", &[1], nonzero.to_string()),
        ("(bvurem i j)", &[1], format!("(not (= i #b00)) {too_large}")),
        ("(bvurem i j)", &[1], format!("{nonzero} (not (bvslt T j))")),
        ("(bvurem i j)", &[1], format!("{nonzero} (not (bvult T i))")),
        ("(bvurem i j)", &[0], format!("{nonzero} {too_large}")),
        ("(bvurem j i)", &[1], format!("{nonzero} {too_large}")),
        ("(bvudiv i j)", &[1], format!("{nonzero} {too_large}")),
    ] {
        expect(term, positions, &hypotheses, REJECTED);
    }
}
