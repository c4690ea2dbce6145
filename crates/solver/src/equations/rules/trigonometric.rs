//! Equations in circular functions of several angles.

use algebra::Function::{self, *};
use algebra::{Equation, Expr, Node, Symbol, Value};
use derivation::say;
use itertools::Itertools;

use super::structure::cleared;
use crate::equations::failure::{Attempt, Failure, OrSkip, applies};
use crate::equations::search::{Line, Search, rewritten, scaled};

pub(super) fn calls(line: &Line) -> Option<Vec<(Function, Expr)>> {
    let call = |kernel: &Expr| match kernel.node() {
        Node::Call(function, u) if function.is_circular() => Some((*function, u.clone())),
        _ => None,
    };
    (!line.difference.contains(line.x))
        .then(|| line.kernels.iter().map(|kernel| call(&kernel.formula)).collect())?
}

pub(super) fn quotient(function: Function, sine: Expr, cosine: Expr) -> Expr {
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
pub(super) fn in_sines(search: &mut Search, line: &Line) -> Attempt<Line> {
    let opened = |part: &Expr| match part.node() {
        Node::Call(function, u) if function.is_circular() && u.contains(line.x) => {
            Some(quotient(*function, Sin.of(u), Cos.of(u)))
        }
        Node::Call(..) | Node::Root(..) | Node::Log(..) => Some(part.clone()),
        _ => None,
    };
    let [left, right] =
        [&line.equation.left, &line.equation.right].map(|side| side.rewritten(&opened));
    let next = search.step(say!("solve.in-sines"), line, rewritten(Equation::new(left, right)))?;
    Ok(search.attempt(|search| cleared(search, &next)).unwrap_or(next))
}

pub(super) fn without_poles(search: &mut Search, line: &Line) -> Attempt {
    let has_pole = |kernel: &Expr| matches!(kernel.node(), Node::Call(Tan | Cot | Sec | Csc, _));
    applies(line.kernels.iter().any(|kernel| has_pole(&kernel.formula)))?;
    let next = in_sines(search, line)?;
    applies(next.label != line.label)?;
    search.solve(&next)
}

/// `f(u) = ±g(v)` for different angles.
pub(crate) fn sum_to_product(search: &mut Search, line: &Line) -> Attempt {
    let [(f, u), (g, v)] = calls(line).and_then(|all| all.into_iter().collect_array()).or_skip()?;
    let letters = [0, 1].map(|position| line.kernels[position].letter);
    let [first, second] = letters.map(|letter| {
        line.difference.in_powers_of(letter).map(|polynomial| polynomial.coefficient(1))
    });
    let (first, second) = first.filter(Value::is_constant).zip(second).or_skip()?;
    let is_sum = first == second;
    applies(
        line.difference
            == &first
                * (Value::from(letters[0])
                    + &Value::from(letters[1]) * if is_sum { 1 } else { -1 }),
    )?;
    let mut shape = line.shape.clone();
    let (a, b) = shape.read(&u).zip(shape.read(&v)).or_skip()?;
    // The formulas for the double angle are the better known.
    applies(a != b && (f == g || (a != &b * 2 && b != &a * 2)))?;
    let right_angle = &Value::from(Symbol::PI) / 2;
    let b = match (f, g) {
        _ if f == g => b,
        (Sin, Cos) | (Cos, Sin) | (Tan, Cot) | (Cot, Tan) => right_angle - b,
        _ => return Err(Failure::Inapplicable),
    };
    let b = if is_sum && f != Cos { -b } else { b };
    let [mean, half] = [&a + &b, &a - &b].map(|angle| shape.write(&(&angle / 2)));
    let (multiplier, divisor, left) = match f {
        Sin => (1.into(), 2, Cos.of(mean) * Sin.of(half)),
        Cos if is_sum => (1.into(), 2, Cos.of(mean) * Cos.of(half)),
        Cos => (1.into(), -2, Sin.of(mean) * Sin.of(half)),
        Tan => (Cos.of(u) * Cos.of(shape.write(&b)), 1, Sin.of(shape.write(&(a - b)))),
        Cot => (Sin.of(u) * Sin.of(shape.write(&b)), -1, Sin.of(shape.write(&(a - b)))),
        _ => return Err(Failure::Inapplicable),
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
        scaled(multiplier, search.board.write(&(&first * divisor)), Equation::zero(left)),
    )
}
