//! Symmetry breaking: pigeonholes, and random finite-model problems against the same problems with
//! an assumption, which turns it off.

use fastrand::Rng;
use warrant_tests::Answer::{Sat, Unsat};
use warrant_tests::{Options, Run, certified};

fn solve(script: &str) -> Run {
    certified(script, Options::default())
}

fn names(prefix: &str, count: usize) -> Vec<String> {
    (0..count).map(|number| format!("{prefix}{number}")).collect()
}

fn declare(constants: &[String]) -> String {
    constants.iter().map(|name| format!("(declare-const {name} U)")).collect()
}

fn among(term: &str, constants: &[String]) -> String {
    let cases: String = constants.iter().map(|it| format!(" (= {term} {it})")).collect();
    format!("(or{cases})")
}

fn pigeonholes(pigeons: usize, holes: usize) -> String {
    let (pigeons, holes) = (names("p", pigeons), names("h", holes));
    let mut script = format!("(declare-sort U 0) {} {}", declare(&pigeons), declare(&holes));
    script.extend(pigeons.iter().map(|pigeon| format!("(assert {})", among(pigeon, &holes))));
    script + &format!("(assert (distinct {}))", pigeons.join(" "))
}

#[test]
fn pigeonholes_take_few_conflicts() {
    let run = solve(&(pigeonholes(15, 14) + "(check-sat)"));
    assert_eq!(run.answers, [Unsat]);
    assert!(run.statistic("steps-permute") > 0 && run.statistic("conflicts") < 1000);

    let run = solve(&(pigeonholes(9, 9) + "(check-sat)"));
    assert_eq!(run.answers, [Sat]);
    assert_eq!(run.statistic("symmetry-restrictions"), 8);
}

#[test]
fn restrictions_do_not_outlive_their_query() {
    let mut script = pigeonholes(4, 4) + "(check-sat)";
    for hole in names("h", 4) {
        script += &format!("(push) (assert (= p0 {hole})) (check-sat) (pop)");
    }
    assert_eq!(solve(&script).answers, [Sat; 5]);

    let script = pigeonholes(4, 4)
        + "(push) (declare-const q U) (assert (or (= q h0) (= q h1) (= q h2) (= q h3)))
           (assert (distinct q p3 p2 p1 p0)) (check-sat) (assert (= q h3)) (check-sat) (pop)
           (assert (= p0 h3)) (check-sat)";
    let run = solve(&script);
    assert_eq!(run.answers, [Unsat, Unsat, Sat]);
    assert!(run.statistic("steps-permute") > 0);
}

#[test]
fn a_constant_that_is_singled_out_stays_allowed() {
    for hole in names("h", 5) {
        let run = solve(&format!("{} (assert (= p0 {hole})) (check-sat)", pigeonholes(5, 5)));
        assert_eq!(run.answers, [Sat]);
        assert!(run.statistic("symmetry-restrictions") > 0);
    }
}

#[test]
fn constants_that_can_only_be_rotated_are_not_interchangeable() {
    let ring = "(declare-fun f (U) U) (assert (and (= (f h0) h1) (= (f h1) h2) (= (f h2) h0)))";
    let run = solve(&format!("{} {ring} (check-sat)", pigeonholes(3, 3)));
    assert_eq!((run.statistic("symmetry-restrictions"), run.answers), (0, vec![Sat]));
}

#[test]
fn assumptions_need_not_be_symmetric() {
    let run = solve(&(pigeonholes(4, 4) + "(check-sat-assuming ((= p0 h3) (= p3 h0)))"));
    assert_eq!((run.statistic("symmetry-restrictions"), run.answers), (0, vec![Sat]));
}

/// Over the variables `X` and `Y`.
fn random_term(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth == 0 { 6 } else { 12 }) {
        leaf @ 0..6 => ["X", "X", "Y", "Y", "a", "b"][leaf].into(),
        6..9 => format!("(f {})", random_term(rng, depth - 1)),
        _ => format!("(g {} {})", random_term(rng, depth - 1), random_term(rng, depth - 1)),
    }
}

