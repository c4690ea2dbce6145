//! Bisection and regula falsi: a change of sign is kept between two points.
//!
//! Source: Čupr, sections 6a and 6b.

use algebra::{Expr, Symbol};
use derivation::{Cell, Chain, Error, Phrase, Point, Result, Span, Trust, say};

use super::curve::Curve;
use super::iterate::{Iterate, Settings, bracket};
use super::kind::Kind;
use super::rule::Rule;
use super::start;
use crate::board::Board;

/// Where the bracket is cut.
pub(super) enum Cut {
    Middle,
    Chord,
}

pub(super) fn ends(on: Option<&Span>) -> Result<Vec<Expr>> {
    match on {
        Some(span) if !span.is_bounded() => {
            Err(Error::usage(say!("bracket.unbounded")).in_option("on"))
        }
        span => Ok(span.iter().flat_map(|span| span.ends()).map(|end| end.at.clone()).collect()),
    }
}

/// Where the line through the graph at `a` and `b` meets the axis.
pub(super) fn chord(curve: &Curve, a: Symbol, b: Symbol) -> Expr {
    a - curve.of(0, a) * ((b - a) / (curve.of(0, b) - curve.of(0, a)))
}

impl Cut {
    fn point(&self, curve: &Curve, a: Symbol, b: Symbol) -> Expr {
        match self {
            Self::Middle => (a + b) / 2,
            Self::Chord => chord(curve, a, b),
        }
    }
}

/// The ends of the `k`-th bracket.
fn general_ends(curve: &Curve) -> [Symbol; 2] {
    curve.ends.map(|end| end.with_index("k").unwrap_or(end))
}

impl Rule for Cut {
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase> {
        let [a, b] = bracket(earlier).ok_or_else(|| say!("bracket.lost"))?;
        Ok(self.point(curve, a.name, b.name))
    }

    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()> {
        let [a, b] = general_ends(curve);
        board.step(say!("bracket.idea", a, b));
        board.cite(Trust::IntermediateValueTheorem);
        curve.introduce(board, 0);
        board.say(if matches!(self, Self::Middle) {
            say!("bisect.formula")
        } else {
            say!("falsi.formula")
        });
        board.display(Chain::of(term(0)).is(self.point(curve, a, b)));
        board.say(say!("bracket.keep", point = term(0)));
        Ok(())
    }

    fn choose_start(&self, board: &mut Board, curve: &Curve, _: &Settings) -> Result<Vec<Expr>> {
        start::sign_change(board, curve).map(Vec::from)
    }

    fn kind(&self) -> Kind {
        Kind::Bracketing
    }

    fn columns(
        &self,
        curve: &Curve,
        so_far: &[Iterate],
        _: Symbol,
        _: usize,
    ) -> Result<Vec<(Cell, Cell)>> {
        let ends =
            bracket(&so_far[..so_far.len() - 1]).into_iter().flatten().zip(general_ends(curve));
        Ok(ends
            .map(|(end, name)| {
                (Cell::heading(name), Cell::Value { shown: end.shown.clone(), of: end.name.into() })
            })
            .collect())
    }

    fn construction(&self, so_far: &[Point]) -> Vec<Point> {
        let [earlier @ .., last, _] = so_far else { return Vec::new() };
        let other = earlier
            .iter()
            .rfind(|other| other[1] * last[1] < 0.0)
            .filter(|_| matches!(self, Self::Chord));
        other.map(|other| vec![*other, *last]).unwrap_or_default()
    }
}
