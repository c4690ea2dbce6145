//! How a run ended, and what it found. Each verdict is a checked fact, is marked as trusted, or
//! only reports why the run was given up.

use algebra::number::{ratio, whole};
use algebra::{Enclosure, Expr, Fault};
use derivation::{Argument, Chain, Part, Phrase, Result, Root, Trust, say};
use itertools::Itertools;

use super::curve::Curve;
use super::iterate::{Iterate, Run, Settings, Stop};
use super::kind::Kind;
use super::limit::Limit;
use super::rule::Rule;
use crate::board::{Board, error_bound};

/// An iterate is close to a root if the error is under this part of the root's modulus plus 1.
const CLOSENESS: i64 = 100;

pub(super) fn stop(
    board: &mut Board,
    rule: &dyn Rule,
    curve: &Curve,
    run: &Run,
    settings: &Settings,
) {
    let (last, count) = (run.last(), run.computed().len());
    let verdict = match &run.stop {
        Stop::Tolerance => {
            let size = match run.back(1).filter(|_| run.kind == Kind::FixedPoint) {
                Some(before) => last.name - before.name,
                None => curve.of(0, last.name),
            };
            let fact = Chain::of(size.abs()).less(&settings.tolerance);
            if count == 0 {
                say!("iteration.met-at-once", fact)
            } else {
                say!("iteration.met", fact, count)
            }
        }
        Stop::Steps => say!("iteration.out-of-steps", count),
        Stop::Repetition(period) => repetition(run, *period, rule.memory()),
        Stop::Escape => {
            let distance = Expr::from(&last.place.abs().bound_below(2));
            say!(
                "iteration.escapes",
                fact = Chain::of(Expr::from(last.name).abs()).greater(distance)
            )
        }
        Stop::Pole => say!("iteration.pole", name = curve.name, last = last.name),
        Stop::Undefined => {
            use Fault::{DivisionByZero, NotReal, OutsideDomain, ZeroToTheZero};
            let value = curve.of(0, last.name);
            match curve.enclose(&curve.at(0, &last.point)) {
                Err(DivisionByZero | NotReal | OutsideDomain | ZeroToTheZero) => {
                    board.add(Part::Trusted(Trust::NoValue));
                    say!("iteration.undefined", value)
                }
                _ => say!("iteration.no-value", value),
            }
        }
        Stop::Obstacle(reason) => reason.clone(),
    };
    board.say(verdict);
}

/// It is a cycle only if no iterate in it was rounded, and all `memory` last ones return exactly.
fn repetition(run: &Run, period: usize, memory: usize) -> Phrase {
    let pairs = (0..memory).rev().filter_map(|steps| run.back(steps).zip(run.back(steps + period)));
    let pairs = pairs.collect_vec();
    let is_equal = |(a, b): &(&Iterate, &Iterate)| {
        (&a.point - &b.point).value().is_ok_and(|gap| gap.is_zero())
    };
    let is_exact = run.iterates.iter().rev().take(period).all(|iterate| !iterate.held.is_rounded());
    if is_exact && pairs.iter().all(is_equal) {
        let facts = pairs.iter().map(|(now, before)| Chain::of(now.name).is(before.name));
        return say!("iteration.cycle", facts = Argument::all(facts), period);
    }
    let facts = pairs.iter().map(|(now, before)| {
        let (gap, bound) =
            ((now.name - before.name).abs(), error_bound(&(&now.place - &before.place)));
        if bound.is_integer(0) { Chain::of(gap).is(0) } else { Chain::of(gap).less(bound) }
    });
    say!("iteration.near-cycle", facts = Argument::all(facts), period)
}

pub(super) fn answer(
    board: &mut Board,
    curve: &Curve,
    run: &Run,
    limit: Option<&Limit>,
) -> Result<Vec<Root>> {
    let Some(limit) = limit else {
        board.answer(match (&run.stop, run.kind) {
            (Stop::Tolerance, _) => say!("iteration.unproved"),
            (Stop::Steps, _) => say!("iteration.undecided"),
            (Stop::Pole, _) => say!("iteration.none-in-bracket"),
            (_, Kind::FixedPoint) => say!("iteration.none-fixed"),
            _ => say!("iteration.none"),
        });
        return Ok(Vec::new());
    };
    let (name, last) = (board.fresh("ξαr"), run.last());
    let gap = limit.exact().map(|exact| exact - &last.point);
    let is_hit = gap.as_ref().is_some_and(|gap| gap.value().is_ok_and(|gap| gap.is_zero()));
    let error = match gap {
        _ if is_hit => Enclosure::integer(0, 64),
        Some(gap) => gap.enclose_tightly(16)?,
        None => limit.place()? - &last.place,
    };
    let room = (limit.place()?.abs().lower() + whole(1)) * ratio(1, CLOSENESS);
    let is_close = error.abs().upper() < room;
    board.answer(match (run.computed().is_empty() && run.has_converged(), is_close) {
        (true, _) if is_hit => say!("iteration.root-at-start"),
        (true, true) => say!("iteration.near-start"),
        (true, false) => say!("iteration.only-tolerance"),
        (false, true) => say!("iteration.approach"),
        (false, false) => say!("iteration.further"),
    });
    let root = limit.show(board, curve.letter, name)?;
    if is_hit {
        board.say(say!("iteration.hit", fact = Chain::of(last.name).is(name)));
        return Ok(vec![root]);
    }
    let fact = Argument::from(Chain::of((last.name - name).abs()).less(error_bound(&error)));
    board.say(match limit {
        Limit::Between { .. } => say!("iteration.bound-by-signs", fact),
        _ => say!("iteration.bound", fact),
    });
    if !is_close {
        board.add(Part::Trusted(Trust::Convergence));
    }
    Ok(vec![root])
}
