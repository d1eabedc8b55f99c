//! The order of records, scopes, cores, and certificates that stop early.

use std::io::{self, BufReader, Read};

use warrant_checker::Verdict::{Sat, Unknown, Unsat};
use warrant_checker::{Assumption, Checker, Error, check};
use warrant_proof_format::*;

use crate::builder::*;

/// A `sat` and then an `unsat`, with the script in pieces.
fn two_answers() -> Certificate {
    let mut certificate = Certificate::new("(declare-const p Bool) (assert p) (check-sat) (ass");
    certificate.sat_with(&[("p", Value::Bool(true))]);
    let empty = certificate.script("ert (not p)) (check-sat)").push(Record::Query).contradiction();
    certificate.unsat(empty).push(Record::End);
    certificate
}

#[test]
fn a_whole_certificate() {
    let report = two_answers().check().unwrap();
    assert_eq!(report.verdicts(), [Sat, Unsat]);
    assert_eq!((report.core(0), report.core(1)), (None, Some(&[][..])));
    assert_eq!([report.steps("Assume"), report.steps("Resolve"), report.steps("Cut")], [2, 1, 0]);
    assert!(report.is_complete());
}

#[test]
fn truncation_at_every_byte_leaves_the_complete_answers() {
    let bytes = two_answers().bytes();
    let mut seen = Vec::new();
    for length in 0..bytes.len() {
        let report = check(&bytes[..length]).unwrap();
        assert!(!report.is_complete());
        seen.push(report.verdicts().to_vec());
    }
    seen.dedup();
    assert_eq!(seen, [&[][..], &[Unknown], &[Sat], &[Sat, Unknown], &[Sat, Unsat]]);
}

#[test]
fn no_flipped_bit_gives_another_verdict_on_the_same_script() {
    let (bytes, honest) = (two_answers().bytes(), two_answers().check().unwrap());
    for bit in 0..8 * bytes.len() {
        let mut damaged = bytes.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        if let Some(report) = check(&damaged[..]).ok().filter(|r| r.script() == honest.script()) {
            let mut pairs = report.verdicts().iter().zip(honest.verdicts());
            assert!(pairs.all(|(verdict, honest)| verdict == honest || *verdict == Unknown));
        }
    }
}

#[test]
fn a_verdict_does_not_wait_for_more_input() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("read too far"))
        }
    }
    let bytes = Certificate::new("(check-sat)").sat(Model::default()).bytes();
    let mut checker = Checker::new(BufReader::new(bytes.chain(Broken))).unwrap();
    assert_eq!(checker.next_verdict().unwrap(), Some(Sat));
    assert!(matches!(checker.next_verdict(), Err(Error::Io(_))));
}

#[test]
fn nothing_is_verified_after_the_input_has_ended() {
    /// Ends once between two parts, as a file does that is still being written.
    struct Growing<'a>(Option<&'a [u8]>, &'a [u8]);
    impl Read for Growing<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let length = self.0.as_mut().unwrap_or(&mut self.1).read(buffer)?;
            self.0.take_if(|_| length == 0);
            Ok(length)
        }
    }
    let mut certificate = Certificate::new("(check-sat)");
    let (start, whole) = (certificate.bytes(), certificate.sat(Model::default()).bytes());
    let inside_a_frame = [&start[..], &[9, 0]].concat();
    let input = Growing(Some(&inside_a_frame), &whole[start.len()..]);
    let mut checker = Checker::new(BufReader::new(input)).unwrap();
    assert_eq!(checker.next_verdict().unwrap(), None);
    assert_eq!(checker.finish().unwrap().verdicts(), [Unknown]);
}

#[test]
fn nothing_is_verified_after_an_error() {
    let mut certificate = Certificate::new("(check-sat)");
    certificate.assume("false");
    let bytes = certificate.sat(Model::default()).bytes();
    let mut checker = Checker::new(&bytes[..]).unwrap();
    assert!(checker.next_verdict().is_err() && checker.next_verdict().is_err());
    assert!(checker.finish().is_err());
}

#[test]
fn the_order_of_records() {
    use Record::{End, Query};
    const ANSWER: Record = Record::Answer(Answer::Unknown);
    let table: &[(&str, &[Record], &str)] = &[
        ("(check-sat) (check-sat)", &[Query, Query, ANSWER, End], OK),
        ("(check-sat) (exit) (((", &[Query, ANSWER, End], OK),
        ("(check-sat)", &[ANSWER], "no query awaits an answer"),
        ("(check-sat)", &[Query, ANSWER, ANSWER], "no query awaits an answer"),
        ("(check-sat)", &[Query, Query], "record 3 (Query): the script has no further query"),
        ("(check-sat", &[Query], "ends inside a command"),
        ("(check-sat) (assert", &[Query, ANSWER, End], "ends inside a command"),
        ("(check-sat)", &[End, ANSWER], "bytes follow the end record"),
        ("(check-sat)", &[Query, End, End], "bytes follow the end record"),
    ];
    for (script, records, reason) in table {
        let mut certificate = Certificate::default();
        certificate.script(script).records.extend_from_slice(records);
        certificate.expect(reason, &format!("{script} {records:?}"));
    }
    let part_of_a_record = [two_answers().bytes(), vec![9]].concat();
    assert!(check(&part_of_a_record[..]).is_err());
}

