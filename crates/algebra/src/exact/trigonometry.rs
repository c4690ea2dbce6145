//! The values of circular and hyperbolic functions that are known in closed form.

use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};

use super::atom::Compound;
use super::{Poly, Value};
use crate::Function::{self, *};
use crate::number::{Rational, ratio, whole};
use crate::{Fault, Symbol};

impl Value {
    /// The rational `r` for which this is `rπ`.
    pub fn half_turns(&self) -> Option<Rational> {
        self.as_poly()?.divided_exactly(&Poly::from(Symbol::PI))?.to_rational()
    }

    pub(super) fn special_value(&self, function: Function) -> Result<Option<Self>, Fault> {
        if function.is_circular() {
            return self.half_turns().map(|angle| circular(function, &angle)).transpose();
        }
        if function.inverse_of().is_some_and(Function::is_circular) {
            return Ok(self.known_angle(function));
        }
        Ok(match function {
            Sinh | Tanh | Asinh | Atanh if self.is_zero() => Some(Self::zero()),
            Cosh | Sech if self.is_zero() => Some(Self::one()),
            Acosh | Asech if self.is_one() => Some(Self::zero()),
            _ => None,
        })
    }

    /// An inverse function's value if it is a multiple of π/120: guessed, then confirmed exactly.
    fn known_angle(&self, inverse: Function) -> Option<Self> {
        let angle = self.enclose(&[], 64).ok()?.apply(inverse).ok()?.re.to_f64();
        let steps = angle / std::f64::consts::PI * 120.0;
        let guess = Some(ratio(steps.round() as i64, 120))
            .filter(|_| (steps - steps.round()).abs() < 1e-6)?;
        let value = circular(inverse.inverse_of()?, &guess).ok()?;
        (value - self).is_zero().then(|| Self::from(Symbol::PI).scaled(&guess))
    }
}

/// `function(angle·π)`, in radicals or else of an angle in the first quadrant.
fn circular(function: Function, angle: &Rational) -> Result<Value, Fault> {
    let turn = Rational::new(angle.numer().mod_floor(&(angle.denom() * 2)), angle.denom().clone());
    let from_axis = if turn > whole(1) { whole(2) - &turn } else { turn.clone() };
    let (sine_negative, cosine_negative) = (turn > whole(1), from_axis > ratio(1, 2));
    let acute = if cosine_negative { whole(1) - from_axis } else { from_axis };
    let size = match (acute_cosine(&(ratio(1, 2) - &acute)), acute_cosine(&acute)) {
        (Some(sine), Some(cosine)) => match function {
            Sin => Ok(sine),
            Cos => Ok(cosine),
            Tan => positive_quotient(&sine, &cosine),
            Cot => positive_quotient(&cosine, &sine),
            Sec => positive_quotient(&Value::one(), &cosine),
            _ => positive_quotient(&Value::one(), &sine),
        }?,
        _ => Value::atom(Compound::Call(function, Value::from(Symbol::PI).scaled(&acute))),
    };
    let negative = match function {
        Sin | Csc => sine_negative,
        Cos | Sec => cosine_negative,
        _ => sine_negative != cosine_negative,
    };
    Ok(if negative { -size } else { size })
}

/// Divides the squares, which have no nested radicals, so that none is left in a denominator.
fn positive_quotient(top: &Value, bottom: &Value) -> Result<Value, Fault> {
    top.pow(2).over(&bottom.pow(2)).map_err(|_| Fault::OutsideDomain)?.sqrt()
}

/// `cos(angle·π)` for an angle from 0 to 1/2 that is a multiple of 1/8, 1/10 or 1/12.
fn acute_cosine(angle: &Rational) -> Option<Value> {
    let root = |n: i64| Value::from(n).sqrt().ok();
    Some(match (angle.numer().to_u8()?, angle.denom().to_u8()?) {
        (0, _) => Value::one(),
        (1, 2) => Value::zero(),
        (1, 3) => ratio(1, 2).into(),
        (1, 5) => &(root(5)? + Value::one()) / 4,
        (2, 5) => &(root(5)? - Value::one()) / 4,
        (_, 4 | 6 | 8 | 10 | 12) => {
            let twice = angle * whole(2);
            let double = if twice > ratio(1, 2) {
                -acute_cosine(&(whole(1) - twice))?
            } else {
                acute_cosine(&twice)?
            };
            (&(double + Value::one()) / 2).sqrt().ok()?
        }
        _ => return None,
    })
}

/// `cos + i·sin` of `angle·π`, if both are known in radicals.
pub(super) fn unit_point(angle: &Rational) -> Option<Value> {
    let is_known =
        angle.is_zero() || [8, 10, 12].iter().any(|n| (angle.abs() * whole(*n)).is_integer());
    let part = |function| circular(function, angle).ok().filter(|_| is_known);
    Some(part(Cos)? + part(Sin)? * Value::imaginary_unit())
}
