//! Algebraic numbers, and signs and roots at algebraic points.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::*;
use crate::algebra::Roots;

fn random_algebraic(rng: &mut Rng, most_degree: usize) -> Algebraic {
    loop {
        let degree = rng.usize(1..=most_degree);
        let roots =
            Algebraic::roots_of(random_irreducible(rng, degree), &Limits::default()).unwrap();
        if let Some(root) = rng.choice(roots) {
            return root;
        }
    }
}

fn sign(text: &str, point: &Vec<Algebraic>) -> std::cmp::Ordering {
    parse(text).sign_at(point, &Limits::default()).unwrap()
}

fn roots_in_z(polynomial: &Polynomial, point: &Vec<Algebraic>) -> Roots {
    polynomial.roots_at(Z, point, &Limits::default()).unwrap()
}

#[test]
fn algebraic_numbers_form_an_ordered_field() {
    let (mut rng, limits) = (Rng::with_seed(1), &Limits::default());
    for _ in 0..100 {
        let [a, b] = [(); 2].map(|()| random_algebraic(&mut rng, 3));
        let (difference, product) = (a.sub(&b, limits).unwrap(), a.mul(&b, limits).unwrap());
        assert_eq!(difference.sign(), a.cmp(&b));
        assert_eq!(difference.add(&b, limits).unwrap(), a);
        assert_eq!(product.mul(&b.recip(limits).unwrap(), limits).unwrap(), a);
        assert!(Algebraic::from(a.floor()) <= a && a < (a.floor() + Integer::ONE).into());
        assert_eq!(a.ceil(), -(-&a).floor());
        let between = Algebraic::rational_between(Some(&a), Some(&b)).map(Algebraic::from);
        assert_eq!(between.is_some_and(|between| a < between && between < b), a < b);
    }
}

#[test]
fn the_rational_between_is_the_simplest() {
    let [two, three] = ["xx - 2", "xx - 3"].map(greatest_root);
    let between = |low, high| Algebraic::rational_between(low, high).unwrap();
    assert_eq!(between(Some(&two), Some(&three)), fraction(3, 2));
    assert_eq!(
        [between(Some(&two), None), between(None, Some(&two))],
        [fraction(2, 1), fraction(0, 1)]
    );
    assert_eq!(Algebraic::rational_between(None, Some(&-two)), Some(fraction(-2, 1)));
}

#[test]
fn signs_agree_with_field_arithmetic() {
    let (mut rng, limits) = (Rng::with_seed(2), &Limits::default());
    for round in 0..150 {
        let mut point: Vec<_> = (0..2).map(|_| random_algebraic(&mut rng, 1 + round % 2)).collect();
        let polynomial = random_polynomial(&mut rng, 2, 2, 3);
        let value = evaluate(&polynomial, &point);
        assert_eq!(polynomial.sign_at(&point, limits), Ok(value.sign()));
        // An exact zero, and values that miss it by far less than a float can see.
        point.push(value);
        let zero = (&polynomial - &parse("z")).scale(&Integer::ONE.shl(rng.u32(..2000)));
        for (offset, expected) in [("0", Equal), ("1", Greater), ("-1", Less)] {
            assert_eq!((&zero + &parse(offset)).sign_at(&point, limits), Ok(expected));
        }
    }
}

#[test]
fn a_tiny_value_is_not_taken_for_zero() {
    // (sqrt 3 - sqrt 2)^n is a unit, and so about as small as Liouville's inequality allows.
    let point = vec![greatest_root("xx - 2"), greatest_root("xx - 3")];
    for (exponent, expected) in [(150, Greater), (151, Less)] {
        let power = parse("x - y").pow(exponent, &Limits::default()).unwrap();
        assert_eq!(power.sign_at(&point, &Limits::default()), Ok(expected));
    }
}

#[test]
fn values_beyond_the_range_of_floats_have_signs() {
    let huge = Integer::from(10).pow(700);
    let large = greatest_root(&format!("xxx - {huge}"));
    let point =
        vec![large.recip(&Limits::default()).unwrap(), large, Rational::from(huge).recip().into()];
    let signs = ["xy - 1", "xxx - z", "xx - z", "xxxx - z", "zz"].map(|text| sign(text, &point));
    assert_eq!(signs, [Equal, Equal, Greater, Less, Greater]);
}

