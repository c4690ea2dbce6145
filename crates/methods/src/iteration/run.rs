//! Running an iteration until it meets the tolerance or fails.

use std::cmp::Ordering;

use algebra::number::{height, ratio};
use algebra::{Enclosure, Expr, Fault, Symbol, Value};
use derivation::{Chain, Error, Result, say};

use super::curve::Curve;
use super::iterate::{Iterate, Run, Settings, Stop, bracket};
use super::kind::Kind;
use super::rule::Rule;
use crate::board::Board;

/// An iterate stays an exact fraction up to this many bits.
const MAX_EXACT_BITS: u64 = 48;
/// This many ever longer steps outwards, ending this far out, end a run.
const ESCAPE_STEPS: usize = 5;
const ESCAPE_DISTANCE: f64 = 1e8;
/// The longest cycle that is looked for.
const MAX_PERIOD: usize = 32;
/// A bracket holds a pole, not a root, once the values have grown by this factor.
const POLE_GROWTH: f64 = 100.0;

impl Run {
    pub(super) fn new(
        board: &mut Board,
        rule: &dyn Rule,
        curve: &Curve,
        start: &[Expr],
        settings: &Settings,
    ) -> Result<Self> {
        let family = board.numbered(curve.letter, 0);
        let ends = (rule.kind() == Kind::Bracketing).then_some(curve.ends);
        let names = (0..start.len()).map(|position| {
            ends.map_or(family.numbered(position), |ends| ends[position % 2].numbered(1))
        });
        let mut run = Self::starting(rule.kind(), curve, names.zip(start), family, settings)?;
        run.stop =
            run.go_on(rule, curve, settings, settings.steps, |run| run.meets_tolerance(settings));
        Ok(run)
    }

    /// A run that is not shown.
    pub(super) fn trial(
        rule: &dyn Rule,
        curve: &Curve,
        start: &[Expr],
        settings: &Settings,
    ) -> Result<Self> {
        let names = (0..start.len()).map(|position| Symbol::new('@').numbered(position));
        let mut run =
            Self::starting(rule.kind(), curve, names.zip(start), Symbol::new('#'), settings)?;
        run.stop =
            run.go_on(rule, curve, settings, settings.steps, |run| run.meets_tolerance(settings));
        Ok(run)
    }

    fn starting<'a>(
        kind: Kind,
        curve: &Curve,
        start: impl Iterator<Item = (Symbol, &'a Expr)>,
        family: Symbol,
        settings: &Settings,
    ) -> Result<Self> {
        let mut iterates = Vec::new();
        for (name, point) in start {
            let place = point.enclose(&[], point.starting_precision(settings.working))?;
            if !place.is_real() && (curve.polynomial.is_none() || kind == Kind::Bracketing) {
                return Err(Error::domain(say!("iteration.real-start")));
            }
            let value = curve.enclose(&curve.at(0, point)).map_err(|_| {
                Error::domain(say!("iteration.undefined-start", value = curve.of(0, point)))
                    .hint(say!("iteration.other-start"))
            })?;
            let shown = point.approximate(settings.digits)?.to_expr();
            iterates.push(Iterate {
                name,
                formula: point.clone(),
                shown,
                held: point.clone(),
                point: point.clone(),
                place,
                value: Some(value),
            });
        }
        let is_at_end = iterates.iter().any(|end| end.sign() == Some(Ordering::Equal));
        if kind == Kind::Bracketing && !is_at_end && bracket(&iterates).is_none() {
            let value = |end: &Iterate| {
                Ok::<_, Fault>(
                    Chain::of(curve.of(0, &end.point))
                        .is(curve.at(0, &end.point).approximate(4)?.to_expr()),
                )
            };
            let (left, right) = (value(&iterates[0])?, value(&iterates[1])?);
            return Err(Error::domain(say!("bracket.no-change", left, right))
                .hint(say!("bracket.no-change.hint")));
        }
        Ok(Self { starts: iterates.len(), iterates, stop: Stop::Steps, kind, family })
    }

    pub(super) fn computed(&self) -> &[Iterate] {
        &self.iterates[self.starts..]
    }

    /// The iterate that the run ends in.
    pub(super) fn last(&self) -> &Iterate {
        let best_start =
            || self.iterates.iter().min_by(|a, b| a.residual().total_cmp(&b.residual()));
        self.computed().last().or_else(best_start).unwrap_or(&self.iterates[0])
    }

    /// The subscript of the iterate at this position.
    pub(super) fn index(&self, position: usize) -> usize {
        if self.kind == Kind::Bracketing { position.saturating_sub(1) } else { position }
    }

    pub(super) fn has_converged(&self) -> bool {
        matches!(self.stop, Stop::Tolerance)
    }

    fn meets_tolerance(&self, settings: &Settings) -> bool {
        let size = match (self.kind, &self.iterates[..]) {
            (Kind::FixedPoint, [.., before, last]) => Some(last.distance(before)),
            (Kind::FixedPoint, _) => None,
            _ => self.last().value.as_ref().map(Enclosure::abs),
        };
        size.is_some_and(|size| size.upper() < settings.size.lower())
    }

