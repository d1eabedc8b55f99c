//! The bottom-up walk: substitutes, applies local rules, and chains their proofs by Congruence.

use smallvec::SmallVec;

use super::array::Reads;
use super::degrees::Degrees;
use super::factors::Names;
use super::twins::Twins;
use super::{arithmetic, bit_vector, boolean, conversion, datatype, division, float, ite};
use crate::limits::Unknown;
use crate::linear_form;
use crate::proof::Context;
use crate::proof::Receipt;
pub(super) use crate::proof::Rewrite;
use crate::term::{FloatOperator, Op, Sharing, Sort, Term, TermList, TermMap, Terms};
use crate::theory::{Canonizer, Prover};

/// The result of a local rule, for an unsigned term whose arguments are already simple.
pub(super) enum Step {
    /// No rule applies to the result or to anything in it.
    Final(Rewrite),
    /// The result is rewritten in its turn.
    Again(Rewrite),
}

enum Task {
    Visit(Term),
    /// The arguments have been rewritten.
    Reduce(Term),
    /// The term is equal to another, which has been rewritten.
    Follow(Term, Rewrite),
}

#[derive(Default)]
pub(crate) struct Rewriter {
    substitutions: TermMap<Rewrite>,
    done: TermMap<Rewrite>,
    /// Sums in canonical form. Only whole sums get one: a form at each `+` would be quadratic.
    sums: TermMap<Rewrite>,
    /// Terms to which no local rule applies, whatever is substituted later.
    irreducible: TermMap<()>,
    sharing: Sharing,
    reads: Reads,
    degrees: Degrees,
    names: Names,
    twins: Twins,
    tasks: Vec<Task>,
}

impl Rewriter {
    /// The definitions must not be circular.
    pub(super) fn substitute(&mut self, solutions: Vec<(Term, Rewrite)>) {
        self.substitute_unseen(solutions);
        self.done = TermMap::default();
        self.sharing = Sharing::default();
        self.twins.forget();
    }

    /// The same for variables that no term has had so far, which leaves all results valid.
    pub(super) fn substitute_unseen(&mut self, solutions: Vec<(Term, Rewrite)>) {
        for (variable, solution) in solutions {
            self.substitutions.insert(variable, solution);
        }
    }

    pub(super) fn count_uses(&mut self, terms: &Terms, roots: impl IntoIterator<Item = Term>) {
        self.sharing.count_uses(terms, roots);
    }

    pub(crate) fn rewrite(&mut self, cx: &mut Context, root: Term) -> Result<Rewrite, Unknown> {
        self.tasks.clear();
        self.tasks.push(Task::Visit(root.unsigned()));
        while let Some(task) = self.tasks.pop() {
            cx.poll()?;
            match task {
                Task::Visit(term) => self.visit(cx, term),
                Task::Reduce(term) => {
                    self.degrees.note(&cx.terms, term)?;
                    self.reduce(cx, term)?;
                }
                Task::Follow(term, first) => self.follow(cx, term, &first),
            }
        }
        let (term, equality) = self.result(root);
        Ok(Rewrite { term, equality: equality.clone() })
    }

    /// The same, and a sum gets its canonical form.
    pub(crate) fn rewrite_whole(
        &mut self,
        cx: &mut Context,
        root: Term,
    ) -> Result<Rewrite, Unknown> {
        let first = self.rewrite(cx, root)?;
        let (term, second) = self.whole_sum(cx, first.term);
        if term == first.term {
            return Ok(first);
        }
        Ok(Rewrite {
            term,
            equality: cx.equal_by_congruence(root, term, &[], &[&first.equality, &second]),
        })
    }

    pub(super) fn keep_reads(&mut self) {
        self.reads.are_kept = true;
    }

    /// Merges arrays until [`Rewriter::split_reads`].
    pub(super) fn merge_arrays(&mut self, prover: Prover) {
        self.twins.merge_arrays(prover);
        self.reads.deferral = Some(false);
    }

    /// Says whether any read has waited for this.
    pub(super) fn split_reads(&mut self) -> bool {
        let has_waited = self.reads.deferral.take() == Some(true);
        if has_waited {
            self.irreducible = TermMap::default();
            self.substitute(Vec::new());
        }
        has_waited
    }

    fn result(&self, term: Term) -> (Term, &Receipt) {
        match self.done.get(term) {
            Some(done) => (done.term.negated_if(term.is_negated()), &done.equality),
            None => (term, const { &Receipt::NONE }),
        }
    }

    fn visit(&mut self, cx: &mut Context, term: Term) {
        if self.done.contains(term) {
            return;
        }
        // The bits of a float are known by its very term, so another term would have other bits.
        if cx.terms.op(term) == Op::Float(FloatOperator::Pattern) {
            self.done.insert(term, Rewrite { term, equality: Receipt::NONE });
            return;
        }
        let replacement = (self.substitutions.get(term).cloned())
            .or_else(|| boolean::flatten(cx, term, &self.sharing))
            .or_else(|| bit_vector::compare_entries(cx, term, &self.sharing));
        if let Some(next) = replacement {
            return self.continue_with(term, next);
        }
        self.tasks.push(Task::Reduce(term));
        let arguments = cx.terms.arguments(term).iter().rev();
        let open = arguments.filter(|&&argument| !self.done.contains(argument));
        self.tasks.extend(open.map(|argument| Task::Visit(argument.unsigned())));
    }

    fn continue_with(&mut self, term: Term, next: Rewrite) {
        let visit = Task::Visit(next.term.unsigned());
        self.tasks.extend([Task::Follow(term, next), visit]);
    }

