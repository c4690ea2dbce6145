//! Sylvester's dialytic method: the powers of the unknown are taken for independent unknowns.
//!
//! Source: Sylvester, Philosophical Magazine 16 (1840).

use algebra::{Dense, Equation, Matrix, Symbol, Value};
use derivation::{Argument, Combination, Result, say};
use itertools::Itertools;

use super::eliminant::Eliminant;
use crate::board::{Board, MAX_ORDER, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let (size, letter) = (f.degree() + g.degree(), f.letter);
    if size > MAX_ORDER {
        board.step(say!("sylvester.summary", first = f.label, second = g.label, letter, size));
        if let Some(value) = f.polynomial.modular_resultant(&g.polynomial) {
            board.step(say!("sylvester.large", letter));
            board.say(say!("sylvester.modular"));
            board.verify_resultant(&f.polynomial, &g.polynomial, Some(&value));
            return Ok(Eliminant { is_by_definition: true, ..Eliminant::of(value) });
        }
    }
    algebra::budget::allow_terms((size as u64).pow(2));
    let shifts = |equation, count| (0..count).rev().map(move |power| (equation, power));
    let shifts = shifts(f, g.degree()).chain(shifts(g, f.degree()));
    let rows = shifts
        .clone()
        .map(|(equation, power): (&Stated, _)| equation.polynomial.raised_by(power))
        .collect_vec();
    if (3..=MAX_ORDER).contains(&size) && board.shows_working {
        let (these, those) = (powers(letter, g.degree()), powers(letter, f.degree()));
        board.step(say!("sylvester.multiply", first = f.label, second = g.label, these, those));
        for ((equation, power), row) in shifts.zip(&rows) {
            let source = Combination::multiple(letter.pow(power), equation.label);
            board.rewrite(source, Equation::zero(board.polynomial(row, letter)));
        }
    }
    Ok(Eliminant { is_by_definition: true, ..Eliminant::of(dialytic(board, &rows, letter)?) })
}

fn powers(letter: Symbol, count: usize) -> Argument {
    Argument::all((0..count).rev().map(|power| letter.pow(power)))
}

/// The determinant of equations that are as many as the powers in them.
pub(super) fn dialytic(board: &mut Board, rows: &[Dense], letter: Symbol) -> Result<Value> {
    let (matrix, size) = (Matrix::of_coefficients(rows), rows.len());
    let value = matrix.determinant()?;
    board.step(match size {
        1 => say!("sylvester.single", letter),
        2..=MAX_ORDER => say!("sylvester.determinant", powers = powers(letter, size)),
        _ => say!("sylvester.large", letter),
    });
    board.show_determinant(None, &matrix, &value);
    Ok(value)
}
