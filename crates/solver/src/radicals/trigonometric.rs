//! Solutions by auxiliary angles.

use algebra::{Expr, Function, Symbol};
use derivation::{Result, say};

use super::cardano::Reduced;
use super::reduction;
use crate::board::Board;

/// Goes on in the current step with the angle of a cubic that has three real roots.
pub(super) fn three_real(board: &mut Board, cubic: &Reduced) -> Result<Vec<Symbol>> {
    let (k, phi) = (board.fresh("kr"), board.fresh("φθ"));
    board.compute(k, (-(cubic.p / 3)).sqrt())?;
    board.compute_angle(phi, Function::Acos.of(-(cubic.q / (2 * k.pow(3)))))?;
    board.step(say!("trig.thirds", phi));
    let root =
        |turns: i32| 2 * k * Function::Cos.of((phi + Expr::from(2 * turns) * Symbol::PI) / 3);
    reduction::name_roots(board, cubic.y, [0, 1, 2].map(root))
}
