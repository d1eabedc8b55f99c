//! Seeded properties of the algebra, against definitions and against numbers with known roots.

use std::cmp::Ordering;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

use super::*;
use crate::number::Rational;

const X: Variable = Variable(0);
const Y: Variable = Variable(1);
const Z: Variable = Variable(2);

fn constant(c: i128) -> Poly {
    Poly::Constant(Int::Small(c))
}

fn list(coefficients: &[i128]) -> Vec<Poly> {
    coefficients.iter().map(|&c| constant(c)).collect()
}

fn sum(a: &Poly, b: &Poly) -> Poly {
    let mut sum = a.clone();
    sum.add_product(b, &Poly::ONE);
    sum
}

/// `a x^exponent + b`.
fn binomial(a: i128, x: Variable, exponent: usize, b: &Poly) -> Poly {
    sum(&(&constant(a) * &Poly::monomial(x, exponent)), b)
}

fn random(rng: &mut Rng, variables: &[Variable], summands: usize) -> Poly {
    (0..summands).fold(Poly::ZERO, |p, _| {
        let coefficient = constant(rng.i128(-4..=4));
        let powers = variables.iter().map(|&x| Poly::monomial(x, rng.usize(..3)));
        sum(&p, &powers.fold(coefficient, |product, power| &product * &power))
    })
}

fn ratio(numerator: i128, denominator: i128) -> Rational {
    Rational::ratio(numerator.into(), denominator.into())
}

/// The greatest root of a polynomial with constant coefficients.
fn greatest_root(coefficients: &[i128]) -> Root {
    Point::default().roots(&list(coefficients)).pop().unwrap()
}

/// `x = √2` by a reducible polynomial, and `y = √3` by one with repeated roots.
fn square_roots() -> Point {
    let mut point = Point::default();
    point.assign(X, greatest_root(&[2, -2, -1, 1]));
    point.assign(Y, greatest_root(&[9, 0, -6, 0, 1]));
    point
}

#[test]
fn integers_agree_with_big_ones() {
    let mut rng = Rng::with_seed(1);
    let mut pick = || {
        let power = BigInt::from(1) << [0, 5, 63, 64, 126, 127, 128, 200][rng.usize(..8)];
        power * rng.i8(-1..=1) + rng.i8(-2..=2)
    };
    for shift in (0..140).cycle().take(5000) {
        let (a, b): (BigInt, BigInt) = (pick(), pick());
        let (m, n) = (Int::from(a.clone()), Int::from(b.clone()));
        assert_eq!(m.clone() + n.clone(), (&a + &b).into());
        assert_eq!(&m - &n, (&a - &b).into());
        assert_eq!(&m * &n, (&a * &b).into());
        assert_eq!(m.gcd(&n), a.gcd(&b).into());
        assert_eq!((m.compare(&n), m.bits()), (a.cmp(&b), a.bits()));
        assert_eq!(m.shifted_up(shift), (&a << shift).into());
        assert_eq!(m.shifted_down(shift), a.div_floor(&(BigInt::from(1) << shift)).into());
        if n != Int::ZERO {
            assert_eq!(m.quotient(&n), a.div_floor(&b).into());
        }
    }
}

#[test]
fn polynomials_form_a_ring() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let [a, b, c] = [&[X, Y, Z][..], &[X, Z], &[Y]].map(|all| random(&mut rng, all, 4));
        assert_eq!(&sum(&a, &b) * &c, sum(&(&c * &b), &(&c * &a)));
        assert_eq!(sum(&a, &-&a), Poly::ZERO);
        for divisor in [&a, &b, &c].into_iter().filter(|divisor| !divisor.is_zero()) {
            assert_eq!((&b * divisor).divided_by(divisor), b);
        }
        let ((sign, normal), (opposite, same)) =
            (a.normalized(), (&a * &constant(-6)).normalized());
        assert_eq!((sign, &normal), (opposite.reverse(), &same));
        let product = &normal * &b.normalized().1;
        assert_eq!(product.normalized().1, product);
        for x in [X, Y, Z] {
            let parts = a.coefficients(x).into_iter().enumerate();
            assert_eq!(
                parts.fold(Poly::ZERO, |p, (i, c)| sum(&p, &(&c * &Poly::monomial(x, i)))),
                a
            );
        }
    }
}

#[test]
fn degrees_and_sizes() {
    let long = Poly::Constant(Int::ONE.shifted_up(2 * 384));
    let p = binomial(1, Z, 1, &binomial(5, X, 3, &long));
    assert_eq!(p.degrees(), [(X, 3), (Z, 1)]);
    // Two lists, four short numbers, and a long one that counts three times.
    assert_eq!(p.size(), 9);
}

