//! The choice of a method for a polynomial equation.

use algebra::{Approximation, Dense, Equation, Value};
use derivation::solving::Leaf;
use derivation::{Among, Root, Span, say};
use itertools::Itertools;

use super::low_degree::UNNAMED;
use super::structure::{MAX_FACTORED, by_factors, factored, product};
use super::tidying::tidied;
use super::{low_degree, substitution};
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::search::{Line, Search, rewritten, scaled};
use crate::equations::trial::stated;
use methods::board::Stated;
use methods::located::Roots;
use methods::{divisibility, radicals};
use num_traits::Signed;

/// A longer closed form tells less than its decimal.
const MAX_CLOSED_FORM: u64 = 400;
const MAX_BINOMIAL: usize = 24;
/// Rational roots are divided out one by one up to this degree.
const MAX_SCHEME: usize = 6;

type Method = fn(&mut Search, &Line, &Dense) -> Attempt;

pub(super) fn solve(search: &mut Search, line: &Line) -> Attempt {
    applies(line.kernels.is_empty())?;
    let polynomial =
        line.difference.in_powers_of(line.x).filter(|own| own.degree() > 0).or_skip()?;
    let degree = polynomial.degree();
    let is_pure =
        polynomial.lowered_by(1).zero_roots() + 1 == degree && polynomial.zero_roots() == 0;
    let is_sorted_by_numbers = polynomial.is_numerical() && (degree == 1 || is_pure && degree == 2);
    let line = &tidied(search, line, !is_sorted_by_numbers)?;
    let polynomial = line.difference.in_powers_of(line.x).or_skip()?;
    if degree == 1 {
        return low_degree::linear(search, line, &polynomial);
    }
    let by_root = |search: &mut Search| low_degree::pure(search, line, &polynomial);
    if is_pure && (search.is_real() || degree == 2) && search.attempt(by_root).is_ok() {
        return Ok(());
    }
    let (line, polynomial) = ordered(search, line, &polynomial)?;
    let methods: &[Method] = match degree {
        2 => &[common_power, at_sight, low_degree::quadratic, numerical],
        _ if is_pure => &[binomial, factors, numerical],
        _ => {
            &[common_power, tidy_composition, reciprocal, factors, composition, formula, numerical]
        }
    };
    search.first_of(methods, |method, search| method(search, &line, &polynomial))
}

