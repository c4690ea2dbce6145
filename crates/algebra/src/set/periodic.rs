//! Periodic families of numbers.

use itertools::Itertools;
use num_traits::ToPrimitive;

use super::{Numbers, Point, Span};
use crate::{Expr, Interval, Value};

/// The most members into which a family is split.
const MAX_MEMBERS: i64 = 2000;
const MAX_MERGED: usize = 400;

impl Point {
    /// The member so many periods on, as a single number.
    pub fn member(&self, count: i64) -> Option<Self> {
        let at = match count {
            0 => self.at.clone(),
            _ => (self.at.value().ok()? + self.period.as_ref()? * count).to_expr(),
        };
        Some(Self { at, period: None, ..self.clone() })
    }

    /// The family as several, of a period that is a multiple of its own.
    pub fn split(&self, period: &Value) -> Option<Vec<Self>> {
        let count = period.over(self.period.as_ref()?).ok()?.to_integer()?.to_i64()?;
        (1..=MAX_MEMBERS).contains(&count).then_some(())?;
        let part = |count| Some(Self { period: Some(period.clone()), ..self.member(count)? });
        (0..count).map(part).collect()
    }
}

impl Numbers {
    /// How many periods lie between the start of a family and a number.
    fn turns(&self, family: &Point, number: &Expr) -> Option<Interval> {
        let turns = (number - &family.at) / family.period.as_ref()?.to_expr();
        let turns = self.enclose(&turns).or_else(|_| self.enclose(&turns.value()?.to_expr()));
        Some(turns.ok()?.re)
    }

    /// The members of a family in a bounded interval or at its ends, and perhaps one beside each end.
    pub fn members(&self, family: &Point, span: &Span) -> Option<Vec<Point>> {
        let [a, b] = span.ends().map(|end| self.turns(family, &end.at));
        let turns = a?.hull(&b?);
        let [first, last] = [turns.lower().ceil(), turns.upper().floor()];
        let (first, last) = (first.to_integer().to_i64()?, last.to_integer().to_i64()?);
        (last.checked_sub(first)? < MAX_MEMBERS).then_some(())?;
        (first..=last).map(|count| family.member(count)).collect()
    }

    /// Whether the number is the point, or a member of its family. Its conditions are not looked at.
    pub fn covers(&self, point: &Point, number: &Expr) -> Option<bool> {
        if point.period.is_none() || point.at == *number {
            return self.are_equal(&point.at, number);
        }
        let turns = self.turns(point, number)?;
        let (first, last) = (turns.lower().ceil(), turns.upper().floor());
        if first != last {
            return (first > last).then_some(false);
        }
        self.are_equal(&point.member(first.to_integer().to_i64()?)?.at, number)
    }

    /// The same numbers in few families. As far as can be told, no two share a member.
    pub fn merged(&self, mut families: Vec<Point>) -> Vec<Point> {
        let mut merged = Vec::new();
        while let Some(first) = families.first().cloned() {
            let is_kin = |other: &mut Point| {
                let mut periods = other.period.iter().zip(&first.period);
                other.conditions == first.conditions
                    && periods.any(|(a, b)| a.over(b).is_ok_and(|r| r.to_rational().is_some()))
            };
            let kin =
                [vec![families.remove(0)], families.extract_if(.., is_kin).collect()].concat();
            merged.extend(self.merged_kin(&kin).unwrap_or(kin));
        }
        merged
    }

    fn merged_kin(&self, families: &[Point]) -> Option<Vec<Point>> {
        families.iter().all(|family| !family.at.has_parameters()).then_some(())?;
        let periods = families.iter().filter_map(|family| family.period.clone()).collect_vec();
        let period = Value::common_period(&periods)?;
        let parts = families.iter().map(|family| family.split(&period));
        let parts = parts.collect::<Option<Vec<_>>>()?.concat();
        (parts.len() <= MAX_MERGED).then_some(())?;
        // Each with its place in the period, from 0 to 1, which only picks the pairs to compare.
        let mut left: Vec<(f64, Point)> = Vec::new();
        let is_near = |a: f64, b: f64| (a - b - (a - b).round()).abs() < 1e-7;
        for part in parts {
            let turns = -self.turns(&part, &0.into())?.to_f64();
            let place = (Some(turns).filter(|turns| turns.abs() < 1e6)? + 1e-12).rem_euclid(1.0);
            let near = left.iter().filter(|known| is_near(known.0, place));
            let verdicts = near.map(|known| self.covers(&known.1, &part.at));
            if !verdicts.collect::<Option<Vec<_>>>()?.contains(&true) {
                left.push((place, part));
            }
        }
        left.sort_by(|a, b| a.1.at.size().cmp(&b.1.at.size()).then(a.0.total_cmp(&b.0)));
        let mut merged = Vec::new();
        for count in (1..=left.len()).rev() {
            let mut position = 0;
            while let Some((place, part)) = left.get(position).cloned() {
                let family = Point { period: Some(&period / count as i64), ..part };
                let is_near =
                    |other: &(f64, Point)| is_near(other.0 * count as f64, place * count as f64);
                let is_member = |other: &(f64, Point)| {
                    is_near(other) && self.covers(&family, &other.1.at) == Some(true)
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
        left.is_empty().then_some(merged)
    }

    /// From its least member that is not negative, unless the one before is shorter to write.
    fn started_near_zero(&self, family: Point) -> Option<Point> {
        let count = (self.turns(&family, &0.into())?.to_f64() - 1e-12).ceil() as i64;
        let (first, before) = (family.member(count)?.at, family.member(count - 1)?.at);
        let is_round = before.value().is_ok_and(|angle| angle.half_turns().is_some());
        let is_shorter = before.size() + 1 < first.size() && !first.is_located() && !is_round;
        Some(Point { at: if is_shorter { before } else { first }, ..family })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Symbol;
    use crate::number::ratio;

    fn half_turns(top: i64, bottom: i64) -> Value {
        Value::from(Symbol::PI).scaled(&ratio(top, bottom))
    }

    fn family(start: Expr, period: Value) -> Point {
        Point { period: Some(period), ..start.into() }
    }

    #[test]
    fn families_that_fill_a_finer_one_are_merged() {
        let starts = [1, 5, -3, 13].map(|sixths| half_turns(sixths, 6).to_expr());
        let merged =
            Numbers::default().merged(starts.map(|at| family(at, half_turns(2, 1))).into());
        let [only] = &merged[..] else { panic!("{merged:?}") };
        assert_eq!(only.at, half_turns(1, 6).to_expr());
        assert_eq!(only.period, Some(half_turns(2, 3)));
    }

    #[test]
    fn a_family_that_is_off_by_a_hair_is_kept_apart() {
        let off = Symbol::PI + Expr::from(10).pow(-400);
        let families = [0.into(), off].map(|at| family(at, half_turns(2, 1)));
        assert_eq!(Numbers::default().merged(families.into()).len(), 2);
    }

    #[test]
    fn members_at_the_ends_are_among_those_of_an_interval() {
        let span = Span::closed(0, 2 * Symbol::PI);
        let members = Numbers::default().members(&family(0.into(), half_turns(1, 1)), &span);
        let expected = [0, 1, 2].map(|count| half_turns(count, 1).to_expr());
        assert_eq!(members.unwrap().into_iter().map(|point| point.at).collect_vec(), expected);
    }
}
