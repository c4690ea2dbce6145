//! Elementary functions of real intervals, from their values at points.

use dashu_float::round::mode::HalfEven;
use dashu_float::{Context, FBig, FpResult, Repr};

use super::Interval;
use super::fixed_point::Scale;
use super::float::{Float, Round::*};
use crate::{Fault, Function, Integer, budget};

type Rounder = Context<HalfEven>;
type Rounded = fn(&Rounder, &Repr<2>) -> FpResult<FBig<HalfEven, 2>>;

/// A function of a point: by a quick series where that applies, and else correctly rounded.
#[derive(Clone, Copy)]
struct PointFunction(fn(Scale, &Float) -> Option<Float>, Rounded);

const EXP: PointFunction = PointFunction(Scale::exp, |c, x| c.exp(x, None));
const LN: PointFunction = PointFunction(Scale::ln, |c, x| c.ln(x, None));
const SIN: PointFunction = PointFunction(|scale, x| scale.sin(x, 0), |c, x| c.sin(x, None));
const COS: PointFunction = PointFunction(|scale, x| scale.sin(x, 1), |c, x| c.cos(x, None));
const SINH: PointFunction =
    PointFunction(|scale, x| scale.hyperbolic(x, -1), |c, x| c.sinh(x, None));
const COSH: PointFunction =
    PointFunction(|scale, x| scale.hyperbolic(x, 1), |c, x| c.cosh(x, None));
const TANH: PointFunction = PointFunction(Scale::tanh, |c, x| c.tanh(x, None));
const ATAN: PointFunction = PointFunction(Scale::atan, |c, x| c.atan(x, None));

fn rounded(function: Rounded) -> PointFunction {
    PointFunction(|_, _| None, function)
}

fn float(value: FBig<HalfEven, 2>) -> Float {
    let (mantissa, exponent) = value.into_repr().into_parts();
    Float::new(mantissa, exponent as i64)
}

/// Roots of a higher index go through logarithms, as the integer method grows with the index.
const MAX_DIRECT_INDEX: u32 = 16;
/// Arguments of exponentials have at most this many bits before the point.
const MAX_EXPONENTIAL_BITS: i64 = 48;
const MAX_ANGLE_BITS: i64 = 1 << 14;

impl Interval {
    pub(crate) fn pi(precision: usize) -> Self {
        let pi = Scale::for_precision(precision)
            .map_or_else(|| float(FBig::pi(precision + 4)), Scale::pi);
        Self::around(pi, precision)
    }

    /// An interval around a value that was rounded to four bits more than `precision`.
    fn around(centre: Float, precision: usize) -> Self {
        let error = Float::new(1, centre.magnitude() - precision as i64 - 2);
        Self {
            low: centre.add(&error.negated(), precision, Down),
            high: centre.add(&error, precision, Up),
            precision,
        }
    }

    fn at(&self, function: PointFunction, point: &Float) -> Result<Self, Fault> {
        budget::poll();
        if let Some(value) =
            Scale::for_precision(self.precision).and_then(|scale| function.0(scale, point))
        {
            return Ok(Self::around(value, self.precision));
        }
        let argument = Repr::new(point.mantissa.clone(), point.exponent as isize);
        let value = function.1(&Rounder::new(self.precision + 4), &argument);
        let value = value.map_err(|_| Fault::Overflow)?.value();
        if value.repr().is_infinite() {
            return Err(Fault::OutsideDomain);
        }
        // These functions are zero only where they are exactly zero.
        if value.repr().significand().is_zero() {
            return Ok(self.same_precision(0));
        }
        Ok(Self::around(float(value), self.precision))
    }

    /// The range of a function that is monotone on this interval.
    fn monotone(&self, function: PointFunction) -> Result<Self, Fault> {
        let first = self.at(function, &self.low)?;
        Ok(if self.low == self.high { first } else { first.hull(&self.at(function, &self.high)?) })
    }

    /// Its width, if that is so far under `2^scale` that one end and a slope give a tight range.
    fn tiny_width(&self, scale: i64) -> Option<Float> {
        Some(self.width()).filter(|width| width.magnitude() < scale - 40)
    }

    fn no_larger_than(&self, bits: i64) -> Result<&Self, Fault> {
        match self.abs() {
            size if size.high.magnitude() <= bits => Ok(self),
            size if size.low.magnitude() > bits => Err(Fault::Overflow),
            _ => Err(Fault::Imprecise),
        }
    }

    fn non_negative(&self) -> Result<(), Fault> {
        match (self.low.sign().is_ge(), self.high.sign().is_ge()) {
            (true, _) => Ok(()),
            (false, true) => Err(Fault::Imprecise),
            (false, false) => Err(Fault::OutsideDomain),
        }
    }

