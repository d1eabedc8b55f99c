//! Where replies go: `:regular-output-channel`.

use std::fs::File;
use std::io::{self, Write};

use crate::smtlib::quote;

#[derive(Default)]
pub(super) enum Channel {
    /// Wherever the caller wants replies.
    #[default]
    Standard,
    StandardError,
    /// With its name as the script wrote it.
    File(File, Vec<u8>),
}

impl Channel {
    pub(super) fn open(name: &[u8]) -> Result<Self, String> {
        match name {
            b"stdout" => Ok(Self::Standard),
            b"stderr" => Ok(Self::StandardError),
            _ => {
                let path = String::from_utf8_lossy(name).replace("\"\"", "\"");
                let file = File::options().append(true).create(true).open(path);
                let file = file.map_err(|error| format!("cannot open {}: {error}", quote(name)))?;
                Ok(Self::File(file, name.to_vec()))
            }
        }
    }

    pub(super) fn name(&self) -> &[u8] {
        match self {
            Self::Standard => b"stdout",
            Self::StandardError => b"stderr",
            Self::File(_, name) => name,
        }
    }

    /// Flushes, because the client may be waiting.
    pub(super) fn send(&mut self, reply: &[u8], standard: &mut dyn Write) -> io::Result<()> {
        let sink = match self {
            Self::Standard => standard,
            Self::StandardError => &mut io::stderr(),
            Self::File(file, _) => file,
        };
        sink.write_all(reply)?;
        sink.flush()
    }
}
