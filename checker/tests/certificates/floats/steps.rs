use warrant_proof_format::*;

use super::FLOATS;
use crate::builder::*;

const RNE: &str = "(make D0 0)";
const MODES: [&str; 5] = [RNE, "(make D0 1)", "(make D0 2)", "(make D0 3)", "(make D0 4)"];
const ONE: &str = "(fp FromBits F303 #b001100)";
const VS: &str = "(fp Extended Real s)";
const VT: &str = "(fp Extended Real t)";
const EXCEPTIONS: [&str; 4] =
    ["(fp IsNan Bool s)", "(fp IsInfinite Bool s)", "(fp IsNan Bool t)", "(fp IsInfinite Bool t)"];

fn unless_excepted<'a>(literals: &[&'a str]) -> Vec<&'a str> {
    [&EXCEPTIONS[..], literals].concat()
}

#[test]
fn operators_on_constants() {
    let constant = |bits| format!("(fp FromBits F303 #b{bits})");
    let (zero, nan) = (constant("000000"), constant("011110"));
    let (differ, none) = ("the normal forms differ", "has no normal form");
    for (s, t, reason) in [
        (format!("(fp Add F303 {RNE} {ONE} {ONE})"), constant("010000"), OK),
        (format!("(fp Add F303 {RNE} {ONE} {ONE})"), constant("010001"), none),
        (format!("(fp Add F303 mode {ONE} {ONE})"), constant("010000"), none),
        (format!("(fp Min F303 {zero} {})", constant("100000")), zero.clone(), none),
        (constant("111111"), nan.clone(), OK),
        (format!("(= {nan} {})", constant("011101")), "true".into(), OK),
        (format!("(= {zero} {})", constant("100000")), "false".into(), OK),
        (format!("(= {zero} {})", constant("100000")), "true".into(), none),
        (format!("(not (fp IsNan Bool {nan}))"), "false".into(), OK),
        (format!("(not (fp IsNan Bool {nan}))"), "true".into(), none),
        (format!("(fp ToReal Real {ONE})"), "1.".into(), OK),
        (format!("(fp ToReal Real {nan})"), "0.".into(), differ),
    ] {
        let mut certificate = Certificate::declaring(&format!("{FLOATS} (check-sat)"));
        let rule = Rule::Normalize(certificate.term(&s), certificate.term(&t));
        certificate.step(&format!("(= {s} {t})"), &[], rule);
        certificate.expect(reason, &format!("{s} {t}"));
    }
}

#[test]
fn no_constructor_but_a_mode_is_a_constant() {
    let script = format!("{FLOATS} (declare-datatype Box ((box (content F)))) (check-sat)");
    let equal_boxes = "(= (make D1 0 s) (make D1 0 t))";
    for (s, t, reason) in [
        (&*format!("(= {RNE} {})", MODES[1]), "false", OK),
        (equal_boxes, "true", "has no normal form"),
    ] {
        let mut certificate = Certificate::declaring(&script);
        let rule = Rule::Normalize(certificate.term(s), certificate.term(t));
        certificate.step(&format!("(= {s} {t})"), &[], rule);
        certificate.expect(reason, s);
    }
}

#[test]
fn exact_operators() {
    let numbers = "(not (fp IsNan Bool s)) (not (fp IsNan Bool t))";
    let (s, t) = (format!("(fp Less Bool s {ONE})"), "(fp LessEqual Bool s t)");
    defines(FLOATS, t, &[100], &[&format!("(= T (and {numbers} (<= {VS} {VT})))")]);
    let numbers = format!("(not (fp IsNan Bool s)) (not (fp IsNan Bool {ONE}))");
    defines(FLOATS, &s, &[100], &[&format!("(= T (and {numbers} (not (<= 1. {VS}))))")]);
    defines(FLOATS, VS, &[100], &["(and (<= -16. T) (<= T 16.))"]);
    define(FLOATS, VS, &[100], &["(and (<= -14. T) (<= T 14.))"]).is_rejected(UNREFUTED);
    define(FLOATS, &format!("(not {t})"), &[100], &["T"]).is_rejected(UNDEFINED);
    define(FLOATS, "(fp Convert F303 mode s)", &[100], &["true"]).is_rejected("ill-sorted");
}

