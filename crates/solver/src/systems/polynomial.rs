//! A polynomial system from its statement to its answer.

use algebra::{Dense, Equation, Expr, Ideal, Matrix, Symbol, Value};
use derivation::{Argument, Chain, Derivation, Error, Result, say};
use itertools::Itertools;

use super::family::Family;
use super::problem::{System, is_free_of};
use super::search::{Found, Search, outside};
use super::solution::{self, Solution};
use super::{family, numerical, real_curve};
use methods::Request;
use methods::algebraic::Branch;
use methods::board::Board;
use methods::elimination::methods::Method;

pub(super) fn solve(
    request: &Request,
    is_real: bool,
    unknowns: &[Symbol],
    method: Option<&Method>,
) -> Result<Derivation> {
    let mut board =
        Board::titled(say!("system.title", unknowns = Argument::all(unknowns.to_vec())), request);
    let system = System::state(&mut board, request, unknowns)?;
    let parameters = system.parameters(unknowns);
    if is_real && !parameters.is_empty() {
        return Err(Error::domain(say!("system.real-letters")).in_option("real"));
    }
    let found = Search::new(&mut board, method).solve(system.equations.clone(), unknowns)?;
    let curves = found.families.clone();
    let found =
        if is_real { real_curve::reduce_to_points(&mut board, found, unknowns)? } else { found };
    let found = admissible(&mut board, found, &system, unknowns)?;
    board.begin(derivation::Role::Answer);
    let mut solutions = listed(&mut board, &found, &system, unknowns, &curves)?;
    let total = solutions.iter().map(|solution| solution.multiplicity).sum();
    let count = solutions.len();
    solutions.retain(|solution| !is_real || solution.may_be_real());
    board.say(match solutions.len() {
        0 if is_real => say!("system.none-real"),
        0 => say!("system.none"),
        _ if solutions.iter().any(|solution| !solution.free.is_empty()) => say!("system.infinite"),
        real if is_real => say!("system.real-count", real),
        1 => say!("system.unique"),
        _ => say!("system.count", count),
    });
    solution::list(&mut board, &solutions);
    reservations(&mut board, is_real, &system, &solutions, &parameters);
    if !solutions.is_empty() {
        test(&mut board, request, &found, &solutions)?;
    }
    if curves.is_empty() && system.denominators.is_empty() {
        compare_with_bound(&mut board, &system, unknowns, total);
    }
    solution::illustrate(&mut board, request, unknowns, &solutions);
    let outcome = solution::outcome(&board, &solutions);
    let is_open = solutions.is_empty() && !parameters.is_empty();
    board.finish(if is_open { outcome.with("complete", false) } else { outcome })
}

/// Without what a denominator forbids, and without what a family holds already.
fn admissible(
    board: &mut Board,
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
            families.extend((!family.ideal(unknowns)?.contains(bottom)).then_some(family));
        }
        let count = before - size(&points) - families.len();
        if count > 0 {
            board.step(say!("system.excluded", count, denominator = board.write(bottom)));
        }
    }
    let families = family::largest(families, unknowns)?;
    for family in &families {
        points = outside(points, &family.equations)?;
    }
    Ok(Found { points, families })
}

fn listed(
    board: &mut Board,
    found: &Found,
    system: &System,
    unknowns: &[Symbol],
    curves: &[Family],
) -> Result<Vec<Solution>> {
    let mut solutions = Vec::new();
    for family in &found.families {
        for sheet in &family.sheets {
            solutions.push(Solution::family(
                board,
                sheet,
                &family.free,
                &family.equations,
                unknowns,
            )?);
        }
    }
    let equations = system.equations.iter().map(|known| known.value.clone()).collect_vec();
    let is_square = equations.len() == unknowns.len() && !found.points.is_empty();
    let jacobian = if is_square { jacobian(&equations, unknowns)? } else { Value::one() };
    for branch in &found.points {
        let [singular, regular] = branch.split(&jacobian)?;
        for (part, is_singular) in [(singular, true), (regular, false)] {
            let Some(part) = part else { continue };
            // A real point left over from a complex curve has no finite multiplicity.
            let mut apart = vec![part.clone()];
            for curve in curves {
                apart = outside(apart, &curve.equations)?;
            }
            let is_counted = is_singular && !apart.is_empty();
            let multiplicity =
                if is_counted { multiplicity(&part, &equations, unknowns)? } else { 1 };
            let points = numerical::points(board, &part)?;
            solutions.extend(
                points.into_iter().map(|point| Solution::point(point, unknowns, multiplicity)),
            );
        }
    }
    solutions.sort_by(Solution::listing_order);
    Ok(solutions)
}

