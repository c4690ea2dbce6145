//! Sylvester's dialytic method: the powers of the unknown are taken for independent unknowns.

use algebra::{Dense, Equation, Matrix, Symbol, Value};
use derivation::{Argument, Claim, Combination, Part, Result, say};
use itertools::Itertools;

use super::Arrival;
use crate::board::{Board, Stated};

/// A larger matrix is described, not shown.
const MAX_SHOWN: usize = 12;

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Arrival> {
    let matrix = Matrix::sylvester(&f.polynomial, &g.polynomial);
    let (size, letter) = (matrix.rows().len(), f.letter);
    let shifts = (0..g.degree())
        .rev()
        .map(|power| (f, power))
        .chain((0..f.degree()).rev().map(|power| (g, power)));
    if size > MAX_SHOWN {
        board.step(say!("sylvester.summary", first = f.label, second = g.label, letter, size));
    } else if size > 2 {
        let powers = |count: usize| Argument::all((0..count).rev().map(|power| letter.pow(power)));
        board.step(say!(
            "sylvester.multiply",
            first = f.label,
            second = g.label,
            these = powers(g.degree()),
            those = powers(f.degree())
        ));
        for ((equation, power), row) in shifts.zip(matrix.rows()) {
            let shifted =
                board.polynomial(&Dense::new(row.iter().rev().cloned().collect()), letter);
            board.rewrite(
                Combination::multiple(letter.pow(power), equation.label),
                Equation::zero(shifted),
            );
        }
    }
    let powers = Argument::all((0..size).rev().map(|power| letter.pow(power)));
    board.step(if size > MAX_SHOWN {
        say!("sylvester.large")
    } else {
        say!("sylvester.determinant", size, powers)
    });
    let eliminant = matrix.determinant()?;
    show_determinant(board, None, &matrix, &eliminant);
    Ok(Arrival { eliminant, label: None, multipliers: Vec::new() })
}

pub(super) fn is_shown(matrix: &Matrix) -> bool {
    matrix.rows().len() <= MAX_SHOWN
}

pub(super) fn show_determinant(
    board: &mut Board,
    name: Option<Symbol>,
    matrix: &Matrix,
    value: &Value,
) {
    let rows = matrix
        .rows()
        .iter()
        .map(|row| row.iter().map(|entry| board.write(entry)).collect())
        .collect_vec();
    let claim = Claim::Determinant { name, rows, value: board.write(value) };
    board.add(if is_shown(matrix) { Part::Claim(claim) } else { Part::Silent(claim) });
}
