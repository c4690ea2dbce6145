//! Inequalities in one unknown, and domains.

mod circular;
mod course;
mod domain;
mod intervals;
mod isolated;
mod linear;
mod radical;
mod statements;

use derivation::solving::{Answer, Problem, Statement};
use derivation::{Derivation, Result, say};
use methods::Request;

use self::course::unsolved;

pub(crate) use self::course::{conclude, open, require_real, unknown};
pub use self::domain::domain;
pub(crate) use self::statements::{
    Origin, aside, problem, solve_inside, solve_line, solve_statement,
};

pub(crate) fn solve(request: &Request, problem: Problem) -> Result<Derivation> {
    let x = problem.unknowns[0];
    let title = match &problem.statement {
        Statement::Relation(_) => say!("order.title", x),
        chain if chain.chain().is_some() => say!("order.title", x),
        _ => say!("order.title-several", x),
    };
    let (mut search, goal) = open(title, request, problem)?;
    let parts = solve_statement(&mut search, goal, x, Origin::Typed).map_err(unsolved)?;
    conclude(search, request, goal, &parts)
}

/// The checker's answer, with no derivation to show.
pub fn answer(problem: &Problem) -> Result<Answer> {
    let (x, sides) = (problem.unknowns[0], problem.statement.relations());
    let request = Request {
        unknowns: vec![x],
        ..Request::new(sides.iter().map(|own| own.sides()).collect())
    };
    require_real(&request, x)?;
    let (mut search, goal) = open(say!("order.title", x), &request, problem.clone())?;
    solve_statement(&mut search, goal, x, Origin::Derived).map_err(unsolved)?;
    Ok(search.board.draft_mut().conclude(goal)?)
}