    fn positive(&self) -> Result<&Self, Fault> {
        match (self.low.sign().is_gt(), self.high.sign().is_gt()) {
            (true, _) => Ok(self),
            (false, true) => Err(Fault::Imprecise),
            (false, false) => Err(Fault::OutsideDomain),
        }
    }

    /// The real root.
    pub fn root(&self, index: u32) -> Result<Self, Fault> {
        if index.is_multiple_of(2) {
            self.non_negative()?;
        }
        let end = |point: &Float, round| {
            if index <= MAX_DIRECT_INDEX || point.is_zero() {
                return Ok(point.root(index.min(MAX_DIRECT_INDEX), self.precision, round));
            }
            let logarithm = Self::point(point.abs(), self.precision).ln()?;
            let size = logarithm.over(&self.same_precision(index.into()))?.exp()?;
            let root = if point.sign().is_lt() { -size } else { size };
            Ok(if round == Down { root.low } else { root.high })
        };
        Ok(self.with_ends(end(&self.low, Down)?, end(&self.high, Up)?))
    }

    pub(super) fn exp(&self) -> Result<Self, Fault> {
        if self.is_zero() {
            return Ok(self.same_precision(1));
        }
        let Some(width) = self.no_larger_than(MAX_EXPONENTIAL_BITS)?.tiny_width(0) else {
            return self.monotone(EXP);
        };
        // e^w is under 1 + 2w.
        let first = self.at(EXP, &self.low)?;
        Ok(&first + &first * self.with_ends(Float::default(), width.times_power_of_two(1)))
    }

    pub(super) fn ln(&self) -> Result<Self, Fault> {
        let Some(width) = self.positive()?.tiny_width(self.low.magnitude()) else {
            return self.monotone(LN);
        };
        Ok(self.at(LN, &self.low)?
            + self.with_ends(Float::default(), width.divide(&self.low, 32, Up)))
    }

    /// The range of sine or cosine; `first_peak` is where it reaches 1, in quarter turns.
    fn wave(&self, function: PointFunction, first_peak: i64) -> Result<Self, Fault> {
        let whole_range = self.same_precision(1).symmetric();
        let width = self.width();
        if width.magnitude() > 3 {
            return Ok(whole_range);
        }
        self.no_larger_than(MAX_ANGLE_BITS)?;
        let mut range;
        if width.magnitude() < -24 {
            range = self.at(function, &self.low)? + Self::point(width, self.precision).symmetric();
        } else {
            range = self.monotone(function)?;
            let quarters = self.over(&Self::pi(self.precision).halved())?;
            let mut quarter = quarters.low.to_integer(Up);
            while quarter <= quarters.high.to_integer(Down) {
                let from_peak = (&quarter - first_peak) & Integer::from(3);
                if from_peak.is_zero() {
                    range.high = whole_range.high.clone();
                } else if from_peak == 2.into() {
                    range.low = whole_range.low.clone();
                }
                quarter += Integer::ONE;
            }
        }
        Ok(self.with_ends(range.low.max(whole_range.low), range.high.min(whole_range.high)))
    }

    pub(super) fn sin(&self) -> Result<Self, Fault> {
        self.wave(SIN, 1)
    }

    pub(super) fn cos(&self) -> Result<Self, Fault> {
        if self.is_zero() {
            return Ok(self.same_precision(1));
        }
        self.wave(COS, 0)
    }

    pub(super) fn atan(&self) -> Result<Self, Fault> {
        let at = |point: &Float| {
            // The series is slow near 1, so the angle is halved until its tangent is small.
            let (mut tangent, mut halvings) = (Self::point(point.clone(), self.precision + 16), 0);
            let one = tangent.same_precision(1);
            while !tangent.is_zero()
                && tangent.abs().high.magnitude() > -(self.precision.isqrt() as i64) / 2
            {
                (tangent, halvings) =
                    (tangent.over(&(&one + (&one + tangent.pow(2)).root(2)?))?, halvings + 1);
            }
            let angle = tangent.at(ATAN, &tangent.low)?
                + Self::point(tangent.width(), tangent.precision).symmetric();
            Ok(self.with_ends(
                angle.low.times_power_of_two(halvings),
                angle.high.times_power_of_two(halvings),
            ))
        };
        let width = self.width();
        if width.is_zero() || width.magnitude() < self.low.magnitude().min(0) - 24 {
            return Ok(at(&self.low)? + Self::point(width, self.precision).symmetric());
        }
        Ok(at(&self.low)?.hull(&at(&self.high)?))
    }

