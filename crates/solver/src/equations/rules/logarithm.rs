//! Equations with the unknown under logarithms.

use algebra::Function::Ln;
use algebra::number::{common_measure, ratio};
use algebra::{Equation, Expr, Node, Rational, Symbol, Value};
use derivation::say;
use derivation::solving::{Monotone, Move};
use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};

use super::substitution;
use crate::equations::constants::{rational_log, simplest};
use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::search::{Line, Search, scaled};

const MAX_EXPONENT: u32 = 12;

pub(crate) fn log(argument: &Expr, base: &Expr) -> Expr {
    if *base == Symbol::E.into() {
        Ln.of(argument)
    } else {
        Expr::new(Node::Log(argument.clone(), base.clone()))
    }
}

/// The argument and the base.
fn as_logarithm(kernel: &Expr) -> Option<(Expr, Expr)> {
    match kernel.node() {
        Node::Log(argument, base) => Some((argument.clone(), base.clone())),
        Node::Call(Ln, argument) => Some((argument.clone(), Symbol::E.into())),
        _ => None,
    }
}

/// A sum of multiples of logarithms becomes one logarithm on each side.
pub(crate) fn combine(search: &mut Search, line: &Line) -> Attempt {
    let logarithms = line
        .kernels
        .iter()
        .filter_map(|kernel| Some((kernel.letter, as_logarithm(&kernel.formula)?)))
        .collect_vec();
    let base =
        &logarithms.iter().map(|each| &each.1.1).min_by_key(|base| base.size()).or_skip()?.clone();
    let (mut rest, mut weights) = (line.difference.clone(), Vec::new());
    for (letter, (_, own)) in &logarithms {
        let polynomial =
            rest.in_powers_of(*letter).filter(|polynomial| polynomial.degree() == 1).or_skip()?;
        let change = if own == base {
            ratio(1, 1)
        } else {
            rational_log(&base.value()?, &own.value()?).or_skip()?
        };
        weights.push(polynomial.leading().to_rational().or_skip()? * change);
        rest = polynomial.coefficient(0);
    }
    let is_one_argument =
        logarithms.len() > 1 && logarithms.iter().map(|each| &each.1.0).all_equal();
    applies(!base.contains(line.x) && (!is_one_argument || line.shape.varies(&rest)))?;
    let measure = common_measure(&weights)
        .map(|measure| if weights.iter().all(Signed::is_negative) { -measure } else { measure })
        .or_skip()?;
    let side = |is_left: bool| {
        let counts = weights
            .iter()
            .map(|weight| weight / &measure)
            .zip(&logarithms)
            .filter(|each| each.0.is_positive() == is_left);
        let power = |(count, each): (Rational, &(Symbol, (Expr, Expr)))| {
            Some(each.1.0.pow(count.numer().abs().to_u32().filter(|count| *count <= MAX_EXPONENT)?))
        };
        Some(Expr::product(counts.map(power).collect::<Option<Vec<_>>>()?))
    };
    let exponent = -rest.scaled(&measure.recip());
    let factor = if line.shape.varies(&rest) {
        base.pow(line.shape.write(&exponent))
    } else {
        search.write(&base.value()?.raised(&exponent)?)
    };
    let (left, right, label) = (side(true).or_skip()?, factor * side(false).or_skip()?, line.label);
    let combined = Equation::new(log(&left, base), log(&right, base));
    let next =
        search.step(say!("solve.combine-logs", label), line, scaled(1, &measure, combined))?;
    let (function, to) = (Monotone::Logarithm(base.clone()), Equation::new(left, right));
    let text = if line.is_equation() { say!("solve.drop-logs") } else { say!("order.drop-logs") };
    search.go_on(text, &next, Move::Monotone { function, to })
}

/// All the logarithms are of powers of one formula.
pub(crate) fn one_logarithm(search: &mut Search, line: &Line) -> Attempt {
    let logarithms: Vec<_> = line
        .kernels
        .iter()
        .map(|kernel| as_logarithm(&kernel.formula))
        .collect::<Option<_>>()
        .or_skip()?;
    applies(logarithms.len() > 1 && !line.difference.contains(line.x))?;
    let operands = logarithms.iter().flat_map(|(argument, base)| [argument, base]).collect_vec();
    let fixed = logarithms
        .iter()
        .map(|each| &each.1)
        .chain(operands.iter().copied())
        .filter(|operand| operand.is_constant() && !operand.is_integer(1));
    let base = fixed.min_by_key(|base| base.size()).cloned().unwrap_or_else(|| Symbol::E.into());
    let mut shape = line.shape.clone();
    let varying = operands.iter().filter(|operand| operand.contains(line.x)).map(|operand| {
        match operand.node() {
            Node::Root(radicand, index) => Some((shape.read(radicand)?, *index)),
            _ => Some((shape.read(operand)?, 1)),
        }
    });
    let (values, indices): (Vec<_>, Vec<_>) =
        varying.collect::<Option<Vec<_>>>().or_skip()?.into_iter().unzip();
    let (w, powers) = shape.common_base(&values).or_skip()?;
    let is_positive = powers.iter().any(|power| power.1 % 2 != 0);
    let meaning = log(&if is_positive { shape.write(&w) } else { shape.write(&w).abs() }, &base);
    let (t, b) = (substitution::letter(search), base.value()?);
    let of_constant = |number: &Value| {
        rational_log(number, &b).map(Value::from).or_else(|| number.log(&b).ok().map(simplest))
    };
    let mut powers = powers.into_iter().zip(indices);
    let mut in_t = |operand: &Expr| {
        if !operand.contains(line.x) {
            return of_constant(&operand.value().ok()?);
        }
        let ((factor, power), index) = powers.next()?;
        Some(&(of_constant(&factor)? + &Value::from(t) * power) / index.into())
    };
    let kernels: Vec<_> = logarithms
        .iter()
        .map(|(argument, base)| in_t(argument)?.over(&in_t(base)?).ok())
        .collect::<Option<_>>()
        .or_skip()?;
    substitution::for_kernels(
        search,
        line,
        say!("solve.why.one-logarithm", part = &meaning),
        (t, &meaning),
        &kernels,
    )
}
