//! Sturm's theorem.
//!
//! Source: Čupr, section 4c.

use derivation::{Chain, Claim, Derivation, Outcome, Result, Span, say};

use super::problem::{counted, interval, real_problem};
use super::signs::{loss, sign_table, with_ends};
use crate::Request;
use crate::board::{Board, Polynomial};
use crate::divisibility::euclid::{Division, without_scale};

/// The divisions are shown while no number in them is longer.
const MAX_SHOWN_BITS: u64 = 32;

pub fn sturm(request: &Request, on: Option<&Span>) -> Result<Derivation> {
    let mut board = Board::titled(say!("sturm.title"), request);
    let f = real_problem(&mut board, request)?;
    let span = interval(&mut board, on);
    let (chain, count) = count(&mut board, &f, &span)?;
    board.answer(counted(count, &span));
    let chain = chain.iter().map(|member| board.polynomial(&member.dense, f.letter)).collect();
    board.finish(Outcome::Sturm { count, chain })
}

/// Writes the steps that count the distinct roots in a span. Gives the chain too.
pub(super) fn count(
    board: &mut Board,
    f: &Polynomial,
    span: &Span,
) -> Result<(Vec<Polynomial>, usize)> {
    let chain = chain(board, f)?;
    let last = &chain[chain.len() - 1];
    let mut sequence = chain.clone();
    if last.dense.degree() > 0 {
        board.step(say!("sturm.multiple", last = last.itself()));
        let family = board.fresh("hH");
        for (position, member) in sequence.iter_mut().enumerate() {
            let quotient = member.dense.divided_by(&last.dense)?.0;
            *member = board.name_polynomial(
                family.numbered(position),
                f.letter,
                Some(member.itself() / last.itself()),
                quotient,
            );
        }
    }
    let mut points = span.ends().map(|end| end.at.clone()).to_vec();
    let is_whole_line = *span == Span::real_line();
    points.splice(1..1, is_whole_line.then(|| 0.into()));
    board.step(if is_whole_line {
        say!("sturm.signs-on-line")
    } else {
        say!("location.signs-at-ends")
    });
    let counts = sign_table(board, &sequence, &points)?;
    let (first, last) = (counts[0], counts[counts.len() - 1]);
    let lost = loss(first, last);
    board.say(if is_whole_line {
        say!("sturm.rule-on-line", lost)
    } else {
        say!("sturm.rule", lost)
    });
    let count =
        with_ends(board, f, span, [false, true], first - last, |multiplicity| multiplicity.min(1))?;
    Ok((chain, count))
}

fn chain(board: &mut Board, f: &Polynomial) -> Result<Vec<Polynomial>> {
    let (x, family) = (f.letter, board.fresh("gG"));
    board.step(say!("sturm.start"));
    let (scale, first) = without_scale(&f.dense.derivative())?;
    if !scale.is_one() {
        board.derivative(f);
    }
    let mut chain = vec![
        f.clone(),
        board.name_polynomial(
            family.numbered(1),
            x,
            Some(f.name.with_primes(1).of(x) / board.write(&scale)),
            first,
        ),
    ];
    board.silently(Claim::Holds(Chain::of(board.write(&scale)).greater(0)));
    let mut divisions = Vec::new();
    while let [.., dividend, divisor] = &chain[..]
        && divisor.dense.degree() > 0
    {
        let division = Division::of(&dividend.dense, &divisor.dense)?;
        let next = Polynomial {
            name: family.numbered(chain.len()),
            letter: x,
            dense: -&division.remainder,
        };
        divisions.push((
            Chain::of(dividend.itself()).is(division.written(
                board,
                x,
                divisor.itself(),
                -next.itself(),
            )),
            division.scale,
        ));
        if next.dense.is_zero() {
            break;
        }
        chain.push(next);
    }
    if chain.len() > 2 {
        board.step(say!("sturm.remainders"));
        chain[2..].iter().for_each(|member| {
            drop(board.name_polynomial(member.name, x, None, member.dense.clone()))
        });
    }
    let is_short =
        divisions.iter().all(|division| division.0.last().longest_numeral() <= MAX_SHOWN_BITS);
    if !divisions.is_empty() {
        board.say(if is_short {
            say!("sturm.divisions", count = divisions.len())
        } else {
            say!("sturm.long-divisions")
        });
    }
    for ((identity, scale), pair) in divisions.into_iter().zip(chain.windows(2)) {
        if is_short {
            board.show(identity);
            board.work_division(&pair[0].dense, &pair[1].dense, x);
        } else {
            board.silently(Claim::Holds(identity))
        }
        board.silently(Claim::Holds(Chain::of(board.write(&scale)).greater(0)));
    }
    Ok(chain)
}
