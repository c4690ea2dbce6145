//! The common elementary functions at classroom precision, by their series in fixed point. dashu
//! rounds correctly, which an enclosure does not need, and takes many times as long for it.
//!
//! Each step is off by at most a unit of the last guard bit, and the errors of all steps together,
//! with those of the reduced argument, stay under 2^26 units. A value under 2^-32 is left to dashu,
//! so what is returned is right to more than four bits beyond the precision.

use std::sync::LazyLock;

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;

use super::float::{Float, Round::Down};
use crate::Integer;

const MAX_PRECISION: usize = 1400;
const GUARD_BITS: usize = 64;
const CONSTANT_BITS: usize = MAX_PRECISION + GUARD_BITS;
const MAX_ARGUMENT_BITS: i64 = 10;
const MIN_VALUE_BITS: i64 = -32;

static PI: LazyLock<Integer> = LazyLock::new(|| {
    let (mantissa, exponent) = FBig::<HalfEven, 2>::pi(CONSTANT_BITS + 8).into_repr().into_parts();
    Scale(CONSTANT_BITS).of(&Float::new(mantissa, exponent as i64))
});
static LN_2: LazyLock<Integer> = LazyLock::new(|| {
    let fine = Scale(CONSTANT_BITS + 16);
    fine.odd_series(fine.one() / 3, false) >> 15
});

/// Numbers as integers, with this many bits after the point.
#[derive(Clone, Copy)]
pub(super) struct Scale(usize);

impl Scale {
    pub(super) fn for_precision(precision: usize) -> Option<Self> {
        (precision <= MAX_PRECISION).then_some(Self(precision + GUARD_BITS))
    }

    pub(super) fn pi(self) -> Float {
        Float::new(self.constant(&PI), -(self.0 as i64))
    }

    pub(super) fn exp(self, x: &Float) -> Option<Float> {
        let halvings = (moderate(x)?.magnitude() + 6).max(0);
        let small = self.of(&x.times_power_of_two(-halvings));
        let start = self.float(self.sum(self.one(), |term, k| self.times(term, &small) / k))?;
        Some((0..halvings).fold(start, |value, _| value.multiply(&value, self.0, Down)))
    }

    /// (eˣ ± e⁻ˣ)/2.
    pub(super) fn hyperbolic(self, x: &Float, sign: i8) -> Option<Float> {
        self.float((self.of(&self.exp(x)?) + self.of(&self.exp(&x.negated())?) * sign) >> 1)
    }

    pub(super) fn tanh(self, x: &Float) -> Option<Float> {
        let square = self.of(&self.exp(&x.times_power_of_two(1))?);
        self.float(((&square - self.one()) << self.0) / (square + self.one()))
    }

    pub(super) fn ln(self, x: &Float) -> Option<Float> {
        let power = i16::try_from(x.exact_product(&Float::new(3, -2)).magnitude()).ok()?;
        let near_one = self.of(&x.times_power_of_two(-i64::from(power)));
        let ratio = ((&near_one - self.one()) << self.0) / (near_one + self.one());
        self.float(self.odd_series(ratio, false) * 2 + self.constant(&LN_2) * power)
    }

    /// The sine of `x` and so many quarter turns.
    pub(super) fn sin(self, x: &Float, quarters: i64) -> Option<Float> {
        let turns = (moderate(x)?.to_f64() / std::f64::consts::FRAC_PI_2).round() as i64;
        let rest = self.of(x) - ((self.constant(&PI) * turns) >> 1);
        let square = -self.times(&rest, &rest);
        let quadrant = (turns + quarters).rem_euclid(4);
        let (first, offset) = if quadrant % 2 == 0 { (rest, 1) } else { (self.one(), 0) };
        let divisor = |k: u64| (2 * k + offset) * (2 * k + offset - 1);
        let value = self.sum(first, |term, k| self.times(term, &square) / divisor(k));
        self.float(if quadrant < 2 { value } else { -value })
    }

    pub(super) fn atan(self, x: &Float) -> Option<Float> {
        self.float(self.odd_series(self.of((x.magnitude() < 0).then_some(x)?), true))
    }

    /// x ± x³/3 + x⁵/5 ± …, for |x| ≤ 1/2.
    fn odd_series(self, x: Integer, alternates: bool) -> Integer {
        let square = self.times(&x, &x) * if alternates { -1 } else { 1 };
        self.sum(x, |term, k| self.times(term, &square) * (2 * k - 1) / (2 * k + 1))
    }

    /// `next` makes the k-th term from the one before, and rounds towards zero.
    fn sum(self, first: Integer, next: impl Fn(&Integer, u64) -> Integer) -> Integer {
        let (mut sum, mut term, mut k) = (Integer::ZERO, first, 0);
        while !term.is_zero() {
            sum += &term;
            k += 1;
            term = next(&term, k);
        }
        sum
    }

    fn one(self) -> Integer {
        Integer::ONE << self.0
    }

    fn of(self, x: &Float) -> Integer {
        x.times_power_of_two(self.0 as i64).to_integer(Down)
    }

    fn constant(self, constant: &Integer) -> Integer {
        constant >> (CONSTANT_BITS - self.0)
    }

    fn times(self, a: &Integer, b: &Integer) -> Integer {
        (a * b) >> self.0
    }

    fn float(self, value: Integer) -> Option<Float> {
        Some(Float::new(value, -(self.0 as i64)))
            .filter(|value| !value.is_zero() && value.magnitude() > MIN_VALUE_BITS)
    }
}

fn moderate(x: &Float) -> Option<&Float> {
    (MIN_VALUE_BITS..=MAX_ARGUMENT_BITS).contains(&x.magnitude()).then_some(x)
}
