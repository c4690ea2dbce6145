//! Quartic equations, each method through its own cubic resolvent.

mod euler;
mod factors;
mod ferrari;
mod lagrange;

use algebra::Symbol;
use derivation::{Result, say};

use super::{reduction, resolvent};
use crate::board::{Board, Stated};

pub(super) use self::lagrange::solve as lagrange;

pub(super) fn ferrari(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    reduction::through_reduced(board, stated, ferrari::reduced)
}

pub(super) fn euler(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    reduction::through_reduced(board, stated, euler::reduced)
}

/// The roots of an auxiliary equation that may itself be a quartic.
pub(super) fn auxiliary_roots(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    resolvent::roots_or_else(board, stated, |board, stated| match stated.degree() {
        4 => board.within(say!("resolvent.ferrari", label = stated.label), |board| {
            ferrari(board, stated)
        }),
        _ => Err(resolvent::too_high(stated)),
    })
}