    /// Takes up to `steps` more steps, until `is_done` or something goes wrong.
    pub(super) fn go_on(
        &mut self,
        rule: &dyn Rule,
        curve: &Curve,
        settings: &Settings,
        steps: usize,
        is_done: impl Fn(&Self) -> bool,
    ) -> Stop {
        for taken in 0..=steps {
            if is_done(self) {
                return Stop::Tolerance;
            }
            if let Some(stop) = self.trouble(rule, curve, settings) {
                return stop;
            }
            if taken < steps {
                match rule
                    .next(curve, &self.iterates)
                    .map(|formula| self.evaluated(curve, formula, settings))
                {
                    Ok(Ok(next)) => self.iterates.push(next),
                    Ok(Err(Fault::Overflow)) => {
                        return Stop::Obstacle(say!(
                            "iteration.too-large",
                            point = self.last().name
                        ));
                    }
                    Ok(Err(_)) => {
                        return Stop::Obstacle(say!("iteration.no-next", point = self.last().name));
                    }
                    Err(reason) => return Stop::Obstacle(reason),
                }
            }
        }
        Stop::Steps
    }

    /// A formula in the names of the function and the iterates, written out.
    pub(super) fn explicit(&self, curve: &Curve, formula: &Expr) -> Expr {
        let point = |name| {
            self.iterates
                .iter()
                .rfind(|iterate| iterate.name == name)
                .map(|iterate| iterate.point.clone())
        };
        curve.applied(&formula.replace(&point))
    }

    fn evaluated(
        &self,
        curve: &Curve,
        formula: Expr,
        settings: &Settings,
    ) -> Result<Iterate, Fault> {
        let number = self.explicit(curve, &formula);
        if curve.polynomial.is_none() {
            curve.enclose(&number)?;
        }
        let may_stay_exact =
            !self.last().held.is_rounded() && curve.body(0).is_rational_in(curve.letter);
        let held = match may_stay_exact.then(|| number.value().ok()).flatten().filter(is_short) {
            Some(exact) => exact.to_expr(),
            None => number.approximate(settings.working)?.to_expr(),
        };
        let shown = if settings.digits == settings.working {
            held.clone()
        } else {
            number.approximate(settings.digits)?.to_expr()
        };
        let point = held.unrounded();
        let place = point.enclose(&[], point.starting_precision(settings.working))?;
        if place.abs().to_f64() > f64::MAX.sqrt() && curve.polynomial.is_none() {
            return Err(Fault::Overflow);
        }
        let value = curve.enclose(&curve.at(0, &point)).ok();
        Ok(Iterate {
            name: self.family.numbered(self.index(self.iterates.len())),
            formula,
            shown,
            held,
            point,
            place,
            value,
        })
    }

    fn trouble(&self, rule: &dyn Rule, curve: &Curve, settings: &Settings) -> Option<Stop> {
        let last = self.computed().last()?;
        if self.kind == Kind::Bracketing {
            return self.has_pole(curve, last, settings).then_some(Stop::Pole);
        }
        if self.is_escaping() && (curve.polynomial.is_none() || self.kind == Kind::FixedPoint) {
            return Some(Stop::Escape);
        }
        if last.value.is_none() {
            return Some(Stop::Undefined);
        }
        let is_moving = self.back(1).is_some_and(|before| !last.agrees(before, 3));
        let repeats = |period: &usize| self.repeats(*period, rule.memory(), settings);
        (2..=MAX_PERIOD).filter(|_| is_moving).find(repeats).map(Stop::Repetition)
    }

    /// The iterate so many steps before the last.
    pub(super) fn back(&self, steps: usize) -> Option<&Iterate> {
        self.iterates.iter().rev().nth(steps)
    }

    /// Whether the last `count` iterates have come back to those `period` steps before. A near
    /// return counts only if it is no worse than the one before, as a cycle may repel.
    fn repeats(&self, period: usize, count: usize, settings: &Settings) -> bool {
        let has_returned = |steps: usize| {
            let (now, before) = (self.back(steps)?, self.back(steps + period)?);
            let gap = now.distance(before);
            let is_closing =
                || Some(gap.upper() <= before.distance(self.back(steps + 2 * period)?).upper());
            Some(
                gap.contains_zero()
                    || (now.agrees(before, settings.digits.max(8)) && is_closing()?),
            )
        };
        (0..count).all(|steps| has_returned(steps) == Some(true))
    }

    fn has_pole(&self, curve: &Curve, last: &Iterate, settings: &Settings) -> bool {
        let Some([low, high]) = bracket(&self.iterates) else { return last.value.is_none() };
        let at_start =
            self.iterates[..self.starts].iter().map(Iterate::residual).fold(0.0, f64::max);
        let is_narrow = low.distance(high).upper()
            < self.iterates[0].distance(&self.iterates[1]).lower() * ratio(1, 1 << 40);
        let is_suspect = last.residual() > POLE_GROWTH * at_start
            || is_narrow
            || low.agrees(high, settings.digits);
        is_suspect
            && !curve.body(0).is_continuous_on(curve.letter, &low.place.re.hull(&high.place.re))
    }

    fn is_escaping(&self) -> bool {
        let sizes: Vec<f64> = self
            .iterates
            .iter()
            .rev()
            .take(ESCAPE_STEPS + 1)
            .map(|iterate| iterate.place.abs().to_f64())
            .collect();
        let distance = sizes[0] / (1.0 + self.iterates[0].place.abs().to_f64());
        let is_speeding = sizes
            .windows(3)
            .all(|three| three[0] - three[1] > three[1] - three[2] && three[1] > three[2]);
        // A root may lie far out, as that of `ln x = 50`.
        let is_improving = self.kind == Kind::Open
            && self.back(1).is_some_and(|before| self.last().residual() < before.residual());
        let limit = if sizes.len() > ESCAPE_STEPS { ESCAPE_DISTANCE } else { 1e100 };
        is_speeding && !is_improving && distance > limit
    }
}

fn is_short(value: &Value) -> bool {
    let is_short =
        |part: Value| part.to_rational().is_some_and(|part| height(&part) <= MAX_EXACT_BITS);
    value.parts().is_some_and(|(re, im)| is_short(re) && is_short(im))
}
