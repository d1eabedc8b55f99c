//! The `check` command: checks certificates, prints what was verified, and exits with the worst
//! result. `docs/checker.md` is its manual.
#![forbid(unsafe_code)]

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use clap::{Parser, ValueEnum};
use sha2::{Digest, Sha256};
use warrant_checker::{Assumption, Error, Report, Verdict, check};

/// Checks the certificates of the Warrant SMT solver.
#[derive(Parser)]
#[command(name = "check", version, after_help = EXIT_CODES)]
struct Options {
    /// A certificate, a folder of *.prf files, or `-` for standard input
    #[arg(required = true, value_name = "CERTIFICATE")]
    certificates: Vec<PathBuf>,
    /// Demand that the script in the certificate is this file, byte for byte
    #[arg(long, value_name = "FILE")]
    problem: Option<PathBuf>,
    /// Demand this verdict of every query
    #[arg(long, value_name = "VERDICT")]
    expect: Option<Expected>,
    /// Print one line of JSON for each certificate
    #[arg(long)]
    json: bool,
}

const EXIT_CODES: &str = "Exit status:
  0  every query is verified
  1  a certificate is rejected
  2  a usage or I/O error
  3  nothing is wrong, but something is missing";

#[derive(Clone, Copy, ValueEnum)]
enum Expected {
    Sat,
    Unsat,
}

/// From best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Verified,
    Incomplete,
    Unreadable,
    Rejected,
}

/// What there is to say about one certificate.
struct Outcome {
    status: Status,
    /// Why the status is not `Verified`.
    reason: Option<String>,
    /// The lines that state what was verified, or the JSON members that do.
    findings: Vec<String>,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let status = run(&options).unwrap_or_else(|error| {
        _ = writeln!(io::stderr(), "check: {error}");
        Status::Unreadable
    });
    ExitCode::from(match status {
        Status::Verified => 0,
        Status::Rejected => 1,
        Status::Unreadable => 2,
        Status::Incomplete => 3,
    })
}

fn run(options: &Options) -> io::Result<Status> {
    let problem = options.problem.as_ref().map(|path| fs::read(path).map_err(|e| at(path, e)));
    let problem = problem.transpose()?;
    let mut paths = Vec::new();
    for path in &options.certificates {
        paths.extend(certificates_at(path).map_err(|error| at(path, error))?);
    }
    if paths.iter().filter(|path| is_standard_input(path)).count() > 1 {
        return Err(io::Error::other("standard input is named twice"));
    }
    let is_batch = paths.len() > 1 || paths != options.certificates;
    let mut worst = Status::Verified;
    let outcomes = in_parallel(&paths, |path| judge(path, problem.as_deref(), options));
    for (path, outcome) in paths.iter().zip(outcomes) {
        worst = worst.max(outcome.status);
        match print(path, &outcome, options.json, is_batch) {
            // Whoever closed the pipe has read enough. The exit status still tells the truth.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                _ = writeln!(io::stderr(), "check: standard output: {error}");
                worst = worst.max(Status::Unreadable);
            }
            _ => {}
        }
    }
    Ok(worst)
}

fn at(path: &Path, error: io::Error) -> io::Error {
    io::Error::other(format!("{}: {error}", path.display()))
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn certificates_at(path: &Path) -> io::Result<Vec<PathBuf>> {
    if is_standard_input(path) || !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "prf"));
    paths.sort();
    if paths.is_empty() { Err(io::Error::other("the folder has no *.prf file")) } else { Ok(paths) }
}

/// One outcome for each path, in order.
fn in_parallel(paths: &[PathBuf], judge: impl Fn(&Path) -> Outcome + Sync) -> Vec<Outcome> {
    let outcomes: Vec<_> = paths.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work = || {
        let claims = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for index in claims.take_while(|&index| index < paths.len()) {
            outcomes[index].get_or_init(|| judge(&paths[index]));
        }
    };
    thread::scope(|scope| {
        for _ in 1..thread::available_parallelism().map_or(1, usize::from).min(paths.len()) {
            // If no thread can be started, this one does all the work.
            _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    outcomes.into_iter().filter_map(OnceLock::into_inner).collect()
}

fn judge(path: &Path, problem: Option<&[u8]>, options: &Options) -> Outcome {
    let mut digest = options.json.then(Sha256::new);
    let report = read(path, &mut digest).and_then(|report| meet_demands(report, problem, options));
    match report {
        Ok(report) => {
            let reason = what_is_missing(&report);
            let status = if reason.is_some() { Status::Incomplete } else { Status::Verified };
            let findings = digest.map_or_else(|| lines(&report), |sum| members(&report, sum));
            Outcome { status, reason, findings }
        }
        Err(error) => {
            let is_io = matches!(error, Error::Io(_));
            let status = if is_io { Status::Unreadable } else { Status::Rejected };
            Outcome { status, reason: Some(error.to_string()), findings: Vec::new() }
        }
    }
}

/// Hashes the bytes that pass through it, if there is a digest.
struct Hashing<'a>(Box<dyn Read>, &'a mut Option<Sha256>);

impl Read for Hashing<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.0.read(buffer)?;
        self.1.iter_mut().for_each(|digest| digest.update(&buffer[..length]));
        Ok(length)
    }
}

