//! The solver's reader, with the search turned off. The checker must read all that it accepts.
#![no_main]

use warrant_fuzz::{Input, run_and_check};
use warrant_solver::Options;

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    for input in [Input::File, Input::Stream] {
        run_and_check(script, input, Options::default(), |search| search.time_is_up());
    }
});
