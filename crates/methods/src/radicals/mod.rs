//! Roots in closed form.

mod answer;
mod binomial;
mod canonical;
mod cardano;
mod confirmation;
mod cubic;
mod discriminant;
mod quadratic;
mod quartic;
mod reciprocal;
mod reduction;
mod resolvent;
mod studnicka;
#[cfg(test)]
mod tests;
mod trigonometric;
mod viete;

use derivation::{Derivation, Error, Phrase, Result, say};

use crate::Request;
use crate::board::{Board, Stated};

pub use self::answer::closed_forms;
pub use self::canonical::canonical_form;
pub use self::discriminant::{discriminant, work as work_discriminant};
pub use self::reciprocal::pair_product;
pub use self::reduction::Solver;
pub use self::viete::viete;

pub const BINOMIAL: Solver = binomial::solve;
pub const CARDANO: Solver = cardano::solve;
pub const CUBIC_BY_ANGLES: Solver = trigonometric::of_cubic;
pub const FERRARI: Solver = quartic::ferrari;

pub fn quadratic(request: &Request) -> Result<Derivation> {
    solve(request, say!("quadratic.title"), Some(2), quadratic::solve)
}

pub fn quadratic_by_angles(request: &Request) -> Result<Derivation> {
    solve(request, say!("trig-quadratic.title"), Some(2), trigonometric::of_quadratic)
}

pub fn cardano(request: &Request) -> Result<Derivation> {
    solve(request, say!("cardano.title"), Some(3), cardano::solve)
}

pub fn cubic_by_angles(request: &Request) -> Result<Derivation> {
    solve(request, say!("trig-cubic.title"), Some(3), trigonometric::of_cubic)
}

pub fn studnicka(request: &Request) -> Result<Derivation> {
    solve(request, say!("studnicka.title"), Some(3), studnicka::solve)
}

pub fn cubic_by_canonical_form(request: &Request) -> Result<Derivation> {
    solve(request, say!("canonical-cubic.title"), Some(3), canonical::solve_cubic)
}

pub fn ferrari(request: &Request) -> Result<Derivation> {
    solve(request, say!("ferrari.title"), Some(4), quartic::ferrari)
}

pub fn quartic_by_euler(request: &Request) -> Result<Derivation> {
    solve(request, say!("euler-quartic.title"), Some(4), quartic::euler)
}

pub fn lagrange(request: &Request) -> Result<Derivation> {
    solve(request, say!("lagrange.title"), Some(4), quartic::lagrange)
}

pub fn binomial(request: &Request) -> Result<Derivation> {
    solve(request, say!("binomial.title"), None, binomial::solve)
}

pub fn reciprocal(request: &Request) -> Result<Derivation> {
    solve(request, say!("reciprocal.title"), None, reciprocal::solve)
}

fn solve(
    request: &Request,
    title: Phrase,
    degree: Option<usize>,
    solver: Solver,
) -> Result<Derivation> {
    let mut board = Board::titled(title, request);
    let (equation, letter) = (request.equation(0)?, request.unknown()?);
    let mut stated = board.state_as_given(equation, letter)?;
    // `xⁿ = A` is in order already for the methods that are not tied to a degree.
    if degree.is_some()
        || equation.left != letter.pow(stated.degree())
        || equation.right.contains(letter)
    {
        stated = board.ordered(equation, stated);
    }
    if let Some(wanted) = degree.filter(|wanted| *wanted != stated.degree()) {
        return Err(wrong_degree(&stated, wanted));
    }
    if stated.degree() == 0 {
        return Err(
            Error::domain(say!("polynomial.constant", letter = stated.letter)).in_argument(0)
        );
    }
    let names = solver(&mut board, &stated).map_err(|error| error.in_argument(0))?;
    answer::conclude(&mut board, equation, &stated, &names)?;
    board.finish_solved()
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
