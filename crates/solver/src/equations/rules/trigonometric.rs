//! Equations in circular functions.

use algebra::Function::{self, *};
use algebra::number::whole;
use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::{Chain, Combination, say};
use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};

use super::structure::{by_factors, cleared, factored};
use super::{inversion, substitution};
use crate::equations::search::{Found, Line, Search};
use crate::equations::shape::{Shape, common_measure, reduced, rewritten, terms};

const MAX_MULTIPLE: i64 = 12;
const MAX_DEGREE: usize = 16;

fn calls(line: &Line) -> Option<Vec<(Function, Expr)>> {
    let call = |kernel: &Expr| match kernel.node() {
        Node::Call(function, u) if function.is_circular() => Some((*function, u.clone())),
        _ => None,
    };
    (!line.difference.contains(line.x))
        .then(|| line.kernels.iter().map(|kernel| call(&kernel.formula)).collect())?
}

fn quotient(function: Function, sine: Expr, cosine: Expr) -> Expr {
    match function {
        Sin => sine,
        Cos => cosine,
        Tan => sine / cosine,
        Cot => cosine / sine,
        Sec => 1 / cosine,
        _ => 1 / sine,
    }
}

/// The equation in sines and cosines, and without denominators.
fn in_sines(search: &mut Search, line: &Line) -> Option<Line> {
    let opened = |part: &Expr| match part.node() {
        Node::Call(function, u) if function.is_circular() && u.contains(line.x) => {
            Some(quotient(*function, Sin.of(u), Cos.of(u)))
        }
        Node::Call(..) | Node::Root(..) | Node::Log(..) => Some(part.clone()),
        _ => None,
    };
    let [left, right] =
        [&line.equation.left, &line.equation.right].map(|side| rewritten(side, &opened));
    let next = search.step(
        say!("solve.in-sines"),
        line,
        Combination::of(line.label),
        Equation::new(left, right),
    )?;
    Some(cleared(search, &next).unwrap_or(next))
}

pub(super) fn without_poles(search: &mut Search, line: &Line) -> Option<Found> {
    let has_pole = |kernel: &Expr| matches!(kernel.node(), Node::Call(Tan | Cot | Sec | Csc, _));
    line.kernels.iter().any(|kernel| has_pole(&kernel.formula)).then_some(())?;
    let next = in_sines(search, line).filter(|next| next.label != line.label)?;
    search.solve(&next)
}

/// `f(u) = ±g(v)` for different angles.
pub(super) fn sum_to_product(search: &mut Search, line: &Line) -> Option<Found> {
    let [(f, u), (g, v)] = <[_; 2]>::try_from(calls(line)?).ok()?;
    let letters = [0, 1].map(|position| line.kernels[position].letter);
    let [first, second] = letters.map(|letter| {
        line.difference.in_powers_of(letter).map(|polynomial| polynomial.coefficient(1))
    });
    let (first, second) = (first.filter(Value::is_constant)?, second?);
    let is_sum = first == second;
    (line.difference
        == &first
            * (Value::from(letters[0]) + &Value::from(letters[1]) * if is_sum { 1 } else { -1 }))
    .then_some(())?;
    let mut shape = line.shape.clone();
    let (a, b) = (shape.read(&u)?, shape.read(&v)?);
    // The formulas for the double angle are the better known.
    (a != b && (f == g || (a != &b * 2 && b != &a * 2))).then_some(())?;
    let right_angle = &Value::from(Symbol::PI) / 2;
    let b = match (f, g) {
        _ if f == g => b,
        (Sin, Cos) | (Cos, Sin) | (Tan, Cot) | (Cot, Tan) => right_angle - b,
        _ => return None,
    };
    let b = if is_sum && f != Cos { -b } else { b };
    let [mean, half] = [&a + &b, &a - &b].map(|angle| shape.write(&(&angle / 2)));
    let (multiplier, divisor, left) = match f {
        Sin => (1.into(), 2, Cos.of(mean) * Sin.of(half)),
        Cos if is_sum => (1.into(), 2, Cos.of(mean) * Cos.of(half)),
        Cos => (1.into(), -2, Sin.of(mean) * Sin.of(half)),
        Tan => (Cos.of(u) * Cos.of(shape.write(&b)), 1, Sin.of(shape.write(&(a - b)))),
        Cot => (Sin.of(u) * Sin.of(shape.write(&b)), -1, Sin.of(shape.write(&(a - b)))),
        _ => return None,
    };
    let label = line.label;
    let text = if multiplier.is_integer(1) {
        say!("solve.sum-to-product", label)
    } else {
        say!("solve.tangents", label, multiplier)
    };
    search.go_on(
        text,
        line,
        Combination::multiple(multiplier, label).over(search.board.write(&(&first * divisor))),
        Equation::zero(left),
    )
}

