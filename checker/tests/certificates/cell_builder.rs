//! Builds Cell steps from text.

use warrant_proof_format::*;

use crate::algebraic::real;
use crate::builder::*;

/// A step as text. Its hypotheses are the literals that it names.
#[derive(Clone, Debug, Default)]
pub struct Step {
    top: String,
    cover: String,
    /// A variable, its value and its bounds.
    levels: Vec<[String; 3]>,
    hints: Vec<Vec<(String, u32)>>,
}

pub fn step(top: &str, cover: &str) -> Step {
    Step { top: top.into(), cover: cover.into(), ..Step::default() }
}

pub fn reals() -> Certificate {
    Certificate::declaring("(declare-const w Real) (check-sat)")
}

impl Step {
    /// Adds a level above those so far.
    pub fn level(&self, variable: &str, value: &str, bounds: &str) -> Self {
        let level = [variable, value, bounds].map(String::from);
        Self { levels: [&self.levels[..], &[level]].concat(), ..self.clone() }
    }

    pub fn hint(mut self, powers: &[(&str, u32)]) -> Self {
        self.hints.push(powers.iter().map(|&(base, exponent)| (base.into(), exponent)).collect());
        self
    }

    pub fn rule(&self, c: &mut Certificate) -> Rule {
        let level = |[variable, value, bounds]: &[String; 3]| Level {
            variable: c.term(variable),
            value: real(value),
            bounds: c.terms(bounds),
        };
        let levels = self.levels.iter().map(level).collect();
        let mut power = |(base, k): &(String, u32)| Power { base: c.term(base), exponent: *k };
        let factorizations =
            self.hints.iter().map(|h| h.iter().map(&mut power).collect()).collect();
        let (variable, cover) = (c.term(&self.top), c.terms(&self.cover));
        Rule::Cell(Box::new(Cell { levels, variable, cover, factorizations }))
    }

    pub fn append_to<'a>(&self, certificate: &'a mut Certificate) -> &'a mut Certificate {
        let hypotheses = self.levels.iter().fold(self.cover.clone(), |all, l| all + " " + &l[2]);
        let rule = self.rule(certificate);
        certificate.refute(&hypotheses, rule)
    }

    #[track_caller]
    pub fn expect(&self, reason: &str) {
        self.append_to(&mut reals()).expect(reason, &format!("{self:?}"));
    }
}

pub const INSIDE: &str = "a root lies inside the sector";
pub const GAP: &str = "the cover has a gap";
pub const SHORT: &str = "the cover stops short";
pub const OUTSIDE: &str = "the sample is outside the cell";
pub const SEVERAL: &str = "more than one section or sector";

pub const IN_DISC: &str = "(not (<= 1. (+ (* u u) (* v v))))";
pub const ROOT_2: &str = "-2 0 1 in 1 2";
