//! One step of Euclid's algorithm, with the remainder kept small.

use algebra::{Dense, Expr, Value};
use derivation::Result;

use crate::board::Board;

/// `dividend = quotient·divisor + scale·remainder`.
pub(crate) struct Division {
    pub(crate) quotient: Dense,
    /// Positive, if the coefficients are real numbers.
    pub(crate) scale: Value,
    pub(crate) remainder: Dense,
}

impl Division {
    pub(crate) fn of(dividend: &Dense, divisor: &Dense) -> Result<Self> {
        let (quotient, remainder) = dividend.divided_by(divisor)?;
        let (scale, remainder) = without_scale(&remainder)?;
        Ok(Self { quotient, scale, remainder })
    }

    /// The right side, given how the divisor and the remainder are written.
    pub(crate) fn written(
        &self,
        board: &Board,
        letter: algebra::Symbol,
        divisor: Expr,
        remainder: Expr,
    ) -> Expr {
        let (negative, size) = remainder.split_sign();
        let rest =
            if self.remainder.is_zero() { 0.into() } else { board.write(&self.scale) * size };
        let quotient = board.polynomial(&self.quotient, letter);
        // A quotient of 1 is written, or the divisor would lose its brackets.
        let multiple = if quotient.is_integer(1) {
            Expr::product([quotient, divisor])
        } else {
            quotient * divisor
        };
        multiple + if negative { -rest } else { rest }
    }
}

/// A factor that leaves the coefficients as simple as they can be, and what it leaves.
pub(crate) fn without_scale(polynomial: &Dense) -> Result<(Value, Dense)> {
    let lead = polynomial.leading();
    let size = match lead.sign() {
        _ if polynomial.is_rational() => Value::one(),
        Ok(sign) if sign.is_lt() => -lead,
        _ => lead,
    };
    let rest = polynomial.over(&size)?;
    Ok((size.scaled(&rest.content()), rest.primitive()))
}
