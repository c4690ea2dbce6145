//! A symmetric polynomial in the elementary ones, by Gauss's method of first terms.
//!
//! Source: Cox, Little and O'Shea, *Ideals, Varieties, and Algorithms*, section 7.1.

use algebra::ideal::{Order, Ring};
use algebra::{Expr, Symbol, Value};
use derivation::{Chain, Derivation, Error, Outcome, Result, elementary_symmetric, say};
use itertools::Itertools;

use super::groebner::letters;
use crate::Request;
use crate::board::Board;

/// Nobody would follow more steps, or a longer polynomial.
const MAX_SHOWN_STEPS: usize = 12;
const MAX_SHOWN_SIZE: u64 = 260;
const MAX_LETTERS: usize = 12;

pub fn symmetric(request: &Request) -> Result<Derivation> {
    let (ring, given) =
        (Ring { letters: letters(request)?, order: Order::Lex }, request.equation(0)?.difference());
    let mut rest = given.value()?;
    require_symmetry(&rest, &ring.letters)?;
    let mut board = Board::titled(say!("symmetric.title"), request);
    board.display(Chain::of(&given));
    let elementary = elementary_symmetric(&ring.letters);
    if let Some((name, _)) = elementary.iter().find(|own| given.contains(own.0)) {
        return Err(Error::domain(say!("symmetric.taken", name = *name)).in_argument(0));
    }
    board.step(say!("symmetric.elementary"));
    elementary.iter().for_each(|(name, own)| board.define(Chain::of(*name).is(own)));
    let (mut terms, mut is_shown) = (Vec::new(), true);
    while let Some((exponents, coefficient)) = ring.leading(&rest) {
        let steps = exponents.iter().chain([&0]).tuple_windows().map(|(own, next)| own - next);
        let powers = elementary.iter().zip(steps);
        let product: Value =
            powers.clone().map(|(own, power)| Value::from(own.0).pow(power as u64)).product();
        let expanded: Value = powers
            .map(|(own, power)| Ok::<_, Error>(own.1.value()?.pow(power as u64)))
            .product::<Result<_>>()?;
        let (term, expanded) = (board.write(&(&coefficient * product)), &coefficient * expanded);
        let first = board.write(&(coefficient * ring.monomial(&exponents)));
        let next = &rest - &expanded;
        let [before, taken, after] =
            [&rest, &expanded, &next].map(|own| ring.written(own, board.writer));
        if is_shown
            && (terms.len() >= MAX_SHOWN_STEPS || taken.size().max(before.size()) > MAX_SHOWN_SIZE)
        {
            board.step(say!("symmetric.others"));
            is_shown = false;
        }
        if is_shown && next.is_zero() {
            board.step(if terms.is_empty() {
                say!("symmetric.at-once")
            } else {
                say!("symmetric.last")
            });
            board.show(Chain::of(before).is(&term));
        } else if is_shown {
            board.step(say!("symmetric.first-term", first, term));
            board.show(Chain::of(&term).is(taken));
            board.say(say!("symmetric.subtract"));
            board.show(Chain::of(&given - Expr::sum(terms.iter().cloned()) - &term).is(&after));
            board.hide_last();
            board.display(Chain::of(after));
        }
        terms.push(term);
        rest = next;
    }
    let value = Expr::sum(terms);
    board.begin(derivation::Role::Answer);
    board.display(Chain::of(given).is(&value));
    board.finish(Outcome::Symmetric { letters: ring.letters, value })
}

/// Swaps of neighbours give all orders of the letters.
fn require_symmetry(polynomial: &Value, letters: &[Symbol]) -> Result<()> {
    if letters.is_empty() || letters.len() > MAX_LETTERS {
        return Err(Error::domain(say!("symmetric.letters", limit = MAX_LETTERS)).in_argument(0));
    }
    for (&a, &b) in letters.iter().tuple_windows() {
        let swap =
            |own| [(a, b), (b, a)].into_iter().find(|pair| pair.0 == own).map(|pair| pair.1.into());
        if !(polynomial.to_expr().replace(&swap).value()? - polynomial).is_zero() {
            return Err(Error::domain(say!("symmetric.not", a, b))
                .hint(say!("symmetric.not.hint"))
                .in_argument(0));
        }
    }
    Ok(())
}
