//! Seeded scripts with scopes and assumptions, against enumeration.

use warrant_tests::{Answer, Engine, Options, certified};

use crate::formula::{BOOLEANS, Generator, NUMBERS, Sample};

const RADIUS: i64 = 3;

/// A script, and for each of its queries whether some point of the generator satisfies it.
fn script(generator: &mut Generator, sorts: [&str; 3], is_boxed: bool) -> (String, Vec<bool>) {
    let mut text = BOOLEANS.map(|name| format!("(declare-const {name} Bool)\n")).concat();
    for (name, sort) in NUMBERS.iter().zip(sorts) {
        text += &format!("(declare-const {name} {sort})\n");
        if is_boxed {
            text += &format!("(assert (<= (- {RADIUS}) {name} {RADIUS}))\n");
        }
    }
    let restricted = |points: &[bool], formula: &Sample<bool>| -> Vec<bool> {
        points.iter().zip(&formula.values).map(|(a, b)| a & b).collect()
    };
    let (mut points, mut outer, mut expected) =
        (vec![true; generator.point_count()], Vec::new(), Vec::new());
    for command in (0..16).rev() {
        let depth = generator.rng.u32(..4);
        let formula = generator.formula(depth);
        match if command == 0 { 0 } else { generator.rng.u8(..11) } {
            0 => {
                text += "(check-sat)\n";
                expected.push(points.contains(&true));
            }
            1 => {
                text += &format!("(check-sat-assuming ({} p))\n", formula.text);
                let with_p = restricted(&points, &formula).into_iter().skip(1).step_by(2);
                expected.push(with_p.into_iter().any(|holds| holds));
            }
            2 | 3 => {
                text += "(push 1)\n";
                outer.push(points.clone());
            }
            4 | 5 if !outer.is_empty() => {
                text += "(pop 1)\n";
                points = outer.pop().unwrap();
            }
            _ => {
                text += &format!("(assert {})\n", formula.text);
                points = restricted(&points, &formula);
            }
        }
    }
    (text, expected)
}

fn answer(is_satisfiable: bool) -> Answer {
    if is_satisfiable { Answer::Sat } else { Answer::Unsat }
}

fn rounds() -> u64 {
    std::env::var("WARRANT_ROUNDS").ok().and_then(|rounds| rounds.parse().ok()).unwrap_or(150)
}

#[test]
fn bounded_integers_agree_with_enumeration() {
    for seed in 0..rounds() {
        let mut generator = Generator::new(seed, RADIUS);
        (generator.uses_division, generator.only_differences) = (true, seed % 3 == 0);
        let (text, expected) = script(&mut generator, ["Int"; 3], true);
        let expected: Vec<Answer> = expected.into_iter().map(answer).collect();
        assert_eq!(certified(&text, Options::default()).answers, expected, "{text}");
    }
}

/// The checker is the judge here. Enumeration can only say that there is a model.
fn all_are_decided(sorts: [&str; 3], engine: Engine) {
    for seed in 0..rounds() {
        let mut generator = Generator::new(seed, 1);
        (generator.uses_division, generator.only_differences) =
            (sorts == ["Int"; 3], seed % 3 == 0);
        let (text, has_point) = script(&mut generator, sorts, false);
        let answers = certified(&text, Options::default().engine(engine)).answers;
        for (answer, has_point) in answers.into_iter().zip(has_point) {
            assert!(answer == Answer::Sat || answer == Answer::Unsat && !has_point, "{text}");
        }
    }
}

#[test]
fn unbounded_integers_are_decided() {
    all_are_decided(["Int"; 3], Engine::Auto);
}

#[test]
fn reals_are_decided() {
    all_are_decided(["Real"; 3], Engine::Auto);
    all_are_decided(["Real"; 3], Engine::Simplex);
}

#[test]
fn mixed_problems_are_decided() {
    all_are_decided(["Int", "Real", "Int"], Engine::Auto);
}

#[test]
fn dense_systems_need_cuts_and_are_decided() {
    let mut cuts = 0;
    for seed in 0..rounds() {
        let mut rng = fastrand::Rng::with_seed(seed);
        let sort = |at| if at == 0 && seed % 2 == 0 { "Real" } else { "Int" };
        let mut text: String =
            (0..5).map(|at| format!("(declare-const x{at} {})\n", sort(at))).collect();
        for _ in 0..rng.usize(4..7) {
            let sum: String = (0..5)
                .map(|at| format!(" (* {} x{at})", crate::formula::numeral(rng.i64(-20..=20))))
                .collect();
            let low = rng.i64(0..30);
            text += &format!("(assert (<= {low} (+{sum}) {}))\n", low + rng.i64(0..25));
        }
        let run = certified(text + "(check-sat)", Options::default().engine(Engine::Simplex));
        assert_ne!(run.answers, [Answer::Unknown]);
        cuts += run.statistic("gomory-cuts");
    }
    assert!(cuts > 0);
}
