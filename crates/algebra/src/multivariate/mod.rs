//! Divisors and factors of whole polynomials in several letters, from their images in two letters
//! modulo primes. Letters are numbered, and number 0 is the main one.

mod bivariate;
mod factor;
mod gcd;
mod vandermonde;
mod zippel;

pub(crate) use factor::{Splitting, splitting};
pub(crate) use gcd::{degree_bounds, scaled_gcd};
use itertools::Itertools;

use crate::Integer;
use crate::integer::PrimeField;

/// Terms in any order. Each has an exponent for every letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sparse<C = Integer> {
    letters: usize,
    exponents: Vec<u32>,
    coefficients: Vec<C>,
}

impl<C> Sparse<C> {
    /// There is at least one letter.
    pub(crate) fn new(letters: usize) -> Self {
        Self { letters, exponents: Vec::new(), coefficients: Vec::new() }
    }

    pub(crate) fn push(&mut self, exponents: &[u32], coefficient: C) {
        self.exponents.extend_from_slice(exponents);
        self.coefficients.push(coefficient);
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = (&[u32], &C)> {
        self.exponents.chunks(self.letters).zip(&self.coefficients)
    }

    pub(crate) fn degree(&self, letter: usize) -> usize {
        self.terms().map(|term| term.0[letter] as usize).max().unwrap_or(0)
    }
}

impl Sparse {
    /// Terms that become zero are kept, and with them the degrees.
    pub(crate) fn reduced(&self, field: PrimeField) -> Sparse<u32> {
        let coefficients = self.coefficients.iter().map(|own| field.reduce(own)).collect();
        Sparse { letters: self.letters, exponents: self.exponents.clone(), coefficients }
    }

    /// With one more letter, whose powers give all terms the same degree.
    pub(crate) fn homogenized(&self) -> Self {
        let degree = self.terms().map(|term| term.0.iter().sum::<u32>()).max().unwrap_or(0);
        let mut form = Self::new(self.letters + 1);
        for (exponents, coefficient) in self.terms() {
            let missing = degree - exponents.iter().sum::<u32>();
            form.push(&[exponents, &[missing]].concat(), coefficient.clone());
        }
        form
    }

    /// The bits of a coefficient of any factor, by Gelfond's inequality.
    fn factor_bits(&self) -> usize {
        let degrees: usize = (0..self.letters).map(|letter| self.degree(letter)).sum();
        crate::integer::height(&self.coefficients) + 2 * degrees + 2
    }
}

impl Sparse<u32> {
    /// The value of each monomial, where the letters from `first` on take these values and others 1.
    fn monomials_at(&self, field: PrimeField, first: usize, point: &[u32]) -> Vec<u32> {
        let mut values = vec![1; self.coefficients.len()];
        for (letter, at) in (first..).zip(point) {
            crate::budget::poll();
            let powers = field.powers_of(*at).take(self.degree(letter) + 1).collect_vec();
            for (value, (exponents, _)) in values.iter_mut().zip(self.terms()) {
                *value = field.mul(*value, powers[exponents[letter] as usize]);
            }
        }
        values
    }

    /// The value of each term, in the same sense.
    fn terms_at(&self, field: PrimeField, first: usize, point: &[u32]) -> Vec<u32> {
        let monomials = self.monomials_at(field, first, point).into_iter();
        monomials.zip(&self.coefficients).map(|(own, factor)| field.mul(own, *factor)).collect()
    }

    /// The values of its terms, summed by their exponents of one letter. The last sum may be zero.
    fn collected(&self, field: PrimeField, values: &[u32], letter: usize) -> Vec<u32> {
        let mut sums = vec![0; self.degree(letter) + 1];
        for ((exponents, _), value) in self.terms().zip(values) {
            let sum = &mut sums[exponents[letter] as usize];
            *sum = field.add(*sum, *value);
        }
        sums
    }
}
