//! Arithmetic on the algebraic numbers of a model.

use num_bigint::BigInt;

use super::*;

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
