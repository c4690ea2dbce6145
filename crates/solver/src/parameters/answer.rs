//! What the ways of discussing a parameter share.

use algebra::{Dense, Symbol};
use derivation::solving::Goal;
use derivation::{Derivation, Error, Result, Role, say};
use methods::Request;
use methods::board::{Board, polynomial_in};

use crate::equations::failure::Failure;

pub(super) fn polynomial(request: &Request, x: Symbol) -> Option<Dense> {
    let [equation] = &request.equations[..] else { return None };
    polynomial_in(&equation.difference(), x).ok()
}

pub(super) fn answer(mut board: Board, goal: Goal, counter: Symbol) -> Result<Derivation> {
    board.begin(Role::Answer);
    let stated = board.in_notation(counter, |draft, own| draft.state_discussion(goal, own));
    stated.map_err(|error| match error.kind {
        derivation::ErrorKind::Unsupported => undiscussed(Failure::Unproved),
        _ => error,
    })?;
    board.finish_solved()
}

pub(super) fn undiscussed(_: Failure) -> Error {
    Error::unsupported(say!("cases.unsolved")).hint(say!("cases.unsolved.hint"))
}
