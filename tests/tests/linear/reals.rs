//! The simplex, difference logic and preprocessing, by example.

use warrant_tests::{Answer, Engine, Options, certified};

use crate::solve;

#[test]
fn strict_bounds_leave_room_only_if_they_differ() {
    let between = |high: &str| {
        solve(Engine::Auto, "Real", &["(< 1 (+ x y))", &format!("(< (+ y x) {high})")])
    };
    assert_eq!(between("1").answers, [Answer::Unsat]);
    assert_eq!(between("1.000000000000000000000001").answers, [Answer::Sat]);
}

#[test]
fn substituted_variables_get_their_values_back() {
    let run = solve(
        Engine::Auto,
        "Real",
        &["(= x (+ y 1))", "(= (* 2 y) z)", "(= p (> z 4))", "(xor p q)", "(not q)"],
    );
    assert_eq!(run.answers, [Answer::Sat]);
    assert!(run.statistic("substitutions") >= 4);
}

#[test]
fn circular_equalities_are_not_all_substituted() {
    let cycle = |last| {
        solve(
            Engine::Auto,
            "Real",
            &["(= x (ite p y 0))", "(= y (ite q z 1))", last, "p", "(or q r)"],
        )
    };
    assert_eq!(cycle("(= z (ite r x 2))").answers, [Answer::Sat]);
    assert_eq!(cycle("(and (= z (+ x 1)) (= q (> w 0)) (> w 1))").answers, [Answer::Unsat]);
}

/// Tasks of length 3 on one machine, all between 0 and `deadline`.
fn schedule(sort: &str, tasks: usize, apart: &str, deadline: usize) -> String {
    let mut text = String::new();
    for task in 0..tasks {
        text +=
            &format!("(declare-const t{task} {sort}) (assert (<= 0 t{task} (- {deadline} 3)))\n");
        for other in 0..task {
            text += &format!(
                "(assert (or ({apart} (+ t{task} 3) t{other}) ({apart} (+ t{other} 3) t{task})))\n"
            );
        }
    }
    text + "(check-sat)"
}

#[test]
fn schedules_are_decided_without_a_pivot() {
    let cases = [
        ("Real", "<=", 15, Answer::Sat),
        ("Real", "<", 15, Answer::Unsat),
        ("Real", "<", 16, Answer::Sat),
        ("Int", "<", 18, Answer::Unsat),
        ("Int", "<", 19, Answer::Sat),
    ];
    for (sort, apart, deadline, answer) in cases {
        let run = certified(schedule(sort, 5, apart, deadline), Options::default());
        assert_eq!((run.statistic("pivots"), run.answers), (0, vec![answer]));
    }
}

#[test]
fn a_later_atom_that_is_no_difference_moves_the_problem_to_the_simplex() {
    let script = schedule("Real", 5, "<=", 15) + "(assert (< (+ t0 t1 t2) 9)) (check-sat)";
    assert_eq!(certified(script, Options::default()).answers, [Answer::Sat, Answer::Unsat]);
}

#[test]
fn constants_are_compared_although_there_is_no_variable() {
    for (sort, engine) in [("Real", Engine::Auto), ("Int", Engine::Cutsat), ("Real", Engine::Cdsat)]
    {
        assert_eq!(solve(engine, sort, &["(distinct 4 3 4)"]).answers, [Answer::Unsat]);
        assert_eq!(solve(engine, sort, &["(not (distinct 4.0 3.0 2.0))"]).answers, [Answer::Unsat]);
        assert_eq!(solve(engine, sort, &["(distinct 4 3 2)"]).answers, [Answer::Sat]);
    }
}
