//! The circuit of each operator against machine arithmetic. Inputs are given as assumptions, so
//! that preprocessing cannot fold them away.

use std::fmt::Write;

use warrant_tests::{Answer, Options, certified};

#[derive(Clone, Copy)]
struct Width(u32);

impl Width {
    fn wrap(self, value: u128) -> u128 {
        value << (128 - self.0) >> (128 - self.0)
    }

    fn signed(self, value: u128) -> i128 {
        (value << (128 - self.0)).cast_signed() >> (128 - self.0)
    }

    fn places(self, amount: u128) -> u32 {
        amount.min(self.0.into()) as u32
    }

    fn constant(self, value: u128) -> String {
        format!("(_ bv{} {})", self.wrap(value), self.0)
    }
}

type Operation = (&'static str, fn(u128, u128, Width) -> u128);

/// Each has the width of its operands, which is below 128. `ONE` and `ZERO` have it too.
const OPERATIONS: &[Operation] = &[
    ("(bvnot A)", |a, _, _| !a),
    ("(bvneg A)", |a, _, _| a.wrapping_neg()),
    ("(bvand A B)", |a, b, _| a & b),
    ("(bvor A B)", |a, b, _| a | b),
    ("(bvxor A B)", |a, b, _| a ^ b),
    ("(bvadd A B)", |a, b, _| a.wrapping_add(b)),
    ("(bvsub A B)", |a, b, _| a.wrapping_sub(b)),
    ("(bvmul A B)", |a, b, _| a.wrapping_mul(b)),
    ("(bvudiv A B)", |a, b, _| a.checked_div(b).unwrap_or(u128::MAX)),
    ("(bvurem A B)", |a, b, _| a.checked_rem(b).unwrap_or(a)),
    ("(bvshl A B)", |a, b, w| a << w.places(b)),
    ("(bvlshr A B)", |a, b, w| a >> w.places(b)),
    ("(bvashr A B)", |a, b, w| (w.signed(a) >> w.places(b)).cast_unsigned()),
    ("(ite (= A B) ONE ZERO)", |a, b, _| (a == b).into()),
    ("(ite (bvult A B) A B)", |a, b, _| a.min(b)),
    ("(ite (bvslt A B) A B)", |a, b, w| w.signed(a).min(w.signed(b)).cast_unsigned()),
    ("((_ extract WIDTH 1) (concat A B))", |a, b, w| a << (w.0 - 1) | b >> 1),
    ("((_ extract WIDTH 1) ((_ sign_extend 2) A))", |a, _, w| (w.signed(a) >> 1).cast_unsigned()),
];

/// With `B` a variable and with `B` a constant, the result is the expected one and can be no other.
fn check(operation: &Operation, w: Width, inputs: &[(u128, u128)]) {
    let sort = format!("(_ BitVec {})", w.0);
    let mut script =
        format!("(declare-const x {sort}) (declare-const y {sort}) (declare-const z {sort})");
    let template = operation.0.replace("ONE", &w.constant(1)).replace("ZERO", &w.constant(0));
    let template = template.replace("WIDTH", &w.0.to_string()).replace('A', "x");
    for &(a, b) in inputs {
        let [a, b, z] = [a, b, operation.1(a, b, w)].map(|value| w.constant(value));
        for operand in ["y", &b] {
            let given = format!("(= x {a}) (= y {b}) (= z {})", template.replace('B', operand));
            writeln!(script, "(check-sat-assuming ({given} (= z {z})))").unwrap();
            writeln!(script, "(check-sat-assuming ({given} (distinct z {z})))").unwrap();
        }
    }
    let expected = [Answer::Sat, Answer::Unsat].repeat(2 * inputs.len());
    assert_eq!(
        certified(script, Options::default()).answers,
        expected,
        "{} at {}",
        operation.0,
        w.0
    );
}

#[test]
fn all_inputs_of_up_to_four_bits() {
    for w in 1..=4 {
        let inputs: Vec<_> = (0..1 << (2 * w)).map(|both| (both >> w, both % (1 << w))).collect();
        OPERATIONS.iter().for_each(|operation| check(operation, Width(w), &inputs));
    }
}

#[test]
fn seeded_inputs_around_a_machine_word_and_beyond() {
    let mut random = fastrand::Rng::with_seed(6);
    for w in [63, 64, 65, 72].map(Width) {
        for operation in OPERATIONS {
            let short = random.u128(..2 * u128::from(w.0));
            let long = w.wrap(random.u128(..)) >> random.u32(..w.0 / 2);
            check(operation, w, &[short, long].map(|b| (w.wrap(random.u128(..)), b)));
        }
    }
}
