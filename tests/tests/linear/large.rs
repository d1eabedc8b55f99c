//! Problems on which pivoting alone is too slow: long chains, and wide circuits of small sums.

use warrant_tests::{Answer, Options, Run, certified};

const LENGTH: usize = 3000;

/// `link` relates `x`, its successor `next`, and a step `y` between 0 and 5.
fn chain(sort: &str, link: &str, last: &str) -> Run {
    let mut script = format!("(define-fun link ((x {sort}) (y {sort}) (next {sort})) Bool {link})");
    script += &format!("(declare-const x0 {sort})");
    for (at, next) in (0..LENGTH).zip(1..) {
        script += &format!("(declare-const y{at} {sort}) (declare-const x{next} {sort})");
        script += &format!("(assert (<= 0 y{at} 5)) (assert (link x{at} y{at} x{next}))\n");
    }
    script += &format!("(assert (let ((span (- x{LENGTH} x0)) (n {LENGTH})) {last})) (check-sat)");
    certified(script, Options::default())
}

#[test]
fn a_long_chain_is_eliminated() {
    for (sort, link, last, answer) in [
        ("Int", "(< x next)", "(< span n)", Answer::Unsat),
        ("Int", "(< x next)", "(<= span n)", Answer::Sat),
        ("Real", "(< x next)", "(<= span 0)", Answer::Unsat),
        ("Real", "(< x next)", "(< span 1)", Answer::Sat),
        ("Int", "(< (+ x (* 2 y)) next)", "(< span n)", Answer::Unsat),
        ("Int", "(= (+ x y 1) next)", "(= span (* 3 n))", Answer::Sat),
    ] {
        let run = chain(sort, link, last);
        assert_eq!(run.answers, [answer], "{link} {last}");
        assert!(run.statistic("sparse-eliminations") > 0, "{link} {last}");
    }
}

#[test]
fn the_bound_that_all_cases_of_a_link_imply_is_found_by_probing() {
    for link in ["(or (>= next (+ x 1)) (>= next (+ x 2)))", "(= next (+ x (ite (< y 3) 1 2)))"] {
        let run = chain("Int", link, "(< span n)");
        assert_eq!(run.answers, [Answer::Unsat]);
        assert!(run.statistic("failed-literals") > 0, "{link}");
        assert!(run.statistic("conflicts") < LENGTH as u64 / 10, "{link}");
    }
}

/// Each gate is the lesser of two sums. Some hidden values between -1 and 1 order the gates as asked.
fn circuit(sort: &str, inputs: usize, gates: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut values: Vec<i64> = (0..inputs).map(|_| rng.i64(-1..=1)).collect();
    let mut script: String =
        (0..inputs + gates).map(|at| format!("(declare-const x{at} {sort})")).collect();
    for gate in inputs..inputs + gates {
        let [a, b, c, d] = [(); 4].map(|()| rng.usize(..inputs));
        let rival = rng.usize(..gate);
        values.push((values[a] + values[b]).min(values[c] + values[d]));
        let relation = if values[gate] < values[rival] { "<" } else { ">=" };
        script += &format!(
            "(assert (let ((p (+ x{a} x{b})) (q (+ x{c} x{d})) (g x{gate}))
               (and (<= g p) (<= g q) (or (= g p) (= g q)) ({relation} g x{rival}))))\n"
        );
    }
    script + "(check-sat)"
}

#[test]
fn a_circuit_of_small_sums_has_a_small_model() {
    for sort in ["Int", "Real"] {
        let run = certified(circuit(sort, 60, 400), Options::default());
        assert_eq!(run.answers, [Answer::Sat]);
        assert_eq!(run.statistic("small-domain-models"), 1);
    }
}
