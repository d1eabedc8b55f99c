//! The lemmas about products: an example for each kind, and random problems against enumeration.

use fastrand::Rng;
use warrant_tests::{Answer, Engine, Options, Run, certified};

const NAMES: [&str; 3] = ["x", "y", "z"];
const REACH: i64 = 6;

fn solve(sort: &str, assertions: &[impl AsRef<str>]) -> Run {
    let mut script = NAMES.map(|name| format!("(declare-const {name} {sort})\n")).concat();
    script.extend(assertions.iter().map(|it| format!("(assert {})\n", it.as_ref())));
    certified(script + "(check-sat)", Options::default().engine(Engine::Simplex))
}

#[track_caller]
fn answers_by(statistic: &str, answer: Answer, sort: &str, assertions: &[&str]) {
    let run = solve(sort, assertions);
    assert_eq!(run.answers, [answer]);
    assert!(run.statistic(statistic) > 0, "no {statistic}");
}

#[test]
fn signs_multiply() {
    let assertions = ["(< x 0)", "(< y 0)", "(> z 0)", "(<= (* x y z) 0)"];
    answers_by("sign-lemmas", Answer::Unsat, "Real", &assertions);
}

#[test]
fn a_zero_factor_makes_a_zero_product() {
    let assertions = ["(or (= x 0) (= y 0))", "(distinct (* x y z) 0)"];
    answers_by("sign-lemmas", Answer::Unsat, "Real", &assertions);
}

#[test]
fn a_common_factor_cancels() {
    let assertions = ["(> x 0)", "(>= (* x (- (* 2 y) (* 4 z) 1)) 0)", "(<= y (* 2 z))"];
    answers_by("sign-lemmas", Answer::Unsat, "Int", &assertions);
}

#[test]
fn intervals_multiply() {
    let assertions = ["(<= 2 x 3)", "(<= (- 5) y (- 4))", "(not (<= (- 15) (* x y) (- 8)))"];
    answers_by("interval-lemmas", Answer::Unsat, "Real", &assertions);
}

#[test]
fn a_plane_cuts_a_corner_off() {
    let assertions = ["(<= 0 x 10)", "(<= 0 y 10)", "(<= (+ x y) 10)", "(> (* x y) 26)"];
    answers_by("plane-lemmas", Answer::Unsat, "Real", &assertions);
}

#[test]
fn a_square_is_not_negative() {
    answers_by("square-lemmas", Answer::Unsat, "Real", &["(< (* (- x y) (- x y)) 0)"]);
    answers_by("square-lemmas", Answer::Unsat, "Real", &["(< (* (- x 1) (- x 1)) 0)"]);
}

#[test]
fn multiples_of_an_integer_lie_that_far_apart() {
    let assertions = ["(> z 0)", "(< x y)", "(> (* x z) 4)", "(< (* x y z) (+ (* z x) y))"];
    answers_by("order-lemmas", Answer::Unsat, "Int", &assertions);
    let assertions = ["(> y 0)", "(distinct (mod (* x y) y) 0)"];
    answers_by("remainder-lemmas", Answer::Unsat, "Int", &assertions);
}

#[test]
fn inequalities_multiply() {
    let assertions = ["(< x y)", "(< z 1)", "(< (* (- y x) (- 1 z)) 0)"];
    answers_by("multiple-lemmas", Answer::Unsat, "Real", &assertions);
}

#[test]
fn an_equality_is_substituted() {
    let assertions = ["(or (= x (+ y 1)) (= x (- (- y) 1)))", "(< (* x x) (* (+ y 1) (+ y 1)))"];
    answers_by("algebra-lemmas", Answer::Unsat, "Real", &assertions);
    let assertions = [
        "(> z 0)",
        "(or (= x (+ y 1)) (= x (+ y 2)))",
        "(> (* y z) (+ (* z x) x))",
        "(< (* x y z) (+ (* x x) y))",
    ];
    answers_by("substitution-lemmas", Answer::Unsat, "Int", &assertions);
}

#[test]
fn equal_factors_make_equal_products() {
    let script = "(declare-fun f (Int) Int) (declare-const x Int) (declare-const y Int)
        (declare-const z Int) (assert (<= x (f 0) (f 1) y x)) (assert (< (* x z) (f 2) (* (f 1) z)))
        (check-sat)";
    let run = certified(script, Options::default().engine(Engine::Simplex));
    assert_eq!(run.answers, [Answer::Unsat]);
    assert!(run.statistic("order-lemmas") > 0);
}

#[test]
fn a_small_domain_is_split_into_cases() {
    let assertions = ["(<= 2 x 6)", "(= (* x y) 1009)"];
    answers_by("case-lemmas", Answer::Unsat, "Int", &assertions);
}

