//! Ferrari's method: both sides are made perfect squares.
//!
//! Source: the cubic thesis, chapter 1.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Chain, Claim, Combination, Error, Result, say};

use super::factors::{coefficients, solve_factors};
use crate::board::{Board, Stated};
use crate::radicals::{quadratic, resolvent};

pub(super) fn reduced(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let x = stated.letter;
    if stated.polynomial.coefficient(1).is_zero() {
        return biquadratic(board, stated);
    }
    let [p, q, r] = coefficients(board, stated)?;
    let y = board.fresh("ytz");
    let value = |board: &Board, formula: Expr| board.substituted(&formula).value();
    let (lead, constant) = (value(board, p + 2 * y)?, value(board, (p + y).pow(2) - r)?);
    let right = Dense::new(vec![constant.clone(), -board.value_of(q)?, lead.clone()]);
    let left = (x.pow(2) + board.simplified(&(p + y))?).pow(2);
    board.step(say!("ferrari.complete", label = stated.label, y));
    let squared = board
        .derive(Combination::of(stated.label), Equation::new(left, board.polynomial(&right, x)));

    board.step(say!("ferrari.discriminant", label = squared, x));
    let cubic =
        (&(&lead * &constant) * 4 - board.value_of(q)?.pow(2)).in_powers_of(y).unwrap_or_default();
    let discriminant =
        board.substituted(&q.pow(2)) - 4 * board.write(&lead) * board.write(&constant);
    board.show(Chain::of(discriminant).is(board.polynomial(&-&cubic, y)));
    board.say(say!("quartic.resolvent"));
    let cubic = board.posit(cubic, y);

    let chosen = choose(board, &cubic, p)?;
    let s = board.fresh("sS");
    board.step(say!("ferrari.take", chosen, label = squared));
    board.compute(s, (p + 2 * chosen).sqrt())?;
    let root = |s: &Expr| s * x - q / (2 * s);
    let squares = Equation::new(
        (x.pow(2) + board.simplified(&(p + chosen))?).pow(2),
        board.simplified(&root(&s.into()))?.pow(2),
    );
    if board.is_abbreviated(&board.value_of(chosen)?) {
        // For any y the right side differs from that square by a multiple of the resolvent.
        let excess = board.polynomial(&cubic.polynomial, y) / (4 * (p + 2 * y));
        board.silently(Claim::Holds(
            Chain::of(board.polynomial(&right, x)).is(root(&(p + 2 * y).sqrt()).pow(2) + excess),
        ));
        board.display((&squares).into());
    } else {
        board.rewrite(Combination::of(squared).with(y, chosen), squares);
    }
    board.say(say!("ferrari.split"));
    if !stated.polynomial.is_numerical() {
        board.say(say!("method.suppose", condition = Chain::of(s).differs_from(0).supposed()));
    }
    solve_factors(board, x, [[-s, p + chosen + q / (2 * s)], [s.into(), p + chosen - q / (2 * s)]])
}

/// Without a linear term the quartic is a quadratic in `x²`, and needs no resolvent.
fn biquadratic(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let (x, z) = (stated.letter, board.fresh("zyt"));
    let [r, p] = [0, 2].map(|power| stated.polynomial.coefficient(power));
    let coefficients = [1.into(), board.write(&p), board.write(&r)];
    let quadratic = Dense::new(vec![r, p, Value::one()]);
    board.step(say!(
        "ferrari.biquadratic",
        label = stated.label,
        substitution = Equation::new(z, x.pow(2))
    ));
    let written = board.polynomial(&quadratic, z);
    board.verify(written.substitute(z, &x.pow(2)), board.polynomial(&stated.polynomial, x));
    let label = board.posit(quadratic, z).label;
    board.step(say!("resolvent.solve", label));
    let squares = quadratic::briefly(board, coefficients, z, 1)?;
    solve_factors(board, x, squares.map(|square| [0.into(), -square]))
}

/// The resolvent's most convenient root.
fn choose(board: &mut Board, cubic: &Stated, p: Symbol) -> Result<Symbol> {
    let mut ranked = Vec::new();
    for name in resolvent::roots(board, cubic)? {
        let (root, sum) = (board.value_of(name)?, board.substituted(&(p + 2 * name)).value()?);
        let is_positive = board.sign(&sum).is_some_and(|sign| sign.is_gt());
        ranked.push((
            (
                sum.is_zero(),
                !is_positive,
                root.to_rational().is_none(),
                board.is_abbreviated(&root),
            ),
            name,
        ));
    }
    ranked
        .into_iter()
        .min()
        .map(|best| best.1)
        .ok_or_else(|| Error::internal(say!("internal.check")))
}
