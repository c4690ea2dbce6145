//! Curves given by an equation in two letters, traced by marching squares.

use algebra::{Equation, Expr, Symbol};
use derivation::{Figure, Mark, Point, say};
use itertools::Itertools;

use super::window::{self, Extent};

pub(super) const CELLS: usize = 160;
pub(super) const COARSE_CELLS: usize = 40;
/// The half-widths of the squares in which the curves are looked for, in turn.
pub(super) const SEARCHED: [f64; 4] = [5.0, 20.0, 200.0, 5000.0];

/// The curves with their common points, in a window around those.
pub fn of_intersections(
    equations: &[Equation],
    letters: [Symbol; 2],
    points: &[Point],
) -> Option<Figure> {
    let extent = |part: usize| window::extent(points.iter().map(|point| point[part]));
    let (Some(across), Some(up)) = (extent(0), extent(1)) else {
        return of_curves(equations, letters, None);
    };
    let reach = ((across[1] - across[0]) / 1.6).max(up[1] - up[0]);
    let reach = if reach > 0.0 { reach.max(2.0f64.min(20.0 * reach)) } else { 4.0 };
    let around =
        |[low, high]: Extent, reach: f64| [(low + high) / 2.0 - reach, (low + high) / 2.0 + reach];
    let mut figure =
        drawn(equations, letters, [around(across, 1.6 * reach), around(up, reach)], true)?;
    figure.caption = match points.len() {
        0 => say!("figure.no-intersection"),
        count => say!("figure.intersections", count),
    };
    figure.marks()?.extend(points.iter().map(|at| Mark::Root { at: *at, name: None }));
    Some(figure)
}

pub(super) fn of_curves(
    equations: &[Equation],
    letters: [Symbol; 2],
    across: Option<Extent>,
) -> Option<Figure> {
    let formulas = equations.iter().map(Equation::difference).collect_vec();
    let is_seen = |reach: &f64| {
        formulas
            .iter()
            .all(|formula| !trace(formula, letters, [[-reach, *reach]; 2], COARSE_CELLS).is_empty())
    };
    let reach = SEARCHED.into_iter().find(is_seen).unwrap_or(SEARCHED[0]);
    let window = [across.unwrap_or([-1.6 * reach, 1.6 * reach]), [-reach, reach]];
    drawn(equations, letters, window, across.is_none())
}

fn drawn(
    equations: &[Equation],
    letters: [Symbol; 2],
    window: [Extent; 2],
    is_square: bool,
) -> Option<Figure> {
    let formulas = equations.iter().map(Equation::difference).collect_vec();
    // A frame with equal scales may come out wider than the window.
    let traced = [window::padded(window[0], if is_square { 0.1 } else { 0.0 }), window[1]];
    let curve = |formula: &Expr| Mark::Curve {
        name: formula.clone(),
        pieces: trace(formula, letters, traced, CELLS),
    };
    let marks = formulas.iter().map(curve).collect_vec();
    marks
        .iter()
        .any(|mark| matches!(mark, Mark::Curve { pieces, .. } if !pieces.is_empty()))
        .then_some(())?;
    window::figure(
        say!("figure.curves", count = formulas.len()),
        Some(letters.map(Expr::from)),
        window,
        is_square,
        marks,
    )
}

/// Short segments of the curve on which the formula is zero.
pub(super) fn trace(
    formula: &Expr,
    [x, y]: [Symbol; 2],
    [across, up]: [Extent; 2],
    cells: usize,
) -> Vec<Vec<Point>> {
    let value = |at: Point| formula.estimate(&[(x, at[0]), (y, at[1])]);
    let row = |height: f64| {
        algebra::budget::poll();
        window::spaced(across, cells)
            .map(|along| ([along, height], value([along, height])))
            .collect_vec()
    };
    let crossing = |((a, at_a), (b, at_b)): ((Point, f64), (Point, f64))| {
        let share = Some(at_a / (at_a - at_b))
            .filter(|share| (at_a < 0.0) != (at_b < 0.0) && share.is_finite())?;
        let point = [0, 1].map(|part| a[part] + share * (b[part] - a[part]));
        // Across a pole the value between the corners is larger than at either.
        (value(point).abs() <= at_a.abs().max(at_b.abs())).then_some(point)
    };
    let mut segments = Vec::new();
    for (below, above) in window::spaced(up, cells).map(row).tuple_windows() {
        for column in 0..cells {
            let corners = [below[column], below[column + 1], above[column + 1], above[column]];
            segments.extend(
                corners
                    .into_iter()
                    .circular_tuple_windows()
                    .filter_map(crossing)
                    .tuples()
                    .map(|(a, b)| vec![a, b]),
            );
        }
    }
    segments
}
