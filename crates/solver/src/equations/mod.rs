//! Bare expressions and equations, and the choice of a method for `%solve`.

mod evaluation;

use derivation::{Derivation, Error, Result, say};

pub use self::evaluation::evaluate;
use crate::board::polynomial_in;
use crate::{Request, location, radicals, systems};

/// A system, or one equation. That must be a polynomial one, and goes to the method for its degree.
pub fn solve(request: &Request) -> Result<Derivation> {
    if request.equations.len() > 1
        || request.unknowns.len() > 1
        || matches!(request.methods[..], ["gauss" | "cramer"])
    {
        return systems::solve(request);
    }
    if !request.methods.is_empty() {
        return Err(Error::usage(say!("solve.method")).in_option("method"));
    }
    let (difference, letter) = (request.equation(0)?.difference(), request.unknown()?);
    if !difference.is_polynomial_in(letter) {
        return Err(
            Error::unsupported(say!("solve.not-polynomial")).hint(say!("polynomial.not.hint"))
        );
    }
    let polynomial = polynomial_in(&difference, letter)?;
    match (polynomial.degree(), polynomial.is_numerical()) {
        _ if request.real || request.on.is_some() => location::roots(request),
        (1, _) => radicals::linear(request),
        (2, _) => radicals::quadratic(request),
        (3, false) => radicals::cardano(request),
        (4, false) => radicals::ferrari(request),
        _ => location::roots(request),
    }
}
