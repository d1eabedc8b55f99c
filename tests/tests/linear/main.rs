//! The kernel, preprocessing and the default procedures for linear arithmetic.

mod formula;
mod incremental;
mod integers;
mod kernel;
mod large;
mod random;
mod reals;

use warrant_tests::{Engine, Options, Run, certified};

/// One query over the constants `w`, `x`, `y` and `z` of `sort`, and the Booleans `p`, `q` and `r`.
fn solve(engine: Engine, sort: &str, assertions: &[&str]) -> Run {
    let numbers =
        ["w", "x", "y", "z"].map(|name| format!("(declare-const {name} {sort})\n")).concat();
    let booleans = ["p", "q", "r"].map(|name| format!("(declare-const {name} Bool)\n")).concat();
    let assertions: String = assertions.iter().map(|it| format!("(assert {it})\n")).collect();
    certified(
        format!("{numbers}{booleans}{assertions}(check-sat)"),
        Options::default().engine(engine),
    )
}
