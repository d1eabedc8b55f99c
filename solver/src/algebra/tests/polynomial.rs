//! Arithmetic, subresultants, gcds and factors in many variables.

use super::*;
use crate::limits::Interrupt;

#[test]
fn products_evaluate_and_divide() {
    let (mut rng, limits) = (Rng::with_seed(1), &Limits::default());
    // These shapes reach the array, the packed table and the unpacked one.
    for (variables, degree) in [(1, 9), (2, 2), (5, 3), (45, 1)].repeat(60) {
        let terms = rng.usize(1..12);
        let [a, b, c] = [(); 3].map(|()| random_polynomial(&mut rng, variables, degree, terms));
        let point: Vec<Algebraic> =
            (0..variables).map(|_| Integer::from(rng.i32(1..4)).into()).collect();
        let ab = product([&a, &b]);
        assert_eq!(
            evaluate(&ab, &point),
            evaluate(&a, &point).mul(&evaluate(&b, &point), limits).unwrap()
        );
        assert_eq!(
            Polynomial::sum_of_products(&[(&a, &b), (&c, &a)], limits),
            a.mul(&(&b + &c), limits)
        );
        assert_eq!(
            ab.derivative(X),
            &product([&a.derivative(X), &b]) + &product([&a, &b.derivative(X)])
        );
        assert_eq!(Polynomial::from_coefficients(X, &ab.coefficients(X)), ab);
        assert_eq!(ab.checked_div(&b, limits).unwrap(), Some(a));
        if !b.is_constant() {
            assert_eq!((&ab - &Polynomial::one()).checked_div(&b, limits).unwrap(), None);
        }
    }
}

#[test]
fn division_is_not_fooled_by_packing() {
    // With x^2 written for y, the second divides the first.
    assert_eq!(parse("xy + 1").checked_div(&parse("x + 1"), &Limits::default()), Ok(None));
}

#[test]
fn pseudo_remainders_leave_a_multiple() {
    let (mut rng, limits) = (Rng::with_seed(2), &Limits::default());
    for _ in 0..200 {
        let [a, b] = [6, 3].map(|degree| random_polynomial(&mut rng, 2, degree, 4));
        let remainder = a.pseudo_remainder(&b, X, limits).unwrap();
        let scale = b
            .leading_coefficient(X)
            .pow((a.degree(X) + 1).saturating_sub(b.degree(X)), limits)
            .unwrap();
        assert!(remainder.is_zero() || remainder.degree(X) < b.degree(X));
        assert!((&product([&a, &scale]) - &remainder).checked_div(&b, limits).unwrap().is_some());
    }
}

/// Bareiss' elimination.
fn determinant(mut rows: Vec<Vec<Polynomial>>) -> Polynomial {
    let (mut previous, limits) = (Polynomial::one(), &Limits::default());
    while !rows.is_empty() {
        let Some(place) = rows.iter().position(|row| !row[0].is_zero()) else {
            return Polynomial::default();
        };
        let mut pivot = rows.remove(place);
        if place % 2 == 1 {
            pivot = pivot.iter().map(|entry| -entry).collect();
        }
        for row in &mut rows {
            let minor = |i: usize| &product([&pivot[0], &row[i]]) - &product([&row[0], &pivot[i]]);
            *row = (1..row.len()).map(|i| minor(i).div_exact(&previous, limits).unwrap()).collect();
        }
        previous = pivot.swap_remove(0);
    }
    previous
}

fn sylvester_minor(a: &[Polynomial], b: &[Polynomial], j: usize) -> Polynomial {
    let size = a.len() + b.len() - 2 - 2 * j;
    let rows = |of: &[Polynomial], count: usize| -> Vec<Vec<Polynomial>> {
        let zeros = || std::iter::repeat(Polynomial::default());
        let row = |shift| {
            zeros().take(shift).chain(of.iter().rev().cloned()).chain(zeros()).take(size).collect()
        };
        (0..count).map(row).collect()
    };
    determinant([rows(a, b.len() - 1 - j), rows(b, a.len() - 1 - j)].concat())
}

