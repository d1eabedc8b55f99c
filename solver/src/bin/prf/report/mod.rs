//! `prf report`: runs the checker on a body of evidence, and writes what it found for an assessor,
//! for a CI system and for `sha256sum`. The gate is that of `check`.

mod archive;
mod digests;
mod documents;
mod examine;
mod obligation;
mod survey;
mod vcheck;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::Duration;

use warrant_checker::gate::{Gate, Status};
use warrant_proof_format::MAGIC;

use crate::place::Place;
use crate::{Failure, USAGE_OR_IO, say};
use documents::Summary;
use survey::Survey;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    gate: Gate,
    /// Where the page goes
    #[arg(short, long, value_name = "REPORT.html")]
    output: PathBuf,
    /// Also write a test case for each obligation, for a CI system
    #[arg(long, value_name = "FILE.xml")]
    junit: Option<PathBuf>,
    /// Also write the digests of certificates and scripts, for `sha256sum -c`
    #[arg(long, value_name = "FILE")]
    digests: Option<PathBuf>,
    /// Reject a refutation that does not use its goal
    #[arg(long)]
    deny_vacuous: bool,
    /// Also have the second checker confirm each certificate
    #[arg(long, value_name = "PROGRAM", num_args = 0..=1, default_missing_value = "vcheck")]
    vcheck: Option<PathBuf>,
    /// The page's heading
    #[arg(long, value_name = "TEXT", default_value = "Evidence report")]
    title: String,
    /// Stop checking after this long, and report the rest as incomplete; 0 for no limit
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "0")]
    timeout: Duration,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// The documents are written whether or not the gate passes.
pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let usage = |error: std::io::Error| Failure(USAGE_OR_IO, error.to_string());
    let mut passed_over = Vec::new();
    let mut mention = |remark| passed_over.push(remark);
    let certificates = arguments.gate.certificates(&mut mention).map_err(usage)?;
    arguments.gate.read_scripts(&mut mention).map_err(usage)?;
    passed_over.iter().for_each(|remark| say(remark));
    ensure_apart(arguments, &certificates)?;

    let survey = Survey::of(arguments, certificates);
    let summary = Summary::new(arguments, &survey, passed_over);
    for obligation in &survey.obligations {
        obligation.complaint().inspect(|it| say(&format!("{}: {it}", obligation.file())));
    }
    say(&summary.totals());

    write(&arguments.output, summary.page().map(String::into_bytes))?;
    if let Some(path) = &arguments.junit {
        write(path, summary.junit().map(String::into_bytes))?;
    }
    if let Some(path) = &arguments.digests {
        write(path, Ok(survey.digests.list()))?;
    }
    Ok(survey.status)
}

fn write(path: &Path, content: askama::Result<Vec<u8>>) -> Result<(), Failure> {
    let written = content.map_err(std::io::Error::other).and_then(|bytes| fs::write(path, bytes));
    written
        .map_err(|error| Failure(USAGE_OR_IO, format!("cannot write {}: {error}", path.display())))
}

/// No document may take the place of evidence, of a script or of another document.
fn ensure_apart(arguments: &Arguments, certificates: &[PathBuf]) -> Result<(), Failure> {
    let scripts = arguments.gate.scripts.get().into_iter().flatten().flat_map(|(_, it)| &it.0);
    let scripts = scripts.map(|path| (path, "a script"));
    let inputs = certificates.iter().map(|path| (path, "a certificate")).chain(scripts);
    let mut taken: Vec<_> = inputs.map(|(path, role)| (Place::of_path(path), role)).collect();
    for path in [&arguments.output].into_iter().chain(&arguments.junit).chain(&arguments.digests) {
        let Some(place) = Place::of_path(path) else { continue };
        let role = taken.iter().find(|(other, _)| other.as_ref() == Some(&place)).map(|it| it.1);
        // As when the shell expands `-o evidence/*.prf`.
        if let Some(role) = role.or(is_certificate(path).then_some("a certificate")) {
            return Err(Failure(USAGE_OR_IO, format!("{} is {role}", path.display())));
        }
        taken.push((Some(place), "another output too"));
    }
    Ok(())
}

fn is_certificate(path: &Path) -> bool {
    let mut start = [0; MAGIC.len()];
    File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == MAGIC
}
