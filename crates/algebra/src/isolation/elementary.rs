//! Elementary functions at a hardware float, by Taylor's series with the remainder, summed in
//! outward-rounded arithmetic. Nothing is taken from the platform's library but the square root,
//! which IEEE 754 rounds correctly.

use std::f64::consts::{FRAC_PI_2, LN_2};

use super::bounds::{Bounds, PRECISION, point};
use crate::Function::{self, *};

const ONE: Bounds = Bounds { low: 1.0, high: 1.0, avoids_zero: true, is_total: true };
const TWO: Bounds = Bounds { low: 2.0, high: 2.0, ..ONE };
/// Up to here [`odd_series`] is as good as the floats.
const SMALL: f64 = 0.2;

/// Nothing where the function has no value. The argument of an exponential must be under 1400.
pub(super) fn at(function: Function, x: f64) -> Option<Bounds> {
    let own = Bounds::exactly(x);
    match function {
        Asin | Atan | Asinh | Atanh if x < 0.0 => at(function, -x).map(Bounds::negated),
        Exp => Some(exp(x)),
        Ln => (x > 0.0).then(|| ln(x)),
        Atan => atan(own),
        Asin => {
            let cosine = ONE.minus(own).times(ONE.plus(own)).root(2)?;
            Some(atan(over(own, ONE.plus(cosine))?)?.times(TWO))
        }
        Atanh if x <= SMALL => Some(odd_series(own, ONE)),
        Atanh => Some(over(ONE.plus(own), ONE.minus(own))?.apply(Ln)?.divided(2)),
        Asinh if x <= SMALL => Some(odd_series(over(own, hypotenuse(own)?)?, ONE)),
        Asinh if x < 1e100 => own.plus(hypotenuse(own)?).apply(Ln),
        _ => Some(Bounds::of(&point(x, PRECISION).apply(function).ok()?)),
    }
}

/// The real root; an even one needs a number that is not negative.
pub(super) fn root(x: f64, index: u32) -> Option<Bounds> {
    match index {
        _ if x == 0.0 || x == 1.0 => Some(Bounds::exactly(x)),
        _ if x < 0.0 => root(-x, index).map(Bounds::negated),
        2 => Some(Bounds::around(x.sqrt())),
        _ => ln(x).divided(index).apply(Exp),
    }
}

/// The sine of `x` and so many quarter turns.
pub(super) fn sin(x: f64, quarters: i64) -> Bounds {
    let turns = (x / FRAC_PI_2).round();
    let rest = Bounds::exactly(x).minus(Bounds::exactly(turns).times(Bounds::around(FRAC_PI_2)));
    let quadrant = (turns as i64 + quarters).rem_euclid(4);
    let (first, offset) = if quadrant % 2 == 0 { (rest, 1) } else { (ONE, 0) };
    let square = rest.pow(2);
    let series = (1..=10).rev().fold(Bounds::between(-1.0, 1.0), |inner, k| {
        ONE.minus(square.times(inner).divided((2 * k + offset) * (2 * k + offset - 1)))
    });
    if quadrant < 2 { first.times(series) } else { first.times(series).negated() }
}

fn exp(x: f64) -> Bounds {
    if x == 0.0 {
        return ONE;
    }
    let doublings = (x / LN_2).round();
    let rest = Bounds::exactly(x).minus(Bounds::exactly(doublings).times(Bounds::around(LN_2)));
    let series = (1..=15)
        .rev()
        .fold(Bounds::between(0.5, 2.0), |inner, k| ONE.plus(rest.times(inner).divided(k)));
    let half = doublings as i64 / 2;
    let scale = |power: i64| Bounds::exactly(power_of_two(power));
    series.times(scale(half)).times(scale(doublings as i64 - half))
}

fn ln(x: f64) -> Bounds {
    let halvings = x.log2().round() as i64;
    // Scaling by a power of two is exact, as the result is near 1.
    let near_one = x * power_of_two(-halvings / 2) * power_of_two(halvings / 2 - halvings);
    let near_one = Bounds::exactly(near_one);
    let series = over(near_one.minus(ONE), near_one.plus(ONE))
        .map_or(Bounds::UNKNOWN, |ratio| odd_series(ratio, ONE));
    series.times(TWO).plus(Bounds::exactly(halvings as f64).times(Bounds::around(LN_2)))
}

/// Of a narrow range that is not negative.
fn atan(x: Bounds) -> Option<Bounds> {
    if x.low > 2.0 {
        return Some(Bounds::around(FRAC_PI_2).minus(atan(x.reciprocal()?)?));
    }
    if x.low > SMALL {
        return Some(atan(over(x, ONE.plus(hypotenuse(x)?))?)?.times(TWO));
    }
    Some(odd_series(x, ONE.negated()))
}

/// x ± x³/3 + x⁵/5 ± …
fn odd_series(x: Bounds, sign: Bounds) -> Bounds {
    if x.size() > 0.5 {
        return Bounds::UNKNOWN;
    }
    let ratio = x.pow(2).times(sign);
    // Divided by its first power, the tail lies between 0 and 1.
    let tail = Bounds::between(0.0, 1.0);
    x.times((0..13).rev().fold(tail, |inner, k| ONE.divided(2 * k + 1).plus(ratio.times(inner))))
}

fn over(top: Bounds, bottom: Bounds) -> Option<Bounds> {
    Some(top.times(bottom.reciprocal()?))
}

fn hypotenuse(x: Bounds) -> Option<Bounds> {
    ONE.plus(x.pow(2)).root(2)
}

/// For a power from -1022 to 1023.
pub(super) fn power_of_two(power: i64) -> f64 {
    f64::from_bits(((power + 1023) as u64) << 52)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::Interval;

    fn holds(bounds: Bounds, value: &Interval) -> bool {
        let fine = Bounds::of(value);
        let is_tight =
            bounds.high - bounds.low <= 1e-11 * fine.size().max(1.0) || fine.size() > 1e300;
        let range = point(bounds.low, 200).hull(&point(bounds.high.min(f64::MAX), 200));
        is_tight && (range.contains(value) || bounds.high.is_infinite() || value.contains_zero())
    }

    proptest! {
        #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn they_hold_the_values_in_long_floats(mantissa in -1.0..1.0, exponent in prop_oneof![-3..10, -1060..1020]) {
            let x: f64 = mantissa * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2);
            let (bounds, long) = (Bounds::exactly(x), point(x, 200));
            for function in [Exp, Ln, Sin, Cos, Atan, Asin, Atanh, Asinh] {
                let is_moderate = x.abs() < 700.0 || ![Exp, Sin, Cos].contains(&function);
                if is_moderate && let Ok(value) = long.apply(function) {
                    prop_assert!(bounds.apply(function).is_some_and(|bounds| holds(bounds, &value)), "{function:?}");
                }
            }
            for index in [2, 3, 7] {
                if let Ok(value) = long.root(index) {
                    prop_assert!(bounds.root(index).is_some_and(|bounds| holds(bounds, &value)), "{index}");
                }
            }
        }
    }
}
