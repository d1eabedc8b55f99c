//! The `prf` program, on certificates that are made by hand and on the solver's own.

mod command_line;
mod damage;
mod fresh;
mod grounds;
mod parts;
mod picture;
mod replay;
mod report;
mod samples;
mod snapshots;

use std::io::Write;

use warrant_solver::{Interpreter, Options, Provenance, View, inspect};

/// The solver's certificate of a script, with a label unless that is empty.
fn solved(script: impl AsRef<[u8]>, label: &str) -> Vec<u8> {
    let label = Some(label.to_owned()).filter(|it| !it.is_empty());
    let provenance = Provenance { label, solver: "Warrant".into(), ..Provenance::default() };
    let file = tempfile::NamedTempFile::new().unwrap();
    let sink: Box<dyn Write> = Box::new(file.reopen().unwrap());
    let mut interpreter = Interpreter::with_provenance(Options::default(), sink, provenance);
    interpreter.run_file("script", script.as_ref(), &mut std::io::sink()).unwrap();
    std::fs::read(file).unwrap()
}

fn bytes(certificate: &[u8], view: View) -> Vec<u8> {
    let mut out = Vec::new();
    inspect(certificate, view, &mut out).unwrap();
    out
}

fn text(certificate: &[u8], view: View) -> String {
    String::from_utf8(bytes(certificate, view)).unwrap()
}
