//! Bounds on roots, powers and the elementary functions.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use super::bounds::{Bounds, INFINITY, up};
use super::elementary;
use crate::Function::{self, *};

/// Beyond this every exponential overflows or vanishes.
const MAX_EXPONENT: f64 = 800.0;
/// Beyond this, hardware floats cannot count quarter turns.
const MAX_ANGLE: f64 = 1e15;

impl Bounds {
    pub(super) fn root(self, index: u32) -> Option<Self> {
        let own = if index.is_multiple_of(2) { self.clipped(0.0, INFINITY, false)? } else { self };
        let [low, high] = own.increasing([-INFINITY, INFINITY], |end| elementary::root(end, index));
        Some(own.mapped(low, high))
    }
    /// A power with an irrational exponent: no negative base has one, and zero only a positive one.
    pub(super) fn raised(self, exponent: Self) -> Option<Self> {
        let of_positive = self.apply(Ln).and_then(|ln| ln.times(exponent).apply(Exp));
        if exponent.high <= 0.0 {
            return of_positive;
        }
        let own = self.clipped(0.0, INFINITY, false)?;
        let [low, high] = of_positive.map_or([0.0; 2], |values| [values.low, values.high]);
        Some(own.mapped(if own.low == 0.0 { 0.0 } else { low }, high))
    }
    /// Of the functions to which a [`Formula`](super::formula::Formula) reduces the others.
    pub(super) fn apply(self, function: Function) -> Option<Self> {
        let rising =
            |own: Self, limits| own.increasing(limits, |end| elementary::at(function, end));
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
        let (mut low, mut high) = (-1.0, 1.0);
        if self.high - self.low < 7.0 && self.size() < MAX_ANGLE {
            let shift = i64::from(function == Cos);
            let ends = elementary::sin(self.low, shift).hull(elementary::sin(self.high, shift));
            let quarters = self.times(Self::around(FRAC_2_PI));
            let passes = |turn: i64| {
                let mut within = quarters.low.ceil() as i64..=quarters.high.floor() as i64;
                within.any(|quarter| (quarter + shift).rem_euclid(4) == turn)
            };
            low = if passes(3) { low } else { ends.low.max(low) };
            high = if passes(1) { high } else { ends.high.min(high) };
        }
        if function == Sin && self.size() < 3.0 {
            self.mapped(low, high)
        } else {
            self.anew(low, high)
        }
    }
}
