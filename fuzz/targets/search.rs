//! The whole solver, for a moment on each script. The checker must accept every step and answer.
#![no_main]

use std::sync::mpsc;
use std::time::Duration;

use warrant_fuzz::{Input, run_and_check};
use warrant_solver::Options;

const PATIENCE: Duration = Duration::from_millis(50);

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let (_is_running, has_ended) = mpsc::channel::<()>();
    run_and_check(script, Input::Stream, Options::default().all_steps(true), |search| {
        std::thread::spawn(move || {
            let _ = has_ended.recv_timeout(PATIENCE);
            search.time_is_up();
        });
    });
});
