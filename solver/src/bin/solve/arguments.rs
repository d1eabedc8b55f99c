//! The command line, with the flags that clients pass to z3, Yices, cvc5 and Bitwuzla.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use warrant_solver::{Combination, Engine, Options};

use crate::peer::{Peer, Translation};

const AFTER_HELP: &str = "\
Examples:
  solve problem.smt2                        answer the queries
  solve problem.smt2 --proof problem.prf    and write a certificate for `check`
  solve problem.smt2 --check --timeout 60   print only verified answers, for up to a minute
  WARRANT_PROOF_DIR=evidence solve          serve a client, and keep the certificate

Environment:
  WARRANT_PROOF_DIR  Without --proof, write the certificate to a new file in this folder
  WARRANT_LABEL      Stands in for --label
  WARRANT_CHECK      1 means --check

Flags of other solvers:
  z3     -smt2 -in -st -T:SECONDS -t:MS -memory:MB rlimit=N timeout=MS NAME=VALUE
  cvc5   --lang smt2 --incremental --tlimit=MS --tlimit-per=MS --rlimit=N --NAME[=VALUE]
  Yices  --incremental -t SECONDS
  An option that only tunes their search is accepted. One that changes the meaning is refused.

Exit status:
  0  the script ran to its end, whatever the answers
  1  a command in FILE failed, or --check did not verify an answer
  2  a usage error, or something could not be read or written";

const LANGUAGES: [&str; 6] = ["smt2", "smt2.6", "smtlib2", "smtlib2.6", "smt", "smtlib"];

/// Solves an SMT-LIB 2.6 script, with a certificate for every answer.
#[derive(Parser)]
#[command(name = "solve", version, after_help = AFTER_HELP, args_override_self = true)]
pub(crate) struct Arguments {
    /// The script. Without it, or with `-`, commands are read from standard input
    file: Option<PathBuf>,
    /// Write the certificate to this file
    #[arg(long, value_name = "OUT")]
    pub(crate) proof: Option<PathBuf>,
    /// Name the obligation, in the certificate and in its file name under WARRANT_PROOF_DIR
    #[arg(long, value_name = "TEXT")]
    pub(crate) label: Option<OsString>,
    /// Print an answer only after the checker has verified it
    #[arg(long)]
    check: bool,
    /// Put every step of the search in the certificate, also those that no answer needs
    #[arg(long)]
    all_steps: bool,
    /// Answer `unknown` once the run has lasted this long; 0 for no limit
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up each query after this long, and start the next afresh; 0 for no limit
    #[arg(long, short_alias = 't', value_name = "SECONDS", value_parser = seconds)]
    query_timeout: Option<Duration>,
    /// The same in counted work, which gives the same outcome on every machine; 0 for no limit
    #[arg(long, aliases = ["rlimit", "rlimit-per"], value_name = "N")]
    query_work: Option<u64>,
    /// Answer `unknown` once this much memory is resident; 0 for no limit
    #[arg(long, value_name = "MB")]
    memory: Option<u64>,
    /// Put this many threads on each hard query; 0 for one for each core
    #[arg(long, value_name = "N", default_value_t = 1)]
    threads: usize,
    /// At the end, print counters on standard error
    #[arg(long)]
    pub(crate) stats: bool,
    /// The procedure that decides arithmetic
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    engine: Engine,
    /// Which equalities between shared terms the search decides
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    combination: Combination,
    /// cvc5's time limit, in milliseconds.
    #[arg(long, hide = true)]
    tlimit: Option<u64>,
    /// z3's `-st`.
    #[arg(long, hide = true)]
    pub(crate) z3_stats: bool,
    #[arg(long, short = 'L', aliases = ["input-language", "output-lang"], hide = true, value_parser = LANGUAGES)]
    lang: Option<String>,
    /// The solver whose name the program was started under.
    #[arg(skip)]
    pub(crate) peer: Option<Peer>,
    #[arg(skip)]
    pub(crate) options: Options,
}

impl Arguments {
    /// Ends the process after a usage error, the help or the version.
    pub(crate) fn from_command_line() -> Self {
        let Translation { own, foreign, is_for_z3 } =
            Translation::of(std::env::args_os(), &Self::command());
        let peer = own.first().and_then(|program| Peer::named(program));
        let mut arguments = Self::try_parse_from(own).unwrap_or_else(|error| match peer {
            Some(peer) if error.kind() == ErrorKind::DisplayVersion => {
                let _ = writeln!(io::stdout(), "{}", peer.version());
                std::process::exit(0)
            }
            _ => error.exit(),
        });
        let options = arguments.own_options().z3_wording(is_for_z3 || peer == Some(Peer::Z3));
        let options = foreign.iter().try_fold(options, |all, (name, value)| all.set(name, value));
        arguments.options = options
            .unwrap_or_else(|cause| Self::command().error(ErrorKind::InvalidValue, cause).exit());
        Self { peer, ..arguments }
    }

    /// The solver in whose words a limit is reported. A client that holds a conversation takes any
    /// line that it did not ask for as an error, and can ask for the reason.
    pub(crate) fn reporting_peer(&self) -> Option<Peer> {
        self.file().and(self.peer.or(self.z3_stats.then_some(Peer::Z3)))
    }

    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&path| path != Path::new("-"))
    }

    fn own_options(&self) -> Options {
        // Any doubtful value checks: that is the safe way to misread it.
        let by_variable =
            std::env::var_os("WARRANT_CHECK").is_some_and(|v| !v.is_empty() && v != "0");
        let options = Options::default().engine(self.engine).combination(self.combination);
        let options = options.query_timeout(self.query_timeout.unwrap_or_default());
        let options = options.query_work(self.query_work.unwrap_or_default());
        options.check(self.check || by_variable).all_steps(self.all_steps).threads(self.threads)
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.timeout.or(self.tlimit.map(Duration::from_millis)).filter(|limit| !limit.is_zero())
    }

    pub(crate) fn megabyte_limit(&self) -> Option<u64> {
        self.memory.filter(|&limit| limit > 0)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, such as 10 or 0.5")
}