fn determinant(rows: &[Vec<Poly>]) -> Poly {
    let mut total = if rows.is_empty() { Poly::ONE } else { Poly::ZERO };
    for (i, row) in rows.iter().enumerate().filter(|(_, row)| !row[0].is_zero()) {
        let others = rows.iter().enumerate().filter(|&(k, _)| k != i);
        let minor = determinant(&others.map(|(_, row)| row[1..].to_vec()).collect::<Vec<_>>());
        total.add_product(&minor, &if i % 2 == 0 { row[0].clone() } else { -&row[0] });
    }
    total
}

#[test]
fn subresultants_are_their_determinants() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..400 {
        // Many zero coefficients make for gaps in the remainder sequence.
        let [f, g] = [5, 4].map(|most| {
            let mut coefficient = |_| {
                let summands = rng.usize(..3);
                random(&mut rng, &[X], summands)
            };
            let mut f: Vec<_> = (0..most).map(&mut coefficient).collect();
            f.truncate(rng.usize(1..=most));
            f.push(binomial(rng.i128(0..2), X, 1, &constant(rng.i128(1..4))));
            f
        });
        let (m, n) = (f.len() - 1, g.len() - 1);
        let all = principal_subresultants(&f, &g);
        assert_eq!(all.len(), m.min(n));
        for (j, psc) in all.iter().enumerate() {
            let row = |f: &[Poly], indent| -> Vec<_> {
                let padded = [vec![Poly::ZERO; m + n], f.to_vec(), vec![Poly::ZERO; indent]];
                padded.concat().into_iter().rev().take(m + n - 2 * j).collect()
            };
            let rows = (0..n - j).map(|i| row(&f, i)).chain((0..m - j).map(|i| row(&g, i)));
            let expected = determinant(&rows.collect::<Vec<_>>());
            assert!(*psc == expected || -psc == expected, "psc {j} of {f:?} and {g:?}");
        }
    }
}

#[test]
fn every_rational_root_is_found_once() {
    let (mut rng, point) = (Rng::with_seed(4), Point::default());
    for _ in 0..300 {
        let mut p = binomial(rng.i128(1..9), X, 2 * rng.usize(..2), &constant(rng.i128(1..9)));
        let mut expected = Vec::new();
        for _ in 0..rng.usize(..5) {
            let scale = [1, 1, 1_000_000_007][rng.usize(..3)];
            let (a, b) =
                (rng.i128(1..5) * scale, rng.i128(-6..=6) * [1, scale][rng.usize(..2)] + 1);
            p = &p * &binomial(-a, X, 1, &constant(b)).power(rng.usize(1..4));
            expected.push(ratio(b, a));
        }
        expected.sort_by(|a, b| (a - b).sign());
        expected.dedup();
        let roots = point.roots(&p.coefficients(X));
        assert_eq!(roots.len(), expected.len(), "{p:?}");
        let signs = point.signs_around(&p.coefficients(X), &roots);
        for (i, number) in expected.iter().enumerate() {
            for (j, root) in roots.iter().enumerate() {
                assert_eq!(point.compare(root, &Root::rational(number)), j.cmp(&i));
            }
            for (side, sign) in [(-1, signs[i]), (1, signs[i + 1])] {
                let near = number + &ratio(side, 1 << 100);
                assert_eq!(
                    point.sign_at(&p.coefficients(X), &Root::rational(&near).interval().middle()),
                    sign
                );
            }
        }
    }
}

#[test]
fn no_root_is_beyond_the_bound() {
    for (b, c) in (0..64).flat_map(|b| (1..64).map(move |c| (b, c))) {
        assert_eq!(Point::default().roots(&list(&[-c, -b, 1])).len(), 2, "x² - {b} x - {c}");
    }
}

#[test]
fn no_root_is_lost_to_coefficients_that_nearly_cancel() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..1000 {
        let (n, mut point) = (4 * rng.i128(0..99) + 2, Point::default());
        point.assign(X, greatest_root(&[-n, 0, 1]));
        // Between 0 and 1, but a difference of numbers about as long as the first precision.
        let a = rng.i128(1 << 26..1 << 36);
        let fraction = binomial(a, X, 1, &constant(-(a * a * n).isqrt()));
        assert_eq!(point.roots(&[Poly::ONE, fraction.clone()]).len(), 1, "{a} √{n}");
        assert_eq!(point.roots(&[&fraction * &constant(1 << 20), Poly::ONE]).len(), 1, "{a} √{n}");
    }
}

