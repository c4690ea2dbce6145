//! Cardano's formula.
//!
//! Source: the cubic thesis, section 2.2.

use std::cmp::Ordering;

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Chain, Result, say};

use super::confirmation::confirm;
use super::cubic::{Reduced, three_real};
use super::{quadratic, reduction, viete};
use crate::board::{Board, Stated};

pub(super) fn solve(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    reduction::through_reduced(board, stated, reduced)
}

fn reduced(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let cubic = Reduced::examine(board, stated)?;
    from_reduced(board, &cubic, stated)
}

pub(super) fn from_reduced(
    board: &mut Board,
    cubic: &Reduced,
    stated: &Stated,
) -> Result<Vec<Symbol>> {
    if let Some(roots) = cubic.triple_zero(board) {
        return roots;
    }
    let (u, v) = (board.fresh("uU"), board.fresh("vV"));
    let cubes = resolvent(board, cubic, u, v)?;
    let has_plain_root = || {
        board.value_of(cubes[0]).is_ok_and(|cube| {
            !board.is_abbreviated(&cube) && cube.root(3).is_ok_and(|root| root.is_simple())
        })
    };
    if cubic.sign == Some(Ordering::Greater) && !has_plain_root() {
        board.step(say!("cardano.irreducible", u, v));
        let (k, phi) = (board.fresh("kr"), board.fresh("φθ"));
        return three_real(board, cubic, k, phi);
    }
    cube_roots(board, cubic, [u, v], cubes)?;
    let roots = combine(board, cubic.y, u, v)?;
    if !cubic.polynomial.is_numerical() {
        confirm(board, cubic.formula(), cubic.y, &roots);
        board.step(say!("cardano.viete", label = stated.label));
        viete::relations(&roots)
            .zip([0.into(), cubic.p.into(), -cubic.q])
            .for_each(|(sum, value)| board.show(Chain::of(sum).is(value)));
    }
    Ok(roots)
}

/// Arrives at the quadratic whose roots are `u³` and `v³`, and names those.
fn resolvent(board: &mut Board, cubic: &Reduced, u: Symbol, v: Symbol) -> Result<[Symbol; 2]> {
    let Reduced { y, p, q, .. } = *cubic;
    board.step(say!("cardano.split", substitution = Equation::new(y, u + v)));
    board.show(
        Chain::of(cubic.formula().substitute(y, &(u + v)))
            .is(u.pow(3) + v.pow(3) + (3 * u * v + p) * (u + v) + q),
    );
    let (product, sum) = (Equation::new(u * v, -(p / 3)), Equation::new(u.pow(3) + v.pow(3), -q));
    board.say(say!("cardano.resolvent", product, sum, first = u.pow(3), second = v.pow(3)));
    let (z, third) = (board.fresh("zw"), &board.value_of(p)? / 3);
    let stated = board.posit(Dense::new(vec![-third.pow(3), board.value_of(q)?, Value::one()]), z);

    board.step(say!("resolvent.solve", label = stated.label));
    let (middle, radicand) = (-(q / 2), (q / 2).pow(2) + (p / 3).pow(3));
    let actual = (&cubic.polynomial.coefficient(0) / 2).pow(2)
        + (&cubic.polynomial.coefficient(1) / 3).pow(3);
    let names = [1, 2].map(|number| board.numbered(z, number));
    for (name, sign) in names.into_iter().zip([1, -1]) {
        let working = match quadratic::plain_root(board, &actual) {
            Some(root) => {
                Chain::of(board.write(&(&cubic.polynomial.coefficient(0) / -2 + &root * sign)))
            }
            None => Chain::of(&middle + Expr::from(sign) * radicand.sqrt())
                .is(board.simplified(&middle)?
                    + Expr::from(sign) * board.simplified(&radicand)?.sqrt()),
        };
        board.compute_through(name, working)?;
    }
    confirm(board, board.polynomial(&stated.polynomial, z), z, &names);
    Ok(names)
}

/// Takes cube roots whose product is `-p/3`.
fn cube_roots(
    board: &mut Board,
    cubic: &Reduced,
    [u, v]: [Symbol; 2],
    cubes: [Symbol; 2],
) -> Result<()> {
    let product = Chain::of(u * v).is(-(cubic.p / 3));
    if !cubic.polynomial.coefficients().iter().all(|own| board.is_real(own)) {
        board.step(say!("cardano.any-cube-root", u, v, product = product.supposed()));
        let usable = if board.value_of(cubes[0])?.is_zero() { cubes[1] } else { cubes[0] };
        board.compute(u, Expr::from(usable).root(3))?;
        board.compute(v, -(cubic.p / (3 * u)))?;
        return Ok(());
    }
    board.step(match cubic.sign {
        Some(Ordering::Greater) => say!("cardano.bombelli"),
        Some(_) => say!("cardano.real-cube-roots"),
        None => say!("cardano.cube-roots"),
    });
    board.compute(u, Expr::from(cubes[0]).root(3))?;
    board.compute(v, Expr::from(cubes[1]).root(3))?;
    board.say(say!("cardano.product", product));
    Ok(())
}

/// The three roots that two matching cube roots give.
fn combine(board: &mut Board, y: Symbol, u: Symbol, v: Symbol) -> Result<Vec<Symbol>> {
    let epsilon = board.fresh("εω");

    board.step(say!("cardano.combine"));
    board.compute(epsilon, Value::cube_root_of_unity().to_expr())?;
    board.say(say!("cardano.roots"));
    let names = [1, 2, 3].map(|number| board.numbered(y, number));
    board.compute(names[0], u + v)?;
    for (name, (a, b, sign)) in names[1..].iter().zip([(1, 2, 1), (2, 1, -1)]) {
        let apart = side_root(u, v, sign);
        board
            .compute_through(*name, Chain::of(epsilon.pow(a) * u + epsilon.pow(b) * v).is(apart))?;
    }
    Ok(names.into())
}

/// One of the two roots beside `u + v`.
pub(super) fn side_root(u: Symbol, v: Symbol, sign: i64) -> Expr {
    -((u + v) / 2)
        + Expr::from(sign) * (Expr::from(3).sqrt() / 2 * (u - v) * Expr::imaginary_unit())
}
