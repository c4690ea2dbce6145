//! Problems with a parameter, whose cases part at rational values.

use algebra::Relation::{AtLeast, AtMost, Greater, Less};
use algebra::{Condition, Equation, Expr, Symbol};
use derivation::solving::Statement;

use super::dice::{Dice, line, number};
use super::problem::{Problem, X, Y};

const A: Symbol = Symbol::new('a');

pub(super) fn with_parameter(dice: &mut Dice) -> Problem {
    let ([p, q], k) = (dice.sized(5), dice.between(1, 4));
    let relation = dice.one_of(&[Less, AtMost, Greater, AtLeast]);
    let equation = |left: Expr, right: Expr| Problem::from(Equation::new(left, right));
    let inequality =
        |left, right| Problem::from(Statement::Relation(Condition::new(left, relation, right)));
    match (dice.level, dice.form(4)) {
        (1, 0) => equation((A - p) * X, A.pow(2) - p * p),
        (1, 1) => equation(A * X + q, line(p, q + k)),
        (1, 2) => equation((A.pow(2) - p * p) * X, number(k) * A + k * p),
        (1, _) => equation(A * line(1, -q), line(p, -p * q)),
        (2, 0) => equation(X.pow(2) + number(2 * p) * X + A + q, number(0)),
        (2, 1) => inequality((A - p) * X, number(q)),
        (2, 2) => Problem::of_equations([
            Equation::new(A * X + number(p) * Y, k),
            Equation::new(X + Y, q),
        ]),
        (2, _) => equation(line(1, -p).abs(), A + q),
        (_, 0) => equation((X - A) / line(1, -p), number(k + 1)),
        (_, 1) => equation(
            A * X.pow(2) + number(2 * p) * X + p.signum() * dice.one_of(&[1, p]),
            number(0),
        ),
        (_, 2) => inequality((X - A) * line(1, -p), number(0)),
        _ => Problem::of_equations([
            Equation::new(A * X + number(k) * Y, p),
            Equation::new(number(k) * X + A * Y, p),
        ]),
    }
    .with("cases", "")
}
