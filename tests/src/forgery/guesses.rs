//! Cooper and Cell steps that are guessed whole. Some faults show only when several parts of a
//! step agree on a wrong thing, and one change to an honest step does not get there.

use fastrand::Rng;
use warrant_proof_format::{Cell, Cooper, Level, Number, Power, Rule, Side, TermRef, Value};

use super::lemma::Lemma;
use super::reader::term_in;
use super::scripts::{number, numeral, polynomial};
use super::terms::{Sort, Terms, negated};

fn three_symbols(sort: Sort) -> Terms {
    Terms { signatures: vec![vec![sort]; 3], nodes: Vec::new() }
}

/// A left resolvent, whose coefficients may have the wrong sign and whose modulus may be too small.
pub(super) fn cooper(rng: &mut Rng) -> Option<Lemma> {
    let [a, b, c, d] = [rng.i32(-1..7), rng.i32(-1..7), rng.i32(-4..5), rng.i32(1..7)];
    let modulus = rng.choice([a, a, d, a * d, a * d, a * d / 2])?.abs();
    let [a, b, c, d, ad, modulus] = [a, b, c, d, a * d, modulus].map(numeral);
    let [p, q, s] =
        ["s1", "s2", "s1"].map(|y| format!("(+ (* {} {y}) {})", number(3, rng), number(5, rng)));
    let witness = format!("(mod (- (* {a} s0) {p}) {modulus})");
    let remainder = format!("(mod (+ (* {c} s0) {s}) {d})");
    let conclusion = rng.choice([
        format!("(<= (* {b} (+ {p} {witness})) (* {a} {q}))"),
        format!("(= (mod (+ {witness} {p}) {a}) 0)"),
        format!("(= (mod (+ (* {c} (+ {witness} {p})) (* {a} {s})) {ad}) 0)"),
    ])?;
    let mut terms = three_symbols(Sort::Int);
    let mut read = |text: &str| term_in(text, Sort::Int, &mut terms);
    let core = Cooper {
        side: Side::Left,
        variable: read("s0")?,
        lower: read(&format!("(<= {p} (* {a} s0))"))?,
        upper: read(&format!("(<= (* {b} s0) {q})"))?,
        remainder: read(&remainder).filter(|_| rng.u8(..4) > 0),
        witness: read(&witness)?,
        conclusion: read(&conclusion)?,
    };
    let hypotheses = [core.lower, core.upper, read(&format!("(= {remainder} 0)"))?];
    let clause = hypotheses.map(negated).into_iter().chain([core.conclusion]).collect();
    Some(Lemma::new(&terms, clause, Rule::Cooper(Box::new(core))))
}

/// Bounds that hold at the sample, but that no projection has suggested.
pub(super) fn cell(rng: &mut Rng) -> Option<Lemma> {
    let mut terms = three_symbols(Sort::Real);
    let mut read = |text: &str| term_in(text, Sort::Real, &mut terms);
    let sample = [rng.i32(-2..=2), rng.i32(-2..=2)];
    let mut levels = Vec::new();
    for (level, value) in sample.into_iter().enumerate() {
        let mut bound = |offset: i32| {
            let slope = if level == 0 { "0".into() } else { number(2, rng) };
            let (start, at) = (numeral(value + offset * rng.i32(1..3)), numeral(sample[0]));
            format!("(+ {start} (* {slope} (- s0 {at})))")
        };
        let [below, on, above] = [-1, 0, 1].map(&mut bound);
        let all = [
            format!("(< {below} s{level})"),
            format!("(< s{level} {above})"),
            format!("(= s{level} {on})"),
        ];
        let chosen = &all[rng.choice([0..0, 0..1, 1..2, 0..2, 0..2, 2..3])?];
        let bounds = chosen.iter().map(|text| read(text)).collect::<Option<_>>()?;
        let value = Value::Number(Number::Integer(value.into()));
        levels.push(Level { variable: read(&format!("s{level}"))?, value, bounds });
    }
    let [f, g] = [(); 2].map(|()| polynomial(2, rng.u32(1..=2), 3, rng));
    let factors = [format!("(- s2 {f})"), format!("(- s2 {g})")];
    let cover = rng.choice([
        vec![format!("(< (* {}) 0)", factors.join(" "))],
        vec![format!("(< (* s2 s2) {f})")],
        vec![format!("(<= (* s2 (+ s2 {g})) {f})")],
        vec![format!("(<= {f} s2)"), format!("(< s2 {g})")],
        vec![format!("(= (* {f} s2) 1)")],
    ])?;
    let cover: Vec<TermRef> = cover.iter().map(|text| read(text)).collect::<Option<_>>()?;
    let hypotheses = levels.iter().flat_map(|level| &level.bounds).chain(&cover);
    let clause = hypotheses.copied().map(negated).collect();
    let hint = factors.iter().map(|text| Some(Power { base: read(text)?, exponent: 1 }));
    let factorizations = vec![hint.collect::<Option<_>>()?];
    let step = Cell { levels, variable: read("s2")?, cover, factorizations };
    Some(Lemma::new(&terms, clause, Rule::Cell(Box::new(step))))
}
