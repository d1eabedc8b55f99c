//! Random linear formulas, as text together with their values at a list of points.

use fastrand::Rng;

pub const NUMBERS: [&str; 3] = ["x", "y", "z"];
pub const BOOLEANS: [&str; 2] = ["p", "q"];

pub struct Sample<T> {
    pub text: String,
    pub values: Vec<T>,
}

pub struct Generator {
    pub rng: Rng,
    /// The numbers, then the Booleans as 0 or 1.
    points: Vec<[i64; 5]>,
    pub uses_division: bool,
    pub only_differences: bool,
}

pub fn numeral(value: i64) -> String {
    if value < 0 { format!("(- {})", -value) } else { value.to_string() }
}

fn join<A, B, T>(op: &str, a: &Sample<A>, b: &Sample<B>, f: impl Fn(&A, &B) -> T) -> Sample<T> {
    let values = a.values.iter().zip(&b.values).map(|(a, b)| f(a, b)).collect();
    Sample { text: format!("({op} {} {})", a.text, b.text), values }
}

fn ite<T: Copy>(condition: &Sample<bool>, then: &Sample<T>, otherwise: &Sample<T>) -> Sample<T> {
    let pick =
        |at: usize| if condition.values[at] { then.values[at] } else { otherwise.values[at] };
    let text = format!("(ite {} {} {})", condition.text, then.text, otherwise.text);
    Sample { text, values: (0..then.values.len()).map(pick).collect() }
}

impl Generator {
    /// The points are all those with integers between `-radius` and `radius`.
    pub fn new(seed: u64, radius: i64) -> Self {
        let side = 2 * radius + 1;
        let point = |n: i64| {
            let digit = |place| n / 4 / side.pow(place) % side - radius;
            [digit(0), digit(1), digit(2), n % 2, n / 2 % 2]
        };
        let points = (0..4 * side.pow(3)).map(point).collect();
        Self { rng: Rng::with_seed(seed), points, uses_division: false, only_differences: false }
    }

    pub fn point_count(&self) -> usize {
        self.points.len()
    }

    fn constant(&self, value: i64) -> Sample<i64> {
        Sample { text: numeral(value), values: vec![value; self.points.len()] }
    }

    fn small(&mut self) -> Sample<i64> {
        let value = self.rng.i64(-6..=6);
        self.constant(value)
    }

    fn variable(&mut self) -> Sample<i64> {
        let at = self.rng.usize(..NUMBERS.len());
        Sample {
            text: NUMBERS[at].into(),
            values: self.points.iter().map(|point| point[at]).collect(),
        }
    }

    fn number(&mut self, depth: u32) -> Sample<i64> {
        match self.rng.u8(..if depth == 0 { 3 } else { 11 }) {
            0 => self.small(),
            1 | 2 => self.variable(),
            3 | 4 if self.only_differences => {
                ite(&self.formula(depth - 1), &self.number(depth - 1), &self.number(depth - 1))
            }
            _ if self.only_differences => join("+", &self.variable(), &self.small(), |a, b| a + b),
            3 => join("-", &self.number(depth - 1), &self.number(depth - 1), |a, b| a - b),
            4 | 5 => join("*", &self.small(), &self.number(depth - 1), |a, b| a * b),
            6 => ite(&self.formula(depth - 1), &self.number(depth - 1), &self.number(depth - 1)),
            7 => self.choice(depth),
            8 if self.uses_division => self.division(depth),
            9 => {
                let base = self.number(depth - 1);
                ite(&self.formula(0), &base, &join("+", &base, &self.small(), |a, b| a + b))
            }
            _ => join("+", &self.number(depth - 1), &self.number(depth - 1), |a, b| a + b),
        }
    }

    /// A tree of constants, in which some subtrees occur twice.
    fn choice(&mut self, depth: u32) -> Sample<i64> {
        if depth == 0 {
            return self.small();
        }
        let shared = self.choice(depth - 1);
        let otherwise = ite(&self.formula(0), &self.choice(depth - 1), &shared);
        ite(&self.formula(0), &shared, &otherwise)
    }

    fn division(&mut self, depth: u32) -> Sample<i64> {
        let divisor = [-3, -1, 1, 2, 5][self.rng.usize(..5)];
        let (dividend, divisor) = (self.number(depth - 1), self.constant(divisor));
        if self.rng.bool() {
            join("div", &dividend, &divisor, |a, b| a.div_euclid(*b))
        } else {
            join("mod", &dividend, &divisor, |a, b| a.rem_euclid(*b))
        }
    }

    pub fn formula(&mut self, depth: u32) -> Sample<bool> {
        let inner = depth.saturating_sub(1);
        match self.rng.u8(..if depth == 0 { 6 } else { 12 }) {
            0 => {
                let at = self.rng.usize(..BOOLEANS.len());
                let values =
                    self.points.iter().map(|point| point[NUMBERS.len() + at] == 1).collect();
                Sample { text: BOOLEANS[at].into(), values }
            }
            1 => join("=", &self.number(depth), &self.number(inner), |a, b| a == b),
            2 => join("distinct", &self.number(depth), &self.number(inner), |a, b| a != b),
            3 => join("<", &self.number(depth), &self.number(inner), |a, b| a < b),
            4 | 5 => join(">=", &self.number(depth), &self.number(inner), |a, b| a >= b),
            6 => join("and", &self.formula(inner), &self.formula(inner), |a, b| a & b),
            7 => join("xor", &self.formula(inner), &self.formula(inner), |a, b| a ^ b),
            8 => join("=>", &self.formula(inner), &self.formula(inner), |a, b| !a | b),
            9 => ite(&self.formula(inner), &self.formula(inner), &self.formula(inner)),
            10 => join("=", &self.formula(inner), &self.formula(inner), |a, b| a == b),
            _ => join("or", &self.formula(inner), &self.formula(inner), |a, b| a | b),
        }
    }
}
