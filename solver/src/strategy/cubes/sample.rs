//! A search that is called off after some work, and the activities that it has shown until then.

use rustc_hash::FxHashMap;

use crate::kernel::Kernel;
use crate::limits::Unknown;
use crate::proof::Context;
use crate::strategy::company::{ADJOURNED, Company};
use crate::strategy::plan::Entry;
use crate::term::Term;

const SAMPLES: u64 = 32;
/// Fewer say little, so a problem that is slow to take in gets more work.
const TELLING_CONFLICTS: u64 = 100;
const LONGEST_EXTENSION: u64 = 8;
/// A smaller activity comes from no recent conflict.
const NEGLIGIBLE: f64 = 1e-6;

/// Summed over several moments, since the kernel's own reflect only its latest conflicts.
#[derive(Default)]
pub(super) struct Activities(FxHashMap<Term, f64>);

impl Activities {
    pub(super) fn add(&mut self, kernel: &Kernel) {
        for (atom, activity) in kernel.activities().filter(|&(_, it)| it > NEGLIGIBLE) {
            *self.0.entry(atom).or_default() += activity;
        }
    }

    /// The most active first.
    pub(super) fn ranking(self) -> Vec<(Term, f64)> {
        let mut ranking = Vec::from_iter(self.0);
        ranking.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        ranking
    }
}

pub(super) struct ShortSearch {
    /// In ticks.
    work: u64,
    conflicts: u64,
    samples: Vec<(Entry, Activities)>,
}

impl ShortSearch {
    pub(super) fn new(work: u64) -> Self {
        Self { work, conflicts: 0, samples: Vec::new() }
    }

    pub(super) fn activities(self, engine: Entry) -> Activities {
        self.samples.into_iter().find(|it| it.0 == engine).map(|it| it.1).unwrap_or_default()
    }
}

impl Company for ShortSearch {
    fn stride(&self) -> u64 {
        self.work / SAMPLES + 1
    }

    fn meet(
        &mut self,
        cx: &mut Context,
        engine: Option<(Entry, &mut Kernel)>,
    ) -> Result<(), Unknown> {
        if let Some((entry, kernel)) = engine {
            let at = self.samples.iter().position(|it| it.0 == entry).unwrap_or_else(|| {
                self.samples.push((entry, Activities::default()));
                self.samples.len() - 1
            });
            self.samples[at].1.add(kernel);
            self.conflicts = self.conflicts.max(kernel.conflicts());
        }
        let extension = if self.conflicts < TELLING_CONFLICTS { LONGEST_EXTENSION } else { 1 };
        let is_over = cx.limits.spent() >= self.work.saturating_mul(extension);
        if is_over && !self.samples.is_empty() { Err(ADJOURNED) } else { Ok(()) }
    }
}
