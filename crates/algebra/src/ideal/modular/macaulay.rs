//! Matrices whose rows are multiples of polynomials. Their shape is found once, and serves for all
//! primes (Traverso, "Gröbner trace algorithms", 1988).

use itertools::{Itertools, izip};

use crate::integer::{PrimeField, Residues};
use crate::{budget, parallel};

/// So many rows are reduced at once, one in each lane of a vector.
const LANES: usize = 8;

/// A polynomial by its number, and the column of each of its terms.
pub(super) struct Row {
    pub(super) polynomial: usize,
    pub(super) columns: Vec<u32>,
}

/// Reducer number `k` is monic, and begins in column `k`. The columns after theirs are free.
pub(super) struct Macaulay {
    pub(super) reducers: Vec<Row>,
    pub(super) rows: Vec<Row>,
    pub(super) free: usize,
}

impl Macaulay {
    /// About the number of word operations that it takes.
    pub(super) fn cost(&self) -> usize {
        let entries: usize = self.reducers.iter().map(|own| own.columns.len()).sum();
        self.rows.len() * (entries / 4 + self.free)
    }

    /// What the reducers leave of each row, in the free columns.
    pub(super) fn remainders(&self, field: PrimeField, polynomials: &[Residues]) -> Vec<Vec<u32>> {
        let blocks = self.rows.chunks(LANES).collect_vec();
        let cost = self.cost() / blocks.len().max(1);
        parallel::map(&blocks, cost, |rows| self.reduced(field, polynomials, rows)).concat()
    }

    fn reduced(&self, field: PrimeField, polynomials: &[Residues], rows: &[Row]) -> Vec<Vec<u32>> {
        budget::look();
        let mut sums = vec![[0; LANES]; self.reducers.len() + self.free];
        for (lane, row) in rows.iter().enumerate() {
            for (column, coefficient) in izip!(&row.columns, &polynomials[row.polynomial]) {
                sums[*column as usize][lane] = i64::from(*coefficient);
            }
        }
        let square = i64::from(field.prime).pow(2);
        parallel::vectorised(
            #[inline(always)]
            || {
                for (pivot, reducer) in self.reducers.iter().enumerate() {
                    if sums[pivot] == [0; LANES] {
                        continue;
                    }
                    let factors = sums[pivot].map(|sum| field.residue(sum as u64));
                    for (column, own) in izip!(&reducer.columns, &polynomials[reducer.polynomial]) {
                        subtract(&mut sums[*column as usize], &factors, *own, square);
                    }
                }
            },
        );
        let free = &sums[self.reducers.len()..];
        let row = |lane: usize| free.iter().map(|own| field.residue(own[lane] as u64)).collect();
        (0..rows.len()).map(row).collect()
    }

    /// Forgets all but these rows, and the reducers that only the others need.
    pub(super) fn keep(&mut self, kept: &[usize]) {
        let mut numbers = 0..;
        self.rows.retain(|_| numbers.next().is_some_and(|own| kept.binary_search(&own).is_ok()));
        let mut is_needed = vec![false; self.reducers.len() + self.free];
        self.rows
            .iter()
            .flat_map(|own| &own.columns)
            .for_each(|own| is_needed[*own as usize] = true);
        for (pivot, reducer) in self.reducers.iter_mut().enumerate() {
            if !is_needed[pivot] {
                reducer.columns = Vec::new();
            }
            reducer.columns.iter().for_each(|own| is_needed[*own as usize] = true);
        }
    }
}

/// The sums stay between zero and the prime's square, so nothing is divided.
#[inline(always)]
fn subtract(sums: &mut [i64; LANES], factors: &[u32; LANES], coefficient: u32, square: i64) {
    for (sum, factor) in izip!(sums, factors) {
        let difference = *sum - (u64::from(*factor) * u64::from(coefficient)) as i64;
        *sum = difference + ((difference >> 63) & square);
    }
}
