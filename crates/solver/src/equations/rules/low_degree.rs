//! Linear, quadratic and pure equations.

use algebra::{Condition, Dense, Equation, Expr, Kinds, Node, Signs, Symbol, Value};
use derivation::solving::Leaf;
use derivation::{Among, Argument, Chain, Computation, Phrase, Root, RootList, product, say};

use super::structure::suppose_not_zero;
use super::tidying::{in_passing, is_sorted};
use crate::equations::failure::{Attempt, OrSkip};
use crate::equations::search::{Line, Search, rewritten, scaled};

/// Names the roots of a list that the working does not number.
pub(super) const UNNAMED: Symbol = Symbol::new('¢');

pub(super) fn linear(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt {
    let next = power_alone(search, line, polynomial)?;
    search.solution(next.goal, next.equation.right)
}

/// From `axⁿ + b = 0` to `xⁿ = -b/a`.
fn power_alone(search: &mut Search, line: &Line, polynomial: &Dense) -> Attempt<Line> {
    if let Ok(alone) = search.attempt(|search| by_balancing(search, line, polynomial.degree())) {
        return Ok(alone);
    }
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
    let mut sorted = match is_sorted(line) && scale.is_one() {
        true => line.clone(),
        false => search.step(text, line, scaled(search.board.write(&scale), 1, sorted))?,
    };
    if lead.is_simple()
        && rest.is_simple()
        && !lead.gcd(&rest).is_constant()
        && rest.term_count() > 1
    {
        let to = Equation::new(factored(search, &lead)? * &power, factored(search, &rest)?);
        sorted = search.step(say!("solve.factor-sides"), &sorted, rewritten(to))?;
    }
    let alone = Equation::new(power, search.write(&rest.over(&lead)?));
    let next = search.step(say!("solve.divide", divisor), &sorted, scaled(1, divisor, alone))?;
    suppose_not_zero(search, &lead);
    Ok(next)
}

fn factored(search: &Search, value: &Value) -> Attempt<Expr> {
    let written = |part: Value| {
        let factored = part.factored()?;
        let factors = factored.factors.iter().map(|own| (search.board.write(&own.0), own.1));
        Ok::<_, algebra::Fault>(
            Expr::from(&factored.content) * product(&factors.collect::<Vec<_>>()),
        )
    };
    Ok(written(value.numerator())? / written(value.denominator())?)
}

/// The same by one operation on both sides at a time, where each has at most a power and a number.
pub(crate) fn by_balancing(search: &mut Search, line: &Line, degree: usize) -> Attempt<Line> {
    let (mut line, power) = (line.clone(), line.x.pow(degree));
    let parts = |side: &Expr| {
        let own = side.value().ok()?.in_powers_of(line.x).filter(Dense::is_rational)?;
        let [lead, rest] = [degree, 0].map(|power| own.coefficient(power));
        let count = own.coefficients().iter().filter(|own| !own.is_zero()).count();
        let is_plain = side.summands().len() == count.max(1)
            && side.summands().iter().all(|term| !term.has(Kinds::SUM));
        (is_plain && count == [&lead, &rest].iter().filter(|own| !own.is_zero()).count())
            .then_some([lead, rest])
    };
    let (mut left, mut right) =
        (parts(&line.equation.left).or_skip()?, parts(&line.equation.right).or_skip()?);
    if left[0].is_zero() {
        let swapped = Equation::new(&line.equation.right, &line.equation.left);
        line = in_passing(search, say!("solve.swap"), &line, scaled(-1, 1, swapped))?;
        std::mem::swap(&mut left, &mut right);
    }
    let (term, number) = (search.write(&right[0]) * &power, search.write(&left[1]));
    let (lead, rest) = (&left[0] - &right[0], &right[1] - &left[1]);
    let sorted = Equation::new(search.write(&lead) * &power, search.write(&rest));
    if let Some(text) = taking_away(&term, &number) {
        let from = Equation::new(
            search.write(&left[0]) * &power + -&term,
            search.write(&right[1]) + -number,
        );
        line = in_passing(search, text, &line, rewritten(sorted.clone()))?;
        search.board.note(Computation::Equation { from, to: sorted, relation: line.relation });
    }
    let (divisor, value) = (search.write(&lead), search.write(&rest.over(&lead)?));
    let (from, alone) = (search.write(&rest) / &divisor, Equation::new(power, &value));
    if lead.is_one() {
        return search.after(&line, rewritten(alone));
    }
    let next = in_passing(search, say!("solve.divide", divisor), &line, scaled(1, divisor, alone))?;
    search.board.work_out(&from, &value);
    Ok(next)
}

/// The words for taking these two from both sides; none if both are zero.
fn taking_away(term: &Expr, number: &Expr) -> Option<Phrase> {
    let mut sizes =
        [term, number].into_iter().filter(|own| !own.is_integer(0)).map(Expr::split_sign);
    Some(match (sizes.next()?, sizes.next()) {
        ((true, part), None) => say!("solve.add", part),
        ((false, part), None) => say!("solve.subtract", part),
        ((true, first), Some((true, second))) => say!("solve.add-both", first, second),
        ((false, first), Some((false, second))) => say!("solve.subtract-both", first, second),
        ((true, added), Some((false, taken))) | ((false, taken), Some((true, added))) => {
            say!("solve.subtract-and-add", taken, added)
        }
    })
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
    factored(search, value).map(Some)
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
    let is_written = |own: &Expr| polynomial.is_numerical() || !own.is_integer(1);
    let product = Expr::product([4.into(), a.clone(), c].into_iter().filter(is_written));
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
    if discriminant.is_zero() {
        let double = search.board.write(&(-&values[1]).over(&twice)?);
        search.board.say(say!("solve.double-root"));
        search.board.display(Chain::of(line.x).is(-b / search.board.write(&twice)).is(&double));
        return by_roots(search, line, vec![double.clone(), double]);
    }
    let [first, second] = [-&root, root.clone()]
        .map(|root| (root - &values[1]).over(&twice).map(|own| search.board.write(&own)));
    let roots = vec![first?, second?];
    let radical =
        if discriminant.is_constant() { written.sqrt() } else { search.board.write(&root) };
    let formula = (-b).plus_minus(radical) / search.board.write(&twice);
    search.board.say(say!("solve.formula"));
    search.board.display(Chain::of(line.x).then(algebra::Relation::Equal, &formula));
    for (branch, root) in formula.branches().into_iter().rev().zip(&roots) {
        search.board.work_out(&branch, root);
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
