//! One parameter: the general solution, the values at which it may change, and each of those by itself.

use algebra::{Equation, Expr, Node, Symbol};
use derivation::solving::{Goal, Move, Problem};
use derivation::{Argument, Derivation, Label, Result, Role, say};
use itertools::Itertools;
use methods::Request;

use super::answer::{answer, undiscussed};
use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::require_meaning;
use crate::equations::search::{Line, Search, rewritten};
use crate::inequalities::{self, Origin, aside, open, solve_inside, solve_statement};

/// A special value with a longer closed form would not be solved in any readable way.
const MAX_VALUE: u64 = 30;

pub(super) fn discuss(
    request: &Request,
    problem: Problem,
    parameter: Symbol,
) -> Result<Derivation> {
    let x = problem.unknowns[0];
    let (mut search, goal) = open(say!("cases.title", x, parameter), request, problem)?;
    solve(&mut search, goal)
        .and_then(|()| follow_up(&mut search, goal, parameter))
        .map_err(undiscussed)?;
    let counter = search.counter();
    answer(search.board, goal, counter)
}

/// Shows the problem in the current step, and solves it for general values.
pub(super) fn solve(search: &mut Search, goal: Goal) -> Attempt {
    if search.draft().statement(goal)?.equation().is_none() {
        return solve_statement(search, goal, search.unknown, Origin::Typed).map(drop);
    }
    let line = search.state(goal)?;
    solve_line(search, goal, line)
}

fn solve_line(search: &mut Search, problem: Goal, line: Line) -> Attempt {
    if !line.is_equation() {
        return inequalities::solve_line(search, &line, Origin::Typed);
    }
    require_meaning(&line.equation, line.x)?;
    let range = search.range.clone();
    search.solve_from(problem, line, range.as_ref()).map(drop)
}

pub(super) fn follow_up(search: &mut Search, goal: Goal, parameter: Symbol) -> Attempt {
    solve_conditions(search, goal, parameter)?;
    let values = search.draft().critical_values(goal, parameter)?;
    applies(values.iter().all(|own| own.0.size() <= MAX_VALUE))?;
    search.has_parameters = false;
    // Which of them matter is known only when all are solved.
    let mut trial = search.clone();
    values
        .iter()
        .filter(|own| own.1)
        .try_for_each(|own| special(&mut trial, goal, (parameter, &own.0), Role::Working))?;
    let changes = trial.draft().changes(goal, parameter)?;
    let (real, idle): (Vec<_>, Vec<_>) =
        values.into_iter().zip(changes).partition(|own| own.1 || !own.0.1);
    let listed = |all: &[((Expr, bool), bool)]| {
        Argument::all(all.iter().map(|own| Equation::new(parameter, &own.0.0)).collect_vec())
    };
    if !real.is_empty() {
        search.board.step(say!("cases.critical", values = listed(&real)));
        search.board.draft_mut().cite(goal)?;
    }
    for ((value, has_meaning), _) in &real {
        match has_meaning {
            true => special(search, goal, (parameter, value), Role::Working)?,
            false => {
                search.board.step(say!("cases.meaningless", when = Equation::new(parameter, value)))
            }
        }
    }
    if !idle.is_empty() {
        search.within(say!("cases.idle", values = listed(&idle)), |search| {
            idle.iter().try_for_each(|own| special(search, goal, (parameter, &own.0.0), Role::Fine))
        })?;
    }
    Ok(())
}

/// Turns each condition under which a root exists into ranges of the parameter.
fn solve_conditions(search: &mut Search, goal: Goal, parameter: Symbol) -> Attempt {
    let roots = search.draft().trials(goal)?.into_iter().filter(|own| own.breaks.is_none());
    let mut solved = Vec::new();
    for conditions in roots.map(|own| own.point.conditions) {
        let is_plain = conditions.iter().all(|own| matches!(own.left.node(), Node::Letter(_)));
        if is_plain || solved.contains(&conditions) {
            continue;
        }
        let shows_working = conditions.iter().all(|own| own.gap().is_rational_in(parameter));
        // The checker finds the ranges in any case.
        let _ = search.attempt(|search| {
            search.board.step(match shows_working {
                true => say!("cases.solve-condition", parameter, count = conditions.len()),
                false => {
                    say!("cases.condition-holds", conditions = Argument::all(conditions.clone()))
                }
            });
            aside(search, conditions.clone(), parameter, shows_working)
        });
        solved.push(conditions);
    }
    Ok(())
}

fn special(
    search: &mut Search,
    goal: Goal,
    (parameter, value): (Symbol, &Expr),
    role: Role,
) -> Attempt {
    search.board.begin(role);
    search.board.say(say!("cases.put", when = Equation::new(parameter, value)));
    let case =
        search.advance(goal, Move::Special { parameter, value: value.clone() })?.pop().or_skip()?;
    let (x, general) = (search.unknown, search.draft().statement(goal)?.relation().cloned());
    let Some(general) = general else { return solve_inside(search, case, x, Origin::Typed) };
    // Only the parts that held the parameter are worked out.
    let worked_out = |part: &Expr| {
        let own = (part.contains(parameter) && part.is_polynomial_in(x))
            .then(|| part.substitute(parameter, value))?;
        Some(search.board.polynomial(&own.value().ok()?.in_powers_of(x)?, x))
    };
    let [left, right] = [&general.left, &general.right].map(|side| side.rewritten(&worked_out));
    let given = search.line_at(case, Label(0), x)?;
    let line = match search.attempt(|own| own.derive(&given, rewritten(Equation::new(left, right))))
    {
        Ok(line) => line,
        Err(_) => search.number(case, x)?,
    };
    search.beneath(|search| solve_line(search, case, line))
}