#[test]
fn planted_roots_are_found_whatever_their_multiplicity() {
    let (mut rng, limits) = (Rng::with_seed(3), &Limits::default());
    for round in 0..80 {
        let mut point: Vec<_> =
            (0..2).map(|_| random_algebraic(&mut rng, 1 + round % 4 / 3 + round % 2)).collect();
        let planted = [(); 2].map(|()| random_polynomial(&mut rng, 2, 1, 2));
        let [first, second] = planted.each_ref().map(|value| &parse("z") - value);
        let mut factors = vec![&first; rng.usize(1..5)];
        factors.push(&second);
        let polynomial = product(factors);
        let mut expected = planted.map(|value| evaluate(&value, &point)).to_vec();
        expected.sort();
        expected.dedup();
        let roots = roots_in_z(&polynomial, &point);
        assert_eq!(roots.values, expected);
        for (gap, &sign) in roots.signs.iter().enumerate() {
            point.truncate(2);
            point.push(
                Algebraic::rational_between(expected[..gap].last(), expected.get(gap))
                    .unwrap()
                    .into(),
            );
            assert_eq!(polynomial.sign_at(&point, limits), Ok(sign));
        }
    }
}

#[test]
fn degenerate_fibres() {
    let point = vec![greatest_root("xx - 2"), greatest_root("xx - 8")];
    let roots = |text| roots_in_z(&parse(text), &point);
    assert!(roots("2xz - yz + xy - 4").signs == [std::cmp::Ordering::Equal]);
    assert!(roots("0").signs == [std::cmp::Ordering::Equal]);
    assert_eq!(roots("2xz - yz + x - y"), Roots { values: vec![], signs: vec![Less] });
    // The leading coefficient vanishes.
    assert_eq!(roots("2xzz - yzz + xz - y").values, [Integer::from(2).into()]);
    // The polynomial vanishes at a conjugate point, and so the resultant is zero.
    assert_eq!(roots("2xz + yz - 2x - y").values, [Integer::ONE.into()]);
    // The root is double only at this point.
    assert_eq!(
        roots("zz - yz + 2"),
        Roots { values: vec![point[0].clone()], signs: vec![Greater; 2] }
    );
}

#[test]
fn a_near_miss_is_not_a_root() {
    let point = vec![greatest_root("xx - 2")];
    // The factor is about 2^-760 at the point, and huge at its conjugate.
    let tiny = parse("x - 1").pow(600, &Limits::default()).unwrap();
    assert_eq!(
        roots_in_z(&(&parse("zzz") + &product([&tiny, &parse("z")])), &point).values,
        [Algebraic::ZERO]
    );
    assert_eq!(
        roots_in_z(&(&parse("zz") - &product([&tiny, &parse("x")])), &point).values.len(),
        2
    );
    assert_eq!(roots_in_z(&(&parse("zz") + &product([&tiny, &parse("x")])), &point).values, []);
}

#[test]
fn towers_of_square_roots_stay_small() {
    let (mut point, limits) = (vec![greatest_root("xx - 2")], &Limits::default());
    let steps = ["yy - x - 3", "zz - xy - 1", "aa - x - y - z", "bb - az - y - x"];
    for (text, variable) in steps.into_iter().zip(1..) {
        let root =
            parse(text).roots_at(Variable(variable), &point, limits).unwrap().values.pop().unwrap();
        assert_eq!(root.degree(), 2 << variable);
        point.push(root);
        assert_eq!(sign(text, &point), Equal);
    }
    assert_eq!(sign("bb - az - aa + z", &point), Equal);
    // What a root remembers must not be used once a parent has another value.
    point[0] = -&point[0];
    assert_eq!(sign(steps[0], &point), Greater);
    let roots = parse("c - yy - x").roots_at(Variable(5), &point, limits).unwrap();
    assert_eq!(roots.values, [Integer::from(3).into()]);
}
