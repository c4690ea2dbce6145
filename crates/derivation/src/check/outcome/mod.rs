//! Holds an outcome against the problem: by the property that defines it where that is cheap, and
//! else by the checked claim that established it.

mod basis;
mod divisibility;
mod elimination;
mod expression;
mod irreducible;
mod iteration;
mod judge;
mod location;
mod matrix;
mod symmetric;
#[cfg(test)]
mod tests;

use algebra::Proof;
use itertools::Itertools;

use super::rejection::Rejected;
use super::scope::Scope;
use crate::{Claim, Error, Outcome, Part, Role, Step, Subject, say};
use judge::{Checked, Judge};

/// Gives the weakest proof that the outcome needed. `names` are those that the checked steps leave.
/// What it could not establish is marked in the answer.
pub(crate) fn outcome(
    problem: &Subject,
    steps: &mut [Step],
    names: Scope,
    outcome: &Outcome,
) -> crate::Result<Option<Proof>> {
    if !outcome.is_checked() {
        return Ok(None);
    }
    let (claims, proof) = (claims_of(steps), Some(Proof::Exact));
    let mut judge =
        Judge { problem, claims, names, plain: Scope::default(), proof, trusted: Vec::new() };
    judge.outcome(outcome).map_err(|why| match why {
        Rejected::False => Error::internal(say!("internal.outcome")),
        Rejected::Unproved => {
            Error::unsupported(say!("check.unproved")).hint(say!("check.unproved.hint"))
        }
    })?;
    let Judge { proof, trusted, .. } = judge;
    if !trusted.is_empty() {
        let answer = steps.iter_mut().rfind(|step| step.role == Role::Answer);
        let answer = answer.ok_or_else(|| Error::internal(say!("internal.outcome")))?;
        answer.parts.extend(trusted.into_iter().dedup().map(Part::Trusted));
    }
    Ok(proof)
}

fn claims_of(steps: &[Step]) -> Vec<(Role, &Claim)> {
    let mut claims = Vec::new();
    for step in steps {
        for part in &step.parts {
            if let Part::Claim(claim) | Part::Silent(claim) = part {
                claims.push((step.role, claim));
            }
        }
        claims.extend(claims_of(&step.steps));
    }
    claims
}

impl<'a> Judge<'a> {
    fn outcome(&mut self, outcome: &Outcome) -> Checked {
        match outcome {
            Outcome::Division { quotient, remainder } => self.division(quotient, remainder),
            Outcome::Horner { point, value, quotient } => self.horner(point, value, quotient),
            Outcome::Taylor { base, terms } => self.taylor(base, terms),
            Outcome::Gcd(found) => self.common(found, divisibility::Goal::Divisor),
            Outcome::Lcm(found) => self.common(found, divisibility::Goal::Multiple),
            Outcome::Factors(factors) => self.factors(factors),
            Outcome::FactorsOver(universe, factors) => self.factors_over(*universe, factors),
            Outcome::Rewritten { value, provided } => self.rewritten(value, provided),
            Outcome::Polar { modulus, argument } => self.polar(modulus, argument),
            Outcome::Squarefree(factors) => self.squarefree(factors),
            Outcome::FactorsOfForm(factors) => self.factors_of_form(factors),
            Outcome::Hudde { progression, value, roots, is_complete } => {
                self.hudde(progression, value, roots, *is_complete)
            }
            Outcome::Interpolant { points, value } => self.interpolant(points, value),
            Outcome::PowerSums(sums) => self.power_sums(&self.polynomial()?, sums),
            Outcome::FromPowerSums { sums, value } => self.has_power_sums(value, sums),
            Outcome::Elimination(found) => self.elimination(found),
            Outcome::Eliminants { letters, conditions } => self.eliminants(letters, conditions),
            Outcome::CommonRoots { conditions, resultant } => {
                self.common_roots(conditions, resultant)
            }
            Outcome::Comparison(methods) => self.comparison(methods),
            Outcome::Rationalized { radicals, value } => self.rationalized(radicals, value),
            Outcome::Matrix(found) => self.matrix(found),
            Outcome::Discriminant(value) => self.discriminant(value),
            Outcome::Basis { ring, basis, is_modular } => self.basis(ring, basis, *is_modular),
            Outcome::Symmetric { letters, value } => self.in_elementary(letters, value),
            Outcome::Approached { zero, .. } => zero.iter().try_for_each(|own| self.zero(own)),
            Outcome::Viete(terms) => self.viete(terms),
            Outcome::Canonical(sum) => self.canonical(sum),
            Outcome::Descartes { positive, negative } => self.descartes(*positive, *negative),
            Outcome::Budan(count) => self.budan(*count),
            Outcome::Mobius { count, transformed } => self.mobius(*count, transformed),
            Outcome::Sturm { count, chain } => self.sturm(*count, chain),
            Outcome::Bounds(bounds) => self.bounds(bounds),
            Outcome::Separation(intervals) => self.separation(intervals),
            Outcome::Hurwitz(stability) => self.hurwitz(stability),
            Outcome::Roots(roots) => self.all_roots(roots),
            Outcome::RationalRoots(roots) => self.rational_roots(roots),
            Outcome::EveryNumber => self.identity(&self.formula(0)?, &0.into()),
            Outcome::Iteration(run) => self.iteration(run),
            Outcome::ContinuedFraction { terms, convergent } => {
                self.continued_fraction(terms, convergent)
            }
            Outcome::Nothing
            | Outcome::Value(_)
            | Outcome::Entries(_)
            | Outcome::Evaluation { .. }
            | Outcome::File(_)
            | Outcome::Exercises(_)
            | Outcome::Solved(_)
            | Outcome::Discussed(_)
            | Outcome::Line(_)
            | Outcome::Verdict(_) => Err(Rejected::False),
        }
    }
}
