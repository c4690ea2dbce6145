//! Binary floating-point numbers with directed rounding.

use std::cmp::Ordering;

use dashu_base::DivRem;
use num_traits::Signed;

use crate::budget;
use crate::number::{Integer, Rational, bit_length, whole};

const MAX_EXPONENT: u64 = 1 << 56;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Round {
    Down,
    Up,
}

impl Round {
    pub(super) fn opposite(self) -> Self {
        if self == Self::Down { Self::Up } else { Self::Down }
    }

    fn shift(self, value: Integer, bits: usize) -> Integer {
        let is_raised =
            self == Self::Up && value.trailing_zeros().is_some_and(|zeros| zeros < bits);
        if is_raised { (value >> bits) + Integer::ONE } else { value >> bits }
    }
}

/// `mantissa · 2^exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Float {
    pub(super) mantissa: Integer,
    pub(super) exponent: i64,
}

impl Float {
    pub(crate) fn new(mantissa: impl Into<Integer>, exponent: i64) -> Self {
        let mantissa = mantissa.into();
        if exponent.unsigned_abs() > MAX_EXPONENT {
            budget::stop(budget::Halt::NumberSize);
        }
        Self { exponent: if mantissa.is_zero() { 0 } else { exponent }, mantissa }
    }

    pub(crate) fn from_f64(value: f64) -> Self {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        Self::new(mantissa as i64 * i64::from(sign), exponent.into())
    }

    pub(crate) fn to_f64(&self) -> f64 {
        let short = self.clone().rounded(60, Round::Down);
        let half = (short.exponent / 2).clamp(-1000, 1000) as i32;
        let rest = (short.exponent - i64::from(half)).clamp(-1000, 1000) as i32;
        short.mantissa.to_f64().value() * 2f64.powi(half) * 2f64.powi(rest)
    }

    /// Divided by `2^exponent`, which must be about its magnitude or more.
    pub(crate) fn to_f64_over(&self, exponent: i64) -> f64 {
        let excess = bit_length(&self.mantissa).saturating_sub(62) as usize;
        let top = i64::try_from(&self.mantissa >> excess).unwrap_or_default();
        top as f64 * 2f64.powi((self.exponent + excess as i64 - exponent).clamp(-2000, 0) as i32)
    }

    /// An odd mantissa or zero, and its exponent.
    pub(crate) fn reduced(&self) -> (Integer, i64) {
        let zeros = self.mantissa.trailing_zeros().unwrap_or(0);
        (&self.mantissa >> zeros, self.exponent + zeros as i64)
    }

    /// The nearest multiple of `2^unit`.
    pub(crate) fn cut_below(self, unit: i64) -> Self {
        match usize::try_from(unit - self.exponent - 1) {
            Ok(shift) => Self::new(((self.mantissa >> shift) + Integer::ONE) >> 1, unit),
            Err(_) => self,
        }
    }

    pub(crate) fn to_rational(&self) -> Rational {
        budget::allow_bits(self.exponent.unsigned_abs());
        let shift = self.exponent.unsigned_abs() as usize;
        if self.exponent >= 0 {
            return whole(&self.mantissa << shift);
        }
        let common = self.mantissa.trailing_zeros().map_or(shift, |zeros| zeros.min(shift));
        Rational::new_raw(&self.mantissa >> common, Integer::ONE << (shift - common))
    }

    pub(super) fn to_integer(&self, round: Round) -> Integer {
        if self.exponent >= 0 {
            return self.to_rational().to_integer();
        }
        round.shift(self.mantissa.clone(), self.exponent.unsigned_abs() as usize)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub(super) fn sign(&self) -> Ordering {
        self.mantissa.cmp(&Integer::ZERO)
    }

    /// A `k` with `2^(k-2) < |self| ≤ 2^k`; very negative for zero.
    pub(crate) fn magnitude(&self) -> i64 {
        if self.is_zero() {
            i64::MIN / 4
        } else {
            self.exponent + bit_length(&self.mantissa) as i64
        }
    }

    pub(crate) fn negated(&self) -> Self {
        Self { mantissa: -&self.mantissa, exponent: self.exponent }
    }

    pub(crate) fn abs(&self) -> Self {
        Self { mantissa: self.mantissa.abs(), exponent: self.exponent }
    }

    pub(crate) fn times_power_of_two(&self, power: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent + power)
    }

