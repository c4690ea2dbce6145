//! The test of each candidate in the first equation.

use algebra::{Equation, Expr, Function, Node, Relation, Symbol};
use derivation::{Argument, Chain, Claim, Part, Phrase, say};
use itertools::Itertools;

use super::condition::{Condition, domain};
use super::family::{common_period, period_of};
use super::numbers::{has_parameters, is_hidden, simplest};
use super::search::{Candidate, Search, linear};
use methods::board::{MAX_INLINE, parts_rounded};

const TEST_DIGITS: usize = 6;
const MAX_SHOWN: usize = 12;

/// A candidate after its test. What is left of its conditions could not be decided.
pub(super) struct Tried {
    pub(super) candidate: Candidate,
    pub(super) breaks: Option<Condition>,
}

impl Search {
    /// Tests the candidates against the domain and their own conditions.
    pub(super) fn try_all(
        &self,
        candidates: &[Candidate],
        conditions: &[Condition],
    ) -> Option<Vec<Tried>> {
        let mut tried: Vec<Tried> = Vec::new();
        for candidate in candidates {
            let own = if has_parameters(&candidate.formula) && self.is_real {
                domain(&candidate.formula, true)
            } else {
                Vec::new()
            };
            let conditions = [own, conditions.to_vec(), candidate.conditions.clone()].concat();
            for part in self.uniform_parts(Candidate { conditions, ..candidate.clone() })? {
                let next = self.try_one(part)?;
                let is_same = |known: &&mut Tried| {
                    let (a, b) = (&known.candidate, &next.candidate);
                    a.period == b.period
                        && self.covers(a, &b.formula)
                        && (a.conditions == b.conditions
                            || known.breaks.is_some()
                            || next.breaks.is_some())
                };
                match tried.iter_mut().find(is_same) {
                    Some(known) if known.breaks.is_some() => *known = next,
                    Some(known) => known.candidate.multiplicity += next.candidate.multiplicity,
                    None => tried.push(next),
                }
            }
        }
        Some(tried)
    }

    /// A family in parts on each of which the periodic conditions do not change; on a bounded
    /// domain, its members.
    fn uniform_parts(&self, mut candidate: Candidate) -> Option<Vec<Candidate>> {
        let x = self.unknown;
        let Some(period) = candidate
            .period
            .clone()
            .filter(|period| period.is_constant() && !has_parameters(&candidate.formula))
        else {
            return Some(vec![candidate]);
        };
        let (periodic, others): (Vec<_>, Vec<_>) = candidate
            .conditions
            .iter()
            .cloned()
            .partition(|condition| self.repeats(condition, &period));
        if let Some(spans) = self.spans(&[others], x) {
            let hull = self.hull(&spans);
            if hull.iter().all(|end| end.is_finite()) {
                return self.members(&candidate, hull);
            }
            let is_harmless = |pair: &[derivation::Span]| {
                pair[0].high.at == pair[1].low.at && !self.covers(&candidate, &pair[0].high.at)
            };
            if hull.iter().all(|end| end.is_infinite()) && spans.windows(2).all(is_harmless) {
                candidate.conditions = periodic.clone();
            }
        } else if self.window.iter().all(|end| end.is_finite()) {
            return self.members(&candidate, self.window);
        }
        let periods =
            periodic.iter().filter_map(|condition| period_of(&condition.gap(), x)).chain([period]);
        self.split(&candidate, &common_period(&periods.collect_vec())?)
    }

    fn repeats(&self, condition: &Condition, period: &algebra::Value) -> bool {
        let gap = condition.gap();
        !gap.contains(self.unknown)
            || period_of(&gap, self.unknown).is_some_and(|own| {
                own.over(period).is_ok_and(|ratio| ratio.to_rational().is_some())
            })
    }

    fn try_one(&self, mut candidate: Candidate) -> Option<Tried> {
        let mut open = Vec::new();
        for condition in std::mem::take(&mut candidate.conditions) {
            let is_uniform = |period: &algebra::Value| {
                self.repeats(&condition, period)
                    && (!has_parameters(&candidate.formula)
                        || !condition.gap().contains(self.unknown))
            };
            if !candidate.period.as_ref().is_none_or(is_uniform) {
                open.push(condition);
                continue;
            }
            let there = condition.at(self.unknown, &candidate.formula);
            match self.holds(&there) {
                Some(true) => {}
                Some(false) => return Some(Tried { candidate, breaks: Some(condition) }),
                None if has_parameters(&there.gap()) => {
                    open.extend(self.proviso(there).filter(|proviso| !open.contains(proviso)))
                }
                None => return None,
            }
        }
        Some(Tried { candidate: Candidate { conditions: open, ..candidate }, breaks: None })
    }

    /// A condition on the parameters in its plainest form; nothing, if it always holds.
    fn proviso(&self, condition: Condition) -> Option<Condition> {
        let Ok(left) = condition.left.value() else { return Some(condition) };
        let is_square = left.either_sqrt().is_ok_and(|root| root.is_simple() && root.is_real());
        let shortest = |formula: &Expr| {
            let value = formula.value().ok();
            let lawful =
                value.as_ref().filter(|_| self.is_real).and_then(|value| value.by_real_laws());
            let forms = value.into_iter().chain(lawful).map(|value| self.board.write(&value));
            forms.min_by_key(Expr::size).unwrap_or_else(|| formula.clone())
        };
        let tidy = match condition.left.node() {
            Node::Call(Function::Abs, inner) => shortest(inner).split_sign().1.abs(),
            Node::Call(..) => condition.left.clone(),
            _ => self.board.write(&left),
        };
        let is_positive = matches!(condition.left.node(), Node::Power(base, _) if self.sign(base).is_ok_and(|sign| sign.is_gt()));
        let is_sure = condition.right.is_integer(0)
            && (is_square && condition.relation == Relation::AtLeast
                || is_positive && condition.relation.admits(std::cmp::Ordering::Greater));
        (!is_sure).then(|| self.solved_for_its_letter(Condition { left: tidy, ..condition }))
    }

