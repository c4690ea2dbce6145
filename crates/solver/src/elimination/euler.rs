//! Euler's method of 1748: cancel the lowest and the highest terms until both equations are linear.

use algebra::{Equation, Value};
use derivation::{Label, Result, say};

use super::Arrival;
use super::moves::Move;
use crate::board::{Board, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Arrival> {
    let mut multipliers = Vec::new();
    let mut pair = [f.clone(), g.clone()];
    loop {
        let [f, g] = &pair;
        if let Some(last) = [g, f].into_iter().find(|equation| equation.degree() == 0) {
            return Ok(Arrival {
                eliminant: last.polynomial.leading(),
                label: Some(last.label),
                multipliers,
            });
        }
        pair = match (f.degree(), g.degree()) {
            (1, 1) => [f.clone(), cross_multiply(board, f, g)],
            (m, n) if m == n => lower_both(board, f, g, &mut multipliers),
            (m, n) if m > n => [g.clone(), level(board, f, g, &mut multipliers)],
            _ => [f.clone(), level(board, g, f, &mut multipliers)],
        };
    }
}

/// Lowers the degree of `higher` by means of `lower`.
fn level(
    board: &mut Board,
    higher: &Stated,
    lower: &Stated,
    multipliers: &mut Vec<(Value, Label)>,
) -> Stated {
    let (constant, letter) = (lower.polynomial.coefficient(0), higher.letter);
    let (chosen, multiplier) = if constant.is_zero() {
        let high = Move::high(board, higher, lower);
        board.step(say!("euler.no-constant", label = lower.label, sum = high.source.clone()));
        (high, lower.polynomial.leading())
    } else {
        let low = Move::low(board, higher, lower);
        board.step(say!("euler.level", sum = low.source.clone(), letter));
        (low, constant)
    };
    let lowered = chosen.make(board, higher);
    multipliers.extend((lower.degree() > 1).then_some((multiplier, lowered.label)));
    lowered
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
        board.step(say!("euler.proportional", first, second, sum = high.source.clone()));
        let lowered = high.make(board, f);
        multipliers.push((a.leading(), lowered.label));
        return [f.clone(), lowered];
    }
    board.step(say!(
        "euler.low",
        first,
        second,
        degree = f.degree(),
        sum = low.source.clone(),
        letter = f.letter
    ));
    let low = low.make(board, f);
    board.say(say!("euler.high", sum = high.source.clone()));
    let high = high.make(board, f);
    // The pair takes on this determinant to the power of its degree less two.
    multipliers.extend((f.degree() > 2).then_some((determinant, low.label)));
    [low, high]
}

fn cross_multiply(board: &mut Board, f: &Stated, g: &Stated) -> Stated {
    board.step(say!("euler.cross", first = f.label, second = g.label, letter = f.letter));
    let high = Move::high(board, f, g);
    let side = |f: &Stated, g: &Stated| {
        board.write(&g.polynomial.leading()) * board.write(&f.polynomial.coefficient(0))
    };
    board.rewrite(high.source.clone(), Equation::new(side(f, g), side(g, f)));
    high.make(board, f)
}
