//! Rational roots, from the divisors of the first and the last coefficient.
//!
//! Source: Čupr, section 5e.

use algebra::number::{prime_powers, whole};
use algebra::{Dense, Expr, Integer, Rational, Value};
use derivation::{
    Among, Argument, Cell, Chain, Derivation, Error, Outcome, Result, Root, Span, Trust, product,
    say,
};
use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::bounds::newton_bound;
use crate::Request;
use crate::board::{Board, Polynomial};
use crate::divisibility::horner;
use crate::located::Roots;

/// Past this many divisors or candidates, the roots are found by factoring.
const MAX_DIVISORS: usize = 64;
const MAX_CANDIDATES: usize = 44;

pub fn rational(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("rational.title"), request);
    let given = board.polynomial_problem(request)?;
    given.require_numbers()?;
    if !given.dense.monic().is_rational() {
        return Err(Error::domain(say!("rational.not"))
            .hint(say!("hint.try", command = "%roots"))
            .in_argument(0));
    }
    let (x, zeros) = (given.letter, given.dense.zero_roots());
    let whole = given.dense.monic().primitive().lowered_by(zeros);
    let mut found = if zeros > 0 { vec![(Rational::zero(), zeros)] } else { Vec::new() };
    let mut f = given.clone();
    if whole != given.dense {
        board.step(if zeros > 0 { say!("rational.zero") } else { say!("rational.whole") });
        let factor = whole.leading().over(&given.dense.leading())?;
        let formula = algebra::Writer::default().value(&factor) * given.itself() / x.pow(zeros);
        let name = board.fresh("gh");
        f = board.name_polynomial(name, x, Some(formula), whole);
    }
    if f.dense.degree() > 0 {
        let survivors = match candidates(&mut board, &f)? {
            Some(candidates) => sieve(&mut board, &f, candidates),
            None => {
                board.step(say!("rational.too-many"));
                f.dense.rational_roots()
            }
        };
        found.extend(try_each(&mut board, &f, survivors)?);
    }
    found.sort();
    board.answer(if found.is_empty() {
        say!("rational.none")
    } else {
        say!("rational.answer", count = found.len())
    });
    let mut roots = Vec::new();
    if !found.is_empty() {
        let located = Roots::of(&given.dense, board.digits)?;
        for (root, multiplicity) in found {
            let (name, value) = (board.numbered(x, roots.len() + 1), Some(root.into()));
            let root = located
                .all
                .iter()
                .find(|known| known.exact == value)
                .ok_or_else(|| Error::internal(say!("internal.check")))?;
            roots.push(Root { multiplicity, ..root.named(&board, name) });
        }
        board.claim(located.claim(x, &roots, Among::Some));
    }
    board.finish(Outcome::RationalRoots(roots))
}

/// The positive divisors, ascending, if they are few and the number could be factored.
fn divisors(number: &Value) -> Option<Vec<Integer>> {
    let mut divisors = vec![Integer::ONE];
    for (prime, count) in prime_powers(&number.to_integer()?) {
        u64::try_from(&prime)
            .ok()
            .filter(|_| divisors.len() * (count as usize + 1) <= MAX_DIVISORS)?;
        divisors = divisors
            .iter()
            .cartesian_product(0..=count as usize)
            .map(|(divisor, power)| divisor * prime.pow(power))
            .collect();
    }
    Some(divisors.into_iter().sorted().collect())
}

/// Writes the steps that list the fractions that can be roots, unless they are too many.
fn candidates(board: &mut Board, f: &Polynomial) -> Result<Option<Vec<Rational>>> {
    let (constant, lead) = (f.dense.coefficient(0), f.dense.leading());
    let (Some(tops), Some(bottoms)) = (divisors(&constant), divisors(&lead)) else {
        return Ok(None);
    };
    let mirror = f.dense.reflected().monic();
    let (low, high) = (-newton_bound(&mirror)?, newton_bound(&f.dense)?);
    let sizes = tops
        .iter()
        .cartesian_product(&bottoms)
        .map(|(top, bottom)| Rational::new(top.clone(), bottom.clone()));
    let range = whole(low.clone())..=whole(high.clone());
    let candidates = sizes
        .flat_map(|size| [-&size, size])
        .filter(|candidate| range.contains(candidate))
        .sorted()
        .dedup()
        .collect_vec();
    if candidates.len() > MAX_CANDIDATES {
        return Ok(None);
    }
    let listed = |divisors: Vec<Integer>| Argument::any(divisors.into_iter().map(Expr::from));
    board.step(if lead.is_one() {
        say!("rational.integers", constant = board.write(&constant), tops = listed(tops))
    } else {
        say!(
            "rational.fractions",
            constant = board.write(&constant),
            lead = board.write(&lead),
            tops = listed(tops),
            bottoms = listed(bottoms)
        )
    });
    board.cite(Trust::RationalRootTheorem);
    let x = f.letter;
    board.step(say!("rational.bounds", span = Span::closed(low.clone(), high.clone())));
    board.show(
        Chain::of(f.of(x + high.clone()))
            .is(board.polynomial(&f.dense.translated(&high.into()), x)),
    );
    board.show(
        Chain::of(f.of(Expr::from(low.clone()) - x))
            .is(board.polynomial(&f.dense.translated(&low.into()).reflected(), x)),
    );
    if candidates.is_empty() {
        board.say(say!("rational.no-candidate"));
    }
    Ok(Some(candidates))
}

