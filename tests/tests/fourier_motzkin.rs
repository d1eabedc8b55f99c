//! The `cdsat` engine on linear problems: its rules by example, and random formulas against the
//! simplex.

use fastrand::Rng;
use warrant_tests::{Answer, Engine, Options, Run, certified};

const NAMES: [&str; 5] = ["v", "w", "x", "y", "z"];

fn declarations(sort_of: impl Fn(usize) -> &'static str) -> String {
    let declare = |(at, name)| format!("(declare-const {name} {})\n", sort_of(at));
    NAMES.iter().enumerate().map(declare).collect()
}

fn solve(sort: &'static str, assertions: &[&str]) -> Run {
    let assertions: String = assertions.iter().map(|it| format!("(assert {it})\n")).collect();
    let script = format!("{}{assertions}(check-sat)", declarations(|_| sort));
    certified(script, Options::default().engine(Engine::Cdsat))
}

#[test]
fn a_value_that_leaves_no_room_is_cleared() {
    let run = solve("Real", &["(< (+ x 2) y)", "(< y (* 2 x))"]);
    assert_eq!(run.answers, [Answer::Sat]);
    assert!(run.statistic("undo-clear") > 0);
    assert!(run.statistic("fourier-motzkin-steps") > 0);
}

#[test]
fn a_value_that_falsifies_two_literals_gives_way_to_a_decision() {
    let run = solve("Real", &["(or (> x 3) (< x (- 3)))"]);
    assert_eq!(run.answers, [Answer::Sat]);
    assert!(run.statistic("undo-decide") > 0);
}

#[test]
fn a_disequality_between_meeting_bounds_is_eliminated() {
    let run = solve("Real", &["(<= x y)", "(<= y z)", "(<= z x)", "(distinct x y)"]);
    assert_eq!(run.answers, [Answer::Unsat]);
}

#[test]
fn holes_are_avoided_without_a_conflict() {
    let run = solve("Real", &["(<= 0 x 1)", "(distinct x 0)", "(distinct x 1)"]);
    assert_eq!(run.answers, [Answer::Sat]);
    assert_eq!(run.statistic("conflicts"), 0);
}

#[test]
fn elimination_ends_where_an_unordered_one_need_not() {
    let run = solve("Real", &["(> (+ (* 3 x) y) 0)", "(< (+ x y) 0)", "(< x (- 2))"]);
    assert_eq!(run.answers, [Answer::Unsat]);
}

#[test]
fn integers_are_branched_on() {
    let strip = ["(<= 0 x 6)", "(<= 1 (- (* 7 x) (* 5 y)) 2)", "(<= 1 (- (* 9 y) (* 11 x)) 2)"];
    assert_eq!(solve("Real", &strip).answers, [Answer::Sat]);
    assert_eq!(solve("Int", &strip).answers, [Answer::Unsat]);
}

fn numeral(rng: &mut Rng, reach: i32) -> String {
    let value = rng.i32(-reach..=reach);
    if value < 0 { format!("(- {})", -value) } else { value.to_string() }
}

fn atom(rng: &mut Rng) -> String {
    let summands: String = (0..rng.usize(1..=3))
        .map(|_| format!(" (* {} {})", numeral(rng, 3), NAMES[rng.usize(..NAMES.len())]))
        .collect();
    let relation = ["<", "<=", ">", ">=", "=", "distinct"][rng.usize(..6)];
    format!("({relation} (+ 0{summands}) {})", numeral(rng, 6))
}

fn assertions(rng: &mut Rng, count: usize) -> String {
    (0..count).map(|_| format!("(assert (or {} {}))\n", atom(rng), atom(rng))).collect()
}

/// Three queries, of which the second is in a scope. The first few variables are bounded integers.
fn random_script(rng: &mut Rng) -> String {
    let integers = [0, 0, 2, NAMES.len()][rng.usize(..4)];
    let mut script = declarations(|at| if at < integers { "Int" } else { "Real" });
    script.extend(NAMES[..integers].iter().map(|name| format!("(assert (<= (- 8) {name} 8))\n")));
    script += &format!("{}(check-sat)\n", assertions(rng, 20));
    script += &format!("(push 1)\n{}(check-sat)\n(pop 1)\n", assertions(rng, 15));
    script + &format!("{}(check-sat-assuming ({}))\n", assertions(rng, 8), atom(rng))
}

#[test]
fn random_formulas_agree_with_the_simplex() {
    let mut answers = Vec::new();
    for seed in 0..300 {
        let script = random_script(&mut Rng::with_seed(seed));
        let [simplex, cdsat] = [Engine::Simplex, Engine::Cdsat]
            .map(|engine| certified(&script, Options::default().engine(engine)).answers);
        assert_eq!(simplex, cdsat, "seed {seed}");
        answers.extend(cdsat);
    }
    for expected in [Answer::Sat, Answer::Unsat] {
        assert!(answers.iter().filter(|&&answer| answer == expected).count() > 100);
    }
    assert!(!answers.contains(&Answer::Unknown));
}
