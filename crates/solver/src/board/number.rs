//! Decimals and signs of the quantities on the board.

use std::cmp::Ordering;

use algebra::number::whole;
use algebra::{Expr, Fault, Interval, Node, Symbol, Value};
use derivation::{Cell, Chain, Result};
use num_traits::Signed;

use super::Board;

/// A constant to `digits` digits, found without exact arithmetic. A part that is negligible beside
/// the other, and may be zero, is left out.
pub(crate) fn rounded(number: &Expr, digits: usize) -> Result<Expr, Fault> {
    let value = number.enclose_tightly(2 * Interval::bits_for(digits))?;
    let part = |part: &Interval| match part.rounded(digits) {
        Some(decimal) => Some(Expr::rounded(&decimal)),
        None => part.contains_zero().then(|| 0.into()),
    };
    match (part(&value.re), part(&value.im)) {
        (Some(re), Some(im)) if !value.contains_zero() => Ok(re + im * Expr::imaginary_unit()),
        _ => Ok(number.approximate(digits)?.to_expr()),
    }
}

impl Board {
    /// A constant as a decimal: exact where it ends within the digits, else rounded.
    pub(crate) fn decimal(&self, number: &Expr) -> Result<Expr> {
        Ok(self.explicit(number).approximate(self.digits)?.to_expr())
    }

    /// The chain, followed by the rounded value of `number` if that is a constant and says more.
    pub(crate) fn with_decimal(&self, chain: Chain, number: &Expr) -> Result<Chain> {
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
    pub(crate) fn sign(&self, value: &Value) -> Option<Ordering> {
        if !self.is_abbreviated(value) {
            return value.sign().ok();
        }
        self.explicit(&value.to_expr()).enclose_tightly(64).ok()?.real().ok()?.sign()
    }

    /// A table's cell for an exact value.
    pub(crate) fn cell(&self, value: &Value, of: impl Into<Expr>) -> Cell {
        Cell::Value { shown: self.write(value), of: of.into() }
    }
}