#[test]
fn boxes_grow_until_they_hold_a_model() {
    let sum = "(+ (* x x x) (* y y y) (* z z z))";
    answers_by("widened-boxes", Answer::Sat, "Int", &[&format!("(= {sum} 251)")]);
}

#[test]
fn a_candidate_is_repaired() {
    let assertions = ["(> x 3)", "(> z 5)", "(= (* x y) (+ (* z z) 1))"];
    answers_by("repairs", Answer::Sat, "Real", &assertions);
}

#[test]
fn a_wrong_product_that_nothing_needs_gets_no_lemma() {
    let run = solve("Real", &["(> x 3)", "(> y 4)", "(> (* x y) 1)"]);
    assert_eq!(run.answers, [Answer::Sat]);
    assert_eq!(run.statistic("failed-candidates"), 0);
}

#[test]
fn division_by_a_term_is_multiplied_out() {
    let assertions = ["(> x 0)", "(> y 0)", "(>= (/ x (+ x y)) 1)"];
    assert_eq!(solve("Real", &assertions).answers, [Answer::Unsat]);
    let assertions = ["(> y 2)", "(= (div x y) (+ y 1))", "(= (mod x y) 2)"];
    assert_eq!(solve("Int", &assertions).answers, [Answer::Sat]);
}

#[test]
fn a_function_sees_the_true_value_of_a_product() {
    let script = "(declare-fun f (Int) Int) (declare-const x Int) (declare-const y Int)
        (assert (<= 2 x y 3)) (assert (distinct (f (* x y)) (f 4) (f 9))) (check-sat)
        (assert (= (f 6) (f 4))) (check-sat)";
    let run = certified(script, Options::default().engine(Engine::Simplex));
    assert_eq!(run.answers, [Answer::Sat, Answer::Unsat]);
}

#[test]
fn residues_refute_an_equation() {
    for assertion in [
        "(= (mod (* x (+ x 3)) 2) 1)",
        "(= (+ (* x x) (* y y)) (+ (* 4 z) 3))",
        "(= (- (* x x) (* y y)) 14)",
        "(distinct (mod (- (* x x x) x) 6) 0)",
        "(and (distinct (mod x 3) 0) (distinct (mod (* x x) 3) 1))",
    ] {
        answers_by("residue-lemmas", Answer::Unsat, "Int", &[assertion]);
    }
}

#[test]
fn remainders_by_a_variable_are_congruent() {
    for assertion in [
        "(distinct (mod (+ x (* 5 z)) z) (mod x z))",
        "(distinct (mod (* (mod x z) (mod y z)) z) (mod (* x y) z))",
        "(distinct (mod (+ (mod x z) (mod y z)) z) (mod (+ x y) z))",
        "(and (= (mod x z) 0) (distinct (mod (* x y) z) 0))",
        "(and (> z 1) (distinct (mod (* (+ z 1) (+ z 1)) z) 1))",
    ] {
        answers_by("remainder-lemmas", Answer::Unsat, "Int", &["(distinct z 0)", assertion]);
    }
}

#[test]
fn a_remainder_by_a_product_is_compared_with_those_by_its_factors() {
    for assertion in [
        "(distinct (mod (* x y) (* z y)) (* y (mod x z)))",
        "(distinct (mod x (* y z)) (+ (* y (mod (div x y) z)) (mod x y)))",
    ] {
        answers_by("remainder-lemmas", Answer::Unsat, "Int", &["(> y 0)", "(> z 0)", assertion]);
    }
}

#[test]
fn equations_have_polynomial_consequences() {
    let assertions = ["(= (* x y) 3)", "(distinct (* x x x y y y z) (* 27 z))"];
    answers_by("algebra-lemmas", Answer::Unsat, "Real", &assertions);
}

#[test]
fn bounds_that_meet_are_substituted() {
    for sort in ["Int", "Real"] {
        let assertions = ["(<= x (+ y 1))", "(>= x (+ y 1))", "(< (* x z) (+ (* y z) z))"];
        answers_by("substitutions", Answer::Unsat, sort, &assertions);
    }
}

#[test]
fn a_long_product_keeps_its_factors() {
    let factors: String = (1..=30).map(|at| format!(" (+ x (* {at} y) (* z z) {at})")).collect();
    let answer = |assertions: &str| {
        let declarations = NAMES.map(|name| format!("(declare-const {name} Real)")).concat();
        let script = format!("{declarations} (define-fun p () Real (*{factors})) {assertions}");
        certified(script + "(check-sat)", Options::default()).answers
    };
    assert_eq!(answer("(assert (> (* p p) 5)) (assert (< (* x y) 0))"), [Answer::Sat]);
    let substituted = format!("(assert (= z (+ x y 1))) (assert (< (*{}) 0))", " z".repeat(200));
    assert_eq!(answer(&substituted), [Answer::Unsat]);
    assert_eq!(answer("(assert (< p 0)) (assert (< 0 x y))"), [Answer::Unsat]);
}

