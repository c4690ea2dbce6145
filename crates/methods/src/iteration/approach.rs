//! Which root a run approaches: guessed by going on in silence, and then proved.

use algebra::number::{ratio, simplest_between, whole};
use algebra::{Decimal, Expr, Interval, Rational, Symbol, Value};
use derivation::Result;
use itertools::Itertools;
use num_traits::Signed;

use super::curve::Curve;
use super::iterate::{Iterate, Run, Settings, Stop, bracket};
use super::kind::Kind;
use super::limit::{Limit, hull};
use super::rule::Rule;
use crate::located::Roots;

/// A run that has met its tolerance, or keeps a bracket, needs fewer steps to show its limit.
const MAX_SILENT_STEPS: usize = 600;
const MAX_CLOSING_STEPS: usize = 150;
/// Iterates creep when this many steps in one direction have each been shorter than the last.
const CREEPING_STEPS: usize = 10;
/// Iterates that agree to this many digits are near enough to their limit to tell which root it is.
const SETTLED_DIGITS: usize = 6;
/// A root is located this many digits past those shown.
const GUARD_DIGITS: usize = 10;
/// An exact root is looked for among fractions with denominators of up to this many bits.
const GUESS_BITS: u64 = 12;

pub(super) fn approached(
    rule: &dyn Rule,
    curve: &Curve,
    run: &Run,
    settings: &Settings,
) -> Result<Option<Limit>> {
    if !matches!(run.stop, Stop::Tolerance | Stop::Steps) {
        return Ok(None);
    }
    let target = if run.kind == Kind::FixedPoint { curve.less_identity() } else { curve.clone() };
    // The roots of a polynomial are told apart to all the digits shown.
    let wanted = if target.polynomial.is_some() {
        settings.digits.max(SETTLED_DIGITS) + 2
    } else {
        SETTLED_DIGITS
    };
    let quick = Settings {
        digits: wanted + 2 * GUARD_DIGITS,
        working: wanted + 2 * GUARD_DIGITS,
        ..settings.clone()
    };
    let mut run = run.clone();
    let steps = if run.has_converged() || run.kind == Kind::Bracketing {
        MAX_CLOSING_STEPS
    } else {
        MAX_SILENT_STEPS
    };
    let stop = run.go_on(rule, curve, &quick, steps, |run| has_settled(run, wanted));
    let ends =
        bracket(&run.iterates).filter(|_| run.kind == Kind::Bracketing && !is_zero(run.last()));
    let is_bracketed = ends.is_some();
    let ends = ends.map(|ends| ends.map(|end| end.place.re.lower()));
    let ends = ends.or_else(|| stretch_ahead(&run).filter(|_| !has_settled(&run, wanted)));
    if !matches!(stop, Stop::Tolerance | Stop::Steps)
        || !(ends.is_some() || has_settled(&run, SETTLED_DIGITS - 2))
    {
        return Ok(None);
    }
    let Some(polynomial) = target.polynomial.as_ref().filter(|polynomial| polynomial.degree() > 0)
    else {
        return Ok(real_root(&target, run.last(), ends, settings.digits));
    };
    let roots = Roots::of(polynomial, settings.digits)?;
    let distance =
        |position: &usize| (&roots.all[*position].place - &run.last().place).abs().upper();
    let is_candidate = |position: &usize| match (&ends, &roots.all[*position]) {
        (Some(ends), root) => {
            root.is_real()
                && (root.multiplicity % 2 == 1 || !is_bracketed)
                && root.place.re.meets(&hull(ends))
        }
        (None, root) => {
            distance(position) <= (root.place.abs().upper() + ratio(1, 1000)) * ratio(1, 20)
        }
    };
    let nearest = (0..roots.all.len()).filter(is_candidate).min_by_key(distance);
    Ok(nearest.map(|position| Limit::OfPolynomial(roots, position)))
}

/// Where the limit of real iterates must be, if they creep towards one, as those of `sin` do.
fn stretch_ahead(run: &Run) -> Option<[Rational; 2]> {
    let last = run
        .computed()
        .iter()
        .rev()
        .take(CREEPING_STEPS + 1)
        .filter(|iterate| iterate.place.is_real());
    let points = last.map(|iterate| iterate.place.re.lower()).collect_vec();
    let steps = points.iter().tuple_windows().map(|(next, before)| next - before).collect_vec();
    let is_creeping = steps
        .iter()
        .tuple_windows()
        .all(|(next, before)| next.signum() == before.signum() && next.abs() < before.abs());
    let step = steps.first().filter(|_| is_creeping && steps.len() == CREEPING_STEPS)?;
    let far = &points[0] + step * whole(8 * run.iterates.len());
    Some(if step.is_negative() { [far, points[0].clone()] } else { [points[0].clone(), far] })
}

fn is_zero(iterate: &Iterate) -> bool {
    iterate.sign().is_some_and(|sign| sign.is_eq())
        || iterate.value.as_ref().is_some_and(|value| value.abs().is_zero())
}

