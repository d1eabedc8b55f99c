//! Seeded properties, and the generators that they share.

mod polynomial;
mod real;
mod store;
mod univariate;

use fastrand::Rng;

use super::{Algebraic, Monomial, Polynomial, Term, Univariate, Variable};
use crate::limits::Limits;
use crate::number::{Integer, Rational};

pub(super) const X: Variable = Variable(0);
const Y: Variable = Variable(1);
const Z: Variable = Variable(2);

/// Reads sums such as `3xxy - 2z + 1`, over the variables `x`, `y`, `z` and then `a`, `b`, ….
fn parse(text: &str) -> Polynomial {
    let term = |text: &str| {
        let digits: Vec<u8> = text.bytes().filter(u8::is_ascii_digit).collect();
        let magnitude = Integer::from_decimal(&digits).unwrap_or(Integer::ONE);
        let variables = text.chars().filter_map(|name| "xyzabcdef".find(name));
        let powers = variables.map(|place| Monomial::power(Variable(place as u32), 1));
        Term {
            monomial: powers.fold(Monomial::default(), |product, power| product.mul(&power)),
            coefficient: if text.contains('-') { -magnitude } else { magnitude },
        }
    };
    let text = text.replace('-', "+-");
    Polynomial::from_terms(
        text.split('+').filter(|part| !part.trim().is_empty()).map(term).collect(),
    )
}

fn fraction(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

pub(super) fn product<'a>(factors: impl IntoIterator<Item = &'a Polynomial>) -> Polynomial {
    factors.into_iter().fold(Polynomial::one(), |a, b| a.mul(b, &Limits::default()).unwrap())
}

fn roots_of(polynomial: &Polynomial) -> Vec<Algebraic> {
    Algebraic::roots_of(polynomial.clone().into_univariate(), &Limits::default()).unwrap()
}

fn greatest_root(text: &str) -> Algebraic {
    roots_of(&parse(text)).pop().unwrap()
}

/// Never zero, and now and then longer than a word.
fn random_integer(rng: &mut Rng) -> Integer {
    let magnitude = Integer::from(rng.i64(1..8)).pow(if rng.u8(..12) == 0 { 30 } else { 1 });
    if rng.bool() { -magnitude } else { magnitude }
}

/// Never zero.
pub(super) fn random_polynomial(
    rng: &mut Rng,
    variables: u32,
    degree: u32,
    terms: usize,
) -> Polynomial {
    let term = |_| {
        let powers =
            (0..variables).map(|variable| Monomial::power(Variable(variable), rng.u32(..=degree)));
        let monomial = powers.fold(Monomial::default(), |product, power| product.mul(&power));
        Term { monomial, coefficient: random_integer(rng) }
    };
    Some(Polynomial::from_terms((0..terms).map(term).collect()))
        .filter(|p| !p.is_zero())
        .unwrap_or(Polynomial::one())
}

/// Irreducible by Eisenstein's criterion at 2.
fn random_irreducible(rng: &mut Rng, degree: usize) -> Univariate {
    let odd = |rng: &mut Rng| random_integer(rng).shl(1) + Integer::ONE;
    let mut coefficients: Vec<_> = (0..degree).map(|_| random_integer(rng).shl(1)).collect();
    coefficients[0] = odd(rng).shl(1);
    coefficients.push(odd(rng));
    Univariate::new(coefficients).primitive()
}

/// The value by plain field operations, which share nothing with the sign test's intervals.
fn evaluate(polynomial: &Polynomial, point: &[Algebraic]) -> Algebraic {
    let limits = &Limits::default();
    polynomial.terms().iter().fold(Algebraic::ZERO, |sum, term| {
        let factors = term.monomial.powers().iter();
        let factors =
            factors.flat_map(|power| (0..power.exponent).map(|_| &point[power.variable.index()]));
        let value = factors
            .fold(Algebraic::from(term.coefficient.clone()), |a, b| a.mul(b, limits).unwrap());
        sum.add(&value, limits).unwrap()
    })
}
