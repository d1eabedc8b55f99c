//! nlsat by itself, as `--engine cdsat` runs it. Every answer is checked.

mod examples;
mod random;

use warrant_tests::{Engine, Options, Run, certified};

const NAMES: [&str; 4] = ["x", "y", "z", "w"];

fn run(sort: &str, commands: &str) -> Run {
    let declarations = NAMES.map(|name| format!("(declare-const {name} {sort})\n")).concat();
    let script = format!("(set-option :produce-models true)\n{declarations}{commands}");
    certified(script, Options::default().engine(Engine::Cdsat))
}

fn solve(sort: &str, assertions: &[&str]) -> Run {
    let assertions: String = assertions.iter().map(|it| format!("(assert {it})\n")).collect();
    run(sort, &format!("{assertions}(check-sat)"))
}
