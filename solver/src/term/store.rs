//! The arena of terms. Equal terms are one node, and nodes are only freed all together.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::binder::Binders;
use super::{NumberId, Op, Sort, Sorts, Symbol, Term};
use crate::number::Rational;

#[derive(Clone)]
pub(crate) struct Declaration {
    pub(crate) parameters: Vec<Sort>,
    pub(crate) result: Sort,
}

#[derive(Clone)]
struct Node {
    op: Op,
    sort: Sort,
    /// The node's own term, so that its negation has an argument to show.
    this: Term,
    first_argument: u32,
    argument_count: u32,
    hash: u32,
}

#[derive(Clone)]
pub(crate) struct Terms {
    pub(crate) sorts: Sorts,
    pub(super) binders: Binders,
    nodes: Vec<Node>,
    arguments: Vec<Term>,
    known: HashTable<Term>,
    numbers: Vec<Rational>,
    number_ids: FxHashMap<Rational, NumberId>,
    declarations: Vec<Declaration>,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            sorts: Sorts::default(),
            binders: Binders::default(),
            nodes: Vec::new(),
            arguments: Vec::new(),
            known: HashTable::new(),
            numbers: Vec::new(),
            number_ids: FxHashMap::default(),
            declarations: Vec::new(),
        };
        terms.make_sorted(Op::True, &[], Sort::BOOL);
        terms
    }
}

impl Terms {
    /// Symbols are numbered as in the certificate, so only the script's declarations come here.
    pub(crate) fn declare(&mut self, declaration: Declaration) -> Symbol {
        self.declarations.push(declaration);
        Symbol(self.declarations.len() as u32 - 1)
    }

    /// The number that the next declaration takes.
    pub(crate) fn next_symbol(&self) -> Symbol {
        Symbol(self.declarations.len() as u32)
    }

    /// Frees the numbers of a command that has failed. Its terms must not be used again.
    pub(crate) fn retract_from(&mut self, first: Symbol) {
        self.declarations.truncate(first.0 as usize);
    }

    pub(super) fn count(&self) -> u32 {
        self.nodes.len() as u32
    }

    /// Roughly what the terms take up, with the tables that others keep of them.
    pub(crate) fn bytes(&self) -> usize {
        64 * (self.nodes.len() + self.numbers.len()) + 4 * self.arguments.len()
    }

    pub(crate) fn declaration(&self, symbol: Symbol) -> &Declaration {
        &self.declarations[symbol.0 as usize]
    }

    #[inline]
    pub(crate) fn op(&self, term: Term) -> Op {
        if term.is_negated() { Op::Not } else { self.nodes[term.node()].op }
    }

    #[inline]
    pub(crate) fn sort(&self, term: Term) -> Sort {
        self.nodes[term.node()].sort
    }

    #[inline]
    pub(crate) fn arguments(&self, term: Term) -> &[Term] {
        let node = &self.nodes[term.node()];
        if term.is_negated() {
            return std::slice::from_ref(&node.this);
        }
        &self.arguments[node.first_argument as usize..][..node.argument_count as usize]
    }

    /// The arguments, or else a binder's body or the quantifier of a `choice`.
    #[inline]
    pub(crate) fn parts(&self, term: Term) -> &[Term] {
        if self.op(term).hides_its_part() {
            return &self.arguments[self.nodes[term.node()].first_argument as usize..][..1];
        }
        self.arguments(term)
    }

    /// The first `N` arguments, for an operator that is known to have them.
    #[inline]
    pub(crate) fn operands<const N: usize>(&self, term: Term) -> [Term; N] {
        let arguments = self.arguments(term);
        std::array::from_fn(|position| arguments[position])
    }

    /// The value of an Int, Real or bit-vector constant.
    #[inline]
    pub(crate) fn constant(&self, term: Term) -> Option<&Rational> {
        match self.op(term) {
            Op::Number(id) | Op::BitVector(id) => Some(&self.numbers[id.0 as usize]),
            _ => None,
        }
    }

    /// The width of a bit-vector term, and 0 for any other.
    pub(crate) fn width(&self, term: Term) -> u32 {
        self.sorts.width(self.sort(term)).unwrap_or(0)
    }

    pub(super) fn number_id(&mut self, value: Rational) -> NumberId {
        *self.number_ids.entry(value).or_insert_with_key(|value| {
            self.numbers.push(value.clone());
            NumberId(self.numbers.len() as u32 - 1)
        })
    }

    /// The term with exactly this operator, these arguments and this sort. The caller has checked
    /// the sorts. Nothing is simplified, but the two sides of `=` are put in order.
    pub(crate) fn make_sorted(&mut self, op: Op, arguments: &[Term], sort: Sort) -> Term {
        match (op, arguments) {
            (Op::Not, &[argument]) => !argument,
            (Op::Equal, &[left, right]) if right < left => self.intern(op, &[right, left], sort),
            _ => self.intern(op, arguments, sort),
        }
    }

    fn intern(&mut self, op: Op, arguments: &[Term], sort: Sort) -> Term {
        let hash = (FxBuildHasher.hash_one((op, arguments, sort)) >> 16) as u32;
        let is_same = |&term: &Term| {
            let node = &self.nodes[term.node()];
            node.hash == hash && node.op == op && node.sort == sort && self.parts(term) == arguments
        };
        if let Some(&term) = self.known.find(spread(hash), is_same) {
            return term;
        }
        let this = Term(2 * self.nodes.len() as u32);
        let first_argument = self.arguments.len() as u32;
        let argument_count = if op.hides_its_part() { 0 } else { arguments.len() as u32 };
        self.nodes.push(Node { op, sort, this, first_argument, argument_count, hash });
        self.arguments.extend_from_slice(arguments);
        self.known.insert_unique(spread(hash), this, |term| spread(self.nodes[term.node()].hash));
        self.note_binding(this);
        this
    }
}

/// The table uses both the lowest and the highest bits of a hash.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
