//! Factoring over the rationals. The complete factorization is found first; the derivation then
//! reaches it by school rules, as far as they go.

use algebra::{Dense, Equation, Expr, Node, Symbol, Value};
use derivation::rewriting::Path;
use derivation::{Argument, Chain, Derivation, Error, Outcome, Result, Role, product, say};
use itertools::Itertools;
use rewrite::{Goal, Working};

use crate::Request;
use crate::board::{Board, MAX_ASIDE};

/// A longer polynomial is split in one step.
const MAX_WORKED_TERMS: usize = 24;
/// Horner's scheme is shown up to this degree.
const MAX_SCHEME_DEGREE: usize = 12;

/// With a positive first term in the usual order of letters, and no rational content.
fn normalized(value: &Value) -> Value {
    let rest = value.primitive().1;
    let mut unknowns = Symbol::UNKNOWNS.into_iter();
    let lead =
        unknowns.try_fold(rest.clone(), |lead, letter| Some(lead.in_powers_of(letter)?.leading()));
    if lead.is_some_and(|lead| lead.primitive().0 < num_traits::Zero::zero()) {
        -rest
    } else {
        rest
    }
}

/// Single terms go first.
fn listing_order(factor: &Value) -> impl Ord + use<> {
    let degrees = factor
        .variables()
        .into_iter()
        .filter_map(|letter| Some(factor.in_powers_of(letter)?.degree()));
    (factor.term_count() > 1, degrees.max(), factor.term_count(), factor.variables())
}

/// The content, and then the irreducible factors with their exponents.
fn complete(value: &Value) -> Result<Vec<(Value, usize)>> {
    let found = value.factored()?;
    let (mut content, mut factors) = (Value::from(found.content), Vec::new());
    for (factor, exponent) in found.factors {
        let upright = normalized(&factor);
        if upright != factor {
            content = content * factor.over(&upright)?.pow(exponent as u64);
        }
        factors.push((upright, exponent));
    }
    factors.sort_by_cached_key(|factor| listing_order(&factor.0));
    Ok([vec![(content, 1)], factors].concat())
}

pub fn factor(request: &Request) -> Result<Derivation> {
    let mut board = Board::titled(say!("factor.title"), request);
    let given = request.equation(0)?.difference();
    if request.letters().into_iter().any(|letter| !given.is_polynomial_in(letter)) {
        return with_other_exponents(board, request, &given);
    }
    let found = rational_factors(&mut board, &given)?;
    let factors = found.iter().map(|own| (board.write(&own.0), own.1)).collect_vec();
    board.begin(Role::Answer);
    board.show(Chain::of(&given).is(product(&factors)));
    let is_nonlinear = |factor: &&Value| {
        let degree = |letter: &Symbol| factor.in_powers_of(*letter).map(|dense| dense.degree());
        !factor.is_constant() && factor.variables().iter().all(|letter| degree(letter) > Some(1))
    };
    let remaining = found.iter().map(|own| &own.0).filter(is_nonlinear);
    let remaining = remaining.map(|factor| board.write(factor)).collect_vec();
    if let [_, (_, 1)] = found[..] {
        board.say(say!("factor.irreducible"));
    } else if remaining.iter().any(|factor| factor.size() > MAX_ASIDE) {
        board.say(say!("factor.complete"));
    } else if !remaining.is_empty() {
        board.say(say!("factor.remaining", factors = Argument::all(remaining)));
    }
    if found.iter().any(|own| own.0.has_radical()) {
        board.remark(say!("factor.radicals"));
    }
    board.finish(Outcome::Factors(factors))
}

/// States a polynomial and writes the steps that factor it. The content comes first.
pub fn rational_factors(board: &mut Board, given: &Expr) -> Result<Vec<(Value, usize)>> {
    let value = given.value()?;
    if value.to_rational().is_some() || !value.denominator().is_one() {
        return Err(Error::domain(say!("factor.no-letters")).in_argument(0));
    }
    board.display(Chain::of(given));
    let factors = complete(&value)?;
    if value.term_count() <= MAX_WORKED_TERMS && board.shows_working {
        by_rules(board, given, Role::Working)?;
    } else if !matches!(factors[..], [_, (_, 1)]) {
        board.step(say!("factor.long"));
    }
    Ok(factors)
}

/// Writes the steps that factor a polynomial, after the board's current one.
pub fn by_rules(board: &mut Board, given: &Expr, role: Role) -> Result<()> {
    split(board, &mut Working::in_general(vec![given.clone()]), role)
}