#[test]
fn exceptions() {
    let (sum, quotient) = ("(fp Add F303 mode s t)", "(fp Divide F303 mode s t)");
    let (nan, infinite) = ("(fp IsNan Bool T)", "(fp IsInfinite Bool T)");
    let number = format!("(not {nan})");
    defines(FLOATS, sum, &[101], &unless_excepted(&[&number]));
    defines(FLOATS, quotient, &[101], &unless_excepted(&["(fp IsZero Bool t)", &number]));
    defines(FLOATS, sum, &[101, 2], &["(not (fp IsNan Bool t))", nan]);
    let by_infinity = ["(not (fp IsInfinite Bool t))", nan, infinite];
    defines(FLOATS, sum, &[101, 3], &by_infinity);
    define(FLOATS, quotient, &[101, 3], &by_infinity).is_rejected(UNDEFINED);
    define(FLOATS, sum, &[101, 4], &[nan]).is_rejected("out of range");
    define(FLOATS, "(fp Sqrt F303 mode s)", &[101], &[&number]).is_rejected(UNDEFINED);
}

/// Each operator that rounds, in this mode: the term, its exact value and its exceptions.
fn roundings(mode: &str) -> [(String, String, Vec<&'static str>); 6] {
    let of_wide = ["(fp IsNan Bool wide)", "(fp IsInfinite Bool wide)"];
    let of_third = ["(fp IsNan Bool third)", "(fp IsInfinite Bool third)"];
    let fused = format!("(+ (* {VS} {VT}) (fp Extended Real third))");
    [
        ("Convert", "u", "u".into(), Vec::new()),
        ("Convert", "wide", "(fp Extended Real wide)".into(), of_wide.into()),
        ("Add", "s t", format!("(+ {VS} {VT})"), unless_excepted(&[])),
        ("Multiply", "s t", format!("(* {VS} {VT})"), unless_excepted(&[])),
        ("Divide", "s t", format!("(/ {VS} {VT})"), unless_excepted(&["(fp IsZero Bool t)"])),
        ("Fma", "s t third", fused, unless_excepted(&of_third)),
    ]
    .map(|(name, operands, e, exceptions)| {
        (format!("(fp {name} F303 {mode} {operands})"), e, exceptions)
    })
}

#[test]
fn any_exception_may_give_nan() {
    for (t, _, exceptions) in roundings("mode") {
        defines(FLOATS, &t, &[101], &[&exceptions[..], &["(not (fp IsNan Bool T))"]].concat());
    }
}

/// The formula of position 102, with or without its cases for overflow and for subnormal results.
fn error(e: &str, is_guarded: bool, absolute: Option<&str>, relative: &str) -> String {
    let error = format!("(- (fp Extended Real T) {e})");
    let outside =
        |low: &str, high: &str| format!("(not (and (<= {low} {error}) (<= {error} {high})))");
    let absolute = absolute.map_or(String::new(), |it| outside(&format!("-{it}"), it));
    let (down, up) = (format!("(* -{relative} {e})"), format!("(* {relative} {e})"));
    let is_large = format!("(and {absolute} {} {})", outside(&down, &up), outside(&up, &down));
    let in_range = format!("(and (not (<= {e} -16.)) (not (<= 16. {e})))");
    if is_guarded {
        format!("(not (and {in_range} {is_large}))")
    } else {
        format!("(not {is_large})")
    }
}

#[test]
fn the_error_has_a_case_for_overflow_and_one_for_subnormal_results() {
    let (half, whole) = (("1/32", "1/8"), ("1/16", "1/4"));
    let bounds = [half, half, whole, whole, whole, whole];
    for (mode, (absolute, relative)) in MODES.into_iter().chain(["mode"]).zip(bounds) {
        for (t, e, exceptions) in roundings(mode) {
            let honest = error(&e, true, Some(absolute), relative);
            defines(FLOATS, &t, &[102], &[&exceptions[..], &[&honest]].concat());
            let forgeries = [
                error(&e, false, Some(absolute), relative),
                error(&e, true, None, relative),
                error(&e, true, Some(half.0), half.1),
            ];
            for forged in forgeries.iter().filter(|forged| **forged != honest) {
                define(FLOATS, &t, &[102], &[&exceptions[..], &[forged]].concat())
                    .is_rejected(UNREFUTED);
            }
        }
    }
}

#[test]
fn rounding_is_monotone() {
    let convert = |mode, real| format!("(fp Convert F303 {mode} {real})");
    let in_order = |a: &str, b: &str| {
        let results = format!("(<= (fp Extended Real {a}) (fp Extended Real {b}))");
        (format!("(fp LessEqual Bool {a} {b})"), results)
    };
    let (atom, results) = in_order(&convert("mode", "u"), &convert("mode", "v"));
    defines(FLOATS, &atom, &[103, 1, 1], &["(not (<= u v))", &results]);
    let signed = format!("(not {atom})");
    define(FLOATS, &signed, &[103, 1, 1], &["(not (<= u v))", &results]).is_rejected(UNDEFINED);
    let (atom, results) = in_order(&convert("mode", "u"), &convert(RNE, "v"));
    define(FLOATS, &atom, &[103, 1, 1], &["(not (<= u v))", &results]).is_rejected("modes differ");
    let (atom, results) = in_order("s", &convert("mode", "v"));
    defines(FLOATS, &atom, &[103, 0, 1], &[EXCEPTIONS[1], &format!("(not (<= {VS} v))"), &results]);
    let sum = format!("(fp Add F303 {RNE} s t)");
    let atom = format!("(fp LessEqual Bool {sum} {})", convert(RNE, "17/16"));
    let literals =
        [format!("(not (<= (+ {VS} {VT}) 17/16))"), format!("(<= (fp Extended Real {sum}) 1.)")];
    defines(FLOATS, &atom, &[103, 1, 1], &unless_excepted(&[&literals[0], &literals[1]]));
}

#[test]
fn neither_side_of_an_order_may_be_infinite() {
    let (v, is_infinite) = ("(fp Extended Real third)", "(fp IsInfinite Bool third)");
    for (t, e, exceptions) in roundings("mode") {
        let (rounded, plain) = ((&*t, &*e, 1), ("third", v, 0));
        for [(a, ea, i), (b, eb, j)] in [[rounded, plain], [plain, rounded]] {
            let atom = format!("(fp LessEqual Bool {a} {b})");
            let before = format!("(not (<= {ea} {eb}))");
            let after = format!("(<= (fp Extended Real {a}) (fp Extended Real {b}))");
            let mut clause = [&exceptions[..], &[&before, &after]].concat();
            clause.extend(Some(is_infinite).filter(|it| !exceptions.contains(it)));
            defines(FLOATS, &atom, &[103, i, j], &clause);
            define(FLOATS, &atom, &[103, 2 * i, 2 * j], &clause).is_rejected(UNDEFINED);
        }
    }
}

/// The formula of position 104 for each mode, and then those of RTP and RTN without their overflow.
fn directions(t: &str, e: &str) -> [String; 7] {
    let v = format!("(fp Extended Real {t})");
    let either = |a: String, b: String| format!("(not (and (not {a}) (not {b})))");
    let (sum, twice) = (format!("(+ {VS} {v})"), format!("(* 2. {e})"));
    let below = either(format!("(<= {v} {VS})"), format!("(<= {sum} {twice})"));
    let above = either(format!("(<= {VS} {v})"), format!("(<= {twice} {sum})"));
    let (up, down) = (format!("(<= {e} {v})"), format!("(<= {v} {e})"));
    [
        format!("(and {below} {above})"),
        format!("(and {below} {above})"),
        either(up.clone(), format!("(<= 16. {v})")),
        either(down.clone(), format!("(<= {v} -16.)")),
        either(format!("(and (<= 0. {v}) {down})"), format!("(and {up} (<= {v} 0.))")),
        up,
        down,
    ]
}

#[test]
fn a_direction_needs_its_mode_and_allows_for_overflow() {
    for (number, mode) in MODES.into_iter().chain(["mode"]).enumerate() {
        for (t, e, exceptions) in roundings(mode) {
            let (atom, formulas) = (format!("(fp LessEqual Bool {t} s)"), directions(&t, &e));
            for formula in &formulas {
                let clause = [&exceptions[..], &[formula]].concat();
                if mode == "mode" {
                    define(FLOATS, &atom, &[104], &clause).is_rejected("not a constant");
                } else if *formula == formulas[number] {
                    defines(FLOATS, &atom, &[104], &clause);
                } else {
                    define(FLOATS, &atom, &[104], &clause).is_rejected(UNREFUTED);
                }
            }
        }
    }
}
