//! One equation from its statement to its solutions: the domain, the search and the test.

use algebra::isolation::RealFunction;
use algebra::{Equation, Expr, Fault, Node, Relation, Symbol};
use derivation::{Argument, Claim, Combination, Error, Result, Span, say};
use itertools::Itertools;

use super::condition::{Condition, domain};
use super::numbers::has_parameters;
use super::rules;
use super::search::{Candidate, Found, Line, Search};
use super::shape::{parts, rational, rewritten};
use super::trial::Tried;

#[derive(Clone, Default)]
pub(super) struct Solutions {
    /// Their conditions are provisos.
    pub(super) roots: Vec<Candidate>,
    /// Intervals of solutions.
    pub(super) spans: Vec<Span>,
    /// Conditions under which every number is a solution, where no intervals could be found.
    pub(super) regions: Vec<Vec<Condition>>,
    /// Whether all of the domain solves it.
    pub(super) is_identity: bool,
    pub(super) domain: Vec<Condition>,
    pub(super) gaps: Vec<[f64; 2]>,
    /// Whether the roots were put into the equation already.
    pub(super) is_tested: bool,
}

/// Whether the equation is one of those that are solved over the complex numbers.
pub(super) fn is_rational(equation: &Equation, x: Symbol) -> bool {
    let gap = equation.difference();
    gap.is_rational_in(x) && !gap.any(&|node| matches!(node, Node::Series(series) if series.is_infinite() && series.term.contains(x)))
}

/// With its series summed. In a term of one, `x⁰` is 1.
fn unfolded(formula: &Expr, is_term: bool) -> Expr {
    rewritten(formula, &|part| {
        if let Node::Series(series) = part.node() {
            series.unfolded().ok().map(|sum| unfolded(&sum, true))
        } else if matches!(part.node(), Node::Power(_, exponent) if exponent.is_integer(0))
            && is_term
        {
            Some(1.into())
        } else {
            None
        }
    })
}

/// Refuses a real equation with a constant that is not real, or an exponential that is not.
fn require_real(formula: &Expr, x: Symbol) -> Result<()> {
    for part in parts(formula) {
        if part.is_constant()
            && !part.contains(x)
            && matches!(part.enclose_real(&[], 128), Err(Fault::NotReal))
        {
            return Err(Error::domain(say!("solve.not-real", part)));
        }
        if let Node::Power(base, exponent) = part.node()
            && rational(exponent).is_none()
            && exponent.contains(x)
            && base.value()?.sign().is_ok_and(|sign| sign.is_le())
        {
            return Err(Error::domain(say!("solve.negative-base", part)));
        }
    }
    Ok(())
}

impl Search {
    /// Numbers the equation in the current step, and sums its series.
    pub(super) fn state(&mut self, equation: &Equation) -> Result<Line> {
        let (x, gap) = (self.unknown, equation.difference());
        gap.value()?;
        if self.is_real && !is_rational(equation, x) {
            require_real(&equation.left, x)?;
            require_real(&equation.right, x)?;
        }
        if self.is_real {
            self.board.silently(Claim::OverTheReals);
        }
        let plain =
            Equation::new(unfolded(&equation.left, false), unfolded(&equation.right, false));
        if plain == *equation {
            return self.given(plain, x).ok_or_else(unsolved);
        }
        let label = self.board.given(equation.clone());
        self.board.step(say!("solve.series"));
        let label = self.board.derive(Combination::of(label), plain.clone());
        self.line(label, plain, x).ok_or_else(unsolved)
    }

    pub(super) fn solutions(
        &mut self,
        equation: &Equation,
        line: &Line,
        on: Option<&Span>,
    ) -> Result<Solutions> {
        let x = self.unknown;
        let range = on.map(|span| Condition::of_span(x, span)).unwrap_or_default();
        self.window = on.map_or([f64::NEG_INFINITY, f64::INFINITY], |span| {
            self.hull(std::slice::from_ref(span))
        });
        let own = domain(&equation.difference(), self.is_real)
            .into_iter()
            .filter(|condition| !self.always_holds(condition))
            .collect_vec();
        if !self.show_domain(&own) {
            return Ok(Solutions { is_tested: true, ..Solutions::default() });
        }
        let conditions = [range, own].concat();
        let methods: [rules::Rule; 2] = [Self::solve_by_any_means, rules::scan];
        let solved = methods.into_iter().find_map(|method| {
            self.attempt(|search| {
                let found = method(search, line)?;
                let tried = search.try_all(&found.points, &conditions)?;
                Some((found, tried))
            })
        });
        let (found, tried) = solved.ok_or_else(|| {
            if has_parameters(&equation.difference().substitute(x, &1.into())) {
                unsolved_with_letters()
            } else {
                unsolved()
            }
        })?;
        let is_tested = tried.iter().any(|each| each.breaks.is_some())
            || found.points.iter().any(|point| !point.conditions.is_empty())
            || conditions.iter().any(|condition| condition.gap().contains(x));
        if is_tested && !tried.is_empty() {
            self.board.step(say!("trial.candidates", label = line.label, count = tried.len()));
            self.show_tests(&tried, &line.equation, &conditions);
        }
        Ok(Solutions {
            is_tested,
            gaps: std::mem::take(&mut self.gaps),
            ..self.gathered(found, tried, conditions)
        })
    }

