//! Learning, forgetting and simplification of clauses, across queries.

use fastrand::Rng;
use warrant_tests::{Answer, Options, certified};

/// Pigeon `i` sits in hole `j` if both halves `a` and `b` say so, which gives gates to eliminate.
fn pigeons(holes: usize) -> (String, String) {
    let sits = |i: usize, j: usize| format!("(and a{i}_{j} b{i}_{j})");
    let (mut text, mut last) = (String::new(), String::new());
    for i in 0..=holes {
        for j in 0..holes {
            text += &format!("(declare-const a{i}_{j} Bool) (declare-const b{i}_{j} Bool)\n");
            (0..i).for_each(|other| {
                text += &format!("(assert (not (and {} {})))\n", sits(i, j), sits(other, j))
            });
        }
        text += &last;
        last = format!(
            "(assert (or {}))\n",
            (0..holes).map(|j| sits(i, j)).collect::<Vec<_>>().join(" ")
        );
    }
    (text, last)
}

#[test]
fn eliminated_variables_return_in_later_queries() {
    let (others, last) = pigeons(8);
    let script = format!(
        "{others} (push 1) (check-sat) (assert a0_0) (check-sat) (pop 1) (check-sat)
         (push 1) {last} (check-sat) (pop 1)
         (check-sat)
         (check-sat-assuming (a0_0 b0_0 a1_0 b1_0))
         (assert (= a2_3 (not b2_3))) (check-sat)"
    );
    let run = certified(script, Options::default());
    let [sat, unsat] = [Answer::Sat, Answer::Unsat];
    assert_eq!(run.answers, [sat, sat, sat, unsat, sat, unsat, sat]);
    for technique in ["eliminated-variables", "restored-variables", "vivified-clauses"] {
        assert!(run.statistic(technique) > 0, "{technique}");
    }
}

#[test]
fn learned_clauses_outlive_their_query() {
    let (others, last) = pigeons(6);
    let query = format!("(push 1) {last} (check-sat) (pop 1)");
    let conflicts = |queries: usize| {
        let script = format!(
            "{others} (check-sat) (push 1) (assert a0_0) (check-sat) (pop 1) (check-sat) {}",
            query.repeat(queries)
        );
        certified(script, Options::default()).statistic("conflicts")
    };
    assert!(conflicts(1) > 100);
    assert_eq!(conflicts(3), conflicts(1));
}

#[test]
fn random_circuits_stay_certified_as_they_grow() {
    let mut subsumed = 0;
    for seed in 0..4 {
        let mut rng = Rng::with_seed(seed);
        let mut script: String =
            (0..160).map(|at| format!("(declare-const v{at} Bool)\n")).collect();
        for clause in 1..=760 {
            let mut literal = || {
                let name = format!("v{}", rng.usize(..160));
                if rng.bool() { name } else { format!("(not {name})") }
            };
            let third = if clause % 8 == 0 {
                format!("(xor {} {})", literal(), literal())
            } else {
                literal()
            };
            script += &format!("(assert (or {} {} {third}))\n", literal(), literal());
            if clause >= 640 && clause % 10 == 0 {
                script += &format!("(check-sat-assuming ({}))\n", literal());
            }
        }
        let run = certified(script, Options::default());
        assert!(!run.answers.contains(&Answer::Unknown));
        subsumed += run.statistic("subsumed-clauses");
    }
    assert!(subsumed > 0);
}

#[test]
fn opposite_assumptions_are_a_core() {
    let run = certified(
        "(declare-const p Bool) (check-sat-assuming (p (not p))) (check-sat)",
        Options::default(),
    );
    assert_eq!(run.answers, [Answer::Unsat, Answer::Sat]);
}

#[test]
fn the_same_script_gives_the_same_certificate() {
    let (others, last) = pigeons(6);
    let certificate =
        || certified(format!("{others}{last}(check-sat)"), Options::default()).certificate;
    assert!(certificate() == certificate());
}
