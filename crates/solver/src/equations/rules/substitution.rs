//! A new letter for a part of the equation, and the way back.

use std::cell::Cell;

use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::solving::{Goal, Move};
use derivation::{Phrase, say};
use itertools::Itertools;

use super::circular::spread;
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::search::{Line, Search};
use crate::equations::shape::Shape;

const MAX_PARTS: usize = 12;

pub(crate) fn letter(search: &mut Search) -> Symbol {
    search.board.fresh("tuvwyz")
}

/// The line, over the divisor, is `to` with `t` for its meaning.
pub(crate) fn substitute(
    search: &mut Search,
    line: &Line,
    why: Phrase,
    divisor: impl Into<Expr>,
    (t, meaning): (Symbol, &Expr),
    to: Equation,
) -> Attempt {
    search.board.step(why);
    search.board.say(say!("solve.substitute", substitution = Equation::new(t, meaning)));
    let by = Move::Substitute { letter: t, meaning: meaning.clone(), divisor: divisor.into(), to };
    let [inner, waiting] = search.forward(line, &by)?[..] else {
        return Err(Failure::Unproved);
    };
    let inner = search.number(inner, t)?;
    search.solve(&inner)?;
    go_back(search, &inner, waiting, line.x)
}

/// From the solved line in a new letter to the goal that waits for it.
pub(crate) fn go_back(search: &mut Search, inner: &Line, waiting: Goal, x: Symbol) -> Attempt {
    if !inner.is_equation() {
        return (search.rules.inequalities.or_skip()?.back)(search, inner, waiting, x);
    }
    if search.draft().trials(inner.goal)?.iter().any(|trial| trial.breaks.is_none()) {
        search.board.step(say!("solve.back", t = inner.x, x));
    }
    let counter = search.counter();
    let goals = search.advance(waiting, Move::Back { counter })?;
    let is_equation =
        |goal: &Goal| search.draft().statement(*goal).is_ok_and(|own| own.equation().is_some());
    let (equations, families): (Vec<_>, Vec<_>) = goals.into_iter().partition(is_equation);
    search.branches(&equations, x)?;
    spread(search, &families, x)
}

/// As [`substitute`], where the kernels of the equation are these formulas in `t`.
pub(super) fn for_kernels(
    search: &mut Search,
    line: &Line,
    why: Phrase,
    (t, meaning): (Symbol, &Expr),
    kernels: &[Value],
) -> Attempt {
    let mut shape = line.shape.clone();
    let plain = Shape::new(t, search.board.writer);
    let mut side = |side: &Expr| {
        let mut pairs = line.kernels.iter().zip(kernels);
        let value = pairs.try_fold(shape.read(side)?, |side, (kernel, value)| {
            side.substitute(kernel.letter, value).ok()
        })?;
        (!shape.varies(&value)).then(|| plain.write(&value))
    };
    let equation = match (side(&line.equation.left), side(&line.equation.right)) {
        (Some(left), Some(right)) => Equation::new(left, right),
        _ => Equation::zero(side(&line.equation.difference()).or_skip()?),
    };
    substitute(search, line, why, 1, (t, meaning), equation)
}

/// The unknown occurs in one kernel only.
pub(crate) fn one_kernel(search: &mut Search, line: &Line) -> Attempt {
    let [kernel] = &line.kernels[..] else { return Err(Failure::Inapplicable) };
    let is_linear = line
        .difference
        .in_powers_of(kernel.letter)
        .is_some_and(|polynomial| polynomial.degree() == 1);
    applies(!line.difference.contains(line.x) && !is_linear)?;
    let (t, why) = (letter(search), say!("solve.why.only-in", x = line.x, part = &kernel.formula));
    for_kernels(search, line, why, (t, &kernel.formula), &[t.into()])
}

/// A bracket or fraction that recurs, up to a constant factor or term, or upside down.
pub(super) fn repeated_part(search: &mut Search, line: &Line) -> Attempt {
    let (x, sides) = (line.x, [&line.equation.left, &line.equation.right]);
    applies(line.kernels.is_empty() && line.difference.degree_in(&[x]) >= 2)?;
    let is_compound =
        |part: &&Expr| matches!(part.node(), Node::Sum(_) | Node::Quotient(..)) && part.contains(x);
    let is_worthwhile =
        |part: &&Expr| line.difference.degree_in(&[x]) > 2 || part.linear_in(x).is_none();
    let candidates = sides
        .into_iter()
        .flat_map(|side| side.parts().into_iter().skip(1))
        .filter(is_compound)
        .filter(is_worthwhile);
    let t = letter(search);
    let (part, equation) = candidates
        .sorted_by_key(|part| part.size())
        .take(MAX_PARTS)
        .find_map(|part| {
            let (value, count) =
                (part.value().ok().filter(|value| value.contains(x))?, Cell::new(0));
            let change = |other: &Expr| {
                let written = Some(other)
                    .filter(is_compound)
                    .and_then(|other| in_terms_of(&other.value().ok()?, &value, x, t))?;
                count.set(count.get() + 1);
                Some(search.board.write(&written))
            };
            let equation = Equation::new(sides[0].rewritten(&change), sides[1].rewritten(&change));
            let gap = equation.difference();
            (count.get() > 1 && !gap.contains(x) && gap.value().ok()?.degree_in(&[t]) > 1)
                .then_some((part, equation))
        })
        .or_skip()?;
    substitute(search, line, say!("solve.why.repeats", part), 1, (t, part), equation)
}

/// `value` as `at + b` or `a/t`, where `t` stands for `part`.
fn in_terms_of(value: &Value, part: &Value, x: Symbol, t: Symbol) -> Option<Value> {
    let is_number = |value: &Value| value.is_constant() && !value.is_zero();
    let slope = |value: &Value| value.to_expr().derivative(x).ok()?.value().ok();
    if let Some(product) = Some(value * part).filter(is_number) {
        return product.over(&t.into()).ok();
    }
    let factor = slope(value)?.over(&slope(part)?).ok().filter(is_number)?;
    Some(&factor * Value::from(t) + value - factor * part)
}
