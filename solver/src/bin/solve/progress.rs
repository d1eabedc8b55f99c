//! A line on a terminal that shows a long search is alive. It makes way for input and replies.

use std::io::{self, IsTerminal, Read, Write};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use crate::watchdog::resident_megabytes;

const ERASE_LINE: &str = "\r\x1b[K";

struct Line {
    /// Absent while waiting for input.
    busy_since: Option<Instant>,
    /// What the line shows; 0 if it is not there.
    seconds: u64,
}

/// Does nothing unless standard error is a terminal.
#[derive(Clone)]
pub(crate) struct Progress(Option<Arc<Mutex<Line>>>);

impl Progress {
    pub(crate) fn on_terminal() -> Self {
        let line = || Arc::new(Mutex::new(Line { busy_since: Some(Instant::now()), seconds: 0 }));
        Self(io::stderr().is_terminal().then(line))
    }

    pub(crate) fn is_wanted(&self) -> bool {
        self.0.is_some()
    }

    pub(crate) fn tick(&self) {
        self.change(|line| {
            let seconds = line.busy_since.map_or(0, |start| start.elapsed().as_secs());
            if seconds > line.seconds {
                line.seconds = seconds;
                let memory = resident_megabytes().map(|size| format!(", {size} MB"));
                let memory = memory.unwrap_or_default();
                let _ = write!(io::stderr(), "{ERASE_LINE}solving: {seconds} s{memory}");
            }
        });
    }

    pub(crate) fn pause(&self) {
        self.change(|line| {
            line.busy_since = None;
            if std::mem::take(&mut line.seconds) > 0 {
                let _ = write!(io::stderr(), "{ERASE_LINE}");
            }
        });
    }

    pub(crate) fn make_way_for<T>(&self, stream: T) -> Undisturbed<T> {
        Undisturbed { stream, progress: self.clone() }
    }

    fn paused<T>(&self, work: impl FnOnce() -> T) -> T {
        self.pause();
        let result = work();
        self.change(|line| line.busy_since = Some(Instant::now()));
        result
    }

    fn change(&self, change: impl FnOnce(&mut Line)) {
        if let Some(Ok(mut line)) = self.0.as_deref().map(Mutex::lock) {
            change(&mut line);
        }
    }
}

/// A stream during whose reads and writes there is no progress line.
pub(crate) struct Undisturbed<T> {
    stream: T,
    progress: Progress,
}

impl<T: Read> Read for Undisturbed<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.progress.paused(|| self.stream.read(buffer))
    }
}

impl<T: Write> Write for Undisturbed<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.paused(|| self.stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
