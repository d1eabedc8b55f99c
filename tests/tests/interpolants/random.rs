//! Seeded random problems. Each interpolant is verified, and then confirmed from its text.

use fastrand::Rng;
use warrant_tests::Options;

use crate::Problem;

/// The first three are listed.
const NAMES: [&str; 5] = ["a", "b", "c", "x", "y"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extra {
    Nothing,
    Products,
    Functions,
}

struct Generator {
    rng: Rng,
    extra: Extra,
}

impl Generator {
    fn pick(&mut self, items: &[&'static str]) -> &'static str {
        items[self.rng.usize(..items.len())]
    }

    fn number(&mut self) -> String {
        let magnitude = self.rng.u8(..4);
        if self.rng.bool() { magnitude.to_string() } else { format!("(- {magnitude})") }
    }

    fn summand(&mut self) -> String {
        let [first, second] = [self.pick(&NAMES), self.pick(&NAMES)];
        match (self.extra, self.rng.u8(..8)) {
            (Extra::Products, 0..2) => format!("(* {first} {second})"),
            (Extra::Functions, 0..2) => format!("(f {first})"),
            (_, 2) => format!("(ite {} {first} {second})", self.pick(&["p", "q"])),
            (_, 3..5) => format!("(* {} {first})", self.number()),
            _ => first.to_owned(),
        }
    }

    fn literal(&mut self) -> String {
        if self.rng.u8(..8) == 0 {
            return self.pick(&["p", "q", "(not p)", "(not q)"]).to_owned();
        }
        let relation = self.pick(&["<", "<=", ">", ">=", "=", "distinct"]);
        format!("({relation} {} (+ {} {}))", self.summand(), self.summand(), self.number())
    }

    fn assertion(&mut self, position: usize) -> String {
        let literals: Vec<String> = (0..self.rng.u8(1..3)).map(|_| self.literal()).collect();
        match (literals.join(" "), self.rng.u8(..4)) {
            (literals, 0) => format!("(assert (! (or {literals}) :named n{position}))\n"),
            (literals, _) => format!("(assert (or {literals}))\n"),
        }
    }

    fn problem(&mut self, sorts: &[&'static str]) -> Problem {
        let (listed, hidden) = NAMES.split_at(3);
        let mut given = vec![["p", "Bool", self.pick(&["true", "false"])].map(String::from)];
        given.extend(listed.iter().map(|&it| [it.into(), self.pick(sorts).into(), self.number()]));
        self.rng.shuffle(&mut given);
        let mut rest = format!("(declare-const q Bool) (declare-fun f (Real) {})", sorts[0]);
        rest.extend(hidden.iter().map(|it| format!("(declare-const {it} {})", self.pick(sorts))));
        rest.extend((0..self.rng.usize(3..8)).map(|position| self.assertion(position)));
        // Branching need not end where unbounded integers are mixed with reals.
        let bounded = NAMES.iter().filter(|_| sorts.len() > 1);
        rest.extend(bounded.map(|it| format!("(assert (<= (- 9) {it} 9))")));
        Problem { given, rest }
    }
}

/// Many problems must be refuted, and most of those by more than a denial of the values.
fn run(sorts: &[&'static str], extra: Extra, seeds: u64) {
    let interpolant = |seed| {
        let problem = Generator { rng: Rng::with_seed(seed), extra }.problem(sorts);
        problem.interpolant(Options::default())
    };
    let formulas: Vec<String> = (0..seeds).filter_map(interpolant).collect();
    let general =
        formulas.iter().filter(|it| it.contains(['<', '>']) || !it.contains("(not (= ")).count();
    assert!(formulas.len() as u64 > seeds / 5, "{} are unsat", formulas.len());
    assert!(10 * general > 9 * formulas.len(), "{general} of {} generalize", formulas.len());
}

#[test]
fn linear_reals() {
    run(&["Real"], Extra::Nothing, 200);
}

#[test]
fn linear_integers() {
    run(&["Int"], Extra::Nothing, 200);
}

#[test]
fn both_sorts_with_functions() {
    run(&["Real", "Int"], Extra::Functions, 200);
}

#[test]
fn nonlinear_reals() {
    run(&["Real"], Extra::Products, 200);
}
