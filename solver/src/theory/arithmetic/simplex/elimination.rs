//! Fourier-Motzkin elimination on the bounds that hold, for systems that are long and sparse.
//!
//! Pivoting along a chain of bounds fills the tableau, in quadratic time and space. Eliminating the
//! variable of least degree first, as in sparse Gaussian elimination, takes linear time there. Of
//! two inequalities on one sum only the tighter is kept. It gives up as soon as the system grows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::delta::Delta;
use super::program::{Farkas, LinearProgram};
use super::sum::{Sum, add_multiple};
use super::tableau::Column;
use crate::kernel::Lit;
use crate::limits::{Interrupt, Limits};
use crate::number::{Integer, Rational};
use crate::theory::arithmetic::intake::Side;

/// How many entries may be made for each that the system has, in all and at any one time.
const MOST_WORK: usize = 16;
const MOST_GROWTH: usize = 2;

pub(super) enum Outcome {
    /// By column, though only those of the leaves count.
    Solution(Vec<Delta>),
    Conflict(Farkas),
    TooDense,
}

#[derive(Clone, Copy)]
struct InequalityId(u32);

enum Origin {
    Bound(Lit),
    Multiples([(InequalityId, Rational); 2]),
}

/// `sum <= limit`, with coprime coefficients.
struct Inequality {
    sum: Sum,
    limit: Delta,
    origin: Origin,
    is_live: bool,
}

#[derive(Default)]
struct System {
    inequalities: Vec<Inequality>,
    live: FxHashMap<Sum, InequalityId>,
    /// By leaf: the inequalities that it has been in, and how many entries the live ones have.
    users: Vec<Vec<InequalityId>>,
    degrees: Vec<usize>,
    /// Has each leaf with its current degree, and perhaps with others.
    agenda: BinaryHeap<Reverse<(usize, Column)>>,
    size: usize,
    work: usize,
}

impl Inequality {
    fn factor(&self, leaf: Column) -> &Integer {
        &self.sum[self.sum.partition_point(|entry| entry.0 < leaf)].1
    }
}

impl System {
    fn get(&self, id: InequalityId) -> &Inequality {
        &self.inequalities[id.0 as usize]
    }

    /// Fails if the inequality is false. It is then the last.
    fn add(&mut self, sum: Sum, limit: Delta, origin: Origin) -> Result<(), Farkas> {
        self.work += 1 + sum.len();
        let rival = self.live.get(&sum).copied();
        let is_true = sum.is_empty() && limit >= Delta::default();
        if is_true || rival.is_some_and(|it| self.get(it).limit <= limit) {
            return Ok(());
        }
        rival.into_iter().for_each(|it| self.retire(it));
        let id = InequalityId(self.inequalities.len() as u32);
        for &(leaf, _) in &sum {
            self.users[leaf.index()].push(id);
            self.degrees[leaf.index()] += sum.len();
        }
        self.size += sum.len();
        self.live.insert(sum.clone(), id);
        let is_false = sum.is_empty();
        self.inequalities.push(Inequality { sum, limit, origin, is_live: true });
        if is_false { Err(self.farkas()) } else { Ok(()) }
    }

    fn retire(&mut self, id: InequalityId) {
        let Inequality { sum, is_live, .. } = &mut self.inequalities[id.0 as usize];
        *is_live = false;
        self.live.remove(sum);
        self.size -= sum.len();
        for &(leaf, _) in sum.iter() {
            self.degrees[leaf.index()] -= sum.len();
            self.agenda.push(Reverse((self.degrees[leaf.index()], leaf)));
        }
    }

    fn resolve(&mut self, leaf: Column, ids: [InequalityId; 2]) -> Result<(), Farkas> {
        let [first, second] = ids.map(|id| self.get(id));
        let factors = [second.factor(leaf).abs(), first.factor(leaf).abs()];
        let mut sum =
            add_multiple(&add_multiple(&[], &first.sum, &factors[0]), &second.sum, &factors[1]);
        let content = sum.iter().fold(Integer::ZERO, |content, entry| content.gcd(&entry.1));
        let content = content.max(Integer::ONE);
        sum.iter_mut().for_each(|entry| entry.1 = entry.1.div_exact(&content));
        let [p, q] = factors.map(|factor| Rational::new(factor, content.clone()));
        let mut limit = first.limit.times(&p);
        limit.add_multiple(&second.limit, &q);
        self.add(sum, limit, Origin::Multiples([(ids[0], p), (ids[1], q)]))
    }

