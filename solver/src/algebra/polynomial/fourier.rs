//! Arithmetic modulo primes `c * 2^32 + 1` of 62 bits, and their fast Fourier transform.
//!
//! Residues are kept in Montgomery's form, so a product needs no division.

/// Each field has roots of unity of order `2^TWO_ADICITY`.
const TWO_ADICITY: u32 = 32;

/// Each prime is above `2^PRIME_BITS`.
pub(super) const PRIME_BITS: u64 = 61;

#[derive(Clone, Copy)]
pub(super) struct FourierField {
    pub(super) prime: u64,
    pub(super) one: u64,
    /// `2^128`, a product with which brings a number into Montgomery's form.
    converter: u64,
    /// A residue that is not a square.
    generator: u64,
}

impl FourierField {
    /// Millions of fields, in a fixed order.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (1_u64 << 29..1 << 30).rev().filter_map(|c| Self::prove(c << TWO_ADICITY | 1))
    }

    /// By Proth's theorem the number is prime if some power `a^((n - 1) / 2)` is -1.
    fn prove(prime: u64) -> Option<Self> {
        let one = prime.wrapping_neg() % prime;
        let converter = (u128::from(one).pow(2) % u128::from(prime)) as u64;
        let ring = Self { prime, one, converter, generator: 0 };
        let mut powers = (3..20).map(|a| ring.enter(a)).map(|a| (a, ring.power(a, prime / 2)));
        let (generator, power) = powers.find(|&(_, power)| power != one)?;
        (power == prime - one).then_some(Self { generator, ..ring })
    }

    pub(super) fn enter(self, number: u64) -> u64 {
        self.mul(number, self.converter)
    }

    #[inline]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub(super) fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    /// `a * b / 2^64`: in Montgomery's form if both are, and a plain residue if one is.
    #[inline]
    pub(super) fn mul(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        // The prime's inverse modulo 2^64 is `2 - prime`, because `(prime - 1)^2` is 0 there.
        let multiple = (product as u64).wrapping_mul(2_u64.wrapping_sub(self.prime));
        let cancelling = u128::from(multiple) * u128::from(self.prime);
        self.sub((product >> 64) as u64, (cancelling >> 64) as u64)
    }

    pub(super) fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = self.one;
        while exponent > 1 {
            if exponent % 2 == 1 {
                result = self.mul(result, base);
            }
            (base, exponent) = (self.mul(base, base), exponent / 2);
        }
        if exponent == 1 { self.mul(result, base) } else { result }
    }

    pub(super) fn inverse(self, residue: u64) -> u64 {
        self.power(residue, self.prime - 2)
    }

    /// `first, first * ratio, …`, of this length.
    pub(super) fn progression(self, first: u64, ratio: u64, length: usize) -> Vec<u64> {
        std::iter::successors(Some(first), |&term| Some(self.mul(term, ratio)))
            .take(length)
            .collect()
    }

    /// All the inverses for the price of one, unless a residue is zero.
    pub(super) fn inverses(self, residues: &[u64]) -> Option<Vec<u64>> {
        let mut product = self.one;
        let mut result: Vec<u64> = residues
            .iter()
            .map(|&residue| {
                let before = product;
                product = self.mul(product, residue);
                before
            })
            .collect();
        let mut inverse = (product != 0).then(|| self.inverse(product))?;
        for (before, &residue) in result.iter_mut().zip(residues).rev() {
            (*before, inverse) = (self.mul(*before, inverse), self.mul(inverse, residue));
        }
        Some(result)
    }
}

/// Evaluation at all the roots of unity of one order, a power of two.
pub(super) struct Transform {
    field: FourierField,
    /// The first half of the powers of a primitive root, and of its inverse.
    roots: Vec<u64>,
    inverse_roots: Vec<u64>,
}

impl Transform {
    pub(super) fn new(field: FourierField, length: usize) -> Self {
        let root = field.power(field.generator, (field.prime - 1) / length as u64);
        let half = |root| field.progression(field.one, root, length / 2);
        Self { field, roots: half(root), inverse_roots: half(field.inverse(root)) }
    }

    /// From coefficients to values, which come in bit-reversed order.
    pub(super) fn evaluate(&self, row: &mut [u64]) {
        let field = self.field;
        for level in (0..row.len().ilog2()).rev() {
            butterflies(row, 1 << level, &self.roots, |a, b, root| {
                (field.add(a, b), field.mul(field.sub(a, b), root))
            });
        }
    }

    /// Undoes `evaluate`, but leaves every coefficient multiplied by the length.
    pub(super) fn interpolate(&self, row: &mut [u64]) {
        let field = self.field;
        for level in 0..row.len().ilog2() {
            butterflies(row, 1 << level, &self.inverse_roots, |a, b, root| {
                let b = field.mul(b, root);
                (field.add(a, b), field.sub(a, b))
            });
        }
    }
}

fn butterflies(
    row: &mut [u64],
    half: usize,
    roots: &[u64],
    mix: impl Fn(u64, u64, u64) -> (u64, u64),
) {
    let stride = roots.len() / half;
    for block in row.chunks_exact_mut(2 * half) {
        let (low, high) = block.split_at_mut(half);
        for (place, (a, b)) in low.iter_mut().zip(high).enumerate() {
            (*a, *b) = mix(*a, *b, roots[place * stride]);
        }
    }
}
