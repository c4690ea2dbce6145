//! The real zeros of any function of one letter. The line is cut into pieces, and each piece is
//! proved to hold no zero or just one; what resists is reported as such.

mod dominance;
mod formula;
mod reach;
mod refinement;
mod side;

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::collections::VecDeque;
use std::rc::Rc;

use self::dominance::{Dominance, tidied};
use self::formula::Formula;
use self::reach::{Reach, point};
use self::side::Neighbourhood;
use crate::{Expr, Fault, Symbol};

const MAX_PIECES: usize = 6000;
/// Pieces are cut a little off their middle, so that no end falls on a round number.
const CUT: f64 = 0.487_139_205_3;
const MIN_RELATIVE_WIDTH: f64 = 1e-13;
/// The powers of two from which it is tried to clear the rest of the line.
const TAIL_STARTS: [i32; 10] = [1, 2, 3, 4, 5, 7, 10, 20, 40, 100];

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
    /// Towards -∞ and ∞.
    tails: [OnceCell<Dominance>; 2],
    landmarks: Vec<Expr>,
    neighbourhoods: RefCell<Vec<Rc<Neighbourhood>>>,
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
            tails: Default::default(),
            landmarks: Vec::new(),
            neighbourhoods: RefCell::default(),
        })
    }

    /// Real constants that deserve an exact look: ends of the domain, kinks, poles. They are only
    /// hints, but a finding can be repeated only with the same ones.
    pub fn with_landmarks(self, points: Vec<Expr>) -> Self {
        Self { landmarks: points, ..self }
    }

    /// Bounds on its values between two ends; nothing where it has none.
    pub fn bounds(&self, [low, high]: [f64; 2]) -> Option<[f64; 2]> {
        self.values.over(Reach::between(low, high)).map(|values| [values.low, values.high])
    }

    /// The sign of its derivative, if it has one derivative and sign throughout.
    pub fn direction(&self, [low, high]: [f64; 2]) -> Option<Ordering> {
        let range = Reach::between(low, high);
        let slopes = self.slopes.over(range)?;
        slopes.sign().filter(|_| {
            slopes.is_total && self.values.over(range).is_some_and(|values| values.is_total)
        })
    }

    /// Pieces that cover the interval, in order. An infinite end that cannot be cleared is searched
    /// as far as `horizon`, and the rest is one unknown piece.
    pub fn pieces(&self, [low, high]: [f64; 2], horizon: f64) -> Vec<Piece> {
        let (mut pieces, mut finite) = (Vec::new(), [low, high]);
        for (side, sign, other) in [(0, -1.0, high), (1, 1.0, low)] {
            if finite[side].is_finite() {
                continue;
            }
            let offset = (other * sign).max(0.0);
            let tail = |distance: f64| {
                let start = (offset + distance * (1.0 + CUT / 64.0)) * sign;
                (start, self.piece(if side == 0 { [low, start] } else { [start, high] }))
            };
            let mut tries = TAIL_STARTS.iter().map(|power| tail(2f64.powi(*power)));
            let (start, piece) = tries
                .find(|tail| tail.1.finding == Finding::NoZero)
                .unwrap_or_else(|| tail(horizon));
            finite[side] = start;
            pieces.push(piece);
        }
        let mut waiting = VecDeque::from([finite]);
        while let Some([low, high]) = waiting.pop_front() {
            let piece = self.piece([low, high]);
            let is_tiny = high - low < MIN_RELATIVE_WIDTH * high.max(-low).max(1e-200);
            if piece.finding != Finding::Unknown
                || is_tiny
                || pieces.len() + waiting.len() > MAX_PIECES
            {
                pieces.push(piece);
                continue;
            }
            let cut = cut(low, high);
            waiting.extend([[low, cut], [cut, high]]);
        }
        pieces.sort_by(|a, b| a.ends[0].total_cmp(&b.ends[0]));
        pieces
    }

    fn piece(&self, ends: [f64; 2]) -> Piece {
        Piece { ends, finding: self.examine(ends) }
    }

    /// What can be proved of an interval without cutting it.
    pub fn examine(&self, [low, high]: [f64; 2]) -> Finding {
        let range = Reach::between(low, high);
        let Some(values) = self.values.over(range).filter(|values| !values.avoids_zero) else {
            return Finding::NoZero;
        };
        if low.is_infinite() || high.is_infinite() {
            let (side, start) = if low.is_finite() { (1, low) } else { (0, -high) };
            let outwards = || {
                self.formula.substitute(
                    self.letter,
                    &if side == 1 { self.letter.into() } else { -self.letter },
                )
            };
            let tail = self.tails[side]
                .get_or_init(|| Dominance::new(&tidied(&outwards(), self.letter), self.letter));
            return if start > 0.0 && tail.holds_from(start) {
                Finding::NoZero
            } else {
                Finding::Unknown
            };
        }
        if let Some(slopes) =
            self.slopes.over(range).filter(|slopes| slopes.is_total && values.is_total)
        {
            let middle = Reach::between(cut(low, high), cut(low, high));
            let by_mean_value = self
                .values
                .over(middle)
                .map(|value| value.plus(slopes.times(range.plus(middle.negated()))));
            if by_mean_value.is_some_and(|values| values.avoids_zero) {
                return Finding::NoZero;
            }
            if slopes.avoids_zero
                && let (Some(first), Some(last)) = (self.sign_at(low), self.sign_at(high))
            {
                return if first == last { Finding::NoZero } else { Finding::Crossing };
            }
        }
        self.around_round_number([low, high])
    }

    /// The sign, if it is provably not zero.
    fn sign_at(&self, at: f64) -> Option<Ordering> {
        self.values.over(Reach::between(at, at))?.sign().or_else(|| {
            let precise = self.formula.enclose_real(&[(self.letter, point(at, 256).into())], 256);
            precise.ok()?.sign().filter(|sign| sign.is_ne())
        })
    }
}

/// An interval over many orders of magnitude is cut by their middle.
fn cut(low: f64, high: f64) -> f64 {
    let (near, far) = (low.max(-high).max(1.0), high.max(-low));
    if far > 64.0 * near {
        (near * far).sqrt().copysign(low + high)
    } else {
        low + (high - low) * CUT
    }
}
