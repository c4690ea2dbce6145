use num_integer::Integer as _;
use num_traits::ToPrimitive;

use crate::Integer;

/// Arithmetic modulo an odd prime under 2⁶³.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prime(u64);

impl Prime {
    pub const LARGE: Self = Self((1 << 62) - 57);

    pub(super) fn odd_primes() -> impl Iterator<Item = Self> {
        (3..).step_by(2).filter(|n| num_prime::nt_funcs::is_prime64(*n)).map(Self)
    }

    pub(crate) fn get(self) -> u64 {
        self.0
    }

    pub(crate) fn reduce(self, value: &Integer) -> u64 {
        value.mod_floor(&self.0.into()).to_u64().unwrap_or_default()
    }

    pub fn add(self, a: u64, b: u64) -> u64 {
        if a + b >= self.0 { a + b - self.0 } else { a + b }
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + self.0 - b }
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(small) => small % self.0,
            None => (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64,
        }
    }

    pub(crate) fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent / 2);
        }
        power
    }

    /// The inverse, with 0 for 0.
    pub fn inverse(self, value: u64) -> u64 {
        self.pow(value, self.0 - 2)
    }
}
