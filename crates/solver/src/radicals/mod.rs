//! Roots in closed form.

mod answer;
mod cardano;
mod quadratic;
mod reduction;
mod trigonometric;
mod viete;

use algebra::Symbol;
use derivation::{Derivation, Error, Phrase, Result, say};

use crate::Request;
use crate::board::{Board, Stated};

/// Solves an equation, and gives the names of all its roots, each as often as it counts.
type Solver = fn(&mut Board, &Stated) -> Result<Vec<Symbol>>;

pub fn cardano(request: &Request) -> Result<Derivation> {
    solve(request, say!("cardano.title"), Some(3), cardano::solve)
}

fn solve(
    request: &Request,
    title: Phrase,
    degree: Option<usize>,
    solver: Solver,
) -> Result<Derivation> {
    let mut board = Board::titled(title, request);
    let stated = board.state(request.equation(0)?, request.unknown()?)?;
    if let Some(wanted) = degree.filter(|wanted| *wanted != stated.degree()) {
        return Err(wrong_degree(&stated, wanted));
    }
    let names = solver(&mut board, &stated)?;
    let outcome = answer::conclude(&mut board, &stated, &names)?;
    board.finish(outcome)
}

fn wrong_degree(stated: &Stated, wanted: usize) -> Error {
    let command = match stated.degree() {
        2 => "%quadratic",
        3 => "%cubic",
        4 => "%quartic",
        _ => "%roots",
    };
    let error = Error::domain(say!(
        "radicals.degree",
        wanted,
        found = stated.degree(),
        letter = stated.letter
    ));
    if stated.degree() == 0 { error } else { error.hint(say!("hint.try", command)) }.in_argument(0)
}
