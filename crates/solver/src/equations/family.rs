//! Periodic families of roots.

use algebra::{Expr, Node, Rational, Symbol, Value};
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::numbers::{has_parameters, is_hidden};
use super::search::{Candidate, Search, linear};
use super::shape::common_measure;

/// The most members into which a family is split.
pub(super) const MAX_MEMBERS: usize = 2000;
const MAX_MERGED: usize = 400;

/// A period of a formula in which the letter occurs only in circular functions of linear angles.
pub(super) fn period_of(formula: &Expr, x: Symbol) -> Option<Value> {
    match formula.node() {
        Node::Call(function, angle)
            if function.is_circular()
                && let Some((slope, _)) = linear(angle, x) =>
        {
            (&Value::from(Symbol::PI) * 2).over(&slope.abs().ok()?).ok().filter(Value::is_constant)
        }
        node => {
            let parts = node.children().into_iter().filter(|part| part.contains(x));
            common_period(&parts.map(|part| period_of(part, x)).collect::<Option<Vec<_>>>()?)
        }
    }
}

pub(super) fn common_period(periods: &[Value]) -> Option<Value> {
    let first = periods.first()?;
    let frequencies: Vec<Rational> = periods
        .iter()
        .map(|period| first.over(period).ok()?.to_rational())
        .collect::<Option<_>>()?;
    Some(first.scaled(&common_measure(&frequencies)?.recip()))
}

impl Search {
    /// `start + 2kπ`.
    pub(super) fn family(&mut self, start: &Expr, period: &Value) -> Expr {
        let k = self.counter();
        start
            + match period.half_turns() {
                Some(turns) => {
                    Expr::from(turns.numer().clone()) * k * Symbol::PI / turns.denom().clone()
                }
                None => (period * Value::from(k)).to_expr(),
            }
    }

    pub(super) fn member(&self, start: &Expr, period: &Value, count: i64) -> Option<Expr> {
        Some(if count == 0 {
            start.clone()
        } else {
            (start.value().ok()? + period * count).to_expr()
        })
    }

    /// The family as several of a period that is a multiple of its own.
    pub(super) fn split(&self, family: &Candidate, period: &Value) -> Option<Vec<Candidate>> {
        let own = family.period.as_ref()?;
        let count = period
            .over(own)
            .ok()?
            .to_integer()?
            .to_usize()
            .filter(|count| *count <= MAX_MEMBERS)?;
        let part = |count| {
            Some(Candidate {
                formula: self.member(&family.formula, own, count as i64)?,
                period: Some(period.clone()),
                ..family.clone()
            })
        };
        (0..count).map(part).collect()
    }

    /// The members of a family between two bounds, and perhaps one just beyond each.
    pub(super) fn members(
        &self,
        family: &Candidate,
        [low, high]: [f64; 2],
    ) -> Option<Vec<Candidate>> {
        let period = family.period.as_ref()?;
        let (start, step) = (self.estimate(&family.formula)?, self.estimate(&period.to_expr())?);
        let [first, last] =
            [((low - start) / step - 1e-3).ceil(), ((high - start) / step + 1e-3).floor()];
        (last - first < MAX_MEMBERS as f64 && first.abs() < 1e11).then_some(())?;
        let member = |count| {
            Some(Candidate {
                formula: self.member(&family.formula, period, count)?,
                period: None,
                ..family.clone()
            })
        };
        (first as i64..=last as i64).map(member).collect()
    }

    /// Whether the number is one of the candidate's.
    pub(super) fn covers(&self, candidate: &Candidate, number: &Expr) -> bool {
        let Some(period) = &candidate.period else { return self.same(&candidate.formula, number) };
        let gap = number - &candidate.formula;
        let turns = self.estimate(&(&gap / period.to_expr())).unwrap_or(0.0);
        (turns - turns.round()).abs() < 1e-6
            && self.same(&gap, &(period * turns.round() as i64).to_expr())
    }

    /// The same numbers in few families, no two of which share a member.
    pub(super) fn merged(&self, mut families: Vec<Candidate>) -> Vec<Candidate> {
        let mut merged = Vec::new();
        while let Some(first) = families.first().cloned() {
            let is_kin = |other: &mut Candidate| {
                let ratio = other
                    .period
                    .iter()
                    .zip(&first.period)
                    .find_map(|(a, b)| a.over(b).ok()?.to_rational());
                other.conditions == first.conditions && ratio.is_some()
            };
            let kin =
                [vec![families.remove(0)], families.extract_if(.., is_kin).collect()].concat();
            merged.extend(self.merged_kin(&kin).unwrap_or(kin));
        }
        merged
    }

    fn merged_kin(&self, families: &[Candidate]) -> Option<Vec<Candidate>> {
        families.iter().all(|family| !has_parameters(&family.formula)).then_some(())?;
        let period = common_period(
            &families.iter().filter_map(|family| family.period.clone()).collect_vec(),
        )?;
        let length = self.estimate(&period.to_expr())?;
        let parts = families
            .iter()
            .map(|family| self.split(family, &period))
            .collect::<Option<Vec<_>>>()?
            .concat();
        (parts.len() <= MAX_MERGED).then_some(())?;
        // Each with its place in the period, from 0 to 1.
        let mut left: Vec<(f64, Candidate)> = Vec::new();
        let is_near = |a: f64, b: f64| (a - b - (a - b).round()).abs() < 1e-7;
        for part in parts {
            let place = (self.estimate(&part.formula)? / length + 1e-12).rem_euclid(1.0);
            if !left
                .iter()
                .any(|known| is_near(known.0, place) && self.covers(&known.1, &part.formula))
            {
                left.push((place, part));
            }
        }
        left.sort_by(|a, b| a.1.formula.size().cmp(&b.1.formula.size()).then(a.0.total_cmp(&b.0)));
        let mut merged = Vec::new();
        for count in (1..=left.len()).rev() {
            let mut position = 0;
            while let Some((place, part)) = left.get(position).cloned() {
                let family = Candidate { period: Some(&period / count as i64), ..part };
                let is_near = |other: &(f64, Candidate)| {
                    is_near(other.0 * count as f64, place * count as f64)
                };
                let is_member = |other: &(f64, Candidate)| {
                    is_near(other) && self.covers(&family, &other.1.formula)
                };
                if left.iter().filter(|other| is_near(other)).count() >= count
                    && left.iter().filter(|other| is_member(other)).count() == count
                {
                    left.retain(|other| !is_member(other));
                    merged.push(self.started_near_zero(family)?);
                } else {
                    position += 1;
                }
            }
        }
        Some(merged)
    }

    /// From its least member that is not negative, unless the one before is shorter to write.
    fn started_near_zero(&self, family: Candidate) -> Option<Candidate> {
        let period = family.period.as_ref()?;
        let turns = (self.estimate(&(&family.formula / period.to_expr()))? + 1e-12).floor() as i64;
        let [first, before] =
            [-turns, -turns - 1].map(|count| self.member(&family.formula, period, count));
        let (first, before) = (first?, before?);
        let formula = if before.size() + 1 < first.size()
            && !is_hidden(&first)
            && !before.value().is_ok_and(|angle| angle.half_turns().is_some())
        {
            before
        } else {
            first
        };
        Some(Candidate { formula, ..family })
    }
}
