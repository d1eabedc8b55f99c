//! The store's ids and caches.

use std::sync::Arc;

use super::*;
use crate::algebra::PolynomialStore;

#[test]
fn equal_polynomials_share_an_id() {
    let (mut store, limits) = (PolynomialStore::default(), &Limits::default());
    let whole = store.intern(parse("2xx - 2yy"));
    assert_eq!(store.intern(parse("-2yy + xx + xx")), whole);
    assert_eq!(store.variables(whole), [Y, X]);
    let factors = store.factors(whole, limits).unwrap();
    assert_eq!(factors.constant, (-2).into());
    assert_eq!(factors.powers, ["y - x", "y + x"].map(|text| (store.intern(parse(text)), 1)));
    assert_eq!(
        *store.coefficients(whole, X),
        ["-2yy", "0", "2"].map(|text| store.intern(parse(text)))
    );
    assert_eq!(store.truncated(whole, X, 1), store.intern(parse("-2yy")));
}

#[test]
fn subresultants_are_kept_for_each_variable() {
    let (mut store, limits) = (PolynomialStore::default(), &Limits::default());
    let circle = store.intern(parse("xx + yy - 1"));
    let slope = store.derivative(circle, X);
    let principal = store.subresultants(circle, slope, X, limits).unwrap();
    assert_eq!(store[principal[0]], parse("4yy - 4"));
    assert!(Arc::ptr_eq(&principal, &store.subresultants(slope, circle, X, limits).unwrap()));
    assert!(store.subresultants(circle, slope, Y, limits).unwrap().is_empty());
}

#[test]
fn roots_follow_the_point() {
    let (mut store, limits) = (PolynomialStore::default(), &Limits::default());
    let id = store.intern(parse("yy - x"));
    let mut roots = |x: i64, y: i64| {
        let point = vec![Algebraic::from(Integer::from(x)), Integer::from(y).into()];
        store.roots_at(id, Y, &point, limits).unwrap()
    };
    assert!(Arc::ptr_eq(&roots(2, 0), &roots(2, 5)));
    assert_eq!([2, 0, -1].map(|x| roots(x, 0).values.len()), [2, 1, 0]);
}
