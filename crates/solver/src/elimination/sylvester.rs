//! Sylvester's dialytic method: the powers of the unknown are taken for independent unknowns.

use algebra::{Dense, Equation, Matrix};
use derivation::{Argument, Combination, Result, say};

use super::Arrival;
use crate::board::{Board, MAX_ORDER, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Arrival> {
    let matrix = Matrix::sylvester(&f.polynomial, &g.polynomial);
    let (size, letter) = (matrix.rows().len(), f.letter);
    let shifts = (0..g.degree())
        .rev()
        .map(|power| (f, power))
        .chain((0..f.degree()).rev().map(|power| (g, power)));
    if size > MAX_ORDER {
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
    board.step(if size > MAX_ORDER {
        say!("sylvester.large")
    } else {
        say!("sylvester.determinant", size, powers)
    });
    let eliminant = matrix.determinant()?;
    board.show_determinant(None, &matrix, &eliminant);
    Ok(Arrival { eliminant, label: None, multipliers: Vec::new() })
}
