use crate::Integer;

/// Arithmetic modulo a prime under 2⁶³. Only the checker uses it, and no method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prime(u64);

impl Prime {
    pub const LARGE: Self = Self((1 << 62) - 57);

    pub(crate) fn get(self) -> u64 {
        self.0
    }

    pub(crate) fn reduce(self, value: &Integer) -> u64 {
        if let Some(short) = u64::try_from(value).ok().filter(|own| *own < self.0) {
            return short;
        }
        (value % self.0 as i64).rem_euclid(self.0 as i64) as u64
    }

    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.0 - b)
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    /// Takes a multiple of `other` from `row`, with Shoup's one division for all the products.
    pub fn subtract(self, row: &mut [u64], other: &[u64], times: u64) {
        crate::budget::poll();
        let ratio = ((u128::from(times) << 64) / u128::from(self.0)) as u64;
        for (entry, other) in row.iter_mut().zip(other) {
            let quotient = ((u128::from(*other) * u128::from(ratio)) >> 64) as u64;
            let product = other.wrapping_mul(times).wrapping_sub(quotient.wrapping_mul(self.0));
            *entry = self.sub(*entry, self.add(product, 0));
        }
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        match exponent {
            0 => 1,
            1 => base,
            _ if exponent.is_multiple_of(2) => self.pow(self.mul(base, base), exponent / 2),
            _ => self.mul(base, self.pow(base, exponent - 1)),
        }
    }

    /// The inverse, with 0 for 0.
    pub fn inverse(self, value: u64) -> u64 {
        let prime = self.0 as i64;
        num_integer::Integer::extended_gcd(&(value as i64), &prime).x.rem_euclid(prime) as u64
    }
}
