//! Curves given by an equation in two letters, traced by marching squares.

use algebra::{Equation, Expr, Symbol};
use derivation::{Figure, Mark, Point, say};
use itertools::Itertools;

use super::window::{self, Extent};

const CELLS: usize = 160;
const COARSE_CELLS: usize = 40;
/// The half-widths of the squares in which the curves are looked for, in turn.
const SEARCHED: [f64; 4] = [5.0, 20.0, 200.0, 5000.0];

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
    let curve = |formula: &Expr| Mark::Curve {
        name: formula.clone(),
        pieces: trace(formula, letters, window, CELLS),
    };
    let marks = formulas.iter().map(curve).collect_vec();
    marks
        .iter()
        .any(|mark| matches!(mark, Mark::Curve { pieces, .. } if !pieces.is_empty()))
        .then_some(())?;
    super::figure(
        say!("figure.curves", count = formulas.len()),
        Some(letters.map(Expr::from)),
        window,
        across.is_none(),
        marks,
    )
}

/// Short segments of the curve on which the formula is zero.
fn trace(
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
