//! Reads numeric terms as polynomials, and literals as constraints.
//!
//! A sum is flattened in one pass over its DAG. Each term carries a weight, and hands it to its
//! arguments once all terms above it have handed theirs over, which is in descending order of
//! their numbers. Only literals and nonlinear products keep their results.

use std::collections::BinaryHeap;
use std::mem;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use warrant_proof_format::Operator;

use crate::constraint::{Comparison, Constraint};
use crate::flaw::{Flaw, ensure};
use crate::number::Rational;
use crate::polynomial::{Monomial, Polynomial, Ring};
use crate::sort::Sort;
use crate::tables::{Scratch, widen};
use crate::term::{Term, Terms};

pub(crate) struct Arithmetic {
    pub(crate) ring: Ring,
    /// By literal, sign included.
    constraints: Vec<Option<Arc<Constraint>>>,
    /// The products that have several factors other than constants.
    products: FxHashMap<Term, Polynomial>,
    /// Such products as were met but are not yet multiplied out.
    unexpanded: Vec<Term>,
    weights: Weights,
}

/// A weighted sum of terms that gives up its greatest term first.
#[derive(Default)]
struct Weights {
    weights: Scratch<Rational>,
    queue: BinaryHeap<Term>,
}

impl Weights {
    fn add(&mut self, term: Term, weight: &Rational) {
        *self.weights.cell(term.index() / 2) += weight;
        self.queue.push(term);
    }

    fn pop(&mut self) -> Option<(Term, Rational)> {
        while let Some(term) = self.queue.pop() {
            let weight = mem::take(self.weights.cell(term.index() / 2));
            if !weight.is_zero() {
                return Some((term, weight));
            }
        }
        self.weights.clear();
        None
    }
}

impl Arithmetic {
    pub(crate) fn new() -> Self {
        Self {
            ring: Ring::new(),
            constraints: Vec::new(),
            products: FxHashMap::default(),
            unexpanded: Vec::new(),
            weights: Weights::default(),
        }
    }

    /// Reads a `<=` with or without a sign.
    pub(crate) fn constraint(&mut self, terms: &Terms, lit: Term) -> Result<Arc<Constraint>, Flaw> {
        if let Some(Some(constraint)) = self.constraints.get(widen(lit.index())) {
            return Ok(constraint.clone());
        }
        let Some((Operator::LessEqual, &[a, b])) = terms.application(lit.unsigned()) else {
            return Err("a literal that is read as a constraint is not an inequality".into());
        };
        let constraint = Arc::new(if !lit.is_negated() {
            Constraint::new(self.difference(terms, a, b)?, Comparison::AtMost)
        } else if terms.sort(a) == Sort::INT {
            let difference = self.difference(terms, b, a)?;
            let constant = &difference.constant() + &Rational::ONE;
            Constraint::new(difference.with_constant(constant), Comparison::AtMost)
        } else {
            Constraint::new(self.difference(terms, b, a)?, Comparison::Less)
        });
        self.constraints.resize(2 * terms.count(), None);
        self.constraints[widen(lit.index())] = Some(constraint.clone());
        Ok(constraint)
    }

    pub(crate) fn polynomial(&mut self, terms: &Terms, term: Term) -> Result<Polynomial, Flaw> {
        self.read(terms, &[(term, Rational::ONE)])
    }

    /// Reads `a - b`.
    pub(crate) fn difference(
        &mut self,
        terms: &Terms,
        a: Term,
        b: Term,
    ) -> Result<Polynomial, Flaw> {
        self.read(terms, &[(a, Rational::ONE), (b, Rational::MINUS_ONE)])
    }

    pub(crate) fn is_over_integers(&self, terms: &Terms, polynomial: &Polynomial) -> bool {
        let mut powers = polynomial.summands().iter().flat_map(|&(m, _)| self.ring.powers(m));
        powers.all(|&(variable, _)| terms.sort(variable) == Sort::INT)
    }

    fn read(&mut self, terms: &Terms, sum: &[(Term, Rational)]) -> Result<Polynomial, Flaw> {
        ensure(
            sum.iter().all(|&(term, _)| terms.sort(term).is_numeric()),
            "a term is not numeric",
        )?;
        loop {
            let polynomial = self.flatten(terms, sum)?;
            if self.unexpanded.is_empty() {
                return Ok(polynomial);
            }
            self.expand_products(terms)?;
        }
    }

    /// Multiplies out every unexpanded product, inner ones first.
    fn expand_products(&mut self, terms: &Terms) -> Result<(), Flaw> {
        while let Some(&product) = self.unexpanded.last() {
            if self.products.contains_key(&product) {
                self.unexpanded.pop();
                continue;
            }
            let waiting = self.unexpanded.len();
            let flatten = |&factor: &Term| self.flatten(terms, &[(factor, Rational::ONE)]);
            let factors: Vec<_> =
                terms.arguments(product).iter().map(flatten).collect::<Result<_, _>>()?;
            if self.unexpanded.len() == waiting {
                let one = Polynomial::default().with_constant(Rational::ONE);
                let result = factors.iter().try_fold(one, |p, q| self.ring.multiply(&p, q))?;
                self.products.insert(product, result);
            }
        }
        Ok(())
    }

    /// The result is void if this adds to `unexpanded`.
    fn flatten(&mut self, terms: &Terms, sum: &[(Term, Rational)]) -> Result<Polynomial, Flaw> {
        let mut summands = Vec::new();
        sum.iter().for_each(|(term, weight)| self.weights.add(*term, weight));
        while let Some((term, weight)) = self.weights.pop() {
            let is_variable = |term: &&Term| terms.value(**term).is_none();
            match terms.application(term) {
                Some((Operator::Add | Operator::ToReal, parts)) => {
                    parts.iter().for_each(|&part| self.weights.add(part, &weight));
                }
                Some((Operator::Subtract, &[only])) => self.weights.add(only, &-&weight),
                Some((Operator::Subtract, [first, rest @ ..])) => {
                    self.weights.add(*first, &weight);
                    rest.iter().for_each(|&part| self.weights.add(part, &-&weight));
                }
                Some((Operator::Multiply, all)) if all.iter().filter(is_variable).count() > 1 => {
                    match self.products.get(&term) {
                        Some(product) => summands.extend(product.times(&weight)),
                        None => self.unexpanded.push(term),
                    }
                }
                Some((Operator::Multiply, all)) => {
                    let mut constants = all.iter().filter_map(|&factor| terms.value(factor));
                    let weight = constants.try_fold(weight, |w, c| w.bounded_product(c))?;
                    match all.iter().find(is_variable) {
                        Some(&factor) => self.weights.add(factor, &weight),
                        None => summands.push((Monomial::ONE, weight)),
                    }
                }
                _ => match (terms.value(term), as_multiple(terms, term)) {
                    (Some(value), _) => summands.push((Monomial::ONE, &weight * value)),
                    (_, Some((dividend, factor))) => {
                        self.weights.add(dividend, &(&weight * &factor))
                    }
                    _ => summands.push((self.ring.monomial(&[(term, 1)])?, weight)),
                },
            }
        }
        Ok(self.ring.sum(summands))
    }
}

/// `a` and `1/c`, for a term `(/ a c)` with a constant `c` other than zero.
fn as_multiple(terms: &Terms, term: Term) -> Option<(Term, Rational)> {
    let (Operator::Divide, &[dividend, divisor]) = terms.application(term)? else { return None };
    Some((dividend, terms.value(divisor)?.inverse()?))
}
