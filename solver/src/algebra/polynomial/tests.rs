//! The methods that only large or awkward inputs reach, each against the usual one.

use fastrand::Rng;

use super::Polynomial;
use super::gcd::subresultant_gcd;
use super::interpolation::Interpolation;
use crate::algebra::tests::{X, product, random_polynomial};
use crate::limits::Limits;

#[test]
fn interpolation_agrees_with_the_chain() {
    let (mut rng, limits) = (Rng::with_seed(1), &Limits::default());
    for (variables, degree, terms) in [(1, 9, 3), (2, 6, 3), (2, 4, 12), (3, 2, 4)].repeat(40) {
        let common_degree = u32::from(rng.u8(..4) == 0);
        let common = random_polynomial(&mut rng, variables, common_degree, 2);
        let mut pair = [(); 2]
            .map(|()| product([&random_polynomial(&mut rng, variables, degree, terms), &common]));
        pair.sort_by_key(|polynomial| polynomial.degree(X));
        let [b, a] = pair;
        let mut expected = vec![Polynomial::default(); b.degree(X) as usize];
        for mut subresultant in a.regular_subresultants(&b, X, limits).unwrap() {
            let leading = subresultant.pop().unwrap();
            expected[subresultant.len()] = leading;
        }
        let (p, q) = (a.coefficients(X), b.coefficients(X));
        let found = Interpolation::plan([&p, &q]).unwrap().run(expected.len(), limits).unwrap();
        assert_eq!(found, expected, "{a:?}, {b:?}");
    }
}

#[test]
fn the_gcd_by_subresultants_agrees_with_lifting() {
    let (mut rng, limits) = (Rng::with_seed(2), &Limits::default());
    for _ in 0..100 {
        let [a, b, common] = [(); 3].map(|()| random_polynomial(&mut rng, 3, 2, 3));
        let [a, b] =
            [a, b].map(|cofactor| product([&cofactor, &common]).primitive_part(X, limits).unwrap());
        assert_eq!(a.gcd(&b, limits), subresultant_gcd(a, b, X, limits));
    }
}
