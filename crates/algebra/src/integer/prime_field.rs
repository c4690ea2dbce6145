//! Arithmetic modulo a prime that is small enough for vector instructions.

use itertools::izip;

use crate::{Integer, budget, parallel};

/// Three products and Montgomery's correction then fit in 64 bits.
const MAX_PRIME: u32 = 1 << 30;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PrimeField {
    pub(crate) prime: u32,
    /// `-1/prime` modulo 2³².
    minus_inverse: u32,
}

impl PrimeField {
    pub(crate) const LARGEST: Self = Self::new(MAX_PRIME - 35);
    /// Each of [`large`](Self::large) is above 2 to this power.
    pub(super) const BITS: usize = 29;

    const fn new(prime: u32) -> Self {
        let (mut inverse, mut bits) = (prime, 3);
        while bits < 32 {
            inverse = inverse.wrapping_mul(2u32.wrapping_sub(prime.wrapping_mul(inverse)));
            bits *= 2;
        }
        Self { prime, minus_inverse: inverse.wrapping_neg() }
    }

    fn among(numbers: impl Iterator<Item = u32>) -> impl Iterator<Item = Self> {
        numbers.filter(|n| num_prime::nt_funcs::is_prime64((*n).into())).map(Self::new)
    }

    pub(super) fn small() -> impl Iterator<Item = Self> {
        Self::among((3..MAX_PRIME).step_by(2))
    }

    pub(super) fn large() -> impl Iterator<Item = Self> {
        Self::among((1 << Self::BITS..=Self::LARGEST.prime).rev().step_by(2))
    }

    pub(crate) fn reduce(self, value: &Integer) -> u32 {
        let prime = i64::from(self.prime);
        (value % prime).rem_euclid(prime) as u32
    }

    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    pub(super) fn sub(self, a: u32, b: u32) -> u32 {
        self.add(a, self.prime - b)
    }

    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.prime)) as u32
    }

    pub(crate) fn pow(self, base: u32, exponent: usize) -> u32 {
        match exponent {
            0 => 1,
            1 => base,
            _ if exponent.is_multiple_of(2) => self.pow(self.mul(base, base), exponent / 2),
            _ => self.mul(base, self.pow(base, exponent - 1)),
        }
    }

    pub(super) fn inverse(self, value: u32) -> u32 {
        if value == 1 { 1 } else { self.pow(value, self.prime as usize - 2) }
    }

    pub(super) fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        let chunk = |(a, b): (&[u32], &[u32])| {
            izip!(a, b).map(|(a, b)| u64::from(*a) * u64::from(*b)).sum::<u64>()
                % u64::from(self.prime)
        };
        izip!(a.chunks(16), b.chunks(16)).fold(0, |sum, pair| self.add(sum, chunk(pair) as u32))
    }

    /// Replaces `target` by the combination of itself, `a` and `b`, as far as all three reach.
    /// Nearly all the time of the modular methods is spent here.
    pub(super) fn combine(self, target: &mut [u32], a: &[u32], b: &[u32], weights: [u32; 3]) {
        budget::poll();
        let prime = self.prime;
        let [own, for_a, for_b] =
            weights.map(|weight| ((u64::from(weight) << 32) % u64::from(prime)) as u32);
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
