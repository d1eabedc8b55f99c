//! Puts terms for others, also under binders and in their patterns. Nothing is simplified.

use std::convert::Infallible;

use rustc_hash::FxHashMap;

use super::{Annotation, Op, Sort, Term, TermList, Terms};
use crate::limits::{Interrupt, Pace};

/// Says what to put for what, and remembers the results. Its terms have no sign, and `depth` is
/// how many variables have been bound on the way to one.
pub(crate) trait Substitution {
    type Stop;

    /// The term itself if it is not affected, and else what was recorded for it, if anything.
    fn image(&mut self, terms: &Terms, term: Term, depth: u32) -> Option<Term>;

    /// The image of an affected term that has no parts.
    fn replace(&mut self, terms: &mut Terms, leaf: Term, depth: u32) -> Result<Term, Self::Stop>;

    fn record(&mut self, term: Term, depth: u32, image: Term) -> Result<(), Self::Stop>;
}

impl Terms {
    /// The body of a closed binder, with closed terms for its variables.
    pub(crate) fn instantiate(&mut self, binder: Term, values: &[Term]) -> Term {
        self.close(self.body(binder), values)
    }

    /// Puts closed terms for the variables of an open one, the last of them for index 0.
    pub(crate) fn close(&mut self, open: Term, values: &[Term]) -> Term {
        self.substitute(
            open,
            |terms, term, depth| terms.reach(term) > depth,
            |terms, leaf, depth| {
                let Op::Variable(index) = terms.op(leaf) else { return leaf };
                let value = values.iter().rev().nth((index - depth) as usize).copied();
                // A pattern can come from another place with the same formula, and other variables.
                value.filter(|&it| terms.sort(it) == terms.sort(leaf)).unwrap_or(leaf)
            },
        )
    }

    /// The quantifier whose instance at the distinct terms `leaves` is `formula`, which has no binder.
    pub(crate) fn generalize(&mut self, formula: Term, leaves: &[Term]) -> Term {
        let sorts: Vec<Sort> = leaves.iter().map(|&leaf| self.sort(leaf)).collect();
        let mut done = FxHashMap::default();
        for (index, &leaf) in (0..).zip(leaves.iter().rev()) {
            done.insert((leaf, 0), self.variable(index, self.sort(leaf)));
        }
        let (is_affected, replace) = (|_: &Self, _, _| true, |_: &mut Self, leaf, _| leaf);
        let Ok(body) = self.rebuild(formula, &mut Once { is_affected, replace, done });
        self.forall(&sorts, body)
    }

    /// The term with each of two constants in place of the other, everywhere.
    pub(crate) fn exchange(&mut self, root: Term, [a, b]: [Term; 2]) -> Term {
        let other =
            |leaf| [(a, b), (b, a)].into_iter().find(|it| it.0 == leaf).map_or(leaf, |it| it.1);
        self.substitute(root, |_, _, _| true, |_, leaf, _| other(leaf))
    }

    /// Only what `is_affected` is entered, and each such term without parts goes through
    /// `replace`. Both are told how many variables have been bound on the way.
    pub(crate) fn substitute(
        &mut self,
        root: Term,
        is_affected: impl Fn(&Self, Term, u32) -> bool,
        replace: impl FnMut(&mut Self, Term, u32) -> Term,
    ) -> Term {
        let done = FxHashMap::default();
        let Ok(image) = self.rebuild(root, &mut Once { is_affected, replace, done });
        image
    }

    pub(crate) fn rebuild<S: Substitution>(
        &mut self,
        root: Term,
        by: &mut S,
    ) -> Result<Term, S::Stop> {
        let image = |terms: &Self, by: &mut S, term: Term, depth| {
            Some(by.image(terms, term.unsigned(), depth)?.negated_if(term.is_negated()))
        };
        let (mut waiting, mut images) = (vec![(root.unsigned(), 0)], TermList::new());
        while let Some(&(term, depth)) = waiting.last() {
            if by.image(self, term, depth).is_some() {
                waiting.pop();
                continue;
            }
            let (before, inner) = (waiting.len(), depth + self.variables(term).len() as u32);
            let mut annotation = if inner > depth { self.annotation(term).cloned() } else { None };
            images.clear();
            images.extend_from_slice(self.parts(term));
            let hints = annotation.iter_mut().flat_map(Annotation::terms_mut);
            for part in images.iter_mut().chain(hints) {
                match image(self, by, *part, inner) {
                    Some(image) => *part = image,
                    None => waiting.push((part.unsigned(), inner)),
                }
            }
            if waiting.len() == before {
                let is_leaf = images.is_empty();
                let result = if is_leaf {
                    by.replace(self, term, depth)?
                } else {
                    self.remake(term, &images)
                };
                if let Some(annotation) = annotation {
                    self.annotate(result, annotation);
                }
                by.record(term, depth, result)?;
                waiting.pop();
            }
        }
        Ok(image(self, by, root, 0).unwrap_or(root))
    }
}

/// A substitution whose results are of no use to the next.
struct Once<A, R> {
    is_affected: A,
    replace: R,
    done: FxHashMap<(Term, u32), Term>,
}

impl<A, R> Substitution for Once<A, R>
where
    A: Fn(&Terms, Term, u32) -> bool,
    R: FnMut(&mut Terms, Term, u32) -> Term,
{
    type Stop = Infallible;

    #[inline]
    fn image(&mut self, terms: &Terms, term: Term, depth: u32) -> Option<Term> {
        let is_affected = (self.is_affected)(terms, term, depth);
        if is_affected { self.done.get(&(term, depth)).copied() } else { Some(term) }
    }

    fn replace(&mut self, terms: &mut Terms, leaf: Term, depth: u32) -> Result<Term, Infallible> {
        Ok((self.replace)(terms, leaf, depth))
    }

    fn record(&mut self, term: Term, depth: u32, image: Term) -> Result<(), Infallible> {
        self.done.insert((term, depth), image);
        Ok(())
    }
}

/// Remembers shifted terms, so that the values of a chain of `let`s are shifted once each.
#[derive(Default)]
pub(crate) struct Shifts {
    /// By term, depth and count.
    done: FxHashMap<(Term, u32, u32), Term>,
}

impl Shifts {
    /// The term as it reads under `count` more variables.
    pub(crate) fn shift(
        &mut self,
        terms: &mut Terms,
        term: Term,
        count: u32,
        pace: &Pace,
    ) -> Result<Term, Interrupt> {
        let mut shift = Shift { shifts: self, count, pace };
        match terms.op(term) {
            _ if count == 0 || terms.reach(term) == 0 => Ok(term),
            Op::Variable(_) => shift.replace(terms, term, 0),
            _ => terms.rebuild(term, &mut shift),
        }
    }
}

struct Shift<'a> {
    shifts: &'a mut Shifts,
    count: u32,
    pace: &'a Pace,
}

impl Substitution for Shift<'_> {
    type Stop = Interrupt;

    fn image(&mut self, terms: &Terms, term: Term, depth: u32) -> Option<Term> {
        if terms.reach(term) <= depth {
            return Some(term);
        }
        self.shifts.done.get(&(term, depth, self.count)).copied()
    }

    fn replace(&mut self, terms: &mut Terms, leaf: Term, _: u32) -> Result<Term, Interrupt> {
        let Op::Variable(index) = terms.op(leaf) else { return Ok(leaf) };
        Ok(terms.variable(index + self.count, terms.sort(leaf)))
    }

    fn record(&mut self, term: Term, depth: u32, image: Term) -> Result<(), Interrupt> {
        self.shifts.done.insert((term, depth, self.count), image);
        self.pace.step()
    }
}
