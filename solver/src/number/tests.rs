//! Both number types against `num-bigint` and `num-rational`, mostly at the edges of a word.

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{Euclid, Signed, ToPrimitive, Zero};

use super::{Accumulator, Integer, Rational};

fn random_big(rng: &mut Rng) -> BigInt {
    let magnitude = match rng.u8(..8) {
        0 | 1 => BigInt::from(rng.u8(..13)),
        2..=4 => {
            (BigInt::from(1) << [31, 32, 62, 63, 63, 64, 127, 128][rng.usize(..8)]) + rng.i32(-2..3)
        }
        5 => BigInt::from(rng.u64(..) >> rng.u32(..64)),
        6 => random_big(rng) * random_big(rng),
        _ => (0..rng.u8(..7)).fold(BigInt::from(rng.u16(..)), |n, _| (n << 64) + rng.u64(..)),
    };
    if rng.bool() { -magnitude } else { magnitude }
}

fn random_ratio(rng: &mut Rng) -> BigRational {
    let denominator = Some(random_big(rng)).filter(|d| !d.is_zero()).unwrap_or(1.into());
    BigRational::new(random_big(rng), denominator)
}

fn integer(value: &BigInt) -> Integer {
    Integer::from(value.clone())
}

/// Built without the gcd under test. Equality is structural, so it also checks the representation.
fn rational(value: &BigRational) -> Rational {
    Rational::reduced(integer(value.numer()), integer(value.denom()))
}

#[test]
fn both_take_sixteen_bytes() {
    assert_eq!((size_of::<Integer>(), size_of::<Rational>()), (16, 16));
}

#[test]
fn integer_ring_operations_agree() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let [a, b, c, d] = [(); 4].map(|()| random_big(&mut rng));
        let [w, x, y, z] = [&a, &b, &c, &d].map(integer);
        assert_eq!([&w + &x, &w - &x, &w * &x], [&a + &b, &a - &b, &a * &b].map(Integer::from));
        assert_eq!([w.clone() + &x, w.clone() - &x, w.clone() * &x], [&w + &x, &w - &x, &w * &x]);
        assert_eq!([-&w, w.abs(), w.pow(3)], [-&a, a.abs(), a.pow(3)].map(Integer::from));
        assert_eq!(Integer::cross(&w, &x, &y, &z), Integer::from(&a * &b + &c * &d));
        let places = rng.u32(..130);
        assert_eq!([w.shl(places), w.shr(places)], [&a << places, &a >> places].map(Integer::from));
        assert_eq!((w.cmp(&x), w.sign()), (a.cmp(&b), a.cmp(&BigInt::ZERO)));
        assert_eq!((w.bits(), w.is_even(), w.to_i64()), (a.bits(), a.is_even(), a.to_i64()));
        let mut sum = w;
        sum.add_product(&x, &y);
        assert_eq!(sum, Integer::from(a + b * c));
    }
}

#[test]
fn integer_division_agrees() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..20_000 {
        let [a, b] = [(); 2].map(|()| random_big(&mut rng));
        let [x, y] = [&a, &b].map(integer);
        assert_eq!(y.divides(&x), a.is_multiple_of(&b));
        assert_eq!((&x * &x).sqrt_exact(), Some(x.abs()));
        assert_eq!((-&x * &x - Integer::ONE).sqrt_exact(), None);
        if b.is_zero() {
            continue;
        }
        assert_eq!(
            [x.div_floor(&y), x.div_ceil(&y), x.div_euclid(&y), x.rem_euclid(&y)],
            [a.div_floor(&b), a.div_ceil(&b), a.div_euclid(&b), a.rem_euclid(&b)]
                .map(Integer::from)
        );
        assert_eq!((&x * &y).div_exact(&y), x);
        assert_eq!(x.checked_div_exact(&y), a.is_multiple_of(&b).then(|| Integer::from(&a / &b)));
    }
}

