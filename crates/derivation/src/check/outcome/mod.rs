//! Holds an outcome against the problem: by the property that defines it where that is cheap, and
//! else by the checked claim that established it.

mod basis;
mod divisibility;
mod elimination;
mod expression;
mod irreducible;
mod iteration;
mod location;
mod matrix;
mod symmetric;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use algebra::{Dense, Expr, Proof, Value};
use itertools::Itertools;

use super::determinant::SEEDS;
use super::scope::Scope;
use super::{Rejected, require};
use crate::{Claim, Error, Outcome, Part, Role, Root, RootList, Step, Subject, Trust, say};

/// A longer identity is tested modulo a prime, and not multiplied out.
const MAX_EXPANDED: u64 = 120;

type Checked<T = ()> = Result<T, Rejected>;

struct Judge<'a> {
    problem: &'a Subject,
    /// All have been checked. Each comes with the role of its step.
    claims: Vec<(Role, &'a Claim)>,
    /// The names as the last step leaves them.
    names: Scope,
    /// No names at all: an outcome is in the problem's own letters.
    plain: Scope,
    proof: Option<Proof>,
    trusted: Vec<Trust>,
}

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
            Outcome::Basis { ring, basis } => self.basis(ring, basis),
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

    /// The left side minus the right of one of the problem's equations.
    fn formula(&self, position: usize) -> Checked<Expr> {
        Ok(self.problem.equations.get(position).ok_or(Rejected::False)?.difference())
    }

    fn dense(&self, formula: &Expr) -> Checked<Dense> {
        formula.value()?.in_powers_of(self.problem.letter).ok_or(Rejected::False)
    }

    /// The problem's first polynomial.
    fn polynomial(&self) -> Checked<Dense> {
        self.dense(&self.formula(0)?)
    }

    fn note(&mut self, proof: Option<Proof>) {
        self.proof = self.proof.max(proof);
    }

    fn identity(&mut self, left: &Expr, right: &Expr) -> Checked {
        let gap = left - right;
        if gap.size() > MAX_EXPANDED
            && let [Some(first), Some(second)] = SEEDS.map(|seed| gap.residue(seed))
        {
            return require(first == 0 && second == 0);
        }
        let proof = self.plain.identical(left, right)?;
        self.note(proof);
        Ok(())
    }

    /// The sign of a number, which may be written with the derivation's names.
    fn sign(&mut self, number: &Expr) -> Checked<Ordering> {
        let number = self.names.expand(number)?;
        let (sign, proof) = self.names.sign(&number)?;
        self.note(Some(proof));
        Ok(sign)
    }

    /// Whether no factor that holds the letter is common to all.
    fn are_coprime(&mut self, polynomials: &[Dense]) -> bool {
        let mut others = polynomials.iter().filter(|own| !own.is_zero());
        let Some(first) = others.next() else { return false };
        // What is coprime to one combination of the others is coprime to them all together.
        let weight = Value::from(1_000_003);
        let rest = others.fold(Dense::default(), |sum, own| sum.scaled(&weight) + own);
        first.degree() == 0 || self.plain.resultant(&[written(first), written(&rest)], None).is_ok()
    }

    /// The last list of roots that was claimed.
    fn root_list(&self) -> Checked<&'a RootList> {
        let list = self.claims.iter().rev().find_map(|(_, claim)| match claim {
            Claim::Roots(list) => Some(list),
            _ => None,
        });
        list.filter(|list| list.letter == self.problem.letter).ok_or(Rejected::False)
    }

    /// The same, which must be about the problem's polynomial.
    fn own_root_list(&mut self) -> Checked<&'a RootList> {
        let list = self.root_list()?;
        self.identity(&list.polynomial, &self.formula(0)?)?;
        Ok(list)
    }
}

/// The coefficients, the constant first.
fn written(polynomial: &Dense) -> Vec<Expr> {
    polynomial.coefficients().iter().map(Value::to_expr).collect()
}

fn is_same_root(a: &Root, b: &Root) -> bool {
    a.exact == b.exact && a.approximation == b.approximation && a.multiplicity == b.multiplicity
}

fn are_same_roots(these: &[Root], those: &[Root]) -> bool {
    these.len() == those.len() && these.iter().zip(those).all(|(a, b)| is_same_root(a, b))
}

/// The quotient of a division that must leave nothing.
fn exact_quotient(whole: &Dense, part: &Dense) -> Checked<Dense> {
    let (quotient, remainder) = whole.divided_by(part)?;
    require(remainder.is_zero())?;
    Ok(quotient)
}
