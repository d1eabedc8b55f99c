//! Certificates of format version 1, which every later release must check. Never write them anew:
//! if one fails, it is the checker that has changed. `prf show` prints one.

use warrant_checker::Verdict::{self, Sat, Unsat};
use warrant_checker::check;
use warrant_proof_format::{Answer, Reader, Record};

const FROZEN: [(&[u8], &[Verdict]); 9] = [
    (include_bytes!("frozen/arrays.prf"), &[Sat, Unsat, Unsat]),
    (
        include_bytes!("frozen/bit-vectors.prf"),
        &[Sat, Unsat, Unsat, Unsat, Unsat, Unsat, Unsat, Unsat],
    ),
    (include_bytes!("frozen/cooper.prf"), &[Unsat]),
    (include_bytes!("frozen/functions.prf"), &[Sat, Unsat, Sat]),
    (include_bytes!("frozen/interpolant.prf"), &[Unsat]),
    (include_bytes!("frozen/linear.prf"), &[Sat, Sat, Unsat, Unsat, Unsat]),
    (include_bytes!("frozen/nonlinear.prf"), &[Sat, Unsat, Unsat, Unsat, Unsat]),
    (include_bytes!("frozen/remainder.prf"), &[Unsat]),
    (include_bytes!("frozen/symmetry.prf"), &[Unsat]),
];

#[test]
fn each_still_checks_whole() {
    for (certificate, verdicts) in FROZEN {
        assert!(certificate.starts_with(b"\x89WARRANT\x01"));
        let report = check(certificate).unwrap();
        assert!(report.is_complete());
        assert_eq!(report.verdicts(), verdicts, "{}", String::from_utf8_lossy(report.script()));
    }
}

#[test]
fn together_they_use_every_rule() {
    let reports = FROZEN.map(|(certificate, _)| check(certificate).unwrap());
    for rule in
        "Assume Resolve Define Congruence Normalize Cut Cooper Cell Arrange Permute".split(' ')
    {
        assert!(reports.iter().any(|report| report.steps(rule) > 0), "no {rule}");
    }
    assert!(reports.iter().any(|report| report.has_interpolant(0)));
}

#[test]
fn together_they_use_every_kind_of_value() {
    let mut models = String::new();
    for (certificate, _) in FROZEN {
        let mut reader = Reader::new(certificate).unwrap();
        while let Some(record) = reader.next_record().unwrap() {
            if let Record::Answer(Answer::Sat(model)) = record {
                models += &format!("{model:?}");
            }
        }
    }
    let values = ["Bool(", "Integer(", "Ratio(", "Big(", "Algebraic {", "Element(", "Array {"];
    let functions = ["Declared(", "DivideByZero", "DivByZero", "ModByZero"];
    for kind in values.into_iter().chain(functions) {
        assert!(models.contains(kind), "no {kind}");
    }
}
