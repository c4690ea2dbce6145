//! Equations `f(u) = c`.

use std::cmp::Ordering::{Equal, Less};

use algebra::Function::{self, *};
use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::solving::{Monotone, Move, Statement, range};
use derivation::{Argument, Chain, say};

use super::circular;
use super::structure::suppose_not_zero;
use crate::equations::constants::{rational_log, simplest};
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::search::{Line, Search, scaled};
use crate::equations::shape::Kernel;

pub(super) fn isolate(search: &mut Search, line: &Line) -> Attempt {
    let [kernel] = &line.kernels[..] else { return Err(Failure::Inapplicable) };
    applies(!line.difference.contains(line.x))?;
    let (next, value) = alone(search, line, kernel)?;
    match kernel.formula.node() {
        Node::Root(u, index) => root(search, &next, u, *index, &value),
        Node::Power(base, u) if !base.contains(line.x) => {
            exponential(search, &next, base, u, &value)
        }
        Node::Power(u, exponent) if exponent.is_constant() => {
            power(search, &next, u, exponent, &value)
        }
        Node::Log(u, base) => logarithm(search, &next, u, base, &value),
        Node::Call(Ln, u) => logarithm(search, &next, u, &Symbol::E.into(), &value),
        Node::Call(function, u) => by_inverse(search, &next, *function, u, &value),
        _ => Err(Failure::Inapplicable),
    }
}

/// The line with the kernel alone on the left, and what is on the right.
pub(crate) fn alone(search: &mut Search, line: &Line, kernel: &Kernel) -> Attempt<(Line, Value)> {
    let polynomial = line.difference.in_powers_of(kernel.letter).filter(|own| own.degree() == 1);
    let polynomial = polynomial.filter(|own| !line.shape.varies(&own.leading())).or_skip()?;
    let (lead, part, Equation { left, right }) =
        (polynomial.leading(), &kernel.formula, &line.equation);
    let value = simplest((-polynomial.coefficient(0)).over(&lead)?);
    let is_alone = lead.is_one()
        && right.contains(line.x) == line.shape.varies(&value)
        && (left == part || matches!(left.node(), Node::Call(Exp, _)) && line.kernels.len() == 1);
    if is_alone {
        return Ok((line.clone(), value));
    }
    let by = scaled(1, search.board.write(&lead), Equation::new(part, line.shape.write(&value)));
    let next = search.step(say!("solve.isolate", part, label = line.label), line, by)?;
    suppose_not_zero(search, &lead);
    Ok((next, value))
}

fn is_negative(search: &Search, value: &Value) -> Option<Chain> {
    (value.sign() == Ok(Less)).then(|| Chain::of(search.board.write(value)).less(0))
}

fn root(search: &mut Search, line: &Line, u: &Expr, index: u32, value: &Value) -> Attempt {
    if let Some(fact) = is_negative(search, value).filter(|_| index.is_multiple_of(2)) {
        return search.never(say!("solve.negative-root", fact), line);
    }
    let text = match index {
        2 => say!("solve.square-root", label = line.label),
        _ => say!("solve.raise", label = line.label, power = index as usize),
    };
    let to = Equation::new(u, search.write(&value.pow(index.into())));
    search.go_on(text, line, Move::Raise { power: index, to })
}

/// With an irrational exponent, and so a base that is not negative.
pub(crate) fn power(
    search: &mut Search,
    line: &Line,
    u: &Expr,
    exponent: &Expr,
    value: &Value,
) -> Attempt {
    let (label, inverse) = (line.label, exponent.value()?.reciprocal()?);
    if value.sign()?.is_lt() || value.is_zero() && inverse.sign()?.is_lt() {
        return search
            .never(say!("solve.out-of-range", label, value = search.board.write(value)), line);
    }
    let (function, to) = (
        Monotone::Power(exponent.clone()),
        Equation::new(u, search.write(&value.raised(&inverse)?)),
    );
    let text = say!("solve.raise", label, power = inverse.to_expr());
    search.go_on(text, line, Move::Monotone { function, to })
}

