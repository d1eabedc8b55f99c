//! The `check` command: checks certificates, prints what was verified, and exits with the worst
//! result. `docs/checker.md` is its manual.
#![forbid(unsafe_code)]

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;
use std::{iter, thread};

use clap::Parser;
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
    #[arg(long, value_name = "VERDICT", value_parser = ["sat", "unsat"])]
    expect: Option<String>,
    /// Print one line of JSON for each certificate
    #[arg(long)]
    json: bool,
}

const STANDARD_INPUT: &str = "-";
const EXIT_CODES: &str = "Exit status:
  0  every query is verified
  1  a certificate is rejected
  2  a usage or I/O error
  3  nothing is wrong, but something is missing";

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Verified,
    Incomplete,
    Error,
    Rejected,
}

/// What there is to say about one certificate.
struct Outcome {
    status: Status,
    /// Why the status is not `Verified`.
    reason: Option<String>,
    /// For standard output.
    lines: Vec<String>,
}

fn main() -> ExitCode {
    ExitCode::from(match run(&Options::parse()).unwrap_or_else(complain) {
        Status::Verified => 0,
        Status::Rejected => 1,
        Status::Error => 2,
        Status::Incomplete => 3,
    })
}

fn complain(error: io::Error) -> Status {
    _ = writeln!(io::stderr(), "check: {error}");
    Status::Error
}

fn run(options: &Options) -> io::Result<Status> {
    let problem = options.problem.as_ref().map(|path| fs::read(path).map_err(|e| at(path, e)));
    let problem = problem.transpose()?;
    let mut paths = Vec::new();
    for path in &options.certificates {
        paths.extend(certificates_at(path).map_err(|error| at(path, error))?);
    }
    if paths.iter().filter(|path| path.as_os_str() == STANDARD_INPUT).count() > 1 {
        return Err(io::Error::other("standard input is named twice"));
    }
    let has_prefix = !options.json && (paths.len() > 1 || paths != options.certificates);
    let mut worst = Status::Verified;
    let outcomes = in_parallel(&paths, |path| judge(path, problem.as_deref(), options));
    for (path, outcome) in paths.iter().zip(outcomes) {
        worst = worst.max(outcome.status);
        // Escaped, so that no file name can pass for a line of its own.
        let name = path.display().to_string().replace(char::is_control, "?") + ": ";
        _ = outcome.reason.map(|reason| writeln!(io::stderr(), "check: {name}{reason}"));
        let prefix = if has_prefix { &name } else { "" };
        let text: String = outcome.lines.iter().map(|line| format!("{prefix}{line}\n")).collect();
        // Whoever closed the pipe has read enough. The exit status still tells the truth.
        if let Err(error) = io::stdout().write_all(text.as_bytes())
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            worst = worst.max(complain(at(Path::new("standard output"), error)));
        }
    }
    Ok(worst)
}

fn at(path: &Path, error: io::Error) -> io::Error {
    io::Error::other(format!("{}: {error}", path.display()))
}

fn certificates_at(path: &Path) -> io::Result<Vec<PathBuf>> {
    if path.as_os_str() == STANDARD_INPUT || !path.is_dir() {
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
    let mut outcomes: Vec<_> = paths.iter().map(|_| None).collect();
    let queue = Mutex::new(paths.iter().zip(&mut outcomes));
    let claim = || queue.lock().ok()?.next();
    let work = || iter::from_fn(claim).for_each(|(path, outcome)| *outcome = Some(judge(path)));
    thread::scope(|scope| {
        for _ in 1..thread::available_parallelism().map_or(1, usize::from).min(paths.len()) {
            // If no thread can be started, this one does all the work.
            _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    outcomes.into_iter().flatten().collect()
}

fn judge(path: &Path, problem: Option<&[u8]>, options: &Options) -> Outcome {
    let mut digest = options.json.then(Sha256::new);
    let report = read(path, &mut digest).and_then(|report| {
        let unmet = unmet_demand(&report, problem, options.expect.as_deref());
        unmet.map_or(Ok(report), |reason| Err(Error::Rejected(reason)))
    });
    let (status, reason) = match report.as_ref().map(what_is_missing) {
        Ok(None) => (Status::Verified, None),
        Ok(reason) => (Status::Incomplete, reason),
        Err(error @ Error::Io(_)) => (Status::Error, Some(error.to_string())),
        Err(error) => (Status::Rejected, Some(error.to_string())),
    };
    let Some(digest) = digest else {
        return Outcome { status, reason, lines: report.iter().flat_map(lines).collect() };
    };
    let mut members = vec![
        format!(r#""checker":"{}""#, env!("CARGO_PKG_VERSION")),
        format!(r#""certificate":{}"#, json_string(path.as_os_str().as_encoded_bytes())),
        format!(r#""status":"{status:?}""#).to_lowercase(),
    ];
    members.extend(reason.iter().map(|why| format!(r#""reason":{}"#, json_string(why.as_bytes()))));
    members.extend(report.map(|report| findings(&report, digest)).into_iter().flatten());
    Outcome { status, reason, lines: vec![format!("{{{}}}", members.join(","))] }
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
    let input: Box<dyn Read> = match path.as_os_str() == STANDARD_INPUT {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).map_err(Error::Io)?),
    };
    check(BufReader::with_capacity(1 << 16, Hashing(input, digest)))
}

fn unmet_demand(report: &Report, problem: Option<&[u8]>, expected: Option<&str>) -> Option<String> {
    // A certificate that stops early may hold only the start of its script.
    let agree = if report.is_complete() { <[u8]>::eq } else { <[u8]>::starts_with };
    if problem.is_some_and(|problem| !agree(problem, report.script())) {
        return Some("the script is not the file that --problem names".into());
    }
    let unwanted = if expected? == "sat" { Verdict::Unsat } else { Verdict::Sat };
    let query = report.verdicts().iter().position(|&verdict| verdict == unwanted)?;
    Some(format!("query {} is {unwanted}, against --expect", query + 1))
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

/// The JSON members that state what was verified.
fn findings(report: &Report, certificate: Sha256) -> [String; 5] {
    let member = |assumption: &Assumption| match assumption {
        Assumption::Named(name) => json_string(name),
        Assumption::Position(position) => position.to_string(),
        _ => "null".into(),
    };
    let queries = report.verdicts().iter().enumerate().map(|(query, verdict)| {
        let core = report.core(query).map(|core| commas(core.iter().map(member)));
        let core = core.map_or(String::new(), |core| format!(r#","core":[{core}]"#));
        let interpolant = if report.has_interpolant(query) { r#","interpolant":true"# } else { "" };
        format!(r#"{{"verdict":"{verdict}"{core}{interpolant}}}"#)
    });
    let steps = report.steps_by_rule().iter().map(|(rule, count)| format!(r#""{rule}":{count}"#));
    [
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
