//! Partial fractions: the ansatz, the values at the real poles, and then a comparison of coefficients.

use algebra::{Dense, Equation, Expr, Node, Symbol, Value};
use derivation::{Chain, Combination, Computation, Derivation, Error, Label, Result, product, say};
use itertools::Itertools;
use rewrite::Goal;

use super::Page;
use crate::Request;
use crate::board::Board;
use crate::divisibility::long_division;

/// The most unknown coefficients.
const MAX_DEGREE: usize = 16;

/// A fraction of the ansatz, with an unknown for each power of its numerator, the highest first.
struct Piece {
    unknowns: Vec<Symbol>,
    factor: Expr,
    exponent: usize,
}

/// A numbered linear equation in the unknown coefficients.
struct Linear {
    label: Label,
    left: Expr,
    /// The left side minus the right.
    gap: Value,
}

impl Linear {
    fn derived(board: &mut Board, source: Combination, equation: Equation) -> Result<Self> {
        let (left, gap) = (equation.left.clone(), equation.difference().value()?);
        Ok(Self { label: board.derive(source, equation), left, gap })
    }
}

pub fn partial_fractions(request: &Request) -> Result<Derivation> {
    let sentences = [say!("apart.title"), say!("apart.already-split")];
    Page::derive(request, sentences, |page| decompose(page, request.unknown()?))
}

fn decompose(page: &mut Page, x: Symbol) -> Result<()> {
    let value = page.formula.value()?;
    let parts = [value.numerator(), value.denominator()].map(|own| own.in_powers_of(x));
    let ([Some(_), Some(bottom)], true) = (parts, page.formula.is_rational_in(x)) else {
        return Err(Error::domain(say!("apart.not-rational", x)).in_argument(0));
    };
    if bottom.degree() > MAX_DEGREE {
        return Err(Error::limit(say!("apart.too-long", limit = MAX_DEGREE)).in_argument(0));
    }
    if bottom.degree() == 0 {
        page.working.pursue(Goal::Simplify);
        page.working.pursue(Goal::Expand);
        page.write();
        page.board.step(say!("apart.polynomial"));
        return Ok(());
    }
    let (top, below) = one_fraction(page, &value, x)?;
    let (whole, top) = proper(page, top, &below, x)?;
    let (content, factors) = factored(page, (&whole, &top), &below, x)?;
    if let [(factor, 1)] = &factors[..] {
        page.write();
        page.board.step(say!("apart.already", factor));
        return Ok(());
    }
    page.write();
    let pieces = ansatz(&mut page.board, &factors, x)?;
    let values = coefficients(&mut page.board, &top, (&content, &factors), &pieces, x)?;
    let fractions = pieces.iter().map(|piece| piece.with(&values, &page.board, x));
    let sum = whole + Expr::sum(fractions.collect::<Result<Vec<_>>>()?);
    page.working.go_to(say!("apart.put-in"), sum.clone());
    page.write();
    page.board.hide_last();
    page.board.display(Chain::of(sum));
    Ok(())
}

fn dense(formula: &Expr, x: Symbol) -> Option<Dense> {
    formula.is_polynomial_in(x).then(|| formula.value().ok()?.in_powers_of(x))?
}

/// The numerator and the written denominator, in lowest terms.
fn one_fraction(page: &mut Page, value: &Value, x: Symbol) -> Result<(Dense, Expr)> {
    let lowest = value.denominator().degree_in(&[x]);
    let sides = |line: &Expr| {
        let (is_negative, size) = line.split_sign();
        let Node::Quotient(top, bottom) = size.node() else { return None };
        let top = dense(&if is_negative { -top } else { top.clone() }, x)?;
        (dense(bottom, x)?.degree() == lowest).then(|| (top, bottom.clone()))
    };
    if sides(page.working.line()).is_none() {
        page.working.pursue(Goal::Combine);
    }
    if sides(page.working.line()).is_none() {
        page.working.go_to(say!("working.at-once"), page.board.write(value));
    }
    sides(page.working.line()).ok_or_else(|| Error::domain(say!("apart.not-rational", x)))
}

/// The polynomial part, and the remainder.
fn proper(page: &mut Page, top: Dense, below: &Expr, x: Symbol) -> Result<(Expr, Dense)> {
    let bottom = crate::board::polynomial_in(below, x)?;
    let (quotient, remainder) = top.divided_by(&bottom)?;
    let whole = page.board.polynomial(&quotient, x);
    if !quotient.is_zero() {
        page.write();
        page.board.step(say!("apart.divide"));
        let layout = long_division::layout(page.board.writer, &top, &bottom, &quotient, x);
        layout.into_iter().for_each(|table| page.board.table(table));
        let line = &whole + page.board.polynomial(&remainder, x) / below;
        page.working.go_to(say!("apart.remainder"), line);
    }
    Ok((whole, remainder))
}

