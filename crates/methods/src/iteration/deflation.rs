//! All the roots of a polynomial, by dividing out each one as it is found.
//!
//! Source: the cubic thesis, sections 3.1 and 3.3.

use algebra::{Dense, Equation, Symbol, Writer};
use derivation::{Chain, Result, Root, say};

use super::curve::Curve;
use super::iterate::{Run, Settings};
use super::rule::Rule;
use super::{ending, report};
use crate::board::{Board, rounded};
use crate::divisibility::horner::Scheme;
use crate::located::Roots;

/// Gives the proved roots, and whether every run met the tolerance.
pub(super) fn all_roots(
    board: &mut Board,
    rule: &dyn Rule,
    curve: &Curve,
    run: &Run,
    settings: &Settings,
) -> Result<(Vec<Root>, bool)> {
    let polynomial = curve.require_polynomial()?;
    let writer = std::mem::replace(&mut board.writer, Writer { decimals: true });
    let (mut rest, mut run, mut converged) = (curve.clone(), run.clone(), run.has_converged());
    for stage in 1..polynomial.degree() {
        let quotient = divide_out(board, &rest, &run)?;
        rest = Curve::new(
            board,
            curve.name.numbered(stage),
            curve.letter,
            board.polynomial(&quotient, curve.letter),
        )?;
        rest.introduce(board, 0);
        if quotient.degree() <= 2 {
            solve_directly(board, &rest, &quotient)?;
            break;
        }
        run = board.within(say!("deflation.next", name = rest.name), |board| {
            let start = rule.choose_start(board, &rest, settings)?;
            let run = Run::new(board, rule, &rest, &start, settings)?;
            board.step(say!("deflation.table"));
            report::table(board, rule, &rest, &run)?;
            report::exceptions(board, rule, &rest, &run.iterates);
            ending::stop(board, rule, &rest, &run, settings);
            Ok::<_, derivation::Error>(run)
        })?;
        converged &= run.has_converged();
        if !converged {
            break;
        }
    }
    board.writer = writer;
    board.answer(if converged { say!("deflation.answer") } else { say!("deflation.unfinished") });
    Ok((Roots::of(polynomial, board.digits)?.list(board, curve.letter), converged))
}

fn divide_out(board: &mut Board, curve: &Curve, run: &Run) -> Result<Dense> {
    let root = run.last().shown.unrounded();
    board.step(say!(
        "deflation.divide",
        function = curve.of(0, curve.letter),
        factor = curve.letter - &root
    ));
    let mut scheme = Scheme::new(board, curve.require_polynomial()?, root);
    let (quotient, _) = scheme.divide(|entry| board.decimal(entry))?;
    board.table(scheme.table);
    board.say(say!("deflation.quotient"));
    Ok(quotient)
}

fn solve_directly(board: &mut Board, curve: &Curve, quotient: &Dense) -> Result<()> {
    let [c, b, a] = [0, 1, 2].map(|power| board.write(&quotient.coefficient(power)));
    let equation = Equation::zero(curve.of(0, curve.letter));
    let name: Symbol = board.fresh("r");
    let formulas = if quotient.degree() == 1 {
        board.step(say!("deflation.linear", equation));
        vec![-(c / b)]
    } else {
        board.step(say!("deflation.quadratic", equation));
        let root = board.write(&(b.pow(2) - 4 * &a * c).value()?).sqrt();
        vec![(-&b + &root) / (2 * &a), (-b - root) / (2 * a)]
    };
    for (position, formula) in formulas.iter().enumerate() {
        board.define(
            Chain::of(name.numbered(position + 1)).is(formula).is(rounded(formula, board.digits)?),
        );
    }
    Ok(())
}
