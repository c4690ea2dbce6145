//! Sign charts: where conditions in one real letter hold. A continuous function keeps its sign
//! between its zeros, so one number stands for each piece.

use algebra::set::{Point, Stretch};
use algebra::{Condition, Expr, Node, Relation, Symbol, Universe, Value};
use itertools::Itertools;

use super::Lemmas;
use super::patch::{Cut, Patch, joined};
use crate::{End, Span};

pub(super) const MAX_FORMULAS: usize = 60;
const MAX_CUTS: usize = 200;

impl Lemmas {
    /// Ascending points of a span, between which each formula keeps its sign or has no value.
    pub fn cuts(&self, formulas: Vec<Expr>, x: Symbol, within: &Span) -> Option<Vec<Expr>> {
        Some(self.marked_cuts(formulas, x, within)?.into_iter().map(|cut| cut.at).collect())
    }

    fn marked_cuts(&self, mut formulas: Vec<Expr>, x: Symbol, within: &Span) -> Option<Vec<Cut>> {
        let (numbers, mut cuts) = (&self.numbers, Vec::new());
        for position in 0.. {
            let Some(formula) = formulas.get(position).cloned() else { break };
            (position < MAX_FORMULAS && is_numerical(&formula, x)).then_some(())?;
            if !formula.contains(x) {
                continue;
            }
            add_new(&mut formulas, gaps(&formula.domain(Universe::Real)));
            if let Some(factors) = self.known_factors(&formula, x, within) {
                add_new(&mut formulas, factors);
                continue;
            }
            let shown = self.shown(&formula, x, within).map(|own| own.set.clone());
            let zeros = shown.or_else(|| self.zeros(&formula, x, Universe::Real))?;
            add_new(&mut formulas, gaps(&zeros.regions.concat()));
            let ends = zeros.stretches.iter().flat_map(|Stretch { span, period }| {
                let finite = span.ends().into_iter().filter(|end| end.infinity().is_none());
                finite.map(|end| (Point { period: period.clone(), ..end.at.clone().into() }, false))
            });
            let points = zeros.points.iter().map(|own| (own.clone(), own.conditions.is_empty()));
            for (point, is_zero) in points.chain(ends) {
                let members = match point.period {
                    Some(_) => numbers.members(&point, Some(within).filter(|w| w.is_bounded())?)?,
                    None => vec![point],
                };
                cuts.extend(members.into_iter().map(|Point { at, .. }| {
                    let vanishing = Vec::from_iter(is_zero.then(|| formula.clone()));
                    Cut { number: at.clone(), at, vanishing }
                }));
            }
            (cuts.len() < MAX_CUTS).then_some(())?;
        }
        let (open, mut inside) = (Span::open(&within.low.at, &within.high.at), Vec::new());
        for cut in cuts {
            let is_inside = open.holds(|end| numbers.sign(&(&cut.at - end))).ok()?;
            inside.extend(is_inside.then_some(cut));
        }
        Cut::ascending(inside, numbers)
    }

    /// The factors above and below the bar, if it has several and the zeros of each are at hand.
    pub(super) fn known_factors(
        &self,
        formula: &Expr,
        x: Symbol,
        within: &Span,
    ) -> Option<Vec<Expr>> {
        let is_known = |own: &Expr| {
            !own.contains(x) || own.linear_in(x).is_some() || self.shown(own, x, within).is_some()
        };
        let factors = factors(formula);
        let is_whole = factors == [formula.clone()] || self.shown(formula, x, within).is_some();
        (!is_whole && factors.iter().all(is_known)).then_some(factors)
    }

    pub(super) fn patches(
        &self,
        formulas: Vec<Expr>,
        x: Symbol,
        within: &Span,
    ) -> Option<Vec<Patch>> {
        let mut distinct = Vec::new();
        add_new(&mut distinct, formulas);
        Patch::all(self.marked_cuts(distinct, x, within)?, (x, within), &[], &self.numbers)
    }

    /// Patches for the conditions and further formulas, outside which no list of conditions holds.
    /// Periodic conditions are followed where others bound the letter.
    fn covering(
        &self,
        lists: &[Vec<Condition>],
        further: &[Expr],
        x: Symbol,
    ) -> Option<Vec<Patch>> {
        let formulas = [&gaps(&lists.concat()), further].concat();
        self.patches(formulas.clone(), x, &Span::real_line()).or_else(|| {
            let bounds = lists.iter().map(|list| self.rough_inequalities(list, x)).collect_vec();
            match hull(&self.spans_within(&bounds, x, &Span::real_line())?) {
                Some(hull) if hull == Span::real_line() => None,
                Some(hull) => self.patches(formulas, x, &hull),
                None => Some(Vec::new()),
            }
        })
    }

