//! The intervals on which conditions hold.

use algebra::number::simplest_between;
use algebra::{Expr, Symbol};
use derivation::{End, Span};
use itertools::Itertools;

use super::condition::{Condition, domain};
use super::numbers::{has_parameters, is_hidden};
use super::search::Search;

const MAX_FORMULAS: usize = 60;
const MAX_POINTS: usize = 200;

impl Search {
    /// Ascending points between which each formula keeps its sign, if they have closed forms.
    pub(super) fn zeros(&self, mut formulas: Vec<Expr>, x: Symbol) -> Option<Vec<Expr>> {
        let (mut points, mut position) = (Vec::<Expr>::new(), 0);
        while let Some(formula) = formulas.get(position).cloned() {
            position += 1;
            (position <= MAX_FORMULAS && !has_parameters(&formula.substitute(x, &1.into())))
                .then_some(())?;
            let found = self.aside(&formula, x)?;
            for gap in
                found.regions.concat().iter().chain(&domain(&formula, true)).map(Condition::gap)
            {
                formulas.extend(
                    Some(gap).filter(|gap| !formulas.contains(gap)).into_iter().collect_vec(),
                );
            }
            for candidate in found.points {
                let members = if candidate.period.is_some() {
                    self.members(&candidate, self.window).filter(|_| x == self.unknown)?
                } else {
                    vec![candidate]
                };
                for member in members {
                    (!is_hidden(&member.formula) && points.len() < MAX_POINTS).then_some(())?;
                    if !points.iter().any(|known| self.same(known, &member.formula)) {
                        points.push(member.formula);
                    }
                }
            }
        }
        let placed = points
            .into_iter()
            .map(|point| Some((self.enclose(&point).ok()?.re, point)))
            .collect::<Option<Vec<_>>>()?;
        let placed = placed.into_iter().sorted_by_key(|point| point.0.lower()).collect_vec();
        placed
            .windows(2)
            .all(|pair| !pair[0].0.meets(&pair[1].0))
            .then(|| placed.into_iter().map(|point| point.1).collect())
    }

    /// A plain number strictly between the ends.
    pub(super) fn inside(&self, span: &Span) -> Option<Expr> {
        let [low, high] = span.ends().map(|end| self.enclose(&end.at).ok().map(|place| place.re));
        let one = algebra::number::whole(1);
        let point = match (low, high) {
            (None, None) => return Some(0.into()),
            (Some(low), None) => low.upper().floor() + one,
            (None, Some(high)) => high.lower().ceil() - one,
            (Some(low), Some(high)) => {
                let margin = (high.lower() - low.upper()) / algebra::number::whole(4);
                simplest_between(&(low.upper() + &margin), &(high.lower() - margin), 400)?
            }
        };
        Some((&point).into())
    }

    /// Whether all the conditions hold at a number.
    pub(super) fn all_hold(
        &self,
        conditions: &[Condition],
        x: Symbol,
        number: &Expr,
    ) -> Option<bool> {
        let mut verdict = Some(true);
        for condition in conditions {
            match self.holds(&condition.at(x, number)) {
                Some(false) => return Some(false),
                other => verdict = verdict.and(other),
            }
        }
        verdict
    }

    /// Where all the conditions of at least one list hold. An interval may be a single point.
    pub(super) fn spans(&self, lists: &[Vec<Condition>], x: Symbol) -> Option<Vec<Span>> {
        let gaps = lists.iter().flatten().map(Condition::gap).fold(Vec::new(), |mut gaps, gap| {
            gaps.extend(Some(gap).filter(|gap| !gaps.contains(gap)).into_iter().collect_vec());
            gaps
        });
        let points = self.zeros(gaps, x)?;
        let holds = |number: &Expr| {
            Some(
                lists
                    .iter()
                    .map(|list| self.all_hold(list, x, number))
                    .collect::<Option<Vec<_>>>()?
                    .contains(&true),
            )
        };
        let line = Span::real_line();
        let cuts = [&line.low.at].into_iter().chain(&points).chain([&line.high.at]);
        let mut spans: Vec<Span> = Vec::new();
        for (low, high) in cuts.tuple_windows() {
            let open = Span::open(low, high);
            let between = holds(&self.inside(&open)?)?.then(|| open.clone());
            let end =
                (open.high.infinity().is_none() && holds(high)?).then(|| Span::closed(high, high));
            for piece in between.into_iter().chain(end) {
                match spans.last_mut() {
                    Some(Span { high: end @ End { .. }, .. })
                        if end.at == piece.low.at && (end.closed || piece.low.closed) =>
                    {
                        *end = piece.high
                    }
                    _ => spans.push(piece),
                }
            }
        }
        Some(spans)
    }

    /// Bounds around all the intervals, a little wider than they are.
    pub(super) fn hull(&self, spans: &[Span]) -> [f64; 2] {
        let (Some(first), Some(last)) = (spans.first(), spans.last()) else { return [0.0, 0.0] };
        [(&first.low, -1.0), (&last.high, 1.0)].map(|(end, side)| {
            self.estimate(&end.at)
                .map_or(f64::INFINITY * side, |at| at + side * (at.abs() * 1.37e-9 + 1.37e-9))
        })
    }
}
