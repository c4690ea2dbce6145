//! Chooses among the methods, and solves by moves from which the checker computes the answer.

mod ansatz;
pub mod equations;
mod splitting;
pub mod systems;

pub use ansatz::factor_of_form;
use derivation::{Derivation, Error, Result, say};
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
