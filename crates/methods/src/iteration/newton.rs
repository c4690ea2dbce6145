//! Newton's method, with Fourier's conditions.
//!
//! Source: Čupr, section 6c.

use algebra::{Expr, Relation, Symbol, Value, Writer};
use derivation::{Cell, Chain, Claim, Phrase, Point, Result, Span, Trust, say};

use super::curve::Curve;
use super::iterate::{Iterate, Run, Settings};
use super::limit::Limit;
use super::rule::Rule;
use super::{report, start};
use crate::board::Board;

pub(super) struct Newton;

fn step(curve: &Curve, point: Symbol) -> Expr {
    point - curve.of(0, point) / curve.of(1, point)
}

/// Whether the graph at a point bends away from the axis.
fn bends_away(curve: &Curve, point: &Expr) -> bool {
    curve.sign(0, point).is_some_and(|sign| sign.is_ne() && Some(sign) == curve.sign(2, point))
}

impl Rule for Newton {
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase> {
        let last = &earlier[earlier.len() - 1];
        if curve.enclose(&curve.at(1, &last.point)).is_ok_and(|slope| slope.abs().is_zero()) {
            return Err(say!("newton.level", fact = Chain::of(curve.of(1, last.name)).is(0)));
        }
        Ok(step(curve, last.name))
    }

    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()> {
        board.step(say!("newton.derivative"));
        curve.introduce(board, 1);
        board.say(say!("newton.formula"));
        board.display(Chain::of(term(1)).is(step(curve, term(0))));
        Ok(())
    }

    fn choose_start(
        &self,
        board: &mut Board,
        curve: &Curve,
        settings: &Settings,
    ) -> Result<Vec<Expr>> {
        let ends = start::find_sign_change(curve)?;
        let mut inside: Vec<Expr> = ends.iter().flatten().cloned().collect();
        inside.sort_by_key(|end| !bends_away(curve, end));
        let middle = ends.as_ref().map(|[low, high]| ((low + high) / 2).value()).transpose()?;
        inside.extend(middle.map(|middle| Writer { decimals: true }.value(&middle)));
        let candidates = inside.iter().cloned().chain(start::anywhere()).map(|point| vec![point]);
        let (chosen, position) = start::first_that_converges(self, curve, settings, candidates);
        let (point, Some([low, high])) =
            (&chosen[0], ends.filter(|_| position.is_some_and(|position| position < inside.len())))
        else {
            start::explain_trial(board, &chosen, position);
            return Ok(chosen);
        };
        start::explain_sign_change(board, curve, &low, &high);
        let fact = Chain::of(curve.of(0, point) * curve.of(2, point)).greater(0);
        board.say(if bends_away(curve, point) {
            say!("newton.start-fourier", point, fact)
        } else {
            say!("newton.start", point)
        });
        Ok(chosen)
    }

    fn columns(
        &self,
        curve: &Curve,
        so_far: &[Iterate],
        current: Symbol,
        digits: usize,
    ) -> Result<Vec<(Cell, Cell)>> {
        Ok(vec![(
            Cell::heading(curve.of(1, current)),
            report::value_cell(curve, 1, &so_far[so_far.len() - 1], digits),
        )])
    }

    fn construction(&self, so_far: &[Point]) -> Vec<Point> {
        let [.., last, next] = so_far else { return Vec::new() };
        vec![*last, [next[0], 0.0]]
    }

    fn comment(
        &self,
        board: &mut Board,
        curve: &Curve,
        run: &Run,
        limit: Option<&Limit>,
    ) -> Result<()> {
        let (start, Some(limit)) = (&run.iterates[0], limit) else { return Ok(()) };
        let root = limit.place()?;
        if run.computed().is_empty() || !root.is_real() || start.sign().is_none() {
            return Ok(());
        }
        // A short decimal just past the root.
        let is_above = root.re.lower() > start.place.re.upper();
        let gap = (&root - &start.place).abs().bound_below(1);
        let grid = algebra::Decimal::new(1, gap.exponent.min(0) - 1).to_rational();
        let past = if is_above {
            (root.re.upper() / &grid).ceil()
        } else {
            (root.re.lower() / &grid).floor()
        } * grid;
        let past = Writer { decimals: true }.value(&Value::from(past));
        let span = if is_above {
            Span::closed(&start.point, past)
        } else {
            Span::closed(past, &start.point)
        };
        let range = span
            .enclose(span.low.at.starting_precision(20).max(span.high.at.starting_precision(20)))?;
        let steady = |order: u8| {
            let sign = curve.sign(order, &start.point).filter(|sign| {
                sign.is_ne() && curve.body(order).has_sign_on(curve.letter, &range, *sign)
            })?;
            let left = curve.of(order, curve.letter);
            Some(Claim::Throughout {
                left,
                relation: Relation::from(sign),
                right: 0.into(),
                letter: curve.letter,
                span: span.clone(),
            })
        };
        let (Some(slope), Some(bend)) = (steady(1), steady(2)) else {
            board.remark(say!(
                "newton.not-fourier",
                first = curve.name.with_primes(1),
                second = curve.name.with_primes(2)
            ));
            return Ok(());
        };
        board.remark(say!("newton.fourier"));
        board.claim(slope);
        board.claim(bend);
        let product = Chain::of(curve.of(0, start.name) * curve.of(2, start.name));
        board.say(if bends_away(curve, &start.point) {
            say!("newton.monotone", fact = product.greater(0))
        } else {
            say!("newton.overshoots", fact = product.less(0))
        });
        board.cite(Trust::FourierConditions);
        Ok(())
    }
}
