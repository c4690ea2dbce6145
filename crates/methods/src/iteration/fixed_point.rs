//! Iterating `x = g(x)`.
//!
//! Source: Čupr, section 6d.

use algebra::{Expr, Relation, Symbol};
use derivation::{Cell, Chain, Phrase, Point, Result, Trust, say};

use super::curve::Curve;
use super::iterate::{Iterate, Run, Settings};
use super::kind::Kind;
use super::limit::Limit;
use super::rule::Rule;
use super::start;
use crate::board::{Board, parts_rounded};

const SLOPE_DIGITS: usize = 4;

pub(super) struct FixedPoint;

impl Rule for FixedPoint {
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase> {
        Ok(curve.of(0, earlier[earlier.len() - 1].name))
    }

    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()> {
        board.step(say!("iterate.function"));
        curve.introduce(board, 1);
        board.say(say!("iterate.formula"));
        board.display(Chain::of(term(1)).is(curve.of(0, term(0))));
        board.say(say!(
            "iterate.test",
            condition = Chain::of(curve.of(1, curve.letter).abs()).less(1).supposed()
        ));
        board.cite(Trust::FixedPointTheorem);
        Ok(())
    }

    fn choose_start(
        &self,
        board: &mut Board,
        curve: &Curve,
        settings: &Settings,
    ) -> Result<Vec<Expr>> {
        let ends = start::find_sign_change(&curve.less_identity())?;
        let candidates =
            ends.into_iter().flatten().chain(start::anywhere()).map(|point| vec![point]);
        let (point, position) = start::first_that_converges(self, curve, settings, candidates);
        start::explain_trial(board, &point, position);
        Ok(point)
    }

    fn kind(&self) -> Kind {
        Kind::FixedPoint
    }

    fn columns(
        &self,
        _: &Curve,
        so_far: &[Iterate],
        current: Symbol,
        _: usize,
    ) -> Result<Vec<(Cell, Cell)>> {
        let cell = match so_far {
            [.., before, last] => Cell::Value {
                shown: (&last.point - &before.point).approximate(SLOPE_DIGITS)?.to_expr(),
                of: last.name - before.name,
            },
            _ => Cell::Empty,
        };
        Ok(vec![(Cell::heading(current - current.with_index("k-1").unwrap_or(current)), cell)])
    }

    fn construction(&self, so_far: &[Point]) -> Vec<Point> {
        let [.., [x, y], _] = so_far else { return Vec::new() };
        vec![[*x, *x], [*x, *y], [*y, *y]]
    }

    /// The test on `|g'|`: at the last iterate if that is near a root, and else at the start.
    fn comment(
        &self,
        board: &mut Board,
        curve: &Curve,
        run: &Run,
        limit: Option<&Limit>,
    ) -> Result<()> {
        let slope_at = |point: &Iterate| {
            let slope = curve.enclose(&curve.at(1, &point.point).abs()).ok()?;
            let sign = (&slope.re - algebra::Interval::integer(1, 64)).sign()?;
            let shown = parts_rounded(&slope, SLOPE_DIGITS).unwrap_or_else(|| 0.into());
            Some((
                sign,
                Chain::of(curve.of(1, point.name).abs()).is(shown).then(Relation::from(sign), 1),
            ))
        };
        match slope_at(&run.iterates[0]) {
            Some((sign, fact)) if sign.is_lt() => board.remark(say!("iterate.start-passes", fact)),
            Some((_, fact)) => board.remark(say!("iterate.start-fails", fact)),
            None => return Ok(()),
        }
        if let Some((_, fact)) = slope_at(run.last())
            .filter(|found| found.0.is_lt() && limit.is_some() && !run.computed().is_empty())
        {
            board.say(say!("iterate.rate", fact));
            board.cite(Trust::FixedPointTheorem);
        }
        Ok(())
    }
}
