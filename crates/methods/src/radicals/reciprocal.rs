//! Reciprocal equations, whose degree `y = x + λ/x` halves.
//!
//! Source: Čupr, section 1.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Chain, Combination, Error, Result, say};

use super::{quadratic, quartic};
use crate::board::{Board, Stated};

pub(super) fn solve(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let (x, mut rest, mut names) = (stated.letter, stated.clone(), Vec::new());
    while let Some(root) = forced_root(&rest.polynomial) {
        let factor = Dense::linear(&root.into());
        let name = board.numbered(x, names.len() + 1);
        let divisor = board.polynomial(&factor, x);
        board.step(if root == 1 {
            say!("reciprocal.opposite", label = rest.label)
        } else {
            say!("reciprocal.odd", label = rest.label)
        });
        board.compute(name, root)?;
        names.push(name);
        if rest.degree() == 1 {
            return Ok(names);
        }
        board.say(say!("reciprocal.divide", divisor));
        rest = board.deduce(
            Combination::of(rest.label).over(divisor),
            rest.polynomial.divided_by(&factor)?.0,
            x,
        );
    }
    let product = pair_product(&rest.polynomial).ok_or_else(|| {
        Error::domain(say!("reciprocal.not")).hint(say!("hint.try", command = "%roots"))
    })?;
    let halved = halve(board, &rest, &product);
    let sums = quartic::auxiliary_roots(board, &halved)?;
    let constant = board.write(&product);
    for sum in sums {
        let middle = board.simplified(&-sum)?;
        board.step(say!(
            "reciprocal.back",
            sum,
            equation = Equation::zero(x.pow(2) + &middle * x + &constant)
        ));
        names.extend(quadratic::briefly(
            board,
            [1.into(), middle, constant.clone()],
            x,
            names.len() + 1,
        )?);
    }
    Ok(names)
}

/// The root 1 or -1 that the symmetry of the coefficients forces.
fn forced_root(polynomial: &Dense) -> Option<i64> {
    let mirror =
        Some(polynomial.reversed()).filter(|mirror| mirror.degree() == polynomial.degree())?;
    if (&mirror + polynomial).is_zero() {
        Some(1)
    } else {
        ((mirror - polynomial).is_zero() && polynomial.degree() % 2 == 1).then_some(-1)
    }
}

/// The `λ` for which the roots come in pairs `x`, `λ/x`.
pub fn pair_product(polynomial: &Dense) -> Option<Value> {
    let half = Some(polynomial.degree() / 2).filter(|half| 2 * half == polynomial.degree())?;
    let fits = |product: &Value| {
        let gap = |j: usize| {
            polynomial.coefficient(half - j)
                - polynomial.coefficient(half + j) * product.pow(j as u64)
        };
        !product.is_zero() && (1..=half).all(|j| gap(j).is_zero())
    };
    let from_middle = polynomial.coefficient(half - 1).over(&polynomial.coefficient(half + 1)).ok();
    [Value::one(), Value::from(-1)].into_iter().chain(from_middle).find(fits)
}

/// The equation in `y = x + λ/x`.
fn halve(board: &mut Board, stated: &Stated, product: &Value) -> Stated {
    let (x, half, y) = (stated.letter, stated.degree() / 2, board.fresh("ytz"));
    let pair = |board: &Board, j: usize| x.pow(j) + board.write(&product.pow(j as u64)) / x.pow(j);
    let coefficient = |j: usize| stated.polynomial.coefficient(half + j);
    board.step(say!("reciprocal.pair", label = stated.label, power = x.pow(half)));
    let terms = (1..=half).rev().map(|j| board.write(&coefficient(j)) * pair(board, j));
    let terms: Vec<_> =
        terms.chain([board.write(&coefficient(0))]).filter(|term| !term.is_integer(0)).collect();
    let paired =
        if let [only] = &terms[..] { only.clone() } else { Expr::new(algebra::Node::Sum(terms)) };
    board.rewrite(Combination::of(stated.label).over(x.pow(half)), Equation::zero(&paired));

    let substitution = pair(board, 1);
    board.step(say!("reciprocal.substitute", substitution = Equation::new(y, &substitution)));
    let (mut before, mut current) = (Dense::constant(2.into()), Dense::linear(&Value::zero()));
    let mut halved = Dense::constant(coefficient(0));
    let mut in_y = board.write(&coefficient(0));
    for j in 1..=half {
        halved = halved + current.scaled(&coefficient(j));
        in_y = board.write(&coefficient(j)) * board.polynomial(&current, y) + in_y;
        if j > 1 && !coefficient(j).is_zero() {
            board.display(Chain::of(pair(board, j)).is(board.polynomial(&current, y)));
            board.silently(derivation::Claim::Holds(
                Chain::of(pair(board, j))
                    .is(board.polynomial(&current, y).substitute(y, &substitution)),
            ));
        }
        (current, before) = (current.raised_by(1) - before.scaled(product), current);
    }
    board.say(say!("reciprocal.halved"));
    board.verify(paired, board.polynomial(&halved, y).substitute(y, &substitution));
    board.work_out(&in_y, &board.polynomial(&halved, y));
    board.posit(halved, y)
}
