use std::cmp::Ordering::{Equal, Greater, Less};

use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

use super::Interval;
use crate::operators::{binary_operator, negation};
use crate::{Fault, Function, Integer, Rational};

/// A rectangle in the complex plane. A number known to be real has exactly zero for `im`.
#[derive(Clone, Debug)]
pub struct Enclosure {
    pub re: Interval,
    pub im: Interval,
}

impl From<Interval> for Enclosure {
    fn from(re: Interval) -> Self {
        Self { im: re.same_precision(0), re }
    }
}

impl Enclosure {
    pub fn integer(value: impl Into<Integer>, precision: usize) -> Self {
        Interval::integer(value, precision).into()
    }

    pub(crate) fn rational(value: &Rational, precision: usize) -> Self {
        Interval::rational(value, precision).into()
    }

    pub(crate) fn imaginary_unit(precision: usize) -> Self {
        Self::integer(1, precision).times_i()
    }

    fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone() }
    }

    fn one(&self) -> Self {
        self.re.same_precision(1).into()
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// The real interval that this is, if it is one.
    pub fn real(self) -> Result<Interval, Fault> {
        match self.im.sign() {
            Some(Equal) => Ok(self.re),
            Some(_) => Err(Fault::NotReal),
            None => Err(Fault::Imprecise),
        }
    }

    /// Holds the difference of any two of its points.
    pub fn spread(&self) -> Self {
        self + &-self
    }

    pub fn contains_zero(&self) -> bool {
        self.re.contains_zero() && self.im.contains_zero()
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.re.meets(&other.re) && self.im.meets(&other.im)
    }

    pub(crate) fn is_tight(&self, bits: usize) -> bool {
        let size = self.re.hull(&self.im).symmetric();
        [&self.re, &self.im].iter().all(|part| part.is_much_narrower_than(&size, bits as i64))
    }

    fn norm(&self) -> Interval {
        self.re.pow(2) + self.im.pow(2)
    }

    pub fn abs(&self) -> Interval {
        if self.is_real() {
            return self.re.abs();
        }
        self.norm().root(2).unwrap_or_else(|_| unreachable!("a sum of squares is not negative"))
    }

    fn scaled(&self, factor: &Interval) -> Self {
        Self { re: &self.re * factor, im: &self.im * factor }
    }

    pub fn over(&self, divisor: &Self) -> Result<Self, Fault> {
        if divisor.is_real() {
            let im = if self.is_real() { self.im.clone() } else { self.im.over(&divisor.re)? };
            return Ok(Self { re: self.re.over(&divisor.re)?, im });
        }
        (self * Self { re: divisor.re.clone(), im: -&divisor.im }).over(&divisor.norm().into())
    }

    pub(crate) fn pow(&self, exponent: u64) -> Self {
        match exponent {
            _ if self.is_real() => self.re.pow(exponent).into(),
            0 => self.one(),
            1 => self.clone(),
            _ if exponent.is_multiple_of(2) => (self * self).pow(exponent / 2),
            _ => self.pow(exponent - 1) * self,
        }
    }

    /// The polynomial with these coefficients, constant first, at this point.
    pub fn horner(&self, coefficients: &[Self]) -> Self {
        coefficients
            .iter()
            .rev()
            .fold(self.re.same_precision(0).into(), |sum: Self, c| sum * self + c)
    }

    /// The principal argument.
    fn argument(&self) -> Result<Interval, Fault> {
        let pi = || Interval::pi(self.re.precision);
        match (self.re.sign(), self.im.sign()) {
            (Some(Greater), _) => self.im.over(&self.re)?.atan(),
            (_, Some(Greater)) => Ok(pi().halved() - self.re.over(&self.im)?.atan()?),
            (_, Some(Less)) => Ok(-pi().halved() - self.re.over(&self.im)?.atan()?),
            (Some(Less), Some(Equal)) => Ok(pi()),
            (Some(Equal), Some(Equal)) => Err(Fault::OutsideDomain),
            _ => Err(Fault::Imprecise),
        }
    }

    fn polar(modulus: &Interval, angle: &Interval) -> Result<Self, Fault> {
        Ok(Self { re: angle.cos()?, im: angle.sin()? }.scaled(modulus))
    }

    /// The real root of a real number where there is one, else the principal root.
    pub(crate) fn root(&self, index: u32) -> Result<Self, Fault> {
        if self.is_real() && (index % 2 == 1 || self.re.low.sign().is_ge()) {
            return Ok(self.re.root(index)?.into());
        }
        if self.contains_zero() {
            let size = self.abs().root(index)?.symmetric();
            return Ok(Self { re: size.clone(), im: size });
        }
        if index == 2 {
            return self.square_root();
        }
        let angle = self.argument()?.over(&self.re.same_precision(index.into()))?;
        Self::polar(&self.abs().root(index)?, &angle)
    }

    fn square_root(&self) -> Result<Self, Fault> {
        let larger = (self.abs() + self.re.abs()).halved().root(2)?;
        let smaller = self.im.over(&larger)?.halved();
        match (self.re.sign(), self.im.sign()) {
            (Some(Greater), _) => Ok(Self { re: larger, im: smaller }),
            (Some(Less), Some(Less)) => Ok(Self { re: -smaller, im: -larger }),
            (Some(Less), Some(_)) => Ok(Self { re: smaller, im: larger }),
            (_, Some(_)) => {
                let re = (self.abs() + &self.re).halved().root(2)?;
                Ok(Self { im: self.im.over(&re)?.halved(), re })
            }
            _ => Err(Fault::Imprecise),
        }
    }

    /// A power of the [`root`](Self::root) that the denominator names.
    pub(crate) fn raised_to_ratio(&self, exponent: &Rational) -> Result<Self, Fault> {
        let (Some(power), Some(index)) =
            (exponent.numer().abs().to_u64(), exponent.denom().to_u32())
        else {
            let is_mirrored =
                self.is_real() && self.re.sign() == Some(Less) && exponent.denom().is_odd();
            let base = if is_mirrored { -self } else { self.clone() };
            let size = base.raised(&Self::rational(exponent, self.re.precision))?;
            return Ok(if is_mirrored && exponent.numer().is_odd() { -size } else { size });
        };
        let raised = if index == 1 { self.pow(power) } else { self.root(index)?.pow(power) };
        if exponent.is_negative() { self.one().over(&raised) } else { Ok(raised) }
    }

    /// The principal power, for an exponent that is not known to be rational.
    pub(crate) fn raised(&self, exponent: &Self) -> Result<Self, Fault> {
        if self.is_real() && self.re.is_zero() {
            return match exponent.re.sign() {
                Some(Greater) => Ok(self.clone()),
                Some(Less) => Err(Fault::DivisionByZero),
                Some(Equal) => Err(Fault::ZeroToTheZero),
                None => Err(Fault::Imprecise),
            };
        }
        if self.contains_zero() && exponent.is_real() && exponent.re.sign() == Some(Greater) {
            // The modulus of the power grows with that of the base, from 0 at 0.
            let largest = Interval::point(self.abs().high, self.re.precision);
            let size = (largest.ln()? * &exponent.re).exp()?;
            if self.is_real() && self.re.low.is_zero() {
                return Ok(size.hull(&size.same_precision(0)).into());
            }
            return Ok(Self { re: size.symmetric(), im: size.symmetric() });
        }
        let logarithm = Self { re: self.abs().ln()?, im: self.argument()? };
        (logarithm * exponent).apply(Function::Exp)
    }

    /// Logarithms and inverse functions take real arguments only, and keep to their real domains.
    pub(crate) fn apply(&self, function: Function) -> Result<Self, Fault> {
        use Function::*;
        if self.is_real() {
            return Ok(self.re.apply(function)?.into());
        }
        let quotient = |top, bottom| self.apply(top)?.over(&self.apply(bottom)?);
        let reciprocal = |function| self.one().over(&self.apply(function)?);
        let half = self.re.same_precision(1).halved();
        match function {
            Abs => Ok(self.abs().into()),
            Conjugate => Ok(Self { re: self.re.clone(), im: -&self.im }),
            RealPart => Ok(self.re.clone().into()),
            ImaginaryPart => Ok(self.im.clone().into()),
            Exp => Self::polar(&self.re.exp()?, &self.im),
            Sinh => Ok((self.apply(Exp)? - (-self).apply(Exp)?).scaled(&half)),
            Cosh => Ok((self.apply(Exp)? + (-self).apply(Exp)?).scaled(&half)),
            Sin => Ok(-self.times_i().apply(Sinh)?.times_i()),
            Cos => self.times_i().apply(Cosh),
            Tan => quotient(Sin, Cos),
            Cot => quotient(Cos, Sin),
            Tanh => quotient(Sinh, Cosh),
            Coth => quotient(Cosh, Sinh),
            Sec => reciprocal(Cos),
            Csc => reciprocal(Sin),
            Sech => reciprocal(Cosh),
            Csch => reciprocal(Sinh),
            _ => Err(if self.im.contains_zero() { Fault::Imprecise } else { Fault::NotReal }),
        }
    }
}

binary_operator!(Enclosure, Add, add, |a, b| Enclosure { re: &a.re + &b.re, im: &a.im + &b.im });
binary_operator!(Enclosure, Sub, sub, |a, b| Enclosure { re: &a.re - &b.re, im: &a.im - &b.im });
binary_operator!(Enclosure, Mul, mul, |a, b| {
    if a.is_real() && b.is_real() {
        return (&a.re * &b.re).into();
    }
    Enclosure { re: &a.re * &b.re - &a.im * &b.im, im: &a.re * &b.im + &a.im * &b.re }
});
negation!(Enclosure, |a| Enclosure { re: -&a.re, im: -&a.im });
