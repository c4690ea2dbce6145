//! Continued fractions: of a number, and by Lagrange's method of a polynomial's root.
//!
//! Source: Čupr, section 6f.

use algebra::number::whole;
use algebra::{Dense, Equation, Expr, Fault, Integer, Interval, Rational, Relation, Symbol, Value};
use derivation::{
    Among, Cell, Chain, Claim, Combination, Derivation, Error, Outcome, Result, Span, say,
};
use num_traits::Zero;

use crate::Request;
use crate::board::{Board, COUNTER, Stated};
use crate::located::Roots;

const DEFAULT_TERMS: usize = 10;
/// The working is shown for this many terms.
const MAX_WORKED: usize = 12;
/// The nested fraction is drawn up to this many terms.
const MAX_NESTED: usize = 8;
const MAX_DOUBLINGS: usize = 8;

/// The partial quotients of a rational, up to `count` of them.
fn of_rational(number: &Rational, count: usize) -> Vec<Integer> {
    let rests = std::iter::successors(Some(number.clone()), |rest| {
        Some(rest - rest.floor()).filter(|part| !part.is_zero()).map(|part| part.recip())
    });
    rests
        .take(count)
        .inspect(|_| algebra::budget::poll())
        .map(|rest| rest.floor().to_integer())
        .collect()
}

/// The first `count` partial quotients, if all the interval's members share them.
fn of_interval(range: &Interval, count: usize) -> Option<Vec<Integer>> {
    let [mut low, high] = [range.lower(), range.upper()].map(|end| of_rational(&end, count + 1));
    (low.len() > count && high.len() > count && low[..count] == high[..count]).then(|| {
        low.truncate(count);
        low
    })
}

fn of_value(value: &Value, count: usize) -> Option<Vec<Integer>> {
    if let Some(rational) = value.to_rational() {
        return Some(of_rational(&rational, count));
    }
    (0..MAX_DOUBLINGS).find_map(|doublings| {
        of_interval(&value.to_expr().enclose_tightly((64 + 4 * count) << doublings).ok()?.re, count)
    })
}

/// `steps` counts the terms, and `on` chooses among a polynomial's roots.
pub fn continued_fraction(
    request: &Request,
    on: Option<&Span>,
    steps: Option<usize>,
) -> Result<Derivation> {
    let mut board = Board::titled(say!("contfrac.title"), request);
    let formula = request.equation(0)?.difference();
    let name = board.fresh("ξαr");
    let (terms, is_complete) = if formula.is_constant() {
        of_number(&mut board, steps, &formula, name)
    } else {
        of_root(&mut board, request, on, steps, name)
    }?;
    let (convergent, bound) = convergents(&mut board, &terms, name);
    board.begin(derivation::Role::Answer);
    let nested = terms
        .iter()
        .rev()
        .map(|term| Expr::from(term.clone()))
        .reduce(|rest, term| term + Expr::new(algebra::Node::Quotient(1.into(), rest)));
    let nested = nested.filter(|_| terms.len() <= MAX_NESTED);
    let chain = nested
        .into_iter()
        .chain([convergent.clone()])
        .map(Chain::of)
        .reduce(|chain, next| chain.is(next.first));
    board.show(board.with_decimal(chain.unwrap_or_else(|| Chain::of(0)), &convergent)?);
    board.say(if is_complete {
        say!("contfrac.ends", fact = Chain::of(name).is(&convergent))
    } else {
        say!("contfrac.bound", fact = bound)
    });
    let terms = terms.into_iter().map(Expr::from).collect();
    board.finish(Outcome::ContinuedFraction { terms, convergent })
}

/// Whether these terms are the whole expansion of the value.
fn is_whole_of(value: Option<&Value>, terms: &[Integer]) -> bool {
    value
        .and_then(Value::to_rational)
        .is_some_and(|rational| of_rational(&rational, terms.len() + 1).len() == terms.len())
}

fn of_number(
    board: &mut Board,
    steps: Option<usize>,
    formula: &Expr,
    name: Symbol,
) -> Result<(Vec<Integer>, bool)> {
    let value = formula.value()?;
    value.sign().map_err(|fault| Error::from(fault).in_argument(0))?;
    let count =
        steps.unwrap_or(if value.to_rational().is_some() { usize::MAX - 1 } else { DEFAULT_TERMS });
    let terms = of_value(&value, count).ok_or(Fault::Imprecise)?;
    board.define(Chain::of(name).is(formula));
    board.step(say!("contfrac.rule"));
    let (mut previous, mut rest) = (name, value.clone());
    for (position, term) in terms.iter().enumerate().take(terms.len().min(MAX_WORKED) - 1) {
        let (next, fraction) = (board.numbered(name, position + 1), 1 / (previous - term.clone()));
        rest = (rest - Value::from(term.clone())).reciprocal()?;
        let written = algebra::Writer::default().value(&rest);
        let is_tidy = rest.is_simple() && rest.denominator().is_one() && written.size() <= 12;
        let chain = Chain::of(next).is(&fraction);
        let chain = if is_tidy { chain.is(&written) } else { chain };
        board.define(if rest.to_rational().is_some() && is_tidy {
            chain
        } else {
            chain.is(crate::board::rounded(&written, board.digits)?)
        });
        previous = next;
    }
    if terms.len() == 1 {
        board.say(say!("contfrac.whole-part", term = Expr::from(terms[0].clone())));
        let floor = Expr::from(terms[0].clone());
        board
            .silently(Claim::Holds(Chain::of(&floor).then(Relation::AtMost, name).less(floor + 1)));
    }
    let is_complete = is_whole_of(Some(&value), &terms);
    Ok((terms, is_complete))
}

