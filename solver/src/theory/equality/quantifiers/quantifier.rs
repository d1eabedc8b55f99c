//! What is known of one quantifier.

use std::rc::Rc;
use std::sync::Arc;

use super::program::Program;
use super::trigger::TriggerId;
use crate::limits::{Limits, Pace};
use crate::linear_form::is_leaf;
use crate::term::{Family, Op, Shifts, Sort, Term, TermList, TermMap, Terms, Walk};
use crate::theory::equality::client::Host;
use crate::theory::equality::egraph::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct QuantifierId(u32);

impl QuantifierId {
    pub(super) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// How readily a pattern is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tier {
    /// The script's own, or else the best that can be inferred.
    Chosen,
    /// Any other, once those have run out or run away.
    Spare,
}

pub(super) struct Quantifier {
    pub(super) term: Term,
    pub(super) node: Node,
    pub(super) name: Arc<str>,
    /// What an instance adds to the generation of the terms that it comes from.
    pub(super) weight: u32,
    /// Without the variables that have a definition. For a `lambda`, its read at its variable.
    pub(super) body: Term,
    /// Variables, by position, that the body equates with an open term before it says anything.
    pub(super) definitions: Vec<(usize, Term)>,
    /// The positions of the variables that are left in `body`.
    pub(super) free: Vec<usize>,
    /// A value for each variable, for those that nothing binds.
    pub(super) defaults: TermList,
    pub(super) triggers: Vec<TriggerId>,
    /// The last whose triggers it has.
    pub(super) tier: Option<Tier>,
    /// Whether only linear arithmetic and bit-vectors are applied to its variables.
    pub(super) is_pure: bool,
    /// Compiled when the first match is.
    pub(super) program: Option<Rc<Program>>,
    pub(super) instances: u64,
    pub(super) matches: u64,
    /// How often one of its triggers has been stopped halfway.
    pub(super) cut_runs: u64,
    pub(super) unreported: u64,
}

impl Quantifier {
    pub(super) fn new(term: Term, node: Node, terms: &mut Terms) -> Self {
        let annotation = terms.annotation(term);
        let name = annotation.and_then(|it| it.name.clone()).unwrap_or_else(|| "lambda".into());
        let weight = annotation.and_then(|it| it.weight).unwrap_or(1);
        let has_patterns = annotation.is_some_and(|it| !it.patterns.is_empty());
        let (mut body, mut definitions) = (terms.body(term), Vec::new());
        let defaults = if terms.op(term) == Op::Lambda {
            let index = terms.variable(0, terms.variables(term)[0]);
            body = terms.make(Op::Select, &[term, index]);
            TermList::from_slice(&[index])
        } else {
            terms.choices(term)
        };
        let count = defaults.len();
        while !has_patterns && let Some((index, value)) = find_definition(body, terms) {
            body = replace(body, index, value, terms);
            definitions
                .iter_mut()
                .for_each(|(_, other)| *other = replace(*other, index, value, terms));
            definitions.push((count - 1 - index as usize, value));
        }
        let mut free: Vec<_> =
            free_indices(body, terms).iter().map(|&it| count - 1 - it as usize).collect();
        free.sort_unstable();
        let (triggers, program) = (Vec::new(), None);
        Self {
            term,
            node,
            name,
            weight,
            body,
            definitions,
            free,
            defaults,
            triggers,
            program,
            tier: None,
            is_pure: terms.op(term) != Op::Lambda && is_pure(term, terms),
            instances: 0,
            matches: 0,
            cut_runs: 0,
            unreported: 0,
        }
    }

    pub(super) fn is_in_force(&self, host: &Host) -> bool {
        let is_true = host.graph.root(self.node) == Node::TRUE;
        host.relevance.has(self.term) && (is_true || host.cx.terms.sort(self.term) != Sort::BOOL)
    }

    /// The position of the variable with this de Bruijn index.
    pub(super) fn position(&self, index: u32) -> Option<usize> {
        self.defaults.len().checked_sub(1 + index as usize)
    }
}

