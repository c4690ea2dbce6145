//! Schröder's method: Newton's for `f/f'`, whose roots are all simple. So it converges quadratically
//! to a multiple root too.
//!
//! Source: E. Schröder, Mathematische Annalen 2 (1870), 317–365.

use algebra::{Expr, Symbol};
use derivation::{Chain, Phrase, Result, say};

use super::curve::Curve;
use super::iterate::{Iterate, Settings};
use super::rule::Rule;
use super::start;
use crate::board::Board;

pub(super) struct Schroeder;

fn denominator(curve: &Curve, point: Symbol) -> Expr {
    curve.of(1, point).pow(2) - curve.of(0, point) * curve.of(2, point)
}

fn step(curve: &Curve, point: Symbol) -> Expr {
    point - curve.of(0, point) * curve.of(1, point) / denominator(curve, point)
}

impl Rule for Schroeder {
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase> {
        let last = &earlier[earlier.len() - 1];
        let x = last.name;
        let is_zero = |formula: &Expr| {
            let number = curve.applied(&formula.substitute(x, &last.point));
            curve.enclose(&number).is_ok_and(|value| value.abs().is_zero())
        };
        let divisors = [curve.of(1, x), denominator(curve, x)];
        match divisors.into_iter().find(is_zero) {
            Some(zero) => Err(say!("schroeder.stuck", fact = Chain::of(zero).is(0))),
            None => Ok(step(curve, x)),
        }
    }

    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()> {
        board.step(say!("schroeder.derivatives"));
        curve.introduce(board, 2);
        let quotient = curve.of(0, curve.letter) / curve.of(1, curve.letter);
        board.say(say!("schroeder.formula", quotient));
        board.display(Chain::of(term(1)).is(step(curve, term(0))));
        Ok(())
    }

    fn choose_start(
        &self,
        board: &mut Board,
        curve: &Curve,
        settings: &Settings,
    ) -> Result<Vec<Expr>> {
        let candidates = start::anywhere().map(|point| vec![point]);
        let (point, position) = start::first_that_converges(self, curve, settings, candidates);
        start::explain_trial(board, &point, position);
        Ok(point)
    }
}
