//! What every part of the solver works on.

use crate::limits::Limits;
use crate::proof::Log;
use crate::statistics::Statistics;
use crate::term::Terms;

/// The methods that prove things are in [`crate::proof`].
#[derive(Default)]
pub(crate) struct Context {
    pub(crate) terms: Terms,
    pub(crate) log: Log,
    pub(crate) limits: Limits,
    pub(crate) statistics: Statistics,
}
