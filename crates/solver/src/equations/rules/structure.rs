//! Rules for any kind of equation: products, sums and fractions.

use algebra::{Condition, Equation, Expr, Kinds, Node, Signs, Universe, Value, ZeroTest};
use derivation::solving::{Leaf, Move};
use derivation::{Chain, Computation, Phrase, say};
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::tidying::tidied;
use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::search::{Line, Search, rewritten, scaled};
use crate::equations::shape::Shape;

/// Past this degree a search for factors takes too long.
pub(super) const MAX_FACTORED: usize = 60;

pub(super) fn solved(search: &mut Search, line: &Line) -> Attempt {
    let value = search.as_solved(&line.equation, line.x).or_skip()?;
    search.solution(line.goal, value)
}

/// The unknown cancels.
pub(super) fn constant(search: &mut Search, line: &Line) -> Attempt {
    let (x, gap) = (line.x, line.equation.difference());
    let is_near_zero = |at: &f64| {
        gap.estimate(&[(x, *at)]).abs().partial_cmp(&1e-3).is_none_or(|size| size.is_lt())
    };
    let may_vanish = !line.kernels.is_empty() && [0.37, -0.61, 2.3].iter().all(is_near_zero);
    let identity = |search: &mut Search| {
        let line = tidied(search, line, true)?;
        search.board.step(say!("solve.identity", label = line.label));
        search.leaf(line.goal, Leaf::Identity)
    };
    if (line.difference.is_zero() || may_vanish) && search.attempt(identity).is_ok() {
        return Ok(());
    }
    let rest = &line.difference;
    applies(!line.shape.varies(rest) && rest.zero_test() == ZeroTest::NonZero)?;
    let line = &tidied(search, line, true)?;
    let (form, label) = (search.board.write(&line.difference), line.label);
    let next = if line.equation == Equation::zero(&form) {
        search.board.step(say!("solve.contradiction", label, x));
        line.clone()
    } else {
        search.step(say!("solve.cancels", label, x), line, rewritten(Equation::zero(&form)))?
    };
    search.board.say(if rest.is_constant() {
        say!("solve.false", fact = Chain::of(&form).differs_from(0))
    } else {
        say!("solve.false-if", condition = Condition::not_zero(upright(search, &line.difference)))
    });
    search.leaf(next.goal, Leaf::Never { form, unless: 1.into() })
}

/// A product that is written as one, and is zero.
pub(super) fn product(search: &mut Search, line: &Line) -> Attempt {
    applies(line.equation.right.is_integer(0))?;
    let (is_negated, whole) = line.equation.left.split_sign();
    let (varying, fixed): (Vec<_>, Vec<_>) =
        whole.factors().iter().cloned().partition(|factor| factor.contains(line.x));
    let as_power = |factor: Expr| match factor.node() {
        Node::Power(base, exponent) if let Node::Integer(count) = exponent.node() => {
            Some((base.clone(), count.to_usize().filter(|count| *count > 0)?))
        }
        _ => Some((factor, 1)),
    };
    let factors = varying.into_iter().map(as_power).collect::<Option<Vec<_>>>().or_skip()?;
    applies(factors.iter().map(|power| power.1).sum::<usize>() > 1)?;
    search.board.step(if factors.len() > 1 { say!("solve.product") } else { say!("solve.power") });
    for factor in &fixed {
        suppose_not_zero(search, &factor.value()?);
    }
    let constant = Expr::from(if is_negated { -1 } else { 1 }) * Expr::product(fixed);
    let goals = search.advance(line.goal, Move::Factors { constant, factors })?;
    search.branches(&goals, line.x)
}

/// A sum that is zero, though none of its terms can be negative.
pub(super) fn vanishing_sum(search: &mut Search, line: &Line) -> Attempt {
    let (sum, facts) = (&line.equation.left, search.facts(line)?);
    let terms = sum.summands().to_vec();
    applies(line.equation.right.is_integer(0) && terms.len() > 1 && !line.kernels.is_empty())?;
    applies(sum.letters().iter().all(|letter| *letter == line.x || letter.is_constant()))?;
    applies(terms.iter().all(|term| facts.signs(term) == Signs::NOT_NEGATIVE))?;
    // A periodic family could not be tested in the other terms.
    let finite = (0..terms.len()).filter(|own| !terms[*own].has(Kinds::WAVE));
    let chosen = finite.min_by_key(|own| terms[*own].size()).or_skip()?;
    let text = say!("solve.vanishing-sum", label = line.label);
    search.go_on(text, line, Move::Vanishes { terms, chosen })
}

