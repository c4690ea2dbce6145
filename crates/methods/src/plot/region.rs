//! The region of the plane in which inequalities in two letters hold.

use std::cmp::Ordering;
use std::collections::HashMap;

use algebra::{Condition, Expr, Relation, Symbol};
use derivation::solving::Statement;
use derivation::{Figure, Mark, Point, say};
use itertools::Itertools;

use super::implicit::{CELLS, COARSE_CELLS, SEARCHED, trace};
use super::window::{self, Extent};

/// Positive where the statement holds, and near zero at the border.
fn margin(statement: &Statement, values: &[(Symbol, f64)]) -> f64 {
    let of = |part| margin(part, values);
    match statement {
        Statement::All(parts) => parts.iter().map(of).fold(f64::INFINITY, f64::min),
        Statement::Any(parts) => parts.iter().map(of).fold(f64::NEG_INFINITY, f64::max),
        Statement::Periodic { .. } => -1.0,
        Statement::Relation(Condition { left, relation, right }) => {
            let gap = left.estimate(values) - right.estimate(values);
            match relation {
                _ if !gap.is_finite() => -1.0,
                Relation::NotEqual => 1.0,
                Relation::Equal => -1.0,
                _ if relation.admits(Ordering::Greater) => gap,
                _ => -gap,
            }
        }
    }
}

pub(super) fn of_statement(
    statement: &Statement,
    letters: [Symbol; 2],
    across: Option<Extent>,
) -> Option<Figure> {
    let formulas = statement.gaps();
    let is_seen = |reach: &f64| {
        let is_whole = |formula: &Expr| {
            let near = trace(formula, letters, [[-reach, *reach]; 2], COARSE_CELLS);
            !near.is_empty() && has_room(&near, *reach)
        };
        formulas.iter().all(is_whole)
    };
    let reach =
        SEARCHED.into_iter().flat_map(|own| [own, 2.0 * own]).find(is_seen).unwrap_or(SEARCHED[0]);
    let window = [across.unwrap_or([-1.6 * reach, 1.6 * reach]), [-reach, reach]];
    // The frame may come out wider, and no sample should fall on a border such as x = 0.
    let traced = window
        .map(|own| window::padded(own, 0.06))
        .map(|[low, high]| [low, high + (high - low) / 997.0]);
    let border = |own: &Condition| Mark::Border {
        name: own.clone(),
        pieces: linked(trace(&own.gap(), letters, traced, CELLS)),
    };
    let marks = [Mark::Area(shaded(statement, letters, traced))].into_iter();
    let marks = marks.chain(statement.relations().into_iter().map(border)).collect();
    window::figure(
        say!("figure.region"),
        Some(letters.map(Expr::from)),
        window,
        across.is_none(),
        marks,
    )
}

/// Whether a curve comes well inside the square.
fn has_room(segments: &[Vec<Point>], reach: f64) -> bool {
    let is_inside = |point: &&Point| point.iter().all(|own| own.abs() < 0.9 * reach);
    let points = segments.iter().flatten();
    2 * points.clone().filter(is_inside).count() > points.count()
}

/// Each cell of a grid, cut along the border; whole cells side by side make one polygon.
fn shaded(
    statement: &Statement,
    [x, y]: [Symbol; 2],
    [across, up]: [Extent; 2],
) -> Vec<Vec<Point>> {
    let row = |height: f64| {
        algebra::budget::poll();
        let corner = |along| ([along, height], margin(statement, &[(x, along), (y, height)]));
        window::spaced(across, CELLS).map(corner).collect_vec()
    };
    let mut polygons: Vec<Vec<Point>> = Vec::new();
    for (below, above) in window::spaced(up, CELLS).map(row).tuple_windows() {
        let mut follows_whole = false;
        for column in 0..CELLS {
            let corners = [below[column], below[column + 1], above[column + 1], above[column]];
            let is_whole = corners.iter().all(|own| own.1 > 0.0);
            match polygons.last_mut() {
                Some(last) if is_whole && follows_whole => {
                    (last[1], last[2]) = (corners[1].0, corners[2].0)
                }
                _ => polygons.extend(Some(inside(corners)).filter(|own| own.len() > 2)),
            }
            follows_whole = is_whole;
        }
    }
    polygons
}

fn inside(corners: [(Point, f64); 4]) -> Vec<Point> {
    let mut polygon = Vec::new();
    for ((a, at_a), (b, at_b)) in corners.into_iter().circular_tuple_windows() {
        polygon.extend((at_a > 0.0).then_some(a));
        let crossing = || [0, 1].map(|part| a[part] + at_a / (at_a - at_b) * (b[part] - a[part]));
        polygon.extend(((at_a > 0.0) != (at_b > 0.0)).then(crossing));
    }
    polygon
}

/// Segments joined end to end, so that dashes run along the curve.
fn linked(mut segments: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    let key = |point: &Point| point.map(|own| (own as f32 + 0.0).to_bits());
    let mut at: HashMap<_, Vec<usize>> = HashMap::new();
    for (position, segment) in segments.iter().enumerate() {
        segment.iter().for_each(|end| at.entry(key(end)).or_default().push(position));
    }
    let mut curves = Vec::new();
    for first in 0..segments.len() {
        let mut curve = std::mem::take(&mut segments[first]);
        for _ in 0..2 {
            while let Some(end) = curve.last().map(key)
                && let Some(next) = at[&end].iter().find(|own| !segments[**own].is_empty())
            {
                let next = std::mem::take(&mut segments[*next]);
                curve.push(if key(&next[0]) == end { next[1] } else { next[0] });
            }
            curve.reverse();
        }
        curves.extend(Some(curve).filter(|own| !own.is_empty()));
    }
    curves
}
