//! Runs a whole script, from a file or from a stream. The two differ in what an error does: a file
//! is the problem, so it cannot go on without a command, but a stream's author sees each reply.

use std::cell::RefCell;
use std::io::{self, ErrorKind, Read, Write};
use std::rc::Rc;

use warrant_proof_format::Provenance;

use super::stream::{Piece, Stream};
use super::{Failure, Interrupter, Options, Reason, Session};
use crate::smtlib::{self, Encoding, Lexer, Position, Splitter, enquiry_length, write_error};
use crate::{Error, Mistake};

/// Runs one SMT-LIB script, as `solve` does.
///
/// ```
/// use warrant_solver::{Interpreter, Options};
///
/// let script = b"(declare-const p Bool) (assert (not p)) (check-sat) (get-value (p))";
/// let mut replies = Vec::new();
/// Interpreter::new(Options::default(), None).run_file("example", script, &mut replies)?;
/// assert_eq!(replies, b"sat\n((p false))\n");
/// # Ok::<(), warrant_solver::Error>(())
/// ```
pub struct Interpreter {
    pub(crate) session: Session,
    has_run: bool,
    mistake: Option<Mistake>,
}

impl Interpreter {
    /// The certificate, if one is wanted, is written as the script runs, and flushed at each answer.
    pub fn new(options: Options, certificate: Option<Box<dyn Write>>) -> Self {
        Self { session: Session::new(options, certificate), has_run: false, mistake: None }
    }

    /// As [`Interpreter::new`], with a certificate that starts by saying where it comes from.
    pub fn with_provenance(
        options: Options,
        certificate: Box<dyn Write>,
        provenance: Provenance,
    ) -> Self {
        let mut interpreter = Self::new(options, Some(certificate));
        interpreter.session.context.log.provenance(provenance);
        interpreter
    }

    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.session.context.limits.clone())
    }

    /// The search's counters, and then the certificate's steps by rule.
    pub fn statistics(&self) -> Vec<(&'static str, u64)> {
        self.session.statistics()
    }

    /// How many instances were made of each quantifier, by its `:qid` or its line, most first.
    pub fn instances(&self) -> Vec<(String, u64)> {
        self.session.context.statistics.instances()
    }

    /// Why the last answer was `unknown`, if it was and the assertions have not changed since.
    pub fn reason_unknown(&self) -> Option<Reason> {
        self.session.reason_unknown()
    }

    /// The parts of the [`Error::Invalid`] with which a command ended [`Interpreter::run_file`].
    pub fn mistake(&self) -> Option<&Mistake> {
        self.mistake.as_ref()
    }

    /// Runs the bytes of a file, which the certificate holds unchanged. `name` is for messages.
    ///
    /// # Errors
    /// The first failed command that would have changed the problem ends the run. Any error is
    /// also the last reply.
    pub fn run_file(&mut self, name: &str, file: &[u8], out: &mut dyn Write) -> Result<(), Error> {
        self.run(name, out, |run| run.file(file))
    }

    /// Runs each command as soon as it has arrived. A failed one gets an error reply, has no
    /// effect, and stays out of the script. The certificate tells of it if it would have changed
    /// the problem.
    ///
    /// # Errors
    /// The input is no script, or something cannot be read, written or verified. Any error is also
    /// the last reply.
    pub fn run_stream(
        &mut self,
        name: &str,
        input: impl Read,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        self.run(name, out, |run| run.stream(Stream::new(input)))
    }

    fn run(
        &mut self,
        name: &str,
        out: &mut dyn Write,
        read: impl FnOnce(&mut Run) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let is_second = std::mem::replace(&mut self.has_run, true);
        let mut run = Run {
            session: &mut self.session,
            name,
            out,
            position: Position::START,
            culprit: Vec::new(),
            mistake: &mut self.mistake,
        };
        let result = if is_second {
            Err(Error::Invalid("an interpreter runs only one script".into()))
        } else {
            read(&mut run).and_then(|()| run.finish())
        };
        if let Err(error) = &result {
            if !is_second {
                let cause = run.cause(error);
                run.session.context.log.refused(&run.culprit, cause);
            }
            // The first error is the one to report.
            let _ = run.session.flush();
            let _ = run.complain(error);
        }
        result
    }
}

struct Run<'a> {
    session: &'a mut Session,
    name: &'a str,
    out: &'a mut dyn Write,
    /// Of the start of the text that offsets now refer to.
    position: Position,
    /// The command that ends the run, if one does.
    culprit: Vec<u8>,
    mistake: &'a mut Option<Mistake>,
}

