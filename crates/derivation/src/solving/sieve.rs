//! The test of a candidate against its guards.

use algebra::set::{Numbers, Point};
use algebra::{
    Condition, Expr, Facts, Function, Node, Relation, Signs, Symbol, Universe, Value, ZeroTest,
};
use itertools::Itertools;

use super::chart::hull;
use super::lemmas::Lemmas;
use super::node::{Context, Guard, Reason, Trial, conditions};
use crate::check::Rejected;

pub(super) struct Sieve<'a> {
    pub(super) numbers: &'a Numbers,
    pub(super) lemmas: &'a Lemmas,
    pub(super) context: &'a Context,
    /// Formulas in the parameters that it has taken not to be zero.
    pub(super) supposed: &'a mut Vec<Expr>,
}

enum Verdict {
    Holds,
    Fails,
    Provided(Condition),
}

impl Sieve<'_> {
    pub(super) fn test(&mut self, point: &Point, guards: &[Guard]) -> Result<Vec<Trial>, Rejected> {
        let (parts, guards) = self.uniform_parts(point, guards).ok_or(Rejected::Unproved)?;
        parts.into_iter().map(|part| self.test_part(part, &guards)).collect()
    }

    /// A family in parts on each of which the periodic guards do not change; on a bounded domain,
    /// its members. With them come the guards that still matter.
    fn uniform_parts(&self, point: &Point, guards: &[Guard]) -> Option<(Vec<Point>, Vec<Guard>)> {
        let x = self.context.unknown();
        let Some(period) = point.period.as_ref().filter(|period| period.is_constant()) else {
            return Some((vec![point.clone()], guards.to_vec()));
        };
        let (periodic, others): (Vec<_>, Vec<_>) =
            guards.iter().cloned().partition(|guard| self.repeats(&guard.condition, period));
        let mut guards = guards.to_vec();
        if !others.is_empty() && !point.at.has_parameters() {
            let others = conditions(&others);
            match self.lemmas.extent(&others, x) {
                None => return Some((Vec::new(), guards)),
                Some(span) if span.is_bounded() => {
                    return Some((self.numbers.members(point, &span)?, guards));
                }
                Some(_) if self.spare_the_family(&others, point) => guards.clone_from(&periodic),
                Some(_) => {}
            }
        }
        let periods = periodic.iter().filter_map(|guard| guard.condition.period(x));
        let common = Value::common_period(&periods.chain([period.clone()]).collect_vec())?;
        Some((point.split(&common)?, guards))
    }

    /// Whether the conditions fail only at single numbers, none of which is in the family.
    fn spare_the_family(&self, conditions: &[Condition], family: &Point) -> bool {
        let spans = self.lemmas.spans(&[conditions.to_vec()], self.context.unknown());
        spans.is_some_and(|spans| {
            hull(&spans) == Some(crate::Span::real_line())
                && spans.iter().tuple_windows().all(|(before, after)| {
                    before.high.at == after.low.at
                        && self.numbers.covers(family, &after.low.at) == Some(false)
                })
        })
    }

    fn repeats(&self, condition: &Condition, period: &Value) -> bool {
        let x = self.context.unknown();
        let is_commensurate =
            |own: Value| own.over(period).is_ok_and(|ratio| ratio.to_rational().is_some());
        !condition.contains(x) || condition.period(x).is_some_and(is_commensurate)
    }

    fn test_part(&mut self, mut point: Point, guards: &[Guard]) -> Result<Trial, Rejected> {
        let (x, mut provisos) = (self.context.unknown(), Facts::default());
        // Conditions on the parameters may be needed for the point itself to have a value.
        let order = |guard: &&Guard| match guard.condition.contains(x) {
            false => usize::from(guard.reason != Reason::Domain),
            true => 2,
        };
        for guard in guards.iter().sorted_by_key(order) {
            let Guard { condition, sure_unless_zero, .. } = guard;
            let is_uniform = |period: &Value| {
                !condition.contains(x) || period.is_constant() && self.repeats(condition, period)
            };
            if !point.period.as_ref().is_none_or(is_uniform) {
                point.conditions.push(condition.clone());
                continue;
            }
            let is_sure = |multiplier: &Expr| {
                // Only at one member of a family would this be known.
                point.period.is_none()
                    && self.numbers.vanishes(&multiplier.substitute(x, &point.at)) == Some(false)
            };
            if sure_unless_zero.as_ref().is_some_and(is_sure) {
                continue;
            }
            match self.judge(condition.at(x, &point.at), &provisos)? {
                Verdict::Holds => {}
                Verdict::Fails => return Ok(Trial { point, breaks: Some(guard.clone()) }),
                Verdict::Provided(proviso) => {
                    provisos.learn(&proviso);
                    point.conditions.push(proviso);
                }
            }
        }
        Ok(Trial { point, breaks: None })
    }

    fn judge(&mut self, condition: Condition, provisos: &Facts) -> Result<Verdict, Rejected> {
        let verdict = |holds| if holds { Verdict::Holds } else { Verdict::Fails };
        let gap = condition.gap();
        if let Some(holds) = self.numbers.holds(&condition) {
            return Ok(verdict(holds));
        }
        if !gap.has_parameters() {
            return Err(Rejected::Unproved);
        }
        let tidy = tidied(&condition, self.context.is_real());
        if let Some(holds) = provisos.decide(&condition).or_else(|| provisos.decide(&tidy)) {
            return Ok(verdict(holds));
        }
        // What fails, or holds, only where a formula in the parameters is zero gets a case of its own.
        let value = gap.value()?;
        let (signs, wanted) = (provisos.signs(&gap), Signs::of(condition.relation));
        let is_general = || {
            value.is_simple()
                || !self.context.is_real()
                || self.lemmas.where_zero(&value.numerator(), Universe::Real).is_some()
        };
        let in_general = [true, false].into_iter().find(|holds| {
            let others = signs & Signs::of(Relation::NotEqual);
            if *holds { others.within(wanted) } else { others.excludes(wanted) }
        });
        match in_general.filter(|_| is_general() && value.zero_test() == ZeroTest::NonZero) {
            Some(holds) => {
                self.supposed.push(gap);
                Ok(verdict(holds))
            }
            None => Ok(Verdict::Provided(tidy)),
        }
    }
}

