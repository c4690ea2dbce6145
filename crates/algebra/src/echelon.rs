//! Gauss's elimination with no working to show, and what follows from it.
//!
//! Source: Cohen, *A Course in Computational Algebraic Number Theory*, §§ 2.2 and 2.3.

use itertools::Itertools;

use crate::{Dense, Fault, Matrix, Symbol, Value, budget};

/// Rows whose first entry other than zero is a 1, each further right than the one above.
pub struct Echelon {
    rows: Vec<Vec<Value>>,
    /// The rows of the matrix that they have come from.
    pub origins: Vec<usize>,
    /// The columns of the leading ones. With `origins` they mark a largest minor that is not zero.
    pub columns: Vec<usize>,
}

fn clear(row: &mut [Value], pivot: &[Value], column: usize) {
    budget::poll();
    let factor = row[column].clone();
    for (entry, above) in row.iter_mut().zip(pivot).skip(column) {
        *entry = &*entry - &factor * above;
    }
}

impl Matrix {
    /// With letters, for their general values.
    pub fn echelon(&self) -> Result<Echelon, Fault> {
        let mut rest = self.rows().iter().cloned().enumerate().collect_vec();
        let mut found = Echelon { rows: Vec::new(), origins: Vec::new(), columns: Vec::new() };
        for column in 0..self.width() {
            let usable = rest.iter().enumerate().filter(|(_, row)| !row.1[column].is_zero());
            let Some((position, _)) = usable.min_by_key(|(_, row)| !row.1[column].is_constant())
            else {
                continue;
            };
            let (origin, row) = rest.remove(position);
            let pivot: Vec<_> = row.iter().map(|entry| entry.over(&row[column])).try_collect()?;
            rest.iter_mut().for_each(|row| clear(&mut row.1, &pivot, column));
            found.rows.push(pivot);
            found.origins.push(origin);
            found.columns.push(column);
        }
        Ok(found)
    }

    /// The reduced row echelon form, with its zero rows.
    pub fn reduced(&self) -> Result<Self, Fault> {
        let mut rows = self.echelon()?.reduced_rows();
        rows.resize(self.height(), vec![Value::zero(); self.width()]);
        Ok(Self::new(rows))
    }

    /// Nothing, if it is singular or not square.
    pub fn inverse(&self) -> Result<Option<Self>, Fault> {
        let order = self.height();
        let both = self.beside(&Self::identity(order)).echelon()?;
        let is_regular = self.is_square() && both.columns.iter().copied().eq(0..order);
        Ok(is_regular.then(|| Self::new(both.reduced_rows()).without_columns(order)))
    }

    /// The rank at the roots of an irreducible polynomial in `letter`, in which the entries are
    /// polynomials too. The rows, times the powers of a root, span a space over the rationals whose
    /// dimension is that rank times the degree.
    pub fn rank_at_roots(&self, modulus: &Dense, letter: Symbol) -> Result<usize, Fault> {
        let (degree, mut rows) = (modulus.degree(), Vec::new());
        for (row, power) in self.rows().iter().cartesian_product(0..degree) {
            let mut coordinates = Vec::new();
            for entry in row {
                let entry = entry.in_powers_of(letter).ok_or(Fault::FreeLetter(letter))?;
                let rest = entry.raised_by(power).divided_by(modulus)?.1;
                coordinates.extend((0..degree).map(|own| rest.coefficient(own)));
            }
            rows.push(coordinates);
        }
        Self::new(rows).echelon()?.columns.len().checked_div(degree).ok_or(Fault::DivisionByZero)
    }
}

impl Echelon {
    /// The rows, with zeros above each leading 1 as well.
    pub fn reduced_rows(&self) -> Vec<Vec<Value>> {
        let mut rows = self.rows.clone();
        for (position, column) in self.columns.iter().enumerate().rev() {
            let (above, rest) = rows.split_at_mut(position);
            above.iter_mut().for_each(|row| clear(row, &rest[0], *column));
        }
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Scrambler;

    #[test]
    fn there_is_an_inverse_just_where_the_determinant_is_not_zero() {
        let mut dice = Scrambler(5);
        for order in [1, 2, 3, 4].repeat(20) {
            let mut entry = |_| Value::from((dice.draw() >> 20) as i64 % 3 - 1);
            let matrix =
                Matrix::new((0..order).map(|_| (0..order).map(&mut entry).collect()).collect());
            let product = matrix.inverse().unwrap().and_then(|own| own.times(&matrix));
            let is_regular = !matrix.determinant().unwrap().is_zero();
            assert_eq!(product, is_regular.then(|| Matrix::identity(order)));
        }
    }

    #[test]
    fn the_rank_falls_at_the_roots_of_the_determinant() {
        let a = Symbol::new('a');
        let matrix = Matrix::new(vec![vec![a.into(), 2.into()], vec![1.into(), a.into()]]);
        let rank = |square: i64| {
            let modulus = Dense::new(vec![(-square).into(), 0.into(), 1.into()]);
            matrix.rank_at_roots(&modulus, a).unwrap()
        };
        assert_eq!([rank(2), rank(3)], [1, 2]);
    }
}
