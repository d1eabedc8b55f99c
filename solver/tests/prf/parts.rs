//! `prf split` and `prf join`. The checker judges all that is joined.

use std::fs;

use tempfile::TempDir;
use warrant_checker::Verdict::{Sat, Unsat};
use warrant_checker::{Assumption, Report};
use warrant_solver::{Options, run_script};

use crate::command_line::prf;

/// A folder with the script `whole.smt2`.
struct Folder {
    folder: TempDir,
    script: Vec<u8>,
}

impl Folder {
    fn new(script: impl AsRef<[u8]>) -> Self {
        let folder = Self { folder: tempfile::tempdir().unwrap(), script: script.as_ref().into() };
        folder.write("whole.smt2", script);
        folder
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.folder.path().join(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.folder.path().join(name)).ok()
    }

    fn prf(&self, line: &str) -> (Option<i32>, String) {
        prf(self.folder.path(), line)
    }

    /// The names of the parts, and the remark if there is one.
    fn split(&self, script: &str, count: usize, into: &str) -> (Vec<String>, String) {
        let (status, said) =
            self.prf(&format!("split {script} --cubes {count} --work 100 -o {into}"));
        assert_eq!(status, Some(0), "{said}");
        let (remarks, parts): (Vec<_>, _) =
            said.lines().map(String::from).partition(|it| it.starts_with("prf:"));
        assert!((1..=count).contains(&parts.len()));
        (parts, remarks.concat())
    }

    fn solve(&self, parts: &[String]) -> Vec<Vec<u8>> {
        let solve = |part: &String| run_script(&self.read(part).unwrap(), Options::default());
        parts.iter().map(|part| solve(part).certificate).collect()
    }

    /// What the checker makes of the result, or else the complaint.
    fn join(&self, certificates: &[Vec<u8>]) -> Result<Report, String> {
        let names = Vec::from_iter((0..certificates.len()).map(|it| format!("{it}.prf")));
        names.iter().zip(certificates).for_each(|(name, bytes)| self.write(name, bytes));
        self.write("whole.prf", "older");
        let files = || fs::read_dir(self.folder.path()).unwrap().count();
        let before = files();
        let (status, said) = self.prf(&format!("join whole.smt2 {} -o whole.prf", names.join(" ")));
        let joined = self.read("whole.prf").unwrap();
        assert_eq!(files(), before);
        if status != Some(0) {
            assert_eq!((status, &joined[..]), (Some(1), &b"older"[..]), "{said}");
            return Err(said.trim().into());
        }
        let report = warrant_checker::check(&joined[..]).unwrap();
        assert!(report.is_complete() && report.script() == self.script);
        Ok(report)
    }
}

fn certificate(script: &str) -> Vec<u8> {
    let transcript = run_script(script.as_bytes(), Options::default());
    assert!(transcript.error.is_none(), "{}", transcript.replies);
    transcript.certificate
}

/// Joins the parts that end `start` in each of these ways, for the script that ends it with `end`.
fn by_hand(start: &str, end: &str, endings: &[&str]) -> Result<Report, String> {
    let parts = endings.iter().map(|ending| certificate(&format!("{start} {ending}")));
    Folder::new(format!("{start} {end}")).join(&Vec::from_iter(parts))
}

/// `count` constants that each satisfy `each`, and each two of which satisfy `both`.
fn pairwise(start: &str, sort: &str, count: usize, each: &str, both: &str) -> String {
    let mut script = format!(
        "{start} (define-fun each ((a {sort})) Bool {each}) (define-fun both ((a {sort}) (b {sort})) Bool {both})"
    );
    for new in 0..count {
        script += &format!("(declare-const |x {new}| {sort}) (assert (each |x {new}|))\n");
        script.extend((0..new).map(|old| format!("(assert (both |x {old}| |x {new}|))")));
    }
    script + "; The query\n(check-sat) (exit)"
}