#[test]
fn gcds_agree() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..20_000 {
        let common = if rng.bool() { random_big(&mut rng) } else { 1.into() };
        let [a, b] = [(); 2].map(|()| random_big(&mut rng) * &common);
        let [x, y] = [&a, &b].map(integer);
        assert_eq!([x.gcd(&y), x.lcm(&y)], [a.gcd(&b), a.lcm(&b)].map(Integer::from));
        let (g, u, v) = x.extended_gcd(&y);
        assert_eq!([&g, &g], [&x.gcd(&y), &(x * u + y * v)]);
    }
}

#[test]
fn decimals_round_trip() {
    let mut rng = Rng::with_seed(4);
    for length in [1, 18, 19, 20, 2000, 2001, 9001] {
        let digits: String =
            std::iter::once('9').chain((1..length).map(|_| rng.digit(10))).collect();
        assert_eq!(Integer::from_decimal(digits.as_bytes()).unwrap().to_string(), digits);
    }
    for bad in ["", "-1", "+1", "1_000", "1.5"] {
        assert_eq!(Integer::from_decimal(bad.as_bytes()), None);
    }
}

#[test]
fn rational_operations_agree() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..10_000 {
        let [a, b] = [(); 2].map(|()| random_ratio(&mut rng));
        let [x, y] = [&a, &b].map(rational);
        assert_eq!(
            [&x + &y, &x - &y, &x * &y],
            [&a + &b, &a - &b, &a * &b].each_ref().map(rational)
        );
        assert_eq!([x.clone() + &y, x.clone() - &y, x.clone() * &y], [&x + &y, &x - &y, &x * &y]);
        assert_eq!([&x + &y - &y, &x - &x], [x.clone(), Rational::ZERO]);
        assert_eq!([-&x, x.fract()], [-&a, &a - a.floor()].each_ref().map(rational));
        assert_eq!([x.floor(), x.ceil()], [a.floor(), a.ceil()].map(|n| integer(n.numer())));
        assert_eq!((x.cmp(&y), x == y, x.is_integer()), (a.cmp(&b), a == b, a.is_integer()));
        let whole = y.numerator();
        assert_eq!(x.mul_integer(&whole), &x * Rational::from(&whole));
        if !b.is_zero() {
            assert_eq!(&x / &y, rational(&(&a / &b)));
            assert_eq!(
                x.div_integer(&whole),
                Rational::new(x.numerator(), x.denominator() * whole)
            );
        }
    }
}

#[test]
fn simplest_is_the_first_found_by_search() {
    let mut rng = Rng::with_seed(6);
    let fraction = |n: i64, d: i64| Rational::new(n.into(), d.into());
    for _ in 0..2000 {
        let mut ends = [(); 2].map(|()| fraction(rng.i64(-12..13), rng.i64(1..13)));
        ends.sort();
        let [low, high] = ends;
        let [low_open, high_open] = [(); 2].map(|()| low != high && rng.bool());
        let inside = |q: &Rational| {
            (low < *q || low == *q && !low_open) && (*q < high || *q == high && !high_open)
        };
        let expected = (1..)
            .flat_map(|d| (0..=12 * d).flat_map(move |n| [fraction(n, d), fraction(-n, d)]))
            .find(inside);
        assert_eq!(Some(Rational::simplest_between(&low, low_open, &high, high_open)), expected);
    }
}

#[test]
fn accumulated_products_agree() {
    let mut rng = Rng::with_seed(7);
    for round in 0..2000 {
        let (mut sum, mut expected) = (Accumulator::default(), BigInt::ZERO);
        for _ in 0..rng.u8(..12) {
            let [a, b] = [(); 2].map(|()| match round % 50 {
                0 => random_big(&mut rng).pow(15),
                1 => i64::MIN.into(),
                _ => random_big(&mut rng),
            });
            sum.add_product(&integer(&a), &integer(&b));
            expected += a * b;
        }
        assert_eq!(sum.finish(), Integer::from(expected));
    }
}
