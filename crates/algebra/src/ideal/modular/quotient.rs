//! Arithmetic modulo an ideal with finitely many zeros, in the monomials that its basis leaves.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::f4::{Multiple, Trace};
use super::macaulay::Macaulay;
use super::monomials::Monomial;
use crate::budget::{self, Halt};
use crate::integer::{PrimeField, Residues};

impl Trace {
    /// The monomials that no leading one divides, from the highest down; nothing if they never end.
    pub(super) fn staircase(&mut self) -> Option<Vec<Monomial>> {
        let (monomials, basis) = (&mut self.monomials, &self.pairs.basis);
        let bounds = |letter: usize| {
            basis.iter().any(|own| monomials.exponents(own.1)[letter] == monomials.degree(own.1))
        };
        (0..monomials.letters()).all(bounds).then_some(())?;
        let mut letters = (0..=monomials.letters()).map(|own| monomials.letter(own)).collect_vec();
        let (mut waiting, mut found) = (Vec::from_iter(letters.pop()), HashSet::new());
        while let Some(own) = waiting.pop() {
            budget::poll();
            if !basis.iter().any(|member| monomials.divides(member.1, own)) && found.insert(own) {
                waiting.extend(letters.iter().map(|letter| monomials.product(own, *letter)));
            }
            if found.len() > budget::MAX_SOLUTIONS {
                budget::stop(Halt::Solutions);
            }
        }
        Some(found.into_iter().sorted_by(|a, b| monomials.compare(*b, *a)).collect())
    }

    /// The way to the remainders of monomials times polynomials that are not the trace's own. Those are
    /// numbered from 0, and given by their monomials.
    pub(super) fn division(&mut self, rows: &[Multiple], others: &[Vec<Monomial>]) -> Division {
        let own = self.supports.len();
        self.supports.extend_from_slice(others);
        let rows = rows.iter().map(|row| (row.0, own + row.1)).collect_vec();
        let (matrix, free) = self.matrix(&rows, &[]);
        self.supports.truncate(own);
        Division { matrix, free }
    }
}

pub(super) struct Division {
    pub(super) matrix: Macaulay,
    /// The monomials of the remainders.
    pub(super) free: Vec<Monomial>,
}

impl Division {
    pub(super) fn remainders(
        &self,
        field: PrimeField,
        basis: &[Residues],
        others: &[Residues],
    ) -> Vec<Vec<u32>> {
        self.matrix.remainders(field, &[basis, others].concat())
    }

    /// The same, with a coefficient for each monomial of the staircase.
    pub(super) fn coordinates(
        &self,
        field: PrimeField,
        [basis, others]: [&[Residues]; 2],
        staircase: &[Monomial],
    ) -> Vec<Vec<u32>> {
        let places: HashMap<_, _> = self.free.iter().zip(0..).collect();
        let places: Vec<Option<usize>> =
            staircase.iter().map(|own| places.get(own).copied()).collect();
        let spread = |row: Vec<u32>| places.iter().map(|own| own.map_or(0, |k| row[k])).collect();
        self.remainders(field, basis, others).into_iter().map(spread).collect()
    }
}