    fn always_holds(&self, condition: &Condition) -> bool {
        let function =
            self.is_real.then(|| RealFunction::new(&condition.gap(), self.unknown).ok()).flatten();
        let Some([low, _]) =
            function.and_then(|function| function.bounds([f64::NEG_INFINITY, f64::INFINITY]))
        else {
            return false;
        };
        let is_power = matches!(condition.left.node(), Node::Power(base, _) if base.is_constant())
            && condition.right.is_integer(0);
        match condition.relation {
            Relation::AtLeast => low >= 0.0,
            Relation::Greater | Relation::NotEqual => low > 0.0 || is_power,
            _ => false,
        }
    }

    /// Whether the domain may hold anything.
    fn show_domain(&mut self, conditions: &[Condition]) -> bool {
        let x = self.unknown;
        if conditions.is_empty() {
            return true;
        }
        self.board.step(say!("solve.domain", conditions = Argument::all(conditions.to_vec())));
        let is_plain = conditions.iter().all(|condition| condition.relation == Relation::NotEqual)
            || matches!(conditions, [only] if only.left == x.into());
        // Periodic conditions are followed only inside a bounded window.
        let everywhere = Self { window: [f64::NEG_INFINITY, f64::INFINITY], ..self.clone() };
        match (!is_plain).then(|| everywhere.spans(&[conditions.to_vec()], x)).flatten() {
            Some(spans) if spans.is_empty() => {
                self.board.say(say!("solve.domain-empty"));
                return false;
            }
            Some(spans) if spans != [Span::real_line()] => {
                let hull = self.hull(&spans);
                self.window = [
                    self.window[0].max(hull[0]),
                    self.window[1].min(hull[1]).max(self.window[0].max(hull[0])),
                ];
                self.board.say(say!("solve.domain-is", x, spans = Argument::any(spans)));
            }
            _ => {}
        }
        true
    }

    fn gathered(&mut self, found: Found, tried: Vec<Tried>, domain: Vec<Condition>) -> Solutions {
        let x = self.unknown;
        let accepted =
            tried.into_iter().filter(|each| each.breaks.is_none()).map(|each| each.candidate);
        let (families, mut roots): (Vec<_>, Vec<_>) =
            accepted.partition(|root| root.period.is_some());
        let families = self.merged(families);
        roots.retain(|root| {
            !families.iter().any(|family| {
                self.covers(family, &root.formula)
                    && self.all_hold(&family.conditions, x, &root.formula) == Some(true)
            })
        });
        roots.extend(families);
        let mut solutions = Solutions {
            roots,
            is_identity: found.regions.iter().any(Vec::is_empty),
            ..Solutions::default()
        };
        let mut lists = found
            .regions
            .iter()
            .map(|region| [domain.clone(), region.clone()].concat())
            .collect_vec();
        if solutions.is_identity {
            solutions.roots.clear();
        } else if !lists.is_empty() {
            let is_point = |root: &Candidate| root.period.is_none() && root.formula.is_constant();
            lists.extend(
                solutions
                    .roots
                    .iter()
                    .filter(|root| is_point(root))
                    .map(|root| vec![Condition::new(x, Relation::Equal, &root.formula)]),
            );
            match self.spans(&lists, x) {
                Some(spans) => {
                    solutions.is_identity = !spans.is_empty()
                        && spans.iter().any(|span| span.low != span.high)
                        && self.spans(std::slice::from_ref(&domain), x).as_ref() == Some(&spans);
                    let (points, spans): (Vec<_>, Vec<_>) = spans
                        .into_iter()
                        .filter(|_| !solutions.is_identity)
                        .partition(|span| span.low == span.high);
                    solutions.roots.retain(|root| !is_point(root));
                    solutions.roots.extend(points.into_iter().map(|point| point.low.at.into()));
                    solutions.spans = spans;
                }
                None => solutions.regions = lists[..found.regions.len()].to_vec(),
            }
        }
        let mut keyed = solutions
            .roots
            .drain(..)
            .map(|root| (self.approximate(&root.formula, 20), root))
            .collect_vec();
        keyed.sort_by(|a, b| {
            a.0.as_ref()
                .zip(b.0.as_ref())
                .map_or(b.0.is_some().cmp(&a.0.is_some()), |(a, b)| a.listing_order(b))
        });
        let number = |root: &Candidate| self.numbered.iter().position(|own| *own == root.formula);
        keyed.sort_by_key(|root| number(&root.1).unwrap_or(usize::MAX));
        Solutions { roots: keyed.into_iter().map(|root| root.1).collect(), domain, ..solutions }
    }
}

pub(super) fn unsolved() -> Error {
    Error::unsupported(say!("solve.unsolved")).hint(say!("solve.unsolved.hint"))
}

fn unsolved_with_letters() -> Error {
    Error::unsupported(say!("solve.unsolved-letters")).hint(say!("system.no-closed-form.hint"))
}