/// A polynomial in the sine `s` and the cosine `c` of one angle.
struct Circle {
    line: Line,
    angle: Expr,
    shape: Shape,
    s: Symbol,
    c: Symbol,
    value: Value,
}

/// Writes everything by the sine and the cosine of one angle.
pub(super) fn one_angle(search: &mut Search, line: &Line) -> Option<Found> {
    (calls(line)?.len() > 1).then_some(())?;
    let line = in_sines(search, line)?;
    let (functions, angles): (Vec<_>, Vec<_>) = calls(&line)?.into_iter().unzip();
    let mut shape = line.shape.clone();
    let (w, multiples) = shape.along_one_line(&angles)?;
    let measure = common_measure(multiples.iter().map(|multiple| &multiple.0))?;
    let own = multiples.iter().find(|each| each.0 == measure).map(|each| each.1.clone());
    let is_shared =
        |shift: &Value| multiples.iter().all(|each| each.1 == shift.scaled(&(&each.0 / &measure)));
    let shift = own.filter(is_shared).unwrap_or_else(Value::zero);
    let angle = shape.write(&(w.scaled(&measure) + &shift));
    let [s, c] =
        [Sin, Cos].map(|function| shape.read(&function.of(&angle))?.variables().pop_first());
    let (s, c) = (s?, c?);
    let mut expansions = Vec::new();
    for (function, (multiple, own)) in functions.into_iter().zip(multiples) {
        let count = Some(multiple / &measure).filter(|count| count.abs() <= whole(MAX_MULTIPLE))?;
        let rest = own - shift.scaled(&count);
        let (mut sine, mut cosine) = (rest.apply(Sin).ok()?, rest.apply(Cos).ok()?);
        let (step_sine, step_cosine) =
            (&Value::from(s) * if count.is_negative() { -1 } else { 1 }, Value::from(c));
        for _ in 0..count.numer().abs().to_u32()? {
            (sine, cosine) = (
                &sine * &step_cosine + &cosine * &step_sine,
                cosine * &step_cosine - sine * &step_sine,
            );
        }
        expansions.push(quotient(function, sine.to_expr(), cosine.to_expr()));
    }
    let expanded = |letter| {
        Some(expansions[line.kernels.iter().position(|kernel| kernel.letter == letter)?].clone())
    };
    let value = line
        .difference
        .to_expr()
        .replace(&expanded)
        .value()
        .ok()
        .filter(|value| value.degree_in(&[s, c]) <= MAX_DEGREE)?;
    let line = if value == line.difference {
        line
    } else {
        search.step(
            say!("solve.one-angle", angle),
            &line,
            Combination::of(line.label),
            Equation::zero(shape.write(&value)),
        )?
    };
    let circle = Circle { line, angle, shape, s, c, value };
    let methods = [
        as_product,
        homogeneous,
        one_function,
        auxiliary_angle,
        made_homogeneous,
        symmetric,
        reduced_product,
        half_angle,
    ];
    methods.iter().find_map(|method| search.attempt(|search| method(search, &circle)))
}

impl Circle {
    /// Without the square of the cosine, and without that of the sine.
    fn reductions(&self) -> impl Iterator<Item = Value> {
        let pairs = [(self.c, self.s), (self.s, self.c)].into_iter();
        pairs.filter_map(|(gone, kept)| {
            reduced(&self.value, gone, 2, &(Value::one() - Value::from(kept).pow(2)))
        })
    }

    fn pythagoras(&self) -> Chain {
        Chain::of(Sin.of(&self.angle).pow(2) + Cos.of(&self.angle).pow(2)).is(1)
    }

