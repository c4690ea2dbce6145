//! Laguerre's method, for polynomials. It may leave the real axis, and so finds complex roots too.
//!
//! Source: the cubic thesis, section 3.3.

use algebra::{Equation, Expr, Symbol};
use derivation::{Chain, Phrase, Result, say};

use super::curve::Curve;
use super::iterate::{Iterate, Settings};
use super::rule::Rule;
use super::start;
use crate::board::Board;

pub(super) struct Laguerre;

fn radicand(curve: &Curve, degree: impl Into<Expr>, lower: impl Into<Expr>, point: Symbol) -> Expr {
    let (n, lower) = (degree.into(), lower.into());
    &lower * (&lower * curve.of(1, point).pow(2) - n * curve.of(0, point) * curve.of(2, point))
}

/// Whether both derivatives are exactly zero.
fn is_flat(curve: &Curve, at: &Iterate) -> bool {
    let is_zero =
        |order| curve.enclose(&curve.at(order, &at.point)).is_ok_and(|v| v.abs().is_zero());
    is_zero(1) && is_zero(2)
}

impl Rule for Laguerre {
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase> {
        let last = &earlier[earlier.len() - 1];
        let (x, Some(polynomial)) = (last.name, &curve.polynomial) else {
            return Err(say!("iteration.no-next", point = last.name));
        };
        let degree = polynomial.degree();
        if is_flat(curve, last) {
            // |f(x)| is the leading coefficient's modulus times the distances to all the roots.
            let product = (curve.of(0, x) / polynomial.leading().to_expr()).abs();
            return Ok(x + product.root(degree as u32));
        }
        let square = radicand(curve, degree, degree - 1, x);
        let root = if square.is_integer(0) { square } else { square.sqrt() };
        let size = |bottom: &Expr| {
            curve
                .enclose(&curve.applied(&bottom.substitute(x, &last.point)))
                .ok()
                .map(|value| value.abs())
        };
        let [plus, minus] = [curve.of(1, x) + &root, curve.of(1, x) - &root];
        let (bottom, size) = match (size(&plus), size(&minus)) {
            (Some(with_plus), Some(with_minus)) if with_minus.lower() > with_plus.upper() => {
                (minus, Some(with_minus))
            }
            (with_plus, _) => (plus, with_plus),
        };
        if size.is_none_or(|size| size.contains_zero()) {
            return Err(say!("iteration.no-next", point = x));
        }
        Ok(x - Expr::from(degree) * curve.of(0, x) / bottom)
    }

    fn exception(&self, curve: &Curve, from: &Iterate) -> Option<Phrase> {
        let fact = Chain::of(curve.of(1, from.name)).is(curve.of(2, from.name)).is(0);
        is_flat(curve, from).then(|| say!("laguerre.flat", fact))
    }

    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()> {
        let degree = curve.require_polynomial().map_err(|error| error.in_argument(0))?.degree();
        let (n, h, x) = (board.fresh("nm"), board.fresh("HK"), term(0));
        board.step(say!("laguerre.derivatives", degree = Equation::new(n, degree)));
        curve.introduce(board, 2);
        board.say(say!("laguerre.formula"));
        board.display(
            Chain::of(term(1))
                .is(x - n * curve.of(0, x) / curve.of(1, x).plus_minus(Expr::from(h).sqrt())),
        );
        board.display(Chain::of(h).is(radicand(curve, n, n - 1, x)));
        board.say(say!("laguerre.sign", slope = curve.of(1, x), h));
        Ok(())
    }

    fn choose_start(
        &self,
        board: &mut Board,
        curve: &Curve,
        settings: &Settings,
    ) -> Result<Vec<Expr>> {
        let (point, position) = start::first_that_converges(
            self,
            curve,
            settings,
            start::anywhere().map(|point| vec![point]),
        );
        match position {
            Some(0) => board.step(say!("laguerre.start")),
            _ => start::explain_trial(board, &point, position),
        }
        Ok(point)
    }
}
