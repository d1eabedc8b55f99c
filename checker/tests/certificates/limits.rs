//! Short certificates that would take vast time or memory. Each must meet a stated limit.

use warrant_proof_format::*;

use crate::builder::*;
use crate::cell::{reals, step};

#[test]
fn definitions_that_double_a_term() {
    let tower: String = (1..60)
        .map(|level| format!("(define-fun k{level} ((i Int)) Int (k{0} (k{0} i)))", level - 1))
        .collect();
    let base = format!("(define-fun k0 ((i Int)) Int (+ i {}))", "1 ".repeat(1000));
    Certificate::new(&format!("{base} {tower} (check-sat)")).is_rejected("over 2^26 arguments");
}

#[test]
fn definitions_that_double_a_sort() {
    let half = |level: u32, index| format!("(S{} (Array {index} X))", level - 1);
    let tower: String = (1..40)
        .map(|n| format!("(define-sort S{n} (X) (Array {} {}))", half(n, "Int"), half(n, "Real")))
        .collect();
    Certificate::new(&format!("(define-sort S0 (X) X) {tower} (check-sat)"))
        .is_rejected("over 2^20 sorts");
}

#[test]
fn a_hint_with_a_vast_product() {
    let sum = (0..400).map(|i| format!("(f {i})")).collect::<Vec<_>>().join(" ");
    let hinted = step("v", "(not (= v v))").hint(&[(&format!("(+ {sum})"), 1000)]);
    hinted.append_to(&mut reals()).is_rejected("a hint takes over 2^26 operations");
}

#[test]
fn a_program_that_copies_a_long_polynomial() {
    let mut certificate = blank();
    let long = BigInteger { negative: false, magnitude: vec![1; 1 << 16] };
    let one = BigInteger { negative: false, magnitude: vec![1] };
    let mut program =
        vec![Instruction::Combine(vec![(Operand(0), Number::Big((long, one).into()))])];
    program.resize(10_000, Instruction::Combine(vec![(Operand(1), Number::Integer(1))]));
    certificate.refute("(<= x 0)", Rule::Cut(program)).is_rejected("over 2^26 words");
}

#[test]
fn a_number_that_is_squared_again_and_again() {
    let squares = format!("{}k{}", "(let ((k (* k k))) ".repeat(40), ")".repeat(40));
    let script = format!("(assert (= 0 (let ((k 2)) {squares}))) (check-sat)");
    Certificate::new(&script).sat(Model::default()).is_rejected("more than 2^24 bits");
}
