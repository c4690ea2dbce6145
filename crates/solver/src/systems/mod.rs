//! Systems of linear and of polynomial equations.

mod common_roots;
mod cramer;
mod elementary;
mod family;
mod found;
mod gauss;
mod homogeneous;
mod linear;
mod modular;
mod pair;
mod polynomial;
mod problem;
mod real_curve;
mod search;
mod substitution;
mod symmetric;
mod trial;

use derivation::solving::Goal;
use derivation::{Derivation, Error, Phrase, Result, say};

pub use self::cramer::cramer;
pub use self::gauss::gauss;
pub(crate) use self::linear::is_linear;
use self::polynomial::Way;
pub(crate) use self::polynomial::solve_from;
pub(crate) use self::problem::Known;
pub use self::problem::unknowns;
pub(crate) use self::search::Search;
use methods::board::Board;
use methods::{Region, Request, elimination};

pub fn methods() -> Vec<&'static str> {
    [elimination::compared(), vec!["gauss", "cramer"]].concat()
}

/// Without a method, a linear system goes to Gauss unless it is a plain pair, and in any other each step
/// chooses its own.
pub(crate) fn solve(
    request: &Request,
    region: &Region,
    chosen: Option<&str>,
) -> Result<Derivation> {
    let unknowns = unknowns(request)?;
    if unknowns.iter().any(|letter| letter.is_constant()) {
        return solve(&request.solved_for(&unknowns), region, chosen);
    }
    if region.interval().is_some() && unknowns.len() > 1 {
        return Err(Error::usage(say!("system.interval")).in_option("on"));
    }
    let is_real = *region != Region::Complex;
    let method = chosen.and_then(elimination::methods::named);
    let is_rational =
        |x: &_| request.equations.iter().all(|own| crate::equations::is_rational(own, *x));
    match (chosen, &unknowns[..]) {
        (None, [_, _, ..]) if !unknowns.iter().all(is_rational) => {
            elementary::solve(request, &unknowns)
        }
        (Some("gauss"), _) => gauss(request),
        (Some("cramer"), _) => cramer(request),
        (_, [letter]) => common_roots::solve(request, region, *letter, method),
        (None, _) if linear::is_linear(request, &unknowns) && !is_real => {
            if pair::is_regular(request, &unknowns) { pair::solve(request) } else { gauss(request) }
        }
        (Some(elimination::groebner::NAME), _) => {
            polynomial::solve(request, is_real, &unknowns, Way::Basis)
        }
        _ => polynomial::solve(request, is_real, &unknowns, Way::Pairs(method)),
    }
}

/// The working of a linear system, with the special values of its parameter. Those of a small square
/// one are best seen in its determinant.
pub(crate) fn by_rank(request: &Request, title: Phrase) -> Result<(Board, Goal)> {
    let is_small = request.equations.len() == request.unknowns.len() && request.unknowns.len() <= 3;
    linear::work(request, title, &|board, rows, unknowns| {
        let has_parameter = rows.iter().flat_map(|row| &row.entries).any(|own| !own.is_constant());
        (if is_small && has_parameter { cramer::procedure } else { gauss::procedure })(
            board, rows, unknowns,
        )
    })
}
