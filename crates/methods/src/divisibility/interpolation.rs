//! Lagrange's interpolation formula.
//!
//! Source: Kraus, theorem c.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Cell, Chain, Derivation, Error, Mark, Outcome, Result, Table, say};
use itertools::Itertools;

use crate::Request;
use crate::board::{Board, MAX_ASIDE};
use crate::plot;

/// The basis is shown for up to this many points.
const MAX_SHOWN: usize = 8;

pub fn interpolate(request: &Request, given: &[[Expr; 2]]) -> Result<Derivation> {
    let mut board = Board::titled(say!("interpolate.title"), request);
    let letter = if request.unknowns.is_empty() { board.fresh("xt") } else { request.unknown()? };
    board.set_unknown(letter);
    let points = distinct(given, letter)?;
    let name = board.fresh("pfP");
    let row = |head: Expr, side: usize| {
        [Cell::Heading(head)]
            .into_iter()
            .chain(given.iter().map(move |point| Cell::heading(&point[side])))
    };
    let mut table = Table::grid(row(letter.into(), 0));
    table.row(row(name.of(letter), 1));
    board.table(table);
    let family = board.fresh("hlL");
    board.step(if points.len() <= MAX_SHOWN {
        say!("interpolate.basis", letter)
    } else {
        say!("interpolate.long-basis", letter, count = points.len())
    });
    let (mut sum, mut terms) = (Dense::default(), Vec::new());
    for (position, [_, height]) in points.iter().enumerate() {
        let (formula, basis) = basis(&board, &points, position, letter)?;
        let own = family.numbered(position);
        board.name_polynomial(own, letter, Some(formula), basis.clone());
        if points.len() > MAX_SHOWN {
            board.hide_last();
        }
        sum = sum + basis.scaled(height);
        terms.push(board.write(height) * own.of(letter));
    }
    board.answer(say!("interpolate.answer", degree = points.len() - 1));
    let combined = Some(Expr::sum(terms)).filter(|combined| combined.size() <= MAX_ASIDE);
    let polynomial = board.name_polynomial(name, letter, combined, sum);
    board.test(say!("interpolate.test"));
    for [place, height] in given {
        board.show(Chain::of(polynomial.of(place)).is(height));
    }
    let written = board.polynomial(&polynomial.dense, letter);
    if request.plot == Some(true) {
        plot::attach(&mut board, picture(given, &written, letter));
    }
    board.finish(Outcome::Interpolant { points: given.to_vec(), value: written })
}

/// A point that is repeated counts once.
fn distinct(given: &[[Expr; 2]], letter: Symbol) -> Result<Vec<[Value; 2]>> {
    let mut points: Vec<[Value; 2]> = Vec::new();
    for (position, [place, height]) in given.iter().enumerate() {
        let refuse = |error: Error| error.in_argument(position);
        if place.contains(letter) || height.contains(letter) {
            return Err(refuse(Error::usage(say!("interpolate.own-letter", letter))));
        }
        let value = |formula: &Expr| formula.value().map_err(|fault| refuse(fault.into()));
        let point = [value(place)?, value(height)?];
        match points.iter().find(|known| (&known[0] - &point[0]).is_zero()) {
            None => points.push(point),
            Some(known) if (&known[1] - &point[1]).is_zero() => {}
            Some(_) => {
                return Err(refuse(Error::domain(say!(
                    "interpolate.two-values",
                    point = Equation::new(letter, place)
                ))));
            }
        }
    }
    if points.is_empty() { Err(Error::usage(say!("request.missing"))) } else { Ok(points) }
}

/// The polynomial that is 1 at this point and 0 at the others, as a product and multiplied out.
fn basis(
    board: &Board,
    points: &[[Value; 2]],
    position: usize,
    letter: Symbol,
) -> Result<(Expr, Dense)> {
    let own = &points[position][0];
    let others = points
        .iter()
        .enumerate()
        .filter(|other| other.0 != position)
        .map(|other| &other.1[0])
        .collect_vec();
    let top = others
        .iter()
        .fold(Dense::constant(Value::one()), |product, other| product * Dense::linear(other));
    let product = |at: Expr| Expr::product(others.iter().map(|other| &at - board.write(other)));
    let formula = if others.is_empty() {
        1.into()
    } else {
        product(letter.into()) / product(board.write(own))
    };
    Ok((formula, top.over(&top.at(own))?))
}

fn picture(given: &[[Expr; 2]], polynomial: &Expr, letter: Symbol) -> Option<derivation::Figure> {
    let points =
        given.iter().map(|point| point.each_ref().map(|part| part.estimate(&[]))).collect_vec();
    let across =
        plot::window::padded(plot::window::extent(points.iter().map(|point| point[0]))?, 0.15);
    let mut figure =
        plot::graph::of_functions(std::slice::from_ref(polynomial), letter, Some(across))?;
    figure.caption = say!("interpolate.figure");
    figure.marks()?.retain(|mark| !matches!(mark, Mark::Root { .. }));
    figure.marks()?.extend(points.into_iter().map(|at| Mark::Root { at, name: None }));
    Some(figure)
}
