//! Hudde's common divisor: solve one equation for its highest power, and put that into the other
//! for as long as it occurs.
//!
//! Source: the elimination thesis, section 2.2.

use algebra::{Dense, Equation, Symbol, Value};
use derivation::{Combination, Result, say};

use crate::board::{Board, Stated, brief};
use crate::elimination::descent::solve_for_top;

/// The replacements are shown one by one up to this many.
const MAX_SHOWN: usize = 6;

pub(super) fn find(board: &mut Board, f: &Dense, g: &Dense, letter: Symbol) -> Result<Dense> {
    board.step(say!("gcd.as-equations"));
    let [f, g] = [f, g].map(|polynomial| board.posit(polynomial.clone(), letter));
    Ok(common(board, &f, &g)?.polynomial)
}

/// The last equation that is not `0 = 0`. Neither of the two may be that.
pub fn common(board: &mut Board, f: &Stated, g: &Stated) -> Result<Stated> {
    let (higher, lower) = if f.degree() > g.degree() { (f, g) } else { (g, f) };
    let (mut higher, mut lower) = (higher.clone(), lower.clone());
    while lower.degree() > 0 {
        let rest = replace_top(board, &higher, &lower)?;
        if rest.polynomial.is_zero() {
            board.say(say!("hudde.vanishes", label = lower.label));
            return Ok(lower);
        }
        higher = std::mem::replace(&mut lower, without_factor(board, rest)?);
    }
    board.say(say!("hudde.no-root", label = lower.label, letter = lower.letter));
    Ok(lower)
}

/// What is left of `higher` when the highest power of `lower` no longer occurs in it.
pub fn replace_top(board: &mut Board, higher: &Stated, lower: &Stated) -> Result<Stated> {
    let (letter, power) = (lower.letter, lower.letter.pow(lower.degree()));
    board.step(say!("hudde.solve", label = lower.label, power));
    solve_for_top(board, lower);
    board.say(say!("hudde.replace", label = higher.label, power));
    let (quotient, rest) = higher.polynomial.divided_by(&lower.polynomial)?;
    let source = |board: &Board, part: &Dense| {
        Combination::of(higher.label).plus(-board.polynomial(part, letter), lower.label)
    };
    let stages = (1..=quotient.degree()).rev().filter(|_| quotient.degree() < MAX_SHOWN);
    for power in stages.filter(|power| !quotient.coefficient(*power).is_zero()) {
        let part = quotient.lowered_by(power).raised_by(power);
        if part != quotient {
            let left = board.polynomial(&(&higher.polynomial - &part * &lower.polynomial), letter);
            board.in_passing(source(board, &part), Equation::zero(left));
        }
    }
    Ok(board.deduce(source(board, &quotient), rest, letter))
}

fn without_factor(board: &mut Board, equation: Stated) -> Result<Stated> {
    let simple = equation.polynomial.normalized();
    let factor: Value = equation.polynomial.leading().over(&simple.leading())?;
    if factor.is_one() || equation.degree() == 0 {
        return Ok(equation);
    }
    let (written, letter) = (board.write(&factor), equation.letter);
    board.say(say!("hudde.drop", factor = brief(&written, say!("hudde.long-factor", letter))));
    Ok(board.deduce(Combination::of(equation.label).over(written), simple, letter))
}
