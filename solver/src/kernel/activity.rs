//! A heap of numbered things by exponentially decaying activity (VSIDS).

const ABSENT: u32 = u32::MAX;
const RESCALE_ABOVE: f64 = 1e100;

/// Among equally active items the one with the lowest number comes first.
pub(crate) struct ActivityHeap {
    activities: Vec<f64>,
    heap: Vec<u32>,
    positions: Vec<u32>,
    increment: f64,
}

impl Default for ActivityHeap {
    fn default() -> Self {
        Self { activities: Vec::new(), heap: Vec::new(), positions: Vec::new(), increment: 1.0 }
    }
}

impl ActivityHeap {
    /// Adds the next item, with no activity.
    pub(crate) fn grow(&mut self) {
        self.activities.push(0.0);
        self.positions.push(ABSENT);
        self.insert(self.positions.len() - 1);
    }

    /// In units of the next bump, so that two heaps can be compared.
    pub(crate) fn activity(&self, item: usize) -> f64 {
        self.activities[item] / self.increment
    }

    #[inline]
    pub(crate) fn insert(&mut self, item: usize) {
        if self.positions[item] == ABSENT {
            self.heap.push(item as u32);
            self.sift_up(self.heap.len() - 1);
        }
    }

    pub(crate) fn peek(&self) -> Option<usize> {
        self.heap.first().map(|&item| item as usize)
    }

    pub(crate) fn pop(&mut self) {
        let top = self.heap.swap_remove(0);
        self.positions[top as usize] = ABSENT;
        if !self.heap.is_empty() {
            self.sift_down(0);
        }
    }

    pub(crate) fn bump(&mut self, item: usize) {
        self.activities[item] += self.increment;
        if self.positions[item] != ABSENT {
            self.sift_up(self.positions[item] as usize);
        }
    }

    /// Multiplies every activity by `factor`, in effect.
    pub(crate) fn decay(&mut self, factor: f64) {
        self.increment /= factor;
        if self.increment > RESCALE_ABOVE {
            self.activities.iter_mut().for_each(|activity| *activity /= RESCALE_ABOVE);
            self.increment /= RESCALE_ABOVE;
        }
    }

    #[inline]
    fn precedes(&self, left: u32, right: u32) -> bool {
        let (first, second) = (self.activities[left as usize], self.activities[right as usize]);
        first > second || (first == second && left < right)
    }

    fn sift_up(&mut self, mut position: usize) {
        let item = self.heap[position];
        while position > 0 && self.precedes(item, self.heap[(position - 1) / 2]) {
            self.place(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.place(item, position);
    }

    fn sift_down(&mut self, mut position: usize) {
        let item = self.heap[position];
        while 2 * position + 1 < self.heap.len() {
            let mut child = 2 * position + 1;
            if child + 1 < self.heap.len() && self.precedes(self.heap[child + 1], self.heap[child])
            {
                child += 1;
            }
            if !self.precedes(self.heap[child], item) {
                break;
            }
            self.place(self.heap[child], position);
            position = child;
        }
        self.place(item, position);
    }

    #[inline]
    fn place(&mut self, item: u32, position: usize) {
        self.heap[position] = item;
        self.positions[item as usize] = position as u32;
    }
}
