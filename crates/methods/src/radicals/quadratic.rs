//! The quadratic formula.
//!
//! Source: Čupr, section 1.

use std::cmp::Ordering;

use algebra::{Expr, Symbol, Value};
use derivation::{Chain, Phrase, Result, say};

use super::confirmation::confirm;
use crate::board::{Board, Stated};

pub(super) fn solve(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let polynomial = &stated.polynomial;
    let values = [2, 1, 0].map(|power| polynomial.coefficient(power));
    board.step(say!("coefficients.discriminant", label = stated.label));
    let mut coefficients = values.each_ref().map(|value| board.write(value));
    for ((coefficient, value), wish) in coefficients
        .iter_mut()
        .zip(&values)
        .zip(["a", "b", "c"])
        .filter(|_| polynomial.is_numerical())
    {
        *coefficient = board.coefficient(wish, value)?.into();
    }
    let ([a, b, c], name) = (&coefficients, board.fresh("DΔ"));
    board.compute(name, b.pow(2) - 4 * a * c)?;
    let discriminant = values[1].pow(2) - &(&values[0] * &values[2]) * 4;
    board.say(nature(name, &discriminant, polynomial.is_real()));
    board.step(if values[0].is_constant() {
        say!("quadratic.formula")
    } else {
        say!("quadratic.formula-letters", condition = Chain::of(a).differs_from(0).supposed())
    });
    let root = if discriminant.is_constant() {
        Expr::from(name).sqrt()
    } else {
        board.write(&discriminant.either_sqrt()?)
    };
    with_root(board, &coefficients, &root, stated.letter, 1).map(Vec::from)
}

pub(super) fn nature(name: Symbol, discriminant: &Value, is_real: bool) -> Phrase {
    let compared = |sign: Ordering| Chain::of(name).then(sign.into(), 0);
    match discriminant.sign().ok().filter(|_| is_real) {
        _ if discriminant.is_zero() => say!("quadratic.double", fact = compared(Ordering::Equal)),
        Some(Ordering::Less) => say!("quadratic.complex", fact = compared(Ordering::Less)),
        Some(_) => say!("quadratic.real", fact = compared(Ordering::Greater)),
        None if discriminant.is_constant() => {
            say!("roots.distinct", fact = Chain::of(name).differs_from(0))
        }
        None => {
            let [negative, zero, positive] = [Ordering::Less, Ordering::Equal, Ordering::Greater]
                .map(|sign| compared(sign).supposed());
            say!("quadratic.cases", negative, zero, positive)
        }
    }
}

/// Solves `a·letter² + b·letter + c = 0` within the current step; the roots' numbers begin at `first`.
pub(super) fn briefly(
    board: &mut Board,
    coefficients: [Expr; 3],
    letter: Symbol,
    first: usize,
) -> Result<[Symbol; 2]> {
    let [a, b, c] = &coefficients;
    if b.is_integer(0) {
        let root = board.simplified(&-(c / a))?.sqrt();
        return named(board, &coefficients, [root.clone(), -root], letter, first);
    }
    let discriminant = b.pow(2) - 4 * a * c;
    let square = board.simplified(&discriminant)?;
    board.work_out(&discriminant, &square);
    let in_letters =
        Some(&square).filter(|square| !square.is_constant() && board.is_simple(square));
    let root = match in_letters {
        Some(square) => board.write(&square.value()?.either_sqrt()?),
        None => square.sqrt(),
    };
    with_root(board, &coefficients, &root, letter, first)
}

fn with_root(
    board: &mut Board,
    coefficients: &[Expr; 3],
    root: &Expr,
    letter: Symbol,
    first: usize,
) -> Result<[Symbol; 2]> {
    let [a, b, _] = coefficients;
    let formulas = [(-b + root) / doubled(board, a)?, (-b - root) / doubled(board, a)?];
    named(board, coefficients, formulas, letter, first)
}

fn named(
    board: &mut Board,
    [a, b, c]: &[Expr; 3],
    formulas: [Expr; 2],
    letter: Symbol,
    first: usize,
) -> Result<[Symbol; 2]> {
    let names = [first, first + 1].map(|number| board.numbered(letter, number));
    for (name, formula) in names.into_iter().zip(formulas) {
        let value = board.substituted(&formula);
        let has_letters = !board.explicit(&value).is_constant() && board.explicit(&value) == value;
        let normal =
            has_letters.then(|| value.value().ok()).flatten().map(|value| board.write(&value));
        let working = normal
            .filter(|normal| normal.size() + 2 < formula.size())
            .into_iter()
            .fold(Chain::of(formula), Chain::is);
        board.compute_through(name, working)?;
    }
    confirm(board, a * letter.pow(2) + b * letter + c, letter, &names);
    Ok(names)
}

/// `2a`, multiplied out unless `a` is a name.
fn doubled(board: &Board, a: &Expr) -> Result<Expr> {
    if matches!(a.node(), algebra::Node::Letter(_)) {
        Ok(2 * a)
    } else {
        board.simplified(&(2 * a))
    }
}

/// A square root of a formula in letters, if it needs no radical over them.
pub(super) fn plain_root(board: &Board, square: &Value) -> Option<Value> {
    let has_letters = !square.is_constant() && !board.is_abbreviated(square);
    has_letters.then(|| square.either_sqrt().ok()).flatten().filter(Value::is_simple)
}
