//! What is wrong with a script, and where.

use std::fmt;

use crate::Mistake;
use crate::limits::Interrupt;

/// How much of a name or other text an error shows.
const QUOTED_BYTES: usize = 80;

#[derive(Debug)]
pub(crate) struct ScriptError {
    /// Counts bytes from the start of the text that was being read.
    pub(crate) offset: usize,
    pub(crate) cause: Box<str>,
    /// Whether the text may be well formed, but is beyond our theories or our limits on size.
    /// Otherwise it has a mistake.
    pub(crate) is_unsupported: bool,
    /// The limit that stopped the reading. Such an error also counts as unsupported.
    pub(super) interrupt: Option<Interrupt>,
}

impl ScriptError {
    #[cold]
    pub(crate) fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, cause: cause.into().into(), is_unsupported: false, interrupt: None }
    }

    #[cold]
    pub(super) fn interrupted(offset: usize, interrupt: Interrupt) -> Self {
        let error = Self::new(offset, "a limit was reached before this was read").unsupported();
        Self { interrupt: Some(interrupt), ..error }
    }

    pub(crate) fn unsupported(self) -> Self {
        Self { is_unsupported: true, ..self }
    }

    /// `text` is what was being read, and starts at `start`.
    pub(crate) fn placed(self, start: Position, text: &[u8]) -> Mistake {
        let Position { line, column, .. } = start.after(&text[..self.offset]);
        Mistake { line, column, cause: self.cause.into(), is_unsupported: self.is_unsupported }
    }
}

/// A piece of the script, for use in a message.
pub(crate) fn quote(text: &[u8]) -> String {
    let shown = String::from_utf8_lossy(&text[..text.len().min(QUOTED_BYTES)]);
    format!("'{shown}{}'", if text.len() > QUOTED_BYTES { "..." } else { "" })
}

/// A line and a column, both from 1. A line ends at LF, CR or CRLF.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    line: u64,
    column: u64,
    after_return: bool,
}

impl Position {
    pub(crate) const START: Self = Self { line: 1, column: 1, after_return: false };

    pub(crate) fn at_line(line: u64) -> Self {
        Self { line, ..Self::START }
    }

    pub(crate) fn line(self) -> u64 {
        self.line
    }

    pub(crate) fn after(mut self, text: &[u8]) -> Self {
        for &byte in text {
            match byte {
                b'\n' if self.after_return => {}
                b'\n' | b'\r' => (self.line, self.column) = (self.line + 1, 1),
                // The rest of a UTF-8 character.
                0x80..0xc0 => {}
                _ => self.column += 1,
            }
            self.after_return = byte == b'\r';
        }
        self
    }
}

impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}