fn of_root(
    board: &mut Board,
    request: &Request,
    on: Option<&Span>,
    steps: Option<usize>,
    name: Symbol,
) -> Result<(Vec<Integer>, bool)> {
    let given = board.state_as_given(request.equation(0)?, request.unknown()?)?;
    let mut stated = board.ordered(request.equation(0)?, given);
    let (polynomial, x, count) =
        (stated.polynomial.clone(), stated.letter, steps.unwrap_or(DEFAULT_TERMS));
    crate::board::Polynomial { name, letter: x, dense: polynomial.clone() }
        .require_real_numbers()?;
    let span = on.cloned().unwrap_or_else(Span::real_line);
    board.restrict_to(span.clone());
    let expand = |roots: &Roots| {
        let inside = roots.within(&span)?;
        let Some(root) = inside.last().map(|position| &roots.all[*position]) else {
            return Some((inside, Vec::new()));
        };
        Some((
            inside,
            root.exact.as_ref().map_or_else(
                || of_interval(&root.place.re, count),
                |value| of_value(value, count),
            )?,
        ))
    };
    let (located, (inside, terms)) = Roots::until(&polynomial, board.digits, expand)?;
    if inside.is_empty() || (inside.len() > 1 && on.is_some()) {
        return Err(Error::domain(say!("contfrac.not-one", count = inside.len(), span))
            .hint(say!("hint.try", command = "%separate"))
            .in_option("on"));
    }
    let root = &located.all[inside[inside.len() - 1]];
    board.step(if on.is_some() {
        say!("contfrac.root-in", span = span.clone())
    } else {
        say!("contfrac.largest-root")
    });
    let others =
        located.others_than(inside[inside.len() - 1], board, x, name, Some((span, &inside)));
    board.claim(located.claim(x, &[root.named(board, name)], Among::Some));
    others.into_iter().for_each(|other| board.silently(Claim::Holds(Chain::of(other).less(name))));
    let (family, is_complete) = (board.fresh("ytz"), is_whole_of(root.exact.as_ref(), &terms));
    for (position, term) in terms.iter().enumerate().take(terms.len().min(MAX_WORKED) - 1) {
        let (letter, low) = (family.numbered(position + 1), Expr::from(term.clone()));
        let (between, substitution) = (
            Span::open(&low, term + Integer::ONE),
            Equation::new(stated.letter, &low + 1 / letter),
        );
        let text = say!(
            "contfrac.substitute",
            letter = stated.letter,
            between,
            substitution,
            label = stated.label
        );
        board.step(text);
        stated = substituted(board, &stated, term, letter)?;
    }
    if let [.., last] = &terms[..terms.len().min(MAX_WORKED)] {
        board.say(say!(
            "contfrac.last-part",
            letter = stated.letter,
            term = Expr::from(last.clone())
        ));
    }
    Ok((terms, is_complete))
}

/// The equation for `y` in `x = term + 1/y`, with a positive leading coefficient.
fn substituted(board: &mut Board, stated: &Stated, term: &Integer, y: Symbol) -> Result<Stated> {
    let shifted = stated.polynomial.translated(&term.clone().into());
    let image =
        Dense::new((0..=stated.degree()).rev().map(|power| shifted.coefficient(power)).collect());
    let sign = if image.leading().sign()?.is_lt() { -1 } else { 1 };
    let source = Combination::multiple(Expr::from(sign) * y.pow(stated.degree()), stated.label)
        .with(stated.letter, Expr::from(term.clone()) + 1 / y);
    Ok(board.deduce(source, image.scaled(&sign.into()), y))
}

/// Shows the table of convergents. Gives the last, and the bound on its error.
fn convergents(board: &mut Board, terms: &[Integer], name: Symbol) -> (Expr, Chain) {
    let [a, p, q] = ["aAc", "pP", "qQ"].map(|wishes| board.fresh(wishes));
    let at = |family: Symbol, index: &str| family.with_index(index).unwrap_or(family);
    board.step(say!("contfrac.convergents", term = at(a, "k")));
    [p, q].into_iter().for_each(|family| {
        board.display(
            Chain::of(at(family, "k")).is(at(a, "k") * at(family, "k-1") + at(family, "k-2")),
        )
    });
    let (mut last, mut before, mut rows) =
        ([Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE], Vec::new());
    for (k, term) in terms.iter().enumerate() {
        let next = [0, 1].map(|part| term * &last[part] + &before[part]);
        let cell = |part: usize| Cell::Value {
            shown: next[part].clone().into(),
            of: Expr::from(term.clone()) * last[part].clone() + before[part].clone(),
        };
        rows.push(vec![Cell::heading(k), Cell::heading(term.clone()), cell(0), cell(1)]);
        (before, last) = (last, next);
    }
    board.grid([COUNTER, at(a, "k"), at(p, "k"), at(q, "k")].map(Cell::heading).into(), rows);
    let convergent = Rational::new(last[0].clone(), last[1].clone());
    let width = (whole(&last[1] * (&last[1] + &before[1]))).recip();
    let convergent = Expr::from(&convergent);
    (convergent.clone(), Chain::of((name - convergent).abs()).then(Relation::Less, &width))
}