#[test]
fn signs_at_an_algebraic_point() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..200 {
        let mut point = square_roots();
        // z = √6, so the coordinates depend on each other.
        point.assign(Z, greatest_root(&[-6, 0, 1]));
        let xy = &Poly::monomial(X, 1) * &Poly::monomial(Y, 1);
        let zeros = [binomial(1, X, 2, &constant(-2)), binomial(-1, Z, 1, &xy)];
        let zero = zeros
            .iter()
            .fold(Poly::ZERO, |p, zero| sum(&p, &(zero * &random(&mut rng, &[X, Y, Z], 3))));
        assert_eq!(point.sign(&zero), Ordering::Equal);
        let tiny = rng.i128(-1..=1);
        assert_eq!(point.sign(&sum(&(&zero * &constant(1 << 90)), &constant(tiny))), tiny.cmp(&0));

        // a + b √2 has the sign of a |a| + 2 b |b|.
        let (a, b) = (rng.i128(-20..20), rng.i128(-20..20));
        let p = sum(&zero, &binomial(b, X, 1, &constant(a)));
        assert_eq!(point.sign(&p), (a * a.abs() + 2 * b * b.abs()).cmp(&0));
    }
}

#[test]
fn rational_coordinates_are_put_in_and_keep_signs() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..500 {
        let mut point = square_roots();
        point.assign(Z, greatest_root(&[-5, 0, 1]));
        for x in [Y, Z, X].into_iter().take(rng.usize(1..4)) {
            point.assign(x, Root::rational(&ratio(rng.i128(-5..5), rng.i128(1..4))));
        }
        let p = random(&mut rng, &[X, Y, Z], 4);
        let special = point.specialize(&p, &p.degrees());
        assert_eq!(point.sign(&special), point.sign(&p));
        assert!(special.degrees().iter().all(|&(x, _)| !point.coordinate(x).interval().is_exact()));
    }
}

#[test]
fn roots_over_an_algebraic_point() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..60 {
        let point = square_roots();
        let values: Vec<_> = (0..rng.usize(1..4)).map(|_| random(&mut rng, &[X, Y], 2)).collect();
        // x - 1 vanishes at a conjugate of x, which would zero a resultant that eliminates x.
        let mut p = binomial(1, X, 1, &constant(-1));
        for value in &values {
            p = &p * &binomial(-1, Z, 1, value).power(rng.usize(1..3));
        }
        p.add_product(&binomial(1, Y, 2, &constant(-3)), &Poly::monomial(Z, 7));
        let roots = point.roots(&point.reductum(p.coefficients(Z)));

        let order = |a: &Poly, b: &Poly| point.sign(&sum(a, &-b));
        let mut expected = values;
        expected.sort_by(order);
        expected.dedup_by(|a, b| order(a, b).is_eq());
        assert_eq!(roots.len(), expected.len());
        for (i, value) in expected.iter().enumerate() {
            let alone = point.roots(&[-value, Poly::ONE]).pop().unwrap();
            for (j, root) in roots.iter().enumerate() {
                assert_eq!(point.compare(root, &alone), j.cmp(&i));
            }
        }
    }
}

#[test]
fn close_roots_are_told_apart() {
    // √2 and √(2 + 2^-100) agree far beyond the precision at which equality is tested.
    let (a, b) = (greatest_root(&[-2, 0, 1]), greatest_root(&[-(2 << 100) - 1, 0, 1 << 100]));
    assert_eq!(Point::default().compare(&a, &b), Ordering::Less);
    assert_eq!(Point::default().compare(&b, &greatest_root(&[4, 0, -4, 0, 1])), Ordering::Greater);
}

#[test]
fn the_field_knows_its_rationals() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..60 {
        let mut field = Field::default();
        // √(2/3), and the cube root of 5/7.
        let roots = [greatest_root(&[2, 0, -3]), greatest_root(&[-5, 0, 0, 7])];
        let [a, b] = roots.map(|root| field.adjoin(root).unwrap());
        let number = ratio(rng.i128(-30..30), rng.i128(1..9));
        let c = field.product(&a, &(&ratio(rng.i128(1..9), 5)).into()).unwrap().plus(&b);
        let shifted = c.plus(&(&number).into());
        assert_eq!(field.as_rational(&shifted), None);

        let reciprocal = field.reciprocal(&shifted).unwrap();
        let one = field.product(&shifted, &reciprocal).unwrap();
        let same = field.product(&one, &(&number).into()).unwrap();
        assert_eq!(field.as_rational(&same), Some(number.clone()));
        assert_eq!(field.floor(&same), number.floor());

        let floor = field.floor(&shifted);
        assert!(field.compare(&(&floor).into(), &shifted).is_lt());
        assert!(field.compare(&(&(&floor + &Rational::ONE)).into(), &shifted).is_gt());
    }
}

#[test]
fn a_product_in_the_field_is_limited() {
    let of_size = |size: u32| {
        let denominator = BigInt::from(1) << (384 * (size - 1) - 1);
        Real::from(&Rational::ratio(1.into(), denominator))
    };
    let field = Field::default();
    assert!(field.product(&of_size(2), &of_size(2)).is_ok());
    assert!(field.product(&of_size(8193), &of_size(8192)).is_err());
}
