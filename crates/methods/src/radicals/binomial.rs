//! `xⁿ = A`, by de Moivre's theorem.
//!
//! Source: Čupr, section 1.

use algebra::Function::{Acos, Cos, Sin};
use algebra::{Dense, Equation, Expr, Relation, Symbol, Value};
use derivation::{Chain, Claim, Combination, Error, Result, say};

use super::{reduction, resolvent};
use crate::board::{Board, Stated};

pub(super) fn solve(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let (monic, degree) = (stated.polynomial.monic(), stated.degree());
    if degree == 1 {
        return resolvent::linear(board, stated);
    }
    let shifted = monic.translated(&(&monic.coefficient(degree - 1) / -(degree as i64)));
    if (shifted - Dense::constant(Value::one()).raised_by(degree)).degree() > 0 {
        return Err(Error::domain(say!(
            "binomial.not",
            form = Equation::new(stated.letter.pow(Symbol::new('n')), Symbol::new('A'))
        ))
        .hint(say!("hint.try", command = "%roots")));
    }
    reduction::through_reduced(board, stated, pure)
}

/// Solves a monic equation that has only its leading and its constant term.
pub(super) fn pure(board: &mut Board, stated: &Stated) -> Result<Vec<Symbol>> {
    let (x, degree, power) = (stated.letter, stated.degree(), -stated.polynomial.coefficient(0));
    if power.is_zero() {
        board.step(say!("binomial.zero", degree));
        return reduction::name_roots(board, x, vec![0.into(); degree]);
    }
    let equation = Equation::new(x.pow(degree), board.write(&power));
    board.silently(Claim::Equation {
        label: None,
        equation: equation.clone(),
        source: Some(Combination::of(stated.label)),
    });
    let (r, i) = (board.fresh("rρ"), Expr::imaginary_unit());
    let direction = |angle: Expr| Cos.of(&angle) + &i * Sin.of(angle);
    let parts = power.parts().filter(|_| power.is_constant());
    let (radius, angle) = if let Some((re, im)) = &parts {
        let phi = board.fresh("φθ");
        board.step(say!("binomial.polar", equation, form = r * direction(phi.into())));

        board.compute(r, board.write(&power).abs())?;
        let size = Acos.of(board.write(re) / r);
        board.compute_angle(phi, if im.sign()?.is_lt() { -size } else { size })?;
        board.step(say!("binomial.roots", degree));
        (Expr::from(r).root(degree as u32), phi.into())
    } else {
        board.step(say!("binomial.letters", equation, degree));
        board.compute(r, board.write(&power).root(degree as u32))?;
        board.say(say!("binomial.unity"));
        (r.into(), Expr::from(0))
    };
    let turns = (0..degree)
        .map(|k| direction((&angle + Expr::from(2 * k) * Symbol::PI) / degree))
        .collect::<Vec<_>>();
    for turn in turns.iter().filter(|_| parts.is_none()) {
        board.silently(Claim::Holds(Chain::of(turn.pow(degree)).then(Relation::Approximate, 1)));
    }
    reduction::name_roots(board, x, turns.iter().map(|turn| &radius * turn))
}