fn random_formula(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        let [s, t, u] = [2, 1, 1].map(|depth| random_term(rng, depth));
        return match rng.usize(..8) {
            0 => format!("(distinct {s} {t} {u})"),
            1 => format!("(= (ite (r {s}) {t} {u}) X)"),
            2 => format!("(not (= {s} {t}))"),
            3 => rng.bool().to_string(),
            _ => format!("(= {s} {t})"),
        };
    }
    let [p, q] = [0, depth - 1].map(|depth| random_formula(rng, depth));
    format!("({} {p} {q})", ["or", "or", "=>", "=", "and"][rng.usize(..5)])
}

/// The parts in a random order and nesting.
fn join(rng: &mut Rng, connective: &str, mut parts: Vec<String>) -> String {
    rng.shuffle(&mut parts);
    while parts.len() > 1 {
        let group = parts.split_off(parts.len() - rng.usize(2..=parts.len())).join(" ");
        parts.push(format!("({connective} {group})"));
    }
    parts.concat()
}

fn random_problem(rng: &mut Rng) -> String {
    let elements = names("e", rng.usize(3..=4));
    let pairs = || elements.iter().flat_map(|x| elements.iter().map(move |y| (x, y)));
    let cells = pairs().map(|(x, y)| format!("(g {x} {y})"));
    let cells = cells.chain(elements.iter().map(|x| format!("(f {x})")));
    let mut parts = Vec::new();
    for term in cells.chain(["a".into(), "b".into()]) {
        let cases = elements.iter().map(|it| format!("(= {term} {it})")).collect();
        parts.push(join(rng, "or", cases));
    }
    parts.extend(rng.bool().then(|| format!("(distinct {})", elements.join(" "))));
    parts.push("(not (= a b))".into());
    for _ in 0..rng.usize(1..=3) {
        let depth = rng.usize(..3);
        let axiom = random_formula(rng, depth);
        let instances = pairs().map(|(x, y)| axiom.replace('X', x).replace('Y', y)).collect();
        let connective = if rng.usize(..4) == 0 { "or" } else { "and" };
        parts.push(join(rng, connective, instances));
    }
    parts.extend((rng.usize(..4) == 0).then(|| "(= (f e1) b)".into()));
    if rng.bool() {
        parts = vec![join(rng, "and", parts)];
    }
    let assertions: String = parts.iter().map(|part| format!("(assert {part})\n")).collect();
    format!(
        "(declare-sort U 0) (declare-fun f (U) U) (declare-fun g (U U) U) (declare-fun r (U) Bool)
         (declare-const a U) (declare-const b U) {} {assertions}",
        declare(&elements)
    )
}

#[test]
fn a_disjunction_that_hides_in_a_conjunction_of_one() {
    let script = pigeonholes(3, 3)
        + "(declare-const q U) (assert (distinct q p0 p1 p2))
           (assert (or (and true (or (= q h0) (= q h1) (= q h2))) (= q h0) (= q h1) (= q h2)))
           (check-sat)";
    assert_eq!(solve(&script).answers, [Unsat]);
}

#[test]
fn random_finite_models() {
    let (mut restricted_models, mut permuted_refutations) = (0, 0);
    for seed in 0..300 {
        let problem = random_problem(&mut Rng::with_seed(seed));
        let later = "(push) (assert (= a e2)) (check-sat) (pop) (assert (= b e0)) (check-sat)";
        let run = solve(&format!("{problem} (check-sat) {later}"));
        let plain = solve(&format!("{problem} (check-sat-assuming (true)) {later}"));
        assert_eq!(run.answers, plain.answers, "seed {seed}");
        let is_restricted = run.statistic("symmetry-restrictions") > 0;
        restricted_models += usize::from(is_restricted && run.answers[0] == Sat);
        permuted_refutations += usize::from(run.statistic("steps-permute") > 0);
    }
    assert!(restricted_models > 20, "{restricted_models}");
    assert!(permuted_refutations > 20, "{permuted_refutations}");
}
