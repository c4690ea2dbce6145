//! The vicinity of a landmark or of infinity, where bounds alone never settle. The function is
//! evaluated exactly at the landmark, and an expansion shows how far beside it there is no zero.

use std::rc::Rc;

use super::bounds::Bounds;
use super::constant::Constant;
use super::expansion::{Expansion, Frame};
use super::{Finding, RealFunction, Vicinity};
use crate::Expr;

/// The widths that are tried, as halvings of 1. The last is for infinity alone.
const HALVINGS: [i32; 10] = [2, 3, 4, 5, 7, 10, 14, 20, 40, 100];
/// How many terms are kept, at first and where those cancel.
const TERMS: [usize; 3] = [2, 4, 9];
const MAX_DENOMINATOR: i64 = 127;
/// A function that long floats cannot tell from zero at this distance is not worth expanding.
const PROBE: f64 = 1.1e-4;

impl RealFunction {
    /// What follows for a short piece from a landmark in it or next to it.
    pub(super) fn near_landmark(&self, [low, high]: [f64; 2]) -> Option<Finding> {
        let width = Some(high - low).filter(|width| *width <= 2.0 * width_after(HALVINGS[0]))?;
        let around = [low - width / 2.0, high + width / 2.0];
        self.suspects(around, MAX_DENOMINATOR).find_map(|(centre, place)| {
            let offsets = Bounds::between(low, high).minus(place.bounds);
            (offsets.size() <= width_after(HALVINGS[0])).then_some(())?;
            let vicinity = self.vicinity(centre, place);
            let is_clear = |side: usize, distance: f64| {
                distance <= 0.0
                    || distance
                        <= *vicinity.clear[side]
                            .get_or_init(|| self.clear_beside(&vicinity.place, side))
            };
            (is_clear(0, -offsets.low) && is_clear(1, offsets.high)).then_some(())?;
            let is_zero =
                || *vicinity.is_zero.get_or_init(|| self.values.is_zero_at(&vicinity.place));
            if offsets.avoids_zero || !is_zero()? {
                return Some(Finding::NoZero);
            }
            let place = vicinity.place.bounds;
            (low <= place.low && place.high <= high)
                .then(|| Finding::Exactly(vicinity.centre.clone()))
        })
    }

    /// Whether a piece lies so far out that the function's growth leaves it no zero.
    pub(super) fn is_beyond_zeros(&self, [low, high]: [f64; 2]) -> bool {
        let (side, start) = if low > 0.0 { (1, low) } else { (0, -high) };
        let direction = direction(side);
        let clear = || self.clear_width(&HALVINGS, |frame| frame.towards_infinity(direction));
        // The widths are powers of two, so these products are exact.
        start * width_after(HALVINGS[0]) >= 1.0
            && start * self.tails[side].get_or_init(clear) >= 1.0
    }

    fn vicinity(&self, centre: Expr, place: Constant) -> Rc<Vicinity> {
        let mut known = self.vicinities.borrow_mut();
        known.iter().find(|known| known.centre == centre).cloned().unwrap_or_else(|| {
            let (is_zero, clear) = Default::default();
            let vicinity = Rc::new(Vicinity { centre, place, is_zero, clear });
            known.push(vicinity.clone());
            vicinity
        })
    }

    fn clear_beside(&self, place: &Constant, side: usize) -> f64 {
        let direction = direction(side);
        let probe = place.bounds.low + PROBE * direction as f64;
        self.spend_on_expansion(TERMS[0]);
        let is_flat = self.values.over(Bounds::exactly(probe)).is_some_and(|value| value.is_total)
            && self.sign_at(probe).is_none();
        let halvings = &HALVINGS[..HALVINGS.len() - 1];
        if is_flat {
            0.0
        } else {
            self.clear_width(halvings, |frame| frame.beside(place, direction))
        }
    }

    /// The largest of these widths up to which the path meets no zero, or else 0.
    fn clear_width(&self, halvings: &[i32], path: impl Fn(Frame) -> Expansion) -> f64 {
        let is_clear = |halvings: i32, terms: usize| {
            self.spend_on_expansion(terms);
            self.values.avoids_zero_along(&path(Frame::new(halvings, terms)))
        };
        let [widest, between @ .., narrowest] = halvings else { return 0.0 };
        let clear = TERMS.into_iter().find_map(|terms| {
            if is_clear(*widest, terms) {
                return Some(widest);
            }
            is_clear(*narrowest, terms)
                .then(|| between.iter().find(|own| is_clear(**own, terms)).unwrap_or(narrowest))
        });
        clear.map_or(0.0, |halvings| width_after(*halvings))
    }
}

fn direction(side: usize) -> i64 {
    [-1, 1][side]
}

fn width_after(halvings: i32) -> f64 {
    super::elementary::power_of_two(-i64::from(halvings))
}