/// Keeps the fractions `p/q` for which `q - p` divides `f(1)` and `q + p` divides `f(-1)`.
fn sieve(board: &mut Board, f: &Polynomial, candidates: Vec<Rational>) -> Vec<Rational> {
    if candidates.is_empty() {
        return candidates;
    }
    let (p, q) = (board.fresh("pm"), board.fresh("qn"));
    let values = [1, -1].map(|point| f.dense.at(&point.into()).to_integer().unwrap_or_default());
    let fact = |position: usize, point: i32| Chain::of(f.of(point)).is(values[position].clone());
    board.step(say!(
        "rational.sieve",
        fraction = p / q,
        difference = q - p,
        sum = q + p,
        first = fact(0, 1),
        second = fact(1, -1)
    ));
    let (mut rows, mut survivors) = (Vec::new(), Vec::new());
    for candidate in candidates {
        let (top, bottom) = (candidate.numer(), candidate.denom());
        let divisors = [bottom - top, bottom + top];
        let passes = divisors.iter().zip(&values).all(|(divisor, value)| {
            value.is_zero() || (!divisor.is_zero() && value.is_multiple_of(divisor))
        });
        let formulas =
            [Expr::from(bottom.clone()) - top.clone(), Expr::from(bottom.clone()) + top.clone()];
        let cells = divisors
            .into_iter()
            .zip(formulas)
            .map(|(divisor, of)| Cell::Value { shown: divisor.into(), of });
        let verdict = Cell::Words(if passes { say!("rational.yes") } else { say!("rational.no") });
        rows.push([Cell::heading(&candidate)].into_iter().chain(cells).chain([verdict]).collect());
        survivors.extend(passes.then_some(candidate));
    }
    board.grid(
        vec![
            Cell::heading(p / q),
            Cell::heading(q - p),
            Cell::heading(q + p),
            Cell::Words(say!("rational.both-divide")),
        ],
        rows,
    );
    survivors.sort_by_key(|survivor| survivor.abs());
    survivors
}

/// Tries each survivor by Horner's scheme, going on with the quotient after a success.
fn try_each(
    board: &mut Board,
    f: &Polynomial,
    survivors: Vec<Rational>,
) -> Result<Vec<(Rational, usize)>> {
    let (mut rest, mut found): (Dense, _) = (f.dense.clone(), Vec::new());
    if !survivors.is_empty() {
        board.step(say!("rational.try"));
    }
    for survivor in survivors {
        let (point, mut multiplicity) = (Value::from(survivor.clone()), 0);
        while rest.degree() > 0 && (multiplicity == 0 || rest.at(&point).is_zero()) {
            let (quotient, remainder) = horner::divide(board, &rest, &board.write(&point))?;
            if !remainder.is_zero() {
                break;
            }
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        found.extend((multiplicity > 0).then_some((survivor, multiplicity)));
    }
    if !found.is_empty() {
        let factor = |(root, multiplicity): &(Rational, usize)| {
            (board.polynomial(&Dense::linear(&root.clone().into()), f.letter), *multiplicity)
        };
        let mut factors = found.iter().map(factor).collect_vec();
        factors.insert(
            if rest.degree() == 0 { 0 } else { factors.len() },
            (board.polynomial(&rest, f.letter), 1),
        );
        board.say(say!("rational.so"));
        board.show(Chain::of(f.itself()).is(product(&factors)));
    }
    Ok(found)
}
