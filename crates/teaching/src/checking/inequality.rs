//! How a line of an inequality's working goes wrong.

use algebra::set::Point;
use algebra::{Condition, Symbol, Universe};
use derivation::solving::{Comparison, Problem, Reading, Statement};
use derivation::{Part, say};
use solver::equations::{lemmas, stated};
use solver::inequalities::answer;

use super::page::{Page, Slip};
use super::slips;

pub(super) fn explain(page: &mut Page, comparison: &Comparison, [old, new]: [&Statement; 2]) {
    show_difference(page, comparison, page.unknown);
    let (old, new) = (old.relations(), new.relations());
    // Of several relations, the one that has changed.
    let changed = |these: &[&Condition], those: &[&Condition]| {
        these.iter().find(|own| !those.contains(own)).map(|own| (*own).clone())
    };
    let pair = changed(&old, &new).zip(changed(&new, &old)).filter(|_| old.len() == new.len());
    let slip = pair.and_then(|(old, new)| slip(page, &old, &new, comparison));
    slip.into_iter().for_each(|own| page.name_slip(own));
}

/// One number of each kind is enough to show it.
fn show_difference(page: &mut Page, comparison: &Comparison, x: Symbol) {
    let plainest = |points: &[Point]| {
        points
            .iter()
            .min_by_key(|own| own.at.size())
            .map(|own| Point { period: None, ..own.clone() })
    };
    for (point, is_lost) in
        [(plainest(&comparison.lost), true), (plainest(&comparison.gained), false)]
    {
        let Some(point) = point else { continue };
        let value = stated(&page.board, x, &point, None).supposed();
        page.board.add(Part::Item(if is_lost {
            say!("check.solution-lost", value)
        } else {
            say!("check.solution-gained", value)
        }));
        if page.verdict.counterexample.is_empty() && !point.at.is_located() {
            page.verdict.counterexample.push((x, point.at));
        }
    }
}

fn slip(page: &Page, old: &Condition, new: &Condition, comparison: &Comparison) -> Option<Slip> {
    let x = page.unknown;
    let within_domain = |own: Condition| {
        let conditions = old.gap().domain(Universe::Real).into_iter().chain([own]);
        let problem =
            Problem::new(Statement::all(conditions.map(Statement::Relation)), x, Universe::Real);
        answer(&problem).ok().map(|own| Reading::from(&own))
    };
    let is_right = |own: Condition| {
        let both = within_domain(own).zip(within_domain(old.clone()));
        both.is_some_and(|(new, old)| new.compared_with(&old, &lemmas()).is_same)
    };
    let breaks = |own: &Condition| {
        comparison
            .gained
            .iter()
            .any(|point| page.numbers().holds(&own.at(x, &point.at)) == Some(false))
    };
    if let Some(condition) =
        old.gap().domain(Universe::Real).into_iter().find(breaks).filter(|_| is_right(new.clone()))
    {
        return Some(Slip { name: "domain", words: say!("slip.widened", condition) });
    }
    if is_right(Condition { relation: new.relation.reversed(), ..new.clone() }) {
        return Some(Slip { name: "direction", words: say!("slip.direction") });
    }
    if slips::is_square_of(&new.gap(), &[old.sides()]) {
        return Some(Slip { name: "squaring", words: say!("slip.squaring-sides") });
    }
    let by_factor = slips::quotient(page, &new.gap(), &old.gap()).and_then(|(shape, ratio)| {
        let [top, bottom] = [ratio.numerator(), ratio.denominator()]
            .map(|own| shape.varies(&own).then(|| shape.write(&own.primitive().1)));
        top.xor(bottom)
    });
    let by_sign = by_factor
        .map(|factor| Slip { name: "unknown-sign", words: say!("slip.unknown-sign", factor) });
    by_sign.or_else(|| slips::by_trial(page, &old.gap(), &new.gap()))
}