    /// The multiples of the bounds that make up the last inequality.
    fn farkas(&self) -> Farkas {
        let mut weights = vec![Rational::ZERO; self.inequalities.len() - 1];
        weights.push(Rational::ONE);
        let mut bounds = Vec::new();
        for inequality in self.inequalities.iter().rev() {
            let Some(weight) = weights.pop().filter(|it| !it.is_zero()) else { continue };
            match &inequality.origin {
                Origin::Bound(reason) => bounds.push((*reason, weight)),
                Origin::Multiples(parts) => parts
                    .iter()
                    .for_each(|(id, it)| weights[id.0 as usize].add_product(&weight, it)),
            }
        }
        let scale = bounds.iter().fold(Integer::ONE, |scale, it| scale.lcm(&it.1.denominator()));
        bounds
            .into_iter()
            .map(|(reason, it)| (reason, it.mul_integer(&scale).numerator()))
            .collect()
    }

    /// Moves a leaf as little as its inequalities demand, and to an integer if they allow.
    fn choose(&self, leaf: Column, ids: &[InequalityId], values: &[Delta]) -> Delta {
        let (mut lowest, mut highest) = (None::<Delta>, None::<Delta>);
        for inequality in ids.iter().map(|&id| self.get(id)) {
            let mut room = inequality.limit.clone();
            for (other, factor) in inequality.sum.iter().filter(|entry| entry.0 != leaf) {
                room.add_multiple(&values[other.index()], &Rational::from(-factor));
            }
            let limit = room.times(&Rational::from(inequality.factor(leaf)).recip());
            if inequality.factor(leaf).is_positive() {
                highest = highest.into_iter().chain([limit]).min();
            } else {
                lowest = lowest.max(Some(limit));
            }
        }
        let clamp = |value: Delta| {
            let value = lowest.iter().cloned().fold(value, Delta::max);
            highest.iter().cloned().fold(value, Delta::min)
        };
        let nearest = clamp(values[leaf.index()].clone());
        let floor = nearest.floor();
        let whole = [floor.clone(), floor + Integer::ONE].map(|it| Delta::from(Rational::from(it)));
        whole.into_iter().find(|it| clamp(it.clone()) == *it).unwrap_or(nearest)
    }
}

fn bounds_of(lp: &LinearProgram) -> Result<System, Farkas> {
    let count = lp.columns().count();
    let mut system =
        System { users: vec![Vec::new(); count], degrees: vec![0; count], ..System::default() };
    for column in lp.columns() {
        let mut sum = lp.definition(column).to_vec();
        sum.extend(sum.is_empty().then_some((column, Integer::ONE)));
        sum.sort_unstable_by_key(|entry| entry.0);
        for (side, sign) in [(Side::Lower, Integer::MINUS_ONE), (Side::Upper, Integer::ONE)] {
            let Some(bound) = lp.bound(column, side) else { continue };
            let limit = bound.limit.times(&Rational::from(&sign));
            system.add(add_multiple(&[], &sum, &sign), limit, Origin::Bound(bound.reason))?;
        }
    }
    system.agenda = system.degrees.iter().copied().zip(lp.columns()).map(Reverse).collect();
    Ok(system)
}

pub(super) fn eliminate(lp: &LinearProgram, limits: &Limits) -> Result<Outcome, Interrupt> {
    let mut system = match bounds_of(lp) {
        Ok(system) => system,
        Err(conflict) => return Ok(Outcome::Conflict(conflict)),
    };
    let (most_work, most_size) = (MOST_WORK * system.work, MOST_GROWTH * system.size);
    let mut eliminated = Vec::new();
    while let Some(Reverse((degree, leaf))) = system.agenda.pop() {
        let current = system.degrees[leaf.index()];
        if degree != current || current == 0 {
            system.agenda.extend((degree < current).then_some(Reverse((current, leaf))));
            continue;
        }
        limits.poll()?;
        let mut ids = std::mem::take(&mut system.users[leaf.index()]);
        ids.retain(|&id| system.get(id).is_live);
        ids.iter().for_each(|&id| system.retire(id));
        let (upper, lower): (Vec<_>, Vec<_>) =
            ids.iter().partition(|&&id| system.get(id).factor(leaf).is_positive());
        for pair in upper.iter().flat_map(|&above| lower.iter().map(move |&below| [above, below])) {
            if let Err(conflict) = system.resolve(leaf, pair) {
                return Ok(Outcome::Conflict(conflict));
            } else if system.work > most_work || system.size > most_size {
                return Ok(Outcome::TooDense);
            }
        }
        eliminated.push((leaf, ids));
    }
    let mut values: Vec<Delta> = lp.columns().map(|column| lp.value(column).clone()).collect();
    // A leaf that dropped out by itself is free, but has to be an integer.
    values.iter_mut().for_each(|value| *value = Rational::from(value.floor()).into());
    for (leaf, ids) in eliminated.into_iter().rev() {
        values[leaf.index()] = system.choose(leaf, &ids, &values);
    }
    Ok(Outcome::Solution(values))
}
