//! Runs the checker on a second thread, on the very bytes of the certificate as they are written.

use std::io::{self, BufRead, BufReader, Cursor, Read, Write};
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::thread;

use warrant_checker::{Checker, Verdict};

use super::Answer;
use crate::Error;

/// How many writes the search may be ahead of the checker.
const BACKLOG: usize = 256;
/// As much as the checker has when it is a program of its own.
const STACK_BYTES: usize = 8 << 20;

/// What the checker made of one query, or why it stopped.
type Report = Result<Answer, String>;

pub(super) struct Verifier {
    reports: Receiver<Report>,
    /// An `unknown` claims nothing, so its report is not waited for.
    unclaimed: usize,
}

impl Verifier {
    /// Also gives the sink that feeds both the checker and `certificate`.
    pub(super) fn start(certificate: Option<Box<dyn Write>>) -> (Self, Box<dyn Write>) {
        let (chunks, source) = sync_channel(BACKLOG);
        let (reporter, reports) = channel();
        let spare = reporter.clone();
        let work = move || {
            // The pipe closes only after the report, so a failed write can always be explained.
            let mut pipe = BufReader::new(Pipe { source, chunk: Cursor::default() });
            if let Err(reason) = verify(&mut pipe, &reporter) {
                let _ = reporter.send(Err(reason.to_string()));
            }
        };
        if let Err(error) = thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
            let _ = spare.send(Err(format!("the checker cannot start: {error}")));
        }
        (Self { reports, unclaimed: 0 }, Box::new(Tee { certificate, chunks }))
    }

    /// Waits until the checker has verified the answer that was flushed last.
    pub(super) fn confirm(&mut self, answer: Answer) -> Result<(), Error> {
        if answer == Answer::Unknown {
            self.unclaimed += 1;
            return Ok(());
        }
        for _ in 0..std::mem::take(&mut self.unclaimed) {
            self.next_report()?;
        }
        match self.next_report()? {
            verified if verified == answer => Ok(()),
            other => Err(Error::Rejected(format!("the checker found {other}"))),
        }
    }

    fn next_report(&self) -> Result<Answer, Error> {
        let report = self.reports.recv().unwrap_or_else(|_| Err("the checker stopped".into()));
        report.map_err(Error::Rejected)
    }

    /// Why the checker has stopped reading, if it has.
    pub(super) fn rejection(&mut self) -> Option<Error> {
        self.reports.try_iter().find_map(Result::err).map(Error::Rejected)
    }
}

fn verify(
    certificate: impl BufRead,
    reporter: &Sender<Report>,
) -> Result<(), warrant_checker::Error> {
    let mut checker = Checker::new(certificate)?;
    while let Some(verdict) = checker.next_verdict()? {
        let _ = reporter.send(Ok(match verdict {
            Verdict::Sat => Answer::Sat,
            Verdict::Unsat => Answer::Unsat,
            _ => Answer::Unknown,
        }));
    }
    Ok(())
}

struct Tee {
    certificate: Option<Box<dyn Write>>,
    chunks: SyncSender<Vec<u8>>,
}

impl Write for Tee {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(certificate) = &mut self.certificate {
            certificate.write_all(bytes)?;
        }
        self.chunks.send(bytes.to_vec()).map_err(|_| io::Error::other("the checker stopped"))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.certificate.as_mut().map_or(Ok(()), Write::flush)
    }
}

struct Pipe {
    source: Receiver<Vec<u8>>,
    chunk: Cursor<Vec<u8>>,
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.chunk.fill_buf()?.is_empty() {
            let Ok(chunk) = self.source.recv() else { return Ok(0) };
            self.chunk = Cursor::new(chunk);
        }
        self.chunk.read(buffer)
    }
}
