//! The equations of a problem, made ready for a procedure.

use algebra::{Equation, Expr, Symbol};
use derivation::{Chain, Combination, Error, Label, Result, needs_clearing, say};
use itertools::Itertools;

use super::eliminant::{Eliminant, Procedure};
use crate::Request;
use crate::board::{Board, Stated, polynomial_in};

pub fn numbered(board: &mut Board, request: &Request) -> Vec<(Label, Equation)> {
    request
        .equations
        .iter()
        .map(|equation| (board.given(equation.clone()), equation.clone()))
        .collect()
}

pub(super) fn stated_pair(
    board: &mut Board,
    request: &Request,
    letter: Symbol,
) -> Result<[Stated; 2]> {
    request.equation(1)?;
    board.set_unknown(letter);
    let equations = numbered(board, request);
    let mut stated = |position: usize| {
        prepared(board, &equations[position], letter).map_err(|error| error.in_argument(position))
    };
    Ok([stated(0)?, stated(1)?])
}

/// The letters to eliminate, in order: those named, or one fewer than there are equations.
pub(super) fn unknowns(request: &Request) -> Result<Vec<Symbol>> {
    let (letters, count) = (request.letters(), request.equations.len() - 1);
    let usual = Symbol::UNKNOWNS
        .into_iter()
        .filter(|letter| letters.contains(letter))
        .take(count)
        .collect_vec();
    let unknowns = match request.unknowns.clone() {
        named if !named.is_empty() => named,
        _ if !usual.is_empty() => usual,
        _ if count > 1 && letters.len() == count + 1 => {
            letters.iter().copied().take(count).collect()
        }
        _ => vec![request.unknown()?],
    };
    if let Some(letter) =
        unknowns.iter().find(|letter| !request.formulas().any(|side| side.contains(**letter)))
    {
        return Err(Error::domain(say!("eliminate.absent", letter)).in_option("var"));
    }
    if unknowns.len() > count || !unknowns.iter().all_unique() {
        return Err(Error::usage(say!("eliminate.too-many", count)).in_option("var"));
    }
    Ok(unknowns)
}

pub(super) fn pair(
    board: &mut Board,
    f: &Stated,
    g: &Stated,
    procedure: Procedure,
) -> Result<Eliminant> {
    let Some((free, other)) = [(g, f), (f, g)].into_iter().find(|(free, _)| free.degree() == 0)
    else {
        return procedure(board, f, g);
    };
    if other.degree() == 0 {
        return Err(Error::domain(say!("eliminate.absent", letter = f.letter)));
    }
    board.step(say!(
        "eliminate.free",
        label = free.label,
        letter = f.letter,
        degree = other.degree()
    ));
    let eliminant = Eliminant {
        is_by_definition: true,
        ..Eliminant::of(f.polynomial.resultant(&g.polynomial)?)
    };
    eliminant.confirm(board, f, g)?;
    Ok(eliminant)
}

/// The equation without letters in denominators, and in powers of `letter`.
pub(super) fn prepared(
    board: &mut Board,
    (label, equation): &(Label, Equation),
    letter: Symbol,
) -> Result<Stated> {
    let difference = equation.difference();
    if !needs_clearing(&difference, letter) {
        let stated =
            Stated { label: *label, polynomial: polynomial_in(&difference, letter)?, letter };
        return Ok(board.ordered(equation, stated));
    }
    let value = difference.value()?;
    let denominator = board.write(&value.denominator());
    board.step(if denominator.is_integer(1) {
        say!("eliminate.cancel", label)
    } else {
        say!(
            "eliminate.clear",
            label,
            denominator,
            condition = Chain::of(&denominator).differs_from(0).supposed()
        )
    });
    let cleared: Expr = board.write(&value.numerator());
    Ok(board.deduce(
        Combination::multiple(denominator, *label),
        polynomial_in(&cleared, letter)?,
        letter,
    ))
}
