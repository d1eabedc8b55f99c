//! Long sums of products, as in polynomial multiplication.
//!
//! `num-bigint` allocates for every product. Here products are added word by word into two
//! magnitudes, one for each sign, and only the total becomes an `Integer`.

use super::Integer;
use super::gcd::from_words;
use super::integer::Representation::{Big, Small};
use super::integer::wide_product;

/// From this many words on, `num-bigint` multiplies faster than the schoolbook does.
const KARATSUBA_WORDS: usize = 48;

#[derive(Default)]
pub(crate) struct Accumulator {
    small: i128,
    /// The words of the positive products and of the negative ones, least significant first.
    magnitudes: Option<Box<[Vec<u64>; 2]>>,
}

impl Accumulator {
    /// `self += a * b`.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Integer, b: &Integer) {
        if let (Small(a), Small(b)) = (&a.0, &b.0)
            && let Some(sum) = self.small.checked_add(wide_product(*a, *b))
        {
            self.small = sum;
        } else {
            self.add_long_product(a, b);
        }
    }

    #[inline]
    pub(crate) fn finish(self) -> Integer {
        let small = Integer::from(self.small);
        let Some(magnitudes) = self.magnitudes else { return small };
        let [positive, negative] = magnitudes.map(|words| Integer::from(from_words(&words)));
        positive - negative + small
    }

    fn add_long_product(&mut self, a: &Integer, b: &Integer) {
        let negative = a.is_negative() != b.is_negative();
        let sum = &mut self.magnitudes.get_or_insert_default()[usize::from(negative)];
        match (&a.0, &b.0) {
            (Small(a), Small(b)) => {
                add_row(sum, 0, [a.unsigned_abs()].into_iter(), b.unsigned_abs())
            }
            (Big(a), Small(b)) | (Small(b), Big(a)) => {
                add_row(sum, 0, a.iter_u64_digits(), b.unsigned_abs());
            }
            (Big(a), Big(b)) => {
                let (short, long) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
                if short.iter_u64_digits().len() >= KARATSUBA_WORDS {
                    return add_row(sum, 0, (&**a * &**b).iter_u64_digits(), 1);
                }
                for (offset, word) in short.iter_u64_digits().enumerate().rev() {
                    add_row(sum, offset, long.iter_u64_digits(), word);
                }
            }
        }
    }
}

/// `sum += row * factor * 2^(64 offset)`.
#[inline]
fn add_row(
    sum: &mut Vec<u64>,
    offset: usize,
    row: impl ExactSizeIterator<Item = u64>,
    factor: u64,
) {
    let end = offset + row.len();
    if sum.len() <= end {
        sum.resize(end + 2, 0);
    }
    let mut carry = 0;
    for (target, word) in sum[offset..end].iter_mut().zip(row) {
        let total = u128::from(word) * u128::from(factor) + u128::from(*target) + u128::from(carry);
        (*target, carry) = (total as u64, (total >> 64) as u64);
    }
    for target in &mut sum[end..] {
        let overflowed;
        (*target, overflowed) = target.overflowing_add(carry);
        if !overflowed {
            return;
        }
        carry = 1;
    }
    sum.push(carry);
}