fn jacobian(equations: &[Value], unknowns: &[Symbol]) -> Result<Value> {
    let slope = |row: usize, column: usize| {
        let polynomial: Dense = equations[row].in_powers_of(unknowns[column]).unwrap_or_default();
        polynomial.derivative().to_value(unknowns[column])
    };
    Ok(Matrix::from_fn(unknowns.len(), slope).determinant()?)
}

/// The count of zeros that the system shares with ever higher powers of a point's own equations
/// grows until it is the point's multiplicity.
fn multiplicity(points: &Branch, equations: &[Value], unknowns: &[Symbol]) -> Result<usize> {
    let (own, mut count) = (points.equations()?, points.extension.degree());
    for exponent in 2.. {
        let generators =
            own.iter().map(|equation| equation.pow(exponent)).chain(equations.iter().cloned());
        let next =
            Ideal::graded(&generators.collect_vec(), unknowns)?.zero_count().unwrap_or(count);
        if std::mem::replace(&mut count, next) == next {
            break;
        }
    }
    Ok(count / points.extension.degree())
}

/// What the listed solutions take for granted.
fn reservations(
    board: &mut Board,
    is_real: bool,
    system: &System,
    solutions: &[Solution],
    parameters: &[Symbol],
) {
    let families = solutions.iter().filter(|solution| !solution.free.is_empty()).collect_vec();
    let values = families.iter().flat_map(|family| {
        family
            .coordinates
            .iter()
            .filter_map(|own| own.1.exact.clone().map(|value| (value, &family.free)))
    });
    let own = values
        .filter(|(value, free)| !is_free_of(&value.denominator(), free))
        .map(|(value, _)| value.denominator());
    let bottoms =
        own.chain(system.denominators.iter().filter(|_| !families.is_empty()).cloned()).unique();
    let conditions = bottoms
        .map(|bottom| Chain::of(board.write(&bottom)).differs_from(0).supposed())
        .collect_vec();
    if !conditions.is_empty() {
        board.say(say!("system.provided", conditions = Argument::all(conditions)));
    }
    if is_real && !families.is_empty() {
        board.say(say!("system.real-part"));
    }
    if !parameters.is_empty() {
        board.say(say!("system.general", letters = Argument::all(parameters.to_vec())));
    }
}

/// At the roots of a polynomial, an equation holds if it is a multiple of that polynomial.
fn test(board: &mut Board, request: &Request, found: &Found, solutions: &[Solution]) -> Result<()> {
    let is_open = found.points.iter().any(|branch| !branch.is_exact());
    let is_explicit =
        |solution: &&Solution| solution.coordinates.iter().all(|own| own.1.exact.is_some());
    let explicit = solutions
        .iter()
        .filter(is_explicit)
        .filter(|solution| !is_open || !solution.free.is_empty())
        .collect_vec();
    if !is_open {
        return if explicit.is_empty() {
            Ok(())
        } else {
            solution::test(board, &request.equations, &explicit)
        };
    }
    solution::test(board, &request.equations, &explicit)?;
    for (branch, equation) in found.points.iter().cartesian_product(&request.equations) {
        let substituted = branch.written_into(board, &equation.difference());
        let Some((letter, modulus)) = &branch.extension.0 else {
            board.verify(substituted, 0);
            continue;
        };
        let value = branch.at(&equation.difference().value()?)?;
        let quotient =
            value.numerator().in_powers_of(*letter).unwrap_or_default().divided_by(modulus)?.0;
        let multiple = board.polynomial(&quotient, *letter) * board.polynomial(modulus, *letter);
        board.verify(substituted, multiple / board.write(&value.denominator()));
    }
    Ok(())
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
