//! Powers and elementary functions of expansions. Each is brought to a function of something small
//! by its addition formula, and that to Taylor's series with Lagrange's remainder.

use std::cmp::Ordering::{self, Greater, Less};

use super::Expansion;
use super::scale::{Growth, Scale};
use crate::Function::{self, *};
use crate::Integer;
use crate::isolation::bounds::Bounds;
use crate::isolation::constant::Constant;
use crate::isolation::formula::{Arithmetic, Operation};
use crate::number::{Rational, ratio};

const STAND_IN_DEGREE: i64 = 3;

impl Arithmetic for Expansion {
    fn constant(&self, value: &Constant) -> Self {
        self.frame.constant(value.clone())
    }

    fn sum(&self, other: &Self) -> Self {
        self.plus(other)
    }

    fn product(&self, other: &Self) -> Self {
        self.times(other)
    }

    fn after(&self, operation: &Operation) -> Option<Self> {
        match operation {
            Operation::Negation => Some(self.scaled(-1)),
            Operation::Reciprocal => self.power(operation, &Constant::from(-1)),
            Operation::Power(exponent) if !self.terms.is_empty() => Some(self.pow(*exponent)),
            Operation::Power(exponent) => self.power(operation, &i64::from(*exponent).into()),
            Operation::Root(index) => self.power(operation, &ratio(1, (*index).into()).into()),
            Operation::IrrationalPower(exponent) => self.power(operation, exponent),
            Operation::Call(function) => self.apply(*function),
        }
    }
}

impl Expansion {
    fn apply(&self, function: Function) -> Option<Self> {
        let one = self.frame.constant(1);
        let half = |sum: Self| sum.scaled(ratio(1, 2));
        let sqrt = |radicand: Self| radicand.after(&Operation::Root(2));
        Some(match function {
            Abs => match self.collapsed() {
                (_, multiples) if multiples.low >= 0.0 => self.clone(),
                (_, multiples) if multiples.high <= 0.0 => self.scaled(-1),
                (scale, multiples) => self.frame.bounded(scale, multiples.apply(Abs)?),
            },
            Exp => self.exp()?,
            Ln => self.ln()?,
            Sin | Cos => self.wave(function)?,
            Atan => self.atan()?,
            // The half-angle formula also holds at ±1, where the arcsine has no Taylor series.
            Asin => {
                let cosine = sqrt(one.minus(self).times(&one.plus(self)))?;
                self.over(&one.plus(&cosine))?.atan()?.scaled(2)
            }
            Sinh => half(self.exp()?.minus(&self.scaled(-1).exp()?)),
            Cosh => half(self.exp()?.plus(&self.scaled(-1).exp()?)),
            Tanh => one.minus(&one.scaled(2).over(&one.plus(&self.scaled(2).exp()?))?),
            Asinh if self.sign() == Some(Less) => self.scaled(-1).apply(Asinh)?.scaled(-1),
            Asinh => self.plus(&sqrt(one.plus(&self.times(self)))?).ln()?,
            Acosh => self.plus(&sqrt(self.minus(&one))?.times(&sqrt(self.plus(&one))?)).ln()?,
            Atanh => half(one.plus(self).ln()?.minus(&one.minus(self).ln()?)),
            _ => self.roughly(function)?,
        })
    }

    fn roughly(&self, function: Function) -> Option<Self> {
        Some(self.frame.bounded(Scale::default(), self.values().apply(function)?))
    }

    fn sign(&self) -> Option<Ordering> {
        self.collapsed().1.sign()
    }

    /// Whether it grows, stays bounded or vanishes.
    fn trend(&self) -> Ordering {
        self.parts().first().map_or(Less, |part| part.0.compare(&Scale::default()))
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        Some(self.times(&divisor.after(&Operation::Reciprocal)?))
    }

    fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => self.frame.constant(1),
            1 => self.clone(),
            _ if exponent.is_multiple_of(2) => self.times(self).pow(exponent / 2),
            _ => self.pow(exponent - 1).times(self),
        }
    }

    /// The constant term, and the rest.
    fn split_constant(&self) -> (Constant, Self) {
        let mut rest = self.clone();
        let place = rest.terms.iter().position(|term| term.0.logarithm().is_empty());
        (place.map_or(0.into(), |place| rest.terms.remove(place).1), rest)
    }

    /// The leading term, and the `u` for which the whole is that times `1 + u`, a positive factor.
    fn split_leader(&self) -> Option<(&Scale, &Constant, Self)> {
        let (scale, coefficient) = self.terms.first()?;
        coefficient.bounds.sign()?;
        let rest = Self { terms: self.terms[1..].to_vec(), ..self.clone() };
        let u = rest.times(&self.frame.term(scale.reciprocal(), coefficient.reciprocal()?));
        (u.values().low > -1.0).then_some((scale, coefficient, u))
    }

    /// The values between it and zero, among which Lagrange's remainder takes its derivative.
    fn on_the_way(&self) -> Bounds {
        self.values().hull(Bounds::exactly(0.0))
    }

    fn series_length(&self) -> u32 {
        self.frame.max_terms as u32 + 1
    }

    /// The polynomial with `count` such coefficients, and one more that lies within `last`.
    fn series(&self, count: u32, coefficient: impl Fn(u32) -> Constant, last: Bounds) -> Self {
        let start = self.frame.bounded(Scale::default(), last);
        (0..count)
            .rev()
            .fold(start, |sum, k| sum.times(self).plus(&self.frame.constant(coefficient(k))))
    }

    /// `operation` raises to `exponent`, and knows the domain and the sign of that.
    fn power(&self, operation: &Operation, exponent: &Constant) -> Option<Self> {
        let Some((scale, coefficient, u)) = self.split_leader() else {
            let (scale, multiples) = self.collapsed();
            return Some(self.frame.bounded(scale.raised(exponent), operation.on(multiples)?));
        };
        let leader = self.frame.term(scale.raised(exponent), coefficient.after(operation)?);
        let lowered = |by: u32| exponent.plus(&(-i64::from(by)).into());
        let binomial = |k: u32| {
            (0..k).fold(over_factorial(1, k), |product: Constant, j| product.times(&lowered(j)))
        };
        let count = self.series_length();
        let logarithm = u.on_the_way().plus(Bounds::exactly(1.0)).apply(Ln)?;
        let last = logarithm.times(lowered(count).bounds).apply(Exp)?.times(binomial(count).bounds);
        Some(leader.times(&u.series(count, binomial, last)))
    }

    fn exp(&self) -> Option<Self> {
        let (constant, mut rest) = self.split_constant();
        let mut scale = Scale::default();
        rest.terms.retain(|(own, multiple)| {
            let Some(growth) = own.to_growth() else { return true };
            scale = scale.times(&Scale::exponential(growth, multiple.clone()));
            false
        });
        // No scale is as fast as `e^(e^x)`, so a slower one is taken out, to outweigh other terms.
        let stand_in = Scale::power(-STAND_IN_DEGREE);
        if let (Some(growth), Some(sign)) = (stand_in.to_growth(), rest.sign())
            && rest.collapsed().0.compare(&stand_in).is_gt()
        {
            let multiple = Constant::from(sign as i64);
            scale = scale.times(&Scale::exponential(growth, multiple.clone()));
            rest = rest.minus(&self.frame.term(stand_in, multiple));
        }
        let count = self.series_length();
        let factor = if rest.trend() == Less {
            let last = rest.on_the_way().apply(Exp)?.times(over_factorial(1, count).bounds);
            rest.series(count, |k| over_factorial(1, k), last)
        } else {
            rest.roughly(Exp)?
        };
        Some(self.frame.term(scale, constant.apply(Exp)?).times(&factor))
    }

    fn ln(&self) -> Option<Self> {
        let Some((scale, coefficient, u)) = self.split_leader() else {
            let (scale, multiples) = self.collapsed();
            let rest = self.frame.bounded(Scale::default(), multiples.apply(Ln)?);
            return Some(self.ln_of_scale(&scale).plus(&rest));
        };
        let leader = self.ln_of_scale(scale).plus(&self.frame.constant(coefficient.apply(Ln)?));
        let coefficient = |k: u32| match k {
            0 => 0.into(),
            _ => Constant::from(ratio(alternating(k + 1), k.into())),
        };
        let count = self.series_length();
        let slope = u.on_the_way().plus(Bounds::exactly(1.0)).reciprocal()?;
        Some(leader.plus(&u.series(
            count,
            coefficient,
            slope.pow(count).times(coefficient(count).bounds),
        )))
    }

    fn ln_of_scale(&self, scale: &Scale) -> Self {
        let (mut terms, mut remainders) = (Vec::new(), Vec::new());
        for (growth, multiple) in scale.logarithm() {
            match growth.to_scale() {
                Some(own) => terms.push((own, multiple.clone())),
                None => remainders.push((
                    Scale::exponential(Growth::IteratedLogarithm, 1.into()),
                    self.frame.depth.logarithm_share().times(multiple.bounds),
                )),
            }
        }
        self.frame.sum(terms, remainders)
    }

    fn wave(&self, function: Function) -> Option<Self> {
        let (angle, u) = self.split_constant();
        if u.trend() != Less {
            return self.roughly(function);
        }
        let (sine, cosine) = (angle.apply(Sin)?, angle.apply(Cos)?);
        let shift = u32::from(function == Cos);
        let derivative_sign = |k: u32| over_factorial(alternating((k + shift) / 2), k);
        let is_sine = |k: u32| (k + shift).is_multiple_of(2);
        let count = self.series_length();
        let angles = angle.bounds.plus(u.on_the_way());
        let last = angles.apply(if is_sine(count) { Sin } else { Cos })?;
        let coefficient = |k| derivative_sign(k).times(if is_sine(k) { &sine } else { &cosine });
        Some(u.series(count, coefficient, last.times(derivative_sign(count).bounds)))
    }

    fn atan(&self) -> Option<Self> {
        let one = self.frame.constant(1);
        if let (Greater, Some(sign)) = (self.trend(), self.sign()) {
            let right_angle = Constant::from(sign as i64).apply(Atan)?.times(&2.into());
            return Some(self.frame.constant(right_angle).minus(&one.over(self)?.atan_series()));
        }
        let (slope, u) = self.split_constant();
        let divisor = one.plus(&self.scaled(slope.clone()));
        if u.trend() != Less || divisor.sign() != Some(Greater) {
            return self.roughly(Atan);
        }
        Some(u.over(&divisor)?.atan_series().plus(&self.frame.constant(slope.apply(Atan)?)))
    }

    /// Gregory's series. At any real number, the remainder is a share of the first term left out.
    fn atan_series(&self) -> Self {
        let coefficient = |k: u32| match k % 2 {
            0 => 0.into(),
            _ => Constant::from(ratio(alternating(k / 2), k.into())),
        };
        let count = self.series_length() | 1;
        self.series(count, coefficient, coefficient(count).bounds.hull(Bounds::exactly(0.0)))
    }
}

fn alternating(k: u32) -> i64 {
    if k.is_multiple_of(2) { 1 } else { -1 }
}

fn over_factorial(top: i64, k: u32) -> Constant {
    Rational::new(top.into(), (1..=k).map(Integer::from).product()).into()
}
