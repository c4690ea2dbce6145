//! Equations with the unknown under roots.

use algebra::{Equation, Expr, Node, Value};
use derivation::say;
use derivation::solving::Move;
use itertools::Itertools;
use num_integer::Integer as _;

use super::substitution;
use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::search::{Line, Search, rewritten, scaled};
use crate::equations::shape::{Kernel, Shape, monomial, reduced, terms};

const MAX_INDEX: u32 = 24;
const MAX_DEGREE: usize = 32;

fn as_root(kernel: &Kernel) -> Option<(&Expr, u32)> {
    if let Node::Root(radicand, index) = kernel.formula.node() {
        Some((radicand, *index))
    } else {
        None
    }
}

/// The value with each root raised to its index replaced by the radicand.
pub(crate) fn without_whole_powers(shape: &mut Shape, mut value: Value) -> Option<Value> {
    loop {
        let is_reducible = |kernel: &Kernel| {
            as_root(kernel).is_some_and(|root| value.degree_in(&[kernel.letter]) >= root.1 as usize)
        };
        let Some(kernel) = shape.kernels(&value).into_iter().find(is_reducible) else {
            return Some(value);
        };
        let (radicand, index) = as_root(&kernel)?;
        value = reduced(&value, kernel.letter, index as usize, &shape.read(radicand)?)?;
    }
}

/// All the roots are powers of one, and the rest of the equation is a function of it.
pub(crate) fn one_root(search: &mut Search, line: &Line) -> Attempt {
    let (x, mut shape) = (line.x, line.shape.clone());
    let roots: Vec<_> = line.kernels.iter().map(as_root).collect::<Option<_>>().or_skip()?;
    let radicands: Vec<_> =
        roots.iter().map(|root| shape.read(root.0)).collect::<Option<_>>().or_skip()?;
    let (w, powers) = if let [only] = &radicands[..] {
        (only.clone(), vec![(Value::one(), 1)])
    } else {
        shape.common_base(&radicands).or_skip()?
    };
    let index = roots
        .iter()
        .try_fold(1, |index: u32, root| {
            Some(index.lcm(&root.1)).filter(|index| *index <= MAX_INDEX)
        })
        .or_skip()?;
    let is_signed =
        roots.iter().zip(&powers).any(|(root, power)| root.1.is_even() && power.1.is_odd());
    applies(index.is_odd() || is_signed)?;
    let t = substitution::letter(search);
    let meaning = if let [only] = &line.kernels[..] {
        only.formula.clone()
    } else {
        shape.write(&w).root(index)
    };
    let in_t = |(root, (factor, power)): (&(&Expr, u32), &(Value, i64))| {
        Some(
            factor.root(root.1).ok()?
                * Value::from(t).raised(&(power * i64::from(index / root.1)).into()).ok()?,
        )
    };
    let kernels: Vec<_> = roots.iter().zip(&powers).map(in_t).collect::<Option<_>>().or_skip()?;
    let why = say!("solve.why.one-root", part = &meaning);
    if !line.difference.contains(x) {
        applies(roots.len() > 1)?;
        return substitution::for_kernels(search, line, why, (t, &meaning), &kernels);
    }
    let relation = (&w - Value::from(t).pow(index.into()))
        .in_powers_of(x)
        .filter(|relation| shape.kernels(&w).is_empty() && relation.leading().is_constant())
        .or_skip()?;
    // A single square root of a linear formula is simply squared.
    let is_squared = roots.len() == 1
        && index == 2
        && relation.degree() == 1
        && (w != x.into() || line.difference.degree_in(&[x]) > 1);
    applies(!is_squared)?;
    let value = line
        .kernels
        .iter()
        .zip(&kernels)
        .try_fold(line.difference.clone(), |value, (kernel, formula)| {
            value.substitute(kernel.letter, formula)
        })?;
    let remainder = |part: Value| {
        Some(part.in_powers_of(x)?.divided_by(&relation).ok()?.1)
            .filter(|rest| rest.degree() == 0)
            .map(|rest| rest.coefficient(0))
    };
    let value =
        remainder(value.numerator()).or_skip()?.over(&remainder(value.denominator()).or_skip()?)?;
    let equation = Equation::zero(Shape::new(t, search.board.writer).write(&value));
    substitution::substitute(search, line, why, 1, (t, &meaning), equation)
}