/// A condition on the parameters in its plainest form.
fn tidied(condition: &Condition, is_real: bool) -> Condition {
    let shortest = |formula: &Expr| {
        let value = formula.value().ok();
        let lawful = value.as_ref().filter(|_| is_real).and_then(Value::by_real_laws);
        let forms = value.into_iter().chain(lawful).map(|value| value.to_expr());
        forms.min_by_key(Expr::size).unwrap_or_else(|| formula.clone())
    };
    let left = match condition.left.node() {
        Node::Call(Function::Abs, inner) => shortest(inner).split_sign().1.abs(),
        Node::Call(..) => condition.left.clone(),
        _ => condition.left.value().map_or_else(|_| condition.left.clone(), |own| own.to_expr()),
    };
    let condition = Condition { left, ..condition.clone() };
    solved_for_its_letter(&condition).unwrap_or(condition)
}

/// `a ≤ 1` for `1 - a ≥ 0`.
fn solved_for_its_letter(condition: &Condition) -> Option<Condition> {
    let gap = condition.gap();
    let letters = gap.letters().into_iter().filter(|letter: &Symbol| !letter.is_constant());
    let letter = letters.exactly_one().ok()?;
    let (slope, constant) = gap.linear_in(letter)?;
    let relation =
        if slope.sign().ok()?.is_lt() { condition.relation.reversed() } else { condition.relation };
    Some(Condition::new(letter, relation, (-constant).over(&slope).ok()?.to_expr()))
}
