//! Two symmetric equations, through the sum and the product of the unknowns.
//!
//! Source: Cox, Little and O'Shea, *Ideals, Varieties, and Algorithms*, section 7.1.

use algebra::ideal::{Order, Ring};
use algebra::{Dense, Equation, Expr, Symbol, Value};
use derivation::{Argument, Chain, Result, say};
use itertools::Itertools;
use methods::algebraic::Branch;
use methods::board::Board;

use super::found::Found;
use super::problem::Known;
use super::search::Search;

/// Beyond this the sums and products seldom have closed forms, and the attempt is wasted.
const MAX_DEGREE: usize = 6;

/// Nothing is written unless the sums and the products are finitely many, with closed forms.
pub(super) fn solve(
    board: &mut Board,
    equations: &[Known],
    [x, y]: [Symbol; 2],
) -> Result<Option<Found>> {
    let mut attempt = board.clone();
    let (sum, product) = (attempt.fresh("suw"), attempt.fresh("pvq"));
    let names = [(sum, Expr::from(x) + Expr::from(y)), (product, Expr::from(x) * Expr::from(y))];
    let mut reduced = Vec::new();
    for known in equations {
        let Some(own) = in_sum_and_product(&known.value, [x, y], [sum, product])? else {
            return Ok(None);
        };
        reduced.push(own);
    }
    let ring = Ring { letters: vec![sum, product], order: Order::Lex };
    attempt.step(say!("symmetric-system.regroup", x, y));
    for (known, own) in equations.iter().zip(&reduced) {
        let meaning = |letter| Some(names.iter().find(|own| own.0 == letter)?.1.clone());
        let after = ring.written(own, attempt.writer).replace(&meaning);
        attempt.show(Chain::of(attempt.write(&known.value)).is(after));
        if !own.contains(sum) || own.degree_in(&ring.letters) == 1 {
            attempt.hide_last();
        }
    }
    let names = Argument::all(names.iter().map(|(name, own)| Equation::new(*name, own)));
    attempt.step(say!("symmetric-system.name", names));
    let number = |value| {
        let line = Equation::zero(ring.written(&value, attempt.writer));
        Known { label: attempt.given(line), value }
    };
    let reduced = reduced.into_iter().map(number).collect();
    let pairs = Search::new(&mut attempt, None).solve(reduced, &[product, sum])?;
    if !pairs.families.is_empty() || !pairs.points.iter().all(Branch::is_exact) {
        return Ok(None);
    }
    let (letter, mut found) = (attempt.fresh("tzr"), Found::default());
    for point in &pairs.points {
        let (own_sum, own_product) = (point.at(&sum.into())?, point.at(&product.into())?);
        let known = [(sum, &own_sum), (product, &own_product)]
            .map(|(name, own)| Equation::new(name, attempt.write(own)));
        let discriminant = own_sum.pow(2) - &own_product * 4;
        let Ok(root) = discriminant.sqrt() else { return Ok(None) };
        let roots = [&(&own_sum - &root) / 2, &(&own_sum + &root) / 2];
        let quadratic = Dense::new(vec![own_product, -own_sum, Value::one()]);
        let quadratic = attempt.polynomial(&quadratic, letter);
        attempt.step(say!("symmetric-system.viete", values = Argument::all(known), x, y));
        attempt.display((&Equation::zero(quadratic.clone())).into());
        let [first, second] = roots.each_ref().map(|own| attempt.write(own));
        let unknown = Expr::from(letter);
        attempt.verify(quadratic, (&unknown - &first) * (&unknown - &second));
        attempt.say(if root.is_zero() {
            say!("symmetric-system.double", first)
        } else {
            say!("symmetric-system.either-order", first, second)
        });
        let orders = roots.iter().permutations(2).take(if root.is_zero() { 1 } else { 2 });
        found.points.extend(orders.map(|own| Branch {
            values: vec![(x, own[0].clone()), (y, own[1].clone())],
            ..Branch::origin()
        }));
    }
    *board = attempt;
    Ok(Some(found))
}

/// With y = s − x the polynomial is reduced modulo x² − sx + p. It is symmetric just when x drops out.
fn in_sum_and_product(
    polynomial: &Value,
    [x, y]: [Symbol; 2],
    [sum, product]: [Symbol; 2],
) -> Result<Option<Value>> {
    if polynomial.degree_in(&[x, y]) > MAX_DEGREE {
        return Ok(None);
    }
    let without_y = polynomial.substitute(y, &(Value::from(sum) - Value::from(x)))?;
    let modulus = Dense::new(vec![product.into(), -Value::from(sum), Value::one()]);
    let (_, remainder) = without_y.in_powers_of(x).unwrap_or_default().divided_by(&modulus)?;
    Ok((remainder.degree() == 0).then(|| remainder.coefficient(0)))
}
