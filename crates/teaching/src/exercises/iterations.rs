//! Problems for the iterations, with starts from which they converge.

use num_integer::Integer;

use super::dice::{Dice, dense, number, value_at, with_roots, written};
use super::problem::Problem;

/// An equation with one irrational root between `low` and `low + 1`. Its left side rises there and
/// keeps its bend, so that Newton's method converges from `start`.
struct Bracketed {
    problem: Problem,
    low: i64,
    start: i64,
}

/// A monic polynomial has no fraction for a root.
fn polynomial(dice: &mut Dice) -> Bracketed {
    let (low, k) = (dice.between(1, 2), dice.between(1, 5));
    let (rising, low): (&[i64], _) = match (dice.level, dice.form(2)) {
        (1, 0) => (&[1, 0, 0], low + k),
        (1, _) => (&[1, 0, 0, 0], low),
        (_, 0) => (&[1, 0, k, 0], low),
        _ => (&[1, 0, -k, 0], low + 1),
    };
    let level = dice.between(value_at(rising, low).max(0) + 1, value_at(rising, low + 1) - 1);
    let problem = Problem::of_polynomials([written(&(dense(rising) - dense(&[level])))]);
    Bracketed { problem, low, start: low + 1 }
}

fn transcendental(dice: &mut Dice) -> Bracketed {
    let k = dice.between(2, 5);
    // The left side, the bracket, the whole values that the side takes inside it, and its bend.
    let (left, low, levels, is_convex) = match dice.form(4) {
        0 => (format!("e^x + {k}x"), 1, (k + 3, 2 * k + 7), true),
        1 => (format!("ln x + {k}x"), 2, (2 * k + 1, 3 * k), false),
        2 => ("x e^x".into(), 1, (3, 14), true),
        _ => (format!("{k}x + sin x"), 1, (k + 1, 2 * k), false),
    };
    let problem = Problem::typed(format!("{left} = {}", dice.between(levels.0, levels.1)));
    Bracketed { problem, low, start: low + i64::from(is_convex) }
}

fn bracketed(dice: &mut Dice) -> Bracketed {
    if dice.level == 3 { transcendental(dice) } else { polynomial(dice) }
}

impl Bracketed {
    fn on_its_interval(self) -> Problem {
        self.problem.with("on", format!("[{}, {}]", self.low, self.low + 1))
    }
}

pub(super) fn bisection(dice: &mut Dice) -> Problem {
    bracketed(dice).on_its_interval().with("steps", 3 + dice.level)
}

pub(super) fn regula_falsi(dice: &mut Dice) -> Problem {
    bracketed(dice).on_its_interval().with("steps", 3)
}

pub(super) fn secant(dice: &mut Dice) -> Problem {
    let Bracketed { problem, low, .. } = bracketed(dice);
    problem.with("from", format!("{low}; {}", low + 1)).with("steps", 3)
}

pub(super) fn newton(dice: &mut Dice) -> Problem {
    let Bracketed { problem, start, .. } = bracketed(dice);
    problem.with("from", start).with("steps", 3)
}

/// For a quadratic one step would give the root.
pub(super) fn laguerre(dice: &mut Dice) -> Problem {
    let (rest, pair) = match dice.level {
        1 => (with_roots(&[-dice.between(1, 4)]), dice.between(1, 3)),
        2 => (dense(&[2, 2 * dice.between(0, 3) + 1]), dice.between(1, 3)),
        _ => (with_roots(&[-dice.between(1, 4), 1]), dice.between(1, 2)),
    };
    // All roots are real, and the start lies just above the largest, `pair + √radicand`.
    let (radicand, above) = dice.one_of(&[(2, 2), (3, 2), (5, 3), (6, 3), (7, 3)]);
    let polynomial = rest * dense(&[1, -2 * pair, pair * pair - radicand]);
    Problem::of_polynomials([written(&polynomial)]).with("from", pair + above).with("steps", 2)
}

/// Each right side contracts between the start and the fixed point.
pub(super) fn fixed_point(dice: &mut Dice) -> Problem {
    let (k, m) = (dice.between(2, 5), dice.between(1, 3));
    let (right, start) = match (dice.level, dice.form(3)) {
        (1, 0) => (format!("sqrt(x + {})", k * (k - 1) + m), k),
        (1, 1) => (format!("{m}/(x + {})", k + 1), 0),
        (1, _) => (format!("{k} + 1/x"), k),
        (2, 0) => (format!("cbrt({k}x + {})", (8 - 2 * k).max(0) + m), 2),
        (2, 1) => (format!("(x^3 + {m})/{}", k + 3), 0),
        (2, _) => (format!("{k} + {m}/x^2"), k),
        (_, 0) => (format!("{m} + cos(x)/{k}"), m),
        (_, 1) => (format!("ln(x + {})", k + m), 2),
        _ => (format!("{m} + e^(-x)/{k}"), m),
    };
    Problem::typed(format!("x = {right}")).with("from", start).with("steps", 4)
}

/// The moduli of its roots lie well apart.
fn with_spread_roots(dice: &mut Dice) -> Problem {
    let mut signed = |low, high| dice.between(low, high) * dice.up_to(1);
    let [large, middle, small, unit] = [signed(7, 9), signed(4, 5), signed(2, 3), signed(1, 1)];
    let pair = |radicand: i64| dense(&[1, -2 * unit, 1 - radicand]);
    let polynomial = match dice.level {
        1 => with_roots(&[large, small, unit]),
        2 => with_roots(&[large]) * pair(dice.one_of(&[2, 3, 5])),
        _ => with_roots(&[large + 2 * large.signum(), middle]) * pair(dice.one_of(&[2, 3])),
    };
    Problem::of_polynomials([written(&polynomial)])
}

pub(super) fn graeffe(dice: &mut Dice) -> Problem {
    with_spread_roots(dice).with("steps", 3)
}

pub(super) fn bernoulli(dice: &mut Dice) -> Problem {
    with_spread_roots(dice).with("steps", 5 + dice.level)
}

pub(super) fn continued_fraction(dice: &mut Dice) -> Problem {
    match dice.level {
        1 => {
            let (top, bottom) = dice.until(
                |dice| (dice.between(41, 120), dice.between(11, 40)),
                |(top, bottom)| top.gcd(bottom) == 1 && (3..bottom - 2).contains(&(top % bottom)),
            );
            (number(top) / bottom).into()
        }
        2 => {
            let whole = dice.between(1, 7);
            let radicand = whole * whole + dice.between(1, 2 * whole);
            Problem::from(number(radicand).sqrt()).with("steps", 5)
        }
        _ => polynomial(dice).on_its_interval().with("steps", 4),
    }
}