    pub(crate) fn rounded(self, precision: usize, round: Round) -> Self {
        match (bit_length(&self.mantissa) as usize).checked_sub(precision) {
            Some(excess @ 1..) => {
                Self::new(round.shift(self.mantissa, excess), self.exponent + excess as i64)
            }
            _ => self,
        }
    }

    pub(crate) fn add(&self, other: &Self, precision: usize, round: Round) -> Self {
        let (large, small) =
            if self.magnitude() >= other.magnitude() { (self, other) } else { (other, self) };
        if small.is_zero() {
            return large.clone().rounded(precision, round);
        }
        // Far below the last bit kept, only the sign of the smaller term can matter.
        let floor = large.exponent.min(large.magnitude() - precision as i64) - 4;
        if small.magnitude() < floor {
            return large
                .exact_sum(&Self::new(small.mantissa.signum(), floor))
                .rounded(precision, round);
        }
        large.exact_sum(small).rounded(precision, round)
    }

    fn exact_sum(&self, other: &Self) -> Self {
        let (high, low) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let shift = (high.exponent - low.exponent) as usize;
        Self::new((&high.mantissa << shift) + &low.mantissa, low.exponent)
    }

    pub(crate) fn exact_product(&self, other: &Self) -> Self {
        Self::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }

    pub(crate) fn multiply(&self, other: &Self, precision: usize, round: Round) -> Self {
        self.exact_product(other).rounded(precision, round)
    }

    /// The divisor must not be zero.
    pub(crate) fn divide(&self, divisor: &Self, precision: usize, round: Round) -> Self {
        let (quotient, is_exact) = self.floor_of_quotient(divisor, precision);
        let quotient = if round == Round::Up && !is_exact { quotient.next() } else { quotient };
        quotient.rounded(precision, round)
    }

    /// The quotient rounded down and up, for one division.
    pub(super) fn divide_both_ways(&self, divisor: &Self, precision: usize) -> [Self; 2] {
        let (low, is_exact) = self.floor_of_quotient(divisor, precision);
        let high = if is_exact { low.clone() } else { low.clone().next() };
        [low.rounded(precision, Round::Down), high.rounded(precision, Round::Up)]
    }

    /// To more than `precision` bits, and whether nothing remains.
    fn floor_of_quotient(&self, divisor: &Self, precision: usize) -> (Self, bool) {
        let wanted = precision as u64 + bit_length(&divisor.mantissa) + 2;
        let shift = wanted.saturating_sub(bit_length(&self.mantissa)) as usize;
        let (mut quotient, remainder) = DivRem::div_rem(&self.mantissa << shift, &divisor.mantissa);
        if !remainder.is_zero() && remainder.is_negative() != divisor.mantissa.is_negative() {
            quotient -= Integer::ONE;
        }
        (Self::new(quotient, self.exponent - divisor.exponent - shift as i64), remainder.is_zero())
    }

    fn next(self) -> Self {
        Self::new(self.mantissa + Integer::ONE, self.exponent)
    }

    /// The real root; for an even index the number must not be negative.
    pub(super) fn root(&self, index: u32, precision: usize, round: Round) -> Self {
        if self.mantissa.is_negative() {
            return self.negated().root(index, precision, round.opposite()).negated();
        }
        let n = i64::from(index);
        let least = ((precision as i64 + 2) * n - bit_length(&self.mantissa) as i64).max(0);
        let shift = least + (self.exponent - least).rem_euclid(n);
        let scaled = &self.mantissa << shift as usize;
        let mut root = scaled.nth_root(index as usize);
        if round == Round::Up && root.pow(index as usize) != scaled {
            root += Integer::ONE;
        }
        Self::new(root, (self.exponent - shift) / n).rounded(precision, round)
    }
}

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.sign() != other.sign() || self.is_zero() {
            return self.sign().cmp(&other.sign());
        }
        match self.magnitude() - other.magnitude() {
            2.. => self.sign(),
            ..-1 => self.sign().reverse(),
            _ => self.exact_sum(&other.negated()).sign(),
        }
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Float {}
