//! The `solve` program, run as its users run it.

mod clients;
mod limits;
mod process;
mod status;
