//! The field operations on algebraic numbers.
//!
//! A rational operand only moves the roots of the minimal polynomial. For two irrational ones, the
//! result `z` is found as the root of `z - (x + y)` or `z - x y` over the point that they form.

use std::ops::Neg;
use std::sync::Arc;

use super::algebraic::{Algebraic, Kind, identify};
use super::root::Root;
use crate::algebra::{Polynomial, Univariate, Variable};
use crate::limits::{Interrupt, Limits};
use crate::number::Rational;

const OPERANDS: [Variable; 2] = [Variable(0), Variable(1)];
const RESULT: Variable = Variable(2);

impl Algebraic {
    pub(crate) fn add(&self, other: &Self, limits: &Limits) -> Result<Self, Interrupt> {
        match (&self.0, &other.0) {
            (Kind::Rational(a), Kind::Rational(b)) => Ok((a + b).into()),
            (Kind::Irrational(root), Kind::Rational(addend))
            | (Kind::Rational(addend), Kind::Irrational(root)) => {
                let moved = root.polynomial.compose_linear(&Rational::ONE, &-addend, limits)?;
                root_of_irreducible(moved, root.below, limits)
            }
            _ => {
                let [x, y] = OPERANDS.map(Polynomial::variable);
                self.combine(other, &(&x + &y), limits)
            }
        }
    }

    pub(crate) fn sub(&self, other: &Self, limits: &Limits) -> Result<Self, Interrupt> {
        self.add(&-other, limits)
    }

    pub(crate) fn mul(&self, other: &Self, limits: &Limits) -> Result<Self, Interrupt> {
        match (&self.0, &other.0) {
            (Kind::Rational(a), Kind::Rational(b)) => Ok((a * b).into()),
            _ if self.is_zero() || other.is_zero() => Ok(Self::ZERO),
            (Kind::Irrational(root), Kind::Rational(factor))
            | (Kind::Rational(factor), Kind::Irrational(root)) => {
                let scaled =
                    root.polynomial.compose_linear(&factor.recip(), &Rational::ZERO, limits)?;
                root_of_irreducible(
                    scaled,
                    if factor.is_positive() { root.below } else { root.above },
                    limits,
                )
            }
            _ => {
                let [x, y] = OPERANDS.map(Polynomial::variable);
                self.combine(other, &x.mul(&y, limits)?, limits)
            }
        }
    }

    /// `1 / self`. That `self` is not zero is the caller's duty.
    pub(crate) fn recip(&self, limits: &Limits) -> Result<Self, Interrupt> {
        let root = match &self.0 {
            Kind::Rational(rational) => return Ok(rational.recip().into()),
            Kind::Irrational(root) => root,
        };
        // Inversion reverses the order of the roots on each side of zero.
        let mut roots = roots_of_irreducible(root.polynomial.reversed(), limits)?;
        let negative = roots.partition_point(|root| root.sign().is_lt());
        let place =
            if root.below < negative { negative - 1 - root.below } else { negative + root.above };
        Ok(roots.swap_remove(place))
    }

    fn combine(
        &self,
        other: &Self,
        operation: &Polynomial,
        limits: &Limits,
    ) -> Result<Self, Interrupt> {
        let equation = &Polynomial::variable(RESULT) - operation;
        let roots = equation.roots_at(RESULT, &vec![self.clone(), other.clone()], limits)?;
        Ok(roots.values.into_iter().next().unwrap_or_default())
    }
}

fn roots_of_irreducible(
    polynomial: Univariate,
    limits: &Limits,
) -> Result<Vec<Algebraic>, Interrupt> {
    let polynomial = polynomial.primitive();
    Ok(identify(polynomial.isolate(limits)?, vec![polynomial]))
}

fn root_of_irreducible(
    polynomial: Univariate,
    below: usize,
    limits: &Limits,
) -> Result<Algebraic, Interrupt> {
    Ok(roots_of_irreducible(polynomial, limits)?.swap_remove(below))
}

impl Neg for &Algebraic {
    type Output = Algebraic;
    fn neg(self) -> Algebraic {
        match &self.0 {
            Kind::Rational(rational) => (-rational).into(),
            Kind::Irrational(root) => {
                let polynomial = Arc::new(root.polynomial.reflected().primitive());
                Algebraic::from_root(Root::new(
                    polynomial,
                    root.above,
                    root.below,
                    root.interval().negated(),
                ))
            }
        }
    }
}

impl Neg for Algebraic {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}
