//! Hudde's rule for multiple roots: multiply the terms by an arithmetic progression.
//!
//! Source: the elimination thesis, section 2.2.

use algebra::{Dense, Expr, Value};
use derivation::{
    Cell, Chain, Combination, Derivation, Error, Outcome, Result, Table, Trust, product, say,
};

use super::gcd::hudde;
use crate::Request;
use crate::board::{Board, Polynomial};
use crate::located::show_roots;

/// The progression is its first member and its difference; by default 0 and 1.
pub fn hudde_rule(request: &Request, progression: Option<&[Expr; 2]>) -> Result<Derivation> {
    let mut board = Board::titled(say!("progression.title"), request);
    let f = board.polynomial_problem(request)?;
    let letter = f.letter;
    let [first, difference] = match progression {
        Some([first, difference]) => [first.value()?, difference.value()?],
        None => [Value::zero(), Value::one()],
    };
    if difference.is_zero() || first.contains(letter) || difference.contains(letter) {
        return Err(Error::domain(say!("progression.invalid", letter)).in_option("progression"));
    }
    let new = multiplied(&mut board, &f, &first, &difference);
    board.step(say!("progression.common"));
    board.cite(Trust::MultipleRoots);
    let pair = [&f.dense, &new].map(|polynomial| board.posit(polynomial.clone(), letter));
    let mut common = if new.is_zero() {
        pair[0].clone()
    } else {
        hudde::common(&mut board, &pair[0], &pair[1])?
    };
    let zero_roots = f.dense.zero_roots();
    // The rule's factor x makes 0 a common root whenever it is a root at all.
    if zero_roots > 0 && common.polynomial.zero_roots() == zero_roots {
        board.step(say!("progression.zero", letter));
        let source = Combination::of(common.label).over(letter);
        common = board.deduce(source, common.polynomial.lowered_by(1), letter);
    }
    let value = board.polynomial(&new, letter);
    let progression = progression.cloned().unwrap_or_else(|| [0.into(), 1.into()]);
    if common.degree() == 0 {
        let is_general = !f.dense.is_numerical();
        board.answer(if is_general {
            say!("progression.none-in-general")
        } else {
            say!("progression.none")
        });

        return board.finish(Outcome::Hudde {
            progression,
            value,
            roots: Vec::new(),
            is_complete: !is_general,
        });
    }
    let parts = common
        .polynomial
        .squarefree_factors()?
        .into_iter()
        .map(|(part, power)| (part.normalized(), power + 1));
    let parts: Vec<_> = parts.collect();
    let multiple = parts
        .iter()
        .fold(Dense::constant(Value::one()), |product, (part, power)| product * part.pow(*power));
    let rest = (board.polynomial(&f.dense.divided_by(&multiple)?.0, letter), 1);
    let powers: Vec<(Expr, usize)> = [rest]
        .into_iter()
        .chain(parts.iter().map(|(part, power)| (board.polynomial(part, letter), *power)))
        .collect();
    board.step(say!("progression.once-more", label = common.label));
    board.show(Chain::of(f.itself()).is(product(&powers)));
    board.answer(say!("progression.roots"));
    let roots = show_roots(&mut board, &multiple, letter, None)?;
    board.finish(Outcome::Hudde { progression, value, roots, is_complete: true })
}

fn multiplied(board: &mut Board, f: &Polynomial, first: &Value, difference: &Value) -> Dense {
    let letter = f.letter;
    let member = |power: usize| first + difference * power as i64;
    let new = Dense::new(
        f.dense.coefficients().iter().enumerate().map(|(power, c)| c * member(power)).collect(),
    );
    let (start, step) = (board.write(first), board.write(difference));
    board.step(say!("progression.multiply", first = &start, difference = &step));
    let powers = || (0..=f.dense.degree()).rev();
    let row = |words, cell: &dyn Fn(usize) -> Cell| {
        [Cell::Words(words)].into_iter().chain(powers().map(cell)).collect::<Vec<_>>()
    };
    let given = |power| board.write(&f.dense.coefficient(power));
    let mut table =
        Table::grid(row(say!("progression.power"), &|power| Cell::heading(letter.pow(power))));
    table.row(row(say!("progression.coefficient"), &|power| Cell::Heading(given(power))));
    table.row(row(say!("progression.member"), &|power| Cell::Value {
        shown: board.write(&member(power)),
        of: &start + &step * power,
    }));
    table.rule();
    table.row(row(say!("progression.product"), &|power| Cell::Value {
        shown: board.write(&new.coefficient(power)),
        of: given(power) * board.write(&member(power)),
    }));
    board.table(table);
    board.say(say!("progression.derivative"));
    let slope = f.name.with_primes(f.name.primes() + 1).of(letter);
    board.show(
        Chain::of(start * f.itself() + step * letter * slope).is(board.polynomial(&new, letter)),
    );
    new
}
