//! The picture of an iteration: its chords, tangents or cobweb, or its path in the complex plane.

use algebra::Expr;
use derivation::{Figure, Mark, Point, Stroke, say};

use super::curve::Curve;
use super::iterate::{Run, Stop};
use super::kind::Kind;
use super::limit::Limit;
use super::rule::Rule;
use crate::plot::{self, window};

const MAX_DRAWN: usize = 40;
const MAX_NAMED: usize = 4;
/// An iterate this many times further out than the first few is left out of the picture.
const MAX_SPREAD: f64 = 12.0;

pub(super) fn of_run(
    rule: &dyn Rule,
    curve: &Curve,
    run: &Run,
    limit: Option<&Limit>,
) -> Option<Figure> {
    let place = |value: &algebra::Enclosure| [value.re.to_f64(), value.im.to_f64()];
    let root = limit.and_then(|limit| limit.place().ok()).map(|root| place(&root));
    let drawn = &run.iterates[..run.iterates.len().min(MAX_DRAWN)];
    let name = |position: usize| (position < MAX_NAMED).then(|| Expr::from(drawn[position].name));
    if drawn.iter().any(|iterate| {
        !iterate.place.is_real() || iterate.value.as_ref().is_some_and(|value| !value.is_real())
    }) {
        let path: Vec<Point> = drawn.iter().map(|iterate| place(&iterate.place)).collect();
        let mut marks = vec![Mark::Line(Stroke::Construction, path.clone())];
        marks.extend(root.map(|at| Mark::Root { at, name: None }));
        marks.extend(
            path.iter()
                .enumerate()
                .map(|(position, at)| Mark::Iterate { at: *at, name: name(position) }),
        );
        return plot::complex_plane(say!("figure.path"), path.into_iter().chain(root), marks);
    }
    let (x, body, is_cobweb) = (curve.letter, curve.body(0), run.kind == Kind::FixedPoint);
    let points: Vec<Point> = drawn
        .iter()
        .map(|iterate| {
            [
                iterate.place.re.to_f64(),
                iterate.value.as_ref().map_or(f64::NAN, |value| value.re.to_f64()),
            ]
        })
        .collect();
    let early = window::extent(
        points.iter().take(run.starts + 1).map(|point| point[0]).chain(root.map(|root| root[0])),
    )?;
    let is_near =
        |point: &&Point| (point[0] - early[0]).abs() <= MAX_SPREAD * (early[1] - early[0]);
    let points: Vec<Point> = points.iter().take_while(is_near).copied().collect();
    let across =
        window::padded(window::extent(points.iter().map(|point| point[0]).chain(early))?, 0.3);
    let pieces = plot::sample(body, x, across);
    let heights = points.iter().map(|point| point[1]).take(if matches!(run.stop, Stop::Pole) {
        run.starts
    } else {
        MAX_DRAWN
    });
    let up = if is_cobweb {
        across
    } else {
        window::padded(window::extent(heights.chain([0.0]))?, 0.25)
    };
    let foot = |x: f64| [x, if is_cobweb { x } else { 0.0 }];
    let mut marks = vec![Mark::Curve { name: body.clone(), pieces }];
    marks.extend(is_cobweb.then(|| Mark::Line(Stroke::Guide, across.map(foot).to_vec())));
    marks.extend(
        points
            .iter()
            .filter(|_| !is_cobweb)
            .map(|point| Mark::Line(Stroke::Guide, vec![foot(point[0]), *point])),
    );
    marks.extend(
        (run.starts..points.len())
            .map(|last| Mark::Line(Stroke::Construction, rule.construction(&points[..=last]))),
    );
    marks.extend(root.map(|root| Mark::Root { at: foot(root[0]), name: None }));
    marks.extend(
        points
            .iter()
            .enumerate()
            .map(|(position, point)| Mark::Iterate { at: foot(point[0]), name: name(position) }),
    );
    let caption = if is_cobweb { say!("figure.cobweb") } else { say!("figure.iterates") };
    plot::figure(caption, Some([x.into(), curve.of(0, x)]), [across, up], false, marks)
}
