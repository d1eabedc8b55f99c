//! Why a record is rejected. Any flaw ends the check, so no code has to recover from one.

use std::fmt;

#[derive(Debug)]
pub(crate) struct Flaw(Box<str>);

impl Flaw {
    /// For a variant of the format that this checker has no rule for.
    pub(crate) fn unsupported() -> Self {
        "this checker does not support it".into()
    }
}

impl<T: Into<Box<str>>> From<T> for Flaw {
    #[cold]
    fn from(reason: T) -> Self {
        Self(reason.into())
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[inline]
pub(crate) fn ensure(condition: bool, reason: &str) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(reason.into()) }
}
