//! The certificate's log, and one typed method on [`Context`] for each
//! rule of `docs/rules.md`.
//!
//! A proved clause is a [`Fact`], and can be used for as long as its [`Receipt`] lives.
//! When no certificate is wanted every method still works, and returns empty receipts at once.

mod arithmetic;
mod arrange;
mod array;
mod cases;
mod cell;
mod conditions;
mod context;
mod conversion;
mod cooper;
mod cut;
mod datatype;
mod definitions;
mod distinct;
mod equality;
mod log;
mod numbering;
mod permute;
mod quantifier;
mod receipt;
mod relay;
mod revision;
mod rules;
mod spelling;
mod steps;
mod writer;

pub(crate) use cell::{CellLevel, CellStep};
pub(crate) use context::Context;
pub(crate) use conversion::{Wrap, refute_gap};
pub(crate) use cooper::CooperCore;
pub(crate) use cut::CutProgram;
pub(crate) use datatype::Descent;
pub(crate) use distinct::are_apart;
pub(crate) use equality::Rewrite;
pub(crate) use log::Log;
pub(crate) use numbering::{Declared, Numbering};
pub(crate) use receipt::{Fact, Receipt};
pub(crate) use relay::{Relay, Relayed};
pub(crate) use spelling::{for_each_term, rule_names};
pub(crate) use steps::StepId;
pub(crate) use warrant_proof_format::{Operand, Side, Theory};
