//! Random Cell steps that are nearly right. Whenever one is accepted, no point of a grid may
//! satisfy its hypotheses, which are evaluated here with machine integers.

use std::cmp::Ordering;

use fastrand::Rng;

use crate::cell_builder::{Step, reals, step};

const NAMES: [&str; 3] = ["u", "v", "w"];

/// Coordinates, in quarters.
type Point = [i64; 3];

/// A sum of multiples of products of at most two variables.
#[derive(Clone)]
struct Quadric(Vec<(i64, Vec<usize>)>);

impl Quadric {
    fn random(rng: &mut Rng, variables: usize, degree: usize) -> Self {
        let summand = |_| {
            let factors = if variables == 0 { 0 } else { rng.usize(..=degree) };
            (rng.i64(-2..=2), (0..factors).map(|_| rng.usize(..variables)).collect())
        };
        Self((0..3).map(summand).collect())
    }

    /// Sixteen times the value.
    fn at(&self, point: Point) -> i64 {
        let product = |all: &[usize]| all.iter().fold(16, |product, &x| product / 4 * point[x]);
        self.0.iter().map(|(c, factors)| c * product(factors)).sum()
    }

    fn text(&self) -> String {
        let summands = self.0.iter().map(|(c, factors)| {
            format!(
                "(* 1. {c}. {})",
                factors.iter().map(|&x| NAMES[x]).collect::<Vec<_>>().join(" ")
            )
        });
        format!("(+ 0. {})", summands.collect::<String>())
    }
}

#[derive(Clone)]
enum Atom {
    /// The product is at most zero.
    AtMost(Vec<Quadric>),
    Zero(Quadric),
    Root(usize, Ordering, usize, [Quadric; 3]),
}

#[derive(Clone)]
struct Literal(Atom, bool);

/// How `t/4` compares with each distinct root of `a z² + b z + c`.
fn against_roots(t: i64, [c, b, a]: [i64; 3]) -> Vec<Ordering> {
    if a == 0 {
        return Vec::from_iter((b != 0).then(|| ((b * t + 4 * c) * b).cmp(&0)));
    }
    // With s = 2 a z + b, scaled, the roots are where s |s| is the discriminant or its negation.
    let (s, discriminant) = ((a * t + 2 * b) * a.signum(), 4 * (b * b - 4 * a * c));
    let mut roots = vec![-discriminant, discriminant];
    roots.dedup();
    roots.iter().filter(|_| discriminant >= 0).map(|root| (s * s.abs()).cmp(root)).collect()
}

impl Literal {
    fn random(rng: &mut Rng, level: usize) -> Self {
        let atom = match rng.usize(..8) {
            0..3 => Atom::AtMost(vec![Quadric::random(rng, level + 1, 2)]),
            3 => Atom::AtMost(
                vec![1, 2].into_iter().map(|d| Quadric::random(rng, level + 1, d)).collect(),
            ),
            4 => Atom::Zero(Quadric::random(rng, level + 1, 2)),
            _ => {
                let side = rng.i8(-1..=1).cmp(&0);
                let coefficients = [2, 1, 1].map(|degree| Quadric::random(rng, level, degree));
                Atom::Root(level, side, rng.usize(1..3), coefficients)
            }
        };
        Self(atom, rng.bool())
    }

    fn holds(&self, point: Point) -> bool {
        self.1
            == match &self.0 {
                Atom::AtMost(factors) => factors.iter().map(|f| f.at(point)).product::<i64>() <= 0,
                Atom::Zero(p) => p.at(point) == 0,
                Atom::Root(x, side, k, coefficients) => {
                    let coefficients = coefficients.each_ref().map(|c| c.at(point));
                    against_roots(point[*x], coefficients).get(k - 1) == Some(side)
                }
            }
    }

    fn text(&self) -> String {
        let all = |all: &[Quadric]| all.iter().map(Quadric::text).collect::<String>();
        let atom = match &self.0 {
            Atom::AtMost(factors) => format!("(<= (* 1. {}) 0.)", all(factors)),
            Atom::Zero(p) => format!("(= {} 0.)", p.text()),
            Atom::Root(x, side, k, coefficients) => {
                let relation =
                    ["<", "=", ">"][usize::from(side.is_ge()) + usize::from(side.is_gt())];
                format!("(root{relation} {k} {} {})", NAMES[*x], all(coefficients))
            }
        };
        if self.1 { atom } else { format!("(not {atom})") }
    }
}

