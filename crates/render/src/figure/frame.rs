//! From a figure's coordinates to the page's, and the marks on its axes.

use derivation::{Plane, Point};

use super::svg::WIDTH;

pub(super) const SIZE: Point = [WIDTH, 400.0];
/// A slide enlarges it by half, which brings its labels to 18 points.
pub(super) const SIZE_FOR_SLIDE: Point = [520.0, 260.0];
pub(super) const LEFT: f64 = 72.0;
pub(super) const TOP: f64 = 34.0;
/// About how far apart the marks on an axis are.
const MARK_GAP: f64 = 64.0;

pub(super) struct Frame {
    low: Point,
    high: Point,
    pub(super) right: f64,
    pub(super) bottom: f64,
    lengths: Point,
}

impl Frame {
    pub(super) fn of(plane: &Plane, [width, height]: Point) -> Self {
        let (right, bottom) = (width - 24.0, height - 46.0);
        let lengths = [right - LEFT, bottom - TOP];
        let [mut low, mut high] = plane.window;
        let scale = [0, 1]
            .map(|axis| (high[axis] - low[axis]) / lengths[axis])
            .into_iter()
            .fold(0.0, f64::max);
        for axis in (0..2).filter(|_| plane.is_square) {
            let (middle, half) =
                (f64::midpoint(low[axis], high[axis]), scale * lengths[axis] / 2.0);
            (low[axis], high[axis]) = (middle - half, middle + half);
        }
        Self { low, high, right, bottom, lengths }
    }

    /// A point far outside is pulled in, to where a renderer still draws towards it.
    pub(super) fn place(&self, point: Point) -> Point {
        let [across, up] = [0, 1].map(|axis| {
            ((point[axis] - self.low[axis]) / (self.high[axis] - self.low[axis]))
                .clamp(-100.0, 100.0)
                * self.lengths[axis]
        });
        [LEFT + across, self.bottom - up]
    }

    pub(super) fn holds(&self, point: Point) -> bool {
        (0..2).all(|axis| (self.low[axis]..=self.high[axis]).contains(&point[axis]))
    }

    /// Round values along an axis, each with its place on the page and its text.
    pub(super) fn marks(&self, axis: usize) -> Vec<(f64, String)> {
        let rough = (self.high[axis] - self.low[axis]) * MARK_GAP / self.lengths[axis];
        let largest = self.low[axis].abs().max(self.high[axis].abs());
        // Long numbers need more room.
        let rough = if axis == 0 && largest > 1e4 * rough { 2.0 * rough } else { rough };
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|size| size * power)
            .into_iter()
            .find(|step| *step >= 0.7 * rough)
            .unwrap_or(10.0 * power);
        let places = |value: f64| (-(step / value).log10().floor()).max(0.0) as usize;
        let text = |value: f64| match value {
            0.0 => "0".into(),
            _ if (1e-3..1e6).contains(&largest) => format!("{value:.*}", places(1.0)),
            _ => format!("{value:.*e}", places(10f64.powf(value.abs().log10().floor()))),
        };
        let counts =
            (self.low[axis] / step).ceil() as i64..=(self.high[axis] / step).floor() as i64;
        counts
            .map(|count| count as f64 * step)
            .map(|value| (self.place([value, value])[axis], text(value).replace('-', "−")))
            .collect()
    }
}