    /// The range of a monotone function whose formula is tight only at a point.
    fn by_ends(&self, function: fn(&Self) -> Result<Self, Fault>) -> Result<Self, Fault> {
        let at = |end: &Float| function(&Self::point(end.clone(), self.precision + 8));
        let first = at(&self.low)?;
        let range = if self.low == self.high { first } else { first.hull(&at(&self.high)?) };
        Ok(self.with_ends(range.low, range.high))
    }

    fn asin(&self) -> Result<Self, Fault> {
        let one = self.same_precision(1);
        let cosine = ((&one - self) * (&one + self)).root(2)?;
        Ok(self.over(&(one + cosine))?.atan()? * self.same_precision(2))
    }

    fn acos(&self) -> Result<Self, Fault> {
        if self.high.sign().is_lt() {
            return Ok(Self::pi(self.precision) - (-self).acos()?);
        }
        let one = self.same_precision(1);
        Ok((&one - self).over(&(one + self))?.root(2)?.atan()? * self.same_precision(2))
    }

    fn acosh(&self) -> Result<Self, Fault> {
        let one = self.same_precision(1);
        (self + ((self - &one) * (self + one)).root(2)?).ln()
    }

    /// The real function's range on this interval; an error unless it is continuous there.
    pub(crate) fn apply(&self, function: Function) -> Result<Self, Fault> {
        use Function::*;
        let one = self.same_precision(1);
        let of_reciprocal = |function| one.over(self)?.apply(function);
        let moderate = || self.no_larger_than(MAX_EXPONENTIAL_BITS);
        match function {
            Abs => Ok(self.abs()),
            Conjugate | RealPart => Ok(self.clone()),
            ImaginaryPart => Ok(self.same_precision(0)),
            Exp => self.exp(),
            Ln => self.ln(),
            Sin => self.sin(),
            Cos => self.cos(),
            Tan => self.sin()?.over(&self.cos()?),
            Cot => self.cos()?.over(&self.sin()?),
            Sec => one.over(&self.cos()?),
            Csc => one.over(&self.sin()?),
            Asin => (&one - self.abs()).non_negative().and_then(|()| self.by_ends(Self::asin)),
            Acos => (&one - self.abs()).non_negative().and_then(|()| self.by_ends(Self::acos)),
            Atan => self.atan(),
            Acot => Ok(Self::pi(self.precision).halved() - self.atan()?),
            Asec => of_reciprocal(Acos),
            Acsc => of_reciprocal(Asin),
            Sinh => moderate()?.monotone(SINH),
            Cosh => moderate()?.abs().monotone(COSH),
            Tanh => moderate()?.monotone(TANH),
            Coth => one.over(&self.apply(Tanh)?),
            Sech => one.over(&self.apply(Cosh)?),
            Csch => one.over(&self.apply(Sinh)?),
            Asinh => self.monotone(rounded(|c, x| c.asinh(x, None))),
            Acosh => (self - &one).non_negative().and_then(|()| self.by_ends(Self::acosh)),
            Atanh => (&one - self.abs())
                .positive()
                .and_then(|_| self.monotone(rounded(|c, x| c.atanh(x, None)))),
            Acoth => of_reciprocal(Atanh),
            Asech => of_reciprocal(Acosh),
            Acsch => of_reciprocal(Asinh),
            // No interval is known to hold a whole number only.
            Factorial => Err(Fault::NotWhole),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn the_series_enclose_the_rounded_values(mantissa: i64, exponent in -100i64..-50, precision in 24usize..1450) {
            let point = Float::new(mantissa, exponent);
            let size = point.abs();
            let everywhere = [EXP, SIN, COS, ATAN, SINH, COSH, TANH].map(|function| (function, &point));
            for (function, point) in everywhere.into_iter().chain([(LN, &size)]) {
                let quick = Interval::integer(0, precision).at(function, point).unwrap();
                let fine = Interval::integer(0, precision + 40).at(rounded(function.1), point).unwrap();
                prop_assert!(quick.contains(&fine));
            }
            let narrow = Interval::point(size.clone(), precision).hull(&Interval::point(size.add(&Float::new(1, exponent), 70, Up), precision));
            for (function, range) in [(EXP, narrow.exp()), (LN, narrow.ln())] {
                let fine = Interval { precision: precision + 40, ..narrow.clone() }.monotone(function);
                prop_assert!(range.unwrap().contains(&fine.unwrap()));
            }
            prop_assert!(Interval::pi(precision).contains(&Interval::pi(1600)));
        }
    }
}
