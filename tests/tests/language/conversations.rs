//! Conversations that are long enough for the solver to free what they have popped, and for their
//! certificates to restart.

use warrant_checker::Assumption;
use warrant_solver::{Solver, Value};
use warrant_tests::Answer::{Sat, Unsat};
use warrant_tests::{Options, Run, certified};

/// A scope that leaves more garbage than is tolerated. Its declarations take numbers of each kind.
fn litter() -> String {
    let long = "x".repeat(1_200_000);
    format!(
        "(push) (declare-sort Old 0) (declare-const |{long}| Old) (declare-fun old (Old) Int)
         (declare-datatype Gone ((gone))) (pop)"
    )
}

/// Each `~` stands for litter.
fn littered(script: &str) -> Run {
    let run = certified(script.replace('~', &litter()), Options::default());
    assert_eq!(run.replies, certified(script.replace('~', ""), Options::default()).replies);
    run
}

#[test]
fn what_is_in_scope_outlives_a_collection() {
    let run = littered(
        "(set-option :produce-unsat-cores true) (set-option :produce-assignments true)
         ~ (declare-sort U 0) (define-sort Map (V) (Array U V)) (declare-const u U)
         ~ (declare-fun f (U) Int) (define-fun g ((v U)) Int (+ (f v) 1)) (assert (= (g u) 8))
         (check-sat) (push 3) (declare-const a (Map Int)) (assert (! (= (select a u) (f u)) :named tie))
         ~ (check-sat-assuming ((! (< (select a u) 7) :named low))) (get-unsat-core)
         ~ (check-sat-assuming ((not low))) (get-value ((select a u) low)) (get-assignment)
         (pop 1) (declare-const a Int) (assert (= a (g u)))
         ~ (check-sat) (get-value (a)) (assert (< a 8)) (check-sat)
         (pop 2) ~ (check-sat)",
    );
    assert_eq!(run.answers, [Sat, Unsat, Sat, Sat, Unsat, Sat]);
    assert_eq!(run.statistic("collections"), 6);
    let core = [Assumption::Named(b"tie".into()), Assumption::Position(0)];
    assert_eq!(run.report.core(1), Some(&core[..]));
}

#[test]
fn datatypes_quantifiers_and_recursive_functions_outlive_a_collection() {
    let run = littered(
        "~ (declare-datatypes ((List 1)) ((par (T) ((nil) (cons (head T) (tail (List T)))))))
         ~ (declare-const l (List Int)) (assert (= l (cons 1 (cons 2 (as nil (List Int))))))
         (check-sat) (get-value ((tail l))) (push) (declare-fun f (Int) Int)
         (assert (forall ((i Int)) (! (< i (f i)) :pattern ((f i)))))
         ~ (check-sat-assuming ((= (f (head l)) 0))) (pop)
         (define-fun-rec first ((k (List Int))) Int (match k ((nil 0) ((cons h t) h))))
         ~ (assert (distinct (first l) 1)) (check-sat)",
    );
    assert_eq!((&run.answers[..], run.statistic("collections")), (&[Sat, Unsat, Unsat][..], 4));
}

#[test]
fn a_conversation_that_never_pops_is_collected_at_a_query() {
    let garbage = format!("(get-value ((let ((|{}| 1)) x)))", "x".repeat(1_200_000));
    let script = format!(
        "(declare-const x Int) (check-sat-assuming ((< 1 2 x 9))) {garbage} (assert (< x 1))
         (check-sat-assuming ((! (< 0 x) :named positive))) (get-unsat-assumptions)
         (check-sat-assuming ((not positive)))"
    );
    let run = certified(script, Options::default());
    assert_eq!((&run.answers[..], run.statistic("collections")), (&[Sat, Unsat, Sat][..], 1));
    assert!(run.replies.ends_with("((! (< 0 x) :named positive))\nsat\n"));
}

#[test]
fn a_logic_outlives_its_scope_until_a_reset() {
    let run = littered(
        "(push) (set-logic QF_LRA) (pop) (define-const half Real (/ 1 2)) ~ (check-sat) (get-value (1 half))
         (reset) (declare-const half Int) ~ (assert (= (* 2 half) 1)) (check-sat)
         (reset-assertions) ~ (declare-const half Bool) (assert half) (check-sat) (get-value (1))",
    );
    assert_eq!((&run.answers[..], run.statistic("collections")), (&[Sat, Unsat, Sat][..], 3));
}

#[test]
fn global_names_outlive_their_scopes_and_their_assertions_do_not() {
    let garbage = format!("(push) (assert (let ((|{}| 1)) true)) (pop)", "x".repeat(1_200_000));
    let script = format!(
        "(set-option :global-declarations true) (push) (declare-const x Int)
         (assert (! (< x 0) :named negative)) (pop) {garbage} (assert (< 5 x)) (check-sat)
         (reset-assertions) {garbage} (assert negative) (check-sat) (assert (< 5 x)) (check-sat)"
    );
    let run = certified(script, Options::default());
    assert_eq!((&run.answers[..], run.statistic("collections")), (&[Sat, Sat, Unsat][..], 2));
}

/// Read again without the popped `rem`, the definition would mean the one that is built in.
#[test]
fn a_global_name_may_mention_a_popped_one() {
    let run = littered(
        "(push) (declare-fun rem (Int Int) Int) (set-option :global-declarations true)
         (define-const odd Bool (= (rem 4 2) 1)) (set-option :global-declarations false) (pop)
         ~ (assert odd) (check-sat) (reset) ~ (check-sat)",
    );
    assert_eq!(run.answers, [Sat, Sat]);
    assert!(run.statistic("collections") > 0);
}

#[test]
fn the_terms_of_past_searches_are_freed() {
    // No model serves two of them, so each is searched.
    let query = |n: u32| {
        format!(
            "(push) (assert (bvult (bvadd x (_ bv{n} 64)) (bvand x y)))
             (assert (= ((_ extract 19 0) y) (_ bv{n} 20))) (check-sat) (pop)"
        )
    };
    let queries: String = (0..120).map(|n| query(n * 7919)).collect();
    let script =
        format!("(declare-const x (_ BitVec 64)) (declare-const y (_ BitVec 64)) {queries}");
    let run = certified(script, Options::default());
    assert!(run.answers.iter().all(|answer| matches!(answer, Sat | Unsat)));
    assert!((1..10).contains(&run.statistic("collections")), "{}", run.statistic("collections"));
}

#[test]
fn the_terms_that_a_user_of_the_library_holds_stay_valid() -> Result<(), warrant_solver::Error> {
    let mut solver = Solver::new(Options::default().check(true), None);
    solver.declare("p", "Bool")?;
    solver.push()?;
    let name = "y".repeat(1_200_000);
    let long = solver.declare(&name, "Bool")?;
    for _ in 0..5 {
        solver.assert(&long)?;
    }
    solver.solve()?;
    let x = solver.declare("x", "Int")?;
    let [small, large, seven] = ["(< x 3)", "(= x 7)", "7"].map(|text| solver.parse(text).unwrap());
    let p = solver.parse(" |p| ")?;
    solver.pop()?;
    assert!(solver.statistics().contains(&("collections", 1)));

    assert_eq!(solver.solve_assuming(&[&p, &small, &large])?, Unsat);
    let core = [&p, &small, &large, &seven].map(|term| solver.is_in_core(term).unwrap());
    assert_eq!(core, [false, true, true, false]);
    assert_eq!(solver.solve_assuming(&[&p, &large])?, Sat);
    assert_eq!((solver.value(&x)?, solver.value(&p)?), (solver.value(&seven)?, Value::Bool(true)));
    solver.finish()
}
