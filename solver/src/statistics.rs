//! Named counters for `--stats`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

/// Hot loops keep counters of their own and add them here now and then.
#[derive(Default)]
pub(crate) struct Statistics {
    counters: Vec<(&'static str, u64)>,
    /// By the name of the quantifier.
    instances: FxHashMap<Arc<str>, u64>,
}

impl Statistics {
    pub(crate) fn add(&mut self, name: &'static str, amount: u64) {
        match self.counters.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += amount,
            None => self.counters.push((name, amount)),
        }
    }

    /// Also counts towards `instances`.
    pub(crate) fn add_instances(&mut self, quantifier: Arc<str>, count: u64) {
        if count > 0 {
            self.add("instances", count);
            *self.instances.entry(quantifier).or_default() += count;
        }
    }

    pub(crate) fn count(&self, name: &str) -> u64 {
        self.counters().find(|&(known, _)| known == name).map_or(0, |(_, total)| total)
    }

    pub(crate) fn counters(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.counters.iter().copied()
    }

    /// The busiest quantifier comes first.
    pub(crate) fn instances(&self) -> Vec<(String, u64)> {
        let counts = self.instances.iter().map(|(name, &count)| (name.to_string(), count));
        let mut counts: Vec<_> = counts.collect();
        counts.sort_by(|left, right| right.1.cmp(&left.1).then_with(|| left.0.cmp(&right.0)));
        counts
    }
}
