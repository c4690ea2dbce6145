//! A polynomial system from its statement to its answer.

use algebra::set::Conjugates;
use algebra::{Equation, Expr, Symbol, Value};
use derivation::solving::{Census, Goal, Leaf, Move};
use derivation::{Argument, Chain, Derivation, Error, Result, Role, say};
use itertools::Itertools;
use methods::algebraic::Branch;
use methods::board::Board;
use methods::elimination::methods::Method;
use methods::located::no_closed_form;
use methods::{Region, Request};

use super::found::{Found, outside};
use super::modular::Shortcut;
use super::problem::{Known, System, pose};
use super::search::Search;
use super::{family, homogeneous, real_curve, symmetric, trial};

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
    let (shortcut, before) = (Shortcut::new(&system.equations, unknowns), board.clone());
    let found = match way {
        Way::Pairs(None) if let Some(found) = by_shape(&mut board, &system, unknowns)? => Ok(found),
        Way::Pairs(method) => Search::new(&mut board, method)
            .with(&shortcut)
            .solve(system.equations.clone(), unknowns),
        Way::Basis => Search::new(&mut board, None)
            .with(&shortcut)
            .solve_by_basis(system.equations.clone(), unknowns),
    };
    let (census, is_finite) = if shortcut.is_taken() {
        board = before;
        let census = shortcut.take(&mut board)?;
        (without_poles(&mut board, goal, census, &system)?, true)
    } else {
        let found = found?;
        let is_finite = found.families.is_empty();
        let (found, unreal) = match is_real {
            true => real_curve::reduce_to_points(&mut board, found, unknowns)?,
            false => (found, Vec::new()),
        };
        let Found { points, families } = admissible(&mut board, goal, found, &system, unknowns)?;
        let points = points.iter().map(|own| numerical(&board, own)).try_collect()?;
        (Census { points, families, unreal, ..Census::default() }, is_finite)
    };
    board.begin(Role::Answer);
    let census = Census { digits: board.digits, ..census };
    board.draft_mut().advance(goal, Move::Leaf(Leaf::Count(census)))?;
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
        reject(board, goal, before - size(&points) - families.len(), bottom)?;
    }
    let families = family::largest(families, unknowns)?;
    for family in &families {
        points = outside(points, &family.equations)?;
    }
    Ok(Found { points, families })
}

/// The same for points by irreducible polynomials, which a denominator forbids all together or not at all.
fn without_poles(board: &mut Board, goal: Goal, census: Census, system: &System) -> Result<Census> {
    let mut kept = census.points.into_iter().zip(census.modular.unwrap_or_default()).collect_vec();
    for bottom in &system.denominators {
        let mut count = 0;
        for own in std::mem::take(&mut kept) {
            let poles = own.0.zeros_of(std::slice::from_ref(bottom))?;
            count += poles;
            kept.extend((poles == 0).then_some(own));
        }
        reject(board, goal, count, bottom)?;
    }
    let (points, multiplicities) = kept.into_iter().unzip();
    Ok(Census { points, modular: Some(multiplicities), ..census })
}

fn reject(board: &mut Board, goal: Goal, count: usize, bottom: &Value) -> Result<()> {
    if count > 0 {
        board.step(say!("system.excluded", count, denominator = board.write(bottom)));
        board.draft_mut().cite(goal)?;
    }
    Ok(())
}

/// With parameters, roots without a closed form have no decimals either.
fn numerical(board: &Board, branch: &Branch) -> Result<Conjugates> {
    if let Some((letter, modulus)) = &branch.extension.0 {
        let mut letters = branch.values.iter().flat_map(|own| own.1.variables());
        if !modulus.is_numerical() || letters.any(|own| own != *letter) {
            return Err(no_closed_form(board, modulus, *letter));
        }
    }
    Ok(branch.conjugates())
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
