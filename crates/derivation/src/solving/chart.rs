//! Sign charts: where conditions in one real letter hold. A continuous function keeps its sign
//! between its zeros, so one number stands for each piece.

use std::sync::{Arc, Mutex};

use algebra::set::{Numbers, Set, Stretch};
use algebra::{Condition, Equation, Expr, Relation, Symbol, Universe, Value};
use itertools::Itertools;

use super::{Answer, Problem};
use crate::{End, Span};

const MAX_FORMULAS: usize = 60;
const MAX_CUTS: usize = 200;
const MAX_DEPTH: usize = 3;

/// Solves an equation that the checker needs on its way. It is not trusted: only the checker can make
/// an [`Answer`], and that names its problem.
pub type Lemma = fn(&Problem, Lemmas) -> Option<Answer>;

/// The checker's access to a solver, with what that has told it so far.
#[derive(Clone, Debug, Default)]
pub struct Lemmas {
    solve: Option<Lemma>,
    depth: usize,
    known: Arc<Mutex<Vec<(Problem, Option<Set>)>>>,
}

impl Lemmas {
    pub fn by(solve: Lemma) -> Self {
        Self { solve: Some(solve), ..Self::default() }
    }

    /// All the zeros of a formula in closed form, whatever the other letters are.
    pub fn zeros(&self, formula: &Expr, x: Symbol, universe: Universe) -> Option<Set> {
        let linear = formula.linear_in(x).filter(|line| line.0.is_constant() && line.0.is_real());
        if let Some((slope, constant)) =
            linear.filter(|line| line.1.is_simple() && line.1.is_real())
        {
            let zero = (-constant).over(&slope).ok()?.to_expr();
            return Some(Set { points: vec![zero.into()], ..Set::default() });
        }
        let problem = Problem::new(&Equation::zero(formula), x, universe);
        if let Some(known) = self.known.lock().ok()?.iter().find(|known| known.0 == problem) {
            return known.1.clone();
        }
        let solve = self.solve.filter(|_| self.depth < MAX_DEPTH)?;
        let answer = solve(&problem, Self { depth: self.depth + 1, ..self.clone() });
        let answer = answer.filter(|own| *own.problem() == problem && own.rests_on().is_empty());
        let is_closed = |set: &Set| set.points.iter().all(|point| !point.at.is_located());
        let general =
            answer.as_ref().map(Answer::solutions).filter(|own| own.exceptions.is_empty());
        let set = general.map(|own| own.set.clone()).filter(is_closed);
        self.known.lock().ok()?.push((problem, set.clone()));
        set
    }

    /// Ascending points of a span, between which each formula keeps its sign or has no value.
    pub fn cuts(&self, formulas: Vec<Expr>, x: Symbol, within: &Span) -> Option<Vec<Expr>> {
        let (numbers, mut formulas, mut points) = (Numbers::default(), formulas, Vec::new());
        for position in 0.. {
            let Some(formula) = formulas.get(position).cloned() else { break };
            (position < MAX_FORMULAS && is_numerical(&formula, x)).then_some(())?;
            if !formula.contains(x) || formulas[..position].contains(&formula) {
                continue;
            }
            let zeros = self.zeros(&formula, x, Universe::Real)?;
            let edges = [formula.domain(Universe::Real), zeros.regions.concat()].concat();
            formulas.extend(edges.iter().map(Condition::gap));
            let ends = zeros.stretches.iter().flat_map(|stretch| {
                let finite = stretch.span.ends().into_iter().filter(|end| end.infinity().is_none());
                finite.map(|end| algebra::set::Point {
                    period: stretch.period.clone(),
                    ..end.at.clone().into()
                })
            });
            for point in zeros.points.iter().cloned().chain(ends) {
                let members = match point.period {
                    Some(_) => numbers.members(&point, Some(within).filter(|w| w.is_bounded())?)?,
                    None => vec![point],
                };
                points.extend(members.into_iter().map(|member| member.at));
            }
            (points.len() < MAX_CUTS).then_some(())?;
        }
        let mut inside = Vec::new();
        for point in points {
            let open = Span::open(&within.low.at, &within.high.at);
            let is_inside = open.holds(|end| numbers.sign(&(&point - end))).ok()?;
            inside.extend(is_inside.then_some(point));
        }
        ascending(inside)
    }

