//! Estimates of work, in the kernel's ticks, for [`Limits::spend`](crate::limits::Limits::spend).

/// About how many products of words take one tick.
pub(super) const WORDS_PER_TICK: u64 = 10;

/// Of multiplying integers of these lengths, and adding the product to a sum.
pub(super) fn product(left_bits: u64, right_bits: u64) -> u64 {
    if left_bits + right_bits < 64 {
        return 1;
    }
    let (short, long) = (left_bits.min(right_bits) / 64 + 1, left_bits.max(right_bits) / 64 + 1);
    // Long factors are multiplied by Karatsuba's method.
    3 + long * short.min(8 * short.isqrt()) / WORDS_PER_TICK
}
