//! Complex floats of any length, with no error bounds.

use num_complex::Complex64;

use super::wide::Wide;
use crate::enclosure::{Float, Round::Down};
use crate::{Enclosure, Interval};

#[derive(Clone, Debug, Default)]
pub(super) struct Long {
    pub(super) re: Float,
    pub(super) im: Float,
}

impl From<Wide> for Long {
    fn from(z: Wide) -> Self {
        let part = |part: f64| Float::from_f64(part).times_power_of_two(z.exponent);
        Self { re: part(z.mantissa.re), im: part(z.mantissa.im) }
    }
}

impl Long {
    pub(super) fn middle(square: &Enclosure) -> Self {
        let part =
            |part: &Interval| if part.low == part.high { part.low.clone() } else { part.middle() };
        Self { re: part(&square.re), im: part(&square.im) }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    fn magnitude(&self) -> i64 {
        self.re.magnitude().max(self.im.magnitude())
    }

    pub(super) fn to_wide(&self) -> Wide {
        let exponent = if self.is_zero() { 0 } else { self.magnitude() };
        let part = |part: &Float| part.to_f64_over(exponent);
        Wide::new(Complex64::new(part(&self.re), part(&self.im)), exponent)
    }

    /// The binary logarithm of the modulus.
    pub(super) fn size(&self) -> f64 {
        self.to_wide().size()
    }

    /// Each part to so many bits.
    pub(super) fn minus(&self, other: &Self, precision: usize) -> Self {
        let part = |a: &Float, b: &Float| a.add(&b.negated(), precision, Down);
        Self { re: part(&self.re, &other.re), im: part(&self.im, &other.im) }
    }

    /// The difference, without its bits below `2^unit`.
    pub(super) fn moved_back(&self, step: &Self, unit: i64) -> Self {
        let bits = (self.magnitude().max(step.magnitude()) + 2 - unit).max(2) as usize;
        crate::budget::allow_bits(bits as u64);
        let Self { re, im } = self.minus(step, bits);
        Self { re: re.cut_below(unit), im: im.cut_below(unit) }
    }

    /// The divisor must not be zero.
    pub(super) fn over(&self, divisor: &Self, precision: usize) -> Self {
        let [a, b, c, d] = [&self.re, &self.im, &divisor.re, &divisor.im]
            .map(|part| part.clone().rounded(precision, Down));
        let sum = |a: Float, b: Float| a.add(&b, precision, Down);
        let norm = sum(c.exact_product(&c), d.exact_product(&d));
        Self {
            re: sum(a.exact_product(&c), b.exact_product(&d)).divide(&norm, precision, Down),
            im: sum(b.exact_product(&c), a.exact_product(&d).negated())
                .divide(&norm, precision, Down),
        }
    }

    pub(super) fn enclosure(&self, precision: usize) -> Enclosure {
        Enclosure {
            re: Interval::point(self.re.clone(), precision),
            im: Interval::point(self.im.clone(), precision),
        }
    }
}
