//! Newton's method: compare the values that the two equations give to the highest power.
//!
//! Source: the elimination thesis, section 2.3.

use algebra::Equation;
use derivation::{Combination, Result, say};

use super::descent::{Descent, solve_for_top};
use super::eliminant::Eliminant;
use super::moves::{Lowered, Move};
use crate::board::{Board, Stated};

pub(super) fn procedure(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    Descent::new(f, g).through_linear(board, compare_tops)
}

pub(super) fn compare_tops(board: &mut Board, higher: &Stated, lower: &Stated) -> Lowered {
    let (letter, gap) = (higher.letter, higher.degree() - lower.degree());
    let mut raised = lower.clone();
    if gap > 0 {
        let power = letter.pow(gap);
        board.step(say!("newton.raise", label = lower.label, power, other = higher.label));
        let source = Combination::multiple(power, lower.label);
        raised = board.deduce(source, lower.polynomial.raised_by(gap), letter);
    }
    let power = letter.pow(higher.degree());
    board.step(say!("newton.solve-both", first = raised.label, second = higher.label, power));
    let [left, right] = [&raised, higher].map(|equation| solve_for_top(board, equation));
    board.say(say!("newton.equate"));
    let [a, b] = [&raised, higher].map(|equation| board.write(&equation.polynomial.leading()));
    let source = Combination::multiple(1 / b, higher.label).plus(-(1 / a), raised.label);
    board.in_passing(source, Equation::new(left, right));
    Move::high(board, higher, lower).make(board, higher)
}
