//! Hudde's search for a factor of a given form, some of whose coefficients are unknown.

use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Argument, Chain, Derivation, Error, Outcome, Result, say};
use itertools::Itertools;

use crate::systems::{Known, Search};
use methods::Request;
use methods::algebraic::Branch;
use methods::board::{Board, Polynomial, Stated, polynomial_in};
use methods::divisibility::gcd::hudde;

pub fn factor_of_form(request: &Request, form: &Expr) -> Result<Derivation> {
    let mut board = Board::titled(say!("ansatz.title"), request);
    let f = board.polynomial_problem(request)?;
    let letter = f.letter;
    let refuse = |error: Error| error.in_option("ansatz");
    let sought = polynomial_in(form, letter).map_err(refuse)?;
    let known = request.letters();
    let unknowns = sought
        .to_value(letter)
        .variables()
        .into_iter()
        .filter(|own| !known.contains(own))
        .collect_vec();
    if sought.degree() == 0 || sought.degree() > f.dense.degree() {
        return Err(refuse(Error::domain(say!("ansatz.degree", most = f.dense.degree(), letter))));
    }
    if unknowns.iter().any(|own| {
        sought.leading().contains(*own) || sought.to_value(letter).in_powers_of(*own).is_none()
    }) {
        return Err(refuse(Error::domain(say!("ansatz.leading"))));
    }
    board.step(say!("ansatz.suppose"));
    let [whole, part] =
        [&f.dense, &sought].map(|polynomial| board.posit(polynomial.clone(), letter));
    let rest = hudde::replace_top(&mut board, &whole, &part)?;
    let mut completed = Vec::new();
    let branches = coefficients(&mut board, &rest, &unknowns)?;
    for branch in branches.iter().filter(|branch| branch.is_exact()) {
        completed
            .push(branch.at(&sought.to_value(letter))?.in_powers_of(letter).unwrap_or_default());
    }
    let is_rational = |factor: &Dense| !factor.coefficients().iter().any(Value::has_radical);
    if completed.iter().any(is_rational) {
        completed.retain(is_rational);
    }
    completed.dedup();
    if completed.is_empty() {
        board.answer(if branches.is_empty() {
            say!("ansatz.none")
        } else {
            say!("ansatz.no-closed-form")
        });
        return board.finish(Outcome::FactorsOfForm(Vec::new()));
    }
    let written = answer(&mut board, &f, &completed)?;
    board.finish(Outcome::FactorsOfForm(written))
}

/// The values of the unknown coefficients at which the remainder vanishes identically.
fn coefficients(board: &mut Board, rest: &Stated, unknowns: &[Symbol]) -> Result<Vec<Branch>> {
    if unknowns.is_empty() {
        return Ok(rest.polynomial.is_zero().then(Branch::origin).into_iter().collect());
    }
    board.step(say!(
        "ansatz.vanish",
        label = rest.label,
        letter = rest.letter,
        unknowns = Argument::all(unknowns.to_vec())
    ));
    let values =
        rest.polynomial.coefficients().iter().rev().filter(|c| !c.is_zero()).map(Value::numerator);
    let mut equations = values
        .map(|value| Known { label: board.given(Equation::zero(board.write(&value))), value })
        .collect_vec();
    if let ([only], [first, others @ ..]) = (unknowns, &equations[..]) {
        let common = others.iter().try_fold(first.in_powers_of(*only), |common, next| {
            hudde::common(board, &common, &next.in_powers_of(*only))
        })?;
        equations = vec![Known::from(&common)];
    }
    let found = Search::new(board, None).solve(equations, unknowns)?;
    if !found.families.is_empty() {
        return Err(Error::domain(say!("ansatz.redundant")).in_option("ansatz"));
    }
    Ok(found.points)
}

fn answer(board: &mut Board, f: &Polynomial, completed: &[Dense]) -> Result<Vec<Expr>> {
    let written = completed.iter().map(|factor| board.polynomial(factor, f.letter)).collect_vec();
    board.answer(say!("ansatz.answer", factors = Argument::any(written.clone())));
    for (factor, written) in completed.iter().zip(&written) {
        let rest = board.polynomial(&f.dense.divided_by(factor)?.0, f.letter);
        board.show(Chain::of(f.itself()).is(written * rest));
    }
    Ok(written)
}