fn read(path: &Path, digest: &mut Option<Sha256>) -> Result<Report, Error> {
    let input: Box<dyn Read> = match is_standard_input(path) {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).map_err(Error::Io)?),
    };
    check(BufReader::with_capacity(1 << 16, Hashing(input, digest)))
}

fn meet_demands(
    report: Report,
    problem: Option<&[u8]>,
    options: &Options,
) -> Result<Report, Error> {
    // A certificate that stops early may hold only the start of its script.
    let is_script = |problem: &[u8]| {
        problem == report.script()
            || (!report.is_complete() && problem.starts_with(report.script()))
    };
    if !problem.is_none_or(is_script) {
        return Err(Error::Rejected("the script is not the file that --problem names".into()));
    }
    let unwanted = options.expect.map(|expected| match expected {
        Expected::Sat => Verdict::Unsat,
        Expected::Unsat => Verdict::Sat,
    });
    match (1u64..).zip(report.verdicts()).find(|&(_, &verdict)| Some(verdict) == unwanted) {
        Some((n, verdict)) => {
            Err(Error::Rejected(format!("query {n} is {verdict}, against --expect")))
        }
        None => Ok(report),
    }
}

fn what_is_missing(report: &Report) -> Option<String> {
    if !report.is_complete() {
        return Some("the certificate stops early".into());
    }
    if report.verdicts().is_empty() {
        return Some("the script has no query".into());
    }
    let unknown = report.verdicts().iter().position(|&verdict| verdict == Verdict::Unknown);
    unknown.map(|query| format!("query {} has no verified answer", query + 1))
}

fn lines(report: &Report) -> Vec<String> {
    let verdicts = report.verdicts().iter().map(|verdict| match verdict {
        Verdict::Sat | Verdict::Unsat => format!("verified {verdict}"),
        _ => verdict.to_string(),
    });
    [format!("sha256 {:x}", Sha256::digest(report.script()))].into_iter().chain(verdicts).collect()
}

fn members(report: &Report, certificate: Sha256) -> Vec<String> {
    let member = |assumption: &Assumption| match assumption {
        Assumption::Named(name) => json_string(name),
        Assumption::Position(position) => position.to_string(),
        _ => "null".into(),
    };
    let queries = report.verdicts().iter().enumerate().map(|(query, verdict)| {
        let core = report.core(query).map(|core| commas(core.iter().map(member)));
        let core = core.map_or(String::new(), |core| format!(r#","core":[{core}]"#));
        format!(r#"{{"verdict":"{verdict}"{core}}}"#)
    });
    let steps = report.steps_by_rule().iter().map(|(rule, count)| format!(r#""{rule}":{count}"#));
    vec![
        format!(r#""certificate_sha256":"{:x}""#, certificate.finalize()),
        format!(r#""script_sha256":"{:x}""#, Sha256::digest(report.script())),
        format!(r#""complete":{}"#, report.is_complete()),
        format!(r#""queries":[{}]"#, commas(queries)),
        format!(r#""steps":{{{}}}"#, commas(steps)),
    ]
}

fn commas(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(",")
}

/// Bytes that are not UTF-8 are taken as Latin-1.
fn json_string(bytes: &[u8]) -> String {
    let latin = |_| bytes.iter().copied().map(char::from).collect();
    let text = String::from_utf8(bytes.into()).unwrap_or_else(latin);
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        '\0'..' ' => format!("\\u{:04x}", u32::from(character)),
        _ => character.into(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

fn print(path: &Path, outcome: &Outcome, json: bool, is_batch: bool) -> io::Result<()> {
    // Escaped, so that no file name can pass for a line of its own.
    let name = path.display().to_string().replace(char::is_control, "?");
    if let Some(reason) = &outcome.reason {
        _ = writeln!(io::stderr(), "check: {name}: {reason}");
    }
    let text = if json {
        json_object(path, outcome)
    } else {
        let prefix = if is_batch { format!("{name}: ") } else { String::new() };
        outcome.findings.iter().map(|line| format!("{prefix}{line}\n")).collect()
    };
    io::stdout().write_all(text.as_bytes())
}

fn json_object(path: &Path, outcome: &Outcome) -> String {
    let status = match outcome.status {
        Status::Verified => "verified",
        Status::Incomplete => "incomplete",
        Status::Unreadable => "error",
        Status::Rejected => "rejected",
    };
    let head = [
        format!(r#""checker":"{}""#, env!("CARGO_PKG_VERSION")),
        format!(r#""certificate":{}"#, json_string(path.as_os_str().as_encoded_bytes())),
        format!(r#""status":"{status}""#),
    ];
    let reason =
        outcome.reason.iter().map(|why| format!(r#""reason":{}"#, json_string(why.as_bytes())));
    format!(
        "{{{}}}\n",
        commas(head.into_iter().chain(reason).chain(outcome.findings.iter().cloned()))
    )
}
