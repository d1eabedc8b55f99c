//! Seeded scripts that make the solver write the steps that are to be forged.

use fastrand::Rng;

fn declarations(sorts: &[&str]) -> String {
    let declare = |(number, sort)| format!("(declare-fun s{number} () {sort})\n");
    sorts.iter().enumerate().map(declare).collect()
}

pub(super) fn number(reach: i32, rng: &mut Rng) -> String {
    numeral(rng.i32(-reach..=reach))
}

pub(super) fn numeral(number: i32) -> String {
    if number < 0 { format!("(- {})", -number) } else { number.to_string() }
}

pub(super) fn polynomial(variables: u32, degree: u32, reach: i32, rng: &mut Rng) -> String {
    let mut summands = vec![number(reach, rng)];
    for _ in 0..rng.u8(2..=3) {
        let factors =
            Vec::from_iter((0..rng.u32(1..=degree)).map(|_| format!("s{}", rng.u32(..variables))));
        summands.push(format!("(* {} {})", number(reach, rng), factors.join(" ")));
    }
    format!("(+ {})", summands.join(" "))
}

/// Several small problems, each in its own scope.
fn problems(mut assertion: impl FnMut() -> String) -> String {
    let mut problem =
        |size| (0..size).map(|_| format!("(assert {})\n", assertion())).collect::<String>();
    [3, 4, 5, 6].map(|size| format!("(push 1)\n{}(check-sat)\n(pop 1)\n", problem(size))).concat()
}

/// Integers in thin strips and residue classes, for Cooper. No sum changes along (2, -1, 1), so
/// no variable is bounded.
pub(super) fn strips(rng: &mut Rng) -> String {
    let reach = rng.i32(3..10);
    let assertion = || {
        let [a, b, c] = [(); 3].map(|()| number(reach, rng));
        let sum = format!("(+ (* {a} (- s0 s2 s2)) (* {b} (+ s1 s2)) {c})");
        match rng.u8(..4) {
            0 => format!("(= (mod {sum} {}) 0)", rng.u8(2..7)),
            1 | 2 => format!("(<= 0 {sum} {})", rng.u8(..12)),
            _ => format!("(<= 0 {sum})"),
        }
    };
    declarations(&["Int"; 3]) + &problems(assertion)
}

/// Curves and surfaces of low degree, for Cell.
pub(super) fn curves(rng: &mut Rng) -> String {
    let (variables, degree) = [(2, 3), (2, 4), (3, 2), (3, 3)][rng.usize(..4)];
    let assertion = || {
        let relation = ["<", "<=", ">", ">=", "<", "=", "distinct"][rng.usize(..7)];
        let mut side = polynomial(variables, degree, 3, rng);
        if rng.u8(..6) == 0 {
            side = format!("(* {side} {})", polynomial(variables, 1, 2, rng));
        }
        format!("({relation} {side} 0)")
    };
    declarations(&["Real"; 3]) + &problems(assertion)
}

/// Scopes, named assertions, assumptions and interpolants, in the language of the oracle's reader.
pub(super) fn scopes(rng: &mut Rng) -> String {
    let sort = if rng.bool() { "Int" } else { "Real" };
    let mut script = String::from("(set-option :global-declarations true)\n");
    script += &declarations(&[sort, sort, "Bool", "Bool", &format!("(Array {sort} {sort})")]);
    script += &format!("(declare-fun s5 ({sort}) {sort})\n(declare-fun s6 () {sort})\n");
    let theory = match (rng.u8(..4), sort) {
        (0, _) => ["(s5 s0)", "(s5 s1)"],
        (1, _) => ["(select s4 s0)", "(select (store s4 s0 1) s1)"],
        (2, "Real") => ["(* s0 s0)", "(* s1 s1)"],
        _ => ["(* 2 s0)", "(+ s0 s1)"],
    };
    let literal = |rng: &mut Rng| {
        let term = ["s0", "(* 2 s1)", theory[0], theory[1]][rng.usize(..4)];
        let atom = match rng.usize(..7) {
            symbol @ (0 | 1) => format!("s{}", symbol + 2),
            // Only a real fits here.
            5 => format!("(and (< 1 {term}) (< {term} 2))"),
            // Evaluation may stop at the first half.
            6 => format!("(and (<= 1 {term}) (<= s0 s6))"),
            relation => format!("({} {term} {})", ["<", "<=", "="][relation - 2], rng.u8(..4)),
        };
        if rng.u8(..3) == 0 { format!("(not {atom})") } else { atom }
    };
    let mut depth = 0;
    for round in 0..4 {
        script += &format!("(set-option :produce-unsat-cores {})\n", rng.bool());
        if depth > 0 && rng.u8(..3) > 0 {
            (script, depth) = (script + "(pop 1)\n", depth - 1);
        }
        if rng.u8(..4) > 0 {
            (script, depth) = (script + "(push 1)\n", depth + 1);
        }
        for number in 0..rng.u8(1..=4) {
            let literals = Vec::from_iter((0..rng.u8(1..=2)).map(|_| literal(rng)));
            let clause = format!("(or {})", literals.join(" "));
            script += &match rng.u8(..3) {
                0 => format!("(assert (! {clause} :named n{round}{number}))\n"),
                _ => format!("(assert {clause})\n"),
            };
        }
        let assumptions = Vec::from_iter((0..rng.u8(..3)).map(|_| literal(rng)));
        script += &match rng.u8(..3) {
            0 => query_with_values(rng),
            _ => format!("(check-sat-assuming ({}))\n", assumptions.join(" ")),
        };
    }
    script
}

fn query_with_values(rng: &mut Rng) -> String {
    let values = [rng.u8(..4).to_string(), rng.u8(..4).to_string(), rng.bool().to_string()];
    let count = rng.usize(1..=3);
    let (constants, values) = (["s0", "s1", "s2"][..count].join(" "), values[..count].join(" "));
    format!("(check-sat-assuming-model ({constants}) ({values}))\n(get-unsat-model-interpolant)\n")
}
