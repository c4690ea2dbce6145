//! Equations with the unknown in exponents.

use algebra::Function::{Cosh, Coth, Csch, Sech, Sinh, Tanh};
use algebra::number::common_measure;
use algebra::{Equation, Expr, Node, Rational, Symbol, Value};
use derivation::say;
use derivation::solving::{Leaf, Monotone, Move};
use itertools::Itertools;
use num_traits::{One, Signed};

use super::logarithm::log;
use super::substitution;
use crate::equations::constants::{rational_log, simplest};
use crate::equations::failure::{Attempt, OrSkip, applies};
use crate::equations::search::{Line, Search, rewritten, scaled};
use crate::equations::shape::{monomial, terms};

/// The base and the exponent of each kernel, if all are powers.
fn powers(line: &Line) -> Option<Vec<(Expr, Expr)>> {
    let power = |kernel: &Expr| match kernel.node() {
        Node::Power(base, exponent) => Some((base.clone(), exponent.clone())),
        _ => None,
    };
    let powers: Vec<_> =
        line.kernels.iter().map(|kernel| power(&kernel.formula)).collect::<Option<_>>()?;
    (!powers.is_empty()).then_some(powers)
}

/// The simplest base over 1 of which all the numbers are rational powers, and their exponents.
fn common_base(numbers: &[Value]) -> Option<(Value, Vec<Rational>)> {
    let first = numbers.iter().find(|number| !number.is_one())?;
    let exponents: Vec<_> =
        numbers.iter().map(|number| rational_log(number, first)).collect::<Option<_>>()?;
    let is_small = (first - Value::one()).sign().ok()?.is_lt();
    let measure =
        common_measure(&exponents).map(|measure| if is_small { -measure } else { measure })?;
    let base = first.raised(&measure.clone().into()).ok()?;
    Some((base, exponents.into_iter().map(|exponent| exponent / &measure).collect()))
}

/// One product of powers equals another.
pub(crate) fn two_powers(search: &mut Search, line: &Line) -> Attempt {
    let (x, mut powers, letters) =
        (line.x, powers(line).or_skip()?, line.shape.letters(&line.difference));
    // The unknown may be a factor too, where it is a base and so positive.
    applies(!line.difference.contains(x) || powers.iter().any(|power| power.0 == x.into()))?;
    powers.insert(0, (x.into(), 1.into()));
    let [(a, left), (b, right)] = terms(&line.difference, &letters)
        .and_then(|all| all.into_iter().collect_array())
        .or_skip()?;
    let label = line.label;
    if (&a * &b).sign()?.is_gt() {
        search.board.step(say!("solve.positive-sum", label));
        return search.leaf(
            line.goal,
            Leaf::Never { form: line.shape.write(&line.difference), unless: 1.into() },
        );
    }
    let [(a, left), (b, right)] = [(a, left), (b, right)]
        .into_iter()
        .sorted_by_key(|term| term.1.iter().all(|power| *power == 0))
        .collect_array()
        .or_skip()?;
    let ratio = simplest((-b).over(&a)?);
    let sides = Equation::new(
        line.shape.write(&monomial(&letters, &left)),
        line.shape.write(&(&ratio * monomial(&letters, &right))),
    );
    let next = search.step(
        say!("solve.two-powers", label),
        line,
        scaled(1, search.board.write(&a), sides),
    )?;

    let numbers = powers[1..]
        .iter()
        .map(|power| power.0.value().ok())
        .chain([Some(ratio.clone())])
        .collect::<Option<Vec<_>>>()
        .or_skip()?;
    let shared = common_base(&numbers).map(|shared| search.board.write(&shared.0));
    let gap = line.equation.difference();
    let in_use = gap.parts().into_iter().find_map(|part| {
        if let Node::Log(_, base) = part.node() {
            Some(base.clone()).filter(Expr::is_constant)
        } else {
            None
        }
    });
    let base = shared.clone().or(in_use).unwrap_or_else(|| Symbol::E.into());
    let logarithm = |number: &Expr| match number
        .value()
        .ok()
        .zip(base.value().ok())
        .and_then(|(number, base)| rational_log(&number, &base))
    {
        Some(exponent) => Expr::from(&exponent),
        None => log(number, &base),
    };
    let side = |counts: &[usize]| {
        let term = |((base, exponent), count): (&(Expr, Expr), &usize)| {
            let factor = logarithm(base);
            match factor.to_rational() {
                Some(factor) => Expr::from(&(factor * algebra::number::whole(*count))) * exponent,
                None => Expr::from(*count) * exponent * factor,
            }
        };
        Expr::sum(powers.iter().zip(counts).map(term))
    };
    let equation =
        Equation::new(side(&left), side(&right) + logarithm(&search.board.write(&ratio)));
    let text = match shared {
        Some(base) => say!("solve.powers-of", base),
        None if base == Symbol::E.into() => say!("solve.take-ln", label = next.label),
        None => say!("solve.take-log", label = next.label, base),
    };
    search.go_on(
        text,
        &next,
        Move::Monotone { function: Monotone::Exponential(base), to: equation },
    )
}

