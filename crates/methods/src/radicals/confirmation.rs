//! Holding the roots that a method has named against the polynomial.

use algebra::{Expr, Symbol};
use derivation::{Among, Claim, Root, RootList};

use crate::board::Board;

/// Has the checker multiply the named roots out, to `polynomial`.
pub(super) fn confirm(board: &mut Board, polynomial: Expr, letter: Symbol, names: &[Symbol]) {
    let roots = names.iter().map(|name| Root::exact(*name, (*name).into())).collect();
    board.silently(Claim::Roots(RootList {
        polynomial,
        letter,
        roots,
        among: Among::All,
        certificate: None,
    }));
}
