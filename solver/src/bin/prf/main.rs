//! `prf`: shows, measures, draws, trims and translates a certificate, reports on a body of
//! evidence, and splits a script and joins its parts. Only the report runs the checker.

mod parts;
mod place;
mod report;
mod stats;

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser};
use warrant_solver::for_prf::printable;
use warrant_solver::{Error, View, inspect};

use place::Place;

const DAMAGED: u8 = 1;
const USAGE_OR_IO: u8 = 2;
const TOO_LARGE: u8 = 3;

const AFTER_HELP: &str = "\
Examples:
  prf trim out.prf | prf show -       read only the steps that the answers need
  prf graph out.prf -o why.svg        draw how the answer follows from the assertions
  prf report evidence -o report.html  check a folder, and write a page for an assessor
  prf lemmas out.prf | z3 -in         have another solver confirm each lemma
  prf lrat out.prf out.cnf out.lrat   hand the rest to an LRAT checker
  prf split a.smt2 --cubes 8 -o a     make parts for other cores or machines
  prf join a.smt2 a/*.prf -o a.prf    and one certificate from theirs

Exit status:
  0  done; only `check` says whether the certificate is right
  1  the certificate is damaged, or lacks the answer that was asked for;
     the parts do not cover the script
  2  a usage error, or something could not be read or written
  3  the terms of the certificate expand to more than can be shown
`prf report` exits as `check` does.";

/// Looks into a Warrant certificate.
#[derive(Parser)]
#[command(name = "prf", version, long_version = identity(), after_help = AFTER_HELP)]
enum Command {
    /// Print the proof as text, in the script's own names
    Show(Files),
    /// Count the records, and the steps of each rule, of one certificate or of many
    Stats(stats::Arguments),
    /// Check certificates, and write a page about them that needs no server
    Report(report::Arguments),
    /// Draw how an unsat answer follows from the assertions, as SVG
    Graph {
        #[command(flatten)]
        files: Files,
        /// Write DOT instead. An OUT that ends in .dot or .gv implies it
        #[arg(long)]
        dot: bool,
        /// Which query, from 1. The default is the first that is unsat
        #[arg(long, value_name = "N")]
        query: Option<usize>,
    },
    /// Print the script, byte for byte
    Script(Files),
    /// Write a certificate with only what the answers need
    Trim(Files),
    /// Print each lemma as an SMT-LIB query, whose answer should be unsat
    Lemmas(Files),
    /// Divide a script into parts that can be solved apart
    Split(parts::Split),
    /// Make one certificate for a script from those of its parts
    Join(parts::Join),
    /// Write the propositional part of an unsat answer as DIMACS and LRAT
    Lrat {
        /// A file, or - for standard input
        certificate: PathBuf,
        /// Where the assertions and lemmas go
        dimacs: PathBuf,
        /// Where their refutation goes
        lrat: PathBuf,
        /// Which query, from 1. The default is the first that is unsat
        #[arg(long, value_name = "N")]
        query: Option<usize>,
    },
}

#[derive(Args)]
struct Files {
    /// A file, or - for standard input
    certificate: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

/// An exit status, and what to say about it.
struct Failure(u8, String);

impl Failure {
    fn of(certificate: &Path, error: &Error) -> Self {
        let status = if matches!(error, Error::TooLarge) { TOO_LARGE } else { DAMAGED };
        Self(status, format!("{}: {error}", certificate.display()))
    }

    fn of_output(target: Option<&Path>, error: &io::Error) -> Self {
        let target = target.unwrap_or(Path::new("the output")).display();
        Self(USAGE_OR_IO, format!("cannot write {target}: {error}"))
    }
}

fn identity() -> &'static str {
    format!("{}\nchecker sources {}", env!("CARGO_PKG_VERSION"), warrant_checker::SOURCES_SHA256)
        .leak()
}

fn main() -> ExitCode {
    // SAFETY: ignoring a signal installs no code. A limit on file size is then an error of a write.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    ExitCode::from(run(Command::parse()).unwrap_or_else(|Failure(status, message)| {
        say(&message);
        status
    }))
}

/// On one line, whatever a file is called.
fn say(message: &str) {
    let _ = writeln!(io::stderr(), "prf: {}", printable(message.as_bytes()));
}

/// Gives the exit status.
fn run(command: Command) -> Result<u8, Failure> {
    let (files, view) = match command {
        Command::Show(files) => (files, View::Text),
        Command::Stats(arguments) => return stats::run(arguments),
        Command::Report(arguments) => return report::run(&arguments).map(|status| status as u8),
        Command::Split(split) => return split.run().map(|()| 0),
        Command::Join(join) => return join.run().map(|()| 0),
        Command::Graph { files, dot, query } => {
            let ending = files.output.as_deref().and_then(Path::extension);
            let is_dot = dot || ending.is_some_and(|ending| ending == "dot" || ending == "gv");
            (files, if is_dot { View::Dot { query } } else { View::Svg { query } })
        }
        Command::Script(files) => (files, View::Script),
        Command::Trim(Files { output: None, .. }) if io::stdout().is_terminal() => {
            return Err(Failure(USAGE_OR_IO, "a certificate is not text: give -o OUT".into()));
        }
        Command::Trim(files) => (files, View::Trimmed),
        Command::Lemmas(files) => (files, View::Lemmas),
        Command::Lrat { certificate, dimacs, lrat, query } => {
            let outputs =
                [(View::Dimacs { query }, Some(dimacs)), (View::Lrat { query }, Some(lrat))];
            return write_views(&certificate, &outputs).map(|()| 0);
        }
    };
    write_views(&files.certificate, &[(view, files.output)]).map(|()| 0)
}

fn write_views(source: &Path, outputs: &[(View, Option<PathBuf>)]) -> Result<(), Failure> {
    ensure_apart(source, outputs)?;
    let certificate = read(source).map_err(|error| {
        Failure(USAGE_OR_IO, format!("cannot read {}: {error}", source.display()))
    })?;
    for (view, target) in outputs {
        let mut out = BufWriter::new(Output { path: target.as_deref(), sink: None });
        let result = inspect(&certificate, *view, &mut out);
        match result.and_then(|()| out.flush().map_err(Error::Output)) {
            Ok(()) => {}
            // The reader has seen enough, as `head` does.
            Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {}
            Err(Error::Output(error)) => return Err(Failure::of_output(target.as_deref(), &error)),
            Err(error) => return Err(Failure::of(source, &error)),
        }
    }
    Ok(())
}

/// No output may be the certificate or another output, under any name.
fn ensure_apart(source: &Path, outputs: &[(View, Option<PathBuf>)]) -> Result<(), Failure> {
    let input = if source == Path::new("-") {
        Place::of_stream(io::stdin())
    } else {
        Place::of_path(source)
    };
    let mut taken = Vec::from_iter(input.map(|place| (place, "the certificate")));
    for (_, target) in outputs {
        let place =
            target.as_deref().map_or_else(|| Place::of_stream(io::stdout()), Place::of_path);
        let Some(place) = place else { continue };
        if let Some((_, role)) = taken.iter().find(|(other, _)| *other == place) {
            let target = target.as_deref().unwrap_or(Path::new("the output")).display();
            return Err(Failure(USAGE_OR_IO, format!("{target} is {role}")));
        }
        taken.push((place, "the other output too"));
    }
    Ok(())
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

/// Opens its file at the first use, so that a damaged certificate leaves an old file as it is.
struct Output<'a> {
    path: Option<&'a Path>,
    sink: Option<Box<dyn Write>>,
}

impl Output<'_> {
    fn sink(&mut self) -> io::Result<&mut Box<dyn Write>> {
        let sink: Box<dyn Write> = match (self.sink.take(), self.path) {
            (Some(sink), _) => sink,
            (None, Some(path)) => Box::new(File::create(path)?),
            (None, None) => Box::new(io::stdout().lock()),
        };
        Ok(self.sink.insert(sink))
    }
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink()?.flush()
    }
}
