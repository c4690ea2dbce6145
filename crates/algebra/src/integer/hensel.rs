//! Lifting a factorisation from a prime to a high power of it.

use itertools::Itertools;
use num_integer::Integer as _;

use super::Prime;
use super::modular::Image;
use crate::{Integer, budget};

type Coefficients = Vec<Integer>;

/// Polynomial arithmetic modulo a power of a prime.
pub(super) struct Modulus(pub(super) Integer);

impl Modulus {
    fn reduced(&self, coefficients: impl IntoIterator<Item = Integer>) -> Coefficients {
        let mut reduced = coefficients.into_iter().map(|c| c.mod_floor(&self.0)).collect_vec();
        while reduced.last().is_some_and(Integer::is_zero) {
            reduced.pop();
        }
        reduced
    }

    fn sum(&self, a: &[Integer], b: &[Integer], sign: i8) -> Coefficients {
        let pairs = a.iter().cloned().zip_longest(b.iter().map(|b| b * sign));
        self.reduced(pairs.map(|pair| pair.reduce(|a, b| a + b)))
    }

    pub(super) fn product(&self, a: &[Integer], b: &[Integer]) -> Coefficients {
        let mut product = vec![Integer::ZERO; a.len() + b.len()];
        for (j, factor) in a.iter().enumerate() {
            budget::poll();
            for (slot, other) in product[j..].iter_mut().zip(b) {
                *slot += factor * other;
            }
        }
        self.reduced(product)
    }

    fn divide_by_monic(&self, mut rest: Coefficients, divisor: &[Integer]) -> [Coefficients; 2] {
        let mut quotient = Vec::new();
        while rest.len() >= divisor.len()
            && let Some(top) = rest.pop()
        {
            budget::poll();
            let factor = top.mod_floor(&self.0);
            for (slot, other) in rest.iter_mut().rev().zip(divisor.iter().rev().skip(1)) {
                *slot -= &factor * other;
            }
            quotient.push(factor);
        }
        quotient.reverse();
        [quotient, self.reduced(rest)]
    }

    /// Monic factors modulo this modulus, which is `prime` squared repeatedly, from those modulo `prime`.
    pub(super) fn lift(
        &self,
        polynomial: &[Integer],
        prime: Prime,
        factors: &[Image],
    ) -> Vec<Coefficients> {
        let inverse =
            polynomial.last().map(|lead| lead.extended_gcd(&self.0).x).unwrap_or_default();
        let monic = self.product(polynomial, &[inverse]);
        if factors.len() == 1 {
            return vec![monic];
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let [g, h] =
            [left, right].map(|half| half.iter().fold(vec![1], |a, b| prime.product(&a, b)));
        let [s, t] = prime.bezout(&g, &h);
        let mut state =
            [g, h, s, t].map(|image| image.into_iter().map(Integer::from).collect_vec());
        let mut reached = Self(prime.get().into());
        while reached.0 < self.0 {
            reached.0 = reached.0.pow(2);
            state = reached.step(&monic, state);
        }
        [self.lift(&state[0], prime, left), self.lift(&state[1], prime, right)].concat()
    }

    /// Newton's step for `f = gh` and `sg + th = 1`, both known modulo the square root of the modulus.
    fn step(&self, f: &[Integer], [g, h, s, t]: [Coefficients; 4]) -> [Coefficients; 4] {
        let corrections = |error: &[Integer], g: &[Integer], h: &[Integer]| {
            let [quotient, remainder] = self.divide_by_monic(self.product(&s, error), h);
            (self.sum(&self.product(&t, error), &self.product(&quotient, g), 1), remainder)
        };
        let (for_g, for_h) = corrections(&self.sum(f, &self.product(&g, &h), -1), &g, &h);
        let (g, h) = (self.sum(&g, &for_g, 1), self.sum(&h, &for_h, 1));
        let combination = self.sum(&self.product(&s, &g), &self.product(&t, &h), 1);
        let (for_t, for_s) = corrections(&self.sum(&combination, &[Integer::ONE], -1), &g, &h);
        [g, h, self.sum(&s, &for_s, -1), self.sum(&t, &for_t, -1)]
    }
}