/// Čupr's way with cube roots: from `a + b + c = 0` follows `a³ + b³ + c³ = 3abc`.
pub(super) fn three_cubes(search: &mut Search, line: &Line) -> Attempt {
    let (mut shape, label) = (line.shape.clone(), line.label);
    let letters = line
        .kernels
        .iter()
        .filter(|kernel| as_root(kernel).is_some_and(|root| root.1 == 3))
        .map(|kernel| kernel.letter)
        .collect_vec();
    applies(letters.len() > 1)?;
    let summands = terms(&line.difference, &letters)
        .or_skip()?
        .into_iter()
        .map(|(factor, powers)| factor * monomial(&letters, &powers));
    let summands: [Value; 3] = summands.collect_array().or_skip()?;
    let cubes: Vec<_> = summands
        .iter()
        .map(|term| without_whole_powers(&mut shape, term.pow(3)))
        .collect::<Option<_>>()
        .or_skip()?;
    let product: Value = cubes.iter().cloned().product();
    let (content, radicand) = product.primitive();
    let whole = radicand
        .root(3)
        .ok()
        .filter(|root| root.is_simple())
        .map_or_else(|| shape.write(&radicand).root(3), |root| shape.write(&root));
    let right = search.board.write(&(&Value::from(content).root(3)? * 3)) * whole;
    let [a, b, c] = summands.each_ref().map(|term| line.shape.write(term));
    let cofactor = a.pow(2) + b.pow(2) + c.pow(2) - &a * &b - &b * &c - &c * &a;
    let equation = Equation::new(shape.write(&cubes.into_iter().sum()), right);
    let [p, q, r] = ['a', 'b', 'c'].map(|letter| Expr::from(algebra::Symbol::new(letter)));
    let text = say!(
        "solve.three-cubes",
        label,
        sum = Equation::zero(&p + &q + &r),
        cubes = Equation::new(p.pow(3) + q.pow(3) + r.pow(3), 3 * p * q * r)
    );
    search.go_on(text, line, Move::Implies { multiplier: cofactor, to: equation })
}

/// Isolates a root, and raises both sides to its index.
pub(super) fn raise(search: &mut Search, line: &Line) -> Attempt {
    let (mut shape, label) = (line.shape.clone(), line.label);
    let value = without_whole_powers(&mut shape, line.difference.clone()).or_skip()?;
    let roots = shape.kernels(&value).into_iter().filter(|kernel| as_root(kernel).is_some());
    let Some(kernel) = roots.rev().max_by_key(|kernel| kernel.formula.depth()) else {
        applies(value != line.difference)?;
        return search.go_on(
            say!("solve.simplify", label),
            line,
            rewritten(Equation::zero(shape.write(&value))),
        );
    };
    let index = as_root(&kernel).or_skip()?.1;
    applies(
        index <= MAX_INDEX
            && value.degree_in(&shape.letters(&value)) * index as usize <= MAX_DEGREE,
    )?;
    let polynomial = value.in_powers_of(kernel.letter).or_skip()?;
    applies(polynomial.lowered_by(1).zero_roots() + 1 == polynomial.degree())?;
    let sign = if shape.write(&polynomial.leading()).starts_with_minus() { -1 } else { 1 };
    let common =
        Some(polynomial.content()).filter(|own| own.is_integer() && !search.board.writer.decimals);
    let common = common.map_or(Value::one(), Value::from);
    let polynomial = polynomial.over(&common)?;
    let (factor, right) = (&polynomial.leading() * sign, &polynomial.coefficient(0) * -sign);
    let left = &factor * Value::from(kernel.letter).pow(polynomial.degree() as u64);
    let isolated = Equation::new(
        shape.write(&factor) * kernel.formula.pow(polynomial.degree()),
        shape.write(&right),
    );
    let is_isolated = sign == 1
        && shape.read(&line.equation.left).as_ref() == Some(&left)
        && !matches!(line.equation.left.node(), Node::Sum(_));
    let next = if is_isolated {
        line.clone()
    } else {
        search.step(
            match common.is_one() {
                true => say!("solve.isolate", part = &kernel.formula, label),
                false => say!(
                    "solve.divide-and-isolate",
                    part = &kernel.formula,
                    label,
                    divisor = common.to_expr()
                ),
            },
            line,
            scaled(sign, common.to_expr(), isolated),
        )?
    };
    let [raised_left, raised_right] = [left, right].map(|side| {
        without_whole_powers(&mut shape, side.pow(index.into())).map(|side| shape.write(&side))
    });
    let (label, power) = (next.label, index as usize);
    let text = match index {
        2 => say!("solve.square-sides", label),
        _ if index.is_even() => say!("solve.raise-even", label, power),
        _ => say!("solve.raise", label, power),
    };
    let to = Equation::new(raised_left.or_skip()?, raised_right.or_skip()?);
    search.go_on(text, &next, Move::Raise { power: index, to })
}
