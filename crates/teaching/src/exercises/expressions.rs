//! Expressions to be rewritten, and formulas whose domain is sought.

use algebra::Function::{Asin, Cos, Ln, Sin};
use algebra::{Dense, Expr};

use super::dice::{Dice, dense, line, log, number, quadratic, with_roots, written};
use super::problem::{Problem, X, Y};

fn complex(re: impl Into<Expr>, im: impl Into<Expr>) -> Expr {
    re.into() + im.into() * Expr::imaginary_unit()
}

pub(super) fn unsimplified(dice: &mut Dice) -> Problem {
    let ([a, b, c], [m, n], k) = (dice.sized(6), dice.coprime(5), dice.between(2, 5));
    let (p, radicand) = (a.abs(), dice.one_of(&[2, 3, 5, 6, 7]));
    let surd = |factor: i64| number(factor * factor * radicand).sqrt();
    match (dice.level, dice.form(4)) {
        (1, 0) => quadratic(a, b) / quadratic(a, c),
        (1, 1) => line(k, -k * a) / quadratic(a, -a),
        (1, 2) => {
            let base = number(k) * X.pow(m + 1) * Y.pow(n);
            base.pow(2) / (number(k) * X.pow(dice.between(2, 3)) * Y)
        }
        (1, _) => surd(m + 1) + number(b) * surd(n + 1) - surd(1),
        (2, 0) => (quadratic(a, -a) / quadratic(a, b)) * (line(k, -k * b) / quadratic(-a, 0)),
        (2, 1) => {
            number(m) / line(1, -p) + number(n) / line(1, p) - number(2 * m * p) / quadratic(p, -p)
        }
        (2, 2) => {
            let (larger, smaller) = dice.one_of(&[(3, 2), (5, 2), (5, 3), (7, 2), (7, 3), (7, 5)]);
            let sum = number(larger).sqrt() + number(a.signum()) * number(smaller).sqrt();
            number(k * (larger - smaller)) / sum
        }
        (2, _) => {
            let (base, other) = (dice.one_of(&[2i64, 3]), dice.one_of(&[5, 7, 10]));
            log(other * base.pow(k as u32 - 1), base) + log(base * m.max(n), base)
                - log(other * m.max(n), base)
        }
        (_, 0) => {
            let sum = X / line(1, -a) + 1;
            sum / (1 - 3 * X.pow(2) / (number(a * a) - X.pow(2)))
        }
        (_, 1) => {
            let cubes = written(&dense(&[1, 0, 0, -a.pow(3)]));
            (cubes / quadratic(a, b)) * (quadratic(b, -b) / written(&dense(&[1, a, a * a])))
        }
        (_, 2) => {
            let (sine, cosine, n) = (Sin.of(X), Cos.of(X), n * a.signum());
            (number(m) * &sine + number(n) * &cosine).pow(2)
                + (number(n.abs()) * sine - number(m * n.signum()) * cosine).pow(2)
        }
        _ => complex(m * a - n * b, m * b + n * a) / complex(m, n) + complex(1, c).pow(2),
    }
    .into()
}

pub(super) fn bracketed(dice: &mut Dice) -> Problem {
    let ([a, b, c], [m, n], k) = (dice.sized(6), dice.coprime(5), dice.between(2, 4));
    let (binomial, small) = (line(m, n * a.signum()), dice.up_to(3));
    let in_two = |p: i64, q: i64| number(p) * X + number(q) * Y;
    match (dice.level, dice.form(3)) {
        (1, 0) => binomial * line(1, b),
        (1, 1) => binomial.pow(2),
        (1, _) => number(k) * X * line(1, a) - number(m + 1) * line(k, b),
        (2, 0) => binomial.pow(2) - line(1, b) * line(1, c),
        (2, 1) => in_two(m, n) * in_two(m, -n) + in_two(1, b).pow(2),
        (2, _) => binomial * written(&dense(&[1, b, c])),
        (_, 0) => line(k, a.signum() * dice.one_of(&[1, k + 1])).pow(3) - X * line(1, a).pow(2),
        (_, 1) => in_two(1, small).pow(dice.between(4, 5)),
        _ => {
            let argument = number(dice.one_of(&[2, 3, 5, 7])) * X.pow(k) / line(1, m).pow(n);
            return Problem::from(Ln.of(argument)).with("assume", "x > 0");
        }
    }
    .into()
}

pub(super) fn scattered(dice: &mut Dice) -> Problem {
    let ([a, b, c], [m, n], k) = (dice.sized(5), dice.coprime(5), dice.between(2, 4));
    let (sign, ln) = (dice.up_to(1), |argument: Expr| Ln.of(argument));
    match (dice.level, dice.form(3)) {
        (1, 0) => number(m) / line(1, a) + number(sign * n) / line(1, b),
        (1, 1) => number(k) * ln(X.into()) + number(sign) * ln(number(m + n)),
        (1, _) => line(1, a) + number(sign * m) / line(1, b),
        (2, 0) => number(m) / line(1, -a) + number(sign) * (line(1, b) / quadratic(a, -a)),
        (2, 1) => number(k) * ln(X.into()) - ln(line(1, m)) + ln(number(n + 1)),
        (2, _) => {
            let (index, power) = dice.one_of(&[(3, 1), (3, 2), (4, 1), (4, 3), (5, 1), (5, 2)]);
            Expr::from(X).root(dice.one_of(&[2, index + 1])) * X.pow(power).root(index)
        }
        (_, 0) => number(m) / quadratic(a, b) + number(sign * n) / quadratic(a, c),
        (_, 1) => ln(line(1, m)) / 2 - number(k) * ln(X.into()) + 2 * ln(number(n + 1)),
        _ => number(m) / X + number(sign * n) / line(1, a) + number(b) / line(1, a).pow(2),
    }
    .into()
}

