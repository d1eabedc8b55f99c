//! What can stop a run or a call.

use std::io;

/// Why a run ended early, or why a call had no effect.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A command or a call is wrong. For a script, the message starts with `file:line:column`.
    #[error("{0}")]
    Invalid(String),
    /// The script could not be read.
    #[error("cannot read the script: {0}")]
    Input(io::Error),
    /// A reply could not be written.
    #[error("cannot write a reply: {0}")]
    Output(io::Error),
    /// The certificate could not be written.
    #[error("cannot write the certificate: {0}")]
    Certificate(io::Error),
    /// The checker did not verify an answer, which was therefore withheld.
    #[error("the answer was not verified: {0}")]
    Rejected(String),
    /// A view of a certificate would take memory out of all proportion to it.
    #[error("the terms of this certificate expand to more than can be shown")]
    TooLarge,
}

/// What is wrong with a command, and where. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
#[non_exhaustive]
pub struct Mistake {
    pub line: u64,
    pub column: u64,
    pub cause: String,
    /// Whether the command may be well formed, but is beyond the solver's theories or sizes.
    pub is_unsupported: bool,
}