    /// `a ≤ 1` for `1 - a ≥ 0`.
    fn solved_for_its_letter(&self, condition: Condition) -> Condition {
        let solved = || {
            let gap = condition.gap();
            let letter = gap
                .letters()
                .into_iter()
                .filter(|letter| !letter.is_constant())
                .exactly_one()
                .ok()?;
            let (slope, constant) = linear(&gap, letter)?;
            let relation = match (condition.relation, slope.sign().ok()?.is_lt()) {
                (Relation::AtLeast, true) => Relation::AtMost,
                (Relation::AtMost, true) => Relation::AtLeast,
                (Relation::Greater, true) => Relation::Less,
                (Relation::Less, true) => Relation::Greater,
                (relation, _) => relation,
            };
            Some(Condition::new(
                letter,
                relation,
                self.board.write(&(-constant).over(&slope).ok()?),
            ))
        };
        solved().unwrap_or(condition)
    }

    /// Lists the tests in the current step. `conditions` are those of the domain.
    pub(super) fn show_tests(
        &mut self,
        tried: &[Tried],
        equation: &Equation,
        conditions: &[Condition],
    ) {
        let (x, mut shown) = (self.unknown, [0, 0]);
        for Tried { candidate, breaks } in tried {
            let count = &mut shown[usize::from(breaks.is_some())];
            *count += 1;
            let value = self.stated(x, candidate).supposed();
            let is_excluded = || {
                self.all_hold(conditions, x, &candidate.formula) != Some(true)
                    && !has_parameters(&candidate.formula)
            };
            let text = match breaks {
                _ if *count > MAX_SHOWN => continue,
                Some(condition) if conditions.contains(condition) => {
                    say!("trial.outside", value, condition = condition.clone())
                }
                Some(condition) => match self.sides(equation, &candidate.formula, false) {
                    Some([left, right]) => say!("trial.false", value, left, right),
                    None => say!("trial.outside", value, condition = condition.clone()),
                },
                None if !candidate.conditions.is_empty() || is_excluded() => say!(
                    "trial.provided",
                    value,
                    conditions = Argument::all(candidate.conditions.clone())
                ),
                None => match self.sides(equation, &candidate.formula, true) {
                    Some([left, right]) => say!("trial.holds", value, left, right),
                    None => say!("trial.allowed", value),
                },
            };
            self.board.add(Part::Item(text));
        }
        if shown.iter().any(|count| *count > MAX_SHOWN) {
            self.board.say(say!("trial.and-so-on"));
        }
    }

    /// `x = value`, or `x = start + 2kπ`.
    pub(super) fn stated(&mut self, x: Symbol, candidate: &Candidate) -> Chain {
        let mut chain = self.equals(x, &candidate.formula);
        if let Some(period) = &candidate.period {
            chain.links[0].1 = self.family(&chain.links[0].1, period);
        }
        chain
    }

    /// The two sides at a number, with the claim that they agree or that they differ.
    pub(super) fn sides(
        &mut self,
        equation: &Equation,
        number: &Expr,
        agree: bool,
    ) -> Option<[Argument; 2]> {
        let [left, right] =
            [&equation.left, &equation.right].map(|side| side.substitute(self.unknown, number));
        self.compared(&left, &right, agree)
    }

    pub(super) fn compared(
        &mut self,
        left: &Expr,
        right: &Expr,
        agree: bool,
    ) -> Option<[Argument; 2]> {
        let gap = left - right;
        if has_parameters(&gap) {
            (agree && self.is_identity(&gap)).then_some(())?;
            self.board.verify(left, right);
        } else if agree {
            self.enclose(&gap).ok()?;
            self.confirm(left.clone(), right.clone());
        } else {
            (!self.enclose(&gap).ok()?.contains_zero()).then_some(())?;
            self.board.silently(Claim::Holds(Chain::of(left).differs_from(right)));
        }
        Some([self.side(left)?, self.side(right)?])
    }

    /// A side with the number put in and worked out, as far as that can be read in a sentence.
    fn side(&mut self, formula: &Expr) -> Option<Argument> {
        let is_plain = !is_hidden(formula)
            && formula.size() <= 4 * MAX_INLINE
            && !formula.any(
                &|node| matches!(node, Node::Call(function, _) if function.inverse_of().is_some()),
            );
        let exact = is_plain
            .then(|| formula.value().ok().map(simplest))
            .flatten()
            .filter(|value| value.is_simple() || !value.is_constant());
        let exact = exact
            .map(|value| self.board.write(&value))
            .filter(|value| value.size() <= MAX_INLINE && self.is_identity(&(formula - value)));
        let chain = match exact {
            Some(value) => Chain::of(formula).is(value),
            None => {
                let place = self.enclose(formula).ok()?;
                let decimal = if place.contains_zero() {
                    0.into()
                } else {
                    parts_rounded(&place, TEST_DIGITS)?
                };
                Chain::of(formula).then(Relation::Approximate, decimal)
            }
        };
        if chain.members().map(Expr::size).sum::<u64>() <= MAX_INLINE && !is_hidden(formula) {
            return Some(chain.into());
        }
        let (value, is_exact) =
            (chain.last().clone(), chain.links.iter().all(|link| link.0 == Relation::Equal));
        self.board.silently(Claim::Holds(chain));
        Some(if is_exact { value.into() } else { Phrase::into(say!("trial.about", value)) })
    }
}
