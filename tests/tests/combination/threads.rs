//! Several threads, which here start at once and meet often, so that small problems need them.

use fastrand::Rng;
use warrant_tests::Answer::{Sat, Unsat};
use warrant_tests::{Options, Run, certified};

fn team(threads: usize) -> Options {
    Options::default().threads(threads).meeting_every(200)
}

/// Declares `p0` and so on, each as an atom of one of the theories.
fn atoms(count: usize) -> String {
    let mut script =
        "(declare-sort U 0) (declare-datatype List ((nil) (cons (head Int) (tail List))))
        (declare-fun f (U) U) (declare-const u U) (declare-const r Real) (assert (< 0 r 1))"
            .to_owned();
    for at in 0..count {
        let (sort, atom) = [
            ("Bool", "x"),
            ("Real", "(< x r)"),
            ("(_ BitVec 3)", "(bvult (bvadd x #b011) #b100)"),
            ("U", "(= (f x) u)"),
            ("List", "(= (tail x) (cons 1 nil))"),
            ("(Array Int Int)", "(< 2 (select x 5))"),
        ][at % 6];
        script += &format!(
            "(declare-const x{at} {sort}) (define-fun p{at} () Bool (let ((x x{at})) {atom}))"
        );
    }
    script
}

fn clause(random: &mut Rng, atoms: usize) -> String {
    let mut literal = || match (random.usize(..atoms), random.bool()) {
        (atom, true) => format!("p{atom}"),
        (atom, false) => format!("(not p{atom})"),
    };
    format!("(or {} {} {})", literal(), literal(), literal())
}

/// Random clauses near the threshold, of which some come and go, and some can be in a core.
fn conversation(seed: u64) -> String {
    const ATOMS: usize = 96;
    let random = &mut Rng::with_seed(seed);
    let mut script = format!("(set-option :produce-unsat-cores true) {}", atoms(ATOMS));
    script.extend((0..375).map(|_| format!("(assert {})", clause(random, ATOMS))));
    for _ in 0..3 {
        script += "(check-sat) (push)";
        script.extend((0..30).map(|_| format!("(assert {})", clause(random, ATOMS))));
        script.extend(
            (0..8).map(|it| format!("(assert (! {} :named n{it}))", clause(random, ATOMS))),
        );
        script += "(check-sat) (get-value (x1 x2 x3 x4 x5)) (get-model) (get-unsat-core) (pop)";
    }
    script
}

fn total(runs: &[Run], statistic: &str) -> u64 {
    runs.iter().map(|run| run.statistic(statistic)).sum()
}

#[test]
fn workers_answer_and_share_across_scopes() {
    let mut runs = Vec::new();
    for seed in 0..3 {
        let (script, options) = (conversation(seed), team(2 + seed as usize));
        let run = certified(&script, options);
        assert_eq!(run.answers, certified(&script, Options::default()).answers);
        let again = certified(&script, options.check(true));
        assert!(again.certificate == run.certificate && again.replies == run.replies);
        runs.push(run);
    }
    assert!([Sat, Unsat].iter().all(|it| runs.iter().any(|run| run.answers.contains(it))));
    for statistic in ["shared-clauses", "worker-answers"] {
        assert!(
            total(&runs, statistic) > 0,
            "no {statistic} in {} conflicts",
            total(&runs, "conflicts")
        );
    }
    assert_eq!(total(&runs, "faulty-models"), 0);
}

#[test]
fn a_refutation_can_rest_on_the_clauses_of_all() {
    let mut script = String::new();
    for new in 0..7 {
        script += &format!("(declare-const x{new} Real) (assert (<= 0 x{new} 6))");
        script.extend(
            (0..new).map(|old| {
                format!("(assert (or (< (+ x{old} 1) x{new}) (< (+ x{new} 1) x{old})))")
            }),
        );
    }
    script += "(check-sat)";
    let [alone, together] =
        [Options::default(), team(4)].map(|options| certified(&script, options));
    assert_eq!(together.answers, [Unsat]);
    assert!(together.statistic("shared-clauses") > 0);
    assert!(together.statistic("conflicts") < alone.statistic("conflicts"));
}

#[test]
fn a_worker_hands_over_models_of_every_kind() {
    let finite =
        "(declare-sort U 0) (declare-fun f (U) U) (declare-const a (Array U U)) (declare-const u U)
        (assert (forall ((x U)) (and (distinct (f x) x) (= (select a (f x)) x))))
        (assert (exists ((x U)) (distinct (f (f x)) x)))";
    let algebraic = "(declare-const x Real) (declare-const y Real) (declare-const z Real)
        (assert (= (* x x) 2)) (assert (= (* y y y) (+ x z))) (assert (< 3 (* z z) (* 3 y)))";
    let floats = "(declare-const x (_ FloatingPoint 3 4)) (declare-const y (_ FloatingPoint 3 4))
        (assert (fp.eq (fp.mul RNE x y) (fp #b0 #b101 #b011))) (assert (fp.lt (fp.add RNE x x) y))";
    for script in [finite, algebraic, floats] {
        // Clauses that are easy to satisfy make it a matter of luck who is first.
        let run = |seed: u64| {
            let random = &mut Rng::with_seed(seed);
            let atoms = (0..80).map(|at| format!("(declare-const p{at} Bool)"));
            let clauses = std::iter::repeat_with(|| clause(random, 80)).take(260);
            let noise = String::from_iter(atoms.chain(clauses.map(|it| format!("(assert {it})"))));
            certified(
                format!("{script} {noise} (check-sat) (get-model)"),
                team(12).meeting_every(5),
            )
        };
        let runs = [0, 1, 2].map(run);
        assert!(runs.iter().all(|run| run.answers == [Sat]), "{script}");
        assert!(total(&runs, "worker-answers") > 0, "{script}");
    }
}

#[test]
fn an_easy_query_starts_no_thread() {
    let script = conversation(0);
    let [alone, together] =
        [1, 4].map(|threads| certified(&script, Options::default().threads(threads)));
    assert_eq!((together.statistic("workers"), together.answers), (0, alone.answers));
}
