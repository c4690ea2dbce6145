//! Chooses among the methods, and solves by moves from which the checker computes the answer.

mod ansatz;
pub mod by_hand;
pub mod equations;
pub mod inequalities;
pub mod parameters;
pub mod route;
mod splitting;
pub mod systems;

pub use ansatz::factor_of_form;
use derivation::{Derivation, Error, Result, Span, say};
use methods::{Region, Request};
pub use splitting::factor_over;

/// `method` is one of [`systems::methods`].
pub fn solve(
    request: &Request,
    region: &Region,
    method: Option<&'static str>,
) -> Result<Derivation> {
    let is_linear = matches!(method, Some("gauss" | "cramer"));
    if request.equations.len() > 1 || request.unknowns.len() > 1 || is_linear {
        return systems::solve(request, region, method);
    }
    if method.is_some() {
        return Err(Error::usage(say!("solve.method")).in_option("method"));
    }
    equations::solve(request, region)
}

/// An inequality, or any problem with all the cases of its parameters, over the reals.
pub fn solve_in_all_cases(request: &Request, range: Option<&Span>) -> Result<Derivation> {
    if request.statement.is_none() && (request.equations.len() > 1 || request.unknowns.len() > 1) {
        return match range {
            Some(_) => Err(Error::usage(say!("system.interval")).in_option("on")),
            None => parameters::discuss_system(request),
        };
    }
    let x = inequalities::unknown(request)?;
    let statement =
        request.statement.clone().map_or_else(|| request.equation(0).map(Into::into), Ok)?;
    let problem = inequalities::problem(statement, x, range);
    if request.statement.is_none() && problem.parameters().is_empty() {
        return equations::solve(request, &Region::new(range.cloned(), true));
    }
    inequalities::require_real(request, x)?;
    match problem.parameters().is_empty() {
        true => inequalities::solve(request, problem),
        false => parameters::discuss(request, problem),
    }
}
