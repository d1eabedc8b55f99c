//! The checker's reader, on a certificate that holds a script and claims nothing.
#![no_main]

use warrant_checker::{Verdict, check};
// For its allocator.
use warrant_fuzz as _;
use warrant_proof_format::{Record, encode, header};

libfuzzer_sys::fuzz_target!(|script: &[u8]| {
    let mut certificate = header();
    for record in [Record::Script(script.into()), Record::End] {
        encode(&record, &mut certificate).expect("a record can be written to memory");
    }
    if let Ok(report) = check(&certificate[..]) {
        assert!(report.is_complete() && report.script() == script);
        assert!(report.verdicts().iter().all(|&verdict| verdict == Verdict::Unknown));
    }
});
