//! Differential testing: seeded scripts for every logic, run through every engine that applies.
//! The checker is the judge. The `differential` program also asks other solvers.

mod binders;
mod datatypes;
mod floats;
mod generator;
mod script;
mod terms;

use std::cell::RefCell;
use std::io::{self, Write};
use std::panic::catch_unwind;
use std::rc::Rc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pub use generator::{
    Logic, generate, generate_rich, generate_with_floats, generate_with_named_formats,
};
pub use script::Script;
use warrant_solver::Interpreter;

use crate::{Answer, Combination, Engine, Options, answer_for, answer_in};

/// Ends a search for instances, which may go on for ever, and leaves the later queries their time.
const WORK_WITH_BINDERS: u64 = 30_000;

/// What every engine agreed on, with `Unknown` where none answered.
pub struct Consensus {
    pub answers: Vec<Answer>,
    /// How many queries the default left open.
    pub undecided: usize,
}

/// `patience` bounds each run. It only turns answers into `unknown`, so no verdict depends on it.
pub fn judge(script: &Script, patience: Duration) -> Result<Consensus, String> {
    let text = script.to_string();
    let mut consensus: Option<Consensus> = None;
    for options in configurations(script.logic) {
        let answers = catch_unwind(|| verified_answers(&text, script.logic, options, patience))
            .unwrap_or_else(|_| Err("a panic".into()))
            .map_err(|fault| format!("{fault}, with {options:?}"))?;
        let undecided = answers.iter().filter(|&&answer| answer == Answer::Unknown).count();
        let agreed = &mut consensus
            .get_or_insert_with(|| Consensus { answers: answers.clone(), undecided })
            .answers;
        if contradicts(agreed, &answers) {
            return Err(format!("a disagreement, with {options:?}"));
        }
        agreed
            .iter_mut()
            .zip(answers)
            .filter(|(agreed, _)| **agreed == Answer::Unknown)
            .for_each(|(agreed, answer)| *agreed = answer);
    }
    consensus.ok_or_else(|| "no engine".into())
}

pub fn contradicts(left: &[Answer], right: &[Answer]) -> bool {
    left.iter().zip(right).any(|(a, b)| a != b && *a != Answer::Unknown && *b != Answer::Unknown)
}

pub fn answers_in(replies: &str) -> Vec<Answer> {
    replies.lines().filter_map(answer_in).collect()
}

/// The default comes first. Most others write every step, so that unused ones are checked too.
fn configurations(logic: Logic) -> Vec<Options> {
    let thorough = Options::default().all_steps(true);
    let mut all = vec![Options::default(), thorough];
    // These problems are too small for threads that wait as long as they usually do.
    all.push(Options::default().threads(3).meeting_every(10));
    // Local search runs only by default, so the other engines have to find their own models.
    if logic.integers || logic.reals || logic.floats {
        all.extend([Engine::Simplex, Engine::Cdsat].map(|engine| thorough.engine(engine)));
    }
    if logic.integers && !logic.reals && !logic.nonlinear {
        all.push(thorough.engine(Engine::Cutsat));
    }
    if logic.functions || logic.arrays {
        all.push(thorough.combination(Combination::AllPairs));
    }
    if logic.quantifiers || logic.lambdas {
        all.iter_mut().for_each(|options| *options = options.query_work(WORK_WITH_BINDERS));
    }
    all
}

#[derive(Clone, Default)]
struct Certificate(Rc<RefCell<Vec<u8>>>);

impl Write for Certificate {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn verified_answers(
    text: &str,
    logic: Logic,
    options: Options,
    patience: Duration,
) -> Result<Vec<Answer>, String> {
    let (certificate, mut replies) = (Certificate::default(), Vec::new());
    let mut interpreter = Interpreter::new(options, Some(Box::new(certificate.clone())));
    let (interrupter, (is_running, has_ended)) = (interpreter.interrupter(), mpsc::channel::<()>());
    let timer = std::thread::spawn(move || {
        let ran_out = has_ended.recv_timeout(patience) == Err(RecvTimeoutError::Timeout);
        interrupter.time_is_up();
        ran_out
    });
    let outcome = interpreter.run_file("script", text.as_bytes(), &mut replies);
    drop(is_running);
    outcome.map_err(|error| format!("an error: {error}"))?;
    let report = crate::keep::check_and_keep("differential", &certificate.0.borrow())
        .map_err(|error| format!("a rejection: {error}"))?;
    if interpreter.statistics().iter().any(|&(name, _)| name == "faulty-models") {
        return Err("a faulty model".into());
    }
    let answers = answers_in(&String::from_utf8_lossy(&replies));
    let is_decidable = logic.datatypes && !logic.quantifiers && !logic.floats;
    if is_decidable && answers.contains(&Answer::Unknown) && timer.join().is_ok_and(|it| !it) {
        return Err("an `unknown` with time left".into());
    }
    let is_verified = report.is_complete()
        && report.verdicts().iter().map(answer_for).eq(answers.iter().copied());
    if is_verified { Ok(answers) } else { Err("an answer that was not verified".into()) }
}
