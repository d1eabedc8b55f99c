//! Has the second checker confirm what the first has verified.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::thread;

use warrant_checker::Report;
use warrant_checker::gate::Status;

use super::digests::sha256;

/// Why `vcheck` does not confirm a certificate, and the status that this gives it.
pub(super) type Objection = (Status, String);

pub(super) fn objection(program: &Path, certificate: &[u8], report: &Report) -> Option<Objection> {
    let output = match run(program, certificate) {
        Ok(output) => output,
        Err(error) => {
            return Some((Status::Error, format!("cannot run {}: {error}", program.display())));
        }
    };
    let verdicts = report.verdicts().iter().map(|verdict| format!("verified {verdict}\n"));
    let expected = format!("sha256 {}\n{}", sha256(report.script()), String::from_iter(verdicts));
    let said = String::from_utf8_lossy(&output.stderr);
    let said = said.lines().next().unwrap_or_default().trim_start_matches("vcheck: -: ");
    match output.status.code() {
        Some(0) if output.stdout == expected.as_bytes() => None,
        Some(0) => Some((Status::Rejected, "vcheck gives other verdicts".into())),
        Some(1) => Some((Status::Rejected, format!("vcheck: {said}"))),
        Some(3) => Some((Status::Incomplete, format!("vcheck: {said}"))),
        _ => Some((Status::Incomplete, format!("vcheck ended with {}", output.status))),
    }
}

/// The certificate goes through a pipe, so that both checkers see the same bytes.
fn run(program: &Path, certificate: &[u8]) -> io::Result<Output> {
    let mut command = Command::new(program);
    command.arg("-").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn()?;
    let input = child.stdin.take();
    thread::scope(|scope| {
        // It stops reading at the first flaw, and its status then says so.
        let feed = || input.map(|mut pipe| pipe.write_all(certificate));
        thread::Builder::new().spawn_scoped(scope, feed)?;
        child.wait_with_output()
    })
}
