//! Divisibility. If a sum of remainders is a multiple of their divisor, as polynomials, then it does
//! not lie strictly between two neighbouring multiples. The divisor need not be a constant.

use super::super::derivation::{Derivation, Kind, Line, less, offset, scaled, sign};
use super::super::monomials::variables;
use super::super::{Candidate, Linearization};
use super::rules::{Exhausted, Reduced, Rules, cofactor, is_integral};
use crate::linear_form::LinearForm;
use crate::number::Rational;
use crate::term::{Sort, Term, Terms};

/// A sum with other terms than remainders may be any multiple, so only so many are told apart.
const LARGEST_MULTIPLE: i64 = 2;

/// `line` says that `sum - divisor * quotient = 0`, and all three are integers.
pub(super) struct Multiple {
    pub(super) sum: LinearForm,
    pub(super) divisor: LinearForm,
    pub(super) quotient: LinearForm,
    pub(super) line: Line,
}

/// `line` says that `sum`, which is one `mod` term, equals its normal form.
struct Remainder {
    sum: LinearForm,
    line: Line,
    /// The divisor as it is written, and its normal form.
    written: LinearForm,
    divisor: Reduced,
}

/// `line` says that a sum of remainders equals a polynomial, which leaves `rest` when it is divided.
struct Congruence {
    sum: LinearForm,
    line: Line,
    quotient: LinearForm,
    rest: LinearForm,
}

/// The quotient and the rest. Coefficients stay integers.
pub(super) fn divide(
    dividend: LinearForm,
    divisor: &LinearForm,
    rules: &mut Rules,
    terms: &mut Terms,
) -> Result<[LinearForm; 2], Exhausted> {
    let monomials = divisor.summands.iter().map(|(leaf, it)| (variables(*leaf, terms), it));
    let (head, factor) = monomials
        .max_by_key(|(all, _)| (all.len(), all.clone()))
        .unwrap_or((Default::default(), &divisor.constant));
    let (mut quotient, mut rest) = (LinearForm::default(), dividend);
    loop {
        let part = cofactor(&rest, &head, |it| (it / factor).floor().into(), terms);
        rules.charge_product(&part, divisor)?;
        if part == LinearForm::default() {
            return Ok([quotient, rest]);
        }
        rest = less(&rest, &part.times(divisor, terms).ok_or(Exhausted)?, terms);
        quotient = less(&quotient, &scaled(&part, &Rational::MINUS_ONE), terms);
    }
}

impl Congruence {
    fn new(
        sum: LinearForm,
        line: Line,
        divisor: &LinearForm,
        rules: &mut Rules,
        terms: &mut Terms,
    ) -> Result<Self, Exhausted> {
        let [quotient, rest] = divide(less(&sum, line.form(), terms), divisor, rules, terms)?;
        Ok(Self { sum, line, quotient, rest })
    }

    /// Subtracts the multiple of `other` that cancels the last monomial of its rest in this one's.
    /// Says whether there is one.
    fn cancel(
        &mut self,
        other: &Self,
        divisor: &LinearForm,
        rules: &mut Rules,
        terms: &mut Terms,
    ) -> Result<bool, Exhausted> {
        rules.charge(1 + self.rest.summands.len())?;
        let Some(ratio) = self.ratio(other) else { return Ok(false) };
        let sum = less(&self.sum, &scaled(&other.sum, &ratio), terms);
        let line =
            rules.derivation.combine(&[(&self.line, Rational::ONE), (&other.line, -ratio)], terms);
        *self = Self::new(sum, line, divisor, rules, terms)?;
        Ok(true)
    }

    fn ratio(&self, other: &Self) -> Option<Rational> {
        let (pivot, factor) = other.rest.summands.last()?;
        let (_, own) = self.rest.summands.iter().find(|(leaf, _)| leaf == pivot)?;
        Some(own / factor).filter(Rational::is_integer)
    }
}

/// The congruences, in echelon form, that a product has from the remainders by its factors: each as it
/// is, and times the other factor.
fn from_factors(
    product: &LinearForm,
    remainders: &[Remainder],
    rules: &mut Rules,
    terms: &mut Terms,
) -> Result<Vec<Congruence>, Exhausted> {
    let mut congruences: Vec<Congruence> = Vec::new();
    for Remainder { sum, line, divisor, .. } in
        remainders.iter().filter(|_| !product.summands.is_empty())
    {
        let [cofactor, rest] = divide(product.clone(), &divisor.form, rules, terms)?;
        if cofactor.summands.is_empty() || rest != LinearForm::default() {
            continue;
        }
        let multiple = (
            sum.times(&cofactor, terms).ok_or(Exhausted)?,
            rules.multiple(line, &cofactor, terms)?,
        );
        for (sum, line) in [multiple, (sum.clone(), line.clone())] {
            let mut own = Congruence::new(sum, line, product, rules, terms)?;
            for other in &congruences {
                own.cancel(other, product, rules, terms)?;
            }
            congruences.push(own);
        }
    }
    Ok(congruences)
}

