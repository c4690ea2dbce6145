//! Decimals whose every digit is proved, and signs of constants.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::f64::consts::{LOG2_10, LOG10_2};

use num_traits::Zero;

use super::float::{Float, Round};
use super::{Enclosure, Interval};
use crate::number::{self, bit_length};
use crate::{Decimal, Expr, Fault, Gaussian, Node, Value, ZeroTest};

/// How often the precision is doubled before an unsettled question is given up.
const DOUBLINGS: u32 = 6;
/// An interval narrower than this many bits below the last digit, yet on both sides of a rounding
/// boundary, is a tie.
const TIE_BITS: i64 = 40;
/// A longer exact numeral does not raise the starting precision further.
const MAX_NUMERAL_BITS: u64 = 1 << 12;

/// A real number to a given count of significant digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub decimal: Decimal,
    /// Whether the decimal is the number itself.
    pub exact: bool,
}

/// A complex number, each part to a given count of significant digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Approximation {
    pub re: Part,
    pub im: Part,
}

impl Part {
    pub fn zero() -> Self {
        Self { decimal: Decimal::new(0, 0), exact: true }
    }

    pub fn to_expr(&self) -> Expr {
        if self.exact { (&self.decimal).into() } else { Expr::rounded(&self.decimal) }
    }
}

impl Approximation {
    pub fn is_real(&self) -> bool {
        self.im.decimal.mantissa.is_zero()
    }

    pub fn to_gaussian(&self) -> Gaussian {
        Gaussian::new(self.re.decimal.to_rational(), self.im.decimal.to_rational())
    }

    pub fn to_expr(&self) -> Expr {
        if self.is_real() {
            return self.re.to_expr();
        }
        let imaginary = self.im.to_expr() * Expr::imaginary_unit();
        if self.re.decimal.mantissa.is_zero() { imaginary } else { self.re.to_expr() + imaginary }
    }
}

impl Interval {
    /// The bits that hold this many decimal digits, with a margin.
    pub fn bits_for(digits: usize) -> usize {
        (digits as f64 * LOG2_10) as usize + 64
    }

    /// The decimal of `digits` significant digits to which all its members round, if there is one.
    pub fn rounded(&self, digits: usize) -> Option<Decimal> {
        if self.contains_zero() {
            return None;
        }
        let (scaled, exponent) = self.abs().scaled_to(digits);
        let shifted = &scaled + scaled.same_precision(1).halved();
        let [low, high] = [&shifted.low, &shifted.high].map(|end| end.to_integer(Round::Down));
        if low != high && scaled.width().magnitude() > -TIE_BITS {
            return None;
        }
        let carried = high == number::power(&10.into(), digits as u64);
        let (mantissa, exponent) =
            if carried { (high / 10, exponent + 1) } else { (high, exponent) };
        Some(Decimal::new(if self.low.sign().is_lt() { -mantissa } else { mantissa }, exponent))
    }

    /// A decimal of about `digits` digits that is larger than the modulus of every member.
    pub fn bound_above(&self, digits: usize) -> Decimal {
        let largest = Self::point(self.abs().high, self.precision);
        if largest.is_zero() {
            return Decimal::new(0, 0);
        }
        let (scaled, exponent) = largest.scaled_to(digits);
        Decimal::new(scaled.high.to_integer(Round::Down) + 1, exponent).trimmed()
    }

    /// A decimal of `digits` digits that is smaller than the modulus of every member, or zero.
    pub fn bound_below(&self, digits: usize) -> Decimal {
        if self.contains_zero() {
            return Decimal::new(0, 0);
        }
        let (scaled, exponent) = Self::point(self.abs().low, self.precision).scaled_to(digits);
        Decimal::new(scaled.low.to_integer(Round::Up) - 1, exponent).trimmed()
    }

    /// A positive interval divided by the power of ten that leaves `digits` digits before the
    /// point of its upper end, and that power.
    fn scaled_to(&self, digits: usize) -> (Self, i64) {
        let fine = Self { precision: self.precision.max(Self::bits_for(digits)), ..self.clone() };
        let limit = Float::new(number::power(&10.into(), digits as u64), 0);
        let mut exponent =
            ((self.high.magnitude() - 2) as f64 * LOG10_2).floor() as i64 - digits as i64;
        loop {
            let scaled = fine.times_power_of_ten(-exponent);
            if scaled.high < limit {
                return (scaled, exponent);
            }
            exponent += 1;
        }
    }
}

impl Expr {
    /// The precision at which to begin: enough for `digits` and for the longest numeral.
    pub fn starting_precision(&self, digits: usize) -> usize {
        Interval::bits_for(digits) + self.longest_numeral() as usize
    }

