//! Seeded random problems. Over the reals, and over bounded integers, each must get an answer.

use fastrand::Rng;
use warrant_tests::Answer;

use crate::{NAMES, run};

struct Generator {
    rng: Rng,
    variables: usize,
}

impl Generator {
    fn number(&mut self) -> String {
        let number = self.rng.i32(-3..=3);
        if number < 0 { format!("(- {})", -number) } else { number.to_string() }
    }

    fn sum(&mut self, degree: usize) -> String {
        let mut summands = vec![self.number()];
        for _ in 0..self.rng.usize(1..=3) {
            let count = self.rng.usize(1..=degree);
            let factors: Vec<_> =
                (0..count).map(|_| NAMES[self.rng.usize(..self.variables)]).collect();
            summands.push(format!("(* {} {})", self.number(), factors.join(" ")));
        }
        format!("(+ {})", summands.join(" "))
    }

    fn atom(&mut self) -> String {
        let relation = ["<", "<=", ">", ">=", "=", "distinct"][self.rng.usize(..6)];
        let polynomial = match self.rng.u8(..6) {
            0 => format!("(* {} {})", self.sum(1), self.sum(2)),
            1 => self.sum(1),
            _ => self.sum(3),
        };
        format!("({relation} {polynomial} 0)")
    }

    fn assertion(&mut self) -> String {
        let atoms: Vec<_> = (0..1 + self.rng.usize(..4) / 2).map(|_| self.atom()).collect();
        format!("(assert (or {}))\n", atoms.join(" "))
    }

    /// A base and then a few scopes, with a query after each.
    fn script(&mut self) -> String {
        let mut script: String = (0..self.rng.usize(3..=7)).map(|_| self.assertion()).collect();
        script += "(check-sat)\n";
        for _ in 0..self.rng.usize(..3) {
            let (assertion, assumption) = (self.assertion(), self.atom());
            script += &format!("(push) {assertion} (check-sat-assuming ({assumption})) (pop)\n");
        }
        script
    }
}

/// Returns how often a statistic was counted.
fn all_answered(sort: &str, prelude: &str, statistic: &str) -> u64 {
    let (mut answers, mut count) = (Vec::new(), 0);
    for seed in 0..200 {
        let mut generator =
            Generator { rng: Rng::with_seed(seed), variables: 2 + seed as usize % 2 };
        let run = run(sort, &format!("{prelude}{}", generator.script()));
        assert!(!run.answers.contains(&Answer::Unknown), "seed {seed}");
        count += run.statistic(statistic);
        answers.extend(run.answers);
    }
    for expected in [Answer::Sat, Answer::Unsat] {
        assert!(answers.iter().filter(|&&answer| answer == expected).count() > 40);
    }
    count
}

#[test]
fn real_problems_are_all_certified() {
    let cells = all_answered("Real", "", "steps-cell");
    assert!(cells > 40, "{cells}");
}

#[test]
fn bounded_integer_problems_are_all_certified() {
    let bounds = NAMES.map(|name| format!("(assert (<= (- 6) {name} 6))")).concat();
    assert!(all_answered("Int", &bounds, "nlsat-branches") > 20);
}
