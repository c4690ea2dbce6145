//! Dense linear algebra modulo a prime.

use itertools::Itertools;

use crate::integer::PrimeField;

/// Rows in reduced echelon form, each with the column of its leading 1.
#[derive(Default)]
pub(super) struct Echelon(pub(super) Vec<(usize, Vec<u32>)>);

impl Echelon {
    /// What they leave of another row.
    fn reduce(&self, field: PrimeField, row: &mut [u32]) {
        for pair in self.0.chunks(2) {
            let ((j, a), (k, b)) = (&pair[0], &pair[pair.len() - 1]);
            let weights =
                [1, field.sub(0, row[*j]), if j == k { 0 } else { field.sub(0, row[*k]) }];
            let start = *j.min(k);
            if weights != [1, 0, 0] {
                field.combine(&mut row[start..], &a[start..], &b[start..], weights);
            }
        }
    }

    /// Adds a row that they have reduced, and tells whether it is other than zero.
    fn include(&mut self, field: PrimeField, row: &[u32]) -> bool {
        let Some(pivot) = row.iter().position(|own| *own != 0) else { return false };
        let row = field.scaled(row, field.inverse(row[pivot]));
        for (_, other) in self.0.iter_mut().filter(|own| own.1[pivot] != 0) {
            let weights = [1, field.sub(0, other[pivot]), 0];
            field.combine(&mut other[pivot..], &row[pivot..], &row[pivot..], weights);
        }
        self.0.push((pivot, row));
        true
    }

    /// Of these rows, with the numbers of those that add to the rank.
    pub(super) fn of(field: PrimeField, rows: Vec<Vec<u32>>) -> (Self, Vec<usize>) {
        let (mut echelon, mut useful) = (Self::default(), Vec::new());
        for (number, mut row) in rows.into_iter().enumerate() {
            echelon.reduce(field, &mut row);
            useful.extend(echelon.include(field, &row).then_some(number));
        }
        echelon.0.sort_by_key(|own| own.0);
        (echelon, useful)
    }
}

/// Independent vectors, in the order in which they came.
#[derive(Default)]
pub(super) struct Span(Echelon);

impl Span {
    pub(super) fn dimension(&self) -> usize {
        self.0.0.len()
    }

    /// Fails with the weights by which the others cancel the vector.
    pub(super) fn include(&mut self, field: PrimeField, vector: &[u32]) -> Result<(), Vec<u32>> {
        // The second half of a row records how the vectors were combined.
        let mut row = [vector, &unit(vector.len() + 1, self.dimension())].concat();
        self.0.reduce(field, &mut row);
        let (rest, weights) = row.split_at(vector.len());
        if rest.iter().all(|own| *own == 0) {
            return Err(weights[..self.dimension()].to_vec());
        }
        self.0.include(field, &row);
        Ok(())
    }
}

pub(super) fn unit(length: usize, place: usize) -> Vec<u32> {
    (0..length).map(|own| u32::from(own == place)).collect_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dependent_row_adds_nothing() {
        let rows = vec![vec![0, 2, 6], vec![0, 1, 3], vec![1, 1, 8]];
        let (echelon, useful) = Echelon::of(PrimeField::LARGEST, rows);
        assert_eq!((echelon.0, useful), (vec![(0, vec![1, 0, 5]), (1, vec![0, 1, 3])], vec![0, 2]));
    }
}
