//! The long differential campaign: `differential FIRST_SEED COUNT [PEER_COMMAND]...`.
//!
//! A peer is a shell command that takes a file of SMT-LIB, such as `"z3 -t:1000"`. Each fault is
//! shrunk and printed, and makes the exit status 1.

use std::io::Write;
use std::process::{Command, ExitCode};
use std::time::Duration;

use warrant_tests::Answer;
use warrant_tests::differential::{Script, answers_in, contradicts, generate, judge};

const PATIENCE: Duration = Duration::from_millis(500);
/// Starting a peer takes longer than most scripts do, so it gets this many at once.
const BATCH: usize = 50;
const SEPARATOR: &str = "end-of-script";

#[derive(Debug, Default)]
struct Tally {
    scripts: usize,
    sat: usize,
    unsat: usize,
    undecided_by_default: usize,
    confirmed_by_peers: usize,
    faults: usize,
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let number = |at: usize| arguments.get(at)?.parse::<u64>().ok();
    let (Some(first), Some(count)) = (number(0), number(1)) else {
        eprintln!("usage: differential FIRST_SEED COUNT [PEER_COMMAND]...");
        return ExitCode::from(2);
    };
    let mut tally = Tally::default();
    for seeds in Vec::from_iter(first..first + count).chunks(BATCH) {
        let judged: Vec<_> = seeds.iter().filter_map(|&seed| run(seed, &mut tally)).collect();
        arguments[2..].iter().for_each(|peer| compare(peer, &judged, &mut tally));
    }
    println!("{tally:?}");
    ExitCode::from(u8::from(tally.faults > 0))
}

fn run(seed: u64, tally: &mut Tally) -> Option<(u64, Script, Vec<Answer>)> {
    let script = generate(seed);
    tally.scripts += 1;
    match judge(&script, PATIENCE) {
        Ok(consensus) => {
            let count =
                |wanted| consensus.answers.iter().filter(|&&answer| answer == wanted).count();
            (tally.sat, tally.unsat) =
                (tally.sat + count(Answer::Sat), tally.unsat + count(Answer::Unsat));
            tally.undecided_by_default += consensus.undecided;
            if consensus.undecided > 0 {
                println!("seed {seed}: undecided, in {:?}", script.logic);
            }
            Some((seed, script, consensus.answers))
        }
        Err(fault) => {
            tally.faults += 1;
            println!("seed {seed}: {fault}");
            println!("{}", script.shrunk(|smaller| judge(smaller, PATIENCE / 10).is_err()));
            None
        }
    }
}

fn compare(peer: &str, judged: &[(u64, Script, Vec<Answer>)], tally: &mut Tally) {
    let mut file = tempfile::Builder::new().suffix(".smt2").tempfile().expect("a temporary file");
    for (_, script, _) in judged {
        writeln!(file, "{script}(echo \"{SEPARATOR}\")\n(reset)").expect("a temporary file");
    }
    let output =
        Command::new("sh").arg("-c").arg(format!("{peer} \"$0\"")).arg(file.path()).output();
    let replies = String::from_utf8_lossy(&output.expect("a shell").stdout).into_owned();
    for ((seed, script, ours), replies) in judged.iter().zip(replies.split(SEPARATOR)) {
        // A peer that refuses a command answers about another problem from then on.
        let theirs = answers_in(replies.split("(error").next().unwrap_or_default());
        tally.confirmed_by_peers +=
            ours.iter().zip(&theirs).filter(|(a, b)| a == b && **a != Answer::Unknown).count();
        if contradicts(ours, &theirs) {
            tally.faults += 1;
            println!("seed {seed}: we answer {ours:?}, and `{peer}` answers {theirs:?}\n{script}");
        }
    }
}
