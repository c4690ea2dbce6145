//! The usual slips. Each is made in the line before, to see whether that gives the wrong line.

use algebra::set::Point;
use algebra::{Condition, Equation, Expr, Value};
use derivation::say;
use derivation::solving::Comparison;
use itertools::Itertools;
use solver::equations::Shape;

use super::false_rules::slips_at;
use super::page::{Page, Slip};

/// In a longer line no slip is looked for.
const MAX_SIZE: u64 = 200;

/// What `top` is to `bottom`, if neither is zero. Roots and functions count as letters.
pub(super) fn quotient(page: &Page, top: &Expr, bottom: &Expr) -> Option<(Shape, Value)> {
    let mut shape = Shape::new(page.unknown, page.board.writer);
    let value =
        shape.read(top)?.over(&shape.read(bottom)?).ok().filter(|value| !value.is_zero())?;
    Some((shape, value))
}

/// The same, if it does not vary with the unknown.
fn ratio(page: &Page, top: &Expr, bottom: &Expr) -> Option<Value> {
    quotient(page, top, bottom).filter(|(shape, value)| !shape.varies(value)).map(|parts| parts.1)
}

/// The constant by which one line is multiplied to give the next. Where the unknown cancels, any two
/// lines are such multiples, so then each side must be one.
pub(super) fn multiple(page: &Page, before: &Equation, after: &Equation) -> Option<Expr> {
    let factor = ratio(page, &after.difference(), &before.difference())?;
    let written = page.board.write(&factor);
    let is_by_sides = || page.is_identity(&(&after.left - &written * &before.left));
    (factor.pow(2).is_one() || !cancels(page, before) || is_by_sides()).then_some(written)
}

fn cancels(page: &Page, equation: &Equation) -> bool {
    let mut shape = Shape::new(page.unknown, page.board.writer);
    shape.read(&equation.difference()).is_some_and(|value| !shape.varies(&value))
}

/// A slip on one side of a line in which the unknown cancels, where the solutions cannot show it.
pub(super) fn without_the_unknown(
    page: &Page,
    before: &Equation,
    after: &Equation,
) -> Option<Slip> {
    let [left, right] =
        [(&before.left, &after.left), (&before.right, &after.right)].map(|(old, new)| {
            Some(Equation::new(old, new)).filter(|own| !page.is_identity(&own.difference()))
        });
    let changed = left.xor(right).filter(|_| cancels(page, before))?;
    in_expression(page, &changed)
}

/// The formula with one slip made anywhere in it, signs first.
fn with_one_slip(formula: &Expr) -> Vec<(Slip, Expr)> {
    let mut all = slips_at(formula);
    for (position, part) in formula.node().children().enumerate() {
        all.extend(with_one_slip(part).into_iter().map(|(slip, wrong)| {
            let mut count = 0..;
            (
                slip,
                formula.map(|other| {
                    if count.next() == Some(position) { wrong.clone() } else { other.clone() }
                }),
            )
        }));
    }
    all.sort_by_key(|each| each.0.name != "sign");
    all
}

pub(super) fn in_expression(page: &Page, claim: &Equation) -> Option<Slip> {
    (claim.difference().size() <= MAX_SIZE).then_some(())?;
    let explains = |side: &Expr, other: &Expr| {
        with_one_slip(side)
            .into_iter()
            .find(|each| page.is_identity(&(&each.1 - other)))
            .map(|each| each.0)
    };
    explains(&claim.left, &claim.right)
        .or_else(|| explains(&claim.right, &claim.left).filter(|slip| slip.name == "sign"))
}

pub(super) fn in_equation(
    page: &Page,
    before: &[Equation],
    after: &[Equation],
    difference: &Comparison,
) -> Option<Slip> {
    let product = |line: &[Equation]| Expr::product(line.iter().map(Equation::difference));
    let (old, new) = (product(before), product(after));
    (old.size().max(new.size()) <= MAX_SIZE).then_some(())?;
    let by_roots = match (&difference.lost[..], &difference.gained[..]) {
        (lost, []) => losing(page, &old, after, lost),
        ([], gained) => gaining(page, before, &new, gained),
        _ => None,
    };
    by_roots.or_else(|| by_trial(page, &old, &new))
}

/// A condition of the formula that one of the numbers breaks.
fn broken(page: &Page, formula: &Expr, numbers: &[Point]) -> Option<Condition> {
    let breaks = |condition: &Condition| {
        numbers.iter().all(|number| {
            page.numbers().holds(&condition.at(page.unknown, &number.at)) == Some(false)
        })
    };
    formula.domain(page.universe).into_iter().find(breaks)
}

