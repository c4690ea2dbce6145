//! One equation in one unknown, by the method that a teacher would choose.

mod constants;
mod direction;
pub(crate) mod failure;
pub(crate) mod problem;
pub(crate) mod rules;
pub(crate) mod search;
mod sets;
pub(crate) mod shape;
mod trial;

use algebra::{Dense, Equation, Universe};
use derivation::solving::{Answer, Lemmas, Problem, Trial};
use derivation::{Claim, Derivation, ErrorKind, Result, Role, say};
use itertools::Itertools;
use methods::board::{Board, polynomial_in};
use methods::{Region, Request, location, radicals};

use self::problem::unsolved;
pub use self::problem::{is_rational, require_meaning};
use self::search::{Repertoire, Search};
pub use self::shape::Shape;
pub use self::trial::{compared, is_identity, stated};

/// Past this degree only the roots are of interest.
const MAX_WORKED_DEGREE: usize = 24;
const MAX_TESTED: usize = 6;

pub(crate) fn solve(request: &Request, region: &Region) -> Result<Derivation> {
    let (equation, x) = (request.equation(0)?, request.unknown()?);
    let polynomial =
        polynomial_in(&equation.difference(), x).ok().filter(|_| is_rational(equation, x));
    let is_real = *region != Region::Complex;
    let is_for_location = |polynomial: &Dense| {
        polynomial.is_numerical()
            && (polynomial.degree() > MAX_WORKED_DEGREE
                || is_real && !polynomial.is_real() && polynomial.degree() > 0)
    };
    if polynomial.as_ref().is_some_and(is_for_location) {
        return location::solve(request, region);
    }
    by_rules(request, region).or_else(|error| {
        match polynomial.filter(|_| !is_real).map(|polynomial| polynomial.degree()) {
            Some(3) if error.kind == ErrorKind::Unsupported => radicals::cardano(request),
            Some(4) if error.kind == ErrorKind::Unsupported => radicals::ferrari(request),
            _ => Err(error.in_argument(0)),
        }
    })
}

fn by_rules(request: &Request, region: &Region) -> Result<Derivation> {
    let (equation, x, range) = (request.equation(0)?, request.unknown()?, region.interval());
    require_meaning(equation, x)?;
    let is_real = *region != Region::Complex || !is_rational(equation, x);
    let universe = if is_real { Universe::Real } else { Universe::Complex };
    let title = if is_real { say!("solve.title-real", x) } else { say!("solve.title", x) };
    let mut search = Search::new(Board::titled(title, request), x, universe, rules::ALL);
    range.iter().for_each(|span| search.board.say(say!("solve.on", x, span = (*span).clone())));
    if is_real {
        search.board.silently(Claim::OverTheReals);
    }
    let problem = Problem { range: range.cloned(), ..Problem::new(equation, x, universe) };
    let goal = search.board.draft_mut().pose(problem, lemmas())?;
    let general = search.solve_in_general(goal, range);
    let general = general.map_err(|failure| unsolved(failure, request.letters().len() > 1))?;
    search.solve_cases(goal, &general.solutions, range, &[]);
    search.board.begin(Role::Answer);
    let counter = search.counter();
    let solved = search.board.state_answer(goal, counter)?;
    let is_solved_already = equation.left == x.into() && !equation.right.contains(x);
    if !general.is_tested && !is_solved_already && (1..=MAX_TESTED).contains(&solved.roots.len()) {
        let line = &general.line;
        search.board.test(say!("trial.roots", label = line.label, count = solved.roots.len()));
        let trials =
            solved.roots.iter().map(|own| Trial { point: own.point.clone(), breaks: None });
        let subject = (&line.equation, x, universe);
        trial::show_trials(&mut search.board, &trials.collect_vec(), subject, Some(counter));
    }
    search.board.finish_solved()
}

/// The checker's access to the exact rules, for the zeros that a sign chart needs.
pub fn lemmas() -> Lemmas {
    Lemmas::by(|problem, lemmas| {
        let rules = Repertoire { numerical: &[], ..rules::ALL };
        off_the_page(problem, Request::DEFAULT_DIGITS, lemmas, rules).ok()
    })
}

/// The checker's answer for general values of the parameters, with no derivation to show.
pub fn answer(problem: &Problem, digits: usize) -> Result<Answer> {
    off_the_page(problem, digits, lemmas(), rules::ALL)
}

fn off_the_page(
    problem: &Problem,
    digits: usize,
    lemmas: Lemmas,
    rules: Repertoire,
) -> Result<Answer> {
    let (x, gaps) = (problem.unknowns[0], problem.statement.gaps());
    let equations = gaps.into_iter().map(Equation::zero).collect_vec();
    equations.iter().try_for_each(|equation| require_meaning(equation, x))?;
    let request = Request { digits, unknowns: vec![x], ..Request::new(equations) };
    let mut search = Search::new(Board::new(None, &request), x, problem.universe, rules);
    let goal = search.board.draft_mut().pose(problem.clone(), lemmas)?;
    search
        .solve_statement(goal)
        .map_err(|failure| unsolved(failure, request.letters().len() > 1))?;
    Ok(search.board.draft_mut().conclude(goal)?)
}
