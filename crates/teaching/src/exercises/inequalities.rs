//! Inequalities in one unknown, whose sets have rational ends.

use algebra::Relation::{AtLeast, AtMost, Greater, Less};
use algebra::number::ratio;
use algebra::{Condition, Expr};
use derivation::solving::Statement;

use super::dice::{self, Dice, dense, line, log, number, with_roots, written};
use super::problem::{Problem, X};

fn compared(dice: &mut Dice, (left, right): (Expr, Expr)) -> Statement {
    Statement::Relation(Condition::new(left, dice.one_of(&[Less, AtMost, Greater, AtLeast]), right))
}

fn between(dice: &mut Dice, low: i64, middle: Expr, high: i64) -> Problem {
    let pairs = [(number(low), middle.clone()), (middle, number(high))];
    let link = |(left, right)| Condition::new(left, dice.one_of(&[Less, AtMost]), right);
    Statement::all(pairs.map(link).map(Statement::Relation)).into()
}

pub(super) fn linear(dice: &mut Dice) -> Problem {
    let (end, [a, b], [p, q]) = (dice.up_to(8), dice.sized(5), dice.distinct(6));
    let ((m, n), width) =
        (dice.one_of(&[(2, 3), (4, 3), (2, 5), (3, 5), (5, 3)]), dice.between(2, 6));
    let sides = match (dice.level, dice.form(2)) {
        (1, 0) => (line(a + a.signum(), p), number((a + a.signum()) * end + p)),
        (1, _) => (line(a, p), line(b, (a - b) * end + p)),
        (2, 0) => {
            let rest = m * (end + p) + n * (end + q) - end;
            (number(m) * line(1, p), line(1, rest) - number(n) * line(1, q))
        }
        (2, _) => {
            let slope = m * a.signum();
            let low = slope * end + p;
            return between(dice, low, line(slope, p), low + m * width);
        }
        (_, 0) => (line(1, m * p - end) / m - line(2, n * q - 2 * end) / n, number(p - q)),
        _ => {
            let lower = (line(m + 1, p), line(1, m * end + p));
            let upper = (number(n) * line(1, q), line(1, (n - 1) * (end + width) + n * q));
            let relations = [(lower, [Greater, AtLeast]), (upper, [Less, AtMost])];
            let relation = |((left, right), signs): (_, [_; 2])| {
                Statement::Relation(Condition::new(left, dice.one_of(&signs), right))
            };
            return Statement::all(relations.map(relation)).into();
        }
    };
    compared(dice, sides).into()
}

pub(super) fn quadratic(dice: &mut Dice) -> Problem {
    let ([p, q, r], zero) = (dice.sized(7), number(0));
    let sides = match (dice.level, dice.form(2)) {
        (1, 0) => (dice::quadratic(p, q), zero),
        (1, _) => (X.pow(2), line(p + q, -p * q)),
        (2, 0) => {
            (written(&(dense(&[dice.up_to(1)]) * with_roots(&[p]) * dice.fraction_factor())), zero)
        }
        (2, _) => (line(1, r).pow(2), line(p + q + 2 * r, r * r - p * q)),
        (_, 0) => (line(1, -r) * dice::quadratic(p, q), zero),
        _ => {
            let [a, b] = dice.sized(4).map(|root| root * root);
            (written(&dense(&[1, 0, -a - b, 0, a * b])), zero)
        }
    };
    compared(dice, sides).into()
}

pub(super) fn rational(dice: &mut Dice) -> Problem {
    let ([p, q, r], k, zero) = (dice.sized(6), dice.one_of(&[1, 2, 3, -1]), number(0));
    let sides = match (dice.level, dice.form(2)) {
        (1, 0) => (line(1, -p) / line(1, -q), zero),
        (1, _) => (written(&dice.fraction_factor()) / (number(q.abs()) - X), zero),
        (2, 0) => (line(k + 1, -p - k * q) / line(1, -q), number(k)),
        (2, _) => (dice::quadratic(p, q) / line(1, -r), zero),
        (_, 0) => {
            (number((r - p).abs()) / line(1, -p), number((r - q) * (r - p).signum()) / line(1, -q))
        }
        _ => (X + number((p - r) * (q - r)) / line(1, -r), number(p + q - r)),
    };
    compared(dice, sides).into()
}