fn has_settled(run: &Run, digits: usize) -> bool {
    let tiny = |iterate: &Iterate| {
        iterate.place.abs().upper() < Decimal::new(1, -3 * digits as i64).to_rational()
    };
    (run.kind != Kind::FixedPoint && is_zero(run.last()))
        || matches!(run.computed(), [.., before, last] if last.agrees(before, digits) || (tiny(before) && tiny(last) && is_shrinking(before, last)))
}

fn is_shrinking(before: &Iterate, last: &Iterate) -> bool {
    last.place.abs().upper() < before.place.abs().lower() * ratio(99, 100)
}

/// The root of a real function at an iterate that has settled, or inside a bracket.
fn real_root(
    curve: &Curve,
    near: &Iterate,
    ends: Option<[Rational; 2]>,
    digits: usize,
) -> Option<Limit> {
    let function = curve.body(0).clone();
    let is_root = |point: &Expr| curve.at(0, point).value().is_ok_and(|value| value.is_zero());
    if !near.held.is_rounded() && is_root(&near.point) {
        return Some(Limit::Exact { function, root: near.point.clone() });
    }
    let start = near.place.re.lower();
    let reach = (start.abs() + ratio(1, 1000)) * ratio(1, 50);
    let region = ends.clone().unwrap_or_else(|| [&start - &reach, &start + &reach]);
    let polished = polish(curve, start, &region, digits + GUARD_DIGITS);
    let is_change = |ends: &[Rational; 2]| {
        let [low, high] = ends.each_ref().map(|end| curve.sign(0, &end.into()));
        low.zip(high).is_some_and(|(low, high)| low.is_ne() && low == high.reverse())
    };
    let around = polished.map(|point| surrounding(&point, digits + GUARD_DIGITS));
    let bracket = match around {
        Some(around) if is_change(&around) || !is_change(&region) => around,
        _ if is_change(&region) => halve(curve, region, digits + GUARD_DIGITS)?,
        _ => return None,
    };
    if let Some(root) = guesses(&bracket).find(is_root) {
        return Some(Limit::Exact { function, root });
    }
    let decimal = hull(&bracket).rounded(digits)?;
    (is_change(&bracket) && function.is_continuous_on(curve.letter, &hull(&bracket)))
        .then_some(Limit::Between { function, bracket, decimal })
}

/// A bracket of relative width `10^-digits`, or one about zero for a point that is all but zero.
fn surrounding(point: &Rational, digits: usize) -> [Rational; 2] {
    let unit = Decimal::new(1, -(digits as i64)).to_rational();
    let radius = (point.abs() * &unit).max(&unit * &unit * &unit);
    [point - &radius, point + &radius]
}

/// Newton's method, as long as it stays in the region.
fn polish(
    curve: &Curve,
    mut point: Rational,
    region: &[Rational; 2],
    digits: usize,
) -> Option<Rational> {
    for _ in 0..20 * digits {
        let x = Expr::from(&point);
        if curve.sign(0, &x).is_some_and(|sign| sign.is_eq()) {
            return Some(point);
        }
        let next = (&x - curve.at(0, &x) / curve.at(1, &x))
            .enclose_tightly(Interval::bits_for(digits))
            .ok()?
            .real()
            .ok()?;
        let next = next
            .rounded(digits + GUARD_DIGITS)
            .map_or_else(|| whole(0), |decimal| decimal.to_rational());
        let [low, high] = surrounding(&next, digits + 2);
        if next < region[0] || next > region[1] {
            return None;
        }
        if (low..=high).contains(&point) {
            return Some(next);
        }
        point = next;
    }
    None
}

/// Bisection of a bracket with a change of sign.
fn halve(
    curve: &Curve,
    [mut low, mut high]: [Rational; 2],
    digits: usize,
) -> Option<[Rational; 2]> {
    let at_low = curve.sign(0, &(&low).into())?;
    while surrounding(&low, digits)[1] < high {
        let middle = (&low + &high) * ratio(1, 2);
        match curve.sign(0, &(&middle).into())? {
            sign if sign.is_eq() => return Some(surrounding(&middle, digits)),
            sign if sign == at_low => low = middle,
            _ => high = middle,
        }
    }
    Some([low, high])
}

/// The short fraction, multiple of π or square root that a narrow bracket may hold.
fn guesses(bracket: &[Rational; 2]) -> impl Iterator<Item = Expr> {
    let range = hull(bracket);
    let simplest = |range: &Interval| {
        simplest_between(&range.lower(), &range.upper(), GUESS_BITS).map(Value::from)
    };
    let multiple = |unit: Symbol| {
        let size = Expr::from(unit)
            .enclose_real(&[], Expr::from(&bracket[0]).starting_precision(20))
            .ok()?;
        Some(simplest(&range.over(&size).ok()?)? * Value::from(unit))
    };
    let root = simplest(&range.pow(2))
        .and_then(|square| square.sqrt().ok())
        .map(|root| if bracket[1].is_negative() { -root } else { root });
    [simplest(&range), multiple(Symbol::PI), multiple(Symbol::E), root]
        .into_iter()
        .flatten()
        .map(|guess| guess.to_expr())
}
