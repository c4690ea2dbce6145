//! From a method for two polynomials to the divisor or multiple of any number, in all their letters.

use algebra::{Dense, Symbol, Value};
use derivation::{Chain, Common, Outcome, Result, say};

use super::modular;
use crate::board::Board;

/// Takes two polynomials of positive degree.
pub(super) type Finder = fn(&mut Board, &Dense, &Dense, Symbol) -> Result<Dense>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Divisor,
    Multiple,
}

impl Goal {
    pub(super) fn outcome(self, found: Common) -> Outcome {
        match self {
            Self::Divisor => Outcome::Gcd(found),
            Self::Multiple => Outcome::Lcm(found),
        }
    }
}

/// Takes in one polynomial after another.
pub(super) fn fold(
    board: &mut Board,
    given: &[Dense],
    letter: Symbol,
    goal: Goal,
    finder: Finder,
) -> Result<Dense> {
    let mut so_far = given[0].clone();
    for (position, next) in given.iter().enumerate().skip(1) {
        let work = |board: &mut Board| {
            let divisor = of_pair(board, &so_far, next, letter, finder)?;
            if goal == Goal::Divisor {
                Ok(divisor)
            } else {
                multiple(board, &so_far, next, &divisor, letter)
            }
        };
        so_far = match position {
            _ if given.len() == 2 => work(board),
            1 => board.within(say!("gcd.first-two"), work),
            _ => board.within(say!("gcd.next", number = position + 1), work),
        }?;
    }
    Ok(so_far)
}

/// The factor in the other letters that all the coefficients share.
pub(super) fn content(polynomial: &Dense) -> Result<Value> {
    if polynomial.is_zero() {
        return Ok(Value::zero());
    }
    if polynomial.is_rational() {
        return Ok(Value::one());
    }
    let whole = polynomial.leading().over(&polynomial.normalized().leading())?;
    Ok(shared_part(&whole, &Value::zero()))
}

/// The gcd of two polynomials in the other letters, with no numerical factor.
fn shared_part(a: &Value, b: &Value) -> Value {
    let Some(letter) = a.variables().union(&b.variables()).next().copied() else {
        let common = if a.has_radical() || b.has_radical() { Value::one() } else { a.gcd(b) };
        return if a.is_zero() && b.is_zero() { Value::zero() } else { common };
    };
    let (Some(f), Some(g)) = (a.in_powers_of(letter), b.in_powers_of(letter)) else {
        return a.gcd(b);
    };
    if !a.has_radical() && !b.has_radical() {
        return a.gcd(b);
    }
    let coefficients = f.coefficients().iter().chain(g.coefficients());
    coefficients.fold(Value::zero(), |common, c| shared_part(&common, c))
        * f.gcd(&g).normalized().to_value(letter)
}

/// Primitive, with a positive leading coefficient.
pub(super) fn tidy(polynomial: &Dense) -> Result<Dense> {
    Ok(polynomial.normalized().scaled(&content(polynomial)?))
}

fn of_pair(
    board: &mut Board,
    f: &Dense,
    g: &Dense,
    letter: Symbol,
    finder: Finder,
) -> Result<Dense> {
    if f.is_zero() || g.is_zero() {
        board.step(say!("gcd.zero"));
        return tidy(&(f + g));
    }
    if let Some(common) = modular::find(board, [f, g], letter) {
        return Ok(common);
    }
    let contents = [content(f)?, content(g)?];
    let pair = [f.over(&contents[0])?, g.over(&contents[1])?];
    if !contents.iter().all(Value::is_one) {
        board.step(say!("gcd.content", letter));
        for ((whole, factor), rest) in
            [f, g].iter().zip(&contents).zip(&pair).filter(|own| !own.0.1.is_one())
        {
            board.show(
                Chain::of(board.polynomial(whole, letter))
                    .is(board.write(factor) * board.polynomial(rest, letter)),
            );
        }
    }
    let common = if pair.iter().any(|rest| rest.degree() == 0) {
        board.step(say!("gcd.free", letter));
        Dense::constant(Value::one())
    } else {
        finder(board, &pair[0], &pair[1], letter)?.normalized()
    };
    let shared = shared_part(&contents[0], &contents[1]);
    if !shared.is_one() {
        board.step(say!("gcd.restore", factor = board.write(&shared)));
        for own in &contents {
            board.verify(board.write(own), board.write(&own.over(&shared)?) * board.write(&shared));
        }
        let product = board.write(&shared) * board.polynomial(&common, letter);
        let chain = Chain::of(product).is(board.polynomial(&common.scaled(&shared), letter));
        if !chain.links.is_empty() {
            board.show(chain);
        }
    }
    Ok(common.scaled(&shared))
}

fn multiple(
    board: &mut Board,
    f: &Dense,
    g: &Dense,
    divisor: &Dense,
    letter: Symbol,
) -> Result<Dense> {
    if f.is_zero() || g.is_zero() {
        return Ok(Dense::default());
    }
    let rest = g.divided_by(divisor)?.0;
    let product = f * &rest;
    let [f, g, divisor, rest] = [f, g, divisor, &rest].map(|part| board.polynomial(part, letter));
    board.step(if divisor.is_integer(1) {
        say!("lcm.product")
    } else {
        say!("lcm.quotient", divisor)
    });
    board.show(Chain::of(&f * g / divisor).is(f * rest).is(board.polynomial(&product, letter)));
    tidy(&product)
}
