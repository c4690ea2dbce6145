use itertools::Itertools;

use crate::exact::{Freezer, MIN_TERMS, Poly};
use crate::{Dense, Fault, Symbol, Value};

/// A matrix of exact values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix(Vec<Vec<Value>>);

impl Matrix {
    /// The rows must be equally long.
    pub fn new(rows: Vec<Vec<Value>>) -> Self {
        Self(rows)
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |row, column| i64::from(row == column).into())
    }

    /// A square one.
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> Value) -> Self {
        crate::budget::allow_terms((size as u64).pow(2));
        Self((0..size).map(|row| (0..size).map(|column| entry(row, column)).collect()).collect())
    }

    /// Sylvester's matrix, with the rows of `f` on top and the highest power on the left.
    pub fn sylvester(f: &Dense, g: &Dense) -> Self {
        Self::from_fn(f.degree() + g.degree(), |row, column| {
            let (polynomial, shift) =
                if row < g.degree() { (f, row) } else { (g, row - g.degree()) };
            let power = (polynomial.degree() + shift).checked_sub(column);
            power.map_or_else(Value::zero, |power| polynomial.coefficient(power))
        })
    }

    /// The coefficients of as many powers as there are polynomials, the highest on the left.
    pub fn of_coefficients(rows: &[Dense]) -> Self {
        Self::from_fn(rows.len(), |row, column| rows[row].coefficient(rows.len() - 1 - column))
    }

    pub fn minor(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), |row, column| self.0[rows[row]][columns[column]].clone())
    }

    /// The leading minor of this order of Hurwitz's matrix.
    pub fn hurwitz(f: &Dense, order: usize) -> Self {
        Self::from_fn(order, |row, column| {
            let power = (f.degree() + row).checked_sub(2 * column + 1);
            power.map_or_else(Value::zero, |power| f.coefficient(power))
        })
    }

    pub fn rows(&self) -> &[Vec<Value>] {
        &self.0
    }

    pub fn entries(&self) -> impl Iterator<Item = &Value> {
        self.0.iter().flatten()
    }

    pub fn height(&self) -> usize {
        self.0.len()
    }

    pub fn width(&self) -> usize {
        self.0.first().map_or(0, Vec::len)
    }

    pub fn shape(&self) -> [usize; 2] {
        [self.height(), self.width()]
    }

    pub fn is_square(&self) -> bool {
        self.height() == self.width()
    }

    pub fn map(&self, change: impl Fn(&Value) -> Value) -> Self {
        Self(self.0.iter().map(|row| row.iter().map(&change).collect()).collect())
    }

    pub fn transposed(&self) -> Self {
        let column = |column: usize| self.0.iter().map(|row| row[column].clone()).collect();
        Self((0..self.width()).map(column).collect())
    }

    /// With the columns of `other` after its own.
    pub fn beside(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(left, right)| [&left[..], right].concat()).collect())
    }

    /// Without its first columns.
    pub fn without_columns(&self, count: usize) -> Self {
        Self(self.0.iter().map(|row| row[count..].to_vec()).collect())
    }

    /// `letter·I` less this square matrix.
    pub fn characteristic(&self, letter: Symbol) -> Self {
        Self::from_fn(self.height(), |row, column| {
            &Value::from(letter) * i64::from(row == column) - &self.0[row][column]
        })
    }

    /// Nothing, if the shapes do not fit.
    pub fn plus(&self, other: &Self) -> Option<Self> {
        let row =
            |(a, b): (&Vec<Value>, &Vec<Value>)| a.iter().zip(b).map(|(a, b)| a + b).collect();
        (self.shape() == other.shape())
            .then(|| Self(self.0.iter().zip(&other.0).map(row).collect()))
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let entry = |row: &[Value], column: usize| {
            crate::budget::poll();
            row.iter().zip(&other.0).map(|(entry, below)| entry * &below[column]).sum()
        };
        let row = |row: &Vec<Value>| (0..other.width()).map(|column| entry(row, column)).collect();
        (self.width() == other.height()).then(|| Self(self.0.iter().map(row).collect()))
    }

    /// By repeated squaring.
    pub fn pow(&self, exponent: u64) -> Option<Self> {
        if exponent == 0 {
            return Some(Self::identity(self.height()));
        }
        let half = self.pow(exponent / 2)?;
        let square = half.times(&half)?;
        if exponent.is_multiple_of(2) { Some(square) } else { square.times(self) }
    }

    /// Of a square matrix, by Bareiss's elimination, in which every division is exact.
    pub fn determinant(&self) -> Result<Value, Fault> {
        let (mut freezer, mut scale, mut rows) = (Freezer::default(), Value::one(), Vec::new());
        for row in &self.0 {
            // Denominators with radicals need not cancel, so each entry is multiplied by the others.
            let denominators = row.iter().map(Value::denominator).unique().collect_vec();
            let whole = |entry: &Value| {
                let others = denominators.iter().filter(|own| **own != entry.denominator());
                others.fold(entry.top.clone(), |product, own| product * &own.top)
            };
            rows.push(row.iter().map(|entry| freezer.freeze(&whole(entry))).collect_vec());
            scale = scale * denominators.into_iter().product::<Value>();
        }
        let mut previous = Poly::one();
        while !rows.is_empty() {
            let usable = rows.iter().enumerate().filter(|(_, row)| !row[0].is_zero());
            let Some((position, _)) = usable.min_by_key(|(_, row)| row[0].terms().len()) else {
                return Ok(Value::zero());
            };
            let pivot = rows.remove(position);
            if position % 2 == 1 {
                scale = -scale;
            }
            for row in &mut rows {
                let minors = (1..row.len()).map(|k| &pivot[0] * &row[k] - &row[0] * &pivot[k]);
                let quotients = minors.map(|minor| minor.divided_exactly(&previous));
                *row = quotients.collect::<Option<_>>().ok_or(Fault::DivisionByZero)?;
            }
            previous = pivot[0].clone();
        }
        Value::from(freezer.thaw(&previous)).over(&scale)
    }
}

impl Dense {
    /// The determinant of Sylvester's matrix; zero if either polynomial is.
    pub fn resultant(&self, other: &Self) -> Result<Value, Fault> {
        if self.is_zero() || other.is_zero() {
            return Ok(Value::zero());
        }
        let modular =
            (self.degree() + other.degree() >= MIN_TERMS).then(|| self.modular_resultant(other));
        modular.flatten().map_or_else(|| Matrix::sylvester(self, other).determinant(), Ok)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn radicals_in_the_denominators_of_a_row_are_cleared() {
        let root = Value::from(Symbol::new('a')).sqrt().unwrap();
        let [p, q] = [1, -1].map(|own| (&root + Value::from(own)).reciprocal().unwrap());
        let matrix = Matrix::new(vec![vec![p.clone(), q.clone()], vec![2.into(), 3.into()]]);
        assert!((matrix.determinant().unwrap() - (&p * 3 - &q * 2)).is_zero());
    }
}
