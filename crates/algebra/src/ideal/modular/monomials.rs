//! A table in which each monomial stands once, so that it is known by its number.

use std::cmp::Ordering;

use hashbrown::HashTable;
use itertools::{Itertools, izip};

use super::limits::allow_entries;
use crate::budget;
use crate::ideal::Order;
use crate::number::Scrambler;

pub(super) type Monomial = u32;

pub(super) struct Monomials {
    order: Order,
    /// A monomial's hash is the sum of these times its exponents, so a product's is found by addition.
    weights: Vec<u64>,
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    table: HashTable<Monomial>,
}

#[derive(Clone, Copy)]
struct Summary {
    hash: u64,
    /// Bits for small exponents. A multiple has all those of its divisor.
    mask: u64,
    degree: u32,
}

impl Monomials {
    pub(super) fn new(letters: usize, order: Order) -> Self {
        let mut scrambler = Scrambler(5);
        let weights = (0..letters).map(|_| scrambler.draw()).collect();
        Self { order, weights, exponents: vec![], summaries: vec![], table: HashTable::new() }
    }

    pub(super) fn letters(&self) -> usize {
        self.weights.len()
    }

    pub(super) fn count(&self) -> usize {
        self.summaries.len()
    }

    pub(super) fn exponents(&self, own: Monomial) -> &[u32] {
        &self.exponents[own as usize * self.letters()..][..self.letters()]
    }

    pub(super) fn degree(&self, own: Monomial) -> u32 {
        self.summaries[own as usize].degree
    }

    pub(super) fn of(&mut self, exponents: &[u32]) -> Monomial {
        let terms = izip!(exponents, &self.weights).map(|(k, own)| own.wrapping_mul((*k).into()));
        let hash = terms.fold(0, u64::wrapping_add);
        if let Some(known) = self.table.find(hash, |own| self.exponents(*own) == exponents) {
            return *known;
        }
        let (new, bits) = (self.count() as Monomial, (64 / self.letters() as u32).clamp(1, 32));
        let mark = |mask: u64, own: &u32| mask.rotate_left(bits) | ((1 << bits.min(*own)) - 1);
        let degree = budget::allow_degree(exponents.iter().map(|own| u64::from(*own)).sum());
        self.summaries.push(Summary { hash, mask: exponents.iter().fold(0, mark), degree });
        self.exponents.extend_from_slice(exponents);
        self.table.insert_unique(hash, new, |own| self.summaries[*own as usize].hash);
        allow_entries(self.exponents.len());
        new
    }

    /// A letter, or 1 if there is none of that number.
    pub(super) fn letter(&mut self, letter: usize) -> Monomial {
        self.of(&(0..self.letters()).map(|own| u32::from(own == letter)).collect_vec())
    }

    fn joined(&mut self, a: Monomial, b: Monomial, join: fn(u32, u32) -> u32) -> Monomial {
        let pairs = izip!(self.exponents(a), self.exponents(b));
        self.of(&pairs.map(|(a, b)| join(*a, *b)).collect_vec())
    }

    pub(super) fn product(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let hash = self.summaries[a as usize].hash.wrapping_add(self.summaries[b as usize].hash);
        let is_it = |own: &Monomial| {
            izip!(self.exponents(*own), self.exponents(a), self.exponents(b))
                .all(|(own, a, b)| *own == a + b)
        };
        self.table.find(hash, is_it).copied().unwrap_or_else(|| self.joined(a, b, |a, b| a + b))
    }

    /// The second divides the first.
    pub(super) fn quotient(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.joined(a, b, |a, b| a - b)
    }

    pub(super) fn least_multiple(&mut self, a: Monomial, b: Monomial) -> Monomial {
        self.joined(a, b, u32::max)
    }

    pub(super) fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.summaries[a as usize].mask & !self.summaries[b as usize].mask == 0
            && izip!(self.exponents(a), self.exponents(b)).all(|(a, b)| a <= b)
    }

    pub(super) fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let (p, q) = (self.exponents(a), self.exponents(b));
        match self.order {
            Order::Lex => p.cmp(q),
            Order::Grevlex => {
                self.degree(a).cmp(&self.degree(b)).then_with(|| q.iter().rev().cmp(p.iter().rev()))
            }
        }
    }
}
