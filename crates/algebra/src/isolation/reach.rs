//! Bounds on a real function over an interval that may be infinite, and on which the function need
//! not be defined throughout. Ends are hardware floats, moved outwards after each operation.

use std::cmp::Ordering;
use std::f64::consts::FRAC_PI_2;

use crate::Function::{self, *};
use crate::enclosure::Float;
use crate::{Fault, Interval};

const INFINITY: f64 = f64::INFINITY;
pub(super) const PRECISION: usize = 64;
/// Beyond this every exponential overflows or vanishes.
const MAX_EXPONENT: f64 = 800.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    pub(super) low: f64,
    pub(super) high: f64,
    /// Whether zero is not among the values, even if it is an end.
    pub(super) avoids_zero: bool,
    /// Whether the function is defined and continuous throughout.
    pub(super) is_total: bool,
}

pub(super) fn point(value: f64, precision: usize) -> Interval {
    Interval::point(Float::from_f64(value), precision)
}

/// A lower bound for a rounded result that is known not to be of the other sign than it shows.
fn down(rounded: f64) -> f64 {
    if rounded == 0.0 && rounded.is_sign_positive() { 0.0 } else { rounded.next_down() }
}

fn up(rounded: f64) -> f64 {
    -down(-rounded)
}

impl Reach {
    pub(super) const UNKNOWN: Self =
        Self { low: -INFINITY, high: INFINITY, avoids_zero: false, is_total: false };

    pub(super) fn between(low: f64, high: f64) -> Self {
        Self { low, high, avoids_zero: low > 0.0 || high < 0.0, is_total: true }
    }

    pub(super) fn of(range: &Interval) -> Self {
        let below = |end: &Float| if end.is_zero() { 0.0 } else { down(down(end.to_f64())) };
        let avoids_zero = !range.contains_zero();
        Self { avoids_zero, ..Self::between(below(&range.low), -below(&range.high.negated())) }
    }

    /// The sign of all its values, if they have one.
    pub(super) fn sign(self) -> Option<Ordering> {
        let sign = if self.low >= 0.0 {
            Some(Ordering::Greater)
        } else {
            (self.high <= 0.0).then_some(Ordering::Less)
        };
        sign.filter(|_| self.avoids_zero)
    }

    pub(super) fn size(self) -> f64 {
        self.high.max(-self.low)
    }

    /// With new ends, of a function that is zero only where this one is.
    fn mapped(self, low: f64, high: f64) -> Self {
        Self { low, high, avoids_zero: self.avoids_zero || low > 0.0 || high < 0.0, ..self }
    }

    fn anew(self, low: f64, high: f64) -> Self {
        Self { is_total: self.is_total, ..Self::between(low, high) }
    }

    pub(super) fn negated(self) -> Self {
        self.mapped(-self.high, -self.low)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let lowest = |a: f64, b: f64| {
            if a == 0.0 || b == 0.0 || a + b == 0.0 { a + b } else { (a + b).next_down() }
        };
        let sum = Self::between(lowest(self.low, other.low), -lowest(-self.high, -other.high));
        let agree =
            (self.low >= 0.0 && other.low >= 0.0) || (self.high <= 0.0 && other.high <= 0.0);
        let avoids_zero = sum.avoids_zero || (agree && (self.avoids_zero || other.avoids_zero));
        Self { avoids_zero, is_total: self.is_total && other.is_total, ..sum }
    }

    pub(super) fn times(self, other: Self) -> Self {
        let (mut low, mut high) = (INFINITY, -INFINITY);
        for a in [self.low, self.high] {
            for b in [other.low, other.high] {
                let ends = if a == 0.0 || b == 0.0 { [0.0; 2] } else { [down(a * b), up(a * b)] };
                (low, high) = (low.min(ends[0]), high.max(ends[1]));
            }
        }
        Self {
            low,
            high,
            avoids_zero: self.avoids_zero && other.avoids_zero,
            is_total: self.is_total && other.is_total,
        }
    }

    pub(super) fn reciprocal(self) -> Option<Self> {
        let (low, high) = match (self.low >= 0.0, self.high <= 0.0) {
            (true, true) => return None,
            (true, false) => (down(1.0 / self.high), up(1.0 / self.low.abs())),
            (false, true) => return self.negated().reciprocal().map(Self::negated),
            (false, false) => (-INFINITY, INFINITY),
        };
        Some(Self { low, high, avoids_zero: true, is_total: self.is_total && self.avoids_zero })
    }

