//! Random mixed problems: every query gets a verified answer, and all settings give the same.

use warrant_tests::{Answer, Combination, Engine, Options, certified};

use crate::generator::{Generator, Sort};

fn agree(engine: Engine, bases: &[Sort]) {
    let mut seen = Vec::new();
    for seed in 0..150 {
        let script = Generator::new(seed, bases).script();
        let [care, all_pairs] = [Combination::Care, Combination::AllPairs].map(|combination| {
            let options = Options::default().engine(engine).combination(combination);
            certified(&script, options).answers
        });
        assert!(!care.contains(&Answer::Unknown), "seed {seed}: {care:?}\n{script}");
        assert_eq!(care, all_pairs, "seed {seed}\n{script}");
        seen.extend(care);
    }
    for answer in [Answer::Sat, Answer::Unsat] {
        assert!(10 * seen.iter().filter(|&&it| it == answer).count() > seen.len());
    }
}

#[test]
fn declared_sorts() {
    agree(Engine::Auto, &[Sort::Declared]);
}

#[test]
fn finite_sorts() {
    agree(Engine::Auto, &[Sort::Bits(1), Sort::Bits(2)]);
}

#[test]
fn every_theory_with_the_simplex() {
    agree(Engine::Simplex, &[Sort::Int, Sort::Real, Sort::Bits(2), Sort::Declared]);
}

#[test]
fn integers_with_cutsat() {
    agree(Engine::Cutsat, &[Sort::Int, Sort::Declared]);
}

#[test]
fn reals_with_values_on_the_trail() {
    agree(Engine::Cdsat, &[Sort::Real, Sort::Declared]);
}