/// `x` compares like this with `quarters/4`.
fn wall(x: usize, side: Ordering, quarters: i64) -> Literal {
    let coefficients = [-quarters, 4, 0].map(|c| Quadric(vec![(c, vec![])]));
    Literal(Atom::Root(x, side, 1, coefficients), true)
}

/// The bounds of each lower level, and then the cover.
#[derive(Clone)]
struct Candidate {
    sample: Point,
    literals: Vec<Vec<Literal>>,
}

impl Candidate {
    fn step(&self) -> Step {
        let text =
            |level: usize| self.literals[level].iter().map(Literal::text).collect::<String>();
        let top = self.literals.len() - 1;
        let mut step = (0..top).fold(step(NAMES[top], &text(top)), |step, level| {
            step.level(NAMES[level], &format!("{}/4", self.sample[level]), &text(level))
        });
        for literal in self.literals.iter().flatten() {
            if let Atom::AtMost(factors) = &literal.0
                && let [f, g] = &factors[..]
            {
                step = step.hint(&[(&f.text(), 1), (&g.text(), 1)]);
            }
        }
        step
    }

    fn is_accepted(&self) -> bool {
        self.step().append_to(&mut reals()).check().is_ok()
    }

    /// A point of the grid that extends `point` from `level` on, and satisfies every literal.
    fn counterexample(&self, mut point: Point, level: usize) -> Option<Point> {
        let Some(literals) = self.literals.get(level) else { return Some(point) };
        (-14..=14).find_map(|quarters| {
            point[level] = quarters;
            let holds = literals.iter().all(|literal| literal.holds(point));
            holds.then(|| self.counterexample(point, level + 1)).flatten()
        })
    }

    /// A random cover over a cell that is one point.
    fn random(rng: &mut Rng) -> Self {
        let (top, sample) = (rng.usize(1..3), [(); 3].map(|()| 2 * rng.i64(-3..=3)));
        let mut literals: Vec<_> =
            (0..top).map(|x| vec![wall(x, Ordering::Equal, sample[x])]).collect();
        let mut cover: Vec<_> = (0..rng.usize(1..4)).map(|_| Literal::random(rng, top)).collect();
        if rng.usize(..4) == 0 {
            cover.push(cover[0].clone());
        }
        literals.push(cover);
        Self { sample, literals }
    }

    /// The same with other bounds at one level, all true at the sample.
    fn varied(&self, rng: &mut Rng) -> Self {
        let (mut varied, x) = (self.clone(), rng.usize(..self.literals.len() - 1));
        let bound = |side: Ordering| match rng.usize(..3) {
            0 => None,
            1 => Some(wall(
                x,
                side,
                self.sample[x] + rng.i64(1..6) * if side.is_lt() { 1 } else { -1 },
            )),
            _ => Some(Literal::random(rng, x)).filter(|literal| literal.holds(self.sample)),
        };
        varied.literals[x] =
            [Ordering::Greater, Ordering::Less].into_iter().filter_map(bound).collect();
        varied
    }
}

#[test]
fn no_accepted_step_has_a_counterexample() {
    let mut rng = Rng::with_seed(11);
    let (mut accepted, mut refuted) = (0, 0);
    for _ in 0..4000 {
        let mut current = Candidate::random(&mut rng);
        if !current.is_accepted() {
            continue;
        }
        let mut history = reals();
        for _ in 0..10 {
            assert_eq!(current.counterexample([0; 3], 0), None, "{:?}", current.step());
            current.step().append_to(&mut history);
            let next = current.varied(&mut rng);
            if next.is_accepted() {
                (current, accepted) = (next, accepted + 1);
            } else if next.counterexample([0; 3], 0).is_some() {
                refuted += 1;
            }
        }
        assert_eq!(current.counterexample([0; 3], 0), None, "{:?}", current.step());

        // What earlier steps leave behind must not change the verdict at another sample.
        let x = rng.usize(..current.literals.len() - 1);
        current.sample[x] += 2 * rng.i64(-2..=2);
        let verdict = current.step().append_to(&mut history).check().is_ok();
        assert_eq!(verdict, current.is_accepted(), "{:?}", current.step());
    }
    assert!(accepted > 500 && refuted > 500, "{accepted} accepted, {refuted} refuted");
}
