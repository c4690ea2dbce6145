//! Small seeded numbers, and polynomials written from them.

use algebra::number::Scrambler;
use algebra::{Dense, Expr, Value};

use super::X;

pub(super) struct Dice {
    scrambler: Scrambler,
    pub(super) level: usize,
}

impl Dice {
    pub(super) fn new(seed: u64, level: usize) -> Self {
        Self { scrambler: Scrambler(Scrambler(seed).draw()), level }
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
        loop {
            let numbers = [(); N].map(|()| self.up_to(size));
            if itertools::Itertools::all_unique(&mut numbers.iter()) {
                return numbers;
            }
        }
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
