//! Solving a method's auxiliary equation by the shortest way.

use algebra::{Dense, Equation, Symbol, Value};
use derivation::{Combination, Error, Result, say};

use super::reduction::Solver;
use super::{cardano, quadratic};
use crate::board::{Board, Stated};
use crate::located::Roots;

pub(super) fn linear(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let monic = board.monic(stated);
    board.step(say!("linear.move"));
    let name = board.numbered(stated.letter, 1);
    board.compute(name, board.write(&-monic.polynomial.coefficient(0)))?;
    Ok(vec![name])
}

/// All the roots, in steps of their own.
pub(super) fn roots(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    roots_or_else(board, stated, |_, stated| Err(too_high(stated)))
}

pub(super) fn too_high(stated: &Stated) -> Error {
    Error::domain(say!("resolvent.too-high", degree = stated.degree()))
        .hint(say!("hint.try", command = "%roots"))
}

/// The same, with a method for what neither trial nor Cardano's formula solves.
pub(super) fn roots_or_else(
    board: &mut Board,
    stated: &Stated,
    method: Solver,
) -> Result<Vec<Symbol>> {
    let (label, letter) = (stated.label, stated.letter);
    let (mut rest, mut plain) = (stated.polynomial.clone(), Vec::new());
    while rest.degree() > 0
        && rest.degree() != 2
        && let Some(root) = plain_root(board, &rest, letter)
    {
        rest = rest.divided_by(&Dense::linear(&root))?.0;
        plain.push(root);
    }
    match (rest.degree(), plain.is_empty()) {
        (0 | 2, _) => {}
        (3, true) => {
            return board
                .within(say!("resolvent.cardano", label), |board| cardano::solve(board, stated));
        }
        _ => return method(board, stated),
    }
    if plain.is_empty() || stated.degree() == 1 {
        board.step(say!("resolvent.solve", label));
    } else {
        board.step(say!("resolvent.factor", label, count = plain.len()));
        let factors = plain.iter().map(|root| board.polynomial(&Dense::linear(root), letter));
        let product = algebra::Expr::product(factors) * board.polynomial(&rest, letter);
        board.rewrite(Combination::of(label), Equation::zero(product));
        board.say(say!("resolvent.its-roots"));
    }
    let mut names = Vec::new();
    for root in &plain {
        names.push(board.numbered(letter, names.len() + 1));
        board.compute(names[names.len() - 1], board.write(root))?;
    }
    if rest.degree() == 2 {
        let coefficients = [2, 1, 0].map(|power| board.write(&rest.coefficient(power)));
        names.extend(quadratic::briefly(board, coefficients, letter, names.len() + 1)?);
    }
    Ok(names)
}

/// A root that can be found by trial: a rational one, or one as simple as the coefficients.
fn plain_root(board: &Board, polynomial: &Dense, letter: Symbol) -> Option<Value> {
    if polynomial.is_rational() {
        return polynomial.rational_roots().pop().map(Value::from);
    }
    let factored = polynomial.to_value(letter).factored().ok()?;
    let mut linear = factored
        .factors
        .iter()
        .filter_map(|factor| factor.0.in_powers_of(letter))
        .filter(|factor| factor.degree() == 1);
    linear.next().map(|factor| -factor.monic().coefficient(0)).or_else(|| {
        let located = polynomial
            .is_numerical()
            .then(|| Roots::of(polynomial, board.digits).ok())
            .flatten()?;
        located
            .all
            .into_iter()
            .filter_map(|root| root.exact)
            .filter(Value::is_simple)
            .min_by_key(Value::term_count)
    })
}
