//! Factoring over the rationals. The complete factorization is found first; the derivation then
//! reaches it by school rules, as far as they go.

use algebra::{Expr, Value};
use derivation::{Argument, Chain, Derivation, Error, Outcome, Result, Role, say};
use itertools::Itertools;

use super::school_rules::{self, Split};
use crate::Request;
use crate::board::{Board, MAX_ASIDE};

/// A longer polynomial is split in one step.
const MAX_WORKED_TERMS: usize = 24;

/// A product on its way to being complete.
struct Product {
    content: Value,
    factors: Vec<(Value, usize)>,
}

impl Product {
    fn include(&mut self, factor: &Value, exponent: usize) {
        let (content, factor) = normalized(factor);
        self.content = &self.content * content.pow(exponent as u64);
        match self.factors.iter_mut().find(|known| known.0 == factor) {
            Some(known) => known.1 += exponent,
            None if factor.is_one() => {}
            None => self.factors.push((factor, exponent)),
        }
    }

    /// Single terms go first.
    fn written(&self, board: &Board) -> Vec<(Expr, usize)> {
        let factors = self.factors.iter().sorted_by_key(|factor| factor.0.term_count() > 1);
        [(board.write(&self.content), 1)]
            .into_iter()
            .chain(factors.map(|(factor, exponent)| (board.write(factor), *exponent)))
            .collect()
    }
}

/// The rational content, and the rest with a positive first term in the usual order of letters.
fn normalized(value: &Value) -> (Value, Value) {
    let (content, rest) = value.primitive();
    let mut unknowns = algebra::Symbol::UNKNOWNS.into_iter();
    let lead =
        unknowns.try_fold(rest.clone(), |lead, letter| Some(lead.in_powers_of(letter)?.leading()));
    let sign =
        if lead.is_some_and(|lead| lead.primitive().0 < num_traits::Zero::zero()) { -1 } else { 1 };
    (&Value::from(content) * sign, &rest * sign)
}

fn listing_order(factor: &Value) -> impl Ord + use<> {
    let degrees = factor
        .variables()
        .into_iter()
        .filter_map(|letter| Some(factor.in_powers_of(letter)?.degree()));
    (degrees.max(), factor.term_count(), factor.variables())
}

pub fn factor(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("factor.title"), request);
    let given = request.equation(0)?.difference();
    if let Some(letter) =
        request.letters().into_iter().find(|letter| !given.is_polynomial_in(*letter))
    {
        return Err(Error::domain(say!("polynomial.not", letter)).in_argument(0));
    }
    let value = given.value()?;
    if value.to_rational().is_some() || !value.denominator().is_one() {
        return Err(Error::domain(say!("factor.no-letters")).in_argument(0));
    }
    board.display(Chain::of(&given));
    if board.write(&value).size() != given.size()
        && school_rules::terms(&given).len() != value.term_count()
    {
        board.step(say!("factor.expand"));
        board.show(Chain::of(&given).is(board.write(&value)));
    }
    let complete = value.factored()?.factors;
    let primes = complete
        .iter()
        .map(|factor| normalized(&factor.0).1)
        .sorted_by_cached_key(listing_order)
        .collect_vec();
    let mut product = Product { content: Value::one(), factors: Vec::new() };
    product.include(&value, 1);
    if !product.content.is_one() {
        board.step(say!("factor.content", content = board.write(&product.content)));
        board
            .show(Chain::of(board.write(&value)).is(derivation::product(&product.written(&board))));
    }
    while let Some(position) = product.factors.iter().position(|factor| !primes.contains(&factor.0))
    {
        let (piece, exponent) = product.factors.remove(position);
        let is_long = piece.term_count() > MAX_WORKED_TERMS || !board.shows_working;
        let known = (is_long && piece == normalized(&value).1).then_some(&complete[..]);
        let parts = split(&mut board, &piece, &primes, known)?;
        parts.iter().for_each(|(part, power)| product.include(part, power * exponent));
    }
    product.factors.sort_by_key(|factor| primes.iter().position(|prime| *prime == factor.0));
    let factors = product.written(&board);
    board.begin(Role::Answer);
    board.show(Chain::of(given).is(derivation::product(&factors)));
    let is_nonlinear = |factor: &&Value| {
        factor
            .variables()
            .iter()
            .all(|letter| factor.in_powers_of(*letter).is_some_and(|dense| dense.degree() > 1))
    };
    let remaining = primes
        .iter()
        .filter(|factor| !factor.is_constant())
        .filter(is_nonlinear)
        .map(|factor| board.write(factor))
        .collect_vec();
    if let [(_, 1)] = product.factors[..] {
        board.say(say!("factor.irreducible"));
    } else if remaining.iter().any(|factor| factor.size() > MAX_ASIDE) {
        board.say(say!("factor.complete"));
    } else if !remaining.is_empty() {
        board.say(say!("factor.remaining", factors = Argument::all(remaining)));
    }
    if value.has_radical() {
        board.remark(say!("factor.radicals"));
    }
    board.finish(Outcome::Factors(factors))
}

/// Writes the step that splits a reducible piece, and gives its parts. With `known` parts no school
/// rule is tried.
fn split(
    board: &mut Board,
    piece: &Value,
    primes: &[Value],
    known: Option<&[(Value, usize)]>,
) -> Result<Vec<(Value, usize)>> {
    let at_once = known.map(|parts| Split {
        reason: say!("factor.long"),
        between: None,
        root: None,
        parts: parts.to_vec(),
    });
    let Split { reason, between, root, parts } =
        match at_once.or_else(|| school_rules::split(board, piece, primes)) {
            Some(split) => split,
            None => Split {
                reason: say!("factor.modular"),
                between: None,
                root: None,
                parts: piece.factored()?.factors,
            },
        };
    board.step(reason);
    if let Some((polynomial, root)) = root {
        super::horner::divide(board, &polynomial, &board.write(&root))?;
    }
    let parts = parts.iter().map(|(part, exponent)| (normalized(part).1, *exponent)).collect_vec();
    let whole: Value = parts.iter().map(|(part, exponent)| part.pow(*exponent as u64)).product();
    let parts = [vec![(piece.over(&whole)?, 1)], parts].concat();
    let written = parts.iter().map(|(part, exponent)| (board.write(part), *exponent)).collect_vec();
    board.show(
        between
            .into_iter()
            .chain([derivation::product(&written)])
            .fold(Chain::of(board.write(piece)), Chain::is),
    );
    if parts.iter().any(|part| normalized(&part.0).1 == *piece) {
        return Err(Error::internal(say!("internal.check")));
    }
    Ok(parts)
}