pub(crate) fn exponential(
    search: &mut Search,
    line: &Line,
    base: &Expr,
    u: &Expr,
    value: &Value,
) -> Attempt {
    let (b, label) = (base.value()?, line.label);
    if matches!(value.sign(), Ok(Less | Equal)) {
        return search.never(say!("solve.positive-power", label), line);
    }
    let (text, exponent) = match rational_log(value, &b) {
        Some(exponent) => {
            let power = Expr::new(Node::Power(base.clone(), (&exponent).into()));
            let fact = Chain::of(search.board.write(value)).is(power);
            (
                if fact.links.is_empty() {
                    say!("solve.powers-of", base)
                } else {
                    say!("solve.same-base", fact)
                },
                exponent.into(),
            )
        }
        None if *base == Symbol::E.into() => (say!("solve.take-ln", label), value.log(&b)?),
        None => (say!("solve.take-log", label, base), value.log(&b)?),
    };
    let (function, to) =
        (Monotone::Exponential(base.clone()), Equation::new(u, search.board.write(&exponent)));
    let next = search.step(text, line, Move::Monotone { function, to })?;
    suppose_not_zero(search, &(b - Value::one()));
    search.solve(&next)
}

pub(crate) fn logarithm(
    search: &mut Search,
    line: &Line,
    u: &Expr,
    base: &Expr,
    value: &Value,
) -> Attempt {
    let power = base.pow(search.board.write(value));
    let power = if base.contains(line.x) { power } else { search.write(&power.value()?) };
    let (function, to) = (Monotone::Logarithm(base.clone()), Equation::new(u, power));
    search.go_on(say!("solve.by-definition"), line, Move::Monotone { function, to })
}

fn by_inverse(
    search: &mut Search,
    line: &Line,
    function: Function,
    u: &Expr,
    value: &Value,
) -> Attempt {
    let (label, written) = (line.label, search.board.write(value));
    let (facts, bounds) = (search.facts(line)?, range(function, &line.equation.right).or_skip()?);
    if bounds.iter().any(|bound| facts.decide(bound) == Some(false)) {
        search.board.step(match is_negative(search, value).filter(|_| function == Abs) {
            Some(fact) => say!("solve.negative-modulus", fact),
            None => say!("solve.out-of-range", label, value = written),
        });
        return search.advance(line.goal, Move::Invert(Vec::new())).map(drop);
    }
    if function.is_circular() {
        return circular::angles(search, line, function, u, value);
    }
    let (text, preimage) = match function.inverse().or(function.inverse_of()) {
        Some(inverse) => (say!("solve.inverse", label), value.apply(inverse)?),
        None if value.is_zero() => (say!("solve.modulus-zero"), value.clone()),
        None => (say!("solve.modulus", value = written), value.clone()),
    };
    let mirror = (matches!(function, Abs | Cosh | Sech) && !preimage.is_zero()).then(|| -&preimage);
    let values =
        mirror.iter().chain([&preimage]).map(|own| Equation::new(u, search.board.write(own)));
    let values = values.map(|own| Statement::from(&own)).collect();
    search.board.step(text);
    let goals = search.advance(line.goal, Move::Invert(values))?;
    search.branches(&goals, line.x)
}

/// `asin u = v`, where `v` holds the unknown too.
pub(super) fn undo_inverse(search: &mut Search, line: &Line) -> Attempt {
    search.first_of(&line.kernels, |kernel, search| undo(search, line, kernel))
}

fn undo(search: &mut Search, line: &Line, kernel: &Kernel) -> Attempt {
    let Node::Call(function, u) = kernel.formula.node() else { return Err(Failure::Inapplicable) };
    let direct = function.inverse_of().or_skip()?;
    let (next, value) = alone(search, line, kernel)?;
    applies(line.shape.varies(&value))?;
    let v = &next.equation.right;
    let bounds = range(*function, v).or_skip()?;
    search.board.step(say!("solve.inverse", label = next.label));
    let next =
        search.derive(&next, Move::Invert(vec![(&Equation::new(u, direct.of(v))).into()]))?;
    if !bounds.is_empty() {
        search.board.say(say!("solve.reversible-where", conditions = Argument::all(bounds)));
    }
    // Another round would only wrap the same kernels in more functions.
    let is_inverse = |node: &Node| matches!(node, Node::Call(own, _) if own.inverse_of().is_some());
    match next.kernels.iter().any(|kernel| kernel.formula.any(&is_inverse)) {
        true => super::structure::constant(search, &next),
        false => search.solve(&next),
    }
}