/// Says what the checker will make an exception of.
pub(super) fn suppose_not_zero(search: &mut Search, value: &Value) {
    if !value.numerator().is_constant() {
        let condition = Condition::not_zero(upright(search, value));
        search.board.say(say!("method.suppose", condition));
    }
}

/// What is zero just when the value is, with no sign or number in front.
fn upright(search: &Search, value: &Value) -> Expr {
    let size = value.numerator().primitive().1;
    let is_negated = search.board.write(&size).starts_with_minus();
    search.board.write(&if is_negated { -size } else { size })
}

pub(super) fn factor(search: &mut Search, line: &Line) -> Attempt {
    applies(!line.shape.varies(&line.difference.denominator()))?;
    let factors = factored(&line.shape, &line.difference).or_skip()?;
    by_factors(search, line, say!("solve.factor", label = line.label), factors)
}

/// A constant, and the product of the factors that vary, if there are several.
pub(super) fn factored(shape: &Shape, value: &Value) -> Option<(Value, Expr)> {
    let (constant, factors) = varying_factors(shape, value)?;
    let is_split = factors.iter().map(|factor| factor.1).sum::<usize>() > 1;
    is_split.then(|| {
        (constant, Expr::product(factors.iter().map(|(factor, power)| factor.pow(*power))))
    })
}

/// A constant, and each factor that varies with its exponent.
pub(crate) fn varying_factors(shape: &Shape, value: &Value) -> Option<(Value, Vec<(Expr, usize)>)> {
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
    let whole: Value = factors.iter().map(|(factor, power)| factor.pow(*power as u64)).product();
    Some((
        value.over(&whole).ok()?,
        factors.iter().map(|(factor, power)| (shape.write(factor), *power)).collect(),
    ))
}

pub(super) fn by_factors(
    search: &mut Search,
    line: &Line,
    text: Phrase,
    (constant, factors): (Value, Expr),
) -> Attempt {
    let divisor = search.board.write(&constant);
    let next = search.step(text, line, scaled(1, divisor, Equation::zero(factors)))?;
    search.board.note(Computation::Factoring(line.shape.write(&line.difference)));
    suppose_not_zero(search, &constant);
    product(search, &next)
}

pub(super) fn denominators(search: &mut Search, line: &Line) -> Attempt {
    let next = cleared(search, line)?;
    search.solve(&next)
}

/// The equation times its least common denominator, if that holds the unknown.
pub(super) fn cleared(search: &mut Search, line: &Line) -> Attempt<Line> {
    let (mut shape, mut common) = (line.shape.clone(), Value::one());
    let sides = [&line.equation.left, &line.equation.right];
    for term in sides.into_iter().flat_map(Expr::summands) {
        let written = match term.split_sign().1.node() {
            Node::Quotient(_, bottom) => shape.read(bottom).or_skip()?.numerator(),
            _ => Value::one(),
        };
        for bottom in [written, shape.read(term).or_skip()?.denominator()] {
            if !bottom.is_constant() {
                common = (&common * &bottom).over(&common.gcd(&bottom))?;
            }
        }
    }
    applies(shape.varies(&common))?;
    let (constant, multiplier) = factored(&shape, &common)
        .filter(|parts| parts.0.is_constant())
        .unwrap_or_else(|| (Value::one(), shape.write(&common)));
    let common = common.over(&constant)?;
    let [left, right] = sides.map(|side| {
        let by_terms = line.kernels.is_empty().then(|| termwise(&shape, side, &common)).flatten();
        by_terms.or_else(|| shape.read(side).map(|side| shape.write(&(side * &common)))).or_skip()
    });
    let text = say!("solve.denominators", label = line.label, multiplier);
    search.step(text, line, scaled(multiplier, 1, Equation::new(left?, right?)))
}

/// Each numerator times what is left of the multiplier, with nothing multiplied out.
fn termwise(shape: &Shape, side: &Expr, multiplier: &Value) -> Option<Expr> {
    let times = |term: &Expr| {
        let (is_negative, size) = term.split_sign();
        let (top, bottom) = match size.node() {
            Node::Quotient(top, bottom) => (top, bottom.value().ok()?),
            _ => (size, Value::one()),
        };
        top.domain(Universe::Complex).is_empty().then_some(())?;
        let rest = multiplier.over(&bottom).ok().filter(|own| own.denominator().is_one())?;
        let (content, plain) = rest.primitive();
        let (number, factors) =
            factored(shape, &rest).unwrap_or((content.into(), shape.write(&plain)));
        let product = shape.write(&number) * top * factors;
        Some(if is_negative { -product } else { product })
    };
    Some(Expr::sum(side.summands().iter().map(times).collect::<Option<Vec<_>>>()?))
}