/// The factor of `top` that `bottom` lacks, if it is zero at all the numbers.
fn vanishing_factor(page: &Page, top: &Expr, bottom: &Expr, numbers: &[Point]) -> Option<Expr> {
    let (shape, value) = quotient(page, top, bottom)?;
    (!shape.varies(&value.denominator())).then_some(())?;
    let factor = shape.write(&value.numerator().primitive().1);
    numbers
        .iter()
        .all(|number| {
            page.is_identity(&factor.substitute(page.unknown, &number.at))
                || page.numbers().vanishes(&factor.substitute(page.unknown, &number.at))
                    == Some(true)
        })
        .then_some(factor)
}

pub(super) fn is_square_of(square: &Expr, line: &[Equation]) -> bool {
    let [equation] = line else { return false };
    let Ok(squared) = (equation.left.pow(2) - equation.right.pow(2)).value() else { return false };
    !equation.right.is_integer(0)
        && square
            .value()
            .ok()
            .and_then(|square| square.over(&squared).ok())
            .is_some_and(|factor| factor.is_constant())
}

fn losing(page: &Page, old: &Expr, after: &[Equation], lost: &[Point]) -> Option<Slip> {
    let new = Expr::product(after.iter().map(Equation::difference));
    if is_square_of(old, after) {
        return Some(Slip { name: "one-sign", words: say!("slip.one-sign") });
    }
    let is_answer = after.iter().all(|equation| {
        equation.left == page.unknown.into() && !equation.right.contains(page.unknown)
    });
    let divisor =
        vanishing_factor(page, old, &new, lost).filter(|_| !is_answer || after.len() == 1);
    let division =
        divisor.map(|divisor| Slip { name: "division", words: say!("slip.division", divisor) });
    let narrowed = broken(page, &new, lost)
        .map(|condition| Slip { name: "domain", words: say!("slip.narrowed", condition) });
    narrowed.or(division)
}

fn gaining(page: &Page, before: &[Equation], new: &Expr, gained: &[Point]) -> Option<Slip> {
    let old = Expr::product(before.iter().map(Equation::difference));
    if is_square_of(new, before) {
        return Some(Slip { name: "squaring", words: say!("slip.squaring") });
    }
    if let Some(condition) = broken(page, &old, gained) {
        return Some(Slip { name: "domain", words: say!("slip.widened", condition) });
    }
    vanishing_factor(page, new, &old, gained)
        .map(|factor| Slip { name: "multiplication", words: say!("slip.multiplication", factor) })
}

pub(super) fn by_trial(page: &Page, old: &Expr, new: &Expr) -> Option<Slip> {
    let explains = |wrong: &Expr, other: &Expr| {
        ratio(page, wrong, other).is_some_and(|factor| factor.is_constant())
    };
    let (signs, others): (Vec<_>, Vec<_>) =
        with_one_slip(old).into_iter().partition(|each| each.0.name == "sign");
    let forwards = |slips: Vec<(Slip, Expr)>| {
        slips.into_iter().find(|each| explains(&each.1, new)).map(|each| each.0)
    };
    let backwards = || {
        with_one_slip(new)
            .into_iter()
            .find(|each| each.0.name == "sign" && explains(&each.1, old))
            .map(|each| each.0)
    };
    forwards(signs)
        .or_else(|| forwards(others))
        .or_else(backwards)
        .or_else(|| left_out(page, old, new))
}

/// Both sides were multiplied or divided, but for one term.
fn left_out(page: &Page, old: &Expr, new: &Expr) -> Option<Slip> {
    let has_fractions =
        |shape: &mut Shape| shape.read(old).is_some_and(|value| shape.varies(&value.denominator()));
    old.summands().iter().cartesian_product([1, -1]).find_map(|(term, sign)| {
        let (mut shape, factor) = quotient(page, &(Expr::from(sign) * new - term), &(old - term))?;
        let is_plausible = !shape.varies(&factor)
            || (has_fractions(&mut shape) && !shape.varies(&factor.denominator()));
        let term = term.split_sign().1;
        let words = match factor.reciprocal().ok().filter(|divisor| divisor.to_integer().is_some())
        {
            Some(divisor) => say!("slip.not-divided", term, divisor = shape.write(&divisor)),
            None => say!("slip.not-multiplied", term, factor = shape.write(&factor)),
        };
        is_plausible.then_some(Slip { name: "not-multiplied", words })
    })
}
