//! Lagrange's method, as Čupr gives it: the quartic as a product of two quadratics.
//!
//! Source: Čupr, section 2c.

use algebra::{Equation, Expr, Symbol};
use derivation::{Chain, Result, say};

use super::factors::solve_factors;
use crate::board::{Board, Stated};
use crate::radicals::{quadratic, resolvent};

pub(in crate::radicals) fn solve(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let monic = board.monic(stated);
    let x = monic.letter;
    let wanted = [("aA", 3), ("bB", 2), ("cC", 1), ("dD", 0)]
        .map(|(wishes, power)| (wishes, monic.polynomial.coefficient(power)));
    let [a, b, c, d] =
        board.read_coefficients(say!("coefficients.read", label = monic.label), wanted)?;
    board.confirm_coefficients(
        x.pow(4) + a * x.pow(3) + b * x.pow(2) + c * x + d,
        &monic.polynomial,
        x,
    );
    let (linear, constant, xi) = (board.fresh("mα"), board.fresh("nβ"), board.fresh("ξη"));
    let [[m1, m2], [n1, n2]] =
        [linear, constant].map(|letter| [1, 2].map(|number| board.numbered(letter, number)));

    board.step(say!("lagrange.product"));
    let sums = [m1 + m2, n1 + n2 + m1 * m2, m1 * n2 + m2 * n1, n1 * n2];
    let product = (x.pow(2) + m1 * x + n1) * (x.pow(2) + m2 * x + n2);
    board
        .show(Chain::of(&product).is(x.pow(4)
            + Expr::sum(sums.iter().zip([3, 2, 1, 0]).map(|(sum, power)| sum * x.pow(power)))));
    let cubic = |[a, b, c, d]: [Expr; 4], xi: Expr| {
        xi.pow(3) - &b * xi.pow(2) + (&a * &c - 4 * &d) * xi
            - (a.pow(2) * &d - 4 * b * d + c.pow(2))
    };

    let general = cubic([a, b, c, d].map(Expr::from), xi.into());
    board.step(say!("lagrange.eliminate", sum = Equation::new(xi, n1 + n2)));
    board.verify(cubic(sums, n1 + n2), 0);
    let polynomial = board.substituted(&general).value()?.in_powers_of(xi).unwrap_or_default();
    board.confirm_coefficients(general.clone(), &polynomial, xi);
    if monic.polynomial.is_numerical() {
        board.display((&Equation::zero(general)).into());
        board.say(say!("lagrange.that-is"));
    }
    let cubic = board.posit(polynomial, xi);

    let roots = resolvent::roots(board, &cubic)?;
    let root = choose(board, &roots, |xi| [xi.pow(2) - 4 * d, a.pow(2) - 4 * (b - xi)])?;
    board.step(say!("lagrange.constants", root, first = n1, second = n2, d));
    quadratic::briefly(
        board,
        [1.into(), board.simplified(&-root)?, board.substituted(&d.into())],
        constant,
        1,
    )?;
    if board.simplified(&(root.pow(2) - 4 * d))?.is_integer(0) {
        board.step(say!("lagrange.equal", first = m1, second = m2, a, product = b - root));
        quadratic::briefly(
            board,
            [1.into(), board.simplified(&-a)?, board.simplified(&(b - root))?],
            linear,
            1,
        )?;
    } else {
        board.step(say!("lagrange.linear", cubic = x.pow(3), x));
        board.compute(m1, (a * n1 - c) / (n1 - n2))?;
        board.compute(m2, a - m1)?;
        if !monic.polynomial.is_numerical() {
            board
                .say(say!("method.suppose", condition = Chain::of(n1).differs_from(n2).supposed()));
        }
    }
    if board.is_simple(&board.substituted(&product)) {
        board.say(say!("lagrange.factored", label = monic.label));
        let factor = |m: Symbol, n: Symbol| {
            Ok::<_, derivation::Error>(
                x.pow(2) + board.simplified(&m.into())? * x + board.simplified(&n.into())?,
            )
        };
        let factored = factor(m1, n1)? * factor(m2, n2)?;
        board.rewrite(derivation::Combination::of(monic.label), Equation::zero(factored));
    }
    solve_factors(board, x, [[m1.into(), n1.into()], [m2.into(), n2.into()]])
}

/// The simplest root that makes both factors real; the largest real root always does.
fn choose(
    board: &Board,
    roots: &[Symbol],
    discriminants: impl Fn(Symbol) -> [Expr; 2],
) -> Result<Symbol> {
    let mut ranked = Vec::new();
    for name in roots {
        let is_real = |square: &Expr| {
            board
                .substituted(square)
                .value()
                .ok()
                .and_then(|value| board.sign(&value))
                .is_some_and(|sign| sign.is_ge())
        };
        let root = board.value_of(*name)?;
        ranked.push((
            (
                !discriminants(*name).iter().all(is_real),
                root.to_rational().is_none(),
                board.is_abbreviated(&root),
            ),
            *name,
        ));
    }
    Ok(ranked.into_iter().min().map_or(roots[0], |best| best.1))
}
