//! The two kinds of complex floats in which roots are guessed.

use num_complex::Complex64;

use crate::enclosure::{Float, Round::Down};

/// Arithmetic with no error bounds.
pub(super) trait Scalar: Clone {
    fn integer(&self, value: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// Nothing for zero, or where the result is out of range.
    fn inverse(&self) -> Option<Self>;
    /// About the binary logarithm of the modulus.
    fn size(&self) -> f64;
}

impl Scalar for Complex64 {
    fn integer(&self, value: i32) -> Self {
        f64::from(value).into()
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn inverse(&self) -> Option<Self> {
        Some(self.inv()).filter(|inverse| inverse.is_finite())
    }

    fn size(&self) -> f64 {
        self.norm().log2()
    }
}

/// A complex number with `precision` bits in each part.
#[derive(Clone, Debug)]
pub(super) struct Long {
    pub(super) re: Float,
    pub(super) im: Float,
    pub(super) precision: usize,
}

impl Long {
    pub(super) fn from_f64(value: Complex64, precision: usize) -> Self {
        Self { re: Float::from_f64(value.re), im: Float::from_f64(value.im), precision }
    }

    pub(super) fn to_f64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    pub(super) fn times_power_of_two(&self, power: i64) -> Self {
        self.with(self.re.times_power_of_two(power), self.im.times_power_of_two(power))
    }

    fn with(&self, re: Float, im: Float) -> Self {
        Self { re, im, precision: self.precision }
    }

    fn sum(&self, a: &Float, b: &Float) -> Float {
        a.add(b, self.precision, Down)
    }
}

impl Scalar for Long {
    fn integer(&self, value: i32) -> Self {
        self.with(Float::new(value, 0), Float::default())
    }

    fn plus(&self, other: &Self) -> Self {
        self.with(self.sum(&self.re, &other.re), self.sum(&self.im, &other.im))
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&self.with(other.re.negated(), other.im.negated()))
    }

    fn times(&self, other: &Self) -> Self {
        crate::budget::poll();
        let re = self
            .sum(&self.re.exact_product(&other.re), &self.im.exact_product(&other.im).negated());
        self.with(
            re,
            self.sum(&self.re.exact_product(&other.im), &self.im.exact_product(&other.re)),
        )
    }

    fn inverse(&self) -> Option<Self> {
        let norm = self.sum(&self.re.exact_product(&self.re), &self.im.exact_product(&self.im));
        let part = |part: &Float| part.divide(&norm, self.precision, Down);
        (!norm.is_zero()).then(|| self.with(part(&self.re), part(&self.im).negated()))
    }

    fn size(&self) -> f64 {
        if self.re.is_zero() && self.im.is_zero() {
            return f64::NEG_INFINITY;
        }
        let whole = self.re.magnitude().max(self.im.magnitude());
        whole as f64 + self.times_power_of_two(-whole).to_f64().size()
    }
}
