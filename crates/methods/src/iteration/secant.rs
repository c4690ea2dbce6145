//! The secant method: regula falsi without the bracket.
//!
//! Source: Čupr, section 6b.

use algebra::{Decimal, Expr, Symbol};
use derivation::{Chain, Phrase, Point, Result, say};

use super::bracketing::chord;
use super::curve::Curve;
use super::iterate::{Iterate, Settings};
use super::rule::Rule;
use super::start;
use crate::board::Board;

pub(super) struct Secant;

impl Rule for Secant {
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase> {
        let [before, last] = [2, 1].map(|back| &earlier[earlier.len().saturating_sub(back)]);
        let rise = curve.enclose(&(curve.at(0, &last.point) - curve.at(0, &before.point)));
        if rise.is_ok_and(|rise| rise.abs().is_zero()) && !last.distance(before).contains_zero() {
            let fact = Chain::of(curve.of(0, last.name)).is(curve.of(0, before.name));
            return Err(say!("secant.level", fact));
        }
        Ok(chord(curve, last.name, before.name))
    }

    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()> {
        board.step(say!("iteration.function"));
        curve.introduce(board, 0);
        board.say(say!("secant.formula"));
        board.display(Chain::of(term(1)).is(chord(curve, term(0), term(-1))));
        Ok(())
    }

    fn choose_start(
        &self,
        board: &mut Board,
        curve: &Curve,
        settings: &Settings,
    ) -> Result<Vec<Expr>> {
        let ends = start::find_sign_change(curve)?;
        let nearby =
            start::anywhere().map(|point| vec![point.clone(), point + &Decimal::new(5, -1)]);
        let (pair, position) = start::first_that_converges(
            self,
            curve,
            settings,
            ends.iter().map(|ends| ends.to_vec()).chain(nearby),
        );
        match ends.filter(|_| position == Some(0)) {
            Some([low, high]) => start::explain_sign_change(board, curve, &low, &high),
            None => start::explain_trial(board, &pair, position),
        }
        Ok(pair)
    }

    fn memory(&self) -> usize {
        2
    }

    fn construction(&self, so_far: &[Point]) -> Vec<Point> {
        let [.., before, last, next] = so_far else { return Vec::new() };
        vec![*before, *last, [next[0], 0.0]]
    }
}
