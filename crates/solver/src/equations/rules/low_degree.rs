//! Linear, quadratic and pure equations.

use std::cmp::Ordering;

use algebra::{Dense, Equation, Expr, Node, Relation, Value};
use derivation::{Among, Chain, Claim, Combination, Root, RootList, say};

use super::structure::suppose_not_zero;
use crate::equations::condition::Condition;
use crate::equations::search::{Found, Line, Search};

pub(super) fn linear(search: &mut Search, line: &Line, polynomial: &Dense) -> Option<Found> {
    let next = power_alone(search, line, polynomial)?;
    Some(Found::of([next.equation.right]))
}

/// From `axⁿ + b = 0` to `xⁿ = -b/a`.
fn power_alone(search: &mut Search, line: &Line, polynomial: &Dense) -> Option<Line> {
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
    let source = Combination::multiple(search.board.write(&scale), label);
    let sorted =
        search.step(text, line, source, Equation::new(&divisor * &power, search.write(&rest)))?;
    let alone = Equation::new(power, search.write(&rest.over(&lead).ok()?));
    let next = search.step(
        say!("solve.divide", divisor),
        &sorted,
        Combination::of(sorted.label).over(&divisor),
        alone,
    )?;
    suppose_not_zero(search, &lead);
    Some(next)
}

/// `axⁿ + b = 0` over the reals, or for `n = 2`.
pub(super) fn pure(search: &mut Search, line: &Line, polynomial: &Dense) -> Option<Found> {
    let (degree, x) = (polynomial.degree(), line.x);
    let next = power_alone(search, line, polynomial)?;
    let power = next.equation.right.value().ok()?;
    let is_even = degree.is_multiple_of(2);
    if search.is_real && is_even && power.sign() == Ok(Ordering::Less) {
        search.board.step(say!("solve.even-power", fact = Chain::of(&next.equation.right).less(0)));
        return Some(Found::default());
    }
    let root = if degree == 2 { power.either_sqrt() } else { power.root(degree as u32) }.ok()?;
    let written = search.write(&root);
    search.board.step(if is_even { say!("solve.both-roots") } else { say!("solve.odd-root") });
    let shown = if is_even { Expr::new(Node::PlusMinus(written.clone())) } else { written.clone() };
    search.board.display(Chain::of(x).then(Relation::Equal, shown));
    search.is_identity(&(written.pow(degree) - &next.equation.right)).then_some(())?;
    search.board.verify(written.pow(degree), &next.equation.right);
    let sign = (search.is_real && degree > 2 && is_even && !power.is_constant())
        .then(|| Condition::new(&next.equation.right, Relation::AtLeast, 0));
    Some(
        Found::of(is_even.then(|| search.write(&-root)).into_iter().chain([written]))
            .provided(sign.as_slice()),
    )
}

pub(super) fn quadratic(search: &mut Search, line: &Line, polynomial: &Dense) -> Option<Found> {
    let values = [2, 1, 0].map(|power| polynomial.coefficient(power));
    let [a, b, c] = values.each_ref().map(|value| search.board.write(value));
    let discriminant = values[1].pow(2) - &(&values[0] * &values[2]) * 4;
    let product = Expr::new(Node::Product(
        [4.into(), a.clone(), c].into_iter().filter(|factor| !factor.is_integer(1)).collect(),
    ));
    let product = if product.node().children().len() == 1 { 4.into() } else { product };
    let working = Chain::of(b.pow(2) - product).is(search.board.write(&discriminant));
    search.board.step(say!("solve.discriminant", label = line.label));
    if search.is_real && discriminant.sign() == Ok(Ordering::Less) {
        search.board.show(working.less(0));
        search.board.say(say!("solve.no-real-root"));
        return Some(Found::default());
    }
    let written = working.last().clone();
    search.board.show(working);
    suppose_not_zero(search, &values[0]);
    let root = discriminant.either_sqrt().ok()?;
    let twice = &values[0] * 2;
    let roots = [-&root, root.clone()]
        .map(|root| (root - &values[1]).over(&twice).ok().map(|root| search.board.write(&root)));
    let roots: Vec<Expr> = roots.into_iter().collect::<Option<_>>()?;
    let radical =
        if discriminant.is_constant() { written.sqrt() } else { search.board.write(&root) };
    let formula = (-b).plus_minus(radical) / search.board.write(&twice);
    search.board.say(say!("solve.formula"));
    search.board.display(Chain::of(line.x).then(Relation::Equal, &formula));
    for (branch, root) in formula.branches().into_iter().rev().zip(&roots) {
        search.board.verify(branch, root);
    }
    if discriminant.is_constant()
        && (root.is_simple()
            && !written
                .sqrt()
                .value()
                .is_ok_and(|root| search.board.write(&root) == written.sqrt()))
    {
        let values = roots.iter().map(|root| Equation::new(line.x, root));
        search.board.say(say!("solve.that-is", values = derivation::Argument::any(values)));
    }
    let named = roots.iter().map(|root| Root::exact(search.hidden_name(), root.clone())).collect();
    let polynomial = search.board.polynomial(polynomial, line.x);
    search.board.silently(Claim::Roots(RootList {
        polynomial,
        letter: line.x,
        roots: named,
        among: Among::All,
        certificate: None,
    }));
    Some(Found::of(roots))
}
