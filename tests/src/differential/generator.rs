//! Seeded scripts: a logic, a few symbols, and assertions and queries in nested scopes.

use fastrand::Rng;

use super::script::{Command, Script, Term};

#[derive(Clone, Copy, Debug)]
pub struct Logic {
    pub integers: bool,
    pub reals: bool,
    pub nonlinear: bool,
    pub functions: bool,
    pub arrays: bool,
    pub bit_vectors: bool,
}

/// Integers, reals, nonlinear, functions, arrays, bit-vectors.
const LOGICS: [&str; 19] = [
    "r", "i", "ir", "rn", "in", "irn", "f", "fa", "fr", "fi", "ia", "fia", "fira", "frn", "fin",
    "b", "ab", "fab", "firab",
];

#[derive(Clone, PartialEq)]
pub(super) enum Sort {
    Bool,
    Int,
    Real,
    Declared,
    BitVector(u32),
    Array(Box<[Sort; 2]>),
}

impl Sort {
    pub(super) fn name(&self) -> String {
        match self {
            Self::Bool => "Bool".into(),
            Self::Int => "Int".into(),
            Self::Real => "Real".into(),
            Self::Declared => "U".into(),
            Self::BitVector(width) => format!("(_ BitVec {width})"),
            Self::Array(parts) => format!("(Array {} {})", parts[0].name(), parts[1].name()),
        }
    }
}

pub(super) struct Symbol {
    pub(super) name: String,
    pub(super) parameters: Vec<Sort>,
    pub(super) result: Sort,
}

pub(super) struct Generator {
    pub(super) rng: Rng,
    pub(super) logic: Logic,
    /// Those that have symbols. Bool comes first.
    pub(super) sorts: Vec<Sort>,
    pub(super) symbols: Vec<Symbol>,
    /// Terms made so far. Using them again makes constraints interact.
    pub(super) made: Vec<Term>,
}

pub fn generate(seed: u64) -> Script {
    let letters = LOGICS[(seed % LOGICS.len() as u64) as usize];
    let [integers, reals, nonlinear, functions, arrays, bit_vectors] =
        ['i', 'r', 'n', 'f', 'a', 'b'].map(|letter| letters.contains(letter));
    let logic = Logic { integers, reals, nonlinear, functions, arrays, bit_vectors };
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        logic,
        sorts: vec![Sort::Bool],
        symbols: Vec::new(),
        made: Vec::new(),
    };
    generator.choose_sorts();
    let declarations = generator.declare();
    let mut commands = generator.commands(2);
    commands.push(Command::Check(Vec::new()));
    Script { logic, declarations, commands }
}

impl Generator {
    pub(super) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    pub(super) fn any_sort(&mut self) -> Sort {
        self.sorts[self.rng.usize(..self.sorts.len())].clone()
    }

    fn choose_sorts(&mut self) {
        let Logic { integers, reals, functions, arrays, bit_vectors, .. } = self.logic;
        self.sorts.extend(integers.then_some(Sort::Int));
        self.sorts.extend(reals.then_some(Sort::Real));
        if bit_vectors {
            let widths = [self.rng.u32(1..=2), self.pick(&[3, 4, 5, 8, 8, 16, 65])];
            self.sorts.extend(widths.map(Sort::BitVector));
        }
        if functions && (self.sorts.len() == 1 || self.rng.bool()) {
            self.sorts.push(Sort::Declared);
        }
        for _ in 0..if arrays { self.rng.u8(1..=2) } else { 0 } {
            let array = Sort::Array(Box::new([self.any_sort(), self.any_sort()]));
            self.sorts.push(array);
        }
    }

    fn declare(&mut self) -> String {
        let mut signatures = Vec::new();
        for sort in self.sorts.clone() {
            let most = if self.logic.nonlinear { 3 } else { 4 };
            signatures.extend((0..self.rng.u8(2..=most)).map(|_| (Vec::new(), sort.clone())));
        }
        for _ in 0..if self.logic.functions { 3 } else { 0 } {
            let parameters = (0..self.rng.u8(1..=2)).map(|_| self.any_sort()).collect();
            signatures.push((parameters, self.any_sort()));
        }
        let mut text = String::from("(declare-sort U 0)\n");
        for (number, (parameters, result)) in signatures.into_iter().enumerate() {
            let names: Vec<String> = parameters.iter().map(Sort::name).collect();
            text += &format!("(declare-fun s{number} ({}) {})\n", names.join(" "), result.name());
            self.symbols.push(Symbol { name: format!("s{number}"), parameters, result });
        }
        text
    }

    fn commands(&mut self, nesting: u8) -> Vec<Command> {
        let command = |generator: &mut Self| {
            let depth = generator.rng.u8(1..=4);
            match generator.rng.u8(..10) {
                0 => Command::Check(Vec::new()),
                1 => Command::Check(
                    (0..generator.rng.u8(1..=3))
                        .map(|_| generator.term(&Sort::Bool, depth / 2))
                        .collect(),
                ),
                2 | 3 if nesting > 0 => Command::Scope(
                    [generator.commands(nesting - 1), vec![Command::Check(Vec::new())]].concat(),
                ),
                _ => Command::Assert(generator.term(&Sort::Bool, depth)),
            }
        };
        (0..self.rng.u8(2..=4 + 3 * nesting)).map(|_| command(self)).collect()
    }
}
