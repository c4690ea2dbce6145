//! From a crossing to its zero.

use super::RealFunction;
use super::bounds::point;
use super::constant::Constant;
use crate::enclosure::Float;
use crate::{Expr, Fault, Interval, Rational};

const MAX_HALVINGS: usize = 2200;
const MAX_DENOMINATOR: i64 = 2047;

impl RealFunction {
    /// A crossing narrowed as far as hardware floats go.
    pub fn narrowed(&self, [mut low, mut high]: [f64; 2]) -> [f64; 2] {
        let first = self.sign_at(low);
        for _ in 0..MAX_HALVINGS {
            let cut = super::search::cut(low, high);
            let holds_zero = low < 0.0
                && high > 0.0
                && high - low < 1e-12
                && self.values.is_zero_at(&Constant::from(0)) == Some(true);
            match self.sign_at(cut).filter(|_| high - low > 1e-12 * high.max(-low) && !holds_zero) {
                None => break,
                sign if sign == first => low = cut,
                _ => high = cut,
            }
        }
        [low, high]
    }

    /// The zero of a narrow crossing, if it is a landmark or a round number.
    pub fn exact_zero(&self, ends: [f64; 2]) -> Option<Expr> {
        self.suspects(ends, MAX_DENOMINATOR).find_map(|(number, place)| {
            let is_inside = ends[0] <= place.bounds.low && place.bounds.high <= ends[1];
            (is_inside && self.values.is_zero_at(&place)?).then_some(number)
        })
    }

    /// A change of sign within a narrow crossing, whose ends agree in about `bits` bits.
    pub fn bracket(&self, ends: [f64; 2], bits: usize) -> Result<[Rational; 2], Fault> {
        let precision = 2 * bits + 64;
        let at = |formula: &Expr, place: &Interval| {
            formula.enclose_real(&[(self.letter, place.clone().into())], precision)
        };
        let centre = |range: &Interval| Interval::point(range.middle(), precision);
        let whole = point(ends[0], precision).hull(&point(ends[1], precision));
        let mut guess = centre(&whole);
        for _ in 0..bits.ilog2() + 8 {
            let step = centre(&at(&self.formula, &guess)?.over(&at(&self.slope, &guess)?)?);
            guess = centre(&(guess - &step));
            let radius = Float::new(1, guess.low.magnitude() - bits as i64);
            if step.low.abs() < radius {
                let radius = Interval::point(radius, precision);
                let middle = Interval::point(
                    guess.low.clone().rounded(bits + 8, crate::enclosure::Round::Down),
                    precision,
                );
                let [low, high] = [&middle - &radius, middle + radius];
                let product = at(&self.formula, &low)? * at(&self.formula, &high)?;
                if product.sign().is_some_and(|sign| sign.is_lt()) && whole.meets(&low.hull(&high))
                {
                    return Ok([low.lower(), high.upper()]);
                }
            }
        }
        Err(Fault::Imprecise)
    }
}
