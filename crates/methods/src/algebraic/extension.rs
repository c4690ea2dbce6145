//! Arithmetic modulo a polynomial without repeated roots, that is, at all its roots at once. Where
//! a value vanishes at only some of them, the polynomial splits and each part goes its own way
//! (dynamic evaluation: Della Dora, Dicrescenzo and Duval, 1985).

use algebra::{Dense, Symbol, Value};
use derivation::Result;

use crate::board::Board;

/// Up to this degree a fraction is also tried as a polynomial.
const MAX_INVERTED_DEGREE: usize = 8;

/// A letter and the polynomial of which it is a root; by default, nothing.
#[derive(Clone, Default)]
pub struct Extension(pub Option<(Symbol, Dense)>);

impl Extension {
    pub fn by(letter: Symbol, modulus: Dense) -> Self {
        Self(Some((letter, modulus)))
    }

    /// How many roots it stands for.
    pub fn degree(&self) -> usize {
        self.0.as_ref().map_or(1, |own| own.1.degree())
    }

    /// The remainder of a polynomial in the letter. The division is checked.
    pub fn reduced(&self, board: &mut Board, value: &Value) -> Result<Value> {
        let Some((letter, modulus)) = &self.0 else { return Ok(value.clone()) };
        let (quotient, rest) =
            value.in_powers_of(*letter).unwrap_or_default().divided_by(modulus)?;
        if !quotient.is_zero() {
            let [quotient, modulus, rest] =
                [&quotient, modulus, &rest].map(|part| board.polynomial(part, *letter));
            board.verify(board.write(value), quotient * modulus + rest);
        }
        Ok(rest.to_value(*letter))
    }

    pub fn reduced_polynomial(&self, board: &mut Board, polynomial: &Dense) -> Result<Dense> {
        let coefficients = polynomial.coefficients().iter().map(|c| self.reduced(board, c));
        Ok(Dense::new(coefficients.collect::<Result<_>>()?))
    }

    /// A short form of a fraction whose denominator vanishes at no root.
    pub fn simplified(&self, board: &mut Board, value: &Value) -> Result<Value> {
        let Some((letter, modulus)) = &self.0 else { return Ok(value.clone()) };
        let (top, bottom) =
            (self.reduced(board, &value.numerator())?, self.reduced(board, &value.denominator())?);
        let fraction = top.over(&bottom)?;
        if modulus.degree() > MAX_INVERTED_DEGREE {
            return Ok(fraction);
        }
        let [_, inverse, _] = bottom.in_powers_of(*letter).unwrap_or_default().bezout(modulus)?;
        let whole = self.reduced(board, &(top * inverse.to_value(*letter)))?;
        let length = |value: &Value| value.to_expr().size() + value.to_expr().longest_numeral();
        Ok(if length(&whole) <= length(&fraction) { whole } else { fraction })
    }

    /// The part on which a value vanishes, and the part on which it does not.
    pub fn split(&self, value: &Value) -> Result<[Option<Self>; 2]> {
        let Some((letter, modulus)) = &self.0 else {
            let vanishes = value.is_zero();
            return Ok([vanishes, !vanishes].map(|holds| holds.then(Self::default)));
        };
        let common = modulus.gcd(&value.numerator().in_powers_of(*letter).unwrap_or_default());
        let rest = modulus.divided_by(&common)?.0;
        Ok([common, rest]
            .map(|part| (part.degree() > 0).then(|| Self::by(*letter, part.normalized()))))
    }

    /// The greatest common divisor of polynomials in `x` on each part. It is zero, or its leading
    /// coefficient vanishes nowhere on the part.
    pub fn gcd(
        &self,
        board: &mut Board,
        polynomials: &[Dense],
        x: Symbol,
    ) -> Result<Vec<(Self, Dense)>> {
        let mut parts = vec![(self.clone(), Dense::default())];
        for polynomial in polynomials {
            let mut waiting: Vec<_> =
                parts.drain(..).map(|(part, common)| (part, common, polynomial.clone())).collect();
            while let Some((part, dividend, divisor)) = waiting.pop() {
                let divisor = part.reduced_polynomial(board, &divisor)?;
                if divisor.is_zero() {
                    let common = part.reduced_polynomial(board, &dividend)?.normalized();
                    parts.push((part, common));
                    continue;
                }
                let [vanishing, rest] = part.split(&divisor.leading())?;
                waiting.extend(vanishing.map(|part| (part, dividend.clone(), divisor.clone())));
                if let Some(part) = rest {
                    let divisor = divisor.normalized();
                    let remainder = checked_remainder(board, &dividend, &divisor, x)?;
                    waiting.push((part, divisor, remainder));
                }
            }
        }
        Ok(parts)
    }
}

fn checked_remainder(
    board: &mut Board,
    dividend: &Dense,
    divisor: &Dense,
    x: Symbol,
) -> Result<Dense> {
    if divisor.degree() == 0 {
        return Ok(Dense::default());
    }
    let (scale, quotient, remainder) = dividend.pseudo_divided_by(divisor)?;
    if !quotient.is_zero() {
        let [a, q, b, r] =
            [dividend, &quotient, divisor, &remainder].map(|part| board.polynomial(part, x));
        board.verify(board.write(&scale) * a, q * b + r);
    }
    Ok(remainder)
}
