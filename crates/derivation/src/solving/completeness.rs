//! That a polynomial system has no solutions but those listed: they are counted with multiplicity,
//! against Bézout's bound or the dimension of the quotient ring (Cox, Little and O'Shea, *Using
//! Algebraic Geometry*, chapter 4).

use algebra::set::Conjugates;
use algebra::{Ideal, Symbol, Value};
use itertools::Itertools;

use super::census::SPARE;
use super::judge::{Judge, Ruling};
use super::{Census, Theorem};
use crate::Trust;
use crate::check::{Rejected, require};

/// Operations on terms. Past this the count is given up, and the answer says so.
const MAX_WORK: usize = 400_000;
const MAX_OPEN_SETS: usize = 64;
/// In a system that needed primes, the work does not suffice for more solutions than these, nor for the
/// multiplicity of more conjugate ones.
const MAX_COUNTED: usize = 100;
const MAX_MULTIPLE_POINTS: usize = 4;

impl Judge<'_> {
    /// Gives the multiplicity of each listed point. It is counted where there are as many equations as
    /// unknowns, and is 1 otherwise.
    pub(super) fn complete(
        &mut self,
        census: &Census,
        equations: &[Value],
        divisors: &[Value],
    ) -> Ruling<Vec<usize>> {
        let unknowns = self.context.unknowns.clone();
        let families = census.families.iter().chain(&census.unreal).collect_vec();
        let is_square = equations.len() == unknowns.len() && !census.points.is_empty();
        let mut weights = Vec::new();
        for (position, points) in census.points.iter().enumerate() {
            let on_families = families.iter().map(|family| points.zeros_of(&family.equations));
            let on_families: Vec<usize> = on_families.try_collect()?;
            require(on_families[..census.families.len()].iter().all(|count| *count == 0))?;
            let is_isolated = on_families.iter().all(|count| *count == 0);
            let is_singular = is_square && is_isolated && points.singular_count(equations)? > 0;
            let claimed = census.modular.as_ref().and_then(|all| all.get(position).copied());
            let weight = match claimed {
                _ if !is_singular => Some(1),
                None => multiplicity(points, equations, &unknowns, usize::MAX)?,
                Some(_) if points.count() > MAX_MULTIPLE_POINTS => None,
                Some(_) => multiplicity(points, equations, &unknowns, MAX_WORK / 4)?,
            };
            require(!is_square || weight.zip(claimed).is_none_or(|own| own.0 == own.1))?;
            self.found.rests_on.extend(weight.is_none().then_some(Trust::ModularBasis));
            weights.push(weight.or(claimed).ok_or(Rejected::Unproved)?);
        }
        let counts = census.points.iter().map(Conjugates::count);
        let total: usize = counts.zip(&weights).map(|(count, weight)| count * weight).sum();
        let mut degrees = equations.iter().map(|equation| equation.degree_in(&unknowns));
        if is_square
            && families.is_empty()
            && degrees.try_fold(1, usize::checked_mul) == Some(total)
        {
            self.apply(Theorem::Bezout);
            return Ok(weights);
        }
        // Off a family, one of its equations is not zero. So these open sets cover the rest.
        let choices =
            families.iter().map(|family| family.equations.iter()).multi_cartesian_product();
        let is_hopeless = census.modular.is_some() && total > MAX_COUNTED;
        let mut work = if is_hopeless { 0 } else { MAX_WORK };
        let divisor = divisors.iter().cloned().product::<Value>();
        for (position, choice) in choices.enumerate() {
            let outside = choice.into_iter().cloned().product::<Value>() * &divisor;
            let inverse =
                (!outside.is_constant()).then(|| Value::one() - &outside * Value::from(SPARE));
            let letters = inverse.iter().map(|_| SPARE).chain(unknowns.clone()).collect_vec();
            let generators = equations.iter().cloned().chain(inverse).collect_vec();
            let ideal = Ideal::graded_within(&generators, &letters, &mut work);
            let Some(ideal) = ideal.filter(|_| position < MAX_OPEN_SETS) else {
                let trust = census.modular.as_ref().map(|_| Trust::ModularBasis);
                self.found.rests_on.push(trust.unwrap_or(Trust::Elimination));
                return Ok(weights);
            };
            let dimension = ideal.zero_count().ok_or(Rejected::False)?;
            let mut inside = Vec::new();
            for (points, weight) in census.points.iter().zip(&weights) {
                let count = points.count() - points.zeros_of(std::slice::from_ref(&outside))?;
                inside.extend((count > 0).then_some((points, count, *weight)));
            }
            if !is_square && inside.iter().map(|own| own.1).sum::<usize>() != dimension {
                for own in &mut inside {
                    let weight = multiplicity(own.0, equations, &unknowns, usize::MAX)?;
                    own.2 = weight.ok_or(Rejected::Unproved)?;
                }
            }
            require(inside.iter().map(|own| own.1 * own.2).sum::<usize>() == dimension)?;
        }
        self.apply(Theorem::QuotientDimension);
        Ok(weights)
    }
}

/// The count of zeros that the system shares with ever higher powers of a point's own equations grows
/// until it is the point's multiplicity, by Nakayama's lemma. At a point that is not isolated it grows
/// for ever, and no isolated one exceeds Bézout's bound. Nothing, if the work does not suffice.
fn multiplicity(
    points: &Conjugates,
    equations: &[Value],
    unknowns: &[Symbol],
    mut work: usize,
) -> Ruling<Option<usize>> {
    let (own, mut count) = (points.equations()?, points.count());
    let degrees = equations.iter().map(|equation| equation.degree_in(unknowns).max(1));
    let bound = degrees.fold(1, usize::saturating_mul);
    for exponent in 2.. {
        let powers = own.iter().map(|equation| equation.pow(exponent));
        let generators = powers.chain(equations.iter().cloned()).collect_vec();
        let Some(ideal) = Ideal::graded_within(&generators, unknowns, &mut work) else {
            return Ok(None);
        };
        let next = ideal.zero_count().filter(|next| *next <= bound).ok_or(Rejected::False)?;
        if std::mem::replace(&mut count, next) == next {
            break;
        }
    }
    (count % points.count() == 0).then(|| Some(count / points.count())).ok_or(Rejected::Unproved)
}