    fn follow(&mut self, cx: &mut Context, term: Term, first: &Rewrite) {
        self.degrees.copy(first.term, term);
        let (result, second) = self.result(first.term);
        let second = second.clone();
        let (result, third) = self.whole_sum(cx, result);
        let equality = if result == first.term {
            first.equality.clone()
        } else {
            cx.equal_by_congruence(term, result, &[], &[&first.equality, &second, &third])
        };
        self.done.insert(term, Rewrite { term: result, equality });
    }

    fn reduce(&mut self, cx: &mut Context, term: Term) -> Result<(), Unknown> {
        let (rebuilt, mut given) = self.with_rewritten_arguments(cx, term);
        self.names.copy(term, rebuilt);
        if arithmetic::is_long_product(&cx.terms, rebuilt)
            && let Some(named) = self.names.name_factors(cx, term, &self.done)
        {
            self.continue_with(term, named);
            return Ok(());
        }
        let (next, is_final) = match self.local_step(cx, rebuilt)? {
            None => (Rewrite { term: rebuilt, equality: Receipt::NONE }, true),
            Some(Step::Final(next)) => (next, true),
            Some(Step::Again(next)) => (next, false),
        };
        let next = if rebuilt == term {
            next
        } else {
            given.push(next.equality);
            let given: SmallVec<[&Receipt; 8]> = given.iter().collect();
            let equality = cx.equal_by_congruence(term, next.term, &[(term, rebuilt)], &given);
            Rewrite { term: next.term, equality }
        };
        if is_final {
            self.irreducible.insert(next.term, ());
            let result = match self.twins.find(cx, next.term)? {
                None => next,
                Some(twin) => {
                    let given = [&next.equality, &twin.equality];
                    Rewrite {
                        equality: cx.equal_by_congruence(term, twin.term, &[], &given),
                        ..twin
                    }
                }
            };
            self.done.insert(term, result);
        } else {
            self.continue_with(term, next);
        }
        Ok(())
    }

    fn with_rewritten_arguments(
        &mut self,
        cx: &mut Context,
        term: Term,
    ) -> (Term, SmallVec<[Receipt; 8]>) {
        let reads_sums =
            arithmetic::is_comparison(&cx.terms, term) || linear_form::is_unfolded(&cx.terms, term);
        let mut arguments = TermList::from_slice(cx.terms.arguments(term));
        let mut given = SmallVec::new();
        for argument in &mut arguments {
            let (result, equality) = self.result(*argument);
            given.extend(equality.step().map(|_| equality.clone()));
            *argument = result;
            if !reads_sums {
                let (sum, equality) = self.whole_sum(cx, result);
                given.extend(equality.step().map(|_| equality));
                *argument = sum;
            }
        }
        let is_same = arguments[..] == *cx.terms.arguments(term);
        (if is_same { term } else { cx.terms.remake(term, &arguments) }, given)
    }

    /// The canonical form of a sum that is not part of a larger one. Any other term stays.
    fn whole_sum(&mut self, cx: &mut Context, term: Term) -> (Term, Receipt) {
        if cx.terms.constant(term).is_some() || !linear_form::is_unfolded(&cx.terms, term) {
            return (term, Receipt::NONE);
        }
        let sum = self.sums.entry(term).get_or_insert_with(|| arithmetic::canonical_sum(cx, term));
        (sum.term, sum.equality.clone())
    }

    fn local_step(&mut self, cx: &mut Context, term: Term) -> Result<Option<Step>, Unknown> {
        if self.irreducible.contains(term) || cx.terms.arguments(term).is_empty() {
            return Ok(None);
        }
        Ok(match (cx.terms.op(term), cx.terms.sort(cx.terms.arguments(term)[0])) {
            (Op::And, _) => boolean::and(cx, term),
            (Op::Select, _) => self.reads.simplify(cx, term),
            (Op::Selector(_) | Op::Tester(_), _) => datatype::projection(cx, term),
            (Op::Ite, _) if self.names.contains(term) => None,
            (Op::Ite, _) => {
                ite::simplify(cx, term).or_else(|| bit_vector::merge_branches(cx, term))
            }
            (Op::Equal, Sort::BOOL) => boolean::equivalence(cx, term),
            (Op::Equal | Op::LessEqual, Sort::INT | Sort::REAL) => arithmetic::comparison(cx, term),
            (Op::Float(_), _) => float::fold(cx, term),
            (Op::Equal, sort) if cx.terms.sorts.format(sort).is_some() => {
                boolean::reflexivity(cx, term).or_else(|| float::fold(cx, term))
            }
            (Op::Construct(_), _) => None,
            (Op::UbvToInt, _) => conversion::to_integer(cx, term),
            (Op::IntToBv(_), _) => conversion::to_vector(cx, term),
            (_, sort) if cx.terms.sorts.width(sort).is_some() => bit_vector::simplify(cx, term),
            (Op::Equal, _) => {
                boolean::reflexivity(cx, term).or_else(|| datatype::equality(cx, term))
            }
            (Op::Div | Op::Mod, _) => division::fold(cx, term),
            (Op::Multiply, _) => arithmetic::product(cx, term)?,
            _ => None,
        })
    }
}

impl Canonizer for Rewriter {
    fn leave(&mut self, term: Term) {
        self.done.insert(term, Rewrite { term, equality: Receipt::NONE });
    }

    fn canonize(&mut self, cx: &mut Context, term: Term) -> Result<Rewrite, Unknown> {
        self.rewrite_whole(cx, term)
    }
}
