//! `--check` withholds what the checker does not verify. No fault of an engine is needed to show
//! it: the certificate gets another script than the one that is solved.

use super::{Failure, Options, Session};
use crate::Error;
use crate::smtlib::Lexer;

/// A command, and what the certificate says in its place.
type Lie = (&'static str, &'static str);

const NO_LIE: Lie = ("", "");

/// The replies, and the reason if the run ends in a rejection.
fn run(commands: &[&str], (solved, logged): Lie) -> (Vec<String>, Option<String>) {
    let mut session = Session::new(Options::default().check(true), None);
    let mut replies = Vec::new();
    for &command in commands {
        let logged = if command == solved { logged } else { command };
        let outcome = session.execute(&mut Lexer::new(command.as_bytes()), logged.as_bytes());
        match outcome {
            Ok(()) if session.reply.is_empty() => {}
            Ok(()) => replies.push(String::from_utf8_lossy(&session.reply).into_owned()),
            Err(Failure::Fatal(Error::Rejected(reason))) => return (replies, Some(reason)),
            Err(_) => panic!("{command} failed for another reason"),
        }
    }
    (replies, None)
}

#[test]
fn an_answer_that_the_checker_rejects_is_withheld() {
    let commands = [
        "(declare-const x Real)",
        "(check-sat)",
        "(assert (< x 0))",
        "(check-sat)",
        "(assert (> x 1))",
        "(check-sat)",
    ];
    assert_eq!(run(&commands, NO_LIE), (["sat", "sat", "unsat"].map(String::from).into(), None));
    for (lie, given, cause) in [
        (("(assert (< x 0))", "(assert (> x 0))"), 1, "an assertion is false in the model"),
        (("(assert (> x 1))", "(assert (< x 1))"), 2, "not an assertion in scope"),
        (("(check-sat)", ""), 0, "no further query"),
    ] {
        let (replies, reason) = run(&commands, lie);
        assert_eq!(replies, ["sat", "sat"][..given], "{lie:?}");
        assert!(reason.as_ref().is_some_and(|it| it.contains(cause)), "{lie:?}: {reason:?}");
    }
}

#[test]
fn an_interpolant_that_the_checker_rejects_is_withheld() {
    let query = "(check-sat-assuming-model (x) (3))";
    let commands =
        ["(declare-const x Real)", "(assert (< x 0))", query, "(get-unsat-model-interpolant)"];
    assert_eq!(run(&commands, NO_LIE).0.len(), 2);
    let (replies, reason) = run(&commands, (query, "(check-sat-assuming-model (x x) (3 3))"));
    assert_eq!(replies, ["unsat"]);
    assert!(reason.is_some_and(|it| it.contains("two values")));
}