/// Six pigeons in five holes, in each theory.
fn pigeonholes() -> Vec<String> {
    let apart = "(or (< (+ a 1) b) (< (+ b 1) a))";
    let five = "(declare-datatype Hole ((A) (B) (C) (D) (E)))";
    let holes = "(declare-sort U 0) (declare-fun f (U) U) (declare-fun h (Int) U)";
    let among =
        "(or (= (f a) (h 0)) (= (f a) (h 1)) (= (f a) (h 2)) (= (f a) (h 3)) (= (f a) (h 4)))";
    let array = "(declare-const m (Array Int Int))";
    let axiom =
        "(declare-fun g (Int) Int) (assert (forall ((i Int)) (! (<= 0 (g i) 4) :pattern ((g i)))))";
    let words = "(distinct (bvmul a #x3) (bvmul b #x3))";
    let floats = "(fp.leq (fp #b0 #b01 #b00) a (fp #b0 #b10 #b00))";
    [
        ("(set-logic QF_LRA)", "Real", "(<= 0 a 5)", apart),
        ("(set-logic QF_LIA)", "Int", "(<= 0 a 4)", "(or (< a b) (< b a))"),
        ("(set-logic QF_NRA)", "Real", "(<= (* a a) 6)", apart),
        ("(set-logic QF_BV)", "(_ BitVec 4)", "(bvult a #x5)", words),
        ("", "(_ BitVec 4)", "(< (ubv_to_int a) 5)", "(distinct a b)"),
        ("(set-logic QF_FP)", "(_ FloatingPoint 2 3)", floats, "(not (fp.eq a b))"),
        (five, "Hole", "true", "(distinct a b)"),
        (holes, "U", among, "(distinct (f a) (f b))"),
        (array, "Int", "(<= 0 (select m a) 4)", "(distinct (select m a) (select m b))"),
        (axiom, "Int", "true", "(distinct (g a) (g b))"),
    ]
    .map(|(start, sort, each, both)| pairwise(start, sort, 6, each, both))
    .into()
}

#[test]
fn each_theory_splits_twice_and_joins() {
    for script in pigeonholes() {
        let folder = Folder::new(&script);
        let (mut parts, remark) = folder.split("whole.smt2", 3, "first");
        assert_eq!(parts.len(), 3, "{remark}\n{script}");
        let (before, after) = script.split_at(script.find("(check-sat)").unwrap());
        let text = String::from_utf8(folder.read(&parts[0]).unwrap()).unwrap();
        assert!(
            text.strip_prefix(before).unwrap().strip_suffix(after).unwrap().starts_with("(assert ")
        );
        let (again, _) = folder.split("whole.smt2", 3, "again");
        assert!(again.iter().zip(&parts).all(|(a, b)| folder.read(a) == folder.read(b)));

        let (deeper, _) = folder.split(&parts.remove(0), 4, "second");
        parts.splice(1..1, deeper.into_iter().rev());
        assert_eq!(folder.join(&folder.solve(&parts)).unwrap().verdicts(), [Unsat], "{script}");
    }
}

#[test]
fn numbers_without_atoms_are_bisected() {
    let reals = "(declare-const x Real) (declare-const y Real) (declare-const z Real)
        (assert (< (+ (* x x) (* y y) (* z z)) 1)) (assert (> (* x y z) 1))";
    let floats = "(declare-const x (_ FloatingPoint 4 5)) (declare-const y (_ FloatingPoint 4 5))
        (assert (fp.lt (fp.mul RNE x y) (fp.mul RTN x y)))";
    for script in [reals, floats] {
        let folder = Folder::new(format!("{script} (check-sat)"));
        let (parts, remark) = folder.split("whole.smt2", 4, "parts");
        assert!(parts.len() > 1, "{remark}");
        assert_eq!(folder.join(&folder.solve(&parts)).unwrap().verdicts(), [Unsat]);
    }
}

#[test]
fn steps_of_each_rule_can_rest_on_a_cube() {
    let declarations = "(declare-const case Bool) (declare-fun f (Int) Int) (declare-const i Int)
        (declare-const j Int) (declare-const x Real) (declare-const y Real)";
    for (rule, formula) in [
        ("Cut", "(and (< 0 x) (< 0 y) (< (+ x y) 0))"),
        ("Congruence", "(and (<= i j i) (< (f i) (f j)))"),
        ("Cell", "(and (< (+ (* x x x x) (* y y)) 1) (> (* x x x y y y) 1))"),
        ("Instantiate", "(and (forall ((k Int)) (< 0 (f k))) (exists ((k Int)) (< (f k) 0)))"),
    ] {
        let start =
            format!("{declarations} (assert (=> case {formula})) (assert (or case {formula}))");
        let endings = ["(assert case) (check-sat)", "(assert (not case)) (check-sat)"];
        let report = by_hand(&start, "(check-sat)", &endings).unwrap();
        assert!(report.verdicts() == [Unsat] && report.steps(rule) > 0, "{rule}");
    }
}

