//! Euclid's algorithm on polynomials (*Elements*, VII.2, for numbers).

use algebra::{Dense, Equation, Symbol, Value};
use derivation::{Result, say};

use crate::board::Board;
use crate::divisibility::euclid::Division;

pub(super) fn find(board: &mut Board, f: &Dense, g: &Dense, letter: Symbol) -> Result<Dense> {
    let (mut dividend, mut divisor) =
        if f.degree() >= g.degree() { (f.clone(), g.clone()) } else { (g.clone(), f.clone()) };
    let mut text = say!("euclid.first", letter);
    while divisor.degree() > 0 {
        let (quotient, rest) = dividend.divided_by(&divisor)?;
        let remainder = rest.normalized();
        let scale = rest.leading().over(&remainder.leading()).unwrap_or_else(|_| Value::zero());
        let division = Division { quotient, scale, remainder };
        let written = [&divisor, &division.remainder].map(|part| board.polynomial(part, letter));
        let [by, rest] = written;
        board.step(std::mem::replace(&mut text, say!("euclid.next")));
        board.show(
            (&Equation::new(
                board.polynomial(&dividend, letter),
                division.written(board, letter, by, rest),
            ))
                .into(),
        );
        board.work_division(&dividend, &divisor, letter);
        dividend = std::mem::replace(&mut divisor, division.remainder);
    }
    board.say(if divisor.is_zero() {
        say!("euclid.exact")
    } else {
        say!("euclid.constant", letter)
    });
    Ok(if divisor.is_zero() { dividend } else { divisor })
}
