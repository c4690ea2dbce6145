//! Powers, logarithms and moduli of exact values.

use num_traits::{One, Signed, ToPrimitive, Zero};

use super::atom::{Atom, Compound};
use super::{Poly, Value};
use crate::number::{self, Rational, ratio};
use crate::{Fault, Function, Symbol, budget};

/// A rational exponent with a larger denominator stays a power; it would be no use as a radical.
const MAX_ROOT_INDEX: u32 = 10_000;

impl Value {
    /// The atom that this is, if it is just one.
    pub(super) fn as_compound(&self) -> Option<&Compound> {
        match self.as_poly()?.terms() {
            [(monomial, coefficient)] if coefficient.is_one() => match monomial.factors() {
                [(atom, 1)] => atom.compound(),
                _ => None,
            },
            _ => None,
        }
    }

    /// The power with any exponent. A rational one means a root, so odd roots of reals are real.
    pub fn raised(&self, exponent: &Self) -> Result<Self, Fault> {
        if self.is_zero() {
            let real_part = exponent.parts().map_or_else(|| exponent.clone(), |parts| parts.0);
            return match real_part.sign() {
                Ok(sign) if sign.is_gt() => Ok(Self::zero()),
                Ok(sign) if sign.is_lt() => Err(Fault::DivisionByZero),
                Ok(_) if exponent.is_zero() => Err(Fault::ZeroToTheZero),
                Ok(_) | Err(Fault::NotReal) => Err(Fault::OutsideDomain),
                Err(_) => Ok(Self::atom(Compound::Power(Self::zero(), exponent.clone()))),
            };
        }
        if self.is_one() {
            return Ok(Self::one());
        }
        if let Some(ratio) = exponent.to_rational()
            && let Some(index) = ratio.denom().to_u32().filter(|index| *index <= MAX_ROOT_INDEX)
        {
            let root = self.root(index)?;
            let power = root.pow(root.effective_exponent(&ratio.numer().abs()));
            return if ratio.is_negative() { power.reciprocal() } else { Ok(power) };
        }
        match exponent.as_compound() {
            Some(Compound::Call(Function::Ln, argument))
                if *self == Symbol::E.into() && argument.is_constant() =>
            {
                Ok(argument.clone())
            }
            Some(Compound::Log(argument, base)) if base == self && argument.is_constant() => {
                Ok(argument.clone())
            }
            _ if *self == Symbol::E.into() => Ok(exponential(exponent)),
            _ => Ok(Self::atom(Compound::Power(self.clone(), exponent.clone()))),
        }
    }

    /// A whole exponent as a machine number. Only fourth roots of unity can bear a longer one.
    fn effective_exponent(&self, exponent: &crate::Integer) -> u64 {
        match exponent.to_u32() {
            Some(small) => small.into(),
            None if self.pow(4).is_one() => (exponent % 4u8).into(),
            None => budget::stop(budget::Halt::NumberSize),
        }
    }

    pub fn abs(&self) -> Result<Self, Fault> {
        if let Ok(sign) = self.sign() {
            return Ok(if sign.is_lt() { -self } else { self.clone() });
        }
        match self.parts() {
            Some((re, im)) if self.bottom().is_none() => (re.pow(2) + im.pow(2)).sqrt(),
            Some(_) => self.numerator().abs()?.over(&self.denominator().abs()?),
            None => Ok(Self::atom(Compound::Call(Function::Abs, self.clone()))),
        }
    }

    pub fn log(&self, base: &Self) -> Result<Self, Fault> {
        for operand in [self, base] {
            operand.within_domain(Function::Ln)?;
        }
        if base.is_one() {
            return Err(Fault::OutsideDomain);
        }
        if self.is_one() || self == base {
            return Ok(Self::from(i64::from(self == base)));
        }
        if let Some(Compound::Power(own, exponent)) = self.as_compound()
            && own == base
            && exponent.is_real()
        {
            return Ok(exponent.clone());
        }
        Ok(match self.rational_log(base) {
            Some(ratio) => ratio.into(),
            None if *base == Symbol::E.into() => {
                Self::atom(Compound::Call(Function::Ln, self.clone()))
            }
            None => Self::atom(Compound::Log(self.clone(), base.clone())),
        })
    }