#[test]
fn a_symmetry_of_a_part_need_not_be_one_of_the_script() {
    let holes = ["a", "b", "c", "d", "e"];
    let mut start = "(declare-sort U 0) (declare-fun red (U) Bool)".to_owned();
    start.extend(holes.map(|hole| format!("(declare-const {hole} U)")));
    for pigeon in 0..6 {
        let cases = holes.map(|hole| format!("(= p{pigeon} {hole})")).join(" ");
        start += &format!("(declare-const p{pigeon} U) (assert (or {cases}))");
    }
    start += "(assert (distinct p0 p1 p2 p3 p4 p5)) (assert (red a))";
    let all_red = "(assert (red b)) (assert (red c)) (assert (red d)) (assert (red e)) (check-sat)";
    let not_all = "(assert (not (and (red b) (red c) (red d) (red e)))) (check-sat)";
    let report = by_hand(&start, "(check-sat)", &[all_red, not_all]).unwrap();
    assert!(report.verdicts() == [Unsat] && report.steps("Permute") > 0);
}

const SQUARE: &str = "(declare-const n Int) (declare-const m Int)
    (assert (and (<= 1 n 3) (= m (* n n)))) (assert (distinct m 1 4 9))";

#[test]
fn parts_by_hand_may_assert_or_assume() {
    let by_sign = [
        "(push) (define-fun low () Bool (< n 2)) (assert (! low :named case)) (check-sat) (pop)",
        "(set-info :status unsat) (assert (! (> n 2) :named case)) (check-sat) (get-model)",
        "(assert (<= n 2)) (check-sat-assuming ((>= n 2)))",
    ];
    let by_range = [3, 1, 2, 1].map(|value| format!("(check-sat-assuming ((= n {value})))"));
    for endings in [&by_sign[..], &by_range.each_ref().map(String::as_str)] {
        assert_eq!(by_hand(SQUARE, "(check-sat)", endings).unwrap().verdicts(), [Unsat]);
    }
}

#[test]
fn the_core_is_that_of_all_parts() {
    let start =
        "(set-option :produce-unsat-cores true) (declare-const x Real) (declare-const p Bool)
        (declare-const q Bool) (assert (! (=> p (< x 0)) :named left)) (assert (! q :named idle))
        (assert (! (or p (< x 1)) :named right))";
    let query = "(check-sat-assuming ((> x 2))) (get-unsat-core)";
    let endings = [
        &format!("(assert p) {query}"),
        "(assert (! (not p) :named own)) (assert (> x 2)) (check-sat)",
    ];
    let report = by_hand(start, query, &endings).unwrap();
    let named = |name: &str| Assumption::Named(name.into());
    assert_eq!(report.core(0), Some(&[named("left"), named("right"), Assumption::Position(0)][..]));
}

#[test]
fn one_model_is_enough() {
    let start = "(declare-sort U 0) (declare-const u U) (declare-const n Int)
        (assert (forall ((v U)) (= u v))) (assert (> n 5))";
    let endings =
        ["(assert (< n 0)) (check-sat)", "(assert (= n 7)) (check-sat) (assert false) (check-sat)"];
    assert_eq!(by_hand(start, "(check-sat) (get-model)", &endings).unwrap().verdicts(), [Sat]);
    let complaint = by_hand(start, "(check-sat-assuming ((> n 7)))", &endings).unwrap_err();
    assert_eq!(
        complaint,
        "prf: 1.prf: this is no part of whole.smt2: it lacks an assumption of the query"
    );
}

