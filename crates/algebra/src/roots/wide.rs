//! Complex hardware floats with an exponent of their own, which cannot overflow.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

/// `mantissa · 2^exponent`, where the larger part of the mantissa is from 1 to 2.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    pub(super) mantissa: Complex64,
    pub(super) exponent: i64,
}

/// Zero below the range of floats, and the largest power above it.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2046) as u64) << 52)
}

impl Wide {
    pub(super) const ZERO: Self = Self { mantissa: Complex64::ZERO, exponent: -(1 << 50) };
    pub(super) const ONE: Self = Self { mantissa: Complex64::ONE, exponent: 0 };

    pub(super) fn new(z: Complex64, exponent: i64) -> Self {
        match (z.re.abs().to_bits().max(z.im.abs().to_bits()) >> 52) as i64 {
            0 => Self::ZERO,
            field => {
                Self { mantissa: z * power_of_two(1023 - field), exponent: exponent + field - 1023 }
            }
        }
    }

    pub(super) fn is_zero(self) -> bool {
        self.mantissa == Complex64::ZERO
    }

    /// Divided by `2^exponent`.
    pub(super) fn to_f64_over(self, exponent: i64) -> Complex64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    /// The binary logarithm of the modulus.
    pub(super) fn size(self) -> f64 {
        self.exponent as f64 + self.mantissa.norm_sqr().log2() / 2.0
    }

    /// A real number about as large.
    pub(super) fn roughly_abs(self) -> Self {
        Self::new(self.mantissa.l1_norm().into(), self.exponent)
    }

    /// Not finite for zero.
    pub(super) fn inverse(self) -> Self {
        Self::new(self.mantissa.inv(), -self.exponent)
    }
}

impl From<Complex64> for Wide {
    fn from(z: Complex64) -> Self {
        Self::new(z, 0)
    }
}

impl Add for Wide {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.to_f64_over(exponent) + other.to_f64_over(exponent), exponent)
    }
}

impl Neg for Wide {
    type Output = Self;
    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, [self.exponent, other.exponent].iter().sum())
    }
}
