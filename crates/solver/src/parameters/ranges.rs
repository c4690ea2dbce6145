//! One parameter: the general solution, the values at which it may change, and each of those by itself.

use algebra::{Equation, Expr, Node, Symbol};
use derivation::solving::{Goal, Move, Problem};
use derivation::{Argument, Derivation, Result, Role, say};
use itertools::Itertools;
use methods::Request;

use super::{answer, undiscussed};
use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::require_meaning;
use crate::equations::search::Search;
use crate::inequalities::{Origin, aside, open, solve_inside, solve_statement};

/// A special value with a longer closed form would not be solved in any readable way.
const MAX_VALUE: u64 = 30;

pub(super) fn discuss(
    request: &Request,
    problem: Problem,
    parameter: Symbol,
) -> Result<Derivation> {
    let x = problem.unknowns[0];
    let (mut search, goal) = open(say!("cases.title", x, parameter), request, problem)?;
    solve(&mut search, goal, false)
        .and_then(|()| follow_up(&mut search, goal, parameter))
        .map_err(undiscussed)?;
    let counter = search.counter();
    answer(search.board, goal, counter)
}

/// Shows the problem in the current step. The working follows it, or goes inside it.
pub(super) fn solve(search: &mut Search, goal: Goal, is_inside: bool) -> Attempt {
    let (x, range) = (search.unknown, search.range.clone());
    let Some(equation) = search.draft().statement(goal)?.equation() else {
        return match is_inside {
            true => solve_inside(search, goal, x, Origin::Typed),
            false => solve_statement(search, goal, x, Origin::Typed).map(drop),
        };
    };
    require_meaning(&equation, x)?;
    let line = search.state(goal)?;
    let work = |search: &mut Search| search.solve_from(goal, line, range.as_ref()).map(drop);
    if is_inside { search.beneath(work) } else { work(search) }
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
    solve(search, case, true)
}
