//! Separating the factors of each multiplicity by greatest common divisors.
//!
//! Source: Čupr, section 3c.

use algebra::{Dense, Symbol, Value};
use derivation::{Chain, Derivation, Outcome, Result, Role, Trust, product, say};

use super::euclid::{Division, without_scale};
use crate::Request;
use crate::board::{Board, Polynomial};

/// Euclid's divisions are shown up to this degree.
const MAX_SHOWN_DEGREE: usize = 8;

pub fn squarefree(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("squarefree.title"), request);
    let f = board.polynomial_problem(request)?;
    let (x, family) = (f.letter, board.fresh("gd"));
    board.step(say!("squarefree.idea"));
    board.cite(Trust::MultipleRoots);
    let slope = board.derivative(&f);
    if f.dense.is_numerical() && (2..=MAX_SHOWN_DEGREE).contains(&f.dense.degree()) {
        board.say(say!("squarefree.euclid"));
        divisions(&mut board, &f.dense, &slope.dense, x)?;
    }
    let mut divisors = vec![f.clone()];
    while let Some(last) = divisors.last().filter(|last| last.dense.degree() > 0) {
        match divisors.len() {
            1 => board.say(say!("squarefree.gcd")),
            2 => board.step(say!("squarefree.again")),
            _ => {}
        }
        let slope = last.dense.derivative();
        let common = tidy(&last.dense.gcd(&slope), x);
        if board.shows_working {
            confirm_gcd(&mut board, [&last.dense, &slope], &common, x)?;
        }
        divisors.push(board.name_polynomial(family.numbered(divisors.len()), x, None, common));
    }
    let mut factors = Vec::new();
    if divisors.len() == 2 {
        board.say(say!("squarefree.already"));
        factors.push((tidy(&f.dense, x), 1));
    } else {
        board.step(say!("squarefree.at-least"));
        let at_least = quotients(&mut board, &divisors, "hH")?;
        board.step(say!("squarefree.exactly"));
        let one = Polynomial { dense: Dense::constant(Value::one()), ..f.clone() };
        let exactly = quotients(&mut board, &[at_least, vec![one]].concat(), "pq")?;
        factors.extend(
            exactly
                .iter()
                .zip(1..)
                .filter(|part| part.0.dense.degree() > 0)
                .map(|(part, exponent)| (tidy(&part.dense, x), exponent)),
        );
    }
    let lead: Value =
        factors.iter().map(|(part, exponent)| part.leading().pow(*exponent as u64)).product();
    let content = (board.write(&f.dense.leading().over(&lead)?), 1);
    let factors: Vec<_> = [content]
        .into_iter()
        .chain(factors.iter().map(|(part, exponent)| (board.polynomial(part, x), *exponent)))
        .collect();
    board.begin(Role::Answer);
    board.show(Chain::of(f.itself()).is(product(&factors)));
    board.finish(Outcome::Squarefree(factors))
}

/// Has the checker see that `common` divides both, and leaves coprime quotients.
fn confirm_gcd(board: &mut Board, pair: [&Dense; 2], common: &Dense, x: Symbol) -> Result<()> {
    let [p, q] = [pair[0].divided_by(common)?.0, pair[1].divided_by(common)?.0];
    for (whole, rest) in pair.into_iter().zip([&p, &q]) {
        board.verify(
            board.polynomial(whole, x),
            board.polynomial(rest, x) * board.polynomial(common, x),
        );
    }
    board.verify_resultant(&p, &q, None);
    Ok(())
}

/// The multiple without denominators or a common factor.
fn tidy(polynomial: &Dense, letter: Symbol) -> Dense {
    polynomial
        .monic()
        .to_value(letter)
        .numerator()
        .in_powers_of(letter)
        .unwrap_or_default()
        .primitive()
}

fn divisions(board: &mut Board, dividend: &Dense, divisor: &Dense, x: Symbol) -> Result<()> {
    let (mut dividend, mut divisor) = (dividend.clone(), without_scale(divisor)?.1);
    while divisor.degree() > 0 {
        let division = Division::of(&dividend, &divisor)?;
        let right = division.written(
            board,
            x,
            board.polynomial(&divisor, x),
            board.polynomial(&division.remainder, x),
        );
        board.show(Chain::of(board.polynomial(&dividend, x)).is(right));
        board.work_division(&dividend, &divisor, x);
        (dividend, divisor) = (divisor, division.remainder);
    }
    Ok(())
}

/// Names the quotient of each polynomial by the next.
fn quotients(
    board: &mut Board,
    polynomials: &[Polynomial],
    wishes: &str,
) -> Result<Vec<Polynomial>> {
    let (family, mut named) = (board.fresh(wishes), Vec::new());
    for pair in polynomials.windows(2) {
        let divisor = if pair[1].dense.degree() == 0 {
            board.write(&pair[1].dense.leading())
        } else {
            pair[1].itself()
        };
        let quotient = pair[0].dense.divided_by(&pair[1].dense)?.0;
        named.push(board.name_polynomial(
            family.numbered(named.len() + 1),
            pair[0].letter,
            Some(pair[0].itself() / divisor),
            quotient,
        ));
    }
    Ok(named)
}
