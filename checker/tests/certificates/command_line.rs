//! The `check` binary: what it prints, and how it exits.

use std::fs::{self, File};
use std::io;
use std::process::Command;

use sha2::{Digest, Sha256};
use tempfile::TempDir;
use warrant_proof_format::*;

use crate::builder::*;

const SCRIPT: &str = "(declare-const p Bool) (assert p) (assert (not p)) (check-sat)";

/// A folder with a certificate of each kind.
fn folder() -> TempDir {
    let mut unsat = Certificate::new(SCRIPT);
    let empty = unsat.contradiction();
    let unknown = Record::Answer(Answer::Unknown);
    let mut core = Certificate::new(
        "(set-option :produce-unsat-cores true) (declare-const p Bool)
         (assert (! p :named |\"é\n|)) (check-sat-assuming (true (not p)))",
    );
    let split = core.step("p (not p)", &[], Rule::Congruence(vec![]));
    let files = [
        ("cut", unsat.unsat(empty).bytes()),
        ("good/unsat.prf", unsat.push(Record::End).bytes()),
        ("good/core.prf", core.unsat(split).push(Record::End).bytes()),
        ("good/problem.smt2", SCRIPT.into()),
        ("other.smt2", format!("{SCRIPT}\n").into()),
        ("forged", Certificate::new(SCRIPT).unsat(Slot(0)).push(Record::End).bytes()),
        ("unknown", Certificate::new(SCRIPT).push(unknown).push(Record::End).bytes()),
        ("unanswered", Certificate::default().script(SCRIPT).push(Record::End).bytes()),
        ("no-query", Certificate::default().push(Record::End).bytes()),
        ("undecodable", [header(), vec![1, 200]].concat()),
        ("empty", Vec::new()),
    ];
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("good")).unwrap();
    files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

fn command(folder: &TempDir, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_check"));
    let input = File::open(folder.path().join("good/unsat.prf")).unwrap();
    command.current_dir(folder).args(arguments.split_whitespace()).stdin(input);
    command
}

fn run(folder: &TempDir, arguments: &str) -> (Option<i32>, String, String) {
    let output = command(folder, arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code(), text(output.stdout), text(output.stderr))
}

#[test]
fn exit_codes() {
    let folder = folder();
    for (code, cases) in [
        (0, "good/unsat.prf; -; good; good --expect unsat; - --problem good/problem.smt2"),
        (1, "forged; undecodable; other.smt2; - --expect sat; - --problem other.smt2"),
        (1, "cut --expect sat; good missing forged unknown; forged --json"),
        (2, "; missing; .; - -; - --expect maybe; - --problem missing; good unknown missing"),
        (3, "cut; unknown; unanswered; no-query; empty; good unknown; unknown --expect sat"),
        (3, "cut --problem other.smt2"),
    ] {
        for arguments in cases.split(';') {
            assert_eq!(run(&folder, arguments).0, Some(code), "check {arguments}");
        }
    }
}

#[test]
fn only_what_was_verified_is_printed() {
    let (folder, digest) = (folder(), format!("sha256 {:x}", Sha256::digest(SCRIPT)));
    assert_eq!(run(&folder, "-"), (Some(0), format!("{digest}\nverified unsat\n"), String::new()));
    assert_eq!(run(&folder, "cut").1, format!("{digest}\nverified unsat\n"));
    assert_eq!(run(&folder, "unanswered").1, format!("{digest}\nunknown\n"));
    assert_eq!(run(&folder, "- --problem other.smt2").1, "");
    let (_, output, errors) = run(&folder, "forged unknown");
    assert_eq!(output, format!("unknown: {digest}\nunknown: unknown\n"));
    assert!(
        errors.starts_with("check: forged: rejected: record 3 (Answer): a slot holds no clause")
    );
}

#[test]
fn the_json_report() {
    let folder = folder();
    let bytes = fs::read(folder.path().join("good/unsat.prf")).unwrap();
    let expected = format!(
        concat!(
            r#"{{"checker":"{}","certificate":"-","status":"verified","#,
            r#""certificate_sha256":"{:x}","script_sha256":"{:x}","complete":true,"#,
            r#""queries":[{{"verdict":"unsat","core":[]}}],"steps":{{"Assume":2,"Resolve":1}}}}"#,
        ),
        env!("CARGO_PKG_VERSION"),
        Sha256::digest(bytes),
        Sha256::digest(SCRIPT),
    );
    assert_eq!(run(&folder, "- --json").1.trim_end(), expected);
    assert!(run(&folder, "good/core.prf --json").1.contains(r#""core":["\"é\u000a",1]"#));
    let rejection = run(&folder, "forged --json").1;
    assert!(
        rejection.contains(r#""status":"rejected","reason":"#) && !rejection.contains("queries")
    );
}

#[test]
fn the_json_report_tells_of_an_interpolant() {
    let mut certificate = Certificate::new(SCRIPT);
    let (folder, empty) = (folder(), certificate.contradiction());
    certificate.unsat(empty).push(Record::Interpolant(empty));
    fs::write(folder.path().join("interpolant"), certificate.bytes()).unwrap();
    assert!(run(&folder, "interpolant --json").1.contains(r#""core":[],"interpolant":true}"#));
}

#[test]
fn a_folder_is_reported_in_the_order_of_its_names() {
    let folder = folder();
    for digit in [3, 7, 0, 9, 4, 1, 8, 5, 2, 6] {
        fs::write(folder.path().join(format!("{digit}.prf")), "").unwrap();
    }
    let output = run(&folder, ".").1;
    assert!(output.lines().count() == 10 && output.lines().is_sorted(), "{output}");
}

#[test]
fn an_error_names_its_file() {
    assert!(run(&folder(), "- --problem missing").2.starts_with("check: missing: "));
}

#[test]
fn a_closed_pipe_changes_nothing() {
    let (folder, (_, writer)) = (folder(), io::pipe().unwrap());
    let output = command(&folder, "-").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_verdict_that_cannot_be_written_is_an_error() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    assert_eq!(command(&folder(), "-").stdout(full).output().unwrap().status.code(), Some(2));
}
