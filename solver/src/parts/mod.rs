//! Splits a script into parts, and joins their certificates into one for the script, as
//! `docs/parallel.md` describes. Nothing here is trusted: what it writes is checked like any other
//! certificate.

mod closing;
mod commands;
mod join;
mod lift;
mod part;
mod problem;
mod split;

pub use join::join;
pub use split::{Split, split};
