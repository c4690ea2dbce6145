//! Problems with several equations or polynomials.

use algebra::{Equation, Symbol, Value};

use super::dice::{Dice, dense, with_roots, written};
use super::problem::{Problem, X, Y};

/// The matrix is a product of triangular ones, so that its pivots are small and not zero.
pub(super) fn linear_system(dice: &mut Dice) -> Problem {
    let unknowns = &Symbol::UNKNOWNS[..=dice.level];
    let offsets: Vec<_> =
        unknowns.iter().map(|letter| Value::from(*letter) - Value::from(dice.up_to(5))).collect();
    let triangular: Vec<Value> = (0..offsets.len())
        .map(|row| offsets[row..].iter().map(|offset| offset * dice.up_to(3)).sum())
        .collect();
    let mixed = (0..offsets.len()).map(|row| {
        triangular[..row].iter().map(|earlier| earlier * dice.up_to(2)).sum::<Value>()
            + &triangular[row]
    });
    Problem::of_equations(mixed.map(|row| constant_on_the_right(&row)))
}

fn constant_on_the_right(value: &Value) -> Equation {
    let constant =
        value.to_expr().replace(&|_| Some(0.into())).value().unwrap_or_else(|_| Value::zero());
    Equation::new((value - &constant).to_expr(), (-constant).to_expr())
}

/// Two curves through a point with whole coordinates.
pub(super) fn curves(dice: &mut Dice) -> Problem {
    if dice.level == 1 {
        return linear_system(dice);
    }
    let ([a, b], slope) = (dice.distinct(6), dice.up_to(2));
    let second = if dice.level == 2 {
        Equation::new(X + algebra::Expr::from(slope) * Y, a + slope * b)
    } else {
        Equation::new(X * Y, a * b)
    };
    Problem::of_equations([Equation::new(X.pow(2) + Y.pow(2), a * a + b * b), second])
}

/// Products of lines, no two of them parallel, so that the resultant has rational roots only.
pub(super) fn elimination(dice: &mut Dice) -> Problem {
    let slopes = dice.distinct::<5>(3);
    let lines = slopes
        .map(|slope| Value::from(X) + &Value::from(Y) * slope + Value::from(dice.between(-2, 2)));
    let (first, second) = [(0..2, 2..3), (0..2, 2..4), (0..3, 3..5)][dice.level - 1].clone();
    let products =
        [first, second].map(|range| lines[range].iter().cloned().product::<Value>().to_expr());
    Problem::of_polynomials(products).with("var", X)
}

pub(super) fn common_factor(dice: &mut Dice) -> Problem {
    let [a, b, c, d, e] = dice.distinct(5);
    let quadratic = dense(&[1, dice.between(-2, 2), dice.between(2, 4)]);
    let (common, first, second) = match dice.level {
        1 => (with_roots(&[a]), with_roots(&[b, c]), with_roots(&[d])),
        2 => (quadratic, with_roots(&[a, b]), with_roots(&[c])),
        _ => (quadratic, with_roots(&[a, b]) * dice.fraction_factor(), with_roots(&[d, e])),
    };
    Problem::of_polynomials([first, second].map(|own| written(&(own * &common))))
}