#[test]
fn subresultants_are_minors_of_sylvesters_matrix() {
    let mut rng = Rng::with_seed(3);
    for round in 0..400 {
        // Few terms leave gaps in the chain, and a common factor ends it early.
        let (variables, degree) = if round % 2 == 0 { (1, 9) } else { (2, 4) };
        let common = random_polynomial(&mut rng, variables, u32::from(round % 5 == 0), 2);
        let [a, b] = [(); 2]
            .map(|()| product([&random_polynomial(&mut rng, variables, degree, 3), &common]));
        let expected = (0..a.degree(X).min(b.degree(X)) as usize)
            .map(|j| sylvester_minor(&a.coefficients(X), &b.coefficients(X), j));
        assert_eq!(
            a.principal_subresultants(&b, X, &Limits::default()),
            Ok(expected.collect()),
            "{a:?}, {b:?}"
        );
    }
}

#[test]
fn gcds_find_a_planted_factor_and_leave_coprime_cofactors() {
    let (mut rng, limits) = (Rng::with_seed(4), &Limits::default());
    for (variables, degree) in [(1, 6), (2, 3), (3, 2), (5, 1)].repeat(60) {
        let terms = rng.usize(1..5);
        let [a, b, common] =
            [(); 3].map(|()| random_polynomial(&mut rng, variables, degree, terms));
        let (a, b) = (product([&a, &common, &common]), product([&b, &common]));
        let gcd = a.gcd(&b, limits).unwrap();
        assert!(gcd.checked_div(&common.normalize().1, limits).unwrap().is_some());
        let [a, b] = [a, b].map(|multiple| multiple.checked_div(&gcd, limits).unwrap().unwrap());
        assert!(
            a.variables().all(|variable| !a.resultant(&b, variable, limits).unwrap().is_zero())
        );
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let (mut rng, limits) = (Rng::with_seed(5), &Limits::default());
    for (variables, degree) in [(2, 3), (3, 2), (5, 1)].repeat(50) {
        let parts = [(); 3].map(|()| random_polynomial(&mut rng, variables, degree, 3));
        let parts = [&parts[0], &parts[1], &parts[rng.usize(1..3)]];
        let mut expected = std::collections::BTreeMap::new();
        for (factor, count) in parts.iter().flat_map(|part| part.factor(limits).unwrap().powers) {
            *expected.entry(factor).or_insert(0) += count;
        }
        let factors = product(parts).factor(limits).unwrap();
        let repeated =
            factors.powers.iter().flat_map(|(factor, count)| (0..*count).map(move |_| factor));
        assert_eq!(product(repeated).scale(&factors.constant), product(parts));
        assert_eq!(factors.powers, expected.into_iter().collect::<Vec<_>>());
    }
}

#[test]
fn zero_and_constants_have_no_factors() {
    for value in [0, 1, -12] {
        let factors = Polynomial::constant(value.into()).factor(&Limits::default()).unwrap();
        assert_eq!((factors.constant, factors.powers), (value.into(), Vec::new()));
    }
}

#[test]
fn limits_and_absurd_degrees_stop_the_work() {
    let (limits, polynomial) = (Limits::default(), parse("xxxy + yyz + zx + 1"));
    assert_eq!(parse("x").pow(u32::MAX, &limits), Err(Interrupt::Memory));
    limits.raise(Interrupt::Timeout);
    assert_eq!(polynomial.pow(1000, &limits), Err(Interrupt::Timeout));
    assert_eq!(
        polynomial.resultant(&polynomial.derivative(X), X, &limits),
        Err(Interrupt::Timeout)
    );
    assert_eq!(polynomial.factor(&limits), Err(Interrupt::Timeout));
}
