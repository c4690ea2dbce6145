//! One equation in one unknown, by the method that a teacher would choose; and bare expressions.

mod answer;
mod cases;
mod checking;
mod condition;
mod evaluation;
mod family;
mod numbers;
mod problem;
mod region;
mod rules;
mod search;
mod shape;
mod trial;

use algebra::Dense;
use derivation::{Derivation, Error, Result, Span, say};

pub use self::checking::{Working, check};
pub use self::evaluation::evaluate;
use self::problem::is_rational;
use self::search::Search;
use self::trial::Tried;
use crate::systems;
use methods::board::{Board, polynomial_in};
use methods::{Region, Request, location, radicals};

/// Past this degree only the roots are of interest.
const MAX_WORKED_DEGREE: usize = 24;
const MAX_TESTED: usize = 6;

/// Where solutions are sought, and for a system by which of [`systems::methods`].
#[derive(Clone, Debug, Default)]
pub struct Range {
    pub on: Option<Span>,
    pub real: bool,
    pub method: Option<&'static str>,
}

pub fn solve(request: &Request, range: &Range) -> Result<Derivation> {
    if request.equations.len() > 1
        || request.unknowns.len() > 1
        || matches!(range.method, Some("gauss" | "cramer"))
    {
        return systems::solve(request, range);
    }
    if range.method.is_some() {
        return Err(Error::usage(say!("solve.method")).in_option("method"));
    }
    let (equation, x) = (request.equation(0)?, request.unknown()?);
    let polynomial =
        polynomial_in(&equation.difference(), x).ok().filter(|_| is_rational(equation, x));
    let is_real = range.real || range.on.is_some();
    let is_for_location = |polynomial: &Dense| {
        polynomial.is_numerical()
            && (polynomial.degree() > MAX_WORKED_DEGREE || is_real && !polynomial.is_real())
    };
    if polynomial.as_ref().is_some_and(is_for_location) {
        return location::roots(request, &Region::new(range.on.clone(), range.real));
    }
    one_equation(request, range).or_else(|error| {
        match polynomial.filter(|_| !is_real).map(|polynomial| polynomial.degree()) {
            Some(3) if error.kind == derivation::ErrorKind::Unsupported => {
                radicals::cardano(request)
            }
            Some(4) if error.kind == derivation::ErrorKind::Unsupported => {
                radicals::ferrari(request)
            }
            _ => Err(error.in_argument(0)),
        }
    })
}

fn one_equation(request: &Request, range: &Range) -> Result<Derivation> {
    let (equation, x, on) = (request.equation(0)?, request.unknown()?, range.on.as_ref());
    let is_real = range.real || on.is_some() || !is_rational(equation, x);
    let title = if is_real { say!("solve.title-real", x) } else { say!("solve.title", x) };
    let mut search = Search::new(Board::titled(title, request), x, is_real);
    search.counts_multiplicity = is_rational(equation, x);
    on.iter().for_each(|span| search.board.say(say!("solve.on", x, span = (*span).clone())));
    let line = search.state(equation)?;
    let cases = search.cases(equation, &line, on, 0)?;
    let outcome = search.answer(&cases, on)?;
    let roots = &cases.general.roots;
    let is_solved_already = equation.left == x.into() && !equation.right.contains(x);
    if !cases.general.is_tested && !is_solved_already && (1..=MAX_TESTED).contains(&roots.len()) {
        search.board.test(say!("trial.roots", label = line.label, count = roots.len()));
        let tried: Vec<_> =
            roots.iter().map(|root| Tried { candidate: root.clone(), breaks: None }).collect();
        search.show_tests(&tried, &line.equation, &[]);
    }
    search.board.finish(outcome)
}
