//! Euler's method: the root as half a sum of three square roots.
//!
//! Source: the cubic thesis, section 2.3.

use algebra::{Equation, Expr, Symbol};
use derivation::{Chain, Claim, Result, say};

use super::factors::coefficients;
use crate::board::{Board, Stated};
use crate::radicals::{reduction, resolvent};

pub(super) fn reduced(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let y = stated.letter;

    let [p, q, r] = coefficients(board, stated)?;
    let [u, v, w] = ["uU", "vV", "wW"].map(|wishes| board.fresh(wishes));
    let (squares, pairs) = (
        u.pow(2) + v.pow(2) + w.pow(2),
        u.pow(2) * v.pow(2) + v.pow(2) * w.pow(2) + u.pow(2) * w.pow(2),
    );
    let halves = [u + v + w, u - v - w, -u + v - w, -u - v + w].map(|sum| sum / 2);

    board.step(say!("euler-quartic.seek", substitution = Equation::new(2 * y, u + v + w)));
    let quartic = 16 * (y.pow(4) + p * y.pow(2) + q * y + r);
    let parts = [
        4 * (u * v + v * w + u * w) * (&squares + 2 * p),
        8 * (u * v * w + q) * (u + v + w),
        squares.pow(2),
        4 * p * &squares,
        4 * &pairs,
        16 * r,
    ];
    board.silently(Claim::Holds(
        Chain::of(quartic.substitute(y, &halves[0])).is(Expr::sum(parts.clone())),
    ));
    board.display(Chain::of(Expr::sum(parts)));
    board.say(say!("euler-quartic.demand"));
    for (left, right) in
        [(squares.clone(), -(2 * p)), (u * v * w, -q), (pairs.clone(), p.pow(2) - 4 * r)]
    {
        board.display(Chain::of(left).is(right));
    }
    // With those three conditions, the four halves multiply out to the quartic.
    let expanded =
        y.pow(4) - &squares / 2 * y.pow(2) - u * v * w * y + squares.pow(2) / 16 - pairs / 4;
    board.silently(Claim::Holds(
        Chain::of(Expr::product(halves.iter().map(|half| y - half))).is(expanded),
    ));
    board.say(say!("euler-quartic.viete", u = u.pow(2), v = v.pow(2), w = w.pow(2)));
    let z = board.fresh("zt");
    let general = z.pow(3) + 2 * p * z.pow(2) + (p.pow(2) - 4 * r) * z - q.pow(2);
    let cubic = board.substituted(&general).value()?.in_powers_of(z).unwrap_or_default();
    board.work_out(&general, &board.polynomial(&cubic, z));
    let cubic = board.posit(cubic, z);

    let mut roots = resolvent::roots(board, &cubic)?;
    roots.sort_by_key(|root| board.value_of(*root).is_ok_and(|value| value.is_zero()));
    let is_biquadratic = stated.polynomial.coefficient(1).is_zero();
    board.step(if is_biquadratic {
        say!("euler-quartic.any-roots")
    } else {
        say!("euler-quartic.square-roots", product = Equation::new(u * v * w, -q))
    });
    board.compute(u, Expr::from(roots[0]).sqrt())?;
    board.compute(v, Expr::from(roots[1]).sqrt())?;
    board.compute(w, if is_biquadratic { Expr::from(roots[2]).sqrt() } else { -(q / (u * v)) })?;
    if !stated.polynomial.coefficient(1).is_constant() {
        board.say(say!("method.suppose", condition = Chain::of(q).differs_from(0).supposed()));
    }
    board.step(say!("euler-quartic.signs"));
    reduction::name_roots(board, y, halves)
}
