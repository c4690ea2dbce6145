//! School equations in one unknown.

use algebra::Function::{Cos, Sin, Tan};
use algebra::number::ratio;
use algebra::{Equation, Expr, Symbol};

use super::dice::{self, Dice, line, number};
use super::problem::{Problem, X};

fn equation(left: impl Into<Expr>, right: impl Into<Expr>) -> Problem {
    Equation::new(left, right).into()
}

pub(super) fn linear(dice: &mut Dice) -> Problem {
    let (root, [a, b], [p, q]) = (dice.up_to(9), dice.distinct(7), dice.distinct(6));
    match dice.level {
        1 => equation(line(a, p), a * root + p),
        2 => {
            let [a, b] = [a, b].map(|factor| factor + factor.signum());
            equation(
                number(a) * line(1, p),
                number(b) * line(1, q) + (a * (root + p) - b * (root + q)),
            )
        }
        _ => {
            let (m, n) = dice.one_of(&[(2, 3), (3, 4), (2, 5), (4, 6), (5, 3), (4, 3)]);
            equation(line(1, m * p - root) / m - line(2, n * q - 2 * root) / n, p - q)
        }
    }
}

pub(super) fn rational(dice: &mut Dice) -> Problem {
    let [root, other, p, q] = dice.distinct(6);
    let over = |top: i64, pole: i64| number(top) / line(1, -pole);
    match dice.level {
        1 => equation(over(root - p, p), over(root - q, q)),
        2 => equation(X + over((root - p) * (other - p), p), root + other - p),
        // The cleared equation has the false root `p`.
        _ => equation(
            X / line(1, -p) + over(q - p - root, q),
            number(p * (p - q)) / (line(1, -p) * line(1, -q)),
        ),
    }
}

pub(super) fn radical(dice: &mut Dice) -> Problem {
    let (root, u, v) = (dice.between(-3, 9), dice.between(1, 6), dice.between(1, 4));
    match dice.level {
        1 => equation(line(v, u * u - v * root).sqrt(), u),
        2 => {
            // The right side is `u` at the root, and negative at the false one.
            let (shift, rejected) = (u - root, root - u - v - i64::from(u == v));
            equation(
                line(2 * shift + root + rejected, shift * shift - root * rejected).sqrt(),
                line(1, shift),
            )
        }
        _ => {
            let slope = dice.between(2, 3);
            equation(line(1, u * u - root).sqrt() + line(slope, v * v - slope * root).sqrt(), u + v)
        }
    }
}

pub(super) fn absolute(dice: &mut Dice) -> Problem {
    let ([root, p, q], slope) = (dice.distinct(7), dice.between(2, 4));
    match dice.level {
        1 => equation(line(slope, -slope * p).abs(), slope * (root - p).abs()),
        2 => equation(line(1, -p).abs(), line(slope, (root - p).abs() - slope * root)),
        _ => equation(
            line(1, -p).abs() + number(slope) * line(1, -q).abs(),
            (root - p).abs() + slope * (root - q).abs(),
        ),
    }
}

pub(super) fn exponential(dice: &mut Dice) -> Problem {
    let (base, m, n) = (dice.one_of(&[2i64, 3, 5]), dice.between(0, 3), dice.between(1, 3));
    let (power, b) = (|exponent: i64| base.pow(exponent as u32), number(base));
    match dice.level {
        1 => equation(b.pow(line(n, m - n * dice.up_to(4))), power(m)),
        2 => {
            let weight = dice.one_of(&[-1, 1, 2, 3, 4, 6, 7]);
            equation(b.pow(line(1, n)) + number(weight) * b.pow(X), (power(n) + weight) * power(m))
        }
        _ => {
            let other = if dice.up_to(1) > 0 { power(n) } else { -power(m) - dice.between(1, 4) };
            equation(
                number(base * base).pow(X)
                    + number(-power(m) - other) * b.pow(X)
                    + power(m) * other,
                0,
            )
        }
    }
}

pub(super) fn logarithmic(dice: &mut Dice) -> Problem {
    let (base, root, m, n) =
        (dice.one_of(&[2i64, 3, 5]), dice.between(1, 9), dice.between(0, 2), dice.between(1, 2));
    let log = |argument: Expr| dice::log(argument, base);
    let reaching =
        |slope: i64, exponent: i64| log(line(slope, base.pow(exponent as u32) - slope * root));
    match dice.level {
        1 => equation(reaching(dice.between(1, 4), m + 1), m + 1),
        2 => equation(reaching(1, m) + reaching(1, m + n), 2 * m + n),
        _ => {
            let (p, gap) = (dice.up_to(3), dice.between(1, 3));
            let q = (p.abs() + gap) * dice.up_to(1);
            equation(log(X.into()).pow(2) + number(-p - q) * log(X.into()) + p * q, 0)
        }
    }
}

pub(super) fn trigonometric(dice: &mut Dice) -> Problem {
    let function = dice.one_of(&[Sin, Cos, Tan]);
    let size = match function {
        Tan => dice.one_of(&[1.into(), number(3).sqrt(), number(3).sqrt() / 3]),
        _ => dice.one_of(&[
            1.into(),
            (&ratio(1, 2)).into(),
            number(2).sqrt() / 2,
            number(3).sqrt() / 2,
        ]),
    };
    let (value, angle) = (number(dice.up_to(1)) * size, number(dice.between(1, 4)) * X);
    match dice.level {
        1 => equation(function.of(angle), value),
        2 => equation(
            function.of(angle + number(dice.up_to(1)) * Symbol::PI / dice.one_of(&[3i64, 4, 6])),
            value,
        ),
        _ => {
            // `(2f - p)(f - q) = 0`, with `f²` written in terms of the other function.
            let ((own, other), p, q) =
                (dice.one_of(&[(Sin, Cos), (Cos, Sin)]), dice.up_to(1), dice.up_to(3));
            equation(2 * other.of(&angle).pow(2) + number(p + 2 * q) * own.of(angle), 2 + p * q)
        }
    }
}
