use std::cmp::Ordering;

use super::float::{Float, Round::*};
use crate::operators::{binary_operator, negation};
use crate::{Decimal, Fault, Integer, Rational, budget};

/// A closed real interval. Operations round its ends outwards to its precision in bits.
#[derive(Clone, Debug)]
pub struct Interval {
    pub(crate) low: Float,
    pub(crate) high: Float,
    pub(super) precision: usize,
}

impl Interval {
    pub(crate) fn point(value: Float, precision: usize) -> Self {
        Self { low: value.clone(), high: value, precision }
    }

    pub fn integer(value: impl Into<Integer>, precision: usize) -> Self {
        let exact = Float::new(value, 0);
        Self {
            low: exact.clone().rounded(precision, Down),
            high: exact.rounded(precision, Up),
            precision,
        }
    }

    pub fn rational(value: &Rational, precision: usize) -> Self {
        if value.is_integer() {
            return Self::integer(value.numer().clone(), precision);
        }
        let [top, bottom] = [value.numer(), value.denom()].map(|n| Float::new(n.clone(), 0));
        let [low, high] = top.divide_both_ways(&bottom, precision);
        Self { low, high, precision }
    }

    pub fn decimal(value: &Decimal, precision: usize) -> Self {
        // A power of ten that is not much longer than the result is quicker taken exactly.
        if let Some(places) = usize::try_from(-value.exponent).ok().filter(|own| *own < precision) {
            let scale = Float::new(Integer::from(5).pow(places), places as i64);
            let [low, high] =
                Float::new(value.mantissa.clone(), 0).divide_both_ways(&scale, precision);
            return Self { low, high, precision };
        }
        Self::integer(value.mantissa.clone(), precision).times_power_of_ten(value.exponent)
    }

    /// All the numbers that round to `value`.
    pub(crate) fn rounding_to(value: &Decimal, precision: usize) -> Self {
        let [low, high] = [-1, 1].map(|side| Float::new(&value.mantissa * 2 + side, -1));
        Self { low, high, precision }.times_power_of_ten(value.exponent)
    }

    pub(super) fn times_power_of_ten(&self, power: i64) -> Self {
        let scale = match 10u128.checked_pow(power.unsigned_abs().min(64) as u32) {
            Some(short) => Self::integer(short, self.precision),
            None => self.same_precision(10).pow(power.unsigned_abs()),
        };
        if power >= 0 { self * scale } else { self.over_nonzero(&scale) }
    }

    pub(super) fn same_precision(&self, value: i64) -> Self {
        Self::integer(value, self.precision)
    }

    pub(super) fn with_ends(&self, low: Float, high: Float) -> Self {
        Self { low, high, precision: self.precision }
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    pub fn lower(&self) -> Rational {
        self.low.to_rational()
    }

    pub fn upper(&self) -> Rational {
        self.high.to_rational()
    }

    pub(crate) fn middle(&self) -> Float {
        self.low.add(&self.high, self.precision + 1, Down).times_power_of_two(-1)
    }

    pub(crate) fn width(&self) -> Float {
        self.high.add(&self.low.negated(), 32, Up)
    }

    /// The midpoint as a hardware float, for guesses and plots.
    pub fn to_f64(&self) -> f64 {
        self.middle().to_f64()
    }

    /// The sign that all its members share, if they do.
    pub fn sign(&self) -> Option<Ordering> {
        (self.low.sign() == self.high.sign()).then(|| self.low.sign())
    }

    pub fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    pub fn contains_zero(&self) -> bool {
        self.low.sign().is_le() && self.high.sign().is_ge()
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    /// Whether its width is under `2^-bits` of that of `other`.
    pub fn is_much_narrower_than(&self, other: &Self, bits: i64) -> bool {
        self.width().times_power_of_two(bits) <= other.width()
    }

    pub fn hull(&self, other: &Self) -> Self {
        self.with_ends((&self.low).min(&other.low).clone(), (&self.high).max(&other.high).clone())
    }

    /// The interval from minus to plus its largest modulus.
    pub fn symmetric(&self) -> Self {
        self.hull(&-self)
    }

    pub fn halves(&self) -> [Self; 2] {
        let middle = self.middle();
        [
            self.with_ends(self.low.clone(), middle.clone()),
            self.with_ends(middle, self.high.clone()),
        ]
    }

    pub(crate) fn halved(&self) -> Self {
        self.with_ends(self.low.times_power_of_two(-1), self.high.times_power_of_two(-1))
    }

    pub fn abs(&self) -> Self {
        match (self.low.sign(), self.high.sign()) {
            (Ordering::Less, Ordering::Greater) => {
                self.with_ends(Float::default(), self.low.abs().max(self.high.clone()))
            }
            (Ordering::Less, _) => -self,
            _ => self.clone(),
        }
    }

    pub fn over(&self, divisor: &Self) -> Result<Self, Fault> {
        if divisor.contains_zero() {
            return Err(if divisor.is_zero() { Fault::DivisionByZero } else { Fault::Imprecise });
        }
        Ok(self.over_nonzero(divisor))
    }

    fn over_nonzero(&self, divisor: &Self) -> Self {
        if divisor.low.sign().is_lt() {
            return -self.over_nonzero(&-divisor);
        }
        let precision = self.precision.max(divisor.precision);
        let under_low = if self.low.sign().is_ge() { &divisor.high } else { &divisor.low };
        let under_high = if self.high.sign().is_ge() { &divisor.low } else { &divisor.high };
        Self {
            low: self.low.divide(under_low, precision, Down),
            high: self.high.divide(under_high, precision, Up),
            precision,
        }
    }

    pub fn pow(&self, exponent: u64) -> Self {
        match exponent {
            0 => self.same_precision(1),
            1 => self.clone(),
            _ if exponent.is_multiple_of(2) => {
                let half = self.pow(exponent / 2).abs();
                &half * &half
            }
            _ => self.pow(exponent - 1) * self,
        }
    }

    fn times(&self, other: &Self) -> Self {
        budget::poll();
        let precision = self.precision.max(other.precision);
        if other.low.sign().is_lt() {
            if other.high.sign().is_le() {
                return -self.times(&-other);
            }
            let zero = Float::default;
            let below = other.with_ends(other.low.clone(), zero());
            return self
                .times(&below)
                .hull(&self.times(&other.with_ends(zero(), other.high.clone())));
        }
        let with_low = if self.low.sign().is_ge() { &other.low } else { &other.high };
        let with_high = if self.high.sign().is_ge() { &other.high } else { &other.low };
        Self {
            low: self.low.multiply(with_low, precision, Down),
            high: self.high.multiply(with_high, precision, Up),
            precision,
        }
    }
}

binary_operator!(Interval, Add, add, |a, b| {
    let precision = a.precision.max(b.precision);
    Interval {
        low: a.low.add(&b.low, precision, Down),
        high: a.high.add(&b.high, precision, Up),
        precision,
    }
});
binary_operator!(Interval, Sub, sub, |a, b| a + -b);
binary_operator!(Interval, Mul, mul, Interval::times);
negation!(Interval, |a| a.with_ends(a.high.negated(), a.low.negated()));
