//! Random formulas of linear integer arithmetic, which can be printed and evaluated.

use std::fmt::{self, Display, Formatter};

use fastrand::Rng;

pub struct Number(pub i128);

impl Display for Number {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if self.0 < 0 { write!(out, "(- {})", -self.0) } else { write!(out, "{}", self.0) }
    }
}

pub struct Sum {
    coefficients: Vec<i128>,
    constant: i128,
}

impl Sum {
    fn value(&self, point: &[i128]) -> i128 {
        self.constant + self.coefficients.iter().zip(point).map(|(a, x)| a * x).sum::<i128>()
    }
}

impl Display for Sum {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "(+")?;
        for (variable, &coefficient) in self.coefficients.iter().enumerate() {
            write!(out, " (* {} x{variable})", Number(coefficient))?;
        }
        write!(out, " {})", Number(self.constant))
    }
}

pub enum Formula {
    /// `0 <= sum`.
    AtLeast(Sum),
    /// `0 <= sum <= width`.
    Strip(Sum, i128),
    Zero(Sum),
    Divides(i128, Sum),
    /// `0 <= (ite condition then otherwise)`.
    Choice(Box<Formula>, Sum, Sum),
    Not(Box<Formula>),
    Or(Box<[Formula; 2]>),
}

impl Formula {
    pub fn holds_at(&self, point: &[i128]) -> bool {
        match self {
            Self::AtLeast(sum) => sum.value(point) >= 0,
            Self::Strip(sum, width) => (0..=*width).contains(&sum.value(point)),
            Self::Zero(sum) => sum.value(point) == 0,
            Self::Divides(divisor, sum) => sum.value(point) % divisor == 0,
            Self::Choice(condition, then, otherwise) => {
                (if condition.holds_at(point) { then } else { otherwise }).value(point) >= 0
            }
            Self::Not(inner) => !inner.holds_at(point),
            Self::Or(parts) => parts.iter().any(|part| part.holds_at(point)),
        }
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Self::AtLeast(sum) => write!(out, "(<= 0 {sum})"),
            Self::Strip(sum, width) => write!(out, "(<= 0 {sum} {width})"),
            Self::Zero(sum) => write!(out, "(= {sum} 0)"),
            Self::Divides(divisor, sum) => write!(out, "((_ divisible {divisor}) {sum})"),
            Self::Choice(condition, then, otherwise) => {
                write!(out, "(<= 0 (ite {condition} {then} {otherwise}))")
            }
            Self::Not(inner) => write!(out, "(not {inner})"),
            Self::Or(parts) => write!(out, "(or {} {})", parts[0], parts[1]),
        }
    }
}

pub struct Generator {
    pub random: Rng,
    pub variables: usize,
    /// Of the random coefficients.
    pub largest: i128,
    /// Whether every sum is constant along one line that no axis is parallel to. Then propagation
    /// bounds nothing, and a refutation usually takes Cooper's elimination.
    pub is_slanted: bool,
}

impl Generator {
    pub fn declarations(&self) -> String {
        (0..self.variables).map(|variable| format!("(declare-const x{variable} Int)\n")).collect()
    }

    fn sum(&mut self) -> Sum {
        let mut number = || self.random.i128(-self.largest..=self.largest);
        let mut coefficients: Vec<i128> = (0..self.variables).map(|_| number()).collect();
        if let ([first, others @ ..], true) = (&mut coefficients[..], self.is_slanted) {
            *first = others.iter().zip([2, -1, 1]).map(|(a, step)| a * step).sum();
        }
        Sum { coefficients, constant: number() + number() }
    }

    pub fn inequality(&mut self) -> Formula {
        Formula::AtLeast(self.sum())
    }

    pub fn atom(&mut self) -> Formula {
        match self.random.u8(..10) {
            0 => Formula::Zero(self.sum()),
            1..=3 => Formula::Divides(self.random.i128(2..=6), self.sum()),
            4..=5 => Formula::Strip(self.sum(), self.random.i128(0..=self.largest)),
            _ => self.inequality(),
        }
    }

    pub fn formula(&mut self, depth: u32) -> Formula {
        let Some(below) = depth.checked_sub(1) else { return self.atom() };
        match self.random.u8(..6) {
            0 => self.atom(),
            1 => Formula::Choice(Box::new(self.formula(below)), self.sum(), self.sum()),
            2 => Formula::Not(Box::new(self.formula(below))),
            _ => Formula::Or(Box::new([self.formula(below), self.formula(below)])),
        }
    }
}
