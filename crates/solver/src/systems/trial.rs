//! What follows the answer to a system: the test, and a picture.

use algebra::set::Tuple;
use algebra::{Equation, Expr, Symbol};
use derivation::solving::Goal;
use derivation::{Chain, Result, say};
use itertools::Itertools;
use methods::board::{Board, MAX_ASIDE};
use methods::{Request, plot};

/// The test is written out for up to this many solutions and equations.
const MAX_SOLUTIONS: usize = 2;
const MAX_EQUATIONS: usize = 4;

/// Puts the solutions into the equations as they were given, where that is short. The checker has done
/// so in any case.
pub(super) fn test(
    board: &mut Board,
    goal: Goal,
    equations: &[Equation],
    tuples: &[Tuple],
) -> Result<()> {
    let is_explicit = |tuple: &Tuple| tuple.coordinates.iter().all(|own| own.1.exact.is_some());
    if tuples.iter().all(|tuple| !tuple.equations.is_empty()) {
        return Ok(());
    }
    let mut lines = Vec::new();
    if tuples.len() <= MAX_SOLUTIONS
        && equations.len() <= MAX_EQUATIONS
        && tuples.iter().all(is_explicit)
    {
        for (tuple, equation) in tuples.iter().cartesian_product(equations) {
            let value_of =
                |letter| {
                    Some(board.write(
                        tuple.coordinates.iter().find(|own| own.0 == letter)?.1.exact.as_ref()?,
                    ))
                };
            let [left, right] =
                [&equation.left, &equation.right].map(|side| side.replace(&value_of));
            lines.push(Chain::of(left).is(board.write(&right.value()?)).is(right));
        }
    }
    let is_short =
        |line: &Chain| line.first.size() <= MAX_ASIDE / 2 && line.first.longest_numeral() <= 24;
    if lines.is_empty() || !lines.iter().all(is_short) {
        board.test(say!("solution.test-summary"));
        return Ok(board.draft_mut().cite(goal)?);
    }
    board.test(say!("solution.test"));
    lines.into_iter().filter(|line| !line.links.is_empty()).for_each(|line| board.show(line));
    Ok(())
}

/// Draws the curves of a system in two unknowns, if a picture was asked for.
pub(super) fn illustrate(
    board: &mut Board,
    request: &Request,
    unknowns: &[Symbol],
    tuples: &[Tuple],
) {
    let (Some(true), [x, y]) = (request.plot, unknowns) else { return };
    let place = |tuple: &Tuple| {
        let real = tuple.coordinates.iter().filter_map(|own| own.1.approximation.as_ref());
        let parts = real.filter(|own| own.is_real()).map(|own| own.re.to_expr());
        parts.map(|part: Expr| part.estimate(&[])).collect_array()
    };
    let points = tuples.iter().filter_map(place).collect_vec();
    plot::attach(board, plot::implicit::of_intersections(&request.equations, [*x, *y], &points));
}
