//! Euclid's algorithm on whole numbers.
//!
//! Source: Euclid, *Elements*, VII.2.

use algebra::{Expr, Integer};
use derivation::{Chain, Common, Derivation, Result, say};
use num_integer::Integer as _;
use num_traits::Signed;

use super::pairwise::Goal;
use crate::Request;
use crate::board::Board;

/// The arguments, if all are whole numbers.
pub(super) fn of(request: &Request) -> Option<Vec<Integer>> {
    request
        .equations
        .iter()
        .map(|equation| equation.difference().value().ok()?.to_integer())
        .collect()
}

pub(super) fn derive(request: &Request, numbers: &[Integer], goal: Goal) -> Result<Derivation> {
    let method = say!("euclid.name");
    let title =
        if goal == Goal::Divisor { say!("gcd.title", method) } else { say!("lcm.title", method) };
    let mut board = Board::titled(title, request);
    request.equations.iter().for_each(|equation| board.display(Chain::of(equation.difference())));
    let (mut value, mut cofactors) = (numbers[0].abs(), vec![numbers[0].signum()]);
    for next in &numbers[1..] {
        let divisor = divisions(&mut board, value.clone(), next.abs());
        let (u, v) = if goal == Goal::Divisor {
            let found = value.extended_gcd(next);
            value = divisor;
            (found.x, found.y)
        } else if value.is_zero() || next.is_zero() {
            value = Integer::ZERO;
            (Integer::ZERO, Integer::ZERO)
        } else {
            let factor = next.abs() / &divisor;
            board.step(say!("lcm.quotient", divisor = Expr::from(divisor.clone())));
            let product = Expr::product([value.clone().into(), next.abs().into()]);
            value *= &factor;
            board.show(Chain::of(product / divisor).is(value.clone()));
            (factor, Integer::ZERO)
        };
        cofactors = cofactors.iter().map(|own| own * &u).chain([v]).collect();
    }
    board.answer(if goal == Goal::Divisor { say!("gcd.answer") } else { say!("lcm.answer") });
    let terms = cofactors
        .iter()
        .zip(numbers)
        .map(|(own, number)| Expr::product([own.clone().into(), number.clone().into()]));
    let identity = Chain::of(value.clone()).is(Expr::sum(terms));
    board.display(Chain::of(value.clone()));
    if goal == Goal::Divisor {
        board.remark(say!("gcd.bezout-numbers"));
    }
    board.show(identity);
    if goal == Goal::Multiple {
        board.hide_last();
    }
    let cofactors = Some(cofactors.into_iter().map(Expr::from).collect());
    board.finish(goal.outcome(Common { value: value.into(), cofactors, cases: None }))
}

fn divisions(board: &mut Board, a: Integer, b: Integer) -> Integer {
    let (mut dividend, mut divisor) = if a >= b { (a, b) } else { (b, a) };
    board.step(if divisor.is_zero() { say!("gcd.zero") } else { say!("euclid.numbers") });
    while !divisor.is_zero() {
        algebra::budget::poll();
        let (quotient, rest) = (&dividend / &divisor, &dividend % &divisor);
        let product = Expr::product([quotient.into(), divisor.clone().into()]);
        board.show(Chain::of(dividend).is(product + rest.clone()));
        dividend = std::mem::replace(&mut divisor, rest);
    }
    dividend
}
