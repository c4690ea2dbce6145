//! The coefficients of a reduced quartic, and the roots of its two quadratic factors.

use algebra::{Expr, Symbol};
use derivation::{Result, say};

use crate::board::{Board, Stated};
use crate::radicals::quadratic;

/// Names the coefficients of `x⁴ + px² + qx + r`.
pub(super) fn coefficients(board: &mut Board, stated: &Stated) -> Result<[Symbol; 3]> {
    let wanted = [("pP", 2), ("qQ", 1), ("rR", 0)]
        .map(|(wishes, power)| (wishes, stated.polynomial.coefficient(power)));
    let [p, q, r] =
        board.read_coefficients(say!("coefficients.read", label = stated.label), wanted)?;
    let x = stated.letter;
    board.confirm_coefficients(x.pow(4) + p * x.pow(2) + q * x + r, &stated.polynomial, x);
    Ok([p, q, r])
}

/// Solves the two monic quadratics into which the quartic has fallen.
pub(super) fn solve_factors(
    board: &mut Board,
    letter: Symbol,
    factors: [[Expr; 2]; 2],
) -> Result<Vec<Symbol>> {
    let mut names = Vec::new();
    for [linear, constant] in factors {
        let (linear, constant) = (board.simplified(&linear)?, board.simplified(&constant)?);
        board.step(say!(
            "quartic.factor",
            equation = algebra::Equation::zero(letter.pow(2) + &linear * letter + &constant)
        ));
        names.extend(quadratic::briefly(
            board,
            [1.into(), linear, constant],
            letter,
            names.len() + 1,
        )?);
    }
    Ok(names)
}
