//! A full disk, a closed pipe, a kill and a lack of memory. After each, the certificate verifies
//! every answer that was printed, and nothing that was not found.

use std::fs::{self, File};
use std::io::{self, Read};
use std::net::Shutdown;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::Command;

use warrant_checker::Verdict::{self, Sat, Unknown, Unsat};

use crate::limits::hopeless_problem;
use crate::process::{Conversation, Ending, Folder};

const EASY: &str =
    "(declare-const x Real) (check-sat) (push) (assert (< 1 x 0)) (check-sat) (pop)\n";
const EASY_REPLIES: &str = "sat\nunsat\n";
const CHECKS: [&str; 2] = ["", "--check"];
/// More than the script takes, so a certificate of this size is in the middle of the last search.
const INTO_THE_SEARCH: u64 = 1_500_000;

/// Two answers, and then a search that only a fault ends.
fn endless() -> Folder {
    Folder::holding(format!("{EASY}{}(check-sat)", hopeless_problem()))
}

#[derive(Clone, Copy)]
enum Limit {
    FileBytes(u64),
    HeapBytes(u64),
}

fn run_under(limit: Limit, folder: &Folder, line: &str) -> Ending {
    let limit = match limit {
        Limit::FileBytes(bytes) => (libc::RLIMIT_FSIZE, bytes),
        Limit::HeapBytes(bytes) => (libc::RLIMIT_DATA, bytes),
    };
    let set_limits = move || {
        for (resource, most) in [limit, (libc::RLIMIT_CORE, 0)] {
            let both = libc::rlimit { rlim_cur: most, rlim_max: most };
            // SAFETY: `both` is one valid `rlimit`.
            if unsafe { libc::setrlimit(resource, &raw const both) } != 0 {
                return Err(io::Error::last_os_error());
            }
        }
        Ok(())
    };
    let mut command = folder.command(line);
    // SAFETY: the closure only makes system calls.
    Conversation::start(unsafe { command.pre_exec(set_limits) }).close()
}

