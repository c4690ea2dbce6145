//! Completing the square, in one letter after another as in Lagrange's reduction of a quadratic form.

use algebra::{Dense, Expr, Symbol, Value};
use derivation::{Chain, Derivation, Error, Result, say};
use itertools::Itertools;
use rewrite::{Goal, Working};

use super::Page;
use crate::Request;

pub fn complete_squares(request: &Request) -> Result<Derivation> {
    let sentences = [say!("square.title"), say!("square.already-complete")];
    Page::derive(request, sentences, |page| complete_all(page, chosen_letters(request)))
}

fn complete_all(page: &mut Page, letters: Vec<Symbol>) -> Result<()> {
    let mut rest = page.formula.value()?;
    let is_polynomial = letters.iter().all(|letter| page.formula.is_polynomial_in(*letter));
    if !is_polynomial || rest.degree_in(&letters) != 2 {
        return Err(Error::domain(say!("square.not-quadratic"))
            .in_argument(0)
            .hint(say!("square.hint")));
    }
    page.working.pursue(Goal::Calculate);
    let mut done = Expr::from(0);
    for x in letters {
        let Some(quadratic) = rest.in_powers_of(x).filter(|own| own.degree() == 2) else {
            continue;
        };
        let (square, left) = complete(page, &done, &quadratic, x)?;
        (done, rest) = (done + square, left);
    }
    if page.working.steps().is_empty() {
        page.board.step(if done.is_integer(0) {
            say!("square.no-square")
        } else {
            say!("square.already")
        });
    }
    Ok(())
}

/// Those of `--var`; else x, y, z and t, if any of them occurs; else all.
fn chosen_letters(request: &Request) -> Vec<Symbol> {
    let all = request.letters();
    let usual = Symbol::UNKNOWNS.into_iter().filter(|own| all.contains(own)).collect_vec();
    let choices = [request.unknowns.clone(), usual, all.into_iter().collect()];
    choices.into_iter().find(|own| !own.is_empty()).unwrap_or_default()
}

/// Writes the steps for one letter. Gives its square, and what is left without the letter.
fn complete(page: &mut Page, done: &Expr, quadratic: &Dense, x: Symbol) -> Result<(Expr, Value)> {
    let [c, b, a] = [0, 1, 2].map(|power| quadratic.coefficient(power));
    let writer = page.board.writer;
    let (lead, rest) = (writer.value(&a), writer.value(&c));
    if b.is_zero() {
        return Ok((lead * x.pow(2), c));
    }
    let slope = b.over(&a)?;
    let (half, pair) = (&slope / 2, x.pow(2) + writer.value(&(&slope * Value::from(x))));
    let (shift, square) = (writer.value(&half), writer.value(&half.pow(2)));
    let line = |middle: Expr| done + middle + &rest;
    if !a.is_one() {
        page.working.go_to(say!("square.take-out", lead, x), line(&lead * &pair));
    }
    let size = shift.split_sign().1;
    let text = say!("square.add", x, half = &shift, square = Chain::of(size.pow(2)).is(&square));
    page.working.go_to(text, line(&lead * (&pair + &square - &square)));
    let completed = (x + &shift).pow(2);
    page.working.go_to(say!("square.fold"), line(&lead * (&completed - &square)));
    let (completed, left) = (&lead * completed, c - &a * half.pow(2));
    let surplus = -(&lead * &square);
    let outside = Working::towards(vec![surplus.clone()], &[]).line().clone();
    if !a.is_one() {
        page.working.go_to(say!("square.multiply", lead), line(&completed + &outside));
        page.write();
        page.board.work_out(&surplus, &outside);
    }
    let (before, after) = (outside + &rest, writer.value(&left));
    if !before.is_like(&after) {
        page.working.go_to(say!("square.collect"), done + &completed + &after);
        page.write();
        page.board.work_out(&before, &after);
    }
    Ok((completed, left))
}