impl Linearization {
    pub(super) fn compare_remainders(
        &mut self,
        rules: &mut Rules,
        candidate: &mut Candidate,
    ) -> Result<(), Exhausted> {
        let remainders = self.reduced_remainders(rules, candidate)?;
        // By normal form of the divisor: its congruences, in echelon form.
        let mut groups: Vec<(&LinearForm, Vec<Congruence>)> = Vec::new();
        for remainder in &remainders {
            let modulus = &remainder.divisor.form;
            rules.charge(groups.len())?;
            let at = groups.iter().position(|group| group.0 == modulus).unwrap_or(groups.len());
            if at == groups.len() {
                groups.push((
                    modulus,
                    from_factors(modulus, &remainders, rules, &mut candidate.cx.terms)?,
                ));
            }
            let divisor = (&remainder.written, &remainder.divisor);
            let (sum, line) = (remainder.sum.clone(), remainder.line.clone());
            let mut own = Congruence::new(sum, line, modulus, rules, &mut candidate.cx.terms)?;
            self.test_congruence(&own, divisor, rules, candidate)?;
            for other in &groups[at].1 {
                if own.cancel(other, modulus, rules, &mut candidate.cx.terms)? {
                    self.test_congruence(&own, divisor, rules, candidate)?;
                }
            }
            groups[at].1.push(own);
        }
        Ok(())
    }

    /// Those that a rule applies to.
    fn reduced_remainders(
        &self,
        rules: &mut Rules,
        candidate: &mut Candidate,
    ) -> Result<Vec<Remainder>, Exhausted> {
        let (terms, mut remainders) = (&mut candidate.cx.terms, Vec::new());
        for &remainder in &self.algebra.remainders {
            let written =
                self.expanded(&LinearForm::of(terms, terms.arguments(remainder)[1]), terms);
            let divisor = rules.reduce(&written, terms)?;
            let sum = offset(remainder, &Rational::ZERO);
            if let Some(line) = rules.reduce(&sum, terms)?.proof
                && divisor.form != LinearForm::default()
            {
                remainders.push(Remainder { sum, line, written, divisor });
            }
        }
        Ok(remainders)
    }

    /// A variable that is in all the products of an equation divides the rest of it.
    pub(super) fn test_factors(
        &mut self,
        line: &Line,
        rules: &mut Rules,
        candidate: &mut Candidate,
    ) -> Result<(), Exhausted> {
        let terms = &candidate.cx.terms;
        let monomials = line.form().summands.iter().map(|&(leaf, _)| variables(leaf, terms));
        let common = monomials.filter(|all| all.len() > 1).reduce(|mut common, all| {
            common.retain(|variable| all.contains(variable));
            common
        });
        let mut common = common.filter(|_| is_integral(line.form(), terms)).unwrap_or_default();
        common.dedup();
        for variable in common {
            let divisor = Reduced { form: offset(variable, &Rational::ZERO), proof: None };
            let terms = &mut candidate.cx.terms;
            let own =
                Congruence::new(LinearForm::default(), line.clone(), &divisor.form, rules, terms)?;
            if own.rest.summands.is_empty() {
                self.test_congruence(&own, (&divisor.form, &divisor), rules, candidate)?;
            }
        }
        Ok(())
    }

    fn test_congruence(
        &mut self,
        Congruence { sum, line, quotient, rest }: &Congruence,
        (divisor, reduced): (&LinearForm, &Reduced),
        rules: &mut Rules,
        candidate: &mut Candidate,
    ) -> Result<(), Exhausted> {
        let sum = less(sum, rest, &candidate.cx.terms);
        let is_whole = [&sum, quotient].iter().all(|it| is_integral(it, &candidate.cx.terms));
        let step = candidate.value_of(divisor);
        if !is_whole || step.is_zero() || !self.is_known(&sum, candidate) {
            return Ok(());
        }
        let ratio = candidate.value_of(&sum) / step;
        if ratio.is_integer() || !rest.summands.is_empty() && ratio.abs() > LARGEST_MULTIPLE.into()
        {
            return Ok(());
        }
        let (terms, mut line) = (&mut candidate.cx.terms, line.clone());
        if let Some(proof) = &reduced.proof {
            let change = rules.multiple(proof, quotient, terms)?;
            let parts = [(&line, Rational::ONE), (&change, Rational::MINUS_ONE)];
            line = rules.derivation.combine(&parts, terms);
        }
        let multiple = Multiple { sum, divisor: divisor.clone(), quotient: quotient.clone(), line };
        self.exclude_gap(Kind::Remainder, &multiple, &rules.derivation, candidate);
        Ok(())
    }

    /// The lemma that the sum is not between the two multiples that the candidate has it between.
    pub(super) fn exclude_gap(
        &mut self,
        kind: Kind,
        Multiple { sum, divisor, quotient, line }: &Multiple,
        derivation: &Derivation,
        candidate: &mut Candidate,
    ) {
        let step = candidate.value_of(divisor);
        let below = (candidate.value_of(sum) / step.abs()).floor();
        let [divisor, quotient] =
            [divisor, quotient].map(|it| scaled(it, &sign(step.is_positive())));
        let terms = &mut candidate.cx.terms;
        let [zero, below] = [Rational::ZERO, below.into()].map(|it| terms.number(it, Sort::INT));
        // These atoms are not canonical, since that would round them.
        let [written, quotient] = [&divisor, &quotient].map(|it| it.to_term(terms, Sort::INT));
        let (is_positive, is_below) =
            (terms.less_equal(zero, written), terms.less_equal(quotient, below));
        let case = |literal: Term| {
            let (mut derivation, line) = derivation.slice(line);
            let mut bound = derivation.assume(literal, terms);
            let mut factor = divisor.constant.clone();
            if !divisor.summands.is_empty() {
                let positive = derivation.assume(is_positive, terms);
                (bound, factor) = (derivation.multiply(&bound, &positive, terms)?, Rational::ONE);
            }
            let parts = [(&bound, factor), (&line, sign(literal == is_below))];
            let conclusion = derivation.combine(&parts, terms);
            Some((derivation, conclusion))
        };
        if let [Some(low), Some(high)] = [is_below, !is_below].map(case) {
            self.lemmas.add_by_cases(kind, is_below, [low, high], candidate.search, candidate.cx);
        }
    }
}
