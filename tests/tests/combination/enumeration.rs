//! Random problems over tiny domains, against a search through every interpretation.

use fastrand::Rng;
use warrant_tests::{Answer, Options, certified};

/// Two arrays from one bit to one bit, two bits, a function on bits and one from arrays to bits.
const DECLARATIONS: &str = "
(define-sort B () (_ BitVec 1)) (define-sort A () (Array B B))
(declare-const a A) (declare-const b A) (declare-const i B) (declare-const j B)
(declare-fun f (B) B) (declare-fun g (A) B)\n";

/// Each interpretation is a number of so many bits.
const INTERPRETATION_BITS: u32 = 12;

/// A term, and its value in each interpretation. An array is its two elements, as a number.
struct Term {
    text: String,
    values: Vec<u16>,
}

fn field(text: &str, shift: u32, mask: u16) -> Term {
    let values = (0..1 << INTERPRETATION_BITS).map(|all: u16| all >> shift & mask).collect();
    Term { text: text.into(), values }
}

fn apply<const N: usize>(head: &str, parts: [Term; N], meaning: fn([u16; N]) -> u16) -> Term {
    let texts: Vec<&str> = parts.iter().map(|part| part.text.as_str()).collect();
    let at = |position: usize| meaning(parts.each_ref().map(|part| part.values[position]));
    let values = (0..1 << INTERPRETATION_BITS).map(at).collect();
    Term { text: format!("({head}{})", texts.join(" ")), values }
}

fn look_up([table, position]: [u16; 2]) -> u16 {
    table >> position & 1
}

fn bit(rng: &mut Rng, depth: u32) -> Term {
    match rng.u8(..if depth == 0 { 3 } else { 8 }) {
        0 => field("i", 4, 1),
        1 => field("j", 5, 1),
        2 => field("#b0", 0, 0),
        3 => apply("bvnot ", [bit(rng, depth - 1)], |[bit]| bit ^ 1),
        4 => apply("", [field("f", 6, 3), bit(rng, depth - 1)], look_up),
        5 => apply("", [field("g", 8, 15), array(rng, depth - 1)], look_up),
        _ => apply("select ", [array(rng, depth - 1), bit(rng, depth - 1)], look_up),
    }
}

fn array(rng: &mut Rng, depth: u32) -> Term {
    match rng.u8(..if depth == 0 { 2 } else { 6 }) {
        0 => field("a", 0, 3),
        1 => field("b", 2, 3),
        2 => apply("(as const A) ", [bit(rng, depth - 1)], |[element]| 3 * element),
        _ => {
            let parts = [array(rng, depth - 1), bit(rng, depth - 1), bit(rng, depth - 1)];
            apply("store ", parts, |[array, at, element]| array & !(1 << at) | element << at)
        }
    }
}

fn literal(rng: &mut Rng) -> Term {
    let side = if rng.bool() { bit } else { array };
    let sides = [side(rng, 3), side(rng, 3)];
    if rng.bool() {
        apply("= ", sides, |[left, right]| u16::from(left == right))
    } else {
        apply("distinct ", sides, |[left, right]| u16::from(left != right))
    }
}

#[test]
fn tiny_arrays_and_functions() {
    let mut seen = Vec::new();
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let (mut script, mut expected) = (DECLARATIONS.to_string(), Vec::new());
        let mut models: Vec<usize> = (0..1 << INTERPRETATION_BITS).collect();
        for _ in 0..16 {
            let clause = apply("or ", [literal(&mut rng), literal(&mut rng)], |[p, q]| p | q);
            let assertion = if rng.bool() { clause } else { literal(&mut rng) };
            let mut narrowed = models.clone();
            narrowed.retain(|&model| assertion.values[model] == 1);
            script += &format!("(push 1) (assert {}) (check-sat)\n", assertion.text);
            if narrowed.is_empty() {
                script += "(pop 1)\n";
                expected.push(Answer::Unsat);
            } else {
                models = narrowed;
                expected.push(Answer::Sat);
            }
        }
        assert_eq!(certified(&script, Options::default()).answers, expected, "{script}");
        seen.extend(expected);
    }
    assert!(seen.iter().filter(|&&answer| answer == Answer::Unsat).count() > 10);
}
