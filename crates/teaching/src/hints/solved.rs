//! A set of solutions as the last line of a working.

use algebra::set::{End, Point, Span, Stretch};
use algebra::{Equation, Expr, Symbol, Value};
use derivation::solving::{Answer, Statement, periodic};

/// Nothing, if a part of it has no such form.
pub(super) fn as_line(answer: &Answer, k: Symbol, digits: usize) -> Option<Statement> {
    let (set, x) = (&answer.solutions().set, Expr::from(answer.problem().unknowns[0]));
    if set.stretches.is_empty() && !set.regions.is_empty() && set.points.is_empty() {
        let region = |own: &Vec<_>| Statement::all(own.iter().cloned().map(Statement::Relation));
        return Some(Statement::any(set.regions.iter().map(region)));
    }
    let is_plain =
        |own: &Point| own.conditions.iter().all(|own| !own.contains(answer.problem().unknowns[0]));
    let has_all = set.gaps.is_empty()
        && (set.regions.is_empty() || !set.stretches.is_empty())
        && set.points.iter().all(is_plain);
    let number = |at: &Expr, period: &Option<Value>| {
        let at = answer.numbers().rounded(at, digits).unrounded();
        period.as_ref().map_or(at.clone(), |period| periodic(&at, period, k))
    };
    let point = |own: &Point| {
        (own.at.clone(), Statement::from(&Equation::new(&x, number(&own.at, &own.period))))
    };
    let stretch = |Stretch { span, period }: &Stretch| {
        let [low, high] =
            span.ends().map(|end| End { at: number(&end.at, period), closed: end.closed });
        (span.low.at.clone(), Statement::within(&x, &Span { low, high }))
    };
    let mut all =
        Vec::from_iter(set.points.iter().map(point).chain(set.stretches.iter().map(stretch)));
    let place = |at: &Expr| answer.numbers().place_of(&End { at: at.clone(), closed: true });
    all.sort_by(|a, b| place(&a.0).total_cmp(&place(&b.0)));
    has_all.then(|| Statement::any(all.into_iter().map(|own| own.1)))
}
