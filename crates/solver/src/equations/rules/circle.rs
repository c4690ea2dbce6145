//! Equations in the sine and the cosine of one angle.

use algebra::Function::*;
use algebra::number::{common_measure, whole};
use algebra::{Equation, Expr, Rational, Symbol, Value};
use derivation::solving::Move;
use derivation::{Chain, say};
use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};

use super::structure::{by_factors, factored};
use super::trigonometric::{calls, in_sines, quotient};
use super::{circular, substitution};
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::search::{Line, Search, rewritten, scaled};
use crate::equations::shape::{Shape, reduced, terms};

const MAX_MULTIPLE: i64 = 12;
const MAX_DEGREE: usize = 16;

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
pub(crate) fn one_angle(search: &mut Search, line: &Line) -> Attempt {
    applies(calls(line).or_skip()?.len() > 1)?;
    let line = in_sines(search, line)?;
    let (functions, angles): (Vec<_>, Vec<_>) = calls(&line).or_skip()?.into_iter().unzip();
    let mut shape = line.shape.clone();
    let (w, multiples) = shape.along_one_line(&angles).or_skip()?;
    let measure = common_measure(multiples.iter().map(|multiple| &multiple.0)).or_skip()?;
    // An angle of the equation is kept if all the others are its multiples, whatever its sign.
    let is_shared = |(unit, shift): &&(Rational, Value)| {
        unit.abs() == measure
            && multiples.iter().all(|each| each.1 == shift.scaled(&(&each.0 / unit)))
    };
    let own = multiples.iter().filter(is_shared).max_by_key(|own| own.0.is_positive()).cloned();
    let (measure, shift) = own.unwrap_or((measure, Value::zero()));
    let angle = shape.write(&(w.scaled(&measure) + &shift));
    let [s, c] =
        [Sin, Cos].map(|function| shape.read(&function.of(&angle))?.variables().pop_first());
    let (s, c) = s.zip(c).or_skip()?;
    let mut expansions = Vec::new();
    for (function, (multiple, own)) in functions.into_iter().zip(multiples) {
        let count = Some(multiple / &measure)
            .filter(|count| count.abs() <= whole(MAX_MULTIPLE))
            .or_skip()?;
        let rest = own - shift.scaled(&count);
        let (mut sine, mut cosine) = (rest.apply(Sin)?, rest.apply(Cos)?);
        let (step_sine, step_cosine) =
            (&Value::from(s) * if count.is_negative() { -1 } else { 1 }, Value::from(c));
        for _ in 0..count.numer().abs().to_u32().or_skip()? {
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
        .filter(|value| value.degree_in(&[s, c]) <= MAX_DEGREE)
        .or_skip()?;
    let line = if value == line.difference {
        line
    } else {
        search.step(
            say!("solve.one-angle", angle),
            &line,
            rewritten(Equation::zero(shape.write(&value))),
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
    search.first_of(&methods, |method, search| method(search, &circle))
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

fn as_product(search: &mut Search, circle: &Circle) -> Attempt {
    let line = &circle.line;
    by_factors(
        search,
        line,
        say!("solve.factor", label = line.label),
        factored(&circle.shape, &circle.value).or_skip()?,
    )
}

fn reduced_product(search: &mut Search, circle: &Circle) -> Attempt {
    let factors =
        circle.reductions().find_map(|value| factored(&circle.shape, &value)).or_skip()?;
    by_factors(
        search,
        &circle.line,
        say!("solve.pythagoras-factor", fact = circle.pythagoras()),
        factors,
    )
}

fn one_function(search: &mut Search, circle: &Circle) -> Attempt {
    let value =
        circle.reductions().find(|value| circle.shape.kernels(value).len() < 2).or_skip()?;
    let line = &circle.line;
    if value == circle.value {
        applies(line.kernels.len() < 2)?;
        return search.solve(line);
    }
    search.go_on(
        say!("solve.pythagoras", fact = circle.pythagoras()),
        line,
        rewritten(Equation::zero(circle.shape.write(&value))),
    )
}

fn homogeneous(search: &mut Search, circle: &Circle) -> Attempt {
    let degree = circle.degrees().or_skip()?.into_iter().all_equal_value().ok().or_skip()?;
    let (line, t) = (&circle.line, substitution::letter(search));
    let polynomial = circle
        .at(&t.into(), &Value::one())
        .or_skip()?
        .in_powers_of(t)
        .filter(|polynomial| polynomial.degree() == degree && degree > 0)
        .or_skip()?;
    let (cosine, tangent) = (Cos.of(&circle.angle), Tan.of(&circle.angle));
    let equation = Equation::zero(search.board.polynomial(&polynomial, t).substitute(t, &tangent));
    let text = say!(
        "solve.by-cosine",
        label = line.label,
        zero = Equation::zero(&cosine),
        divisor = cosine.pow(degree)
    );
    search.go_on(text, line, scaled(1, cosine.pow(degree), equation))
}

/// Terms whose degrees differ by even numbers are brought to one degree.
fn made_homogeneous(search: &mut Search, circle: &Circle) -> Attempt {
    let (degrees, letters) = (circle.degrees().or_skip()?, [circle.s, circle.c]);
    let highest = *degrees.iter().max().or_skip()?;
    applies(
        !degrees.iter().all_equal() && degrees.iter().all(|degree| (highest - degree) % 2 == 0),
    )?;
    let one = Value::from(circle.s).pow(2) + Value::from(circle.c).pow(2);
    let term = |((factor, powers), degree): ((Value, Vec<usize>), usize)| {
        factor
            * crate::equations::shape::monomial(&letters, &powers)
            * one.pow((highest - degree) as u64 / 2)
    };
    let value = terms(&circle.value, &letters).or_skip()?.into_iter().zip(degrees).map(term).sum();
    let line = &circle.line;
    search.go_on(
        say!("solve.same-degree", fact = circle.pythagoras()),
        line,
        rewritten(Equation::zero(circle.shape.write(&value))),
    )
}

/// `a sin θ + b cos θ = d`.
fn auxiliary_angle(search: &mut Search, circle: &Circle) -> Attempt {
    applies(circle.value.degree_in(&[circle.s, circle.c]) == 1)?;
    let [a, b] =
        [circle.s, circle.c].map(|letter| Some(circle.value.in_powers_of(letter)?.coefficient(1)));
    let (a, b, d) =
        (a.or_skip()?, b.or_skip()?, -circle.at(&Value::zero(), &Value::zero()).or_skip()?);
    let radius = &(a.pow(2) + b.pow(2)).sqrt()? * if a.sign()?.is_lt() { -1 } else { 1 };
    let slope = b.over(&a)?;
    let phase =
        if slope.sign()?.is_lt() { -(-slope).apply(Atan)? } else { slope.apply(Atan)? }.to_expr();
    // Rational tangents of the half angle say more than a difference of two odd angles.
    let room = radius.pow(2) - d.pow(2);
    let has_rational_points =
        !room.is_zero() && room.sqrt().is_ok_and(|root| root.to_rational().is_some());
    applies(!has_rational_points || phase.value()?.half_turns().is_some())?;
    let [cosine, sine] = [(Cos, &a), (Sin, &b)].map(|(function, side)| {
        Some(Chain::of(function.of(&phase)).is(search.board.write(&side.over(&radius).ok()?)))
    });
    let (line, divisor) = (&circle.line, search.board.write(&radius));
    let text = say!(
        "solve.auxiliary",
        label = line.label,
        divisor,
        cosine = cosine.or_skip()?,
        sine = sine.or_skip()?
    );
    let equation =
        Equation::new(Sin.of(&circle.angle + phase), search.board.write(&d.over(&radius)?));
    search.go_on(text, line, scaled(1, divisor, equation))
}

/// A polynomial in `sin θ ± cos θ` and `sin θ cos θ`.
fn symmetric(search: &mut Search, circle: &Circle) -> Attempt {
    let (u, s) = (search.board.fresh("uvw"), Value::from(circle.s));
    let (sign, polynomial) = [1, -1]
        .into_iter()
        .find_map(|sign| {
            let cosine = &(Value::from(u) - &s) * sign;
            let relation = (s.pow(2) + cosine.pow(2) - Value::one()).in_powers_of(circle.s)?;
            let rest =
                circle.at(&s, &cosine)?.in_powers_of(circle.s)?.divided_by(&relation).ok()?.1;
            (rest.degree() == 0).then(|| Some((sign, rest.coefficient(0).in_powers_of(u)?)))?
        })
        .or_skip()?;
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
    substitution::substitute(search, line, why, 1, (u, &meaning), equation)
}

/// `t = tan(θ/2)` misses `θ = π`, which is tried by itself.
fn half_angle(search: &mut Search, circle: &Circle) -> Attempt {
    let (line, t, pi) = (&circle.line, substitution::letter(search), Value::from(Symbol::PI));
    let bottom = Value::one() + Value::from(t).pow(2);
    let (sine, cosine) =
        ((&Value::from(t) * 2).over(&bottom)?, (Value::from(2) - &bottom).over(&bottom)?);
    let is_missed = circle.at(&Value::zero(), &(-1).into()).or_skip()?.is_zero();
    let (mut line, mut apart) = (line.clone(), None);
    if is_missed {
        let opposite = Move::Apart(Equation::new(Cos.of(&circle.angle), -1));
        let [rest, own] = search.advance(line.goal, opposite)?[..] else {
            return Err(Failure::Unproved);
        };
        (line.goal, apart) = (rest, Some(own));
    }
    let half = &circle.shape.clone().read(&circle.angle).or_skip()? / 2;
    let why = say!(
        "solve.why.half-angle",
        sine = Equation::new(Sin.of(&circle.angle), sine.to_expr()),
        cosine = Equation::new(Cos.of(&circle.angle), cosine.to_expr())
    );
    let equation = Equation::zero(search.board.write(&circle.at(&sine, &cosine).or_skip()?));
    substitution::substitute(
        search,
        &line,
        why,
        1,
        (t, &Tan.of(circle.shape.write(&half))),
        equation,
    )?;
    let (label, missed) = (line.label, Equation::new(&circle.angle, Symbol::PI));
    let Some(apart) = apart else {
        search.board.step(say!("solve.missed-fails", missed, label));
        return Ok(search.board.draft_mut().cite(line.goal)?);
    };
    search.board.step(say!("solve.missed-holds", missed, label));
    let angles = vec![circular::family(&circle.angle, &pi, &(&pi * 2), search.counter())];
    let families = search.advance(apart, Move::Invert(angles))?;
    circular::spread(search, &families, line.x)
}
