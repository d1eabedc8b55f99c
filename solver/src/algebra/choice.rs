//! The choices that gcds and factorisation make: arbitrary numbers, and subsets in turn.

/// A fixed sequence of well-mixed numbers (SplitMix64), so that every run chooses alike.
#[derive(Default)]
pub(crate) struct Dice(u64);

impl Dice {
    pub(crate) fn seeded(seed: u64) -> Self {
        Self(seed)
    }

    /// A number in `0..bound`.
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) % bound
    }
}

/// The ways to part `0..count` in two, each given by its smaller side, the smallest first.
pub(super) struct Subsets {
    count: usize,
    members: Vec<usize>,
    least_size: usize,
}

impl Subsets {
    pub(super) fn new(count: usize, least_size: usize) -> Self {
        Self { count, members: Vec::new(), least_size }
    }

    /// The members of the next subset, in increasing order.
    pub(super) fn advance(&mut self) -> Option<&[usize]> {
        let size = self.members.len();
        match (0..size).rfind(|&place| self.members[place] + size - place < self.count) {
            Some(place) => {
                let first = self.members[place] + 1;
                self.members.truncate(place);
                self.members.extend(first..first + size - place);
            }
            None => self.members = (0..self.least_size.max(size + 1)).collect(),
        }
        // Of two equal halves, the one that holds 0 stands for both.
        let doubled = 2 * self.members.len();
        (doubled < self.count || doubled == self.count && self.members[0] == 0)
            .then_some(&self.members)
    }
}

/// Takes out the items at these increasing places.
pub(super) fn remove_all<T>(items: &mut Vec<T>, places: &[usize]) {
    for &place in places.iter().rev() {
        items.remove(place);
    }
}