/// A sum of partial fractions with whole numerators, put over one denominator.
pub(super) fn fraction(dice: &mut Dice) -> Problem {
    let ([p, q, r], [a, b, c]) = (dice.distinct(4), [(); 3].map(|()| dice.up_to(4)));
    let [at_p, at_q, at_r] = [p, q, r].map(|root| with_roots(&[root]));
    let irreducible = dense(&[1, dice.between(-1, 1), dice.between(1, 4)]);
    let times = |factor: i64, polynomial: Dense| dense(&[factor]) * polynomial;
    let proper = times(a, at_q.clone()) + times(b, at_p.clone());
    let (top, bottom) = match (dice.level, dice.form(2)) {
        (1, 0) => (proper, quadratic(p, q)),
        (1, _) => (proper, written(&at_p) * written(&at_q)),
        (2, 0) => (proper + dense(&[1, c]) * with_roots(&[p, q]), quadratic(p, q)),
        (2, _) => (
            proper * &at_r + times(c, with_roots(&[p, q])),
            written(&at_p) * written(&at_q) * written(&at_r),
        ),
        (_, 0) => (proper * &at_p + times(c, at_q.clone()), written(&at_p).pow(2) * written(&at_q)),
        _ => (
            times(a, irreducible.clone()) + dense(&[b, c]) * &at_p,
            written(&at_p) * written(&irreducible),
        ),
    };
    (written(&top) / bottom).into()
}

pub(super) fn incomplete_square(dice: &mut Dice) -> Problem {
    let ([p, q], rest, leading) = (dice.sized(6), dice.up_to(9), dice.one_of(&[2, 3, 4, -1, -2]));
    let odd = 2 * p - p.signum();
    match (dice.level, dice.form(2)) {
        (1, _) => written(&dense(&[1, 2 * p, p * p + rest])),
        (2, 0) => written(&dense(&[leading, 2 * leading * p, rest])),
        (2, _) => written(&dense(&[1, odd, rest])),
        (_, 0) => written(&dense(&[leading.abs() + 1, odd, rest])),
        _ => X.pow(2) + Y.pow(2) + number(2 * p) * X + number(2 * q) * Y + rest,
    }
    .into()
}

/// Its argument is a multiple of π/12.
pub(super) fn complex_number(dice: &mut Dice) -> Problem {
    let (size, [a, b, c, d]) = (dice.between(1, 6), [(); 4].map(|()| dice.up_to(1)));
    let three = number(3).sqrt();
    let sixth = |size: i64, is_steep: bool| match is_steep {
        true => complex(a * size, number(b * size) * &three),
        false => complex(number(a * size) * &three, b * size),
    };
    let is_steep = dice.up_to(1) > 0;
    match (dice.level, dice.form(3)) {
        (1, 2) => complex(0, a * (size + 1)),
        (1, 1) => complex(a * size, b * size),
        (1, _) => {
            let part = |sign: i64| number(sign * size) * number(2).sqrt();
            complex(part(a), part(b))
        }
        (2, _) => sixth(size, is_steep),
        (_, 0) => sixth(1, is_steep).pow(dice.one_of(&[2, 4, 5])),
        (_, 1) => complex(c, d).pow(dice.one_of(&[3, 5, 7])),
        _ => sixth(2 * size, is_steep) / complex(0, 2),
    }
    .into()
}

pub(super) fn restricted(dice: &mut Dice) -> Problem {
    let (low, gaps) = (dice.between(-6, 3), [(); 2].map(|()| dice.between(2, 4)));
    let (middle, high, slope) = (low + gaps[0], low + gaps[0] + gaps[1], dice.one_of(&[2, 3, -2]));
    let (above, below) = (|end: i64| line(1, -end), |end: i64| number(end) - X);
    match (dice.level, dice.form(4)) {
        (1, 0) => line(slope, -slope * middle).sqrt(),
        (1, 1) => above(middle) / quadratic(low, high),
        (1, 2) => Ln.of(line(slope, 2 * low + 1)),
        (1, _) => above(low).sqrt() + below(high).sqrt(),
        (2, 0) => quadratic(low, high).sqrt(),
        (2, 1) => above(low).sqrt() / above(middle),
        (2, 2) => Ln.of(written(&(dense(&[-1]) * with_roots(&[low, middle])))),
        (2, _) => Ln.of(above(low)) + 1 / below(high).sqrt(),
        (_, 0) => (above(low) / above(middle)).sqrt() + Ln.of(below(high)),
        (_, 1) => below(high).sqrt() / Ln.of(above(low)),
        (_, 2) => Asin.of(above(middle) / gaps[0]) + 1 / above(middle + 1),
        _ => (number(gaps[0] - 1) - log(above(low), dice.between(2, 3))).sqrt(),
    }
    .into()
}
