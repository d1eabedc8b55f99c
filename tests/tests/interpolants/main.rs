//! Satisfiability modulo assignment: `check-sat-assuming-model` and its interpolants.

mod examples;
mod random;

use warrant_tests::{Answer, Options, certified};

/// Assertions, and values for some of their symbols.
struct Problem {
    /// The listed symbols, each with its sort and its value.
    given: Vec<[String; 3]>,
    /// The other declarations, and the assertions.
    rest: String,
}

impl Problem {
    /// The interpolant, if the answer is `unsat`. The checker has verified it, and its text is
    /// confirmed by two more queries.
    #[track_caller]
    fn interpolant(&self, options: Options) -> Option<String> {
        let join = |item: fn(&[String; 3]) -> String| self.given.iter().map(item).collect();
        let listed: String = join(|[name, sort, _]| format!("(declare-const {name} {sort})"));
        let (names, values): (String, String) =
            (join(|[name, ..]| format!("{name} ")), join(|[.., value]| format!("{value} ")));
        let query = format!("(check-sat-assuming-model ({names}) ({values}))");
        let problem = format!("(set-option :produce-unsat-cores true) {listed} {}", self.rest);
        let script = format!("{problem} {query} (get-unsat-model-interpolant)");
        let run = certified(&script, options.check(true));
        assert_eq!(run.report.has_interpolant(0), run.answers == [Answer::Unsat], "{script}");
        let formula = run.replies.strip_prefix("unsat\n")?.trim_end();
        // The second script declares no other symbol.
        for denial in [
            format!("{problem} (check-sat-assuming ((not {formula})))"),
            format!("{listed} (assert {formula}) {query}"),
        ] {
            assert_eq!(certified(&denial, options).answers, [Answer::Unsat], "{denial}");
        }
        Some(formula.to_owned())
    }
}
