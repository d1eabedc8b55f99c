//! `--engine cutsat`, end to end. Every answer here is certified.

mod examples;
mod formula;
mod random;

use warrant_tests::{Engine, Options, Run, certified};

#[track_caller]
fn cutsat(script: &str) -> Run {
    certified(script, Options::default().engine(Engine::Cutsat))
}
