//! One problem from its statement to its solutions: the domain, the search, the test, and the special
//! values of the parameters.

use std::sync::Arc;

use algebra::{Equation, Expr, Fault, Function, Node, Relation, Symbol};
use derivation::solving::{Goal, Leaf, Move, Problem, Reason, Solutions, Statement, Trial};
use derivation::{Argument, Error, Result, Role, Span, Union, say};
use itertools::Itertools;

use super::failure::{Attempt, Failure, OrSkip};
use super::rules;
use super::search::{Line, Rule, Search, rewritten};
use super::trial::show_trials;

/// How many parameters are given special values, one after another.
const MAX_CASE_DEPTH: usize = 4;

/// Whether the equation is one of those that are solved over the complex numbers.
pub fn is_rational(equation: &Equation, x: Symbol) -> bool {
    let gap = equation.difference();
    gap.is_rational_in(x) && !gap.has_infinite_series_in(x)
}

/// With its series summed. In a term of one, `x⁰` is 1.
fn unfolded(formula: &Expr, is_term: bool) -> Expr {
    formula.rewritten(&|part| match part.node() {
        Node::Series(series) => series.unfolded().ok().map(|sum| unfolded(&sum, true)),
        Node::Power(_, exponent) if exponent.is_integer(0) && is_term => Some(1.into()),
        _ => None,
    })
}

/// Refuses an equation that has no value anywhere. One that is not rational is solved over the reals,
/// and must not have a constant or an exponential that is not real.
pub fn require_meaning(equation: &Equation, x: Symbol) -> Result<()> {
    let gap = equation.difference();
    gap.value()?;
    let is_counted = |node: &Node| match node {
        Node::Call(Function::Factorial, count) => count.contains(x),
        Node::Binomial(n, k) => k.contains(x) || n.contains(x) && !k.is_constant(),
        _ => false,
    };
    if gap.any(&is_counted) {
        return Err(
            Error::unsupported(say!("solve.factorial", x)).hint(say!("solve.factorial.hint"))
        );
    }
    let parts = [&equation.left, &equation.right].into_iter().flat_map(Expr::parts);
    for part in parts.filter(|_| !is_rational(equation, x)) {
        if part.is_constant() && matches!(part.enclose_real(&[], 128), Err(Fault::NotReal)) {
            return Err(Error::domain(say!("solve.not-real", part)));
        }
        if let Node::Power(base, exponent) = part.node()
            && exponent.contains(x)
            && base.value()?.sign().is_ok_and(|sign| sign.is_le())
        {
            return Err(Error::domain(say!("solve.negative-base", part)));
        }
    }
    Ok(())
}

/// What has been shown of a problem's general solutions.
pub(crate) struct General {
    pub(crate) line: Line,
    pub(crate) solutions: Arc<Solutions>,
    /// Whether the roots were put into the equation already.
    pub(crate) is_tested: bool,
}

impl Search {
    /// Numbers the equation in the current step, and sums its series.
    pub(crate) fn state(&mut self, mut goal: Goal) -> Attempt<Line> {
        let given = self.draft().statement(goal)?.equation().or_skip()?;
        let plain = Equation::new(unfolded(&given.left, false), unfolded(&given.right, false));
        if plain != given {
            self.board.given(given);
            self.board.step(say!("solve.series"));
            goal = self.advance(goal, rewritten(plain))?.pop().or_skip()?;
        }
        self.number(goal, self.unknown)
    }

    /// Solves a statement of any form, with no regard for how that reads.
    pub(crate) fn solve_statement(&mut self, goal: Goal) -> Attempt {
        match self.draft().statement(goal)? {
            Statement::Any(_) => {
                let alternatives = self.advance(goal, Move::Alternatives)?;
                alternatives.into_iter().try_for_each(|goal| self.solve_statement(goal))
            }
            Statement::Periodic { .. } => rules::spread(self, &[goal], self.unknown),
            _ => {
                let line = self.state(goal)?;
                self.solve_and_then(&line, |search| Ok(search.draft().trials(goal).map(drop)?))
            }
        }
    }

    /// If the candidates of the rules cannot be tested, the roots are isolated in the line itself.
    fn solve_and_then<T>(
        &mut self,
        line: &Line,
        test: impl Fn(&mut Self) -> Attempt<T>,
    ) -> Attempt<T> {
        let ways: [Rule; 2] = [Self::solve, rules::scan];
        let count = if self.rules.numerical.is_empty() { 1 } else { 2 };
        self.first_of(&ways[..count], |way, search| {
            way(search, line)?;
            test(search)
        })
    }

    pub(crate) fn solve_in_general(
        &mut self,
        goal: Goal,
        range: Option<&Span>,
    ) -> Attempt<General> {
        let line = self.state(goal)?;
        self.solve_from(goal, line, range)
    }

    pub(crate) fn solve_from(
        &mut self,
        goal: Goal,
        line: Line,
        range: Option<&Span>,
    ) -> Attempt<General> {
        let settle = |search: &mut Self| Ok(search.board.draft_mut().settle(goal)?);
        let solutions = match self.show_domain(&line, range)? {
            true => self.solve_and_then(&line, settle)?,
            false => settle(self)?,
        };
        let is_tested = self.show_tests(goal, &line, &solutions)?;
        Ok(General { line, solutions, is_tested })
    }

