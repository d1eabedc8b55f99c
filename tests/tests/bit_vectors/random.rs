//! Seeded formulas. Whatever the answer is, the checker has to verify it.

use fastrand::Rng;
use warrant_tests::{Answer, Options, certified};

const WIDEST: u32 = 6;

const BINARY: &[&str] = &[
    "bvand", "bvor", "bvxor", "bvadd", "bvadd", "bvadd", "bvsub", "bvsub", "bvmul", "bvmul",
    "bvmul", "bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod", "bvshl", "bvlshr", "bvashr",
    "bvnand",
];
const RELATIONS: &[&str] =
    &["=", "=", "=", "=", "distinct", "bvult", "bvule", "bvslt", "bvsge", "bvumulo", "bvsaddo"];

struct Generator {
    random: Rng,
    /// Terms with their widths. Using them again makes rewrites meet their own results.
    made: Vec<(u32, String)>,
    has_integers: bool,
}

impl Generator {
    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.random.usize(..words.len())]
    }

    fn vector(&mut self, w: u32, depth: u32) -> String {
        let old = self.made.iter().filter(|(width, _)| *width == w).collect::<Vec<_>>();
        if let Some((_, term)) = self.random.choice(old).filter(|_| self.random.u8(..5) == 0) {
            return term.clone();
        }
        let term = self.new_vector(w, depth);
        self.made.push((w, term.clone()));
        term
    }

    fn new_vector(&mut self, w: u32, depth: u32) -> String {
        let below = depth.saturating_sub(1);
        let part = self.random.u32(1..w.max(2));
        match self.random.u8(..if depth == 0 { 3 } else { 14 }) {
            0 => format!("(_ bv{} {w})", self.random.u32(..1 << w)),
            1 | 2 => format!("{}{w}", self.pick(&["x", "y", "z"])),
            3 => format!("({} {})", self.pick(&["bvnot", "bvneg"]), self.vector(w, below)),
            4 | 5 => {
                let (a, b) = (self.vector(w, below), self.vector(w, below));
                format!("(ite {} {a} {b})", self.formula(below))
            }
            6 => {
                let whole = self.random.u32(w..=WIDEST);
                let low = self.random.u32(..=whole - w);
                format!("((_ extract {} {low}) {})", low + w - 1, self.vector(whole, below))
            }
            7 if part < w => {
                format!("(concat {} {})", self.vector(part, below), self.vector(w - part, below))
            }
            8 if part < w => {
                let op = self.pick(&["zero_extend", "sign_extend"]);
                format!("((_ {op} {part}) {})", self.vector(w - part, below))
            }
            9 => format!("((_ rotate_left {part}) {})", self.vector(w, below)),
            _ => format!(
                "({} {} {})",
                self.pick(BINARY),
                self.vector(w, below),
                self.vector(w, below)
            ),
        }
    }

    fn formula(&mut self, depth: u32) -> String {
        let below = depth.saturating_sub(1);
        let w = self.random.u32(..=WIDEST).max(1);
        match self.random.u8(if depth == 0 { 4 } else { 0 }..12) {
            0 | 1 => {
                let op = self.pick(&["and", "or", "=", "xor"]);
                format!("({op} {} {})", self.formula(below), self.formula(below))
            }
            2 => {
                let (a, b) = (self.vector(w, below), self.vector(w, below));
                format!("(ite {} (= x{w} {a}) (= x{w} {b}))", self.formula(below))
            }
            3 if self.has_integers => {
                format!(
                    "(< (ite {} i (+ j 2)) (- j {}))",
                    self.formula(below),
                    self.pick(&["i", "1"])
                )
            }
            4 => format!("(= {} {})", self.vector(1, depth), self.pick(&["#b0", "#b1"])),
            _ => format!(
                "({} {} {})",
                self.pick(RELATIONS),
                self.vector(w, depth),
                self.vector(w, below)
            ),
        }
    }

    fn script(&mut self) -> String {
        let mut script = String::from("(declare-const i Int) (declare-const j Int)\n");
        for (name, w) in (1..=WIDEST).flat_map(|w| ["x", "y", "z"].map(|name| (name, w))) {
            script += &format!("(declare-const {name}{w} (_ BitVec {w}))");
        }
        for _ in 0..3 {
            script += &format!("\n(assert {}) (assert {})", self.formula(2), self.formula(3));
            script += &format!("\n(push) (assert {}) (check-sat) (pop)", self.formula(3));
        }
        script
    }
}

fn all_are_certified(seeds: std::ops::Range<u64>, has_integers: bool) {
    let mut answers = Vec::new();
    for seed in seeds {
        let mut generator =
            Generator { random: Rng::with_seed(seed), made: Vec::new(), has_integers };
        answers.extend(certified(generator.script(), Options::default()).answers);
    }
    let count = |answer| answers.iter().filter(|&&it| it == answer).count();
    assert_eq!(count(Answer::Unknown), 0);
    assert!(count(Answer::Sat).min(count(Answer::Unsat)) > answers.len() / 10);
}

#[test]
fn bit_vectors_alone() {
    all_are_certified(0..600, false);
}

#[test]
fn bit_vectors_with_integers() {
    all_are_certified(600..800, true);
}
