//! What the fuzz targets share. `docs/campaigns.md` says how to run them.

mod allocator;
mod frames;
mod run;

pub use frames::mutate_record;
pub use run::{Input, run_and_check};
