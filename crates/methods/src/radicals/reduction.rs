//! Removing the second term.

use algebra::{Expr, Symbol};
use derivation::{Combination, Result, say};

use crate::board::{Board, Stated};

/// Solves an equation, and gives the names of all its roots, each as often as it counts.
pub type Solver = fn(&mut Board, &Stated) -> Result<Vec<Symbol>>;
/// Makes the equation monic, shifts away its second term, solves it and shifts back.
pub(super) fn through_reduced(
    board: &mut Board,
    stated: &Stated,
    solve_reduced: Solver,
) -> Result<Vec<Symbol>> {
    let monic = board.monic(stated);
    let (x, degree) = (monic.letter, monic.degree());
    let shift = &monic.polynomial.coefficient(degree - 1) / -(degree as i64);
    if shift.is_zero() {
        return solve_reduced(board, &monic);
    }
    let y = board.fresh("ytz");
    let offset = board.write(&shift);
    let substitution = algebra::Equation::new(x, y + &offset);
    board.step(say!(
        "reduction.shift",
        substitution,
        label = monic.label,
        term = x.pow(degree - 1)
    ));
    let reduced = board.deduce(
        Combination::of(monic.label).with(x, y + &offset),
        monic.polynomial.translated(&shift),
        y,
    );
    let shifted = solve_reduced(board, &reduced)?;
    board.step(say!("reduction.back", substitution));
    name_roots(board, x, shifted.iter().map(|root| *root + &offset))
}

/// Works out each formula as the next root of `letter`.
pub(super) fn name_roots(
    board: &mut Board,
    letter: Symbol,
    formulas: impl IntoIterator<Item = Expr>,
) -> Result<Vec<Symbol>> {
    let mut names = Vec::new();
    for formula in formulas {
        let name = board.numbered(letter, names.len() + 1);
        board.compute(name, formula)?;
        names.push(name);
    }
    Ok(names)
}
