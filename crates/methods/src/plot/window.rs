//! Choosing what part of the plane to show.

use algebra::{Expr, Interval, Rational};
use derivation::{Figure, Mark, Phrase, Picture, Plane};

/// Roots are named in a picture up to this many.
pub(super) const MAX_NAMED: usize = 12;

/// The lowest and the highest value along an axis.
pub(crate) type Extent = [f64; 2];

pub(super) fn float(number: &Rational) -> f64 {
    Interval::rational(number, 64).to_f64()
}

/// Of the finite values, if there are any.
pub(crate) fn extent(values: impl Iterator<Item = f64>) -> Option<Extent> {
    values
        .filter(|value| value.is_finite())
        .map(|value| [value, value])
        .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
}

/// Widened on each side by a share of its length; a single value gets room of its own size.
pub(crate) fn padded([low, high]: Extent, share: f64) -> Extent {
    let margin = if high - low > 1e-11 * high.abs() {
        (high - low) * share
    } else {
        (high.abs() / 2.0).max(1.0)
    };
    [low - margin, high + margin]
}

/// The range of the values, without the few that run off towards a pole.
pub(super) fn bulk(mut values: Vec<f64>) -> Option<Extent> {
    values.sort_by(f64::total_cmp);
    let all = extent(values.iter().copied())?;
    let [low, high] =
        [values.len() / 10, values.len() - 1 - values.len() / 10].map(|position| values[position]);
    let reach = 1.5 * (high - low);
    Some(if reach > 0.0 { [all[0].max(low - reach), all[1].min(high + reach)] } else { all })
}

/// Evenly spaced points from one end to the other.
pub(super) fn spaced([low, high]: Extent, steps: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=steps).map(move |step| low + (high - low) * step as f64 / steps as f64)
}

/// A figure, unless its window is beyond hardware floats.
pub(crate) fn figure(
    caption: Phrase,
    axes: Option<[Expr; 2]>,
    [across, up]: [Extent; 2],
    is_square: bool,
    marks: Vec<Mark>,
) -> Option<Figure> {
    let is_drawable = |[low, high]: Extent| {
        (high - low).is_normal()
            && high - low > 1e-13 * high.abs()
            && high.abs().max(low.abs()) < 1e300
    };
    let window = [[across[0], up[0]], [across[1], up[1]]];
    (is_drawable(across) && is_drawable(up)).then_some(Figure {
        caption,
        picture: Picture::Plane(Plane { axes, window, is_square, marks }),
    })
}