    /// Where, in a span, all the conditions of at least one list hold. A piece may be a single point.
    pub fn spans_within(
        &self,
        lists: &[Vec<Condition>],
        x: Symbol,
        within: &Span,
    ) -> Option<Vec<Span>> {
        let numbers = Numbers::default();
        let holds = |number: &Expr| {
            let verdicts = lists.iter().map(|list| numbers.all_hold(list, x, number)).collect_vec();
            verdicts.contains(&Some(true)).then_some(true).or(verdicts.into_iter().min()?)
        };
        let inner = self.cuts(lists.iter().flatten().map(Condition::gap).collect(), x, within)?;
        let inner = inner.into_iter().map(|at| End { at, closed: true });
        let mut ends = [within.low.clone()].into_iter().chain(inner).collect_vec();
        ends.extend((!within.is_point()).then(|| within.high.clone()));
        let mut spans: Vec<Span> = Vec::new();
        for (position, end) in ends.iter().enumerate() {
            let point = (end.closed && holds(&end.at)?).then(|| Span::closed(&end.at, &end.at));
            let open = ends.get(position + 1).map(|next| Span::open(&end.at, &next.at));
            let open = match open {
                Some(open) => holds(&numbers.inside(&open)?)?.then_some(open),
                None => None,
            };
            for piece in point.into_iter().chain(open) {
                match spans.last_mut().map(|last| &mut last.high) {
                    Some(last) if last.at == piece.low.at && (last.closed || piece.low.closed) => {
                        *last = piece.high
                    }
                    _ => spans.push(piece),
                }
            }
        }
        Some(spans)
    }

    /// The same on the whole line. Periodic conditions are followed where others bound the letter.
    pub fn spans(&self, lists: &[Vec<Condition>], x: Symbol) -> Option<Vec<Span>> {
        self.spans_within(lists, x, &Span::real_line()).or_else(|| {
            let bounds = lists.iter().map(|list| self.rough_inequalities(list, x)).collect_vec();
            match hull(&self.spans_within(&bounds, x, &Span::real_line())?) {
                Some(hull) => self.spans_within(lists, x, Some(&hull).filter(|h| h.is_bounded())?),
                None => Some(Vec::new()),
            }
        })
    }

    /// As [`spans`](Self::spans), and else the pieces in one period of periodic conditions.
    pub(super) fn stretches(&self, lists: &[Vec<Condition>], x: Symbol) -> Option<Vec<Stretch>> {
        if let Some(spans) = self.spans(lists, x) {
            return Some(spans.into_iter().map(Stretch::from).collect());
        }
        let periods = lists.iter().flatten().map(|condition| condition.period(x));
        let period = Value::common_period(&periods.collect::<Option<Vec<_>>>()?)?;
        let turn = Span { high: End { at: period.to_expr(), closed: false }, ..Span::closed(0, 0) };
        let mut spans = self.spans_within(lists, x, &turn)?;
        if spans == [turn.clone()] {
            return Some(vec![Span::real_line().into()]);
        }
        // The piece that ends the period goes on in the one that begins it.
        if spans.first().is_some_and(|first| first.low == turn.low)
            && let Some(last) = spans.pop_if(|last| last.high == turn.high)
        {
            let at = (last.low.at.value().ok()? - &period).to_expr();
            spans[0].low = End { at, ..last.low };
        }
        Some(spans.into_iter().map(|span| Stretch { span, period: Some(period.clone()) }).collect())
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

pub(super) fn is_numerical(formula: &Expr, x: Symbol) -> bool {
    formula.letters().iter().all(|letter| letter.is_constant() || *letter == x)
}

pub(super) fn hull(spans: &[Span]) -> Option<Span> {
    Some(Span { low: spans.first()?.low.clone(), high: spans.last()?.high.clone() })
}

/// Each number once, in its shortest form.
fn ascending(points: Vec<Expr>) -> Option<Vec<Expr>> {
    let numbers = Numbers::default();
    let placed = points.into_iter().map(|point| Some((numbers.enclose(&point).ok()?.re, point)));
    let placed = placed.collect::<Option<Vec<_>>>()?.into_iter();
    let mut sorted: Vec<(algebra::Interval, Expr)> = Vec::new();
    for (place, point) in placed.sorted_by_key(|own| own.0.lower()) {
        match sorted.last_mut().filter(|last| last.0.meets(&place)) {
            Some(last) if !numbers.are_equal(&last.1, &point)? => return None,
            Some(last) if point.size() < last.1.size() => last.1 = point,
            Some(_) => {}
            None => sorted.push((place, point)),
        }
    }
    Some(sorted.into_iter().map(|own| own.1).collect())
}
