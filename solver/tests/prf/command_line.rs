//! Files, messages and exit statuses.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use crate::samples::{ORDER, order};

pub(crate) fn prf(folder: &Path, line: &str) -> (Option<i32>, String) {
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
    fs::hard_link(folder.path().join("in.prf"), folder.path().join("hard")).unwrap();
    symlink("in.prf", folder.path().join("soft")).unwrap();
    symlink("new", folder.path().join("dangling")).unwrap();
    for (line, status, message) in [
        ("trim in.smt2 -o in.prf", 1, "in.smt2: this is not a Warrant certificate"),
        ("graph in.prf --query 2", 1, "in.prf: query 2 has no unsat answer"),
        ("show in.prf -o ./in.prf", 2, "./in.prf is the certificate"),
        ("trim in.prf -o hard", 2, "hard is the certificate"),
        ("lrat in.prf cnf soft", 2, "soft is the certificate"),
        ("lrat in.prf new ./new", 2, "./new is the other output too"),
        ("lrat in.prf dangling new", 2, "new is the other output too"),
        ("show missing.prf", 2, "cannot read missing.prf"),
        ("show in.prf -o missing/out", 2, "cannot write missing/out"),
    ] {
        let (code, said) = prf(folder.path(), line);
        assert!(code == Some(status) && said.starts_with(&format!("prf: {message}")), "{said}");
    }
    assert_eq!(fs::read(folder.path().join("in.prf")).unwrap(), order());
}

#[test]
fn redirections_and_a_limit_on_file_size_have_status_2() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in.prf"), order()).unwrap();
    for line in [
        r#""$0" trim - -o in.prf < in.prf"#,
        r#""$0" show in.prf >> in.prf"#,
        r#"ulimit -f 0; "$0" show in.prf -o out"#,
    ] {
        let mut shell = Command::new("sh");
        shell.current_dir(&folder).args(["-c", line, env!("CARGO_BIN_EXE_prf")]);
        assert_eq!(shell.output().unwrap().status.code(), Some(2), "{line}");
    }
    assert_eq!(fs::read(folder.path().join("in.prf")).unwrap(), order());
}
