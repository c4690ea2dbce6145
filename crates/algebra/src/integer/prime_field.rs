//! Arithmetic modulo a prime that is small enough for vector instructions.

use itertools::izip;

use crate::number::Scrambler;
use crate::{Integer, budget, parallel};

/// Three products and Montgomery's correction then fit in 64 bits.
const MAX_PRIME: u32 = 1 << 30;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PrimeField {
    pub(crate) prime: u32,
    /// `-1/prime` modulo 2³².
    minus_inverse: u32,
    /// Just under 2⁶⁴ over the prime, for Barrett's reduction.
    reciprocal: u64,
}

impl PrimeField {
    pub(crate) const LARGEST: Self = Self::new(MAX_PRIME - 35);
    /// Each of [`large`](Self::large) is above 2 to this power.
    pub(crate) const BITS: usize = 29;

    const fn new(prime: u32) -> Self {
        let (mut inverse, mut bits) = (prime, 3);
        while bits < 32 {
            inverse = inverse.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(inverse)));
            bits *= 2;
        }
        Self { prime, minus_inverse: inverse.wrapping_neg(), reciprocal: u64::MAX / prime as u64 }
    }

    fn among(numbers: impl Iterator<Item = u32>) -> impl Iterator<Item = Self> {
        numbers.filter(|n| num_prime::nt_funcs::is_prime64((*n).into())).map(Self::new)
    }

    pub(crate) fn small() -> impl Iterator<Item = Self> {
        Self::among((3..MAX_PRIME).step_by(2))
    }

    pub(crate) fn large() -> impl Iterator<Item = Self> {
        Self::large_from(0)
    }

    /// Millions of those, from a place that the seed chooses.
    pub(crate) fn large_from(seed: u64) -> impl Iterator<Item = Self> {
        let start = Self::LARGEST.prime - 2 * (seed % (1 << (Self::BITS - 2))) as u32;
        Self::among((1 << Self::BITS..=start).rev().step_by(2))
    }

    /// Not zero.
    pub(crate) fn random(self, scrambler: &mut Scrambler) -> u32 {
        self.residue(scrambler.draw()).max(1)
    }

    #[inline(always)]
    pub(crate) fn residue(self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }

    pub(crate) fn reduce(self, value: &Integer) -> u32 {
        let prime = i64::from(self.prime);
        (value % prime).rem_euclid(prime) as u32
    }

    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    pub(crate) fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.prime - b)
    }

    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        self.residue(u64::from(a) * u64::from(b))
    }

    pub(crate) fn powers_of(self, base: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(1), move |power| Some(self.mul(*power, base)))
    }

    pub(crate) fn pow(self, base: u32, exponent: usize) -> u32 {
        match exponent {
            0 => 1,
            1 => base,
            _ if exponent.is_multiple_of(2) => self.pow(self.mul(base, base), exponent / 2),
            _ => self.mul(base, self.pow(base, exponent - 1)),
        }
    }

    pub(crate) fn inverse(self, value: u32) -> u32 {
        if value == 1 { 1 } else { self.pow(value, self.prime as usize - 2) }
    }

    /// As far as both reach.
    pub(crate) fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        let length = a.len().min(b.len());
        let ((a, a_rest), (b, b_rest)) =
            (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
        let wide = |a: &u32, b: &u32| u64::from(*a) * u64::from(*b);
        let rest = izip!(a_rest, b_rest).map(|(a, b)| wide(a, b)).sum();
        let [low, high] = parallel::vectorised(
            #[inline(always)]
            || {
                let (mut low, mut high) = ([0; 8], [0; 8]);
                // Sixteen products fit in a word.
                for (a, b) in izip!(a.chunks(16), b.chunks(16)) {
                    let mut sums = [0; 8];
                    for (a, b) in izip!(a, b) {
                        (0..8).for_each(|lane| sums[lane] += wide(&a[lane], &b[lane]));
                    }
                    (0..8).for_each(|lane| low[lane] += sums[lane] & u64::from(u32::MAX));
                    (0..8).for_each(|lane| high[lane] += sums[lane] >> 32);
                }
                [low, high].map(|own| own.iter().sum::<u64>())
            },
        );
        self.residue((u64::from(self.residue(high)) << 32) + low + u64::from(self.residue(rest)))
    }

    /// The sum of equally long rows times their weights, as far as both reach. There is a row.
    pub(crate) fn combination(self, rows: &[Vec<u32>], weights: &[u32]) -> Vec<u32> {
        let mut sum = vec![0; rows[0].len()];
        for (rows, weights) in rows.chunks(2).zip(weights.chunks(2)) {
            let second = rows.get(1).and(weights.get(1)).copied().unwrap_or(0);
            self.combine(&mut sum, &rows[0], &rows[rows.len() - 1], [1, weights[0], second]);
        }
        sum
    }

    /// Replaces `target` by the combination of itself, `a` and `b`, as far as all three reach.
    /// Nearly all the time of the modular methods is spent here.
    pub(crate) fn combine(self, target: &mut [u32], a: &[u32], b: &[u32], weights: [u32; 3]) {
        budget::poll();
        let prime = self.prime;
        let [own, for_a, for_b] = weights.map(|weight| self.residue(u64::from(weight) << 32));
        let wide = |a: u32, b: u32| u64::from(a) * u64::from(b);
        parallel::vectorised(
            #[inline(always)]
            move || {
                for (slot, a, b) in izip!(target, a, b) {
                    let sum = wide(*slot, own) + wide(*a, for_a) + wide(*b, for_b);
                    let correction = wide((sum as u32).wrapping_mul(self.minus_inverse), prime);
                    let reduced = (sum.wrapping_add(correction) >> 32) as u32;
                    *slot = reduced.min(reduced.wrapping_sub(prime));
                }
            },
        );
    }
}
