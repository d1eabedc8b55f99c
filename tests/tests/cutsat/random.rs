//! Seeded random problems: bounded ones against enumeration, unbounded ones against the default.

use std::ops::RangeInclusive;

use fastrand::Rng;
use warrant_tests::{Answer, Options, certified};

use crate::cutsat;
use crate::formula::{Formula, Generator, Number};

fn generator(seed: u64, variables: RangeInclusive<usize>, largest: i128) -> Generator {
    let mut random = Rng::with_seed(seed);
    Generator { variables: random.usize(variables), random, largest, is_slanted: false }
}

fn assertions(formulas: &[Formula]) -> String {
    formulas.iter().map(|formula| format!("(assert {formula})\n")).collect()
}

/// Declares the variables, each within `range`.
fn preamble(generator: &Generator, range: &RangeInclusive<i128>) -> String {
    let (low, high) = (Number(*range.start()), Number(*range.end()));
    let bound = |variable| format!("(assert (<= {low} x{variable} {high}))\n");
    generator.declarations() + &(0..generator.variables).map(bound).collect::<String>()
}

fn enumerate(formulas: &[Formula], variables: usize, range: &RangeInclusive<i128>) -> Answer {
    let mut point = vec![*range.start(); variables];
    while !formulas.iter().all(|formula| formula.holds_at(&point)) {
        let Some(next) = point.iter().position(|value| value < range.end()) else {
            return Answer::Unsat;
        };
        point[next] += 1;
        point[..next].fill(*range.start());
    }
    Answer::Sat
}

/// Compares with enumeration, and makes sure that neither answer is rare.
fn check_bounded(
    generators: impl Iterator<Item = Generator>,
    range: RangeInclusive<i128>,
    formulas: impl Fn(&mut Generator) -> Vec<Formula>,
) {
    let mut answers = Vec::new();
    for mut generator in generators {
        let formulas = formulas(&mut generator);
        let script = preamble(&generator, &range) + &assertions(&formulas) + "(check-sat)";
        let expected = enumerate(&formulas, generator.variables, &range);
        assert_eq!(cutsat(&script).answers, [expected], "{script}");
        answers.push(expected);
    }
    assert_both_are_common(&answers);
}

fn assert_both_are_common(answers: &[Answer]) {
    for answer in [Answer::Sat, Answer::Unsat] {
        let count = answers.iter().filter(|&&given| given == answer).count();
        assert!(10 * count > answers.len(), "{answer} only {count} times");
    }
}

#[test]
fn bounded_systems() {
    check_bounded((0..300).map(|seed| generator(seed, 2..=4, 9)), -4..=4, |generator| {
        (0..generator.random.usize(2..=6)).map(|_| generator.atom()).collect()
    });
}

#[test]
fn zero_one_systems() {
    check_bounded((0..100).map(|seed| generator(seed, 8..=12, 20)), 0..=1, |generator| {
        (0..generator.random.usize(5..=14)).map(|_| generator.inequality()).collect()
    });
}

#[test]
fn coefficients_beyond_a_machine_word() {
    check_bounded((0..100).map(|seed| generator(seed, 2..=4, 1 << 80)), -3..=3, |generator| {
        (0..generator.random.usize(3..=8)).map(|_| generator.inequality()).collect()
    });
}

#[test]
fn bounded_formulas() {
    check_bounded((0..200).map(|seed| generator(seed, 2..=3, 5)), -3..=3, |generator| {
        (0..generator.random.usize(4..=10)).map(|_| generator.formula(2)).collect()
    });
}

#[test]
fn scopes_come_and_go() {
    let range = -3..=3;
    for mut generator in (0..60).map(|seed| generator(seed, 2..=3, 5)) {
        let mut script = preamble(&generator, &range);
        let (mut formulas, mut expected) = (Vec::new(), Vec::new());
        for _ in 0..16 {
            if generator.random.u8(..3) == 0 && formulas.pop().is_some() {
                script += "(pop)";
            } else {
                let formula = generator.formula(1);
                script += &format!("(push) (assert {formula})");
                formulas.push(formula);
            }
            script += "(check-sat)\n";
            expected.push(enumerate(&formulas, generator.variables, &range));
        }
        assert_eq!(cutsat(&script).answers, expected, "{script}");
    }
}

/// Every other problem is slanted. Some of the certificates must have Cooper steps.
fn check_unbounded(seeds: u64, depth: u32, counts: RangeInclusive<usize>) {
    let (mut answers, mut cooper_steps) = (Vec::new(), 0);
    for seed in 0..seeds {
        let mut generator = Generator { is_slanted: seed % 2 == 1, ..generator(seed, 2..=4, 5) };
        let count = generator.random.usize(counts.clone());
        let formulas: Vec<_> = (0..count).map(|_| generator.formula(depth)).collect();
        let script = generator.declarations() + &assertions(&formulas) + "(check-sat)";
        let run = cutsat(&script);
        assert_ne!(run.answers, [Answer::Unknown], "{script}");
        assert_eq!(run.answers, certified(&script, Options::default()).answers, "{script}");
        cooper_steps += run.statistic("steps-cooper");
        answers.extend(run.answers);
    }
    assert_both_are_common(&answers);
    assert!(cooper_steps > 0);
}

#[test]
fn unbounded_systems_end() {
    check_unbounded(400, 0, 2..=6);
}

#[test]
fn unbounded_formulas_end() {
    check_unbounded(100, 1, 5..=9);
}