    /// The same, or else the patches of one period from 0 on.
    pub(super) fn repeating(
        &self,
        lists: &[Vec<Condition>],
        further: &[Expr],
        x: Symbol,
    ) -> Option<(Vec<Patch>, Option<Value>)> {
        if let Some(patches) = self.covering(lists, further, x) {
            return Some((patches, None));
        }
        let conditions = lists.iter().flatten().filter(|own| own.contains(x));
        let others = further.iter().filter(|own| own.contains(x)).map(|own| own.period(x));
        let periods = conditions.map(|own| own.period(x)).chain(others);
        let period = Value::common_period(&periods.collect::<Option<Vec<_>>>()?)?;
        let formulas = [&gaps(&lists.concat()), further].concat();
        Some((self.patches(formulas, x, &turn(&period))?, Some(period)))
    }

    fn selected(&self, patches: Vec<Patch>, lists: &[Vec<Condition>]) -> Option<Vec<Span>> {
        let mut spans = Vec::new();
        for patch in patches {
            spans.extend(patch.meets_any(lists, &self.numbers)?.then_some(patch.span));
        }
        Some(joined(spans))
    }

    fn spans_within(
        &self,
        lists: &[Vec<Condition>],
        x: Symbol,
        within: &Span,
    ) -> Option<Vec<Span>> {
        self.selected(self.patches(gaps(&lists.concat()), x, within)?, lists)
    }

    /// Where all the conditions of at least one list hold. A piece may be a single point.
    pub fn spans(&self, lists: &[Vec<Condition>], x: Symbol) -> Option<Vec<Span>> {
        self.selected(self.covering(lists, &[], x)?, lists)
    }

    /// As [`spans`](Self::spans), and else the pieces in one period of periodic conditions.
    pub(super) fn stretches(&self, lists: &[Vec<Condition>], x: Symbol) -> Option<Vec<Stretch>> {
        let (patches, period) = self.repeating(lists, &[], x)?;
        let mut spans = self.selected(patches, lists)?;
        if let Some((period, turn)) = period.as_ref().map(|own| (own, turn(own))) {
            if spans == [turn.clone()] {
                return Some(vec![Span::real_line().into()]);
            }
            // The piece that ends the period goes on in the one that begins it.
            if spans.first().is_some_and(|first| first.low == turn.low)
                && let Some(last) = spans.pop_if(|last| last.high == turn.high)
            {
                let at = (last.low.at.value().ok()? - period).to_expr();
                spans[0].low = End { at, ..last.low };
            }
        }
        Some(spans.into_iter().map(|span| Stretch { span, period: period.clone() }).collect())
    }

    /// An interval that holds every number that meets the conditions; nothing if there is none.
    pub(super) fn extent(&self, conditions: &[Condition], x: Symbol) -> Option<Span> {
        let rough = self.rough_inequalities(conditions, x);
        let spans = self.spans_within(&[rough], x, &Span::real_line());
        spans.map_or(Some(Span::real_line()), |spans| hull(&spans))
    }

    /// Those of the inequalities that can be charted on the whole line.
    pub(super) fn rough_inequalities(&self, conditions: &[Condition], x: Symbol) -> Vec<Condition> {
        let is_charted = |condition: &&Condition| {
            !matches!(condition.relation, Relation::Equal | Relation::NotEqual)
                && self.cuts(vec![condition.gap()], x, &Span::real_line()).is_some()
        };
        conditions.iter().filter(is_charted).cloned().collect()
    }
}

/// What a formula is written as a product, a quotient or a whole power of.
pub fn factors(formula: &Expr) -> Vec<Expr> {
    match formula.node() {
        Node::Product(_) | Node::Quotient(..) | Node::Negation(_) => {
            formula.node().children().flat_map(factors).collect()
        }
        Node::Power(base, exponent) if matches!(exponent.node(), Node::Integer(_)) => factors(base),
        _ => vec![formula.clone()],
    }
}

fn turn(period: &Value) -> Span {
    Span { high: End { at: period.to_expr(), closed: false }, ..Span::closed(0, 0) }
}

pub(super) fn gaps(conditions: &[Condition]) -> Vec<Expr> {
    conditions.iter().map(Condition::gap).collect()
}

pub(super) fn add_new(formulas: &mut Vec<Expr>, more: impl IntoIterator<Item = Expr>) {
    for formula in more {
        if !formula.is_constant() && !formulas.contains(&formula) {
            formulas.push(formula);
        }
    }
}

pub(super) fn is_numerical(formula: &Expr, x: Symbol) -> bool {
    formula.letters().iter().all(|letter| letter.is_constant() || *letter == x)
}

pub(super) fn hull(spans: &[Span]) -> Option<Span> {
    Some(Span { low: spans.first()?.low.clone(), high: spans.last()?.high.clone() })
}