pub(super) fn absolute(dice: &mut Dice) -> Problem {
    let ([p, q], slope, radius) = (dice.sized(6), dice.between(2, 3), dice.between(1, 6));
    let sides = match (dice.level, dice.form(2)) {
        (1, 0) => (line(1, -p).abs(), number(radius)),
        (1, _) => (line(2, 2 * p + 1).abs(), number(2 * radius + 1)),
        (2, 0) => {
            (line(slope, -slope * p).abs(), line(1, (slope * slope - 1) * (radius % 2 + 1) - p))
        }
        (2, _) => (line(1, -p).abs(), line(1, -q).abs()),
        (_, 0) => (line(1, -p).abs() + line(1, -q).abs(), number((p - q).abs() + 2 * radius)),
        _ => {
            // Both `middle ± reach` are squares.
            let (low, step) = (dice.between(1, 3), 2 * dice.between(1, 2));
            let [low, high] = [low, low + step].map(|root| root * root);
            ((X.pow(2) - (low + high) / 2).abs(), number((high - low) / 2))
        }
    };
    compared(dice, sides).into()
}

pub(super) fn radical(dice: &mut Dice) -> Problem {
    let (end, height, slope) = (dice.between(-3, 7), dice.between(1, 5), dice.between(1, 3));
    let reaching = |slope: i64| line(slope, height * height - slope * end).sqrt();
    let sides = match (dice.level, dice.form(2)) {
        (1, 0) => (reaching(slope), number(height)),
        (1, _) => ((number(height * height + end.abs()) - X).sqrt(), number(height)),
        (2, 0) => (reaching(slope + 1), reaching(1)),
        (2, _) => (reaching(1), line(1, height - end)),
        (_, 0) => (reaching(slope), number(height + end) - X),
        _ => {
            let (centre, (leg, other)) = (dice.between(-3, 3), dice.one_of(&[(3, 4), (4, 3)]));
            (dice::quadratic(centre - leg, centre + leg).sqrt(), number(other))
        }
    };
    compared(dice, sides).into()
}

pub(super) fn exponential(dice: &mut Dice) -> Problem {
    let (base, most) = dice.one_of(&[(2i64, 3), (3, 2), (5, 1)]);
    let (m, n) = (dice.between(0, most), dice.between(1, most.min(2)));
    let (power, b, end) = (|exponent: i64| base.pow(exponent as u32), number(base), dice.up_to(4));
    let sides = match (dice.level, dice.form(2)) {
        (1, 0) => (b.pow(line(n, m + 1 - n * end)), number(power(m + 1))),
        (1, _) => (Expr::from(&ratio(1, base)).pow(line(1, end)), number(power(m))),
        (2, 0) => (b.pow(line(1, n)) + b.pow(X), number((power(n) + 1) * power(m))),
        (2, _) => (number(base * base).pow(line(1, end)), b.pow(line(1, n + 3 * end))),
        (_, 0) => {
            let [low, high] = [m, m + n].map(power);
            (number(base * base).pow(X) - number(low + high) * b.pow(X) + low * high, number(0))
        }
        _ => (b.pow(written(&(with_roots(&[end, end + n + 1]) + dense(&[m])))), number(power(m))),
    };
    compared(dice, sides).into()
}

pub(super) fn logarithmic(dice: &mut Dice) -> Problem {
    let (base, m, n) = (dice.one_of(&[2i64, 3, 5]), dice.between(0, 1), dice.between(1, 2));
    let (power, shift) = (|exponent: i64| base.pow(exponent as u32), dice.up_to(6));
    let sides = match (dice.level, dice.form(2)) {
        (1, 0) => (log(line(1, shift), base), number(m + n)),
        (1, _) => (log(line(2, 2 * shift + base % 2), base), number(n)),
        (2, 0) => (log(line(1, shift), &ratio(1, base)), number(-n)),
        (2, _) => {
            let pole = shift + dice.between(1, 5);
            (log(line(2, 2 * shift), base), log(line(1, pole), base))
        }
        (_, 0) => {
            let [first, second] = [m, m + n].map(|own| log(line(1, power(own) + shift), base));
            (first + second, number(2 * m + n))
        }
        _ => {
            let (low, high) = dice.one_of(&[(1, 2), (-1, 2), (-2, 1), (1, 3), (-1, 3), (0, 2)]);
            (log(X, base).pow(2) + number(-low - high) * log(X, base) + low * high, number(0))
        }
    };
    compared(dice, sides).into()
}
