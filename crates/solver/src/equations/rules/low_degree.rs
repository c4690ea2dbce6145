//! Linear, quadratic and pure equations.

use algebra::{Condition, Dense, Equation, Expr, Node, Signs, Symbol, Value};
use derivation::solving::Leaf;
use derivation::{Among, Argument, Chain, Root, RootList, product, say};

use super::structure::suppose_not_zero;
use crate::equations::failure::Attempt;
use crate::equations::search::{Line, Search, scaled};

/// Names the roots of a list that the working does not number.
pub(super) const UNNAMED: Symbol = Symbol::new('¢');

pub(super) fn linear(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let next = power_alone(search, line, polynomial)?;
    search.solution(next.goal, next.equation.right)
}

/// From `axⁿ + b = 0` to `xⁿ = -b/a`.
fn power_alone(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt<Line> {
    let (x, power) = (line.x, line.x.pow(polynomial.degree()));
    let sign = if search.board.write(&polynomial.leading()).starts_with_minus() { -1 } else { 1 };
    let is_kept = search.board.writer.decimals || (&polynomial.leading() * sign).is_one();
    let whole = if is_kept { 1.into() } else { polynomial.content().denom().clone() };
    let scale = Value::from(whole * sign);
    let (lead, rest) = (polynomial.leading() * &scale, -polynomial.coefficient(0) * &scale);
    let (divisor, label) = (search.board.write(&lead), line.label);
    let text = match scale.abs().ok().filter(|size| !size.is_one()) {
        Some(size) => say!("solve.sort-whole", label, x, multiplier = search.board.write(&size)),
        None => say!("solve.sort", label, x),
    };
    let sorted = Equation::new(&divisor * &power, search.write(&rest));
    let sorted = search.step(text, line, scaled(search.board.write(&scale), 1, sorted))?;
    let alone = Equation::new(power, search.write(&rest.over(&lead)?));
    let next = search.step(say!("solve.divide", divisor), &sorted, scaled(1, divisor, alone))?;
    suppose_not_zero(search, &lead);
    Ok(next)
}

/// A value that is never positive, written so that this can be seen; nothing for any other.
fn visibly_negative(search: &Search, line: &Line, value: &Value) -> Attempt<Option<Expr>> {
    let signs = search.facts(line)?.signs(&value.to_expr());
    if !search.is_real() || value.is_zero() || !signs.within(Signs::NOT_POSITIVE) {
        return Ok(None);
    }
    if value.is_constant() {
        return Ok(Some(search.board.write(value)));
    }
    let written = |part: Value| {
        let factored = part.factored()?;
        let factors = factored.factors.iter().map(|own| (search.board.write(&own.0), own.1));
        Ok::<_, algebra::Fault>(
            Expr::from(&factored.content) * product(&factors.collect::<Vec<_>>()),
        )
    };
    Ok(Some(written(value.numerator())? / written(value.denominator())?))
}

fn is_sure(search: &Search, line: &Line, negative: &Expr) -> Attempt<bool> {
    Ok(search.facts(line)?.imply(&Condition::not_zero(negative)))
}

/// `axⁿ + b = 0` over the reals, or for `n = 2`.
pub(super) fn pure(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let (degree, x) = (polynomial.degree(), line.x);
    let next = power_alone(search, line, polynomial)?;
    let (power, is_even) = (next.equation.right.value()?, degree.is_multiple_of(2));
    if let Some(negative) = visibly_negative(search, &next, &power)?.filter(|_| is_even) {
        search.board.step(match negative.is_constant() {
            true => say!("solve.even-power", fact = Chain::of(&negative).less(0)),
            false if is_sure(search, &next, &negative)? => {
                say!("solve.even-power-always", part = &negative)
            }
            false => say!("solve.even-power-unless", part = &negative),
        });
        return search
            .leaf(next.goal, Leaf::Never { form: x.pow(degree) - &negative, unless: negative });
    }
    let root = if degree == 2 { power.either_sqrt() } else { power.root(degree as u32) }?;
    let written = search.write(&root);
    search.board.step(if is_even { say!("solve.both-roots") } else { say!("solve.odd-root") });
    let shown = if is_even { Expr::new(Node::PlusMinus(written.clone())) } else { written.clone() };
    search.board.display(Chain::of(x).then(algebra::Relation::Equal, shown));
    let roots = is_even.then(|| search.write(&-root)).into_iter().chain([written]).collect();
    if degree == 2 {
        by_roots(search, &next, roots)
    } else {
        search.leaf(next.goal, Leaf::RealRoots(roots))
    }
}

/// The leaf at a polynomial with just these roots.
fn by_roots(search: &mut Search, line: &Line, roots: Vec<Expr>) -> Attempt {
    let is_unreal = |root: &Expr| {
        root.is_constant() && algebra::Facts::default().signs(root).excludes(Signs::REAL)
    };
    if search.is_real() && roots.iter().any(is_unreal) {
        search.board.say(say!("solve.keep-real"));
    }
    let named = roots
        .into_iter()
        .zip(0..)
        .map(|(root, number)| Root::exact(UNNAMED.numbered(number), root));
    let (polynomial, letter) = (line.equation.difference(), line.x);
    let list = RootList {
        polynomial,
        letter,
        roots: named.collect(),
        among: Among::All,
        certificate: None,
    };
    search.leaf(line.goal, Leaf::Roots(list))
}

pub(super) fn quadratic(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let values = [2, 1, 0].map(|power| polynomial.coefficient(power));
    let [a, b, c] = values.each_ref().map(|value| search.board.write(value));
    let discriminant = values[1].pow(2) - &(&values[0] * &values[2]) * 4;
    let product =
        Expr::product([4.into(), a.clone(), c].into_iter().filter(|own| !own.is_integer(1)));
    let working = Chain::of(b.pow(2) - product).is(search.board.write(&discriminant));
    search.board.step(say!("solve.discriminant", label = line.label));
    let negative = visibly_negative(search, line, &discriminant)?;
    if let Some(negative) = negative.filter(|_| polynomial.is_real()) {
        let working = working.is(&negative);
        search.board.show(if negative.is_constant() { working.less(0) } else { working });
        search.board.say(match negative.is_constant() {
            true => say!("solve.no-real-root"),
            false if is_sure(search, line, &negative)? => say!("solve.no-real-root-always"),
            false => say!("solve.no-real-root-unless"),
        });
        let form = ((2 * &a * line.x + b).pow(2) - &negative) / (4 * a);
        return search.leaf(line.goal, Leaf::Never { form, unless: negative });
    }
    let written = working.last().clone();
    search.board.show(working);
    suppose_not_zero(search, &values[0]);
    let (root, twice) = (discriminant.either_sqrt()?, &values[0] * 2);
    let [first, second] = [-&root, root.clone()]
        .map(|root| (root - &values[1]).over(&twice).map(|own| search.board.write(&own)));
    let roots = vec![first?, second?];
    let radical =
        if discriminant.is_constant() { written.sqrt() } else { search.board.write(&root) };
    let formula = (-b).plus_minus(radical) / search.board.write(&twice);
    search.board.say(say!("solve.formula"));
    search.board.display(Chain::of(line.x).then(algebra::Relation::Equal, &formula));
    for (branch, root) in formula.branches().into_iter().rev().zip(&roots) {
        search.board.verify(branch, root);
    }
    let is_as_written =
        written.sqrt().value().is_ok_and(|own| search.board.write(&own) == written.sqrt());
    if discriminant.is_constant() && root.is_simple() && !is_as_written {
        let values = roots.iter().map(|root| Equation::new(line.x, root));
        search.board.say(say!("solve.that-is", values = Argument::any(values)));
    }
    by_roots(search, line, roots)
}
