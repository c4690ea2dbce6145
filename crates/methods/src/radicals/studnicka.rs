//! Studnička's solution of 1893, for the cubic in the form `x³ + 3px + 2q = 0`.
//!
//! Source: Studnička, equations (1) to (24).

use algebra::{Dense, Equation, Expr, Function, Symbol, Value};
use derivation::{Chain, Result, say};

use super::confirmation::confirm;
use super::cubic::thirds;
use super::{binomial, cardano, reduction};
use crate::board::{Board, Stated};

pub(super) fn solve(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    reduction::through_reduced(board, stated, reduced)
}

fn reduced(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let (third, half) =
        (&stated.polynomial.coefficient(1) / 3, &stated.polynomial.coefficient(0) / 2);
    if third.is_zero() {
        return binomial::pure(board, stated);
    }
    let x = stated.letter;
    let text = say!("studnicka.form", label = stated.label);
    let [p, q] = board.read_coefficients(text, [("pP", third.clone()), ("qQ", half.clone())])?;
    let form = x.pow(3) + 3 * p * x + 2 * q;
    if form != board.polynomial(&stated.polynomial, x) {
        board.rewrite(derivation::Combination::of(stated.label), Equation::zero(&form));
    }

    let (alpha, u, v) = (board.fresh("αβ"), board.fresh("uU"), board.fresh("vV"));
    let alphas = [1, 2].map(|number| board.numbered(alpha, number));
    let cubes = alphas.map(|alpha| p * alpha);
    board.step(say!(
        "studnicka.seek",
        sum = Equation::new(x, u + v),
        first = Equation::new(u.pow(3), &cubes[0]),
        second = Equation::new(v.pow(3), &cubes[1])
    ));
    board.show(Chain::of((u + v).pow(3)).is(3 * u * v * (u + v) + u.pow(3) + v.pow(3)));
    board.say(say!(
        "studnicka.compare",
        product = Equation::new(alphas[0] * alphas[1], -p),
        sum = Equation::new(alphas[0] + alphas[1], -(2 * q / p))
    ));
    let (p_value, q_value) = (board.value_of(p)?, board.value_of(q)?);
    let auxiliary = board
        .posit(Dense::new(vec![-&p_value, (&q_value * 2).over(&p_value)?, Value::one()]), alpha);

    board.step(if third.is_constant() {
        say!("resolvent.solve", label = auxiliary.label)
    } else {
        say!(
            "studnicka.solve-letters",
            label = auxiliary.label,
            condition = Chain::of(p).differs_from(0).supposed()
        )
    });
    let radicand = q.pow(2) + p.pow(3);
    let tops = [-q + radicand.sqrt(), -q - radicand.sqrt()];
    alphas.iter().zip(&tops).try_for_each(|(name, top)| board.compute(*name, top / p).map(drop))?;
    confirm(board, board.polynomial(&auxiliary.polynomial, alpha), alpha, &alphas);

    let is_real = stated.polynomial.is_real();
    if is_real && stated.polynomial.is_numerical() && (half.pow(2) + third.pow(3)).sign()?.is_lt() {
        let phi = board.fresh("φθ");
        board.step(say!("studnicka.angle", fact = Chain::of(radicand).less(0)));
        board.compute_angle(phi, Function::Acos.of(q / (-p.pow(3)).sqrt()))?;
        board.step(say!("trig.thirds", phi));
        return reduction::name_roots(board, x, thirds(-(2 * (-p).sqrt()), phi));
    }
    board.step(say!("studnicka.cube-roots", product = Equation::new(u * v, -p)));
    for (cube, top) in cubes.iter().zip(&tops) {
        board.show(Chain::of(cube).is(top).is(board.simplified(top)?));
    }
    let cube_root = |board: &Board, position: usize| {
        Ok::<_, derivation::Error>(
            Chain::of(cubes[position].root(3)).is(board.simplified(&tops[position])?.root(3)),
        )
    };
    board.compute_through(u, cube_root(board, 0)?)?;
    board.compute_through(v, if is_real { cube_root(board, 1)? } else { Chain::of(-(p / u)) })?;
    board.step(say!("studnicka.divide", factor = x - (u + v)));
    let quotient = x.pow(2) + (u + v) * x + u.pow(2) - u * v + v.pow(2);
    board.show(
        Chain::of(x.pow(3) - 3 * u * v * x - u.pow(3) - v.pow(3)).is((x - (u + v)) * quotient),
    );
    board.say(say!("studnicka.others"));
    let formulas: [Expr; 3] = [u + v, cardano::side_root(u, v, 1), cardano::side_root(u, v, -1)];
    let roots = reduction::name_roots(board, x, formulas)?;
    if !stated.polynomial.is_numerical() {
        confirm(board, form, x, &roots);
    }
    Ok(roots)
}
