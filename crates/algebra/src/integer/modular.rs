//! Polynomials modulo a prime.

use super::{PrimeField, trimmed};
use crate::Integer;

/// Residues, the constant first and the last not zero.
pub(super) type Residues = Vec<u32>;

impl PrimeField {
    pub(super) fn reduce_polynomial(self, polynomial: &[Integer]) -> Residues {
        trimmed(polynomial.iter().map(|coefficient| self.reduce(coefficient)).collect())
    }

    pub(super) fn scaled(self, a: &[u32], factor: u32) -> Residues {
        a.iter().map(|coefficient| self.mul(*coefficient, factor)).collect()
    }

    pub(super) fn monic(self, a: &[u32]) -> Residues {
        self.scaled(a, self.inverse(a.last().copied().unwrap_or(1)))
    }

    pub(super) fn difference(self, a: &[u32], b: &[u32]) -> Residues {
        let at = |reduction: &[u32], k: usize| reduction.get(k).copied().unwrap_or(0);
        trimmed((0..a.len().max(b.len())).map(|k| self.sub(at(a, k), at(b, k))).collect())
    }

    /// `own·target + (low + high·x)·a`, in as many places as `a` and `target` both have.
    fn add_multiple(self, target: &mut [u32], a: &[u32], [own, low, high]: [u32; 3]) {
        if let ([first, rest @ ..], [lowest, higher @ ..]) = (target, a) {
            *first = self.add(self.mul(*first, own), self.mul(*lowest, low));
            self.combine(rest, higher, a, [own, low, high]);
        }
    }

    pub(super) fn product(self, a: &[u32], b: &[u32]) -> Residues {
        let (mut product, padded) = (vec![0; a.len() + b.len() + 1], [b, &[0]].concat());
        for (position, pair) in a.chunks(2).enumerate() {
            if pair.iter().any(|coefficient| *coefficient != 0) {
                let weights = [1, pair[0], pair.get(1).copied().unwrap_or(0)];
                self.add_multiple(&mut product[2 * position..], &padded, weights);
            }
        }
        trimmed(product)
    }

    /// The quotient and the remainder.
    pub(super) fn divide(self, mut rest: Residues, divisor: &[u32]) -> (Residues, Residues) {
        let Some((lead, tail)) = divisor.split_last() else { return (vec![], rest) };
        let (inverse, mut quotient) = (self.inverse(*lead), Vec::new());
        let second = tail.last().copied().unwrap_or(0);
        while rest.len() > tail.len() {
            let high = if rest.len() > divisor.len() { rest.pop() } else { None };
            let high = high.map(|top| self.mul(top, inverse));
            quotient.extend(high);
            let high = high.unwrap_or(0);
            let top = rest.pop().unwrap_or(0);
            let low = self.mul(self.sub(top, self.mul(high, second)), inverse);
            quotient.push(low);
            let start = rest.len() - tail.len();
            self.add_multiple(&mut rest[start..], tail, [1, self.sub(0, low), self.sub(0, high)]);
        }
        quotient.reverse();
        (quotient, trimmed(rest))
    }

    /// A factor, and the remainder of that multiple of `a`. Euclid's usual step so needs no inverse.
    fn scaled_remainder(self, mut a: Residues, b: &[u32]) -> (u32, Residues) {
        let (&[.., next, top], &[.., second, lead], true) = (&a[..], b, a.len() == b.len() + 1)
        else {
            return (1, self.divide(a, b).1);
        };
        let (scale, high) = (self.mul(lead, lead), self.sub(0, self.mul(lead, top)));
        let low = self.sub(self.mul(top, second), self.mul(lead, next));
        a.truncate(b.len() - 1);
        self.add_multiple(&mut a, b, [scale, low, high]);
        (scale, trimmed(a))
    }

    pub(crate) fn gcd(self, mut a: Residues, mut b: Residues) -> Residues {
        while !b.is_empty() {
            let remainder = self.scaled_remainder(a, &b).1;
            (a, b) = (b, remainder);
        }
        self.monic(&a)
    }

    /// Of two polynomials that are not zero.
    pub(super) fn resultant(self, mut a: Residues, mut b: Residues) -> u32 {
        // Each scale is owed to the power of its divisor's degree: once for every later drop in degree.
        let (mut top, mut bottom, mut scales) = (1, 1, 1);
        while let [_, .., lead] = b[..] {
            let (m, n) = (a.len() - 1, b.len() - 1);
            let (scale, remainder) = self.scaled_remainder(a, &b);
            let Some(k) = remainder.len().checked_sub(1) else { return 0 };
            top = self
                .mul(if m * n % 2 == 1 { self.sub(0, top) } else { top }, self.pow(lead, m - k));
            scales = self.mul(scales, scale);
            bottom = self.mul(bottom, self.pow(scales, n - k));
            (a, b) = (b, remainder);
        }
        self.mul(self.mul(top, self.pow(b[0], a.len() - 1)), self.inverse(bottom))
    }

    /// `s` and `t` with `sa + tb = 1`, for coprime `a` and `b`.
    pub(super) fn bezout(self, a: &[u32], b: &[u32]) -> [Residues; 2] {
        let (mut before, mut last) = ([a.to_vec(), vec![1], vec![]], [b.to_vec(), vec![], vec![1]]);
        while !last[0].is_empty() {
            let quotient = self.divide(before[0].clone(), &last[0]).0;
            let next =
                [0, 1, 2].map(|k| self.difference(&before[k], &self.product(&quotient, &last[k])));
            (before, last) = (last, next);
        }
        [1, 2].map(|k| self.scaled(&before[k], self.inverse(before[0][0])))
    }

    /// The polynomial with these values at `start`, `start + 1`, …, by Newton's differences.
    pub(super) fn interpolated(self, mut values: Vec<u32>, start: u32) -> Vec<u32> {
        let mut factorial = 1;
        for order in 1..values.len() {
            let before = values[order - 1..].to_vec();
            self.combine(&mut values[order..], &before, &before, [1, self.prime - 1, 0]);
            factorial = self.mul(factorial, order as u32);
        }
        let (mut polynomial, mut weight) = (Vec::new(), self.inverse(factorial));
        for (order, difference) in values.into_iter().enumerate().rev() {
            let before = polynomial.clone();
            polynomial.insert(0, self.mul(difference, weight));
            self.combine(
                &mut polynomial,
                &before,
                &before,
                [1, self.sub(0, start + order as u32), 0],
            );
            weight = self.mul(weight, order as u32);
        }
        polynomial
    }
}
