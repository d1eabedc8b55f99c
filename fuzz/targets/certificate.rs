//! The decoder, with the whole checker behind it.
#![no_main]

use std::io::BufReader;

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use warrant_fuzz::mutate_record;

/// The decoder has one path for a record that is all in the buffer, and one for the others.
const BUFFER_BYTES: usize = 256;

fuzz_target!(|certificate: &[u8]| {
    let _ = warrant_checker::check(BufReader::with_capacity(BUFFER_BYTES, certificate));
});

fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    let rng = &mut Rng::with_seed(seed.into());
    match (rng.u8(..8) > 0).then(|| mutate_record(&bytes[..size], rng)).flatten() {
        Some(mutant) if mutant.len() <= most => {
            bytes[..mutant.len()].copy_from_slice(&mutant);
            mutant.len()
        }
        _ => fuzzer_mutate(bytes, size, most),
    }
});
