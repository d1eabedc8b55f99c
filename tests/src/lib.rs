//! The harness of the end-to-end tests: solves a script, and checks what was answered.
//!
//! ```
//! use warrant_tests::{Answer, Options, certified};
//!
//! let script = "(declare-const x Real) (check-sat) (assert (< x x)) (check-sat)";
//! let run = certified(script, Options::default());
//! assert_eq!(run.answers, [Answer::Sat, Answer::Unsat]);
//! assert_eq!(run.statistic("queries"), 2);
//! ```

pub mod differential;
pub mod forgery;
#[path = "../../checker/tests/certificates/keep.rs"]
mod keep;

use warrant_checker::{Report, Verdict};
pub use warrant_solver::{Answer, Combination, Engine, Options};

/// A run that ended well, and whose certificate the checker accepted.
pub struct Run {
    /// One for each query. Each `Sat` and `Unsat` is verified.
    pub answers: Vec<Answer>,
    /// All that the solver printed.
    pub replies: String,
    pub certificate: Vec<u8>,
    /// The checker's cores, and its steps by rule.
    pub report: Report,
    statistics: Vec<(&'static str, u64)>,
}

impl Run {
    /// A counter of `solve --stats`, or 0 if nothing was counted under that name.
    pub fn statistic(&self, name: &str) -> u64 {
        self.statistics.iter().filter(|(known, _)| *known == name).map(|(_, count)| count).sum()
    }
}

/// Runs a script as a file, and has the checker replay its certificate.
///
/// # Panics
/// If an error ends the run, the certificate is rejected or incomplete, or the checker's verdicts
/// are not the printed answers. An `unknown` is no failure.
#[track_caller]
pub fn certified(script: impl AsRef<[u8]>, options: Options) -> Run {
    let script = script.as_ref();
    // Only the longer certificate shows a wrong step that this answer happens not to need.
    if script.len() <= SHOWN_BYTES {
        run_and_check(script, options.all_steps(true));
    }
    run_and_check(script, options)
}

#[track_caller]
fn run_and_check(script: &[u8], options: Options) -> Run {
    let shown = String::from_utf8_lossy(&script[..script.len().min(SHOWN_BYTES)]);
    let transcript = warrant_solver::run_script(script, options);
    if let Some(error) = &transcript.error {
        panic!("the run failed: {error}\n{shown}");
    }
    let report = match keep::check_and_keep("solved", &transcript.certificate) {
        Ok(report) => report,
        Err(error) => panic!("the certificate was rejected: {error}\n{shown}"),
    };
    assert!(report.is_complete(), "the certificate has no end\n{shown}");
    assert!(report.script() == script, "the certificate holds another script\n{shown}");
    let answers: Vec<Answer> = transcript.replies.lines().filter_map(answer_in).collect();
    let verified: Vec<Answer> = report.verdicts().iter().map(answer_for).collect();
    assert_eq!(answers, verified, "the answers are not the verdicts\n{shown}");
    let (replies, certificate) = (transcript.replies, transcript.certificate);
    Run { answers, replies, certificate, report, statistics: transcript.statistics }
}

/// How much of its script a failure shows. A script this short is also run with all steps written.
const SHOWN_BYTES: usize = 10_000;

fn answer_in(line: &str) -> Option<Answer> {
    [Answer::Sat, Answer::Unsat, Answer::Unknown].into_iter().find(|it| it.to_string() == line)
}

fn answer_for(verdict: &Verdict) -> Answer {
    match verdict {
        Verdict::Sat => Answer::Sat,
        Verdict::Unsat => Answer::Unsat,
        _ => Answer::Unknown,
    }
}
