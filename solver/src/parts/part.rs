//! The certificate of one part. It stays in its file, and is read whenever it is needed.

use std::fs::File;
use std::io::{self, BufReader};
use std::ops::ControlFlow;
use std::path::Path;

use warrant_proof_format::{self as format, ReadError, Reader, Record};

use crate::Error;
use crate::session::Answer;

#[derive(Clone, Copy)]
pub(super) struct Part<'a>(pub(super) &'a Path);

/// What a certificate says, apart from its proofs.
#[derive(Default)]
pub(super) struct Summary {
    pub(super) script: Vec<u8>,
    /// To the first query.
    pub(super) answer: Option<Answer>,
    pub(super) is_complete: bool,
}

impl Part<'_> {
    pub(super) fn invalid(self, cause: impl std::fmt::Display) -> Error {
        Error::Invalid(format!("{}: {cause}", self.0.display()))
    }

    /// Gives each complete record to `visit`, until that has seen enough.
    pub(super) fn for_each(
        self,
        mut visit: impl FnMut(Record<'static>) -> Result<ControlFlow<()>, Error>,
    ) -> Result<(), Error> {
        let unreadable = |error: io::Error| {
            Error::Input(io::Error::new(error.kind(), format!("{}: {error}", self.0.display())))
        };
        let failure = |error| match error {
            ReadError::Truncated => Ok(()),
            ReadError::Io(error) => Err(unreadable(error)),
            error => Err(self.invalid(error)),
        };
        let mut reader = match Reader::new(BufReader::new(File::open(self.0).map_err(unreadable)?))
        {
            Ok(reader) => reader,
            Err(error) => return failure(error),
        };
        while let Some(record) = reader.next_record().or_else(|it| failure(it).map(|()| None))? {
            if visit(record)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn summary(self) -> Result<Summary, Error> {
        let (mut summary, mut queries) = (Summary::default(), 0_u64);
        self.for_each(|record| {
            match record {
                Record::Script(bytes) => summary.script.extend_from_slice(&bytes),
                Record::Query => queries += 1,
                Record::Answer(answer) if queries == 1 => {
                    summary.answer = match answer {
                        format::Answer::Sat(_) | format::Answer::Revised(_) => Some(Answer::Sat),
                        format::Answer::Unsat(_) => Some(Answer::Unsat),
                        _ => None,
                    }
                }
                Record::End => summary.is_complete = true,
                _ => {}
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(summary)
    }
}
