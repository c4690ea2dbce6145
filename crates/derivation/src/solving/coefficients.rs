//! The cases of a linear or quadratic problem in any number of parameters, read off its coefficients.

use algebra::Relation::{self, Equal, Greater, Less, NotEqual};
use algebra::{Condition, Dense, Expr, Facts, Value};

use super::Problem;
use super::judge::Ruling;
use super::pieces::Piece;
use crate::check::{Rejected, require};
use crate::{End, Span};

/// All of the conditions, and the solutions under them.
pub(super) type Branch = (Vec<Condition>, Vec<Piece>);

/// Wherever the problem has a meaning, the conditions of just one of them hold.
pub(super) fn branches(problem: &Problem) -> Ruling<Vec<Branch>> {
    let (own, x) = (problem.statement.relation().ok_or(Rejected::False)?, problem.unknowns[0]);
    let polynomial = own.gap().value()?.in_powers_of(x).filter(|_| own.gap().is_polynomial_in(x));
    let polynomial = polynomial.ok_or(Rejected::False)?;
    let mut facts = Facts::default();
    require(problem.range.is_none() && own.relation != NotEqual && facts.is_real(&own.gap()))?;
    problem.prerequisites().iter().for_each(|own| facts.learn(own));
    let all = by_degree(&polynomial, own.relation)?.into_iter();
    Ok(all
        .filter_map(|(conditions, pieces)| Some((open(conditions, facts.clone())?, pieces)))
        .collect())
}

/// Those that do not follow from the earlier ones; nothing if they cannot all hold.
fn open(conditions: Vec<Condition>, mut facts: Facts) -> Option<Vec<Condition>> {
    let mut open = Vec::new();
    for condition in conditions {
        match facts.decide(&condition) {
            Some(holds) => holds.then_some(())?,
            None => {
                facts.learn(&condition);
                open.push(condition);
            }
        }
    }
    Some(open)
}

fn sign(value: &Value, relation: Relation) -> Condition {
    let value =
        if matches!(relation, Equal | NotEqual) { value.numerator() } else { value.clone() };
    let size = num_traits::Signed::abs(&value.primitive().0);
    let value = value.over(&size.into()).unwrap_or(value);
    match value.to_expr().starts_with_minus() {
        true => Condition::new((-value).to_expr(), relation.reversed(), 0),
        false => Condition::new(value.to_expr(), relation, 0),
    }
}

fn by_degree(polynomial: &Dense, relation: Relation) -> Ruling<Vec<Branch>> {
    let (lead, [c, b]) = (polynomial.leading(), [0, 1].map(|power| polynomial.coefficient(power)));
    let point =
        |at: Expr, multiplicity| Piece { stretch: Span::closed(&at, &at).into(), multiplicity };
    let interval = |span: Span| vec![algebra::set::Stretch::from(span).into()];
    let regular = || sign(&lead, NotEqual);
    let mut branches = match (polynomial.degree(), relation) {
        (0, _) => {
            let holds = sign(&c, relation);
            return Ok(vec![
                (vec![holds.clone()], interval(Span::real_line())),
                (vec![holds.negated()], Vec::new()),
            ]);
        }
        (1, Equal) => vec![(vec![regular()], vec![point((-&c).over(&lead)?.to_expr(), 1)])],
        (1, _) => {
            let end = End {
                at: (-&c).over(&lead)?.to_expr(),
                closed: relation.admits(std::cmp::Ordering::Equal),
            };
            let mut rays = [
                Span { high: end.clone(), ..Span::real_line() },
                Span { low: end, ..Span::real_line() },
            ];
            rays.rotate_left(usize::from(relation.admits(std::cmp::Ordering::Greater)));
            [Greater, Less]
                .into_iter()
                .zip(rays)
                .map(|(own, ray)| (vec![sign(&lead, own)], interval(ray)))
                .collect()
        }
        (2, Equal) => {
            let (discriminant, twice) = (b.pow(2) - &(&lead * &c) * 4, &lead * 2);
            let root = discriminant.either_sqrt()?;
            let is_rational = root.is_real() && !root.has_radical();
            let root_at = |side: i64| match is_rational {
                true => (&root * side - &b).over(&twice).map(|own| own.to_expr()),
                false => Ok(((-&b).to_expr() + Expr::from(side) * discriminant.to_expr().sqrt())
                    / twice.to_expr()),
            };
            let two =
                if is_rational { sign(&root, NotEqual) } else { sign(&discriminant, Greater) };
            let one = sign(if is_rational { &root } else { &discriminant }, Equal);
            let mut branches = vec![
                (vec![regular(), two], vec![point(root_at(-1)?, 1), point(root_at(1)?, 1)]),
                (vec![regular(), one], vec![point((-&b).over(&twice)?.to_expr(), 2)]),
            ];
            branches.extend(
                (!is_rational).then(|| (vec![regular(), sign(&discriminant, Less)], Vec::new())),
            );
            branches
        }
        _ => return Err(Rejected::Unproved),
    };
    let lower = by_degree(&polynomial.tail(), relation)?.into_iter();
    branches.extend(lower.map(|(own, pieces)| ([vec![sign(&lead, Equal)], own].concat(), pieces)));
    Ok(branches)
}
