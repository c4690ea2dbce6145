//! A system with a parameter: by its rank if it is linear, and else by substitution down to one equation.

use algebra::{Equation, Expr, Symbol, Universe};
use derivation::solving::{Goal, Move, Problem, Statement};
use derivation::{Combination, Derivation, Error, Result, say};
use itertools::Itertools;
use methods::Request;

use super::answer::{answer, undiscussed};
use super::ranges::{follow_up, solve};
use crate::equations::failure::{Attempt, OrSkip};
use crate::equations::search::Search;
use crate::inequalities::{open, require_real};
use crate::systems;

pub(crate) fn discuss(request: &Request) -> Result<Derivation> {
    let unknowns = systems::unknowns(request)?;
    let request = &request.solved_for(&unknowns);
    let statement = Statement::All(request.equations.iter().map(Statement::from).collect());
    let problem = Problem {
        statement,
        unknowns: request.unknowns.clone(),
        universe: Universe::Real,
        range: None,
    };
    let parameter = match problem.parameters()[..] {
        [] => return systems::solve(request, &methods::Region::Real, None),
        [only] => only,
        _ => {
            return Err(
                Error::unsupported(say!("cases.system-several")).hint(say!("cases.several.hint"))
            );
        }
    };
    require_real(request, unknowns[0])?;
    let title = say!("cases.title-system", parameter);
    if systems::is_linear(request, &request.unknowns) {
        let (mut board, goal) = systems::by_rank(request, title)?;
        let counter = board.fresh("knm");
        return answer(board, goal, counter);
    }
    let (mut search, goal) = open(title, request, problem)?;
    let last = substitute(&mut search, goal, request.unknowns.clone()).map_err(|_| {
        Error::unsupported(say!("cases.system-nonlinear")).hint(say!("cases.unsolved.hint"))
    })?;
    solve(&mut search, last)
        .and_then(|()| follow_up(&mut search, last, parameter))
        .map_err(undiscussed)?;
    search.board.step(say!("cases.substitute-back", x = search.unknown));
    let counter = search.counter();
    answer(search.board, goal, counter)
}

/// Gives the last equation, which is yet to be shown.
fn substitute(search: &mut Search, goal: Goal, unknowns: Vec<Symbol>) -> Attempt<Goal> {
    let statement = search.draft().statement(goal)?.clone();
    if let ([only], Some(_)) = (&unknowns[..], statement.equation()) {
        search.unknown = *only;
        return Ok(goal);
    }
    let equations = statement.relations().iter().map(|own| own.sides()).collect_vec();
    let labels = equations.iter().map(|own| search.board.given(own.clone())).collect_vec();
    let (source, less, letter) = pivots(&equations, &unknowns).into_iter().next().or_skip()?;
    let by = Move::Eliminate { source, less: less.clone(), letter };
    let reduced = search.advance(goal, by)?.pop().or_skip()?;
    let solved = Equation::new(letter, search.draft().eliminated_value().or_skip()?);
    search.board.step(match less {
        None => say!("cases.express", label = labels[source], solved),
        Some((other, factor)) => {
            let combination = Combination::of(labels[source]).plus(-factor, labels[other]);
            say!("cases.express-combined", combination, solved)
        }
    });
    search.board.draft_mut().cite(goal)?;
    substitute(search, reduced, unknowns.into_iter().filter(|own| *own != letter).collect())
}

type Pivot = (usize, Option<(usize, Expr)>, Symbol);

/// The ways to get a letter alone with no division by the parameter, the plainest first.
fn pivots(equations: &[Equation], unknowns: &[Symbol]) -> Vec<Pivot> {
    let mut found = Vec::new();
    for (source, letter) in (0..equations.len()).cartesian_product(unknowns.iter().rev()) {
        let lead = |position: usize| {
            Some(equations[position].difference().value().ok()?.in_powers_of(*letter)?.leading())
        };
        let cancelling = |other: usize| {
            Some((other, Expr::from(&lead(source)?.over(&lead(other)?).ok()?.to_rational()?)))
        };
        let others = (0..equations.len()).filter(|own| *own != source).filter_map(cancelling);
        for less in [None].into_iter().chain(others.map(Some)) {
            let taken = less.iter().map(|(other, factor)| factor * equations[*other].difference());
            let pivot = taken.fold(equations[source].difference(), |own, other| own - other);
            let Some((slope, rest)) =
                pivot.linear_in(*letter).filter(|_| pivot.domain(Universe::Real).is_empty())
            else {
                continue;
            };
            let is_number = |own: &algebra::Value| own.to_rational().is_some() && !own.is_zero();
            let is_free = slope.variables().iter().all(|own| unknowns.contains(own));
            if is_number(&slope) || is_number(&rest) && is_free {
                let cost = (
                    !is_number(&slope),
                    rest.degree_in(unknowns),
                    less.is_some(),
                    !slope.pow(2).is_one(),
                );
                found.push((cost, (source, less, *letter)));
            }
        }
    }
    found.into_iter().sorted_by_key(|own| own.0).map(|own| own.1).collect()
}
