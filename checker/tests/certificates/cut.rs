use warrant_proof_format::{Instruction, Operand, Rule};

use crate::builder::*;

const OPEN: &str = "not a contradiction";

/// Instructions are separated by `;`. A Combine lists `multiplier*operand`.
pub fn program(certificate: &mut Certificate, text: &str) -> Rule {
    let operand = |word: &str| Operand(word.parse().unwrap());
    let instructions = text.split_terminator(';').map(|instruction| {
        let (name, rest) = instruction.trim().split_once(' ').unwrap_or((instruction.trim(), ""));
        let (first, second) = rest.split_once(' ').unwrap_or((rest, ""));
        match name {
            "round" => Instruction::Round(operand(rest)),
            "multiply" => Instruction::Multiply(operand(first), operand(second)),
            "scale" => Instruction::Scale(operand(first), certificate.term(second)),
            "square" => Instruction::Square(certificate.term(rest)),
            "equate" => {
                let sides = certificate.terms(rest);
                Instruction::Equate(sides[0], sides[1])
            }
            _ => {
                let multiples = rest.split_whitespace().map(|word| word.split_once('*').unwrap());
                Instruction::Combine(
                    multiples.map(|(m, o)| (operand(o), number(m).unwrap())).collect(),
                )
            }
        }
    });
    Rule::Cut(instructions.collect())
}

#[track_caller]
pub fn check_table(table: &[(&str, &str, &str)]) {
    for (hypotheses, text, reason) in table {
        let mut certificate = blank();
        let rule = program(&mut certificate, text);
        certificate.refute(hypotheses, rule).expect(reason, &format!("{hypotheses}: {text}"));
    }
}

#[test]
fn combine() {
    check_table(&[
        ("(<= (* 2. u) 1.) (<= 1. u)", "combine 1/2*0 1*1", OK),
        ("(<= u v) (not (<= u v))", "combine 1*0 1*1", OK),
        ("(not (<= x 0)) (not (<= 1 x))", "combine 1*0 1*1", OK),
        ("p (<= 1 0)", "combine 1*1", OK),
        ("(= u 1.) (<= u 0.)", "equate u 1.; combine -1*2 1*1", OK),
        ("(= u 1.) (= u 2.)", "equate u 1.; equate u 2.; combine -1*2 1*3", OK),
        ("(<= u v) (<= v u)", "combine 1*0 1*1", OPEN),
        ("(not (<= u 0.)) (not (<= 1. u))", "combine 1*0 1*1", OPEN),
        ("(<= 1. u)", "combine 1*0", OPEN),
        ("(= u 1.) (<= u 2.)", "equate u 1.; combine -1*2 1*1", OPEN),
        ("(<= 1 0) (<= x y)", "combine 1*0; combine 1*1", OPEN),
        ("(<= 0 1)", "combine -1*0", "not positive"),
        ("(not (<= 1. 0.))", "combine 0*0", "not positive"),
        ("(<= 0 1)", "combine 1/-1*0", "denominator"),
        ("(<= 1 0)", "combine 1/0*0", "denominator"),
        ("(<= 1 0)", "combine", "no operand"),
        ("(<= 1 0)", "", "the program is empty"),
        ("(<= 1 0)", "combine 1*1", "does not exist yet"),
        ("(= 1 0)", "combine 1*0", "not an inequality"),
    ]);
}

#[test]
fn round() {
    check_table(&[
        ("(<= (* 2 x) 1) (<= 1 (* 2 x))", "round 0; round 1; combine 1*2 1*3", OK),
        ("(= (+ (* 2 x) (* 4 x y)) 1)", "equate (+ (* 2 x) (* 4 x y)) 1; round 1", OK),
        ("(not (<= (to_real x) 0.)) (<= x 0)", "round 0; combine 1*1 1*2", OK),
        ("(<= (* 1/2 (to_real x)) 1/4) (<= 1 x)", "round 0; combine 1*1 1*2", OK),
        ("(<= 1/2 0.)", "round 0", OK),
        ("(<= (* 2 x) 2) (<= 2 (* 2 x))", "round 0; round 1; combine 1*2 1*3", OPEN),
        ("(not (<= (to_real x) 1/2)) (<= x 1)", "round 0; combine 1*1 1*2", OPEN),
        ("(= (+ (* 2 x) (* 3 y)) 1)", "equate (+ (* 2 x) (* 3 y)) 1; round 1", OPEN),
        ("(not (<= 1/2 0.))", "round 0", OPEN),
        ("(<= -1/2 0.) (<= 1/4 0.)", "round 0; combine 1*1 1*2", OPEN),
        ("(<= (* 2. u) 1.)", "round 0", "not an integer"),
        ("(<= (* (to_real x) u) 1.)", "round 0", "not an integer"),
    ]);
}

#[test]
fn equate() {
    check_table(&[
        ("(= 1 0)", "equate 0 1", OK),
        ("(= x x)", "equate x x", OPEN),
        ("(not (= 1 0))", "equate 1 0", "not a hypothesis"),
        ("(= #b1 #b0)", "equate #b1 #b0", "not numeric"),
    ]);
}

#[test]
fn nonlinear() {
    let (weak, strict) = ("(<= 0. u) (<= 0. v)", "(not (<= u 0.)) (not (<= v 0.))");
    check_table(&[
        (&format!("{weak} (not (<= 0. (* u v)))"), "multiply 0 1; combine 1*2 1*3", OK),
        (&format!("{strict} (<= (* u v) 0.)"), "multiply 0 1; combine 1*2 1*3", OK),
        ("(not (<= u 0.)) (<= 0. v) (<= (* u v) 0.)", "multiply 0 1; combine 1*2 1*3", OPEN),
        ("(= u 0.) (<= 0. v)", "equate u 0.; multiply 2 1", "not an inequality"),
        ("(= u 0.) (<= 0. v)", "equate u 0.; multiply 1 2", "not an inequality"),
        ("(= u 0.) (<= 1. (* u v))", "equate u 0.; scale 2 v; combine 1*1 1*3", OK),
        ("(<= 0 1)", "scale 0 -1", "not an equality"),
        ("(= u 0.)", "equate u 0.; scale 1 p", "not numeric"),
        ("(not (<= 0. (* u u)))", "square u; combine 1*0 1*1", OK),
        ("(<= (* u u) 0.)", "square u; combine 1*0 1*1", OPEN),
        ("", "square m", "not numeric"),
    ]);
}

#[test]
fn premises_are_numbered_after_the_clause() {
    let mut certificate = Certificate::declaring("(assert (<= (* 2 x) 0)) (check-sat)");
    let premise = certificate.assume("(<= (* 2 x) 0)");
    let rule = program(&mut certificate, "combine 2*0 1*1");
    certificate.step("(<= x 0)", &[premise], rule);
    assert_eq!(certificate.check().unwrap().steps("Cut"), 1);
}