/// The literals of which one holds, if `formula` does.
pub(super) fn disjuncts(formula: Term, terms: &Terms) -> Vec<Term> {
    let (mut seen, mut found, mut pending) = (TermMap::default(), Vec::new(), vec![formula]);
    while let Some(literal) = pending.pop() {
        if terms.op(!literal) != Op::And {
            found.push(literal);
        } else if seen.insert(literal, ()).is_none() {
            pending.extend(terms.arguments(!literal).iter().rev().map(|&part| !part));
        }
    }
    found
}

/// Destructive equality resolution: `x ≠ t ∨ rest` says something only where `x` is `t`.
fn find_definition(body: Term, terms: &Terms) -> Option<(u32, Term)> {
    disjuncts(body, terms).into_iter().find_map(|literal| {
        if let Op::Variable(index) = terms.op(literal.unsigned()) {
            return Some((index, Term::of_bool(literal.is_negated())));
        }
        let (Op::Equal, &[left, right]) = (terms.op(!literal), terms.arguments(!literal)) else {
            return None;
        };
        [(left, right), (right, left)].into_iter().find_map(|(side, value)| match terms.op(side) {
            Op::Variable(index) if !free_indices(value, terms).contains(&index) => {
                Some((index, value))
            }
            _ => None,
        })
    })
}

fn replace(open: Term, index: u32, value: Term, terms: &mut Terms) -> Term {
    let (mut shifts, pace) = (Shifts::default(), Pace::new(Limits::default()));
    terms.substitute(
        open,
        |terms, term, depth| terms.reach(term) > depth + index,
        |terms, leaf, depth| {
            let is_it = terms.op(leaf) == Op::Variable(index + depth)
                && terms.sort(leaf) == terms.sort(value);
            if is_it { shifts.shift(terms, value, depth, &pace).unwrap_or(leaf) } else { leaf }
        },
    )
}

/// The de Bruijn indices that are free in a term, in order.
pub(super) fn free_indices(root: Term, terms: &Terms) -> Vec<u32> {
    let mut seen = rustc_hash::FxHashSet::default();
    let (mut found, mut pending) = (Vec::new(), vec![(root.unsigned(), 0)]);
    while let Some((term, depth)) = pending.pop() {
        if terms.reach(term) > depth && seen.insert((term, depth)) {
            if let Op::Variable(index) = terms.op(term) {
                found.push(index - depth);
            }
            let inner = depth + terms.variables(term).len() as u32;
            pending.extend(terms.parts(term).iter().map(|part| (part.unsigned(), inner)));
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// The unsigned subterms that have a variable, each after its arguments. Binders are not entered.
pub(super) fn open_subterms(root: Term, terms: &Terms) -> Vec<Term> {
    let (mut seen, mut found) = (rustc_hash::FxHashSet::default(), Vec::new());
    let mut walk = Walk::from(root);
    while let Some(term) =
        walk.next(|it| terms.arguments(it), |it| terms.reach(it) == 0 || seen.contains(&it))
    {
        seen.insert(term);
        found.push(term);
    }
    found
}

/// Quantifiers inside it count too.
fn is_pure(quantifier: Term, terms: &Terms) -> bool {
    let (mut pending, mut seen) = (vec![terms.body(quantifier)], TermMap::default());
    while let Some(term) = pending.pop().map(Term::unsigned) {
        if !terms.has_binding(term) || seen.insert(term, ()).is_some() {
            continue;
        }
        let (op, sort) = (terms.op(term), terms.sort(term));
        let is_allowed = match (op, terms.arguments(term)) {
            _ if terms.reach(term) == 0 => continue,
            (Op::Variable(_), _) => sort == Sort::BOOL || terms.sorts.is_number(sort),
            (Op::Multiply, _) => !is_leaf(terms, term),
            (Op::Divide | Op::Div | Op::Mod, &[_, divisor]) => terms.constant(divisor).is_some(),
            _ => matches!(
                op.family(),
                Family::Core | Family::Arithmetic | Family::BitVector | Family::Quantifier
            ),
        };
        if !is_allowed {
            return false;
        }
        pending.extend_from_slice(terms.parts(term));
    }
    true
}