#[test]
fn symbols_keep_their_numbers_after_a_restart() {
    let junk = String::from_iter(
        (0..20_000).map(|it| format!("(declare-const j{it} Int) (assert (< j{it} {it}))")),
    );
    let start = format!("(push) {junk} (pop) {SQUARE}");
    let endings = ["(assert (< n 2)) (check-sat)", "(assert (>= n 2)) (check-sat)"];
    let part = run_script(format!("{start} {}", endings[0]).as_bytes(), Options::default());
    assert!(part.statistics.contains(&("collections", 1)));
    assert_eq!(by_hand(&start, "(check-sat)", &endings).unwrap().verdicts(), [Unsat]);
}

#[test]
fn a_script_that_stays_whole_is_its_own_part() {
    let utf16 =
        "\u{feff}(assert false) (check-sat)".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (script, why, verdicts) in [
        (utf16, "a short search answers the query", &[Unsat][..]),
        (
            b"(check-sat) (assert false) (check-sat)".to_vec(),
            "the script has more than one query",
            &[Sat, Unsat],
        ),
        (b"(declare-const p Bool)".to_vec(), "the script has no query", &[]),
    ] {
        let folder = Folder::new(&script);
        fs::create_dir(folder.folder.path().join("parts")).unwrap();
        ["parts/part-0.smt2", "parts/part-1.smt2"]
            .into_iter()
            .for_each(|it| folder.write(it, "older"));
        let (parts, remark) = folder.split("whole.smt2", 4, "parts");
        assert_eq!(remark, format!("prf: there is one part, since {why}"));
        assert_eq!(
            (folder.read("parts/part-0.smt2"), folder.read("parts/part-1.smt2")),
            (Some(script), None)
        );
        assert_eq!(folder.join(&folder.solve(&parts)).unwrap().verdicts(), verdicts);
    }
}

#[test]
fn bad_parts_are_named() {
    let folder = Folder::new(format!("{SQUARE} (check-sat)"));
    let part = |case: &str| certificate(&format!("{SQUARE} {case} (check-sat)"));
    let (low, high) = (part("(assert (< n 2))"), part("(assert (> n 2))"));
    let foreign = certificate(&format!("{} (check-sat)", SQUARE.replace('9', "10")));
    let stranger = "prf: 1.prf: this is no part of whole.smt2: it";
    let gap = "prf: the parts do not cover whole.smt2: none refutes the case (<= 2 n)";
    for (other, complaint) in [
        (high.clone(), format!("{gap} and (<= n 2)")),
        (high[..high.len() / 2].to_vec(), format!("{gap}; 1.prf has no answer")),
        (foreign, format!("{stranger} lacks '(assert (distinct m 1 4 9))'")),
        (part("(declare-const k Int)"), format!("{stranger} adds '(declare-const k Int)'")),
        (SQUARE.into(), "prf: 1.prf: this is not a Warrant certificate".into()),
    ] {
        assert_eq!(folder.join(&[low.clone(), other]).unwrap_err(), complaint);
    }
    for (line, complaint) in [
        ("join whole.smt2 0.prf -o ./whole.smt2", "./whole.smt2 is the script"),
        ("join whole.smt2 0.prf -o 0.prf", "0.prf is a part"),
        ("join whole.smt2 missing.prf -o out.prf", "cannot read missing.prf"),
        ("split missing.smt2 --cubes 2 -o parts", "cannot read missing.smt2"),
        ("split part-0.smt2 --cubes 2 -o .", "./part-0.smt2 is the script"),
    ] {
        folder.write("part-0.smt2", SQUARE);
        let (status, said) = folder.prf(line);
        assert!(status == Some(2) && said.starts_with(&format!("prf: {complaint}")), "{said}");
    }
}

#[test]
fn no_damage_to_a_part_is_a_crash() {
    let folder = Folder::new(format!("{SQUARE} (check-sat)"));
    let part = |case: &str| certificate(&format!("{SQUARE} (assert {case}) (check-sat)"));
    folder.write("low.prf", part("(< n 2)"));
    let (high, mut random) = (part("(>= n 2)"), fastrand::Rng::with_seed(1));
    for _ in 0..60 {
        let mut damaged = high.clone();
        damaged[random.usize(SQUARE.len()..high.len())] = random.u8(..24);
        folder.write("high.prf", damaged);
        let (status, said) = folder.prf("join whole.smt2 low.prf high.prf -o whole.prf");
        assert!(matches!(status, Some(0 | 1)), "{said}");
    }
}
