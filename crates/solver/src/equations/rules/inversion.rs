//! Equations `f(u) = c`.

use std::cmp::Ordering::{Equal, Greater, Less};

use algebra::Function::{self, *};
use algebra::isolation::RealFunction;
use algebra::{Equation, Expr, Fault, Node, Relation, Symbol, Value};
use derivation::{Chain, Combination, Phrase, Undoing, say};

use super::structure::suppose_not_zero;
use crate::equations::condition::Condition;
use crate::equations::numbers::{rational_log, simplest};
use crate::equations::search::{Candidate, Found, Line, Search, linear};

const MAX_MEMBERS: f64 = 60.0;
/// Stands for each side of an equation in a formula that is applied to both.
pub(super) const SIDE: Symbol = Symbol::new('¶');

pub(super) fn isolate(search: &mut Search, line: &Line) -> Option<Found> {
    let [kernel] = &line.kernels[..] else { return None };
    let polynomial = line
        .difference
        .in_powers_of(kernel.letter)
        .filter(|polynomial| polynomial.degree() == 1 && !line.difference.contains(line.x))?;
    let (lead, part) = (polynomial.leading(), &kernel.formula);
    let value = simplest((-polynomial.coefficient(0)).over(&lead).ok()?);
    let is_isolated = lead.is_one()
        && !line.equation.right.contains(line.x)
        && (line.equation.left == *part || matches!(line.equation.left.node(), Node::Call(Exp, _)));
    let next = if is_isolated {
        line.clone()
    } else {
        let source = Combination::of(line.label).over(search.board.write(&lead));
        search.step(
            say!("solve.isolate", part, label = line.label),
            line,
            source,
            Equation::new(part, search.board.write(&value)),
        )?
    };
    suppose_not_zero(search, &lead);
    match part.node() {
        Node::Root(u, index) => root(search, &next, u, *index, &value),
        Node::Power(base, u) if !base.contains(line.x) => power(search, &next, base, u, &value),
        Node::Log(u, base) => logarithm(search, &next, u, base, &value),
        Node::Call(Ln, u) => logarithm(search, &next, u, &Symbol::E.into(), &value),
        Node::Call(Abs, u) => modulus(search, line.x, u, &value),
        Node::Call(function, u) if function.is_circular() => {
            circular(search, &next, *function, u, &value)
        }
        Node::Call(function, u) => by_inverse(search, &next, *function, u, &value),
        _ => None,
    }
}

fn impossible(search: &mut Search, text: Phrase) -> Option<Found> {
    search.board.step(text);
    Some(Found::default())
}

/// The condition on a value with parameters.
fn sign_condition(search: &Search, value: &Value, relation: Relation) -> Vec<Condition> {
    (!value.is_constant())
        .then(|| Condition::new(search.board.write(value), relation, 0))
        .into_iter()
        .collect()
}

fn root(search: &mut Search, line: &Line, u: &Expr, index: u32, value: &Value) -> Option<Found> {
    let is_even = index.is_multiple_of(2);
    if is_even && value.sign() == Ok(Less) {
        return impossible(
            search,
            say!("solve.negative-root", fact = Chain::of(search.board.write(value)).less(0)),
        );
    }
    let equation = Equation::new(u, search.write(&value.pow(index.into())));
    let source = Combination::multiple(super::radical::cofactor(&line.equation, index), line.label);
    let text = if index == 2 {
        say!("solve.square-root", label = line.label)
    } else {
        say!("solve.raise", label = line.label, power = index as usize)
    };
    let found = search.go_on(text, line, source, equation)?;
    Some(if is_even {
        found.provided(&sign_condition(search, value, Relation::AtLeast))
    } else {
        found
    })
}

fn power(search: &mut Search, line: &Line, base: &Expr, u: &Expr, value: &Value) -> Option<Found> {
    let (b, label) = (base.value().ok()?, line.label);
    if matches!(value.sign(), Ok(Less | Equal)) {
        return impossible(search, say!("solve.positive-power", label));
    }
    let (text, exponent) = match rational_log(value, &b) {
        Some(exponent) => {
            let power = Expr::new(Node::Power(base.clone(), (&exponent).into()));
            (
                say!("solve.same-base", fact = Chain::of(search.board.write(value)).is(power)),
                exponent.into(),
            )
        }
        None if *base == Symbol::E.into() => (say!("solve.take-ln", label), value.log(&b).ok()?),
        None => (say!("solve.take-log", label, base), value.log(&b).ok()?),
    };
    let source = Combination::of(label).undone_by(Undoing::Apply(SIDE, base.pow(SIDE)));
    let next = search.step(text, line, source, Equation::new(u, search.board.write(&exponent)))?;
    suppose_not_zero(search, &(b - Value::one()));
    Some(search.solve(&next)?.provided(&sign_condition(search, value, Relation::Greater)))
}

fn logarithm(
    search: &mut Search,
    line: &Line,
    u: &Expr,
    base: &Expr,
    value: &Value,
) -> Option<Found> {
    let power = base.pow(search.board.write(value));
    let power = if base.contains(line.x) { power } else { search.write(&power.value().ok()?) };
    let source = Combination::of(line.label)
        .undone_by(Undoing::Apply(SIDE, super::logarithm::log(&SIDE.into(), base)));
    search.go_on(say!("solve.by-definition"), line, source, Equation::new(u, power))
}

