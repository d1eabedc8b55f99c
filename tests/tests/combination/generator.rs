//! Seeded random scripts that mix functions, arrays, arithmetic and bit-vectors.

use std::fmt::{self, Display, Write};

use fastrand::Rng;

#[derive(Clone, PartialEq, Eq)]
pub enum Sort {
    Bool,
    Int,
    Real,
    Bits(u32),
    Declared,
    Array(Box<[Sort; 2]>),
}

impl Sort {
    pub fn array(index: &Self, element: &Self) -> Self {
        Self::Array(Box::new([index.clone(), element.clone()]))
    }

    /// Whether the rules can tell how many values it has.
    fn has_known_size(&self) -> bool {
        match self {
            Self::Declared => false,
            Self::Array(parts) => {
                parts.iter().all(|part| matches!(part, Self::Bool | Self::Bits(1)))
            }
            _ => true,
        }
    }
}

impl Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Bool => write!(out, "Bool"),
            Self::Int => write!(out, "Int"),
            Self::Real => write!(out, "Real"),
            Self::Bits(width) => write!(out, "(_ BitVec {width})"),
            Self::Declared => write!(out, "U"),
            Self::Array(parts) => write!(out, "(Array {} {})", parts[0], parts[1]),
        }
    }
}

const VARIABLES: usize = 3;

pub struct Generator {
    rng: Rng,
    /// Bool comes first.
    sorts: Vec<Sort>,
    /// The parameters and then the result of each function, as positions among the sorts.
    functions: Vec<Vec<usize>>,
}

impl Generator {
    /// Takes two of `bases`, and up to two array sorts over those and each other.
    pub fn new(seed: u64, bases: &[Sort]) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut sorts = vec![Sort::Bool];
        sorts.extend((0..2).map(|_| bases[rng.usize(..bases.len())].clone()));
        for _ in 0..rng.usize(..3) {
            let [index, element] = [(); 2].map(|()| &sorts[rng.usize(..sorts.len())]);
            sorts.push(Sort::array(index, element));
        }
        sorts.dedup();
        let signature = |_| (0..rng.usize(2..5)).map(|_| rng.usize(..sorts.len())).collect();
        let functions = (0..3).map(signature).collect();
        Self { rng, sorts, functions }
    }

    /// Several queries, between which assertions come and go.
    pub fn script(&mut self) -> String {
        let mut script = self.declarations();
        let mut depth = 0;
        for _ in 0..4 {
            if depth > 0 && self.rng.bool() {
                script += "(pop 1)\n";
                depth -= 1;
            }
            if self.rng.u8(..3) > 0 {
                script += "(push 1)\n";
                depth += 1;
            }
            for _ in 0..self.rng.usize(1..7) {
                writeln!(script, "(assert {})", self.formula(3)).unwrap();
            }
            script += "(check-sat)\n";
        }
        script
    }

    fn declarations(&self) -> String {
        let mut script = String::from("(declare-sort U 0)\n");
        for (position, sort) in self.sorts.iter().enumerate() {
            for variable in 0..VARIABLES {
                writeln!(script, "(declare-const x{position}_{variable} {sort})").unwrap();
            }
        }
        for (position, signature) in self.functions.iter().enumerate() {
            let mut sorts: Vec<_> =
                signature.iter().map(|&it| self.sorts[it].to_string()).collect();
            let result = sorts.pop().unwrap();
            writeln!(script, "(declare-fun f{position} ({}) {result})", sorts.join(" ")).unwrap();
        }
        script
    }

    fn formula(&mut self, depth: u32) -> String {
        let sort = self.sorts[self.rng.usize(1..self.sorts.len())].clone();
        let below = depth.saturating_sub(1);
        match (self.rng.u8(..10), &sort) {
            (0, _) => format!("(or {} {})", self.formula(below), self.formula(below)),
            (1 | 2, _) => format!("(not {})", self.formula(depth)),
            (3, _) => self.call("distinct", &[&sort; 3], below),
            (4, Sort::Int | Sort::Real) => self.call("<=", &[&sort; 2], below),
            (4, Sort::Bits(_)) => self.call("bvult", &[&sort; 2], below),
            (5, _) => self.term(&Sort::Bool, depth),
            _ => self.call("=", &[&sort; 2], below),
        }
    }

    fn call(&mut self, name: &str, sorts: &[&Sort], depth: u32) -> String {
        let arguments: Vec<String> = sorts.iter().map(|sort| self.term(sort, depth)).collect();
        format!("({name} {})", arguments.join(" "))
    }

    fn term(&mut self, sort: &Sort, depth: u32) -> String {
        let compound = depth.checked_sub(1).and_then(|depth| self.compound(sort, depth));
        compound.unwrap_or_else(|| match (self.rng.u8(..4), sort) {
            (0, Sort::Bool) => self.rng.bool().to_string(),
            (0, Sort::Int) => self.rng.u8(..3).to_string(),
            (0, Sort::Real) => format!("{}.0", self.rng.u8(..3)),
            (0, Sort::Bits(width)) => format!("(_ bv{} {width})", self.rng.u32(..1 << width)),
            (0, Sort::Array(parts)) if parts[0].has_known_size() => {
                self.call(&format!("(as const {sort})"), &[&parts[1]], 0)
            }
            _ => {
                let position = self.sorts.iter().position(|known| known == sort).unwrap();
                format!("x{position}_{}", self.rng.usize(..VARIABLES))
            }
        })
    }

    fn compound(&mut self, sort: &Sort, depth: u32) -> Option<String> {
        let sorts = self.sorts.clone();
        Some(match (self.rng.u8(..9), sort) {
            (0, _) => self.call("ite", &[&Sort::Bool, sort, sort], depth),
            (1 | 2, _) => {
                let fits =
                    |&at: &usize| self.functions[at].last().map(|&it| &sorts[it]) == Some(sort);
                let fitting: Vec<usize> = (0..self.functions.len()).filter(fits).collect();
                let function = self.rng.choice(fitting)?;
                let (_, parameters) = self.functions[function].split_last()?;
                let parameters: Vec<&Sort> = parameters.iter().map(|&it| &sorts[it]).collect();
                self.call(&format!("f{function}"), &parameters, depth)
            }
            (3 | 4, _) => {
                let holders = sorts.iter().filter_map(|array| match array {
                    Sort::Array(parts) if parts[1] == *sort => Some([array, &parts[0]]),
                    _ => None,
                });
                let operands = self.rng.choice(holders.collect::<Vec<_>>())?;
                self.call("select", &operands, depth)
            }
            (5..=8, Sort::Array(parts)) => self.call("store", &[sort, &parts[0], &parts[1]], depth),
            (5 | 6, Sort::Bool) => self.formula(depth),
            (5, Sort::Int | Sort::Real) => self.call("+", &[sort; 2], depth),
            (6, Sort::Int) => format!("(div {} 0)", self.term(sort, depth)),
            (6, Sort::Real) => format!("(/ {} 0.0)", self.term(sort, depth)),
            (5, Sort::Bits(_)) => self.call("bvadd", &[sort; 2], depth),
            _ => return None,
        })
    }
}