    /// In bits; an exact numeral counts only up to a limit.
    pub fn longest_numeral(&self) -> u64 {
        match self.node() {
            Node::Integer(n) => bit_length(n).min(MAX_NUMERAL_BITS),
            Node::Decimal(d) => {
                let zeros = d.exponent.max(0).unsigned_abs();
                (bit_length(&d.mantissa) + zeros.saturating_mul(4)).min(MAX_NUMERAL_BITS)
            }
            Node::Rounded(d) => bit_length(&d.mantissa),
            node => node.children().map(Self::longest_numeral).max().unwrap_or(0),
        }
    }

    /// A box that is narrower than its distance from zero by about `bits` bits. For a value that
    /// may be zero, it is the narrowest box that a reasonable precision gives.
    pub fn enclose_tightly(&self, bits: usize) -> Result<Enclosure, Fault> {
        let mut precision = self.starting_precision(0) + bits;
        for _ in 0..DOUBLINGS - 2 {
            match self.enclose(&[], precision) {
                Ok(value) if value.is_tight(bits) => return Ok(value),
                Ok(_) | Err(Fault::Imprecise) => precision *= 2,
                Err(fault) => return Err(fault),
            }
        }
        match self.enclose(&[], precision) {
            Err(Fault::Imprecise) => self.value()?.enclose(&[], precision),
            last => last,
        }
    }

    /// The value to `digits` significant digits in each part. A part that no precision tells from
    /// zero, and that is not provably zero, is given as a rounded zero.
    pub fn approximate(&self, digits: usize) -> Result<Approximation, Fault> {
        let exact = OnceCell::new();
        let exact = || exact.get_or_init(|| self.value());
        let mut precision = self.starting_precision(digits);
        let mut doublings = 0;
        loop {
            let last = doublings == DOUBLINGS;
            match self.enclose(&[], precision) {
                Ok(Enclosure { re, im }) => {
                    let parts = || exact().as_ref().ok()?.parts();
                    let re = settle(&re, digits, last, || Some(parts()?.0));
                    let im = settle(&im, digits, last, || Some(parts()?.1));
                    if let (Some(re), Some(im)) = (re, im) {
                        return Ok(Approximation { re, im });
                    }
                }
                Err(Fault::Imprecise) => {}
                Err(fault) => return Err(fault),
            }
            // Exact arithmetic removes cancellation, and sees the ends of domains and poles.
            if doublings == 1 {
                let simplified = exact().clone()?.to_expr();
                if simplified != *self && simplified.value()?.to_expr() == simplified {
                    return simplified.approximate(digits);
                }
            }
            if last {
                return Err(Fault::Imprecise);
            }
            (precision, doublings) = (precision * 2, doublings + 1);
        }
    }
}

fn settle(
    part: &Interval,
    digits: usize,
    last: bool,
    exact: impl Fn() -> Option<Value>,
) -> Option<Part> {
    if part.is_zero() {
        return Some(Part::zero());
    }
    let test = |decimal: &Decimal| {
        exact().map(|value| (value - Value::from(decimal.to_rational())).zero_test())
    };
    if let Some(decimal) = part.rounded(digits) {
        let is_exact = part.meets(&Interval::decimal(&decimal, part.precision))
            && matches!(test(&decimal), Some(ZeroTest::Zero(_)));
        return Some(Part {
            decimal: if is_exact { decimal.trimmed() } else { decimal },
            exact: is_exact,
        });
    }
    if !part.contains_zero() {
        return None;
    }
    match test(&Decimal::new(0, 0)) {
        Some(ZeroTest::Zero(_)) => Some(Part::zero()),
        Some(ZeroTest::NonZero) => None,
        _ => {
            let exponent = part.bound_above(1).exponent + 2;
            (last && exponent < -(digits as i64))
                .then(|| Part { decimal: Decimal::new(0, exponent), exact: false })
        }
    }
}

impl Value {
    /// The sign of a real constant.
    pub fn sign(&self) -> Result<Ordering, Fault> {
        if let Some(rational) = self.to_rational() {
            return Ok(rational.numer().signum().cmp(&Zero::zero()));
        }
        let mut precision = 64;
        let mut limit = precision << DOUBLINGS;
        while precision <= limit {
            match self.enclose(&[], precision).and_then(Enclosure::real).map(|range| range.sign()) {
                Ok(Some(sign)) => return Ok(sign),
                Ok(None) | Err(Fault::Imprecise) => {}
                Err(fault) => return Err(fault),
            }
            if precision == 128 {
                match self.zero_test() {
                    ZeroTest::Zero(_) => return Ok(Ordering::Equal),
                    ZeroTest::NonZero if self.is_real() => limit = usize::MAX / 2,
                    _ => {}
                }
            }
            precision *= 2;
        }
        Err(Fault::Imprecise)
    }

    pub fn approximate(&self, digits: usize) -> Result<Approximation, Fault> {
        self.to_expr().approximate(digits)
    }
}
