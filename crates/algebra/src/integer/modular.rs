//! Polynomials modulo a prime.

use super::PrimeField;
use super::coefficients::trimmed;
use crate::Integer;

/// Residues, the constant first and the last not zero.
pub(crate) type Residues = Vec<u32>;

impl PrimeField {
    pub(crate) fn reduce_polynomial(self, polynomial: &[Integer]) -> Residues {
        trimmed(polynomial.iter().map(|coefficient| self.reduce(coefficient)).collect())
    }

    pub(crate) fn scaled(self, a: &[u32], factor: u32) -> Residues {
        a.iter().map(|coefficient| self.mul(*coefficient, factor)).collect()
    }

    pub(crate) fn monic(self, a: &[u32]) -> Residues {
        self.scaled(a, self.inverse(a.last().copied().unwrap_or(1)))
    }

    pub(crate) fn difference(self, a: &[u32], b: &[u32]) -> Residues {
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

    pub(crate) fn product(self, a: &[u32], b: &[u32]) -> Residues {
        let (mut product, padded) = (vec![0; a.len() + b.len() + 1], [b, &[0]].concat());
        for (position, pair) in a.chunks(2).enumerate() {
            if pair.iter().any(|coefficient| *coefficient != 0) {
                let weights = [1, pair[0], pair.get(1).copied().unwrap_or(0)];
                self.add_multiple(&mut product[2 * position..], &padded, weights);
            }
        }
        trimmed(product)
    }

    /// Quicker than [`product`](Self::product) where the polynomials are short.
    pub(crate) fn sum_of_products<'a>(
        self,
        pairs: impl IntoIterator<Item = (&'a Residues, &'a Residues)>,
    ) -> Residues {
        crate::budget::poll();
        let (mut sums, limit) = (Vec::<u64>::new(), u64::from(self.prime) << 32);
        for (a, b) in pairs {
            sums.resize(sums.len().max(a.len() + b.len()), 0);
            for (power, factor) in a.iter().enumerate() {
                for (sum, other) in sums[power..].iter_mut().zip(b) {
                    *sum += u64::from(*factor) * u64::from(*other);
                    *sum = sum.wrapping_sub(limit).min(*sum);
                }
            }
        }
        trimmed(sums.into_iter().map(|sum| self.residue(sum)).collect())
    }

    pub(crate) fn product_modulo(self, a: &[u32], b: &[u32], modulus: &[u32]) -> Residues {
        self.divide(self.product(a, b), modulus).1
    }

    pub(crate) fn derivative(self, a: &[u32]) -> Residues {
        trimmed(a.iter().zip(0..).skip(1).map(|(c, power)| self.mul(*c, power)).collect())
    }

    /// The quotient and the remainder.
    pub(crate) fn divide(self, mut rest: Residues, divisor: &[u32]) -> (Residues, Residues) {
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
    pub(crate) fn resultant(self, mut a: Residues, mut b: Residues) -> u32 {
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

    /// Nothing, unless they are coprime.
    pub(crate) fn inverse_modulo(self, a: &[u32], modulus: &[u32]) -> Option<Residues> {
        let mut before = (modulus.to_vec(), Vec::new());
        let mut last = (self.divide(a.to_vec(), modulus).1, vec![1]);
        while !last.0.is_empty() {
            let (quotient, remainder) = self.divide(before.0, &last.0);
            let weight = self.difference(&before.1, &self.product(&quotient, &last.1));
            (before, last) = (last, (remainder, weight));
        }
        (before.0.len() == 1).then(|| self.scaled(&before.1, self.inverse(before.0[0])))
    }

    /// The monic polynomial of the shortest recurrence that a sequence obeys, by Berlekamp and Massey's
    /// algorithm.
    pub(crate) fn minimal_polynomial(self, sequence: &[u32]) -> Residues {
        let backwards: Vec<u32> = sequence.iter().rev().copied().collect();
        // Both are multiples of recurrences, with the weight of the latest term first.
        let (mut own, mut earlier, mut earlier_error, mut gap) = (vec![1], vec![1], 1, 0);
        for position in 0..sequence.len() {
            gap += 1;
            let error = self.dot(&own, &backwards[sequence.len() - 1 - position..]);
            if error == 0 {
                continue;
            }
            let mut next = own.clone();
            next.resize(own.len().max(earlier.len() + gap), 0);
            let mut shifted = [&vec![0; gap], &earlier[..]].concat();
            shifted.resize(next.len(), 0);
            self.combine(&mut next, &shifted, &shifted, [earlier_error, self.sub(0, error), 0]);
            if next.len() > own.len() {
                (earlier, earlier_error, gap) = (own, error, 0);
            }
            own = next;
        }
        own.reverse();
        self.monic(&own)
    }

    /// The polynomial with these values at `start`, `start + 1`, …, by Newton's differences.
    pub(crate) fn interpolated(self, mut values: Vec<u32>, start: u32) -> Vec<u32> {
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

#[cfg(test)]
mod tests {
    use super::*;

    const FIELD: PrimeField = PrimeField::LARGEST;

    #[test]
    fn recurrences_are_found_with_their_roots_at_zero() {
        let minus_one = FIELD.sub(0, 1);
        assert_eq!(FIELD.minimal_polynomial(&[0, 1, 1, 2, 3, 5]), [minus_one, minus_one, 1]);
        assert_eq!(FIELD.minimal_polynomial(&[7, 1, 1, 1, 1, 1]), [0, minus_one, 1]);
    }
}
