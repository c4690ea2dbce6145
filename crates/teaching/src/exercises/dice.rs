//! Small seeded numbers, and polynomials written from them.

use algebra::number::Scrambler;
use algebra::{Dense, Expr, Node, Value};
use itertools::Itertools;
use num_integer::Integer;

use super::problem::X;

pub(super) struct Dice {
    scrambler: Scrambler,
    pub(super) level: usize,
    turn: usize,
}

impl Dice {
    pub(super) fn new(seed: u64, level: usize) -> Self {
        let start = Scrambler(seed).draw();
        Self { scrambler: Scrambler(start), level, turn: (start % 60) as usize }
    }

    /// Which of so many forms of problem comes next. They take turns, so that a sheet has them all.
    pub(super) fn form(&mut self, forms: usize) -> usize {
        self.turn += 1;
        self.turn % forms
    }

    pub(super) fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.scrambler.draw() % (high - low + 1) as u64) as i64
    }

    pub(super) fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.between(1, choices.len() as i64) as usize - 1].clone()
    }

    /// Of either sign, and not zero.
    pub(super) fn up_to(&mut self, size: i64) -> i64 {
        self.between(1, size) * self.one_of(&[1, -1])
    }

    pub(super) fn distinct<const N: usize>(&mut self, size: i64) -> [i64; N] {
        self.until(|dice| [(); N].map(|()| dice.up_to(size)), |own| own.iter().all_unique())
    }

    pub(super) fn until<T>(&mut self, draw: impl Fn(&mut Self) -> T, suits: fn(&T) -> bool) -> T {
        loop {
            let drawn = draw(self);
            if suits(&drawn) {
                return drawn;
            }
        }
    }

    /// No two have the same absolute value.
    pub(super) fn sized<const N: usize>(&mut self, size: i64) -> [i64; N] {
        self.until(|dice| dice.distinct(size), |own| own.iter().map(|own| own.abs()).all_unique())
    }

    /// Positive and different.
    pub(super) fn coprime(&mut self, size: i64) -> [i64; 2] {
        self.until(|dice| dice.sized(size).map(i64::abs), |[a, b]| a.gcd(b) == 1)
    }

    /// `qx - p` for a root `p/q` that is not whole.
    pub(super) fn fraction_factor(&mut self) -> Dense {
        let (top, bottom) =
            self.one_of(&[(1, 2), (3, 2), (5, 2), (1, 3), (2, 3), (4, 3), (1, 4), (3, 4)]);
        dense(&[bottom, top * self.up_to(1)])
    }

    /// The quadratic with the roots `p ± √d`, for one of these `d`.
    pub(super) fn conjugate_pair(&mut self, radicands: &[i64]) -> Dense {
        let centre = self.up_to(4);
        dense(&[1, -2 * centre, centre * centre - self.one_of(radicands)])
    }
}

/// From the leading coefficient down.
pub(super) fn dense(coefficients: &[i64]) -> Dense {
    Dense::new(coefficients.iter().rev().map(|coefficient| Value::from(*coefficient)).collect())
}

pub(super) fn with_roots(roots: &[i64]) -> Dense {
    roots.iter().fold(dense(&[1]), |product, root| product * dense(&[1, -root]))
}

pub(super) fn written(polynomial: &Dense) -> Expr {
    algebra::Writer { decimals: false }.polynomial(polynomial, X)
}

/// `ax + b`.
pub(super) fn line(a: i64, b: i64) -> Expr {
    written(&dense(&[a, b]))
}

/// `(x - p)(x - q)`, multiplied out.
pub(super) fn quadratic(p: i64, q: i64) -> Expr {
    written(&with_roots(&[p, q]))
}

pub(super) fn number(whole: i64) -> Expr {
    whole.into()
}

pub(super) fn log(argument: impl Into<Expr>, base: impl Into<Expr>) -> Expr {
    Expr::new(Node::Log(argument.into(), base.into()))
}

pub(super) fn value_at(coefficients: &[i64], point: i64) -> i64 {
    coefficients.iter().fold(0, |sum, coefficient| sum * point + coefficient)
}
