//! Whole numbers from their residues modulo primes, by the Chinese remainder theorem.

use super::PrimeField;
use crate::number::balanced_remainder;
use crate::{Integer, budget};

pub(crate) struct ChineseRemainder {
    pub(crate) modulus: Integer,
    pub(crate) values: Vec<Integer>,
}

impl ChineseRemainder {
    pub(crate) fn new(count: usize) -> Self {
        Self { modulus: Integer::ONE, values: vec![Integer::ZERO; count] }
    }

    pub(crate) fn include(&mut self, field: PrimeField, residues: &[u32]) {
        let inverse = field.inverse(field.reduce(&self.modulus));
        for (value, residue) in self.values.iter_mut().zip(residues) {
            budget::poll();
            *value += &self.modulus * field.mul(field.sub(*residue, field.reduce(value)), inverse);
        }
        self.modulus *= field.prime;
    }

    /// The numbers nearest to zero that have these remainders.
    pub(crate) fn least(&self) -> Vec<Integer> {
        self.values.iter().map(|value| balanced_remainder(value, &self.modulus)).collect()
    }
}