/// All the powers are powers of one, at once or after a division.
pub(crate) fn one_power(search: &mut Search, line: &Line) -> Attempt {
    let (bases, exponents): (Vec<_>, Vec<_>) = powers(line).or_skip()?.into_iter().unzip();
    applies(
        bases.len() > 1 && bases.iter().all(Expr::is_constant) && !line.difference.contains(line.x),
    )?;
    let mut shape = line.shape.clone();
    let (w, multiples) = shape.along_one_line(&exponents).or_skip()?;
    // Each kernel is `factor · growth^w`.
    let split = |(base, (multiple, shift)): (&Expr, &(Rational, Value))| {
        let base = base.value().ok()?;
        Some((base.raised(shift).ok()?, base.raised(&multiple.clone().into()).ok()?))
    };
    let (factors, growths): (Vec<Value>, Vec<Value>) = bases
        .iter()
        .zip(&multiples)
        .map(split)
        .collect::<Option<Vec<_>>>()
        .or_skip()?
        .into_iter()
        .unzip();
    let power_of =
        |search: &Search, growth: &Value| match rational_log(growth, &bases[0].value().ok()?) {
            Some(multiple)
                if growth.has_radical() || !growth.is_simple() || growth.contains(Symbol::E) =>
            {
                Some(bases[0].pow(shape.write(&w.scaled(&multiple))))
            }
            _ => Some(search.board.write(growth).pow(shape.write(&w))),
        };
    let t = substitution::letter(search);
    if let Some((unit, counts)) = common_base(&growths) {
        let own = counts
            .iter()
            .position(One::is_one)
            .filter(|own| w.term_count() > 1 || factors[*own].is_one());
        let (meaning, scale) = match own {
            Some(own) => (line.kernels[own].formula.clone(), factors[own].clone()),
            None => (power_of(search, &unit).or_skip()?, Value::one()),
        };
        let unit = Value::from(t).over(&scale)?;
        let kernels = factors
            .iter()
            .zip(counts)
            .map(|(factor, count)| Some(factor * unit.raised(&count.into()).ok()?));
        let why = say!("solve.why.one-power", part = &meaning);
        return substitution::for_kernels(
            search,
            line,
            why,
            (t, &meaning),
            &kernels.collect::<Option<Vec<_>>>().or_skip()?,
        );
    }
    let letters = line.kernels.iter().map(|kernel| kernel.letter).collect_vec();
    let raised = |values: &[Value], counts: &[usize]| {
        values.iter().zip(counts).map(|(value, count)| value.pow(*count as u64)).product::<Value>()
    };
    let terms = terms(&line.difference, &letters)
        .or_skip()?
        .into_iter()
        .map(|(coefficient, counts)| {
            (coefficient * raised(&factors, &counts), raised(&growths, &counts))
        })
        .collect_vec();
    let least = &terms
        .iter()
        .min_by(|a, b| (&a.1 - &b.1).sign().unwrap_or(std::cmp::Ordering::Equal))
        .or_skip()?
        .1;
    let (unit, counts) = common_base(
        &terms.iter().map(|term| term.1.over(least).ok()).collect::<Option<Vec<_>>>().or_skip()?,
    )
    .or_skip()?;
    let in_t = terms
        .iter()
        .zip(counts)
        .map(|(term, count)| Some(&term.0 * Value::from(t).raised(&count.abs().into()).ok()?));
    let equation = Equation::zero(search.board.polynomial(
        &in_t.sum::<Option<Value>>().and_then(|sum| sum.in_powers_of(t)).or_skip()?,
        t,
    ));
    let (divisor, meaning) =
        (power_of(search, least).or_skip()?, power_of(search, &unit).or_skip()?);
    let why = say!("solve.why.homogeneous", label = line.label, divisor);
    substitution::substitute(search, line, why, divisor, (t, &meaning), equation)
}

pub(crate) fn hyperbolic(search: &mut Search, line: &Line) -> Attempt {
    let by_definition = |part: &Expr| {
        let Node::Call(function, u) = part.node() else { return None };
        let (up, down) = (Symbol::E.pow(u), Symbol::E.pow(-u));
        let (odd, even) = (&up - &down, up + down);
        Some(match function {
            Sinh => odd / 2,
            Cosh => even / 2,
            Tanh => odd / even,
            Coth => even / odd,
            Sech => 2 / even,
            Csch => 2 / odd,
            _ => return None,
        })
    };
    let [left, right] =
        [&line.equation.left, &line.equation.right].map(|side| side.rewritten(&by_definition));
    search.go_on(say!("solve.hyperbolic"), line, rewritten(Equation::new(left, right)))
}
