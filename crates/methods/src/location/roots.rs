//! All the roots of a polynomial, each exact or proved by a disc.
//!
//! Source: Aberth, Mathematics of Computation 27 (1973).

use algebra::roots::{GUARD_DIGITS, Location};
use algebra::{Decimal, Expr, Value};
use derivation::{
    Among, Argument, Chain, Claim, Derivation, Outcome, Result, Role, RootList, product, say,
};
use itertools::Itertools;

use super::problem::{counted, interval};
use crate::board::{Board, Polynomial};
use crate::located::{Roots, named};
use crate::{Region, Request};

/// The factors are shown up to this degree of the polynomial.
const MAX_SHOWN_DEGREE: usize = 60;

/// Factors are named in a sentence up to this many nodes.
const MAX_NAMED_SIZE: u64 = 40;

pub fn roots(request: &Request, region: &Region) -> Result<Derivation> {
    let mut board = Board::titled(say!("roots.title"), request);
    let f = board.any_polynomial_problem(request)?;
    f.require_numbers()?;
    if f.dense.degree() == 0 {
        let is_identity = f.dense.is_zero();
        board.answer(if is_identity {
            say!("roots.identity", letter = f.letter)
        } else {
            say!("roots.constant", fact = Chain::of(f.itself()).differs_from(0))
        });
        return board.finish(if is_identity {
            Outcome::EveryNumber
        } else {
            Outcome::Roots(Vec::new())
        });
    }
    let list = locate(&mut board, &f, region)?;
    board.claim(Claim::Roots(list.clone()));
    board.finish(Outcome::Roots(list.roots))
}

/// The same as the answer to an equation, whose degree is not 0.
pub fn solve(request: &Request, region: &Region) -> Result<Derivation> {
    let mut board = Board::titled(say!("roots.title"), request);
    let f = board.polynomial_problem(request)?;
    let list = locate(&mut board, &f, region)?;
    board.answer_by_roots(request.equation(0)?, list)?;
    board.draft_mut().reveal_roots();
    board.finish_solved()
}

/// Writes the steps up to the answer's list.
fn locate(board: &mut Board, f: &Polynomial, region: &Region) -> Result<RootList> {
    let span = (*region != Region::Complex).then(|| interval(board, region.interval()));
    let select = |roots: &Roots| {
        span.as_ref()
            .map_or_else(|| Some((0..roots.all.len()).collect()), |span| roots.within(span))
    };
    let (located, selected) = Roots::until(&f.dense, board.digits, select)?;
    explain(board, f, &located)?;
    board.begin(Role::Answer);
    if let Some(span) = &span {
        board.say(counted(selected.len(), span));
    }
    let roots = named(board, f.letter, selected.iter().map(|position| &located.all[*position]));
    Ok(located.listing(f.letter, &roots, span.map_or(Among::All, Among::Within)))
}

fn explain(board: &mut Board, f: &Polynomial, located: &Roots) -> Result<()> {
    let factors =
        located.certificate.iter().sorted_by_key(|factor| factor.polynomial.degree()).collect_vec();
    let tidy = factors
        .iter()
        .map(|factor| {
            if board.writer.decimals {
                factor.polynomial.clone()
            } else {
                factor.polynomial.primitive()
            }
        })
        .collect_vec();
    let written =
        tidy.iter().map(|polynomial| board.polynomial(polynomial, f.letter)).collect_vec();
    let is_split = factors.len() > 1 || factors[0].multiplicity > 1;
    if is_split && f.dense.degree() <= MAX_SHOWN_DEGREE {
        let lead: Value = tidy
            .iter()
            .zip(&factors)
            .map(|(polynomial, factor)| polynomial.leading().pow(factor.multiplicity as u64))
            .product();
        let powers = written.iter().cloned().zip(factors.iter().map(|factor| factor.multiplicity));
        let powers = [(board.write(&f.dense.leading().over(&lead)?), 1)]
            .into_iter()
            .chain(powers)
            .collect_vec();
        board.step(say!("roots.factor"));
        board.show(Chain::of(f.itself()).is(product(&powers)));
    }
    let is_exact = |position: &usize| {
        factors[*position].roots.iter().all(|root| matches!(root.location, Location::Exact(_)))
    };
    let (exact, numerical): (Vec<_>, Vec<_>) = (0..factors.len()).partition(is_exact);
    let nonlinear = exact
        .iter()
        .filter(|position| factors[**position].polynomial.degree() > 1)
        .map(|position| &written[*position])
        .collect_vec();
    if !nonlinear.is_empty() {
        board.step(say!("roots.closed", factors = Argument::all(nonlinear)));
        board.silently(located.claim(f.letter, &[], Among::Some));
    }
    if numerical.is_empty() {
        return Ok(());
    }
    let subject: Vec<Expr> = if is_split {
        numerical.iter().map(|position| written[*position].clone()).collect()
    } else {
        vec![f.itself()]
    };
    let (z, n, g) =
        (board.fresh("zw"), board.fresh("nm"), if is_split { board.fresh("gh") } else { f.name });
    board.step(if subject.iter().map(Expr::size).sum::<u64>() <= MAX_NAMED_SIZE {
        say!("roots.aberth", factors = Argument::all(subject))
    } else {
        say!("roots.aberth-rest")
    });
    let parts = located
        .all
        .iter()
        .filter(|root| root.exact.is_none())
        .flat_map(|root| [&root.approximation.re, &root.approximation.im]);
    let last_digit = parts.filter(|part| !part.exact).map(|part| part.decimal.exponent).max();
    let radius = Expr::from(&Decimal::new(1, last_digit.unwrap_or(0) - GUARD_DIGITS));
    board.say(say!(
        "roots.discs",
        z,
        n,
        g,
        formula = n * (g.of(z) / g.with_primes(1).of(z)).abs(),
        radius
    ));
    board.silently(located.claim(f.letter, &[], Among::Some));
    Ok(())
}
