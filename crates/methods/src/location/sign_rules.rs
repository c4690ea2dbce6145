//! Upper limits for the number of roots, from changes of sign.
//!
//! Source: Čupr, sections 4a and 4b, and exercise 13.

use algebra::{Dense, Equation, Symbol, Value};
use derivation::{
    Argument, Cell, Chain, Derivation, Error, Outcome, Phrase, Result, Role, Span, Table, say,
};

use super::problem::{interval, real_problem};
use super::signs::{changes, loss, multiplicity_at, sign_table, with_ends};
use crate::Request;
use crate::board::{Board, Polynomial};

const MAX_BUDAN_DEGREE: usize = 200;

pub fn descartes(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("descartes.title"), request);
    let f = real_problem(&mut board, request)?;
    let x = f.letter;
    board.step(say!("descartes.positive"));
    let positive = coefficient_signs(&mut board, &f.dense, x)?;
    board.step(say!("descartes.negative"));
    board.show(Chain::of(f.of(-x)).is(board.polynomial(&f.dense.reflected(), x)));
    let negative = coefficient_signs(&mut board, &f.dense.reflected(), x)?;
    board.answer(say!(
        "descartes.answer",
        positive = possible(positive),
        negative = possible(negative)
    ));
    let zeros = f.dense.zero_roots();
    if zeros > 0 {
        board.say(say!("descartes.zero", zeros));
    }
    let complex = f.dense.degree() - zeros - positive - negative;
    if complex > 0 {
        board.say(say!("descartes.complex", complex));
    }
    board.finish(Outcome::Descartes { positive, negative })
}

/// The counts that a number of sign changes allows.
fn possible(changes: usize) -> Phrase {
    match changes {
        0 | 1 => say!("location.exactly", count = changes),
        2..=6 => say!("location.one-of", counts = Argument::any((0..=changes).rev().step_by(2))),
        _ => say!("location.or-less", count = changes),
    }
}

/// Shows the signs of the coefficients, and gives the number of changes.
fn coefficient_signs(board: &mut Board, polynomial: &Dense, letter: Symbol) -> Result<usize> {
    let (mut head, mut row) =
        (vec![Cell::Words(say!("location.term"))], vec![Cell::Words(say!("location.sign"))]);
    for (power, coefficient) in
        polynomial.coefficients().iter().enumerate().rev().filter(|term| !term.1.is_zero())
    {
        head.push(Cell::heading(board.write(coefficient) * letter.pow(power)));
        row.push(Cell::Sign { sign: coefficient.sign()?, of: board.write(coefficient) });
    }
    let count = changes(&row);
    let mut table = Table::grid(head.into_iter().chain([Cell::Words(say!("location.changes"))]));
    table.row(row.into_iter().chain([Cell::Changes(count)]));
    board.table(table);
    Ok(count)
}

/// Shows all the derivatives, and gives them after the polynomial itself.
pub(super) fn derivatives(board: &mut Board, f: &Polynomial) -> Vec<Polynomial> {
    let mut sequence = vec![f.clone()];
    for order in 0..f.dense.degree() {
        sequence.push(board.derivative(&sequence[order]));
    }
    sequence
}

pub fn budan(request: &Request, on: Option<&Span>) -> Result<Derivation> {
    let mut board = Board::titled(say!("budan.title"), request);
    let f = real_problem(&mut board, request)?;
    if f.dense.degree() > MAX_BUDAN_DEGREE {
        return Err(Error::limit(say!("budan.limit", limit = MAX_BUDAN_DEGREE))
            .hint(say!("hint.try", command = "%mobius")));
    }
    let span = interval(&mut board, on);
    board.step(say!("budan.derivatives"));
    let sequence = derivatives(&mut board, &f);
    board.step(say!("location.signs-at-ends"));
    let counts = sign_table(&mut board, &sequence, &span.ends().map(|end| end.at.clone()))?;
    let lost = counts[0] - counts[1];
    board.say(say!("budan.rule", lost = loss(counts[0], counts[1])));
    let count = with_ends(&mut board, &f, &span, [false, true], lost, |multiplicity| multiplicity)?;
    conclude(&mut board, &f, span, count)?;
    board.finish(Outcome::Budan(count))
}

pub fn mobius(request: &Request, on: Option<&Span>) -> Result<Derivation> {
    let mut board = Board::titled(say!("mobius.title"), request);
    let f = real_problem(&mut board, request)?;
    let (span, u, degree) = (interval(&mut board, on), board.fresh("ut"), f.dense.degree());
    let (low, high) = (&span.low.at, &span.high.at);
    let (point, factor, image) = match span.ends().map(|end| end.infinity().is_none()) {
        [true, true] => {
            // x = b - (b - a)/(1 + u), in four moves on the coefficients.
            let (a, b) = (low.value()?, high.value()?);
            let about_b = f.dense.translated(&b);
            let scaled = (0..=degree)
                .rev()
                .map(|power| about_b.coefficient(power) * (&a - &b).pow(power as u64));
            (
                (low + high * u) / (1 + u),
                (1 + u).pow(degree),
                Dense::new(scaled.collect()).translated(&Value::one()),
            )
        }
        [true, false] => (low + u, 1.into(), f.dense.translated(&low.value()?)),
        [false, true] => (high - u, 1.into(), f.dense.translated(&high.value()?).reflected()),
        [false, false] => {
            return Err(Error::usage(say!("mobius.no-interval"))
                .hint(say!("hint.try", command = "%descartes"))
                .in_option("on"));
        }
    };
    board.step(say!("mobius.substitute", substitution = Equation::new(f.letter, &point), u));
    board.show(Chain::of(factor * f.of(point)).is(board.polynomial(&image, u)));
    board.step(say!("mobius.descartes", u));
    let inside = coefficient_signs(&mut board, &image, u)?;
    let count =
        with_ends(&mut board, &f, &span, [false, false], inside, |multiplicity| multiplicity)?;
    conclude(&mut board, &f, span, count)?;
    let transformed = image.coefficients().iter().map(Value::to_expr).collect();
    board.finish(Outcome::Mobius { count, transformed })
}

fn conclude(board: &mut Board, f: &Polynomial, span: Span, count: usize) -> Result<()> {
    let mut at_ends = 0;
    for end in span.ends().into_iter().filter(|end| end.closed) {
        at_ends += multiplicity_at(&f.dense, end)?;
    }
    board.begin(Role::Answer);
    board.say(if at_ends == 0 {
        say!("location.count", span, count = possible(count))
    } else {
        say!("location.count-with-ends", span, count = possible(count - at_ends), at_ends)
    });
    Ok(())
}