    fn degrees(&self) -> Option<Vec<usize>> {
        Some(
            terms(&self.value, &[self.s, self.c])?.iter().map(|term| term.1.iter().sum()).collect(),
        )
    }

    fn at(&self, sine: &Value, cosine: &Value) -> Option<Value> {
        let change = |letter| {
            [(self.s, sine), (self.c, cosine)]
                .iter()
                .find(|pair| pair.0 == letter)
                .map(|pair| pair.1.to_expr())
        };
        self.value.to_expr().replace(&change).value().ok()
    }
}

fn as_product(search: &mut Search, circle: &Circle) -> Option<Found> {
    let line = &circle.line;
    by_factors(
        search,
        line,
        say!("solve.factor", label = line.label),
        factored(&circle.shape, &circle.value)?,
    )
}

fn reduced_product(search: &mut Search, circle: &Circle) -> Option<Found> {
    let factors = circle.reductions().find_map(|value| factored(&circle.shape, &value))?;
    by_factors(
        search,
        &circle.line,
        say!("solve.pythagoras-factor", fact = circle.pythagoras()),
        factors,
    )
}

fn one_function(search: &mut Search, circle: &Circle) -> Option<Found> {
    let value = circle.reductions().find(|value| circle.shape.kernels(value).len() < 2)?;
    let line = &circle.line;
    if value == circle.value {
        return (line.kernels.len() < 2).then(|| search.solve(line))?;
    }
    search.go_on(
        say!("solve.pythagoras", fact = circle.pythagoras()),
        line,
        Combination::of(line.label),
        Equation::zero(circle.shape.write(&value)),
    )
}

fn homogeneous(search: &mut Search, circle: &Circle) -> Option<Found> {
    let degree = circle.degrees()?.into_iter().all_equal_value().ok()?;
    let (line, t) = (&circle.line, substitution::letter(search));
    let polynomial = circle
        .at(&t.into(), &Value::one())?
        .in_powers_of(t)
        .filter(|polynomial| polynomial.degree() == degree && degree > 0)?;
    let (cosine, tangent) = (Cos.of(&circle.angle), Tan.of(&circle.angle));
    search.assume_not_zero(&polynomial.leading());
    let equation = Equation::zero(search.board.polynomial(&polynomial, t).substitute(t, &tangent));
    let text = say!(
        "solve.by-cosine",
        label = line.label,
        zero = Equation::zero(&cosine),
        divisor = cosine.pow(degree)
    );
    search.go_on(text, line, Combination::of(line.label).over(cosine.pow(degree)), equation)
}

/// Terms whose degrees differ by even numbers are brought to one degree.
fn made_homogeneous(search: &mut Search, circle: &Circle) -> Option<Found> {
    let (degrees, letters) = (circle.degrees()?, [circle.s, circle.c]);
    let highest = *degrees.iter().max()?;
    (!degrees.iter().all_equal() && degrees.iter().all(|degree| (highest - degree) % 2 == 0))
        .then_some(())?;
    let one = Value::from(circle.s).pow(2) + Value::from(circle.c).pow(2);
    let term = |((factor, powers), degree): ((Value, Vec<usize>), usize)| {
        factor
            * crate::equations::shape::monomial(&letters, &powers)
            * one.pow((highest - degree) as u64 / 2)
    };
    let value = terms(&circle.value, &letters)?.into_iter().zip(degrees).map(term).sum();
    let line = &circle.line;
    search.go_on(
        say!("solve.same-degree", fact = circle.pythagoras()),
        line,
        Combination::of(line.label),
        Equation::zero(circle.shape.write(&value)),
    )
}

