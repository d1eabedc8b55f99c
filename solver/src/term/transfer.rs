//! Carries terms from one store to another, which began as its copy.

use super::{Op, Sort, SortKind, Term, TermList, TermMap, Terms, Walk};
use crate::number::Rational;

/// How many terms and sorts two stores have in common. Those keep their numbers.
#[derive(Clone, Copy)]
pub(crate) struct Common {
    terms: u32,
    sorts: u32,
}

impl Common {
    pub(crate) fn of(terms: &Terms) -> Self {
        Self { terms: terms.count(), sorts: terms.sorts.count() }
    }
}

/// What an operator is, apart from any table of its store.
enum Head {
    Plain(Op),
    Constant(Rational),
    Forall(Vec<Sort>),
}

struct Node {
    term: Term,
    head: Head,
    parts: TermList,
    sort: Sort,
}

/// New sorts and terms in the sender's numbers, each after its parts.
pub(crate) struct Shipment {
    sorts: Vec<SortKind>,
    nodes: Vec<Node>,
}

pub(crate) struct Exports {
    common: Common,
    sorts_sent: u32,
    sent: TermMap<()>,
    wanted: Walk,
}

impl Exports {
    pub(crate) fn new(common: Common) -> Self {
        Self { common, sorts_sent: common.sorts, sent: TermMap::default(), wanted: Walk::default() }
    }

    /// The receiver will know this term after the next shipment.
    #[inline]
    pub(crate) fn want(&mut self, term: Term) {
        if term.serial() >= self.common.terms && !self.sent.contains(term) {
            self.wanted.push(term);
        }
    }

    /// All new sorts go along, since there are few.
    pub(crate) fn ship(&mut self, terms: &Terms) -> Shipment {
        let sorts = terms.sorts.kinds_from(self.sorts_sent).to_vec();
        let (Self { common, sorts_sent, sent, wanted }, mut nodes) = (self, Vec::new());
        *sorts_sent = terms.sorts.count();
        while let Some(term) =
            wanted.next(|it| terms.parts(it), |it| it.serial() < common.terms || sent.contains(it))
        {
            let head = match (terms.op(term), terms.constant(term)) {
                (_, Some(value)) => Head::Constant(value.clone()),
                (Op::Forall(_), _) => Head::Forall(terms.variables(term).to_vec()),
                (op, _) => Head::Plain(op),
            };
            nodes.push(Node {
                term,
                head,
                parts: terms.parts(term).into(),
                sort: terms.sort(term),
            });
            sent.insert(term, ());
        }
        Shipment { sorts, nodes }
    }
}

/// What the sender's sorts and terms are in the receiver's store.
pub(crate) struct Arrivals {
    common: Common,
    sorts: Vec<Sort>,
    terms: TermMap<Term>,
}

impl Arrivals {
    pub(crate) fn new(common: Common) -> Self {
        Self { common, sorts: Vec::new(), terms: TermMap::default() }
    }

    /// Only the script makes declared sorts and datatypes, so those are all in common.
    pub(crate) fn receive(&mut self, Shipment { sorts, nodes }: Shipment, terms: &mut Terms) {
        for mut kind in sorts {
            if let SortKind::Array { index, element } = &mut kind {
                (*index, *element) = (self.sort(*index), self.sort(*element));
            }
            self.sorts.push(terms.sorts.make(kind));
        }
        for Node { term, head, mut parts, sort } in nodes {
            parts.iter_mut().for_each(|part| *part = self.term(*part));
            let sort = self.sort(sort);
            let own = match (head, terms.sorts.width(sort)) {
                (Head::Plain(op), _) => terms.make_sorted(op, &parts, sort),
                (Head::Constant(value), Some(width)) => terms.bit_vector(value.numerator(), width),
                (Head::Constant(value), None) => terms.number(value, sort),
                (Head::Forall(sorts), _) => terms
                    .forall(&Vec::from_iter(sorts.into_iter().map(|it| self.sort(it))), parts[0]),
            };
            self.terms.insert(term, own);
        }
    }

    #[inline]
    pub(crate) fn term(&self, term: Term) -> Term {
        debug_assert!(term.serial() < self.common.terms || self.terms.contains(term));
        self.terms.get(term).map_or(term, |own| own.negated_if(term.is_negated()))
    }

    pub(crate) fn sort(&self, sort: Sort) -> Sort {
        sort.serial().checked_sub(self.common.sorts).map_or(sort, |at| self.sorts[at as usize])
    }
}