/// The denominator's factor without the letter, and the others.
fn factored(
    page: &mut Page,
    (whole, top): (&Expr, &Dense),
    below: &Expr,
    x: Symbol,
) -> Result<(Expr, Vec<(Expr, usize)>)> {
    let value = below.value()?;
    let upright = |(factor, count): (Value, usize)| {
        let own = factor.in_powers_of(x).filter(|own| own.degree() > 0)?;
        let is_negative = page.board.polynomial(&own, x).starts_with_minus();
        Some((
            own.degree(),
            page.board.polynomial(&if is_negative { -&own } else { own }, x),
            count,
        ))
    };
    let found = value.factored()?.factors.into_iter().filter_map(upright);
    let found = found.sorted_by_key(|own| (own.0, own.1.summands().len()));
    let factors = found.map(|own| (own.1, own.2)).collect_vec();
    let content = page.board.write(&value.over(&product(&factors).value()?)?);
    let written = &content * product(&factors);
    if !written.is_like(below) && factors.iter().map(|own| own.1).sum::<usize>() > 1 {
        let line = whole + page.board.polynomial(top, x) / &written;
        page.working.go_to(say!("apart.factor"), line);
        page.write();
        page.board.note(Computation::Factoring(below.clone()));
    }
    Ok((content, factors))
}

fn ansatz(board: &mut Board, factors: &[(Expr, usize)], x: Symbol) -> Result<Vec<Piece>> {
    let mut pieces = Vec::new();
    for (factor, count) in factors {
        let degree = factor.value()?.degree_in(&[x]);
        for exponent in 1..=*count {
            let unknowns = (0..degree).map(|_| board.fresh("ABCDEFGH")).collect();
            pieces.push(Piece { unknowns, factor: factor.clone(), exponent });
        }
    }
    Ok(pieces)
}

impl Piece {
    fn numerator(&self, x: Symbol) -> Expr {
        let powers = (0..self.unknowns.len()).rev();
        Expr::sum(self.unknowns.iter().zip(powers).map(|(own, power)| *own * x.pow(power)))
    }

    /// With the values put in, and no fraction above the line.
    fn with(&self, values: &[(Symbol, Value)], board: &Board, x: Symbol) -> Result<Expr> {
        let top = known(&self.numerator(x).value()?, values)?;
        if top.is_zero() {
            return Ok(0.into());
        }
        let divisor =
            top.denominator() * Value::from(top.numerator().primitive().0.denom().clone());
        let top = top * &divisor;
        let is_negative = board.write(&top).starts_with_minus();
        let size = board.write(&if is_negative { -top } else { top });
        let fraction = size / (board.write(&divisor) * self.factor.pow(self.exponent));
        Ok(if is_negative { -fraction } else { fraction })
    }
}

fn known(value: &Value, values: &[(Symbol, Value)]) -> Result<Value> {
    Ok(values
        .iter()
        .try_fold(value.clone(), |own, (letter, value)| own.substitute(*letter, value))?)
}

fn coefficients(
    board: &mut Board,
    top: &Dense,
    (content, factors): (&Expr, &[(Expr, usize)]),
    pieces: &[Piece],
    x: Symbol,
) -> Result<Vec<(Symbol, Value)>> {
    let (above, denominator) = (board.polynomial(top, x), content * product(factors));
    let fractions = pieces.iter().map(|own| own.numerator(x) / own.factor.pow(own.exponent));
    board.step(say!("apart.ansatz"));
    let posited = board.given(Equation::new(&above / &denominator, Expr::sum(fractions)));
    let cleared = |piece: &Piece| {
        let lowered = |(own, count): &(Expr, usize)| {
            own.pow(if *own == piece.factor { count - piece.exponent } else { *count })
        };
        factors.iter().map(lowered).fold(content * piece.numerator(x), |so_far, own| so_far * own)
    };
    let identity = Equation::new(above, Expr::sum(pieces.iter().map(cleared)));
    board.step(say!("apart.clear", denominator, x));
    let label = board.derive(Combination::multiple(&denominator, posited), identity.clone());
    let mut values = Vec::new();
    for (factor, count) in factors {
        let Some((slope, constant)) = factor.linear_in(x) else { continue };
        let Some(piece) = pieces.iter().find(|own| own.factor == *factor && own.exponent == *count)
        else {
            continue;
        };
        let (root, unknown) = ((-constant).over(&slope)?, piece.unknowns[0]);
        let point = board.write(&root);
        board.step(say!("apart.cover", value = Equation::new(x, &point), label, unknown));
        let [left, right] =
            [&identity.left, &identity.right].map(|side| side.substitute(x, &point).value());
        let (left, right) = (left?, right?);
        let there = Equation::new(board.write(&right), board.write(&left));
        let source = Combination::multiple(-1, label).with(x, point);
        let own = Linear::derived(board, source, there)?;
        values.push((unknown, solve_for(board, &own, unknown)?));
    }
    let open = pieces.iter().flat_map(|own| own.unknowns.clone());
    let open = open.filter(|own| values.iter().all(|known| known.0 != *own)).collect_vec();
    if !open.is_empty() {
        let equations = compared(board, (label, &identity), &values, &open, x)?;
        values.extend(solved(board, equations, &open)?);
    }
    Ok(values)
}

