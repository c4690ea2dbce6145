//! Bézout's short method, whose determinant has the order of the higher degree, and his reduction
//! of it to the lower degree.
//!
//! Source: the elimination thesis, section 3.2.

use algebra::{Dense, Equation};
use derivation::{Argument, Combination, Result, say};
use itertools::Itertools;

use super::eliminant::Eliminant;
use super::moves::cited;
use super::sylvester;
use crate::board::{Board, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let (f, g) = higher_first(f, g);
    let mut rows = combinations(board, f, g).into_iter().map(|row| row.polynomial).collect_vec();
    let shifts = (0..f.degree() - g.degree()).rev();
    if shifts.len() == 1 {
        board.step(say!("bezout.fill-one", size = f.degree(), label = g.label));
    } else if shifts.len() > 1 {
        let powers = Argument::all(shifts.clone().map(|power| f.letter.pow(power)));
        board.step(say!("bezout.fill", size = f.degree(), label = g.label, powers));
    }
    for power in shifts {
        let row = g.polynomial.raised_by(power);
        let source = Combination::multiple(f.letter.pow(power), g.label);
        board.rewrite(source, Equation::zero(board.polynomial(&row, f.letter)));
        rows.push(row);
    }
    sylvester::dialytic(board, &rows, f.letter).map(Eliminant::of)
}

pub(super) fn reduced(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let (f, g) = higher_first(f, g);
    let (mut rows, letter) = (combinations(board, f, g), f.letter);
    let multiplier = g.polynomial.leading().pow((f.degree() - g.degree()) as u64);
    let mut multipliers = Vec::new();
    if f.degree() > g.degree() {
        board.step(say!("bezout.reduce", label = g.label, power = letter.pow(g.degree())));
        for row in &mut rows {
            let (quotient, rest) = row.polynomial.scaled(&multiplier).divided_by(&g.polynomial)?;
            let source = Combination::multiple(board.write(&multiplier), row.label)
                .plus(-board.polynomial(&quotient, letter), g.label);
            board.say(say!("eliminate.take", sum = cited(&source)));
            *row = board.deduce(source, rest, letter);
            multipliers.push((multiplier.clone(), row.label));
        }
    }
    let rows = rows.into_iter().map(|row| row.polynomial).collect_vec();
    Ok(Eliminant { multipliers, ..Eliminant::of(sylvester::dialytic(board, &rows, letter)?) })
}

fn higher_first<'a>(f: &'a Stated, g: &'a Stated) -> (&'a Stated, &'a Stated) {
    if f.degree() >= g.degree() { (f, g) } else { (g, f) }
}

/// One equation of a lower degree than `f` for each power in `g`.
fn combinations(board: &mut Board, f: &Stated, g: &Stated) -> Vec<Stated> {
    let (letter, gap) = (f.letter, f.degree() - g.degree());
    let head =
        |equation: &Stated, count| equation.polynomial.lowered_by(equation.degree() + 1 - count);
    let row = |count: usize| {
        let (of_g, of_f): (Dense, Dense) = (head(g, count), head(f, count).raised_by(gap));
        let source = Combination::multiple(board.polynomial(&of_g, letter), f.label)
            .plus(-board.polynomial(&of_f, letter), g.label);
        let sum = cited(&source);
        board.step(if count == 1 {
            say!("bezout.first", sum)
        } else {
            say!("bezout.next", count, sum)
        });
        board.deduce(source, of_g * &f.polynomial - of_f * &g.polynomial, letter)
    };
    (1..=g.degree()).map(row).collect()
}