fn modulus(search: &mut Search, x: Symbol, u: &Expr, value: &Value) -> Option<Found> {
    let values = match value.sign() {
        Ok(Less) => {
            return impossible(
                search,
                say!("solve.negative-modulus", fact = Chain::of(search.board.write(value)).less(0)),
            );
        }
        Ok(Equal) => vec![value.clone()],
        _ => vec![-value, value.clone()],
    };
    search.board.step(say!("solve.modulus", value = search.board.write(value)));
    let equations =
        values.iter().map(|value| Equation::new(u, search.board.write(value))).collect();
    let found: Found = search.branches(equations, x)?.into_iter().collect();
    Some(found.provided(&sign_condition(search, value, Relation::AtLeast)))
}

fn by_inverse(
    search: &mut Search,
    line: &Line,
    function: Function,
    u: &Expr,
    value: &Value,
) -> Option<Found> {
    let (label, written) = (line.label, search.board.write(value));
    value.is_constant().then_some(())?;
    let preimage = match value.apply(function.inverse().or(function.inverse_of())?) {
        Ok(preimage) if search.same(&function.of(preimage.to_expr()), &written) => preimage,
        Ok(_) | Err(Fault::OutsideDomain | Fault::NotReal | Fault::DivisionByZero) => {
            return impossible(search, say!("solve.out-of-range", label, value = written));
        }
        Err(_) => return None,
    };
    let mirror = (matches!(function, Cosh | Sech) && !preimage.is_zero()).then(|| -&preimage);
    search.board.step(say!("solve.inverse", label));
    search.confirm(function.of(preimage.to_expr()), written);
    let equations = mirror
        .iter()
        .chain([&preimage])
        .map(|value| Equation::new(u, search.board.write(value)))
        .collect();
    Some(search.branches(equations, line.x)?.into_iter().collect())
}

fn circular(
    search: &mut Search,
    line: &Line,
    function: Function,
    u: &Expr,
    value: &Value,
) -> Option<Found> {
    let (pi, label, written) = (Value::from(Symbol::PI), line.label, search.board.write(value));
    let out_of_range = say!("solve.out-of-range", label, value = &written);
    let (plain, value) = match function {
        Sec | Csc if value.is_zero() => return impossible(search, out_of_range),
        Cot if value.is_zero() => (Cos, value.clone()),
        Sec | Csc | Cot => {
            search.assume_not_zero(value);
            (
                if function == Sec {
                    Cos
                } else if function == Csc {
                    Sin
                } else {
                    Tan
                },
                value.reciprocal().ok()?,
            )
        }
        _ => (function, value.clone()),
    };
    let size = (value.pow(2) - Value::one()).sign().ok();
    if plain != Tan && size == Some(Greater) {
        return impossible(search, out_of_range);
    }
    let inverse = plain.inverse()?;
    let angle = if plain != Cos && value.sign() == Ok(Less) {
        -(-&value).apply(inverse).ok()?
    } else {
        value.apply(inverse).ok()?
    };
    let (angles, period) = match plain {
        _ if plain == Tan || value.is_zero() => (vec![angle], pi),
        _ if size == Some(Equal) => (vec![angle], &pi * 2),
        Sin => (vec![angle.clone(), &pi - angle], &pi * 2),
        _ => (vec![angle.clone(), -angle], &pi * 2),
    };
    let k = search.counter();
    search.board.step(say!(
        "solve.angles",
        label,
        count = angles.len(),
        period = period.to_expr(),
        k
    ));
    for angle in &angles {
        search.confirm(function.of(angle.to_expr()), written.clone());
    }
    spread(search, u, line.x, &angles, &period)
}

/// Solves `u = start + k·period` for each start and every whole `k`.
pub(super) fn spread(
    search: &mut Search,
    u: &Expr,
    x: Symbol,
    starts: &[Value],
    period: &Value,
) -> Option<Found> {
    for start in starts {
        let family = search.family(&start.to_expr(), period);
        search.board.display(Chain::of(u).then(Relation::Equal, family));
    }
    let Some((slope, shift)) = linear(u, x) else {
        return members_in_range(search, u, x, starts, period);
    };
    let own =
        period.over(&if slope.is_constant() { slope.abs().ok()? } else { slope.clone() }).ok()?;
    let is_bare = *u == x.into();
    if !is_bare {
        search.board.step(say!("solve.for-letter", x));
        suppose_not_zero(search, &slope);
    }
    let mut points = Vec::new();
    for start in starts {
        let formula = (start - &shift).over(&slope).ok()?.to_expr();
        if !is_bare {
            let family = search.family(&formula, &own);
            search.board.display(Chain::of(x).then(Relation::Equal, family));
            search.board.verify(u.substitute(x, &formula), start.to_expr());
        }
        points.push(Candidate { period: Some(own.clone()), ..formula.into() });
    }
    Some(Found::of(points))
}

/// A bounded `u` reaches only a few members.
fn members_in_range(
    search: &mut Search,
    u: &Expr,
    x: Symbol,
    starts: &[Value],
    period: &Value,
) -> Option<Found> {
    let window =
        if x == search.unknown { search.window } else { [f64::NEG_INFINITY, f64::INFINITY] };
    let [low, high] = RealFunction::new(u, x).ok()?.bounds(window)?;
    let (step, mut equations) = (search.estimate(&period.to_expr())?, Vec::new());
    ((high - low) / step < MAX_MEMBERS && high.max(-low) < 1e6).then_some(())?;
    for start in starts {
        let first = search.estimate(&start.to_expr())?;
        let counts = ((low - first) / step - 1e-6).ceil() as i64
            ..=((high - first) / step + 1e-6).floor() as i64;
        equations.extend(counts.map(|count| Equation::new(u, (start + period * count).to_expr())));
    }
    search.board.step(say!("solve.bounded", part = u, count = equations.len()));
    Some(search.branches(equations, x)?.into_iter().collect())
}
