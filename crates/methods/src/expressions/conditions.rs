//! The conditions under which a result holds, as a teacher would list them.

use algebra::{Condition, Expr, Kinds, Relation, Universe};
use derivation::rewriting::{Opening, Premises};
use itertools::Itertools;

/// Past this degree a search for factors takes too long.
const MAX_FACTORED: usize = 20;

/// Conditions that, with the assumptions, say just what the needed ones do. None follows from the others.
pub fn plain_conditions(needed: &[Condition], assumptions: &[Condition]) -> Vec<Condition> {
    if needed.is_empty() {
        return Vec::new();
    }
    let given = |others: &[Condition]| {
        let assumptions = [assumptions, others].concat();
        Premises::of(&Opening { sides: Vec::new(), assumptions, universe: Universe::Real })
    };
    let (whole, mut known, mut all) = (given(needed), given(&[]), Vec::new());
    for condition in needed {
        let plain = if known.imply(condition) { Vec::new() } else { plainest(condition) };
        for own in plain.into_iter().filter(|own| whole.imply(own)).chain([condition.clone()]) {
            if !known.imply(&own) {
                known.learn(&own);
                all.push(own);
            }
        }
    }
    for position in
        (0..all.len()).rev().filter(|_| needed.iter().any(|own| own.relation != Relation::NotEqual))
    {
        let others = [&all[..position], &all[position + 1..]].concat();
        let rest = given(&others);
        if needed.iter().all(|own| rest.imply(own)) {
            all = others;
        }
    }
    all
}

/// `x² - 9 ≠ 0` as `x ≠ 3` and `x ≠ -3`, and `2x³ > 0` as `x > 0`. These are only proposed.
fn plainest(condition: &Condition) -> Vec<Condition> {
    let gap = condition.gap();
    let is_rational =
        !gap.has(Kinds::ROOT | Kinds::WAVE | Kinds::LOGARITHM | Kinds::BARS | Kinds::FACTORIAL);
    let value =
        gap.value().ok().filter(|_| is_rational).map(|own| own.numerator() * own.denominator());
    let value = value.filter(|own| own.degree_in(&Vec::from_iter(own.variables())) <= MAX_FACTORED);
    let Some(found) = value.and_then(|own| own.factored().ok()) else { return Vec::new() };
    if condition.relation == Relation::NotEqual {
        return found
            .factors
            .iter()
            .map(|own| solved(&own.0.to_expr(), Relation::NotEqual))
            .collect();
    }
    let odd = found.factors.iter().filter(|own| own.1 % 2 == 1).map(|own| own.0.to_expr());
    let relations = [condition.relation, condition.relation.reversed()];
    odd.exactly_one()
        .iter()
        .flat_map(|own| relations.map(|relation| solved(own, relation)))
        .collect()
}

fn solved(gap: &Expr, relation: Relation) -> Condition {
    let for_letter = || {
        let letter = gap.letters().into_iter().find(|own| !own.is_constant())?;
        let (slope, constant) =
            gap.linear_in(letter).filter(|own| own.0.to_rational().is_some())?;
        let relation = if slope.sign().ok()?.is_lt() { relation.reversed() } else { relation };
        Some(Condition::new(letter, relation, (-constant).over(&slope).ok()?.to_expr()))
    };
    for_letter().unwrap_or_else(|| Condition::new(gap, relation, 0))
}

#[cfg(test)]
mod tests {
    use algebra::Relation::{AtLeast, Greater, Less, NotEqual};
    use algebra::Symbol;

    use super::*;

    const X: Symbol = Symbol::new('x');

    #[test]
    fn conditions_are_solved_for_their_letter() {
        let found = plain_conditions(&[Condition::not_zero(X.pow(2) - 9)], &[]);
        assert!(
            found.len() == 2
                && [3, -3].iter().all(|own| found.contains(&Condition::new(X, NotEqual, *own)))
        );
        let falling = Condition::new(4 - 2 * X, Greater, 0);
        assert_eq!(plain_conditions(&[falling], &[]), [Condition::new(X, Less, 2)]);
    }

    #[test]
    fn a_lone_point_of_the_domain_is_kept() {
        let needed = [Condition::new(X.pow(2) * (X - 1), AtLeast, 0)];
        assert_eq!(plain_conditions(&needed, &[]), needed);
    }

    #[test]
    fn what_follows_from_another_is_left_out() {
        let needed = [X + 2, X.into()].map(|own| Condition::new(own, AtLeast, 0));
        assert_eq!(plain_conditions(&needed, &[]), needed[1..]);
    }
}
