//! Ferrari's method: both sides are made perfect squares.
//!
//! Source: the cubic thesis, chapter 1.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Chain, Claim, Combination, Result, say};

use super::{coefficients, solve_factors};
use crate::board::{Board, Stated};
use crate::radicals::resolvent;

pub(super) fn reduced(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let x = stated.letter;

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

    let Some(chosen) = choose(board, stated, &cubic, p)? else {
        let half = board.simplified(&(p / 2))?;
        board.step(say!("ferrari.no-linear", root = Equation::new(y, -&half), label = squared));
        let square = board.simplified(&(half.pow(2) - r))?;
        board.rewrite(
            Combination::of(squared).with(y, -&half),
            Equation::new((x.pow(2) + &half).pow(2), &square),
        );
        return solve_factors(
            board,
            x,
            [[0.into(), &half - square.sqrt()], [0.into(), half + square.sqrt()]],
        );
    };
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

/// The resolvent's most convenient root, unless that is `-p/2`, which leaves no term in `x`.
fn choose(
    board: &mut Board,
    quartic: &Stated,
    cubic: &Stated,
    p: Symbol,
) -> Result<Option<Symbol>> {
    let is_biquadratic = quartic.polynomial.coefficient(1).is_zero();
    let gives_real_square = |root: &Value| {
        (quartic.polynomial.coefficient(2) + root * 2).sign().is_ok_and(|sign| sign.is_gt())
    };
    let rational =
        if cubic.polynomial.is_rational() { cubic.polynomial.rational_roots() } else { Vec::new() };
    if is_biquadratic && !rational.into_iter().any(|root| gives_real_square(&root.into())) {
        return Ok(None);
    }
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
    Ok(ranked.into_iter().min().map(|best| best.1))
}