    fn abs(self) -> Self {
        self.mapped(self.low.max(-self.high).max(0.0), self.size())
    }

    pub(super) fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => self.anew(1.0, 1.0),
            1 => self,
            _ if exponent.is_multiple_of(2) => {
                let half = self.abs().pow(exponent / 2);
                half.times(half)
            }
            _ => self.pow(exponent - 1).times(self),
        }
    }

    /// The part from `low` to `high`; nothing if it has none there.
    fn clipped(self, low: f64, high: f64, is_open: bool) -> Option<Self> {
        let is_left_out = |end: f64| end.is_infinite() || (end == 0.0 && self.avoids_zero);
        let is_inside = |gap: f64, end: f64| {
            end.is_infinite() || gap > 0.0 || (gap == 0.0 && (!is_open || is_left_out(end)))
        };
        let is_outside =
            |gap: f64, end: f64| gap < 0.0 || (gap == 0.0 && (is_open || is_left_out(end)));
        if is_outside(self.high - low, low) || is_outside(high - self.low, high) {
            return None;
        }
        let is_total =
            self.is_total && is_inside(self.low - low, low) && is_inside(high - self.high, high);
        Some(Self { is_total, ..self.mapped(self.low.max(low), self.high.min(high)) })
    }

    /// The ends under an increasing function. Where it has no value, its limits stand in.
    fn increasing(
        self,
        limits: [f64; 2],
        function: impl Fn(&Interval) -> Result<Interval, Fault>,
    ) -> [f64; 2] {
        let at = |end: f64| {
            Some(Self::of(
                &function(&point(Some(end).filter(|end| end.is_finite())?, PRECISION)).ok()?,
            ))
        };
        [
            at(self.low).map_or(limits[0], |value| value.low),
            at(self.high).map_or(limits[1], |value| value.high),
        ]
    }

    pub(super) fn root(self, index: u32) -> Option<Self> {
        let own = if index.is_multiple_of(2) { self.clipped(0.0, INFINITY, false)? } else { self };
        let [low, high] = own.increasing([-INFINITY, INFINITY], |end| end.root(index));
        Some(own.mapped(low, high))
    }

    /// Of the functions to which a [`Formula`](super::formula::Formula) reduces the others.
    pub(super) fn apply(self, function: Function) -> Option<Self> {
        let rising = |own: Self, limits| own.increasing(limits, |end| end.apply(function));
        let odd = |own: Self, limit: f64| {
            let [low, high] = rising(own, [-limit, limit]);
            own.mapped(low, high)
        };
        let shifted = |own: Self, limits| {
            let [low, high] = rising(own, limits);
            own.anew(low, high)
        };
        // Far out, an end that is cut back towards the other one still bounds the function.
        let moderate = || {
            let cut =
                |end: f64| if end < -MAX_EXPONENT { -INFINITY } else { end.min(MAX_EXPONENT) };
            self.mapped(cut(self.low), -cut(-self.high))
        };
        Some(match function {
            Abs => self.abs(),
            Exp => Self { avoids_zero: true, ..shifted(moderate(), [0.0, INFINITY]) },
            Sinh => odd(moderate(), INFINITY),
            Tanh => odd(moderate(), 1.0),
            Cosh => shifted(moderate().abs(), [1.0, INFINITY]),
            Asinh => odd(self, INFINITY),
            Atan => odd(self, up(FRAC_PI_2)),
            Asin => odd(self.clipped(-1.0, 1.0, false)?, up(FRAC_PI_2)),
            Atanh => odd(self.clipped(-1.0, 1.0, true)?, INFINITY),
            Ln => shifted(self.clipped(0.0, INFINITY, true)?, [-INFINITY, INFINITY]),
            Acosh => shifted(self.clipped(1.0, INFINITY, false)?, [0.0, INFINITY]),
            Sin | Cos => self.wave(function),
            _ => Self::UNKNOWN,
        })
    }

    fn wave(self, function: Function) -> Self {
        let range = (self.high - self.low < 7.0)
            .then(|| point(self.low, PRECISION).hull(&point(self.high, PRECISION)));
        let values = range
            .and_then(|range| range.apply(function).ok())
            .map_or(Self::between(-1.0, 1.0), |values| Self::of(&values));
        let (low, high) = (values.low.max(-1.0), values.high.min(1.0));
        if function == Sin && self.size() < 3.0 {
            self.mapped(low, high)
        } else {
            self.anew(low, high)
        }
    }
}