impl Run<'_> {
    fn file(&mut self, file: &[u8]) -> Result<(), Error> {
        self.session.is_file = true;
        let decoded = smtlib::decode(file).map_err(|cause| self.invalid(b"", cause))?;
        self.session.context.log.script(file);
        let (mut text, mut lexer) = (&*decoded, Lexer::new(&decoded));
        while lexer.peek().is_some() && !self.session.has_exited {
            let start = lexer.start();
            match self.session.execute(&mut lexer, b"") {
                Ok(()) if self.session.has_exited => {}
                Ok(()) => self.reply()?,
                Err(Failure::Fatal(error)) => return Err(error),
                Err(Failure::Command(error)) => {
                    let mistake = error.placed(self.position, text);
                    let error = Error::Invalid(format!("{}:{mistake}", self.name));
                    let Some(length) = enquiry_length(&text[start..]) else {
                        self.culprit = first_command(&text[start..]).to_vec();
                        *self.mistake = Some(mistake);
                        return Err(error);
                    };
                    self.complain(&error)?;
                    self.position = self.position.after(&text[..start + length]);
                    text = &text[start + length..];
                    lexer = Lexer::at(self.position, text);
                }
            }
        }
        Ok(())
    }

    fn stream(&mut self, mut stream: Stream<impl Read>) -> Result<(), Error> {
        let start = stream.start().map_err(Error::Input)?;
        match smtlib::detect(start).map_err(|cause| self.invalid(b"", cause))? {
            // No client speaks UTF-16, so this is a saved file.
            Encoding::Utf16(_) => return self.file(&stream.into_bytes().map_err(Error::Input)?),
            Encoding::Bytes { mark } => self.session.context.log.script(stream.take(mark)),
        }
        loop {
            let (text, is_last) = match stream.piece().map_err(Error::Input)? {
                Piece::Command(text) => (text, false),
                Piece::Rest(text) => (text, true),
            };
            match self.streamed_command(text) {
                // The client has gone, and the script is what it sent until then.
                Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => return Ok(()),
                Ok(()) if !is_last && !self.session.has_exited => {}
                result => return result,
            }
            self.position = self.position.after(text);
        }
    }

    fn streamed_command(&mut self, text: &[u8]) -> Result<(), Error> {
        let mut lexer = Lexer::at(self.position, text);
        if lexer.peek().is_none() {
            self.session.context.log.script(text);
            return Ok(());
        }
        let start = lexer.start();
        match self.session.execute(&mut lexer, text) {
            Ok(()) if self.session.has_exited => Ok(()),
            Ok(()) => self.reply(),
            Err(Failure::Fatal(error)) => Err(error),
            Err(Failure::Command(error)) => {
                let complaint = self.invalid(&text[..error.offset], &error.cause);
                self.session.refuse(&text[start..], self.cause(&complaint), error.is_unsupported);
                self.complain(&complaint)
            }
        }
    }

    /// The certificate is complete before `exit` is answered, and nobody need be listening by then.
    fn finish(&mut self) -> Result<(), Error> {
        self.session.end()?;
        let _ = self.reply();
        Ok(())
    }

    /// An error that comes right after the text `before`.
    fn invalid(&self, before: &[u8], cause: &str) -> Error {
        Error::Invalid(format!("{}:{}: {cause}", self.name, self.position.after(before)))
    }

    /// An error as the certificate tells it, which does not depend on where the script was kept.
    fn cause(&self, error: &Error) -> String {
        let message = error.to_string();
        message.strip_prefix(&format!("{}:", self.name)).unwrap_or(&message).to_owned()
    }

    fn complain(&mut self, error: &Error) -> Result<(), Error> {
        self.session.reply.clear();
        write_error(&mut self.session.reply, &error.to_string());
        self.reply()
    }

    fn reply(&mut self) -> Result<(), Error> {
        let Session { reply, preferences, .. } = &mut *self.session;
        if reply.is_empty() {
            return Ok(());
        }
        reply.push(b'\n');
        let sent = preferences.regular_channel.send(reply, self.out);
        reply.clear();
        sent.map_err(Error::Output)
    }
}

/// Of a command that has no end, the first line.
fn first_command(text: &[u8]) -> &[u8] {
    let line_end = || text.iter().position(|byte| b"\r\n".contains(byte));
    &text[..Splitter::default().feed(text).or_else(line_end).unwrap_or(text.len())]
}

/// All that a run leaves behind.
#[derive(Debug)]
#[non_exhaustive]
pub struct Transcript {
    /// One line for each reply, but several for a model.
    pub replies: String,
    pub certificate: Vec<u8>,
    pub statistics: Vec<(&'static str, u64)>,
    /// What ended the run early, if anything did.
    pub error: Option<Error>,
}

/// Runs a script as a file named `script`, and keeps the replies and the certificate in memory.
///
/// ```
/// use warrant_solver::{Options, run_script};
///
/// let script = b"(declare-const x Real) (assert (< x x)) (check-sat)";
/// let transcript = run_script(script, Options::default());
/// assert_eq!(transcript.replies, "unsat\n");
/// assert!(!transcript.certificate.is_empty());
/// ```
pub fn run_script(script: &[u8], options: Options) -> Transcript {
    let (certificate, mut replies) = (SharedBytes::default(), Vec::new());
    let mut interpreter = Interpreter::new(options, Some(Box::new(certificate.clone())));
    let error = interpreter.run_file("script", script, &mut replies).err();
    Transcript {
        replies: String::from_utf8_lossy(&replies).into_owned(),
        certificate: certificate.0.take(),
        statistics: interpreter.statistics(),
        error,
    }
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