/// An equation for each power, with the known coefficients put in.
fn compared(
    board: &mut Board,
    (label, identity): (Label, &Equation),
    values: &[(Symbol, Value)],
    open: &[Symbol],
    x: Symbol,
) -> Result<Vec<Linear>> {
    let sides = [&identity.left, &identity.right].map(|side| known(&side.value()?, values));
    let [left, right] = sides.map(|side| crate::board::polynomial_in(&side?.to_expr(), x));
    let (left, right) = (left?, right?);
    board.step(if values.is_empty() {
        say!("apart.expand", label, x)
    } else {
        say!("apart.expand-known", label, x)
    });
    let source = values
        .iter()
        .fold(Combination::of(label), |own, known| own.with(known.0, board.write(&known.1)));
    board.rewrite(source, Equation::new(&identity.left, board.polynomial(&right, x)));
    board.step(say!("apart.compare", x));
    let powers =
        (0..=right.degree()).rev().map(|power| [&right, &left].map(|side| side.coefficient(power)));
    let needed = powers.filter(|own| open.iter().any(|unknown| own[0].contains(*unknown)));
    let equation = |[own, given]: [Value; 2]| {
        let left = board.write(&own);
        Linear {
            label: board.given(Equation::new(&left, board.write(&given))),
            left,
            gap: own - given,
        }
    };
    Ok(needed.map(equation).collect())
}

/// By substitution, from the equation with the fewest unknowns.
fn solved(
    board: &mut Board,
    mut equations: Vec<Linear>,
    open: &[Symbol],
) -> Result<Vec<(Symbol, Value)>> {
    let count = |own: &Value| open.iter().filter(|unknown| own.contains(**unknown)).count();
    let mut found: Vec<(Symbol, Value)> = Vec::new();
    while found.len() < open.len() {
        let gaps: Vec<_> = equations.iter().map(|own| known(&own.gap, &found)).try_collect()?;
        let position =
            (0..gaps.len()).filter(|at| count(&gaps[*at]) > 0).min_by_key(|at| count(&gaps[*at]));
        let position = position.ok_or_else(|| Error::internal(say!("internal.check")))?;
        let (mut own, gap) = (equations.remove(position), gaps[position].clone());
        let unknown = open.iter().copied().find(|own| gap.contains(*own)).unwrap_or(open[0]);
        let (label, used) =
            (own.label, found.iter().filter(|known| own.gap.contains(known.0)).collect_vec());
        if used.is_empty() && own.left == unknown.into() {
            board.say(say!("apart.given", label, unknown));
        } else if used.is_empty() {
            board.step(say!("apart.from", label, unknown));
        } else {
            board.step(say!("apart.substitute", label, unknown));
            let source = used
                .iter()
                .fold(Combination::of(label), |all, own| all.with(own.0, board.write(&own.1)));
            let constant =
                known(&gap, &open.iter().map(|own| (*own, Value::zero())).collect_vec())?;
            let equation = Equation::new(board.write(&(&gap - &constant)), board.write(&-constant));
            own = Linear::derived(board, source, equation)?;
        }
        let value = solve_for(board, &own, unknown)?;
        for earlier in found.iter_mut().filter(|earlier| earlier.1.contains(unknown)) {
            let before = board.write(&earlier.1).substitute(unknown, &board.write(&value));
            earlier.1 = earlier.1.substitute(unknown, &value)?;
            let chain = Chain::of(before).is(board.write(&earlier.1));
            board.say(say!("apart.hence", name = earlier.0, chain));
        }
        found.push((unknown, value));
    }
    Ok(found)
}

/// Adds `unknown = value` to the current step.
fn solve_for(board: &mut Board, equation: &Linear, unknown: Symbol) -> Result<Value> {
    let linear = crate::board::polynomial_in(&equation.gap.to_expr(), unknown)?;
    let value = (-linear.coefficient(0)).over(&linear.leading())?;
    let solution = Equation::new(unknown, board.write(&value));
    board.rewrite(Combination::of(equation.label).over(board.write(&linear.leading())), solution);
    if equation.left == unknown.into() {
        board.hide_last();
    }
    Ok(value)
}
