//! The solution of an inequality, line by line.

use algebra::set::Point;
use algebra::{Condition, Symbol, Universe};
use derivation::solving::{Comparison, Problem, Reading, Statement};
use derivation::{Argument, Derivation, ErrorKind, Part, Result, say};
use methods::Request;
use solver::equations::{lemmas, stated};
use solver::inequalities::answer;

use super::page::{Page, Slip};
use super::slips;

pub fn check_inequalities(request: &Request, lines: &[Statement]) -> Result<Derivation> {
    let first = Request {
        equations: lines[0].relations().iter().map(|own| own.sides()).collect(),
        ..request.clone()
    };
    let x = first.unknown()?;
    let mut page = Page::new(say!("check.title-working"), request, x, true);
    let reading = |line: &Statement| {
        answer(&Problem::new(line.clone(), x, Universe::Real)).map(|own| Reading::from(&own))
    };
    let contents = lines.iter().map(in_words).collect();
    let mut known = None;
    let verdict = page.line_by_line(contents, |page, number| {
        let (before, line) = (&lines[number - 1], &lines[number]);
        let comparison = match (known.take().map_or_else(|| reading(before), Ok), reading(line)) {
            (Ok(old), Ok(new)) => new.compared_with(&old, &lemmas()),
            (Err(error), _) | (_, Err(error)) if error.kind != ErrorKind::Unsupported => {
                return Err(error);
            }
            _ => return Ok(None),
        };
        known = Some(comparison.meant.clone());
        let differs = !comparison.lost.is_empty() || !comparison.gained.is_empty();
        if differs || comparison.is_same {
            page.board.draft_mut().cite_comparison(&comparison);
        }
        if differs {
            page.board.say(say!("check.not-equivalent", line = number));
            show_difference(page, &comparison, x);
            let slip = before
                .relation()
                .zip(line.relation())
                .and_then(|(old, new)| slip(page, old, new, &comparison));
            slip.into_iter().for_each(|own| page.name_slip(own));
        }
        Ok((differs || comparison.is_same).then_some(!differs))
    })?;
    page.finish(verdict)
}

fn in_words(line: &Statement) -> Argument {
    match line {
        Statement::Any(none) if none.is_empty() => say!("check.no-solution").into(),
        Statement::All(none) if none.is_empty() => say!("check.every-number").into(),
        _ => line.in_words(),
    }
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