/// In falling powers, with coprime coefficients of which the first is positive.
fn ordered(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt<(Line, Dense)> {
    let sign = if search.board.write(&polynomial.leading()).starts_with_minus() { -1 } else { 1 };
    let is_kept = search.board.writer.decimals && polynomial.content().numer() == &1.into();
    let divisor = &if is_kept { Value::one() } else { polynomial.content().into() } * sign;
    let (tidy, label, letter) = (polynomial.over(&divisor)?, line.label, line.x);
    let is_in_order = line.equation == Equation::zero(search.board.polynomial(polynomial, letter));
    let written = search.board.write(&divisor);
    let scaling = match divisor.reciprocal().ok().filter(|inverse| inverse.to_integer().is_some()) {
        Some(multiplier) => say!("solve.times", multiplier = search.board.write(&multiplier)),
        None => say!("solve.over", divisor = &written),
    };
    let text = match (is_in_order, divisor.is_one()) {
        (true, _) => say!("solve.scale", label, scaling),
        (false, true) => say!("solve.order", label, letter),
        (false, false) => say!("solve.order-and-scale", label, letter, scaling),
    };
    let equation = Equation::zero(search.board.polynomial(&tidy, letter));
    Ok((search.step(text, line, scaled(1, written, equation))?, tidy))
}

fn common_power(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let count = Some(polynomial.zero_roots()).filter(|count| *count > 0).or_skip()?;
    let (power, rest) = (line.x.pow(count), polynomial.lowered_by(count));
    let (constant, rest) = if rest.degree() == 0 {
        (rest.leading(), 1.into())
    } else {
        (Value::one(), search.board.polynomial(&rest, line.x))
    };
    by_factors(search, line, say!("solve.take-out", power), (constant, &power * rest))
}

/// A quadratic whose factors can be seen.
fn at_sight(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let factors = factored(&line.shape, &line.difference).or_skip()?;
    let [sum, product] = [-polynomial.coefficient(1), polynomial.coefficient(0)];
    let is_small = |value: &Value| {
        value.to_integer().is_some_and(|whole| whole < 200.into() && whole > (-200).into())
    };
    let text = if matches!(factors.1.node(), algebra::Node::Power(..)) {
        say!("solve.square", label = line.label)
    } else if !polynomial.is_numerical() {
        say!("solve.factor", label = line.label)
    } else {
        applies(polynomial.leading().is_one() && is_small(&sum) && is_small(&product))?;
        say!("solve.viete", sum = sum.to_expr(), product = product.to_expr())
    };
    by_factors(search, line, text, factors)
}

fn factors(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let factors = factored(&line.shape, &line.difference).or_skip()?;
    let roots = if polynomial.is_rational() { polynomial.rational_roots() } else { Vec::new() };
    let roots =
        roots.into_iter().sorted_by_key(|own| (own.denom().clone(), own.abs(), -own)).collect_vec();
    let text = say!("solve.factor", label = line.label);
    let Some((first, _)) = roots.split_first().filter(|_| polynomial.degree() <= MAX_SCHEME) else {
        return by_factors(search, line, text, factors);
    };
    let root = Equation::new(line.x, first);
    search.board.step(say!("solve.rational-root", label = line.label, root));
    let quotient = divisibility::horner_division(&mut search.board, polynomial, &first.into())?.0;
    let scale = Value::from(first.denom().clone());
    let linear =
        search.board.polynomial(&Dense::linear(&first.clone().into()).scaled(&scale), line.x);
    let rest = search.board.polynomial(&quotient.over(&scale)?, line.x);
    let text = say!("factor.divided", factor = &linear);
    search.board.say(text);
    let next = search.derive(line, rewritten(Equation::zero(linear * rest)))?;
    product(search, &next)
}

/// Each way to write the polynomial as `outer(inner(x))`, the highest inner degree first. The inner
/// polynomial is an approximate root (Kozen and Landau, *Polynomial decomposition algorithms*, 1989).
fn compositions(polynomial: &Dense) -> impl Iterator<Item = (Dense, Dense)> {
    let (degree, monic) = (polynomial.degree(), polynomial.monic());
    let orders = (2..degree)
        .rev()
        .filter(move |order| degree.is_multiple_of(*order) && degree <= MAX_FACTORED);
    orders.filter_map(move |order| {
        let (count, mut inner) = (degree / order, Dense::constant(Value::one()).raised_by(order));
        for drop in 1..order {
            let gap = (&monic - inner.pow(count)).coefficient(degree - drop);
            inner = inner + Dense::constant(&gap / count as i64).raised_by(order - drop);
        }
        let (inner, mut rest, mut digits) = (inner.primitive(), polynomial.clone(), Vec::new());
        while !rest.is_zero() {
            let (quotient, remainder) =
                rest.divided_by(&inner).ok().filter(|parts| parts.1.degree() == 0)?;
            digits.push(remainder.coefficient(0));
            rest = quotient;
        }
        Some((Dense::new(digits), inner))
    })
}

/// A substitution that gives rational values comes before any search for factors.
fn tidy_composition(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let is_tidy =
        |outer: &Dense| outer.is_rational() && outer.rational_roots().len() == outer.degree();
    let parts = compositions(polynomial).find(|parts| is_tidy(&parts.0)).or_skip()?;
    compose(search, line, parts)
}

fn composition(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    compose(search, line, compositions(polynomial).next().or_skip()?)
}

fn compose(search: &mut Search, line: &Line, (outer, inner): (Dense, Dense)) -> Attempt {
    let (t, meaning) = (substitution::letter(search), search.board.polynomial(&inner, line.x));
    let equation = Equation::zero(search.board.polynomial(&outer, t));
    let why = say!("solve.why.polynomial-in", label = line.label, part = &meaning);
    substitution::substitute(search, line, why, 1, (t, &meaning), equation)
}

fn reciprocal(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let product = radicals::pair_product(polynomial).filter(Value::is_constant).or_skip()?;
    let (x, half, t) = (line.x, polynomial.degree() / 2, substitution::letter(search));
    let (mut before, mut current) = (Dense::constant(2.into()), Dense::linear(&Value::zero()));
    let mut halved = Dense::constant(polynomial.coefficient(half));
    for power in half + 1..=2 * half {
        halved = halved + current.scaled(&polynomial.coefficient(power));
        (current, before) = (current.raised_by(1) - before.scaled(&product), current);
    }
    let (meaning, equation) =
        (x + search.board.write(&product) / x, Equation::zero(search.board.polynomial(&halved, t)));
    let why = say!("solve.why.reciprocal", label = line.label, power = x.pow(half));
    substitution::substitute(search, line, why, x.pow(half), (t, &meaning), equation)
}

fn binomial(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    applies(polynomial.degree() <= MAX_BINOMIAL)?;
    by_radicals(
        search,
        line,
        polynomial,
        say!("solve.binomial", label = line.label),
        radicals::BINOMIAL,
    )
}

/// Only where the formula gives something that can be read.
fn formula(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    applies(
        search.draft().counts_multiplicity(line.goal)
            && line.x == search.unknown
            && polynomial.is_rational(),
    )?;
    let (label, [d, c, b, a]) =
        (line.label, [0, 1, 2, 3].map(|power| polynomial.monic().coefficient(power)));
    let (text, solver) = match polynomial.degree() {
        3 if Roots::of(polynomial, search.board.digits)?.all.iter().all(|root| root.is_real()) => {
            (say!("solve.cubic-by-angles", label), radicals::CUBIC_BY_ANGLES)
        }
        3 => (say!("solve.cardano", label), radicals::CARDANO),
        4 => {
            let resolvent = Dense::new(vec![
                &(&b * &d) * 4 - a.pow(2) * &d - c.pow(2),
                a * c - &d * 4,
                -b,
                Value::one(),
            ]);
            applies(!resolvent.rational_roots().is_empty())?;
            (say!("solve.ferrari", label), radicals::FERRARI)
        }
        _ => return Err(Failure::Inapplicable),
    };
    by_radicals(search, line, polynomial, text, solver)
}

fn by_radicals(
    search: &mut Search,
    line: &Line,
    polynomial: &Dense,
    text: derivation::Phrase,
    solver: radicals::Solver,
) -> Attempt {
    let stated = Stated { label: line.label, polynomial: polynomial.clone(), letter: line.x };
    let by_method =
        |search: &mut Search| radicals::closed_forms(&mut search.board, &stated, solver);
    let mut list = search.within(text, by_method)?;
    applies(
        list.roots.iter().flat_map(|root| &root.exact).all(|form| form.size() <= MAX_CLOSED_FORM),
    )?;
    let is_real = |root: &Root| root.approximation.as_ref().is_some_and(Approximation::is_real);
    if search.is_real() {
        applies(list.certificate.is_some())?;
        if !list.roots.iter().all(is_real) {
            search.board.step(say!("solve.keep-real"));
        }
        list.roots.retain(is_real);
        list.among = Among::Within(Span::real_line());
    }
    search.leaf(line.goal, Leaf::Roots(list))
}

fn numerical(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    applies(polynomial.is_numerical())?;
    let (digits, is_real) = (search.board.digits, search.is_real());
    let located = Roots::refined(polynomial, digits, 2 * digits + 20)?;
    let roots = located.all.iter().filter(|root| root.is_real() || !is_real).zip(0..);
    let roots = roots
        .map(|(root, number)| root.named(&search.board, UNNAMED.numbered(number)))
        .collect_vec();
    let (label, count) = (line.label, roots.len());
    let (text, among) = match is_real {
        true if count == 0 => (say!("solve.located-none", label), Among::Within(Span::real_line())),
        true => (say!("solve.located-real", label, count), Among::Within(Span::real_line())),
        false => (say!("solve.located", label), Among::All),
    };
    search.board.step(text);
    for zero in search.zeros(line.goal, Leaf::Roots(located.listing(line.x, &roots, among)))? {
        search.board.display(stated(&search.board, line.x, &zero.into(), None));
    }
    Ok(())
}