/// `a sin θ + b cos θ = d`.
fn auxiliary_angle(search: &mut Search, circle: &Circle) -> Option<Found> {
    (circle.value.degree_in(&[circle.s, circle.c]) == 1).then_some(())?;
    let [a, b] =
        [circle.s, circle.c].map(|letter| Some(circle.value.in_powers_of(letter)?.coefficient(1)));
    let (a, b, d) = (a?, b?, -circle.at(&Value::zero(), &Value::zero())?);
    let radius = &(a.pow(2) + b.pow(2)).sqrt().ok()? * if a.sign().ok()?.is_lt() { -1 } else { 1 };
    let slope = b.over(&a).ok()?;
    let phase = if slope.sign().ok()?.is_lt() {
        -(-slope).apply(Atan).ok()?
    } else {
        slope.apply(Atan).ok()?
    }
    .to_expr();
    // Rational tangents of the half angle say more than a difference of two odd angles.
    let room = radius.pow(2) - d.pow(2);
    let has_rational_points =
        !room.is_zero() && room.sqrt().is_ok_and(|root| root.to_rational().is_some());
    (!has_rational_points || phase.value().ok()?.half_turns().is_some()).then_some(())?;
    let [cosine, sine] = [(Cos, &a), (Sin, &b)].map(|(function, side)| {
        Some(Chain::of(function.of(&phase)).is(search.board.write(&side.over(&radius).ok()?)))
    });
    let (line, divisor) = (&circle.line, search.board.write(&radius));
    let text = say!("solve.auxiliary", label = line.label, divisor, cosine = cosine?, sine = sine?);
    let equation =
        Equation::new(Sin.of(&circle.angle + phase), search.board.write(&d.over(&radius).ok()?));
    search.go_on(text, line, Combination::of(line.label).over(divisor), equation)
}

/// A polynomial in `sin θ ± cos θ` and `sin θ cos θ`.
fn symmetric(search: &mut Search, circle: &Circle) -> Option<Found> {
    let (u, s) = (search.board.fresh("uvw"), Value::from(circle.s));
    let (sign, polynomial) = [1, -1].into_iter().find_map(|sign| {
        let cosine = &(Value::from(u) - &s) * sign;
        let relation = (s.pow(2) + cosine.pow(2) - Value::one()).in_powers_of(circle.s)?;
        let rest = circle.at(&s, &cosine)?.in_powers_of(circle.s)?.divided_by(&relation).ok()?.1;
        (rest.degree() == 0).then(|| Some((sign, rest.coefficient(0).in_powers_of(u)?)))?
    })?;
    let (sine, cosine, line) = (Sin.of(&circle.angle), Cos.of(&circle.angle), &circle.line);
    let (meaning, product) = (
        &sine + Expr::from(sign) * &cosine,
        if sign == 1 { u.pow(2) - 1 } else { 1 - u.pow(2) } / 2,
    );
    let why = say!(
        "solve.why.symmetric",
        part = &meaning,
        product = Equation::new(sine * cosine, product)
    );
    let equation = Equation::zero(search.board.polynomial(&polynomial, u));
    substitution::substitute(
        search,
        line,
        why,
        Combination::of(line.label),
        (u, &meaning),
        equation,
    )
}

/// `t = tan(θ/2)` misses `θ = π`, which is tried by itself.
fn half_angle(search: &mut Search, circle: &Circle) -> Option<Found> {
    let (line, t, pi) = (&circle.line, substitution::letter(search), Value::from(Symbol::PI));
    let bottom = Value::one() + Value::from(t).pow(2);
    let (sine, cosine) =
        ((&Value::from(t) * 2).over(&bottom).ok()?, (Value::from(2) - &bottom).over(&bottom).ok()?);
    let at_pi = circle.at(&Value::zero(), &(-1).into())?;
    search.assume_not_zero(&at_pi);
    let meaning = Tan.of(circle.shape.write(&(&circle.shape.clone().read(&circle.angle)? / 2)));
    let why = say!(
        "solve.why.half-angle",
        sine = Equation::new(Sin.of(&circle.angle), sine.to_expr()),
        cosine = Equation::new(Cos.of(&circle.angle), cosine.to_expr())
    );
    let found = substitution::substitute(
        search,
        line,
        why,
        Combination::of(line.label),
        (t, &meaning),
        Equation::zero(search.board.write(&circle.at(&sine, &cosine)?)),
    )?;
    let (label, missed) = (line.label, Equation::new(&circle.angle, Symbol::PI));
    if !at_pi.is_zero() {
        search.board.step(say!("solve.missed-fails", missed, label));
        return Some(found);
    }
    search.board.step(say!("solve.missed-holds", missed, label));
    let rest =
        inversion::spread(search, &circle.angle, line.x, std::slice::from_ref(&pi), &(&pi * 2))?;
    Some([found, rest].into_iter().collect())
}