#[test]
fn the_end_record_counts_the_remaining_queries() {
    let mut certificate = Certificate::new("(check-sat) (assert false) (check-sat)");
    assert_eq!(certificate.sat(Model::default()).push(Record::End).verdicts(), [Sat, Unknown]);
}

#[test]
fn a_clause_dies_with_its_deepest_scope() {
    const DEAD: &str = "a scope that has ended";
    for (before, after, reason) in [
        ("(assert p) (assert (not p))", "(push) (pop)", OK),
        ("(assert p) (push) (assert (not p))", "(push 2) (pop 2) (pop 0)", OK),
        ("(assert p) (assert (not p)) (push) (assert p)", "(pop)", OK),
        ("(push) (assert p) (pop) (assert p) (assert (not p))", "", OK),
        ("(assert p) (push) (assert (not p))", "(pop)", DEAD),
        ("(assert (not p)) (push) (assert p)", "(pop)", DEAD),
        ("(assert p) (push) (assert (not p))", "(pop) (push)", DEAD),
        ("(assert p) (push 3) (assert (not p))", "(pop)", DEAD),
        ("(assert p) (push) (assert (not p))", "(push) (pop 2)", DEAD),
        ("(assert p) (assert (not p))", "(push) (reset-assertions)", DEAD),
        ("(assert p) (assert (not p))", "(reset)", DEAD),
    ] {
        let mut certificate =
            Certificate::declaring(&format!("{before} (check-sat) {after} (check-sat)"));
        let empty = certificate.contradiction();
        certificate.unsat(empty).push(Record::Query).unsat(empty).expect(reason, before);
    }
}

#[test]
fn a_lemma_dies_only_with_its_premises() {
    let script = "(push) (assert p) (check-sat) (reset) (check-sat)";
    for (has_premise, reason) in [(false, OK), (true, "a scope that has ended")] {
        let mut certificate = Certificate::declaring(script);
        let premises = Vec::from_iter(has_premise.then(|| certificate.assume("p")));
        let lemma = certificate.step("(= x x)", &premises, Rule::Congruence(vec![]));
        certificate.push(Record::Query).step("(= x x)", &[lemma], Rule::Resolve);
        certificate.expect(reason, reason);
    }
}

#[test]
fn the_core_is_what_the_clause_negates() {
    let script = "(set-option :produce-unsat-cores true) (assert (! q :named idle))
                  (assert (! (not (= x 1)) :named needed)) (check-sat-assuming-model (y x) (2 1))";
    let mut certificate = Certificate::declaring(script);
    let split = certificate.step("(= x 1) (not (= x 1))", &[], Rule::Congruence(vec![]));
    let report = certificate.unsat(split).check().unwrap();
    let core = [Assumption::Named(b"needed".into()), Assumption::Position(1)];
    assert_eq!(report.core(0), Some(&core[..]));
}

#[test]
fn a_rejection_names_the_record_and_the_rule() {
    let t = TermRef(0);
    let cooper = Cooper {
        side: Side::Left,
        variable: t,
        lower: t,
        upper: t,
        remainder: None,
        witness: t,
        conclusion: t,
    };
    let cell = Cell { levels: vec![], variable: t, cover: vec![], factorizations: vec![] };
    for (rule, name) in [
        (Rule::Normalize(t, t), "Normalize"),
        (Rule::Cooper(cooper.into()), "Cooper"),
        (Rule::Arrange { left: t, right: t, equal: true, theory: Theory::Arrays }, "Arrange"),
        (Rule::Cell(cell.into()), "Cell"),
        (Rule::Permute(t, t), "Permute"),
    ] {
        blank().refute("", rule).is_rejected(&format!("record 3, step 1 ({name}): "));
    }
    for (record, name) in [
        (Record::Sort(SortDefinition::BitVector(0)), "Sort"),
        (Record::Interpolant(Slot(0)), "Interpolant"),
        (Record::End, "End"),
    ] {
        Certificate::new("(check-sat) (").push(record).is_rejected(&format!("record 3 ({name}): "));
    }
}

#[test]
fn a_rejection_says_why_the_bytes_are_no_certificate() {
    for (bytes, reason) in [
        (b"(check-sat)".into(), "this is not a Warrant certificate"),
        ([&MAGIC[..], &[9]].concat(), "unknown format version 9"),
        ([header(), vec![1, 200]].concat(), "record 1: a record cannot be decoded"),
    ] {
        let error = check(&bytes[..]).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}