#[test]
fn remainders_agree_with_enumeration() {
    let mut satisfiable = 0;
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let sides: Vec<_> =
            (0..2).map(|_| (Atom::random(rng), rng.i64(2..6), rng.i64(0..3))).collect();
        let is_variable = rng.bool();
        let holds = |point: [i64; 3]| {
            let divisor =
                |constant| if is_variable { point[2] + REACH + constant } else { constant };
            sides.iter().all(|(sum, by, rest)| sum.value(point).rem_euclid(divisor(*by)) == *rest)
        };
        let range = || -REACH..=REACH;
        let has_model = range().any(|x| range().any(|y| range().any(|z| holds([x, y, z]))));
        let mut script = assertions(&[]);
        for (sum, by, rest) in &sides {
            let divisor = if is_variable { format!("(+ z {REACH} {by})") } else { by.to_string() };
            script.push(format!("(= (mod {} {divisor}) {rest})", sum.sum()));
        }
        let expected = if has_model { Answer::Sat } else { Answer::Unsat };
        assert_eq!(solve("Int", &script).answers, [expected], "seed {seed}");
        satisfiable += usize::from(has_model);
    }
    assert!((20..90).contains(&satisfiable));
}

fn numeral(value: i64) -> String {
    if value < 0 { format!("(- {})", -value) } else { value.to_string() }
}

/// A sum of coefficients times variables, compared with zero.
struct Atom {
    summands: Vec<(i64, Vec<usize>)>,
    relation: &'static str,
}

impl Atom {
    fn random(rng: &mut Rng) -> Self {
        let count = rng.usize(2..=4);
        let summand = |_| {
            let variables: Vec<_> =
                (0..rng.usize(..=3)).map(|_| rng.usize(..NAMES.len())).collect();
            (if variables.is_empty() { rng.i64(-40..=40) } else { rng.i64(-4..=4) }, variables)
        };
        let summands = (0..count).map(summand).collect();
        Self { summands, relation: ["<", "<=", "=", "="][rng.usize(..4)] }
    }

    fn value(&self, point: [i64; 3]) -> i64 {
        let value = |(factor, variables): &(i64, Vec<usize>)| {
            variables.iter().fold(*factor, |product, &at| product * point[at])
        };
        self.summands.iter().map(value).sum()
    }

    fn holds(&self, point: [i64; 3]) -> bool {
        let sum = self.value(point);
        (sum < 0 && self.relation.contains('<')) || (sum == 0 && self.relation.contains('='))
    }

    fn sum(&self) -> String {
        let text = |(factor, variables): &(i64, Vec<usize>)| {
            let names: Vec<_> = variables.iter().map(|&at| NAMES[at]).collect();
            format!(" (* 1 {} {})", numeral(*factor), names.join(" "))
        };
        format!("(+{})", self.summands.iter().map(text).collect::<String>())
    }

    fn text(&self) -> String {
        format!("({} {} 0)", self.relation, self.sum())
    }
}

fn random_clauses(rng: &mut Rng) -> Vec<Vec<Atom>> {
    (0..rng.usize(2..=5))
        .map(|_| (0..rng.usize(1..=2)).map(|_| Atom::random(rng)).collect())
        .collect()
}

fn assertions(clauses: &[Vec<Atom>]) -> Vec<String> {
    let bounds = NAMES.iter().map(|name| format!("(<= (- {REACH}) {name} {REACH})"));
    let text = |clause: &Vec<Atom>| {
        format!("(or false {})", clause.iter().map(Atom::text).collect::<String>())
    };
    bounds.chain(clauses.iter().map(text)).collect()
}

fn has_integer_model(clauses: &[Vec<Atom>]) -> bool {
    let holds = |point| clauses.iter().all(|clause| clause.iter().any(|atom| atom.holds(point)));
    let range = || -REACH..=REACH;
    range().any(|x| range().any(|y| range().any(|z| holds([x, y, z]))))
}

#[test]
fn bounded_integer_problems_agree_with_enumeration() {
    let mut satisfiable = 0;
    for seed in 0..200 {
        let clauses = random_clauses(&mut Rng::with_seed(seed));
        let expected = if has_integer_model(&clauses) { Answer::Sat } else { Answer::Unsat };
        assert_eq!(solve("Int", &assertions(&clauses)).answers, [expected], "seed {seed}");
        satisfiable += usize::from(expected == Answer::Sat);
    }
    assert!((40..160).contains(&satisfiable));
}
