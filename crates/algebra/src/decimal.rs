use std::fmt;

use num_traits::Signed;

use crate::number::{self, Integer, Rational};

/// `mantissa · 10^exponent`. Trailing zeros are kept: they say how many digits are meant.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    pub mantissa: Integer,
    pub exponent: i64,
}

impl Decimal {
    pub fn new(mantissa: impl Into<Integer>, exponent: i64) -> Self {
        Self { mantissa: mantissa.into(), exponent }
    }

    /// The shortest decimal equal to `value`, if its expansion ends.
    pub fn terminating(value: &Rational) -> Option<Self> {
        let (_, mut rest) = value.denom().clone().into_parts();
        let places = rest.remove_word(2)?.max(rest.remove_word(5)?) as u64;
        let scaled = || value.numer() * number::power(&10.into(), places) / value.denom();
        rest.is_one().then(|| Self::new(scaled(), -(places as i64)))
    }

    pub fn to_rational(&self) -> Rational {
        let scale = number::power(&10.into(), self.exponent.unsigned_abs());
        if self.exponent >= 0 {
            number::whole(&self.mantissa * scale)
        } else {
            Rational::new(self.mantissa.clone(), scale)
        }
    }

    /// By value, whatever zeros end them.
    pub(crate) fn compare(&self, other: &Self) -> std::cmp::Ordering {
        let lowest = self.exponent.min(other.exponent);
        let scaled =
            |own: &Self| &own.mantissa * number::power(&10.into(), own.exponent.abs_diff(lowest));
        scaled(self).cmp(&scaled(other))
    }

    pub fn abs(&self) -> Self {
        Self::new(self.mantissa.abs(), self.exponent)
    }

    /// The same number without zeros at the end of its fraction.
    pub(crate) fn trimmed(&self) -> Self {
        let (sign, mut magnitude) = self.mantissa.clone().into_parts();
        let Some(zeros) = magnitude.remove_word(10) else { return Self::new(0, 0) };
        let short = Self::new(Integer::from_parts(sign, magnitude), self.exponent + zeros as i64);
        if self.exponent <= 0 && short.exponent > 0 {
            return Self::new(short.to_rational().to_integer(), 0);
        }
        short
    }

    /// The digits with their point, and the power of ten that must follow them, if any.
    pub fn notation(&self) -> (String, Option<i64>) {
        if self.mantissa.is_zero() {
            return ("0".into(), None);
        }
        let sign = if self.mantissa.is_negative() { "-" } else { "" };
        let digits = self.mantissa.abs().to_string();
        let before_point = digits.len() as i64 + self.exponent;
        let split = |at: usize| match digits.split_at(at) {
            (whole, "") => format!("{sign}{whole}"),
            (whole, fraction) => format!("{sign}{whole}.{fraction}"),
        };
        if self.exponent > 0 || before_point < -3 {
            (split(1), Some(before_point - 1))
        } else if before_point > 0 {
            (split(before_point as usize), None)
        } else {
            (format!("{sign}0.{}{digits}", "0".repeat(-before_point as usize)), None)
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.notation() {
            (digits, None) => formatter.write_str(&digits),
            (digits, Some(power)) => write!(formatter, "{digits}e{power}"),
        }
    }
}
