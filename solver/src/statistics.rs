//! Named counters for `--stats`.

/// Hot loops keep counters of their own and add them here now and then.
#[derive(Default)]
pub(crate) struct Statistics {
    counters: Vec<(&'static str, u64)>,
}

impl Statistics {
    pub(crate) fn add(&mut self, name: &'static str, amount: u64) {
        match self.counters.iter_mut().find(|(known, _)| *known == name) {
            Some((_, total)) => *total += amount,
            None => self.counters.push((name, amount)),
        }
    }

    pub(crate) fn counters(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.counters.iter().copied()
    }
}
