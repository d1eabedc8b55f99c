//! Binders, with de Bruijn's indices: 0 is the last variable of the nearest binder.
//!
//! A binder's body is not among its [arguments](Terms::arguments), and neither is the quantifier of
//! a `choice`. So to every pass and every theory these are atoms, as they are to Congruence.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Op, Sort, SortKind, Term, TermList, TermMap, Terms, Walk};

/// A list of sorts, by its place in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variables(u32);

/// What a script says about a quantifier that does not bear on its meaning. Equal formulas are one
/// term, so this is kept beside the term, and the certificate has none of it.
#[derive(Clone, Default)]
pub(crate) struct Annotation {
    /// Its `:qid`, or else where it stands in the script.
    pub(crate) name: Option<Arc<str>>,
    /// As the script spells them, in its order.
    pub(crate) variable_names: Option<Arc<[Box<[u8]>]>>,
    pub(crate) weight: Option<u32>,
    /// Each is a multi-pattern, with the same variables in scope as the body.
    pub(crate) patterns: Vec<TermList>,
    pub(crate) no_patterns: TermList,
}

#[derive(Clone, Default)]
pub(super) struct Binders {
    lists: Vec<Arc<[Sort]>>,
    known: FxHashMap<Arc<[Sort]>, Variables>,
    /// The [reach](Terms::reach) of each term that has a variable or a binder in it.
    reaches: TermMap<u32>,
    is_in_use: bool,
    annotations: FxHashMap<Term, Annotation>,
}

impl Terms {
    pub(crate) fn variable(&mut self, index: u32, sort: Sort) -> Term {
        self.make_sorted(Op::Variable(index), &[], sort)
    }

    /// `variables` is not empty.
    pub(crate) fn forall(&mut self, variables: &[Sort], body: Term) -> Term {
        let Binders { lists, known, .. } = &mut self.binders;
        let id = *known.entry(variables.into()).or_insert_with_key(|list| {
            lists.push(list.clone());
            Variables(lists.len() as u32 - 1)
        });
        self.make_sorted(Op::Forall(id), &[body], Sort::BOOL)
    }

    pub(crate) fn lambda(&mut self, index: Sort, body: Term) -> Term {
        let sort = self.sorts.make(SortKind::Array { index, element: self.sort(body) });
        self.make_sorted(Op::Lambda, &[body], sort)
    }

    /// The parts of the tuple that falsifies a closed quantifier's body, if any does.
    pub(crate) fn choices(&mut self, quantifier: Term) -> TermList {
        let sorts = self.variables(quantifier).to_vec();
        let choice = |(at, sort)| self.make_sorted(Op::Choice(at), &[quantifier], sort);
        (0..).zip(sorts).map(choice).collect()
    }

    /// The sorts of the variables that an unsigned term binds, as written. Most bind none.
    pub(crate) fn variables(&self, term: Term) -> &[Sort] {
        match (self.op(term), self.sorts.kind(self.sort(term))) {
            (Op::Forall(id), _) => &self.binders.lists[id.0 as usize],
            (Op::Lambda, SortKind::Array { index, .. }) => std::slice::from_ref(index),
            _ => &[],
        }
    }

    /// Of a binder.
    pub(crate) fn body(&self, binder: Term) -> Term {
        self.parts(binder)[0]
    }

    /// How many variables must be bound around a term. A closed one has 0.
    #[inline]
    pub(crate) fn reach(&self, term: Term) -> u32 {
        self.binders.reaches.get(term).copied().unwrap_or(0)
    }

    /// Whether a variable or a binder occurs in the term, other than inside a `choice`.
    #[inline]
    pub(crate) fn has_binding(&self, term: Term) -> bool {
        self.binders.reaches.contains(term)
    }

    #[inline]
    pub(super) fn note_binding(&mut self, term: Term) {
        let op = self.op(term);
        self.binders.is_in_use |= matches!(op, Op::Variable(_) | Op::Forall(_) | Op::Lambda);
        if !self.binders.is_in_use {
            return;
        }
        let reach = match op {
            Op::Variable(index) => Some(index.saturating_add(1)),
            Op::Forall(_) | Op::Lambda => {
                Some(self.reach(self.body(term)).saturating_sub(self.variables(term).len() as u32))
            }
            _ => {
                let reaches = self.arguments(term).iter().map(|&it| self.binders.reaches.get(it));
                reaches.flatten().copied().max()
            }
        };
        if let Some(reach) = reach {
            self.binders.reaches.insert(term, reach);
        }
    }

    pub(crate) fn annotation(&self, quantifier: Term) -> Option<&Annotation> {
        self.binders.annotations.get(&quantifier)
    }

    /// A formula that is written twice keeps its first names, and has the patterns of both. A pattern
    /// with a binder is dropped: it could not match, and might hold the quantifier itself.
    pub(crate) fn annotate(&mut self, quantifier: Term, mut annotation: Annotation) {
        annotation.patterns.retain(|pattern| !pattern.iter().any(|&term| self.has_binder(term)));
        annotation.no_patterns.retain(|term| !self.has_binder(*term));
        let known = self.binders.annotations.entry(quantifier).or_default();
        known.name = known.name.take().or(annotation.name);
        known.variable_names = known.variable_names.take().or(annotation.variable_names);
        known.weight = known.weight.or(annotation.weight);
        for pattern in annotation.patterns {
            if !known.patterns.contains(&pattern) {
                known.patterns.push(pattern);
            }
        }
        for term in annotation.no_patterns {
            if !known.no_patterns.contains(&term) {
                known.no_patterns.push(term);
            }
        }
    }

    /// Whether a binder occurs in the term.
    fn has_binder(&self, root: Term) -> bool {
        let (mut walk, mut seen) = (Walk::from(root), FxHashSet::default());
        while let Some(term) =
            walk.next(|it| self.arguments(it), |it| !self.has_binding(it) || seen.contains(&it))
        {
            if !self.variables(term).is_empty() {
                return true;
            }
            seen.insert(term);
        }
        false
    }
}

impl Annotation {
    pub(super) fn terms_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        self.patterns.iter_mut().flatten().chain(&mut self.no_patterns)
    }
}
