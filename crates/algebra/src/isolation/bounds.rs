//! Bounds on a real function over an interval that may be infinite, and on which the function need
//! not be defined throughout: decorated intervals, in the manner of IEEE 1788. Ends are hardware
//! floats, moved outwards after each operation.

use std::cmp::Ordering;

use crate::Interval;
use crate::enclosure::Float;

pub(super) const INFINITY: f64 = f64::INFINITY;
pub(super) const PRECISION: usize = 64;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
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

pub(super) fn up(rounded: f64) -> f64 {
    -down(-rounded)
}

impl Bounds {
    pub(super) const UNKNOWN: Self =
        Self { low: -INFINITY, high: INFINITY, avoids_zero: false, is_total: false };

    pub(super) fn between(low: f64, high: f64) -> Self {
        Self { low, high, avoids_zero: low > 0.0 || high < 0.0, is_total: true }
    }

    pub(super) fn exactly(value: f64) -> Self {
        Self::between(value, value)
    }

    /// Around a correctly rounded result.
    pub(super) fn around(rounded: f64) -> Self {
        Self::between(down(rounded), up(rounded))
    }

    pub(super) fn of(range: &Interval) -> Self {
        let below = |end: &Float| match end.to_f64() {
            near if near.is_finite() && Float::from_f64(near) == *end => near,
            near => down(down(near)),
        };
        let avoids_zero = !range.contains_zero();
        Self { avoids_zero, ..Self::between(below(&range.low), -below(&range.high.negated())) }
    }

    pub(super) fn may_be(self, value: f64) -> bool {
        self.low <= value && value <= self.high && !(value == 0.0 && self.avoids_zero)
    }

    /// Of a function that has the one's values here and the other's there.
    pub(super) fn hull(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            avoids_zero: self.avoids_zero && other.avoids_zero,
            is_total: self.is_total && other.is_total,
        }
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
    pub(super) fn mapped(self, low: f64, high: f64) -> Self {
        Self { low, high, avoids_zero: self.avoids_zero || low > 0.0 || high < 0.0, ..self }
    }

    pub(super) fn anew(self, low: f64, high: f64) -> Self {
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

    pub(super) fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub(super) fn divided(self, divisor: u32) -> Self {
        let below = |end: f64| if end == 0.0 { 0.0 } else { down(end / f64::from(divisor)) };
        self.mapped(below(self.low), -below(-self.high))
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

    /// Its values under zero and over zero, which a reciprocal sends far apart.
    pub(super) fn apart_from_zero(self) -> impl Iterator<Item = Self> {
        let above = |own: Self| own.clipped(0.0, INFINITY, true);
        let halves = above(self.negated()).map(Self::negated).into_iter().chain(above(self));
        halves.map(|half| Self { avoids_zero: true, ..half })
    }

    pub(super) fn abs(self) -> Self {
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
    pub(super) fn clipped(self, low: f64, high: f64, is_open: bool) -> Option<Self> {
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
    pub(super) fn increasing(
        self,
        limits: [f64; 2],
        function: impl Fn(f64) -> Option<Self>,
    ) -> [f64; 2] {
        let at = |end: f64| Some(end).filter(|end| end.is_finite()).and_then(&function);
        let first = at(self.low);
        let last = if self.low == self.high { first } else { at(self.high) };
        [
            first.map_or(limits[0], |value| value.low.max(limits[0])),
            last.map_or(limits[1], |value| value.high.min(limits[1])),
        ]
    }
}
