//! A polynomial system from its statement to its answer.

use algebra::{Equation, Expr, Symbol};
use derivation::solving::{Census, Goal, Leaf, Move};
use derivation::{Argument, Chain, Derivation, Error, Result, Role, say};
use itertools::Itertools;
use methods::algebraic::Branch;
use methods::board::Board;
use methods::elimination::methods::Method;
use methods::{Region, Request};

use super::found::{Found, outside};
use super::problem::{Known, System, pose};
use super::search::Search;
use super::{family, homogeneous, numerical, real_curve, symmetric, trial};

/// How the unknowns are eliminated.
pub(super) enum Way<'a> {
    /// From two equations at a time; without a method each pair gets the one that suits it.
    Pairs(Option<&'a Method>),
    Basis,
}

pub(super) fn solve(
    request: &Request,
    is_real: bool,
    unknowns: &[Symbol],
    way: Way,
) -> Result<Derivation> {
    let mut board =
        Board::titled(say!("system.title", unknowns = Argument::all(unknowns.to_vec())), request);
    let system = System::state(&mut board, request, unknowns)?;
    finish(board, request, system, is_real, unknowns, way)
}

/// Goes on from equations on the board that have the solutions of the request's polynomial system.
pub(crate) fn solve_from(
    board: Board,
    request: &Request,
    equations: Vec<Known>,
    is_real: bool,
) -> Result<Derivation> {
    let system = System { equations, denominators: Vec::new() };
    finish(board, request, system, is_real, &request.unknowns, Way::Pairs(None))
}

fn finish(
    mut board: Board,
    request: &Request,
    system: System,
    is_real: bool,
    unknowns: &[Symbol],
    way: Way,
) -> Result<Derivation> {
    if is_real && !system.parameters(unknowns).is_empty() {
        return Err(Error::domain(say!("system.real-letters")).in_option("real"));
    }
    let region = if is_real { Region::Real } else { Region::Complex };
    let goal = pose(&mut board, request, unknowns, &region)?;
    let found = match way {
        Way::Pairs(None) if let Some(found) = by_shape(&mut board, &system, unknowns)? => found,
        Way::Pairs(method) => {
            Search::new(&mut board, method).solve(system.equations.clone(), unknowns)?
        }
        Way::Basis => {
            Search::new(&mut board, None).solve_by_basis(system.equations.clone(), unknowns)?
        }
    };
    let is_finite = found.families.is_empty();
    let (found, unreal) = if is_real {
        real_curve::reduce_to_points(&mut board, found, unknowns)?
    } else {
        (found, Vec::new())
    };
    let Found { points, families } = admissible(&mut board, goal, found, &system, unknowns)?;
    let points =
        points.iter().map(|branch| numerical::counted(&mut board, branch)).try_collect()?;
    board.begin(Role::Answer);
    board
        .draft_mut()
        .advance(goal, Move::Leaf(Leaf::Count(Census { points, families, unreal })))?;
    let solved = board.state_answer(goal, unknowns[0])?;
    let tuples = solved.tuples.as_deref().unwrap_or_default();
    trial::test(&mut board, goal, &request.equations, tuples)?;
    if is_finite && system.denominators.is_empty() {
        compare_with_bound(&mut board, &system, unknowns, solved.solutions.complex_count);
    }
    trial::illustrate(&mut board, request, unknowns, tuples);
    board.finish_solved()
}

/// What a teacher sees in two equations without parameters, if neither is linear.
fn by_shape(board: &mut Board, system: &System, unknowns: &[Symbol]) -> Result<Option<Found>> {
    let (&[x, y], [first, second]) = (unknowns, &system.equations[..]) else { return Ok(None) };
    if [first, second].iter().any(|own| own.value.degree_in(unknowns) < 2)
        || !system.parameters(unknowns).is_empty()
    {
        return Ok(None);
    }
    match symmetric::solve(board, &system.equations, [x, y])? {
        None => homogeneous::solve(board, [first, second], [x, y]),
        found => Ok(found),
    }
}

/// Without what a denominator forbids, and without what a family holds already.
fn admissible(
    board: &mut Board,
    goal: Goal,
    found: Found,
    system: &System,
    unknowns: &[Symbol],
) -> Result<Found> {
    let Found { mut points, mut families } = found;
    for bottom in &system.denominators {
        let size =
            |points: &[Branch]| points.iter().map(|point| point.extension.degree()).sum::<usize>();
        let before = size(&points) + families.len();
        points = outside(points, std::slice::from_ref(bottom))?;
        for family in std::mem::take(&mut families) {
            families
                .extend((!family::ideal(&family, unknowns)?.contains(bottom)).then_some(family));
        }
        let count = before - size(&points) - families.len();
        if count > 0 {
            board.step(say!("system.excluded", count, denominator = board.write(bottom)));
            board.draft_mut().cite(goal)?;
        }
    }
    let families = family::largest(families, unknowns)?;
    for family in &families {
        points = outside(points, &family.equations)?;
    }
    Ok(Found { points, families })
}

fn compare_with_bound(board: &mut Board, system: &System, unknowns: &[Symbol], total: usize) {
    let degrees =
        system.equations.iter().map(|known| known.value.degree_in(unknowns)).collect_vec();
    let bound = degrees.iter().try_fold(1usize, |product, degree| product.checked_mul(*degree));
    let Some(bound) = bound.filter(|bound| *bound > 1 && degrees.len() == unknowns.len()) else {
        return;
    };
    let product =
        Chain::from(&Equation::new(Expr::product(degrees.into_iter().map(Expr::from)), bound));
    board.remark(say!("system.bound", product));
    board.say(if total == bound {
        say!("system.bound-reached")
    } else {
        say!("system.bound-missed", fewer = Chain::of(total).less(bound))
    });
}
