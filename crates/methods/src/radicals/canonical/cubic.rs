//! A cubic solved as a sum of two cubes.
//!
//! Source: Studnička, notes 1 and 2.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Chain, Claim, Combination, Result, say};

use super::Form;
use crate::board::{Board, Stated};
use crate::radicals::{binomial, reduction, resolvent};

pub(in crate::radicals) fn solve(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let x = stated.letter;
    let form = Form::new(&stated.polynomial, 3, x, 1.into())?;
    form.show_moments(board, &board.polynomial(&stated.polynomial, x));
    let (canonizant, _) = form.canonizant(board)?;
    if canonizant.degree() < 2 {
        board.say(say!("canonical-cubic.one-cube"));
        return reduction::through_reduced(board, stated, binomial::pure);
    }
    let common = canonizant.polynomial.gcd(&canonizant.polynomial.derivative());
    if common.degree() > 0 {
        return with_double_root(board, stated, &-common.coefficient(0));
    }
    let alphas = resolvent::roots(board, &canonizant)?;
    let weights = form.exact_weights(board, &alphas)?;
    let known = |board: &Board, names: &[Symbol]| {
        names.iter().map(|name| board.substituted(&(*name).into())).collect::<Vec<_>>().into_iter()
    };
    board.step(say!("canonical-cubic.two-cubes", label = stated.label));
    board.rewrite(
        Combination::of(stated.label),
        Equation::zero(form.sum(known(board, &weights), known(board, &alphas))),
    );
    if !stated.polynomial.is_numerical() {
        board.say(say!("canonical.condition"));
    }

    let (t, epsilon) = (board.fresh("tτ"), board.fresh("εω"));
    let [first, second] = [x + alphas[0], x + alphas[1]];
    board.step(say!("canonical-cubic.ratio", ratio = &first / &second, t, epsilon));
    board.compute(t, (-(weights[1] / weights[0])).root(3))?;
    board.compute(epsilon, Value::cube_root_of_unity().to_expr())?;
    board.verify(weights[0] * t.pow(3) + weights[1], 0);
    board.verify(epsilon.pow(2) + epsilon + 1, 0);
    board.step(say!("canonical-cubic.linear", x));
    let ratios = [0, 1, 2].map(|power| epsilon.pow(power) * t);
    let roots = reduction::name_roots(
        board,
        x,
        ratios.iter().map(|ratio| (ratio * alphas[1] - alphas[0]) / (1 - ratio)),
    )?;
    for (root, ratio) in roots.iter().zip(ratios) {
        let at_root = |side: &Expr| side.substitute(x, &(*root).into());
        board.silently(Claim::Holds(Chain::of(at_root(&first)).is(ratio * at_root(&second))));
    }
    Ok(roots)
}

fn with_double_root(board: &mut Board, stated: &Stated, alpha: &Value) -> Result<Vec<Symbol>> {
    let (x, factor) = (stated.letter, Dense::linear(&-alpha));
    let rest = stated.polynomial.divided_by(&factor.pow(2))?.0;
    board.step(say!("canonical-cubic.double", alpha = board.write(alpha), label = stated.label));
    board.rewrite(
        Combination::of(stated.label),
        Equation::zero(board.polynomial(&factor, x).pow(2) * board.polynomial(&rest, x)),
    );
    board.say(say!("resolvent.its-roots"));
    let roots = [-alpha, -alpha, -rest.monic().coefficient(0)].map(|root| board.write(&root));
    reduction::name_roots(board, x, roots)
}
