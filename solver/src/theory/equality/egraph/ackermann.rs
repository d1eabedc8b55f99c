//! Dynamic Ackermannization (Dutertre and de Moura, "The Yices SMT Solver", 2006): learns equality
//! atoms that the problem lacks, and shortens explanations by those that are true.
//!
//! With only the problem's atoms, a chain of diamonds needs one conflict for each way through it.
//! So two terms that explanations keep connecting by different routes get an atom of their own,
//! which is transitivity on demand. A congruence that is used often gets Ackermann's lemma.

use rustc_hash::FxHashMap;

use super::{EGraph, Function, Node};
use crate::kernel::{Lit, Search, VarMap};
use crate::proof::Context;
use crate::term::Sort;

/// So often the route between two terms must change before they get an atom.
const ROUTES_FOR_ATOM: u32 = 20;

/// So often a congruence must be used before it gets a lemma.
const USES_FOR_LEMMA: u32 = 100;

/// How often two nodes were connected through a third.
struct Detours {
    /// The latest such third node.
    middle: Node,
    changes: u32,
}

#[derive(Default)]
pub(super) struct Ackermann {
    atoms: FxHashMap<[Node; 2], Lit>,
    /// Where each variable was last seen on the trail.
    places: VarMap<usize>,
    detours: FxHashMap<[Node; 2], Detours>,
    congruences: FxHashMap<[Node; 2], u32>,
    wanted_atoms: Vec<[Node; 2]>,
    wanted_lemmas: Vec<[Node; 2]>,
}

fn unordered([left, right]: [Node; 2]) -> [Node; 2] {
    [left.min(right), left.max(right)]
}

impl Ackermann {
    pub(super) fn add_atom(&mut self, sides: [Node; 2], lit: Lit) {
        self.atoms.insert(unordered(sides), lit);
    }

    #[inline]
    pub(super) fn note_place(&mut self, lit: Lit, place: usize) {
        self.places.insert(lit.var(), place);
    }

    /// An equality in `trail` that spans all of `path` or its first two edges, and how many it spans.
    pub(super) fn find(&self, path: &[Node], trail: &[Lit]) -> Option<(usize, Lit)> {
        let ends = [path.len() - 1, 2].into_iter().take(path.len().saturating_sub(2));
        ends.filter_map(|end| Some((end, *self.atoms.get(&unordered([path[0], path[end]]))?)))
            .find(|(_, lit)| self.places.get(lit.var()).and_then(|&at| trail.get(at)) == Some(lit))
    }

    pub(super) fn want_atom(&mut self, left: Node, right: Node) {
        let sides = unordered([left, right]);
        if !self.atoms.contains_key(&sides) {
            self.wanted_atoms.push(sides);
        }
    }

    pub(super) fn note_detour(&mut self, from: Node, middle: Node, to: Node) {
        let detours =
            self.detours.entry(unordered([from, to])).or_insert(Detours { middle, changes: 0 });
        if std::mem::replace(&mut detours.middle, middle) != middle {
            detours.changes += 1;
            if detours.changes == ROUTES_FOR_ATOM {
                self.want_atom(from, to);
            }
        }
    }

    pub(super) fn note_congruence(&mut self, left: Node, right: Node) {
        let pair = unordered([left, right]);
        let uses = self.congruences.entry(pair).or_default();
        *uses += 1;
        if *uses == USES_FOR_LEMMA {
            self.wanted_lemmas.push(pair);
        }
    }
}

impl EGraph {
    /// Adds the atoms and lemmas that have been asked for.
    pub(crate) fn ackermannize(&mut self, search: &mut Search, cx: &mut Context) {
        while let Some(ends) = self.ackermann.wanted_atoms.pop() {
            let [left, right] = ends.map(|end| self.term(end));
            if cx.terms.sort(left) != Sort::BOOL {
                search.literal(cx.terms.equal(left, right));
            }
        }
        while let Some([left, right]) = self.ackermann.wanted_lemmas.pop() {
            if self.function(left) != Function::EQUAL {
                search.learn(cx.ackermann(self.term(left), self.term(right)));
            }
        }
    }
}
