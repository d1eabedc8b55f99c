//! The `prf` program, on certificates that are made by hand and on the solver's own.

mod command_line;
mod damage;
mod fresh;
mod replay;
mod samples;
mod snapshots;

use warrant_solver::{View, inspect};

fn bytes(certificate: &[u8], view: View) -> Vec<u8> {
    let mut out = Vec::new();
    inspect(certificate, view, &mut out).unwrap();
    out
}

fn text(certificate: &[u8], view: View) -> String {
    String::from_utf8(bytes(certificate, view)).unwrap()
}
