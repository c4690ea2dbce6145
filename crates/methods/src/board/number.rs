//! Decimals and signs of the quantities on the board.

use std::cmp::Ordering;

use algebra::number::{ratio, whole};
use algebra::{Decimal, Enclosure, Expr, Fault, Interval, Node, Symbol, Value};
use derivation::{Chain, Result};
use num_traits::Signed;

use super::Board;

/// A constant to `digits` digits, found without exact arithmetic. A part that is negligible beside
/// the other, and may be zero, is left out.
pub fn rounded(number: &Expr, digits: usize) -> Result<Expr, Fault> {
    let value = number.enclose_tightly(Interval::bits_for(digits))?;
    let is_wide = value.abs().to_f64() > 0.01;
    match parts_rounded(&value, digits) {
        Some(decimal) => Ok(decimal),
        // Exact arithmetic on nested radicals and angles takes too long to be worth it.
        None if value.contains_zero() && !is_wide && number.residue(0).is_none() => {
            Ok(Expr::rounded(&Decimal::new(
                0,
                value.abs().bound_above(1).exponent.max(-(digits as i64)) + 2,
            )))
        }
        None => Ok(number.approximate(digits)?.to_expr()),
    }
}

/// The digits that all of a box shares, if it does and is away from zero.
pub fn parts_rounded(value: &Enclosure, digits: usize) -> Option<Expr> {
    let part = |part: &Interval| match part.rounded(digits) {
        Some(decimal) => Some(Expr::rounded(&decimal)),
        None => part.contains_zero().then(|| 0.into()),
    };
    (!value.contains_zero()).then_some(part(&value.re)? + part(&value.im)? * Expr::imaginary_unit())
}

/// A decimal of two digits that is safely above the modulus of an error.
pub fn error_bound(error: &Enclosure) -> Expr {
    (&(error.abs() * Interval::rational(&ratio(1001, 1000), 64)).bound_above(2)).into()
}

impl Board {
    /// A constant as a decimal: exact where it ends within the digits, else rounded.
    pub fn decimal(&self, number: &Expr) -> Result<Expr> {
        Ok(self.explicit(number).approximate(self.digits)?.to_expr())
    }

    /// The chain, followed by the rounded value of `number` if that is a constant and says more.
    pub fn with_decimal(&self, chain: Chain, number: &Expr) -> Result<Chain> {
        let number = self.explicit(number);
        let is_fraction = number.residue(0).is_some() && number.letters().is_empty();
        if !number.is_constant() || is_fraction {
            return Ok(chain);
        }
        let decimal = rounded(&number, self.digits)?;
        Ok(if decimal.is_rounded() { chain.is(decimal) } else { chain })
    }

    /// The chain, followed by the angle in radians and in degrees, minutes and seconds.
    pub(super) fn with_degrees(&self, chain: Chain, angle: Symbol) -> Result<Chain> {
        let radians = self.explicit(&angle.into());
        if !radians.is_constant() || radians.is_integer(0) {
            return Ok(chain);
        }
        if let Some(degrees) = self.value_of(angle)?.half_turns().map(|turns| turns * whole(180)) {
            let size = Expr::new(Node::Degrees((&degrees.abs()).into()));
            return self.with_decimal(
                chain.is(if degrees.is_negative() { -size } else { size }),
                &radians,
            );
        }
        let seconds = (&radians * 648_000 / Symbol::PI).enclose_tightly(64)?.re.to_f64().round();
        let size = Expr::new(Node::ArcSeconds(seconds.abs() as u64));
        Ok(self.with_decimal(chain, &radians)?.is(if seconds < 0.0 { -size } else { size }))
    }

    /// The sign of a real constant; none if letters remain or it is not real.
    pub fn sign(&self, value: &Value) -> Option<Ordering> {
        if !self.is_abbreviated(value) {
            return value.sign().ok();
        }
        self.explicit(&value.to_expr()).enclose_tightly(64).ok()?.real().ok()?.sign()
    }
}
