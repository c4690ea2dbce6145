//! Problems with a parameter, discussed case by case over the reals.

mod answer;
mod coefficients;
mod ranges;
mod roots;
mod system;

use algebra::{Dense, Expr, Kinds, Symbol};
use derivation::solving::Problem;
use derivation::{Derivation, Outcome, Result};
use methods::Request;

use self::answer::polynomial;
use crate::{inequalities, systems};

pub use self::roots::{real_roots, sign_changes, stability};
pub(crate) use self::system::discuss as discuss_system;

/// Whether `--cases` is worth offering for equations that have been solved in general.
pub fn can_discuss(request: &Request, outcome: &Outcome) -> bool {
    let Outcome::Solved(solved) = outcome else { return false };
    let (general, set) = (&solved.solutions, &solved.solutions.set);
    let may_not_be_real = |own: &Expr| own.has_parameters() && own.has(Kinds::ROOT);
    let coordinates =
        set.tuples.iter().flat_map(|own| &own.coordinates).filter_map(|own| own.1.exact.as_ref());
    let is_uniform = general.exceptions.is_empty()
        && set.points.iter().all(|own| own.conditions.is_empty() && !may_not_be_real(&own.at))
        && !coordinates.map(|own| own.to_expr()).any(|own| may_not_be_real(&own));
    if is_uniform {
        return false;
    }
    let unknowns = match request.equations.len() {
        1 => inequalities::unknown(request).map(|x| vec![x]),
        _ => systems::unknowns(request),
    };
    unknowns.is_ok_and(|unknowns| {
        match request.letters().iter().filter(|own| !unknowns.contains(own)).count() {
            0 => false,
            1 => unknowns.len() == request.equations.len(),
            _ => polynomial(request, unknowns[0]).is_some_and(|own| own.degree() <= 2),
        }
    })
}

pub(crate) fn discuss(request: &Request, problem: Problem) -> Result<Derivation> {
    let x = problem.unknowns[0];
    let [parameter] = problem.parameters()[..] else {
        return coefficients::discuss(request, problem);
    };
    let polynomial = polynomial(request, x).filter(|_| request.statement.is_none());
    let range = problem.range.clone();
    let count = || real_roots(request, range.as_ref());
    if polynomial.as_ref().is_some_and(|own| !has_short_roots(own, x)) {
        return count();
    }
    ranges::discuss(request, problem, parameter).or_else(|error| match polynomial {
        Some(_) => count().map_err(|_| error),
        None => Err(error),
    })
}

/// Whether each factor is at most quadratic, in `x` or in `x²`, or is a binomial.
fn has_short_roots(polynomial: &Dense, x: Symbol) -> bool {
    let is_short = |factor: Dense| {
        let powers = (1..=factor.degree()).filter(|own| !factor.coefficient(*own).is_zero());
        factor.degree() <= 2 || matches!(powers.collect::<Vec<_>>()[..], [_] | [2, 4])
    };
    let factors = polynomial.to_value(x).factored().map(|own| own.factors);
    factors.is_ok_and(|all| all.iter().all(|own| own.0.in_powers_of(x).is_some_and(is_short)))
}
