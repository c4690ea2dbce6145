//! Hurwitz's criterion.
//!
//! Source: Čupr, section 6g.

use algebra::{Dense, Matrix, Relation, Value};
use derivation::{Argument, Chain, Derivation, Error, Outcome, Result, Stability, say};

use crate::Request;
use crate::board::{Board, Polynomial};

pub fn hurwitz(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("hurwitz.title"), request);
    let given = board.polynomial_problem(request)?;
    let f = prepared(&mut board, given)?;
    let (degree, family) = (f.dense.degree(), board.fresh("ΔD"));
    board.step(say!("hurwitz.rule"));
    let mut conditions = Vec::new();
    for order in 1..=degree {
        let (name, minor) = (family.numbered(order), Matrix::hurwitz(&f.dense, order));
        let value = minor.determinant()?;
        if order == 1 {
            board.define(Chain::of(name).is(board.write(&value)));
        } else {
            board.show_determinant(Some(name), &minor, &value);
        }
        if !value.is_constant() {
            conditions.extend(
                Some(board.write(&value)).filter(|condition| !conditions.contains(condition)),
            );
        } else if value.sign()?.is_le() {
            board.answer(say!(
                "hurwitz.fails",
                fact = Chain::of(name).then(Relation::from(value.sign()?), 0)
            ));
            return board.finish(Outcome::Hurwitz(Stability::Unstable));
        } else {
            board.silently(derivation::Claim::Holds(Chain::of(name).greater(0)));
        }
    }
    if conditions.is_empty() {
        board.answer(say!(
            "hurwitz.holds",
            facts = Argument::all(
                (1..=degree).map(|order| Chain::of(family.numbered(order)).greater(0))
            )
        ));
        return board.finish(Outcome::Hurwitz(Stability::Stable));
    }
    board.answer(say!("hurwitz.conditions"));
    conditions.iter().for_each(|condition| board.display(Chain::of(condition).greater(0)));
    board.finish(Outcome::Hurwitz(Stability::Provided(conditions)))
}

/// A real polynomial that leads with a positive number, and whose roots have the same real parts.
fn prepared(board: &mut Board, f: Polynomial) -> Result<Polynomial> {
    let (x, lead) = (f.letter, f.dense.leading());
    if !f.dense.is_real() {
        let conjugate: Option<Vec<Value>> =
            f.dense.coefficients().iter().map(Value::conjugate).collect();
        let conjugate = Dense::new(
            conjugate.ok_or_else(|| Error::domain(say!("polynomial.not-real")).in_argument(0))?,
        );
        board.step(say!("hurwitz.conjugate"));
        let (name, formula) = (board.fresh("gh"), f.itself() * board.polynomial(&conjugate, x));
        let real = board.name_polynomial(name, x, Some(formula), &f.dense * conjugate);
        return prepared(board, real);
    }
    if lead.sign().is_ok_and(|sign| sign.is_gt()) {
        return Ok(f);
    }
    board.step(say!("hurwitz.positive-lead"));
    let divisor = if lead.is_constant() { Value::from(-1) } else { lead };
    let (name, formula) = (
        board.fresh("gh"),
        if divisor.is_constant() { -f.itself() } else { f.itself() / board.write(&divisor) },
    );
    Ok(board.name_polynomial(name, x, Some(formula), f.dense.over(&divisor)?))
}