    /// The logarithm of a constant if it is a small fraction: guessed in floats, confirmed exactly.
    fn rational_log(&self, base: &Self) -> Option<Rational> {
        let is_monomial = |value: &Self| value.top.terms().len() == 1;
        let ln = |value: &Self| value.enclose(&[], 64).ok()?.apply(Function::Ln).ok();
        let guess = ln(self)?.over(&ln(base)?).ok()?.re.to_f64();
        let denominator =
            (1..=24).find(|n| (guess * *n as f64 - (guess * *n as f64).round()).abs() < 1e-9)?;
        let guess = ratio((guess * denominator as f64).round() as i64, denominator);
        let is_affordable =
            is_monomial(self) && is_monomial(base) && guess.abs() < number::whole(100_000);
        (is_affordable && !guess.is_zero() && base.raised(&guess.clone().into()).ok()? == *self)
            .then_some(guess)
    }

    /// Refuses a constant at which `function` is provably undefined.
    fn within_domain(&self, function: Function) -> Result<(), Fault> {
        if function == Function::Ln && self.is_zero() {
            return Err(Fault::OutsideDomain);
        }
        match self.enclose(&[], 128).and_then(|argument| argument.apply(function)) {
            Err(Fault::OutsideDomain | Fault::DivisionByZero) => Err(Fault::OutsideDomain),
            Err(Fault::NotReal) => Err(Fault::NotReal),
            Err(Fault::Imprecise) if self.is_just_outside(function) => Err(Fault::OutsideDomain),
            _ => Ok(()),
        }
    }

    /// Whether a constant next to an end of the function's domain lies beyond it.
    fn is_just_outside(&self, function: Function) -> bool {
        use Function::*;
        let margin = match function {
            Ln => self.clone(),
            Asin | Acos | Atanh | Asech => Self::one() - self.pow(2),
            Asec | Acsc | Acoth | Acosh => self.pow(2) - Self::one(),
            _ => return false,
        };
        margin.sign().is_ok_and(|sign| sign.is_lt())
    }

    fn taken_apart(&self, function: Function) -> Self {
        match (
            function,
            self.parts().or_else(|| self.is_zero().then(|| (Self::zero(), Self::zero()))),
        ) {
            (_, None) => Self::atom(Compound::Call(function, self.clone())),
            (Function::RealPart, Some((re, _))) => re,
            (Function::ImaginaryPart, Some((_, im))) => im,
            (_, Some((re, im))) => re - im * Self::imaginary_unit(),
        }
    }

    pub fn apply(&self, function: Function) -> Result<Self, Fault> {
        match function {
            Function::Abs => return self.abs(),
            Function::Factorial => return self.factorial(),
            Function::Exp => return Self::from(Symbol::E).raised(self),
            Function::Ln => return self.log(&Symbol::E.into()),
            _ if function.needs_parts() => return Ok(self.taken_apart(function)),
            _ => {}
        }
        if let Some(value) = self.special_value(function)? {
            return Ok(value);
        }
        if let Some(Compound::Call(inner, argument)) = self.as_compound()
            && function.inverse() == Some(*inner)
            && argument.is_constant()
        {
            return Ok(argument.clone());
        }
        self.within_domain(function)?;
        Ok(Self::atom(Compound::Call(function, self.clone())))
    }
}

/// `e^exponent`, which is a point of the unit circle where the exponent is `i·π·rational`.
fn exponential(exponent: &Value) -> Value {
    let on_circle = || {
        let angle = exponent.as_poly()?.divided_exactly(&Poly::from(Atom::ImaginaryUnit))?;
        super::trigonometry::unit_point(&Value::from(angle).half_turns()?)
    };
    on_circle().unwrap_or_else(|| Value::atom(Compound::Power(Symbol::E.into(), exponent.clone())))
}
