//! Runs the solver on any bytes, and demands that the checker agrees with whatever it made of them.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use warrant_solver::{Interpreter, Interrupter, Options};

/// How the script arrives. Only a stream goes on after a failed command.
#[derive(Clone, Copy)]
pub enum Input {
    File,
    Stream,
}

/// `limit` must see to it that the search stops.
///
/// # Panics
/// If the checker rejects the certificate, or finds it incomplete after a run without an error.
pub fn run_and_check(
    script: &[u8],
    input: Input,
    options: Options,
    limit: impl FnOnce(Interrupter),
) {
    if may_write_a_file(script) {
        return;
    }
    let certificate = SharedBytes::default();
    let mut interpreter = Interpreter::new(options, Some(Box::new(certificate.clone())));
    limit(interpreter.interrupter());
    let outcome = match input {
        Input::File => interpreter.run_file("script", script, &mut io::sink()),
        Input::Stream => interpreter.run_stream("script", script, &mut io::sink()),
    };
    let report = warrant_checker::check(&certificate.0.borrow()[..]);
    let report = report.unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(report.is_complete(), outcome.is_ok(), "{outcome:?}");
    if outcome.is_ok() {
        let queries = interpreter.statistics().into_iter().find(|&(name, _)| name == "queries");
        assert_eq!(report.verdicts().len() as u64, queries.map_or(0, |(_, count)| count));
    }
}

/// `:regular-output-channel` appends to any file that it names. Without its zeros, UTF-16 is ASCII.
fn may_write_a_file(script: &[u8]) -> bool {
    String::from_utf8_lossy(script).replace('\0', "").contains(":regular-output-channel")
}

#[derive(Clone, Default)]
struct SharedBytes(Rc<RefCell<Vec<u8>>>);

impl Write for SharedBytes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