/// By school rules, and where they leave a polynomial that splits, by a root or modulo a prime.
fn split(board: &mut Board, working: &mut Working, role: Role) -> Result<()> {
    let mut written = 0;
    working.open_on(board.draft_mut());
    let mut write = |board: &mut Board, working: &Working| {
        working.steps()[written..].iter().for_each(|step| step.write_on(board.draft_mut(), role));
        written = working.steps().len();
    };
    loop {
        working.pursue(Goal::Factor);
        write(board, working);
        let Some((path, piece, parts)) = reducible_part(working.line(), vec![0])? else {
            return Ok(());
        };
        let (text, new) = match rational_root(&piece).filter(|_| !working.is_too_long()) {
            Some((x, polynomial, root)) => {
                let (point, linear) = (board.write(&root), normalized(&(Value::from(x) - &root)));
                board.begin(role);
                board.say(say!(
                    "factor.root",
                    root = Equation::new(x, &point),
                    piece = board.write(&piece)
                ));
                super::horner::divide(board, &polynomial, &point)?;
                let (factor, rest) = (board.write(&linear), board.write(&piece.over(&linear)?));
                (say!("factor.divided", factor), factor * rest)
            }
            None => {
                let parts = parts.iter().map(|own| (board.write(&own.0), own.1)).collect_vec();
                (say!("factor.modular"), product(&parts))
            }
        };
        let count = working.steps().len();
        working.replace(text, path, new);
        write(board, working);
        if working.steps().len() == count {
            return Ok(());
        }
    }
}

type Reducible = (Path, Value, Vec<(Value, usize)>);

/// The first factor of the line that splits further.
fn reducible_part(part: &Expr, path: Path) -> Result<Option<Reducible>> {
    let count = match part.node() {
        Node::Product(factors) => factors.len(),
        Node::Negation(_) | Node::Power(..) | Node::Quotient(..) => 1,
        Node::Sum(_) if !part.is_constant() && is_polynomial(part) => {
            let value = part.value()?;
            let may_split = !value.is_constant() && value.denominator().is_one();
            let parts = if may_split { complete(&value)? } else { Vec::new() };
            return Ok(
                (parts.iter().map(|own| own.1).sum::<usize>() > 2).then_some((path, value, parts))
            );
        }
        _ => 0,
    };
    let children = part.node().children().take(count).enumerate();
    let mut found = children.map(|(at, child)| reducible_part(child, [&path[..], &[at]].concat()));
    found.find_map(Result::transpose).transpose()
}

fn rational_root(value: &Value) -> Option<(Symbol, Dense, Value)> {
    let x = value.variables().into_iter().exactly_one().ok()?;
    let polynomial = value
        .in_powers_of(x)
        .filter(|own| own.is_rational() && own.degree() <= MAX_SCHEME_DEGREE)?;
    let roots = polynomial.rational_roots().into_iter();
    let root = roots.min_by_key(|own| (own.denom().clone(), num_traits::Signed::abs(own), -own))?;
    Some((x, polynomial, root.into()))
}

fn is_polynomial(formula: &Expr) -> bool {
    formula.letters().into_iter().all(|own| own.is_constant() || formula.is_polynomial_in(own))
}

/// With negative or fractional exponents, only the factors that are polynomials are split in full.
fn with_other_exponents(mut board: Board, request: &Request, given: &Expr) -> Result<Derivation> {
    let mut working = Working::of(given, &request.assumptions).without_suppositions();
    board.display(Chain::of(given));
    split(&mut board, &mut working, Role::Working)?;
    let (size, mut factors) = (working.line().split_sign().1, vec![(Expr::from(1), 1)]);
    gather(working.line(), 1, &mut factors);
    let is_fraction =
        |own: &Expr| is_polynomial(own) && own.value().is_ok_and(|v| !v.denominator().is_one());
    if working.steps().is_empty()
        || size.summands().len() > 1
        || matches!(size.node(), Node::Quotient(..))
        || factors[1..].iter().any(|own| is_fraction(&own.0))
    {
        let letter = request.letters().into_iter().find(|own| !given.is_polynomial_in(*own));
        let letter = letter.unwrap_or(Symbol::UNKNOWNS[0]);
        let error = Error::domain(say!("polynomial.not", letter)).in_argument(0);
        return Err(error.hint(say!("hint.try", command = "%simplify")));
    }
    factors[0].0 = board.write(&factors[0].0.value()?);
    board.begin(Role::Answer);
    board.display(Chain::of(given).is(working.line()));
    board.finish(Outcome::Factors(factors))
}

/// Lists each factor of `part^count` once. Rational numbers go into the first.
fn gather(part: &Expr, count: usize, factors: &mut Vec<(Expr, usize)>) {
    match part.node() {
        _ if part.to_rational().is_some() => factors[0].0 = &factors[0].0 * part.pow(count),
        Node::Product(all) => all.iter().for_each(|own| gather(own, count, factors)),
        Node::Negation(size) => {
            [&(-1).into(), size].into_iter().for_each(|own| gather(own, count, factors));
        }
        Node::Quotient(top, bottom) if bottom.to_rational().is_some() => {
            [top, &(1 / bottom)].into_iter().for_each(|own| gather(own, count, factors));
        }
        Node::Power(base, exponent)
            if let Node::Integer(times) = exponent.node()
                && let Ok(total @ 1..) = usize::try_from(times * count) =>
        {
            gather(base, total, factors);
        }
        _ => match factors[1..].iter_mut().find(|own| own.0 == *part) {
            Some(same) => same.1 = same.1.saturating_add(count),
            None => factors.push((part.clone(), count)),
        },
    }
}
