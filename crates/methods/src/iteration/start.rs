//! Choosing starting values.

use algebra::{Decimal, Expr};
use derivation::{Chain, Error, Result, say};

use super::curve::Curve;
use super::iterate::{Run, Settings};
use super::rule::Rule;
use crate::board::Board;
use crate::located::Roots;
use crate::location::isolating;

const TRIAL_STEPS: usize = 100;
/// How many cells of each grid are searched on either side of zero.
const SEARCH_CELLS: i64 = 100;

/// Simple points, the real ones first.
pub(super) fn anywhere() -> impl Iterator<Item = Expr> {
    let real = [0, 1, -1, 2, -2].map(Expr::from);
    let complex =
        [(1, 1), (0, 1), (-1, 2), (3, 5), (10, 7)].map(|(re, im)| re + im * Expr::imaginary_unit());
    real.into_iter().chain(complex)
}

/// The first candidate from which the rule converges, and its position. If there is none, the run
/// from the first possible one shows why.
pub(super) fn first_that_converges(
    rule: &dyn Rule,
    curve: &Curve,
    settings: &Settings,
    candidates: impl Iterator<Item = Vec<Expr>>,
) -> (Vec<Expr>, Option<usize>) {
    let settings = Settings { steps: TRIAL_STEPS, digits: settings.working, ..settings.clone() };
    let mut starts: Vec<_> = candidates.collect();
    let trials = || starts.iter().map(|start| Run::trial(rule, curve, start, &settings));
    let converging = trials().position(|run| run.is_ok_and(|run| run.has_converged()));
    let position = converging.or_else(|| trials().position(|run| run.is_ok())).unwrap_or(0);
    (starts.swap_remove(position), converging)
}

/// Writes the step that finds a short interval on which the function changes sign, and gives its ends.
pub(super) fn sign_change(board: &mut Board, curve: &Curve) -> Result<[Expr; 2]> {
    let ends = find_sign_change(curve)?;
    let [low, high] = ends
        .ok_or_else(|| Error::domain(say!("start.no-change")).hint(say!("start.no-change.hint")))?;
    explain_sign_change(board, curve, &low, &high);
    Ok([low, high])
}

pub(super) fn explain_sign_change(board: &mut Board, curve: &Curve, low: &Expr, high: &Expr) {
    let fact = |end: &Expr| {
        Chain::of(curve.of(0, end))
            .then(curve.sign(0, end).map_or(algebra::Relation::NotEqual, Into::into), 0)
    };
    board.step(say!("start.change", left = fact(low), right = fact(high)));
}

/// For a polynomial, around its largest root of odd order; for another function, as near to zero as
/// a search finds one.
pub(super) fn find_sign_change(curve: &Curve) -> Result<Option<[Expr; 2]>> {
    let Some(polynomial) = &curve.polynomial else { return Ok(search(curve)) };
    if !polynomial.is_real() || polynomial.degree() == 0 {
        return Ok(None);
    }
    let largest = |roots: &Roots| match roots
        .all
        .iter()
        .rposition(|root| root.is_real() && root.multiplicity % 2 == 1)
    {
        Some(position) => isolating(roots, position, &derivation::Span::real_line()).map(Some),
        None => Some(None),
    };
    Ok(Roots::until(polynomial, 10, largest)?.1)
}

fn search(curve: &Curve) -> Option<[Expr; 2]> {
    let grids = [0, -1, 1, -2, 2, 3, 4, -4].into_iter();
    let mut cells = grids.flat_map(|exponent| {
        (0..SEARCH_CELLS).flat_map(|k| [k, -k - 1]).map(move |k| (k, exponent))
    });
    let point = |k: i64, exponent: i64| {
        Expr::from(&Decimal::new(k * 10i64.pow(exponent.max(0) as u32), exponent.min(0)))
    };
    let estimate = |k: i64, exponent: i64| {
        curve.body(0).estimate(&[(curve.letter, k as f64 * 10f64.powi(exponent as i32))])
    };
    let bracket = |(k, exponent): (i64, i64)| {
        // A root on the grid is bracketed by its two neighbours.
        let next = if estimate(k + 1, exponent) == 0.0 { k + 2 } else { k + 1 };
        let ends = (estimate(k, exponent) * estimate(next, exponent) < 0.0)
            .then(|| [k, next].map(|k| point(k, exponent)))?;
        let range = derivation::Span::closed(&ends[0], &ends[1]).enclose(64).ok()?;
        let is_change = curve.sign(0, &ends[0])?.is_ne()
            && curve.sign(0, &ends[0])? == curve.sign(0, &ends[1])?.reverse();
        (is_change && curve.body(0).is_continuous_on(curve.letter, &range)).then_some(ends)
    };
    cells.find_map(bracket)
}

pub(super) fn explain_trial(board: &mut Board, start: &[Expr], position: Option<usize>) {
    let point = &start[0];
    board.step(if position.is_some() {
        say!("start.tried", point)
    } else {
        say!("start.none-converges", point)
    });
}
