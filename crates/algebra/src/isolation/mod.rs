//! The real zeros of any function of one letter. The line is cut into pieces, and each piece is
//! proved to hold no zero or just one; what resists is reported as such.
//!
//! The method is Moore's: bisection with interval bounds, the mean value form and a test of
//! monotony. Where those can never succeed, at a landmark or at infinity, expansions take over.

mod bounds;
mod constant;
mod elementary;
mod expansion;
mod formula;
mod functions;
mod landmarks;
mod refinement;
mod search;
#[cfg(test)]
mod tests;
mod vicinity;

use std::cell::{Cell, OnceCell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use self::bounds::{Bounds, point};
use self::constant::Constant;
use self::formula::Formula;
use self::landmarks::Landmarks;
use crate::{Expr, Fault, Symbol};

/// A number is of no interest where bounds settle this much around it, in proportion.
const MARGIN: f64 = 1e-12;
#[derive(Clone, Debug, PartialEq)]
pub enum Finding {
    NoZero,
    /// The function is strictly monotone, and changes its sign.
    Crossing,
    /// This number is a zero, and the piece holds no other.
    Exactly(Expr),
    Unknown,
}

/// A closed interval; an end may be infinite.
#[derive(Clone, Debug)]
pub struct Piece {
    pub ends: [f64; 2],
    pub finding: Finding,
}

pub struct RealFunction {
    formula: Expr,
    letter: Symbol,
    slope: Expr,
    values: Formula,
    slopes: Formula,
    hints: Vec<Expr>,
    landmarks: OnceCell<Landmarks>,
    vicinities: RefCell<Vec<Rc<Vicinity>>>,
    /// Towards -∞ and ∞, the reciprocal of the distance from which there is no zero.
    tails: [OnceCell<f64>; 2],
    /// What the present search has cost, in examinations.
    work: Cell<u64>,
}

struct Vicinity {
    centre: Expr,
    place: Constant,
    /// Nothing, if that cannot be told.
    is_zero: OnceCell<Option<bool>>,
    /// How far to the left and to the right there is no other zero.
    clear: [OnceCell<f64>; 2],
}

impl RealFunction {
    pub fn new(formula: &Expr, letter: Symbol) -> Result<Self, Fault> {
        let slope = formula.derivative(letter)?;
        Ok(Self {
            values: Formula::new(formula, letter)?,
            slopes: Formula::new(&slope, letter)?,
            formula: formula.clone(),
            letter,
            slope,
            hints: Vec::new(),
            landmarks: OnceCell::new(),
            vicinities: RefCell::default(),
            tails: Default::default(),
            work: Cell::new(0),
        })
    }

    /// Real constants that deserve an exact look: ends of the domain, kinks, poles. They are only
    /// hints, but a finding can be repeated only with the same ones.
    pub fn with_landmarks(self, points: Vec<Expr>) -> Self {
        Self { hints: points, landmarks: OnceCell::new(), ..self }
    }

    /// Bounds on its values between two ends; nothing where it has none.
    pub fn bounds(&self, [low, high]: [f64; 2]) -> Option<[f64; 2]> {
        self.values.over(Bounds::between(low, high)).map(|values| [values.low, values.high])
    }

    /// The sign of its derivative, if it has one derivative and sign throughout.
    pub fn direction(&self, [low, high]: [f64; 2]) -> Option<Ordering> {
        let range = Bounds::between(low, high);
        let slopes = self.slopes.over(range)?;
        slopes.sign().filter(|_| {
            slopes.is_total && self.values.over(range).is_some_and(|values| values.is_total)
        })
    }

    /// What can be proved of an interval without cutting it. That depends on nothing but the formula,
    /// the landmarks and the ends.
    pub fn examine(&self, ends @ [low, high]: [f64; 2]) -> Finding {
        if !(low <= high && low < f64::INFINITY && high > f64::NEG_INFINITY) {
            return Finding::Unknown;
        }
        let range = Bounds::between(low, high);
        let Some(values) = self.values.over(range).filter(|values| !values.avoids_zero) else {
            return Finding::NoZero;
        };
        let is_smooth = values.is_total && (high - low).is_finite();
        (is_smooth.then(|| self.by_slopes(ends)).flatten())
            .or_else(|| self.is_beyond_zeros(ends).then_some(Finding::NoZero))
            .or_else(|| self.near_landmark(ends))
            .unwrap_or(Finding::Unknown)
    }

    /// For a piece on which the function is continuous.
    fn by_slopes(&self, [low, high]: [f64; 2]) -> Option<Finding> {
        let range = Bounds::between(low, high);
        let slopes = self.slopes.over(range).filter(|slopes| slopes.is_total)?;
        if slopes.avoids_zero {
            let is_crossing = self.sign_at(low)? != self.sign_at(high)?;
            return Some(if is_crossing { Finding::Crossing } else { Finding::NoZero });
        }
        let middle = Bounds::exactly(low.midpoint(high));
        let by_mean_value = self.values.over(middle)?.plus(slopes.times(range.minus(middle)));
        by_mean_value.avoids_zero.then_some(Finding::NoZero)
    }

    /// The sign, if it is provably not zero.
    fn sign_at(&self, at: f64) -> Option<Ordering> {
        self.values.over(Bounds::exactly(at))?.sign().or_else(|| {
            let precise = self.formula.enclose_real(&[(self.letter, point(at, 256).into())], 256);
            precise.ok()?.sign().filter(|sign| sign.is_ne())
        })
    }
}

impl RealFunction {
    /// The landmarks and the roundest numbers between the ends at which it may be zero or irregular.
    fn suspects(
        &self,
        ends: [f64; 2],
        max_denominator: i64,
    ) -> impl Iterator<Item = (Expr, Constant)> {
        let Landmarks { points, rulers } =
            self.landmarks.get_or_init(|| Landmarks::of(&self.formula, self.letter, &self.hints));
        let is_suspect = move |place: Bounds| {
            let margin = MARGIN * place.size().max(1.0);
            let around = place.plus(Bounds::between(-margin, margin));
            let is_irregular = |values: Bounds| !(values.avoids_zero && values.is_total);
            ends[0] <= place.high
                && place.low <= ends[1]
                && self.values.over(around).is_some_and(is_irregular)
        };
        let round = rulers.iter().filter_map(move |ruler| {
            let number = ruler.roundest(ends, max_denominator, is_suspect)?.to_expr();
            Constant::of(&number).ok().map(|place| (number, place))
        });
        points.iter().filter(move |point| is_suspect(point.1.bounds)).cloned().chain(round)
    }
}