/// Starts the endless script with a pipe for its certificate, and reads into the last search. The
/// solver cannot be more than the pipe's capacity ahead.
fn start_on_pipe(folder: &Folder, flags: &str) -> (Conversation, File, Vec<u8>) {
    assert!(Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    let solve = folder.start(&format!("in.smt2 --proof pipe --all-steps {flags}"));
    let (mut pipe, mut start) = (File::open(folder.path("pipe")).unwrap(), Vec::new());
    pipe.by_ref().take(INTO_THE_SEARCH).read_to_end(&mut start).unwrap();
    (solve, pipe, start)
}

/// The verdicts of a certificate that must stop early.
fn verdicts_so_far(certificate: &[u8]) -> Vec<Verdict> {
    let report = warrant_checker::check(certificate).unwrap();
    assert!(!report.is_complete());
    report.verdicts().to_vec()
}

fn verdicts_in(folder: &Folder) -> Vec<Verdict> {
    verdicts_so_far(&fs::read(folder.path("out.prf")).unwrap())
}

#[track_caller]
fn assert_certificate_failed(ending: &Ending, answers: &str, cause: i32) {
    let cause = format!("cannot write the certificate: {}", io::Error::from_raw_os_error(cause));
    assert_eq!(ending.output, format!("{answers}(error \"{cause}\")\n"), "{ending:?}");
    assert_eq!((ending.status, &ending.errors), (Some(2), &format!("solve: {cause}\n")));
}

#[test]
fn no_answer_is_given_if_the_disk_is_full() {
    for flags in CHECKS {
        let ending = Folder::holding(EASY).run(&format!("in.smt2 --proof /dev/full {flags}"));
        assert_certificate_failed(&ending, "", libc::ENOSPC);
    }
}

#[test]
fn a_full_disk_for_the_replies_is_reported() {
    let folder = Folder::holding(EASY);
    for (certificate, lost) in [("out.prf", "a reply"), ("/dev/full", "the certificate")] {
        let mut command = folder.command(&format!("in.smt2 --proof {certificate}"));
        let full = File::options().write(true).open("/dev/full").unwrap();
        let ending = Conversation::start(command.stdout(full)).close();
        assert_eq!(ending.status, Some(2));
        assert!(ending.errors.starts_with(&format!("solve: cannot write {lost}")), "{ending:?}");
    }
    assert_eq!(verdicts_in(&folder), [Sat]);
}

#[test]
fn wherever_the_file_stops_growing_exactly_the_printed_answers_check() {
    let folder = Folder::holding(EASY);
    folder.run("in.smt2 --proof whole.prf").assert(0, EASY_REPLIES);
    let mut seen = Vec::new();
    for bytes in 0..fs::metadata(folder.path("whole.prf")).unwrap().len() {
        let line = format!("in.smt2 --proof out.prf {}", CHECKS[bytes as usize % 2]);
        let ending = run_under(Limit::FileBytes(bytes), &folder, &line);
        let verified = verdicts_in(&folder).into_iter().filter(|&verdict| verdict != Unknown);
        let answers: String = verified.map(|verdict| format!("{verdict}\n")).collect();
        assert_certificate_failed(&ending, &answers, libc::EFBIG);
        seen.push(answers);
    }
    seen.dedup();
    assert_eq!(seen, ["", "sat\n", EASY_REPLIES]);
}

#[test]
fn a_file_that_stops_growing_ends_the_search() {
    for flags in CHECKS {
        let (folder, line) = (endless(), format!("in.smt2 --proof out.prf --all-steps {flags}"));
        let ending = run_under(Limit::FileBytes(INTO_THE_SEARCH), &folder, &line);
        assert_certificate_failed(&ending, EASY_REPLIES, libc::EFBIG);
        assert_eq!(verdicts_in(&folder), [Sat, Unsat, Unknown]);
    }
}

#[test]
fn a_closed_pipe_for_the_certificate_ends_the_search() {
    for flags in CHECKS {
        let folder = endless();
        let (solve, pipe, start) = start_on_pipe(&folder, flags);
        drop(pipe);
        assert_certificate_failed(&solve.wait(), EASY_REPLIES, libc::EPIPE);
        assert_eq!(verdicts_so_far(&start), [Sat, Unsat, Unknown]);
    }
}

#[test]
fn a_closed_pipe_for_the_replies_ends_a_file_early_and_a_stream_in_good_order() {
    let folder = Folder::holding(EASY);
    // A socket, unlike a pipe, can be closed even for the copies that other tests' children hold.
    let unheard = |line: &str| {
        let (ours, theirs) = UnixStream::pair().unwrap();
        ours.shutdown(Shutdown::Read).unwrap();
        let mut command = folder.command(line);
        command.stdin(File::open(folder.path("in.smt2")).unwrap());
        Conversation::start(command.stdout(OwnedFd::from(theirs))).wait()
    };
    unheard("in.smt2 --proof out.prf").assert(2, "");
    assert_eq!(verdicts_in(&folder), [Sat]);

    unheard("--proof out.prf").assert(0, "");
    let report = folder.check("out.prf");
    assert_eq!((report.verdicts(), report.is_complete()), (&[Sat][..], true));
    assert!(report.script().ends_with(b"(check-sat)"));
}

#[test]
fn a_kill_in_the_middle_of_a_write_keeps_the_earlier_answers() {
    for flags in CHECKS {
        let folder = endless();
        let (solve, mut pipe, mut certificate) = start_on_pipe(&folder, flags);
        solve.signal(libc::SIGKILL);
        let ending = solve.wait();
        assert_eq!((ending.status, &*ending.output), (None, EASY_REPLIES));
        pipe.read_to_end(&mut certificate).unwrap();
        assert_eq!(verdicts_so_far(&certificate), [Sat, Unsat, Unknown]);
    }
}

#[test]
fn the_memory_limit_keeps_the_earlier_answers() {
    let folder = Folder::new();
    let mut solve = folder.start("--proof out.prf --memory 32 --check");
    assert_eq!([solve.ask(EASY), solve.ask("")], ["sat", "unsat"]);
    solve.send(hopeless_problem() + "(check-sat) (get-info :reason-unknown)");
    solve.close().assert(0, "unknown\n(:reason-unknown memout)\n");
    let report = folder.check("out.prf");
    assert_eq!((report.verdicts(), report.is_complete()), (&[Sat, Unsat, Unknown][..], true));
}

#[test]
fn a_failed_allocation_keeps_the_earlier_answers() {
    let folder = endless();
    let ending = run_under(Limit::HeapBytes(16 << 20), &folder, "in.smt2 --proof out.prf");
    assert_eq!((ending.status, &*ending.output), (None, EASY_REPLIES));
    assert!(ending.errors.starts_with("memory allocation"), "{ending:?}");
    assert_eq!(verdicts_in(&folder)[..2], [Sat, Unsat]);
    assert!(verdicts_in(&folder)[2..].iter().all(|&verdict| verdict == Unknown));
}