    /// Solves an equation inside the current step, so that the checker's charts have its roots.
    pub(crate) fn solve_aside(
        &mut self,
        equation: &Equation,
        x: Symbol,
    ) -> Attempt<Arc<Solutions>> {
        let range = self.range.clone().filter(|_| x == self.unknown);
        let problem = Problem { range, ..Problem::new(equation, x, self.universe) };
        let goal = self.board.draft_mut().pose_aside(problem)?;
        let line = self.number(goal, x)?;
        self.beneath(|search| {
            let solutions = search
                .solve_and_then(&line, |own| Ok(own.board.draft_mut().adopt_zeros(goal)?))?;
            if solutions
                .trials
                .iter()
                .any(|own| own.breaks.is_some() || !own.point.conditions.is_empty())
            {
                search.show_tests(goal, &line, &solutions)?;
            }
            Ok(solutions)
        })
    }

    /// Whether there was anything to test.
    pub(crate) fn show_tests(
        &mut self,
        goal: Goal,
        line: &Line,
        solutions: &Solutions,
    ) -> Attempt<bool> {
        // Those outside their own case were dropped there.
        let is_shown = |trial: &&Trial| trial.breaks.iter().all(|own| own.reason != Reason::Case);
        let trials = solutions.trials.iter().filter(is_shown).cloned().collect_vec();
        let is_tested =
            trials.iter().any(|own| own.breaks.is_some() || !own.point.conditions.is_empty())
                || solutions.domain.iter().any(|condition| condition.contains(line.x));
        if is_tested && !trials.is_empty() {
            self.board.step(say!("trial.candidates", label = line.label, count = trials.len()));
            self.board.draft_mut().cite(goal)?;
            let counter =
                trials.iter().any(|own| own.point.period.is_some()).then(|| self.counter());
            show_trials(&mut self.board, &trials, (&line.equation, line.x, self.universe), counter);
        }
        Ok(is_tested)
    }

    /// Follows up each value of a parameter that the general solutions leave out, where that succeeds.
    pub(crate) fn solve_cases(
        &mut self,
        goal: Goal,
        general: &Solutions,
        range: Option<&Span>,
        given: &[Equation],
    ) {
        let cases =
            general.exceptions.iter().flat_map(|own| own.cases.iter().flatten()).collect_vec();
        for (position, when) in cases.iter().enumerate().filter(|_| given.len() < MAX_CASE_DEPTH) {
            let Node::Letter(parameter) = when.left.node() else { continue };
            if cases[..position].contains(when) {
                continue;
            }
            let special = Move::Special { parameter: *parameter, value: when.right.clone() };
            // The checker lists a case that fails here as not examined.
            let _ = self.attempt(|search| {
                let all = [given, &[(*when).clone()]].concat();
                let is_same = |own: &Vec<Equation>| {
                    own.len() == all.len() && all.iter().all(|case| own.contains(case))
                };
                let is_repeated = search.cases.iter().any(is_same);
                search.cases.push(all.clone());
                if is_repeated {
                    search
                        .board
                        .step(say!("solve.special-again", cases = Argument::all(all.clone())));
                    search.board.descend();
                }
                search.board.begin(if is_repeated { Role::Fine } else { Role::Working });
                search.board.say(say!("solve.special", when = Argument::from((*when).clone())));
                let case = search.advance(goal, special)?.pop().ok_or(Failure::Unproved)?;
                let equation =
                    search.draft().statement(case)?.equation().ok_or(Failure::Unproved)?;
                require_meaning(&equation, search.unknown)?;
                let line = search.state(case)?;
                search.beneath(|search| {
                    let own = search.solve_from(case, line, range)?;
                    search.solve_cases(case, &own.solutions, range, &all);
                    Ok::<_, Failure>(())
                })?;
                if is_repeated {
                    search.board.ascend();
                }
                Ok::<_, Failure>(())
            });
        }
    }

    /// Whether the domain may hold anything.
    fn show_domain(&mut self, line: &Line, range: Option<&Span>) -> Attempt<bool> {
        let (x, mut conditions) = (self.unknown, self.draft().conditions(line.goal)?);
        let bounds = range.map(|span| span.conditions(x)).unwrap_or_default();
        conditions.retain(|condition| !bounds.contains(condition));
        if conditions.is_empty() {
            return Ok(true);
        }
        self.board.step(say!("solve.domain", conditions = Argument::all(conditions.clone())));
        self.board.draft_mut().cite(line.goal)?;
        let is_plain = conditions.iter().all(|condition| condition.relation == Relation::NotEqual)
            || matches!(&conditions[..], [only] if only.left == x.into())
            || !self.is_real();
        match (!is_plain).then(|| self.draft().lemmas().spans(&[conditions], x)).flatten() {
            Some(spans) if spans.is_empty() => {
                self.board.say(say!("solve.domain-empty"));
                self.leaf(line.goal, Leaf::Nowhere)?;
                return Ok(false);
            }
            Some(spans) if spans.iter().any(Span::is_point) => {
                self.board.say(say!("solve.domain-set", set = Union { member: x.into(), spans }))
            }
            Some(spans) if spans != [Span::real_line()] => {
                self.board.say(say!("solve.domain-is", x, spans = Argument::any(spans)))
            }
            _ => {}
        }
        Ok(true)
    }
}

/// What the user is told.
pub(crate) fn unsolved(failure: Failure, has_parameters: bool) -> Error {
    match failure {
        _ if has_parameters => Error::unsupported(say!("solve.unsolved-letters"))
            .hint(say!("system.no-closed-form.hint")),
        Failure::Inapplicable => {
            Error::unsupported(say!("solve.unsolved")).hint(say!("solve.unsolved.hint"))
        }
        Failure::Unproved => {
            Error::unsupported(say!("solve.unproved")).hint(say!("solve.unsolved.hint"))
        }
        Failure::TooLarge => {
            Error::unsupported(say!("solve.too-large")).hint(say!("solve.unsolved.hint"))
        }
    }
}
