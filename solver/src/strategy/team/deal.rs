//! Which engines each thread runs. Alone, a thread divides its time among them by their weights. With
//! more, an engine gets about as many threads as its weight is worth, and at least a part of one.

/// One thread among those that work on a query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Seat {
    pub(crate) number: usize,
    pub(crate) count: usize,
}

impl Seat {
    pub(crate) const ONLY: Self = Self { number: 0, count: 1 };
}

/// For each weight, which copy of its engine this seat has, if any. Copies count from 0 in the order
/// of their seats. The first engine has begun in the first seat, and stays there.
pub(crate) fn deal(weights: &[u64], seat: Seat) -> Vec<Option<u64>> {
    let (total, seats) = (weights.iter().sum::<u64>().max(1), seat.count as u64);
    let nearest = |&weight: &u64| ((2 * weight * seats + total) / (2 * total)).max(1);
    let mut copies: Vec<u64> = weights.iter().map(nearest).collect();
    // An engine that is worth less than half a seat does not fill one.
    let fills = |engine: usize| 2 * weights[engine] * seats >= total;
    let spare: u64 = (0..weights.len()).filter(|&it| !fills(it)).map(|it| weights[it]).sum();
    let filled = (0..weights.len()).filter(|&it| fills(it)).map(|it| copies[it]).sum::<u64>();
    for _ in filled + (2 * spare * seats + total) / (2 * total)..seats {
        let neediest = (0..weights.len()).rev().max_by_key(|&it| weights[it] / copies[it]);
        neediest.into_iter().for_each(|it| copies[it] += 1);
    }
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by_key(|&it| (it > 0, std::cmp::Reverse(weights[it] / copies[it])));
    let (mut loads, mut hand) = (vec![0; seat.count], vec![None; weights.len()]);
    for engine in order {
        let mut seats: Vec<usize> = (0..seat.count).collect();
        seats.sort_by_key(|&it| loads[it]);
        seats.truncate(copies[engine] as usize);
        seats.sort_unstable();
        for (copy, taken) in (0..).zip(seats) {
            loads[taken] += 1 + weights[engine] / copies[engine];
            if taken == seat.number {
                hand[engine] = Some(copy);
            }
        }
    }
    hand
}

#[cfg(test)]
mod tests {
    use super::{Seat, deal};

    fn hands(weights: &[u64], count: usize) -> Vec<Vec<usize>> {
        let engines =
            |hand: Vec<Option<u64>>| (0..hand.len()).filter(|&it| hand[it].is_some()).collect();
        (0..count).map(|number| engines(deal(weights, Seat { number, count }))).collect()
    }

    #[test]
    fn rivals_part_and_a_dominant_engine_is_copied() {
        assert_eq!(hands(&[200, 100], 2), [[0], [1]]);
        assert_eq!(hands(&[200, 100], 3), [[0], [0], [1]]);
        assert_eq!(deal(&[200, 100], Seat { number: 1, count: 3 }), [Some(1), None]);
        assert_eq!(deal(&[200, 100], Seat { number: 2, count: 3 }), [None, Some(0)]);
        assert_eq!(hands(&[100, 10], 2), [vec![0, 1], vec![0]]);
        assert_eq!(hands(&[100; 5], 2), [vec![0, 2, 4], vec![1, 3]]);
    }

    #[test]
    fn each_engine_has_a_seat_and_each_seat_an_engine() {
        let mut random = fastrand::Rng::with_seed(0);
        for _ in 0..2000 {
            let weights: Vec<u64> = (0..random.usize(1..8)).map(|_| random.u64(1..300)).collect();
            let hands = hands(&weights, random.usize(1..12));
            assert!(hands[0].contains(&0) && hands.iter().all(|it| !it.is_empty()), "{weights:?}");
            assert!((0..weights.len()).all(|engine| hands.concat().contains(&engine)));
        }
    }
}
