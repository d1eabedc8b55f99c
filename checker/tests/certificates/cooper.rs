use warrant_proof_format::{Cooper, Rule, Side};

use crate::builder::*;

/// A step as text. `K` in the conclusion stands for the witness.
#[derive(Clone, Copy, Debug)]
struct Core {
    side: Side,
    variable: &'static str,
    lower: &'static str,
    upper: &'static str,
    remainder: Option<&'static str>,
    witness: &'static str,
    conclusion: &'static str,
    /// Of the lower bound, upper bound, negated conclusion and divisibility, the one to leave out.
    omitted: Option<usize>,
}

/// `y <= 2x`, `3x <= z` and `4 | 2x + 6`.
const LEFT: Core = Core {
    side: Side::Left,
    variable: "x",
    lower: "(<= y (* 2 x))",
    upper: "(<= (* 3 x) z)",
    remainder: Some("(mod (+ (* 2 x) 6) 4)"),
    witness: "(mod (- (* 2 x) y) 4)",
    conclusion: "(<= (* 3 (+ y K)) (* 2 z))",
    omitted: None,
};
const RIGHT: Core = Core { side: Side::Right, witness: "(mod (- z (* 3 x)) 6)", ..LEFT };

#[track_caller]
fn expect(reason: &str, cores: &[Core]) {
    for core in cores {
        let conclusion = core.conclusion.replace('K', core.witness);
        let mut hypotheses =
            vec![core.lower.into(), core.upper.into(), format!("(not {conclusion})")];
        hypotheses.extend(core.remainder.map(|remainder| format!("(= {remainder} 0)")));
        core.omitted.map(|position| hypotheses.remove(position));
        let mut certificate = blank();
        let rule = Rule::Cooper(Box::new(Cooper {
            side: core.side,
            variable: certificate.term(core.variable),
            lower: certificate.term(core.lower),
            upper: certificate.term(core.upper),
            remainder: core.remainder.map(|remainder| certificate.term(remainder)),
            witness: certificate.term(core.witness),
            conclusion: certificate.term(&conclusion),
        }));
        certificate.refute(&hypotheses.join(" "), rule).expect(reason, &format!("{core:?}"));
    }
}

#[test]
fn each_part_of_each_resolvent() {
    let cores = [
        LEFT,
        Core { conclusion: "(= (mod (+ K y) 2) 0)", ..LEFT },
        Core { conclusion: "(= 0 (mod (+ (* 2 K) (* 2 y) 12) 8))", ..LEFT },
        Core { remainder: None, witness: "(mod (- (* 2 x) y) 2)", ..LEFT },
        Core { lower: "(not (<= (+ (* 2 x) 1) y))", ..LEFT },
        Core { conclusion: "(<= (+ (* 3 y) (* 2 K)) (* 2 z))", ..RIGHT },
        Core { conclusion: "(= (mod (- K z) 3) 0)", ..RIGHT },
        Core { conclusion: "(= (mod (+ (* -2 K) (* 2 z) 18) 12) 0)", ..RIGHT },
    ];
    expect(OK, &cores);
}

#[test]
fn the_core_is_among_the_hypotheses() {
    let cores = [0, 1, 2, 3].map(|position| Core { omitted: Some(position), ..LEFT });
    expect("is not a hypothesis", &cores);
}

#[test]
fn the_core_has_its_shape() {
    let unbounded = [
        Core { lower: LEFT.upper, ..LEFT },
        Core { upper: LEFT.lower, ..LEFT },
        Core { upper: "(<= y z)", ..LEFT },
        Core { lower: "(<= y z)", ..LEFT },
        Core { variable: "(* 2 x)", ..LEFT },
    ];
    expect("does not bound the variable", &unbounded);
    expect("the variable is not an integer", &[Core { variable: "u", ..LEFT }]);
    expect("not on Int", &[Core { lower: "(<= u (to_real (* 2 x)))", ..LEFT }]);
    expect("not an inequality", &[Core { lower: "(= y (* 2 x))", ..LEFT }]);
    expect("not a remainder", &[Core { remainder: Some("(div x 4)"), ..LEFT }]);
    let divisors = ["(mod x 0)", "(mod x -4)", "(mod x y)"];
    expect("not a positive constant", &divisors.map(|term| Core { remainder: Some(term), ..LEFT }));
}

#[test]
fn the_witness_is_the_remainder_of_the_slack() {
    let witnesses = ["(mod (- (* 2 x) y) 2)", "(mod (- y (* 2 x)) 4)", RIGHT.witness];
    expect("the witness is not", &witnesses.map(|witness| Core { witness, ..LEFT }));
    expect("not a remainder", &[Core { witness: "z", ..LEFT }]);
}

#[test]
fn the_conclusion_is_a_part() {
    let conclusions = [
        "(<= (* 3 (+ y K 1)) (* 2 z))",
        "(not (<= (* 3 (+ y K)) (* 2 z)))",
        "(= (mod (+ K y) 4) 0)",
        "(= (mod (+ K y 1) 2) 0)",
        "(= (mod (+ K y) 8) 0)",
    ];
    expect("no part of the resolvent", &conclusions.map(|conclusion| Core { conclusion, ..LEFT }));
    let conclusions = ["(= (mod (+ K y) 2) 1)", "(not (= (mod (+ K y) 2) 0))"];
    expect("not an inequality", &conclusions.map(|conclusion| Core { conclusion, ..LEFT }));
}
