//! Euler's method of 1748, and Leibniz's before it: cancel the lowest and the highest terms until
//! both equations are linear. They differ in how they level unequal degrees.
//!
//! Source: the elimination thesis, sections 2.4 and 3.1.

use algebra::Value;
use derivation::{Label, Result, say};

use super::descent::{Lowering, cross_multiply, without_constant};
use super::eliminant::Eliminant;
use super::moves::{Lowered, Move};
use crate::board::{Board, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    Ok(from_both_ends(board, f, g, level_from_below))
}

pub(super) fn leibniz(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    Ok(from_both_ends(board, f, g, level_from_above))
}

fn from_both_ends(board: &mut Board, f: &Stated, g: &Stated, level: Lowering) -> Eliminant {
    let mut multipliers = Vec::new();
    let mut pair = [f.clone(), g.clone()];
    loop {
        let [f, g] = &pair;
        if let Some(last) = [g, f].into_iter().find(|equation| equation.degree() == 0) {
            return Eliminant::at(last, multipliers);
        }
        pair = match (f.degree(), g.degree()) {
            (1, 1) => {
                board.step(say!(
                    "euler.cross",
                    first = f.label,
                    second = g.label,
                    letter = f.letter
                ));
                [f.clone(), cross_multiply(board, f, g)]
            }
            (m, n) if m == n => lower_both(board, f, g, &mut multipliers),
            (m, n) => {
                let (higher, lower) = if m > n { (f, g) } else { (g, f) };
                let made = level(board, higher, lower);
                multipliers.extend((lower.degree() > 1).then(|| made.origin()));
                [lower.clone(), made.equation]
            }
        };
    }
}

fn level_from_below(board: &mut Board, higher: &Stated, lower: &Stated) -> Lowered {
    if lower.polynomial.coefficient(0).is_zero() {
        return without_constant(board, higher, lower);
    }
    let low = Move::low(board, higher, lower);
    board.step(say!("euler.level", sum = low.sum(), letter = higher.letter));
    low.make(board, higher)
}

fn level_from_above(board: &mut Board, higher: &Stated, lower: &Stated) -> Lowered {
    let high = Move::high(board, higher, lower);
    board.step(say!("leibniz.level", sum = high.sum()));
    high.make(board, higher)
}

fn lower_both(
    board: &mut Board,
    f: &Stated,
    g: &Stated,
    multipliers: &mut Vec<(Value, Label)>,
) -> [Stated; 2] {
    let (low, high) = (Move::low(board, f, g), Move::high(board, f, g));
    let (a, b) = (&f.polynomial, &g.polynomial);
    let determinant = a.leading() * b.coefficient(0) - a.coefficient(0) * b.leading();
    let (first, second) = (f.label, g.label);
    if determinant.is_zero() {
        board.step(say!("euler.proportional", first, second, sum = high.sum()));
        let lowered = high.make(board, f).equation;
        multipliers.push((a.leading(), lowered.label));
        return [f.clone(), lowered];
    }
    board.step(say!(
        "euler.low",
        first,
        second,
        degree = f.degree(),
        sum = low.sum(),
        letter = f.letter
    ));
    let low = low.make(board, f).equation;
    board.say(say!("euler.high", sum = high.sum()));
    let high = high.make(board, f).equation;
    // The pair takes on this determinant to the power of its degree less two.
    multipliers.extend((f.degree() > 2).then_some((determinant, low.label)));
    [low, high]
}
