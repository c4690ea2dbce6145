//! Rules for any kind of equation: products and fractions.

use algebra::{Equation, Expr, Node, Value, ZeroTest};
use derivation::{Chain, Combination, Phrase, say};
use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::equations::search::{Found, Line, Search};
use crate::equations::shape::{Shape, summands};

/// Past this degree a search for factors takes too long.
pub(super) const MAX_FACTORED: usize = 60;

pub(super) fn solved(search: &mut Search, line: &Line) -> Option<Found> {
    let Equation { left, right } = &line.equation;
    (*left == line.x.into() && !right.contains(line.x)).then_some(())?;
    Some(Found::of([search.write(&right.value().ok()?)]))
}

/// The unknown cancels.
pub(super) fn constant(search: &mut Search, line: &Line) -> Option<Found> {
    let (label, x, gap) = (line.label, line.x, line.equation.difference());
    let is_near_zero = |at: &f64| {
        gap.estimate(&[(x, *at)]).abs().partial_cmp(&1e-3).is_none_or(|size| size.is_lt())
    };
    let may_vanish = !line.kernels.is_empty() && [0.37, -0.61, 2.3].iter().all(is_near_zero);
    if line.difference.is_zero() || (may_vanish && search.is_identity(&gap)) {
        search.board.step(say!("solve.identity", label));
        search.board.verify(&line.equation.left, &line.equation.right);
        return Some(Found::everywhere());
    }
    let rest = Some(&line.difference)
        .filter(|rest| !line.shape.varies(rest) && rest.zero_test() == ZeroTest::NonZero)?;
    let written = search.board.write(rest);
    search.board.step(say!("solve.cancels", label, x));
    search.derive(line, Combination::of(label), Equation::zero(&written), x)?;
    search.assume_not_zero(rest);
    let differs = Chain::of(written).differs_from(0);
    search.board.say(if rest.is_constant() {
        say!("solve.false", fact = differs)
    } else {
        say!("solve.false-if", condition = differs.supposed())
    });
    Some(Found::default())
}

/// A product that is written as one, and is zero.
pub(super) fn product(search: &mut Search, line: &Line) -> Option<Found> {
    line.equation.right.is_integer(0).then_some(())?;
    let whole = line.equation.left.split_sign().1;
    let factors = if let Node::Product(factors) = whole.node() {
        &factors[..]
    } else {
        std::slice::from_ref(whole)
    };
    let (varying, constant): (Vec<_>, Vec<_>) =
        factors.iter().partition(|factor| factor.contains(line.x));
    let as_power = |factor: &Expr| match factor.node() {
        Node::Power(base, exponent) if let Node::Integer(count) = exponent.node() => {
            Some((base.clone(), count.to_usize().filter(|count| *count > 0)?))
        }
        _ => Some((factor.clone(), 1)),
    };
    let powers: Vec<_> = varying.into_iter().map(as_power).collect::<Option<_>>()?;
    (powers.iter().map(|power| power.1).sum::<usize>() > 1).then_some(())?;
    search.board.step(if powers.len() > 1 { say!("solve.product") } else { say!("solve.power") });
    for factor in constant {
        suppose_not_zero(search, &factor.value().ok()?);
    }
    let found =
        search.branches(powers.iter().map(|power| Equation::zero(&power.0)).collect(), line.x)?;
    Some(found.into_iter().zip(&powers).map(|(found, power)| found.repeated(power.1)).collect())
}

pub(super) fn suppose_not_zero(search: &mut Search, value: &Value) {
    if !value.numerator().is_constant() {
        search.assume_not_zero(value);
        let condition =
            Chain::of(search.board.write(&value.numerator())).differs_from(0).supposed();
        search.board.say(say!("method.suppose", condition));
    }
}

pub(super) fn factor(search: &mut Search, line: &Line) -> Option<Found> {
    (!line.shape.varies(&line.difference.denominator())).then_some(())?;
    let factors = factored(&line.shape, &line.difference)?;
    by_factors(search, line, say!("solve.factor", label = line.label), factors)
}

/// A constant, and the product of the factors that vary, if there are several.
pub(super) fn factored(shape: &Shape, value: &Value) -> Option<(Value, Expr)> {
    let letters = shape.letters(value);
    (value.degree_in(&letters) <= MAX_FACTORED).then_some(())?;
    let factors =
        value.factored().ok()?.factors.into_iter().filter(|factor| shape.varies(&factor.0));
    let upright = |(factor, power): (Value, usize)| {
        (if shape.write(&factor).starts_with_minus() { -factor } else { factor }, power)
    };
    let factors = factors
        .map(upright)
        .sorted_by_key(|factor| (factor.0.term_count() > 1, factor.0.degree_in(&letters)))
        .collect_vec();
    (factors.iter().map(|factor| factor.1).sum::<usize>() > 1).then_some(())?;
    let whole: Value = factors.iter().map(|(factor, power)| factor.pow(*power as u64)).product();
    Some((
        value.over(&whole).ok()?,
        Expr::product(factors.iter().map(|(factor, power)| shape.write(factor).pow(*power))),
    ))
}

pub(super) fn by_factors(
    search: &mut Search,
    line: &Line,
    text: Phrase,
    (constant, factors): (Value, Expr),
) -> Option<Found> {
    let source = Combination::of(line.label).over(search.board.write(&constant));
    let next = search.step(text, line, source, Equation::zero(factors))?;
    suppose_not_zero(search, &constant);
    product(search, &next)
}

pub(super) fn denominators(search: &mut Search, line: &Line) -> Option<Found> {
    let next = cleared(search, line)?;
    search.solve(&next)
}

/// The equation times its least common denominator, if that holds the unknown.
pub(super) fn cleared(search: &mut Search, line: &Line) -> Option<Line> {
    let (mut shape, mut common) = (line.shape.clone(), Value::one());
    let sides = [&line.equation.left, &line.equation.right];
    for term in sides.into_iter().flat_map(summands) {
        let written = match term.split_sign().1.node() {
            Node::Quotient(_, bottom) => shape.read(bottom)?.numerator(),
            _ => Value::one(),
        };
        for bottom in [written, shape.read(term)?.denominator()] {
            if !bottom.is_constant() {
                common = (&common * &bottom).over(&common.gcd(&bottom)).ok()?;
            }
        }
    }
    shape.varies(&common).then_some(())?;
    let (constant, multiplier) = factored(&shape, &common)
        .filter(|parts| parts.0.is_constant())
        .unwrap_or_else(|| (Value::one(), shape.write(&common)));
    let common = common.over(&constant).ok()?;
    let [left, right] =
        sides.map(|side| shape.read(side).map(|side| shape.write(&(side * &common))));
    let text = say!("solve.denominators", label = line.label, multiplier);
    search.step(
        text,
        line,
        Combination::multiple(multiplier, line.label),
        Equation::new(left?, right?),
    )
}
