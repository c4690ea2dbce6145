//! The iterates of a run, and why it stopped.

use std::cmp::Ordering;

use algebra::{Decimal, Enclosure, Expr, Interval, Symbol};
use derivation::Phrase;

use super::kind::Kind;

#[derive(Clone)]
pub(super) struct Settings {
    pub(super) tolerance: Expr,
    pub(super) size: Interval,
    pub(super) steps: usize,
    pub(super) digits: usize,
    /// The digits with which each iterate goes into the next step.
    pub(super) working: usize,
}

#[derive(Clone)]
pub(super) struct Iterate {
    pub(super) name: Symbol,
    /// How it follows from the earlier ones.
    pub(super) formula: Expr,
    pub(super) shown: Expr,
    /// Its value to the working digits.
    pub(super) held: Expr,
    /// The held value, taken as exact.
    pub(super) point: Expr,
    pub(super) place: Enclosure,
    /// The function's value there, if it has one.
    pub(super) value: Option<Enclosure>,
}

#[derive(Clone)]
pub(super) enum Stop {
    Tolerance,
    Steps,
    /// All that the next step depends on has come back after so many steps, to the digits shown.
    Repetition(usize),
    /// The iterates have gone far out, ever faster, and the values have not fallen.
    Escape,
    /// The function could not be shown to be continuous on a narrow bracket.
    Pole,
    /// The function has no value at the last iterate, or none that could be computed.
    Undefined,
    Obstacle(Phrase),
}

#[derive(Clone)]
pub(super) struct Run {
    /// The starting values, and then the computed ones.
    pub(super) iterates: Vec<Iterate>,
    pub(super) starts: usize,
    pub(super) stop: Stop,
    pub(super) kind: Kind,
    pub(super) family: Symbol,
}

impl Iterate {
    pub(super) fn sign(&self) -> Option<Ordering> {
        self.value.clone()?.real().ok()?.sign()
    }

    pub(super) fn distance(&self, other: &Self) -> Interval {
        (&self.place - &other.place).abs()
    }

    /// Whether the two agree to `digits` digits.
    pub(super) fn agrees(&self, other: &Self, digits: usize) -> bool {
        let scale = Interval::decimal(&Decimal::new(1, -(digits as i64)), 64);
        self.distance(other).upper() <= (self.place.abs() * scale).upper()
    }

    pub(super) fn residual(&self) -> f64 {
        self.value.as_ref().map_or(f64::INFINITY, |value| value.abs().to_f64())
    }
}

/// The last iterate, and the latest one before it at which the function has the other sign.
pub(super) fn bracket(iterates: &[Iterate]) -> Option<[&Iterate; 2]> {
    let last = iterates.last()?;
    let other = iterates.iter().rfind(|other| {
        other.sign().is_some_and(|sign| sign.is_ne() && Some(sign.reverse()) == last.sign())
    })?;
    Some(if other.place.re.lower() < last.place.re.lower() { [other, last] } else { [last, other] })
}
