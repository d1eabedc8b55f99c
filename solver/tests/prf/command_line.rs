//! Files, messages and exit statuses.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::samples::{ORDER, order};

fn prf(folder: &Path, line: &str) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_prf"));
    let output = command.current_dir(folder).args(line.split(' ')).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn views_go_where_they_are_sent() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    fs::write(folder.path().join("in.prf"), order()).unwrap();
    assert_eq!(prf(folder.path(), "script in.prf"), (Some(0), ORDER.into()));
    for line in ["graph in.prf -o why.dot", "graph in.prf -o why.svg", "lrat in.prf cnf lrat"] {
        assert_eq!(prf(folder.path(), line), (Some(0), String::new()));
    }
    assert!(read("why.dot").starts_with("digraph") && read("why.svg").starts_with("<svg"));
    assert!(crate::replay::refutes(&read("cnf"), &read("lrat")));
}

#[test]
fn a_failure_says_why_and_overwrites_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.prf"), order()).unwrap();
    fs::write(folder.path().join("in.smt2"), ORDER).unwrap();
    for (line, status, message) in [
        ("trim in.smt2 -o in.prf", 1, "in.smt2: this is not a Warrant certificate"),
        ("graph in.prf --query 2", 1, "in.prf: query 2 has no unsat answer"),
        ("show in.prf -o ./in.prf", 2, "./in.prf is the certificate"),
        ("show missing.prf", 2, "cannot read missing.prf"),
        ("show in.prf -o missing/out", 2, "cannot write missing/out"),
    ] {
        let (code, said) = prf(folder.path(), line);
        assert!(code == Some(status) && said.starts_with(&format!("prf: {message}")), "{said}");
    }
    assert_eq!(fs::read(folder.path().join("in.prf")).unwrap(), order());
}
