//! Real functions in hardware floats, for guesses and plots.

use std::f64::consts::{E, PI};

use super::{Expr, Node};
use crate::Function::{self, *};
use crate::Symbol;

impl Expr {
    /// Roughly the value at a point; not a number where there is no real one.
    pub fn estimate(&self, point: &[(Symbol, f64)]) -> f64 {
        let of = |part: &Self| part.estimate(point);
        match self.node() {
            Node::Integer(value) => {
                i32::try_from(value).map_or_else(|_| value.to_f64().value(), f64::from)
            }
            Node::Decimal(value) | Node::Rounded(value) => {
                value.to_string().parse().unwrap_or(f64::NAN)
            }
            Node::Letter(letter) => {
                let known = point
                    .iter()
                    .chain(&[(Symbol::PI, PI), (Symbol::E, E)])
                    .find(|known| known.0 == *letter);
                known.map_or(f64::NAN, |known| known.1)
            }
            Node::Sum(terms) => terms.iter().map(of).sum(),
            Node::Product(factors) => factors.iter().map(of).product(),
            Node::Negation(a) => -of(a),
            Node::Quotient(a, b) => of(a) / of(b),
            Node::Power(base, exponent)
                if let Node::Integer(count) = exponent.node()
                    && let Ok(count @ ..16) = u8::try_from(count) =>
            {
                std::iter::repeat_n(of(base), count.into()).product()
            }
            Node::Power(base, exponent) if point.iter().any(|known| exponent.contains(known.0)) => {
                of(base).powf(of(exponent))
            }
            Node::Power(base, exponent) => real_power(of(base), of(exponent)),
            Node::Root(a, index) => real_power(of(a), 1.0 / f64::from(*index)),
            Node::Call(function, a) => apply(*function, of(a)),
            Node::Log(a, base) => of(a).log(of(base)),
            Node::Series(series) => series.unfolded().map_or(f64::NAN, |sum| of(&sum)),
            Node::Degrees(a) => of(a).to_radians(),
            Node::Boxed(a) => of(a),
            Node::Binomial(..) => self.value().map_or(f64::NAN, |value| of(&value.to_expr())),
            _ => f64::NAN,
        }
    }
}

/// A negative base has a real power when the exponent is a fraction with an odd denominator.
fn real_power(base: f64, exponent: f64) -> f64 {
    let mut numerators = (1..100).step_by(2).map(|denominator| exponent * f64::from(denominator));
    let is_whole = |numerator: &f64| (numerator - numerator.round()).abs() < 1e-12;
    match (base < 0.0).then(|| numerators.find(is_whole)).flatten() {
        Some(numerator) => (-base).powf(exponent) * (-1f64).powf(numerator.round()),
        None => base.powf(exponent),
    }
}

fn apply(function: Function, x: f64) -> f64 {
    match function {
        Factorial if x.fract() == 0.0 && x >= 0.0 => {
            (1..=x.min(171.0) as u8).map(f64::from).product()
        }
        Factorial => f64::NAN,
        Conjugate | RealPart => x,
        ImaginaryPart => 0.0 * x,
        Abs => x.abs(),
        Exp => x.exp(),
        Ln => x.ln(),
        Sin => x.sin(),
        Cos => x.cos(),
        Tan => x.tan(),
        Asin => x.asin(),
        Acos => x.acos(),
        Atan => x.atan(),
        Sinh => x.sinh(),
        Cosh => x.cosh(),
        Tanh => x.tanh(),
        Asinh => x.asinh(),
        Acosh => x.acosh(),
        Atanh => x.atanh(),
        Cot => x.tan().recip(),
        Sec => x.cos().recip(),
        Csc => x.sin().recip(),
        Coth => x.tanh().recip(),
        Sech => x.cosh().recip(),
        Csch => x.sinh().recip(),
        Acot => PI / 2.0 - x.atan(),
        Asec => x.recip().acos(),
        Acsc => x.recip().asin(),
        Acoth => x.recip().atanh(),
        Asech => x.recip().acosh(),
        Acsch => x.recip().asinh(),
    }
}
