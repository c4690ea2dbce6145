//! A polynomial and the interval in which its roots are sought.

use derivation::{Phrase, Result, Span, say};

use crate::Request;
use crate::board::{Board, Polynomial};

pub(super) fn real_problem(board: &mut Board, request: &Request) -> Result<Polynomial> {
    let polynomial = board.polynomial_problem(request)?;
    polynomial.require_real_numbers()?;
    Ok(polynomial)
}

/// The given interval, which is then named in the problem; by default the whole line.
pub(super) fn interval(board: &mut Board, on: Option<&Span>) -> Span {
    on.into_iter().for_each(|span| board.say(say!("location.on", span)));
    let span = on.cloned().unwrap_or_else(Span::real_line);
    board.restrict_to(span.clone());
    span
}

/// How many distinct roots the span holds.
pub(super) fn counted(count: usize, span: &Span) -> Phrase {
    match (count, *span == Span::real_line()) {
        (0, true) => say!("roots.none-real"),
        (0, false) => say!("roots.none-within", span),
        (_, true) => say!("roots.real", count),
        (_, false) => say!("roots.within", count, span),
    }
}
