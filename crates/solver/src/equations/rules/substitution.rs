//! A new letter for a part of the equation, and the way back.

use std::cell::Cell;

use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::{Combination, Phrase, Undoing, say};
use itertools::Itertools;

use super::inversion::spread;
use crate::equations::condition::Condition;
use crate::equations::numbers::is_hidden;
use crate::equations::search::{Candidate, Found, Line, Search, linear};
use crate::equations::shape::{Shape, parts, rewritten};

const MAX_PARTS: usize = 12;

pub(super) fn letter(search: &mut Search) -> Symbol {
    search.board.fresh("tuvwyz")
}

/// `equation` is what `source` gives with `t` for its meaning.
pub(super) fn substitute(
    search: &mut Search,
    line: &Line,
    why: Phrase,
    source: Combination,
    (t, meaning): (Symbol, &Expr),
    equation: Equation,
) -> Option<Found> {
    search.board.step(why);
    search.board.say(say!("solve.substitute", substitution = Equation::new(t, meaning)));
    let inner = search.derive(
        line,
        source.undone_by(Undoing::Substitute(t, meaning.clone())),
        equation,
        t,
    )?;
    let Found { points, regions } = search.solve(&inner)?;
    points.iter().all(|point| !is_hidden(&point.formula)).then_some(())?;
    let in_x = |conditions: &[Condition]| {
        conditions.iter().map(|condition| condition.at(t, meaning)).collect_vec()
    };
    let mut found = vec![Found {
        points: Vec::new(),
        regions: regions.iter().map(|region| in_x(region)).collect(),
    }];
    if points.is_empty() {
        return found.pop();
    }
    search.board.step(say!("solve.back", t, x = line.x));
    let (families, values): (Vec<Candidate>, Vec<_>) =
        points.into_iter().partition(|point| point.period.is_some());
    let mut solved = search.branches(
        values.iter().map(|value| Equation::new(meaning, &value.formula)).collect(),
        line.x,
    )?;
    for family in &families {
        solved.push(spread(
            search,
            meaning,
            line.x,
            &[family.formula.value().ok()?],
            family.period.as_ref()?,
        )?);
    }
    let origins = values.iter().chain(&families);
    found.extend(solved.into_iter().zip(origins).map(|(found, origin)| {
        found.repeated(origin.multiplicity).provided(&in_x(&origin.conditions))
    }));
    Some(found.into_iter().collect())
}

/// As [`substitute`], where the kernels of the equation are these formulas in `t`.
pub(super) fn for_kernels(
    search: &mut Search,
    line: &Line,
    why: Phrase,
    (t, meaning): (Symbol, &Expr),
    kernels: &[Value],
) -> Option<Found> {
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
        _ => Equation::zero(side(&line.equation.difference())?),
    };
    substitute(search, line, why, Combination::of(line.label), (t, meaning), equation)
}

/// The unknown occurs in one kernel only.
pub(super) fn one_kernel(search: &mut Search, line: &Line) -> Option<Found> {
    let [kernel] = &line.kernels[..] else { return None };
    let is_linear = line
        .difference
        .in_powers_of(kernel.letter)
        .is_some_and(|polynomial| polynomial.degree() == 1);
    (!line.difference.contains(line.x) && !is_linear).then_some(())?;
    let (t, why) = (letter(search), say!("solve.why.only-in", x = line.x, part = &kernel.formula));
    for_kernels(search, line, why, (t, &kernel.formula), &[t.into()])
}

/// A bracket or fraction that recurs, up to a constant factor or term, or upside down.
pub(super) fn repeated_part(search: &mut Search, line: &Line) -> Option<Found> {
    let (x, sides) = (line.x, [&line.equation.left, &line.equation.right]);
    (line.kernels.is_empty() && line.difference.degree_in(&[x]) >= 2).then_some(())?;
    let is_compound =
        |part: &&Expr| matches!(part.node(), Node::Sum(_) | Node::Quotient(..)) && part.contains(x);
    let is_worthwhile =
        |part: &&Expr| line.difference.degree_in(&[x]) > 2 || linear(part, x).is_none();
    let candidates = sides
        .into_iter()
        .flat_map(|side| parts(side).into_iter().skip(1))
        .filter(is_compound)
        .filter(is_worthwhile);
    let t = letter(search);
    let (part, equation) =
        candidates.sorted_by_key(|part| part.size()).take(MAX_PARTS).find_map(|part| {
            let (value, count) =
                (part.value().ok().filter(|value| value.contains(x))?, Cell::new(0));
            let change = |other: &Expr| {
                let written = Some(other)
                    .filter(is_compound)
                    .and_then(|other| in_terms_of(&other.value().ok()?, &value, x, t))?;
                count.set(count.get() + 1);
                Some(search.board.write(&written))
            };
            let equation =
                Equation::new(rewritten(sides[0], &change), rewritten(sides[1], &change));
            let gap = equation.difference();
            (count.get() > 1 && !gap.contains(x) && gap.value().ok()?.degree_in(&[t]) > 1)
                .then_some((part, equation))
        })?;
    substitute(
        search,
        line,
        say!("solve.why.repeats", part),
        Combination::of(line.label),
        (t, part),
        equation,
    )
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
