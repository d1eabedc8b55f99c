//! What can stop a run or a call.

use std::{fmt, io};

/// Why a run ended early, or why a call had no effect.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A command or a call is wrong. For a script, the message starts with `file:line:column`.
    Invalid(String),
    /// The script could not be read.
    Input(io::Error),
    /// A reply could not be written.
    Output(io::Error),
    /// The certificate could not be written.
    Certificate(io::Error),
    /// The checker did not verify an answer, which was therefore withheld.
    Rejected(String),
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Invalid(message) => formatter.write_str(message),
            Self::Input(error) => write!(formatter, "cannot read the script: {error}"),
            Self::Output(error) => write!(formatter, "cannot write a reply: {error}"),
            Self::Certificate(error) => write!(formatter, "cannot write the certificate: {error}"),
            Self::Rejected(reason) => write!(formatter, "the answer was not verified: {reason}"),
        }
    }
}

impl std::error::Error for Error {}
