//! Fermat's method: a proportion between the two equations, in which the unknown cancels once.
//!
//! Source: the elimination thesis, section 2.1.

use algebra::{Dense, Equation};
use derivation::{Combination, Result, say};

use super::descent::{Descent, without_constant};
use super::eliminant::Eliminant;
use super::moves::{Lowered, Move};
use crate::board::{Board, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    Descent::new(f, g).through_linear(board, proportion)
}

fn proportion(board: &mut Board, higher: &Stated, lower: &Stated) -> Lowered {
    let letter = higher.letter;
    if lower.polynomial.coefficient(0).is_zero() {
        return without_constant(board, higher, lower);
    }
    let low = Move::low(board, higher, lower);
    if higher.polynomial.coefficient(0).is_zero() {
        board.step(say!("fermat.no-constant", label = higher.label, sum = low.sum(), letter));
        return low.make(board, higher);
    }
    board.step(say!("fermat.proportion", first = lower.label, second = higher.label, letter));
    let [(a, b), (c, d)] = [lower, higher].map(|equation| {
        let constant = equation.polynomial.coefficient(0);
        let rest = &equation.polynomial - Dense::constant(constant.clone());
        (board.polynomial(&rest, letter), board.write(&-constant))
    });
    let source = Combination::multiple(1 / &b, lower.label).plus(-(1 / &d), higher.label);
    board.in_passing(source, Equation::new(a / b, c / d));
    board.say(say!("fermat.cancel", letter));
    low.make(board, higher)
}
