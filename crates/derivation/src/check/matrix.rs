//! Equalities between formulas with matrices, and row equivalence.

use algebra::{Expr, Matrix, Value, ZeroTest};
use itertools::Itertools;

use super::rejection::{Rejected, Verdict, require, vanishes, weakest};
use super::scope::Scope;
use crate::{Frame, MatrixFormula, RowChange, RowOperation, matrix_of};

pub(super) enum Quantity {
    Scalar(Value),
    Matrix(Matrix),
}

impl Quantity {
    pub(super) fn of(formula: &MatrixFormula) -> Result<Self, Rejected> {
        let matrix = |inner: &MatrixFormula| Self::of(inner)?.matrix();
        let fold = |all: &[MatrixFormula], join: fn(Self, Self) -> Option<Self>| {
            let (first, rest) = all.split_first().ok_or(Rejected::False)?;
            rest.iter().try_fold(Self::of(first)?, |so_far, next| {
                join(so_far, Self::of(next)?).ok_or(Rejected::False)
            })
        };
        Ok(match formula {
            MatrixFormula::Scalar(own) => Self::Scalar(own.value()?),
            MatrixFormula::Matrix(rows) | MatrixFormula::Named(_, rows) => {
                Self::Matrix(matrix_of(rows)?)
            }
            MatrixFormula::Determinant(inner) => {
                Self::Scalar(square(matrix(inner)?)?.determinant()?)
            }
            MatrixFormula::Transpose(inner) => Self::Matrix(matrix(inner)?.transposed()),
            MatrixFormula::Negation(inner) => {
                Self::Scalar((-1).into()).times(Self::of(inner)?).ok_or(Rejected::False)?
            }
            MatrixFormula::Power(base, exponent) => {
                let base = square(matrix(base)?)?;
                let base = if *exponent < 0 { base.inverse()? } else { Some(base) };
                let power = base.and_then(|own| own.pow(exponent.unsigned_abs()));
                Self::Matrix(power.ok_or(Rejected::False)?)
            }
            MatrixFormula::Sum(terms) => fold(terms, Self::plus)?,
            MatrixFormula::Product(factors) => fold(factors, Self::times)?,
        })
    }

    pub(super) fn matrix(self) -> Result<Matrix, Rejected> {
        if let Self::Matrix(own) = self { Ok(own) } else { Err(Rejected::False) }
    }

    fn plus(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Scalar(a), Self::Scalar(b)) => Some(Self::Scalar(a + b)),
            (Self::Matrix(a), Self::Matrix(b)) => a.plus(&b).map(Self::Matrix),
            _ => None,
        }
    }

    fn times(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Scalar(a), Self::Scalar(b)) => Some(Self::Scalar(a * b)),
            (Self::Matrix(a), Self::Matrix(b)) => a.times(&b).map(Self::Matrix),
            (Self::Scalar(k), Self::Matrix(a)) | (Self::Matrix(a), Self::Scalar(k)) => {
                Some(Self::Matrix(a.map(|entry| entry * &k)))
            }
        }
    }
}

pub(super) fn square(matrix: Matrix) -> Result<Matrix, Rejected> {
    require(matrix.is_square()).map(|()| matrix)
}

pub(super) fn same(a: &Matrix, b: &Matrix) -> Verdict {
    require(a.shape() == b.shape())?;
    weakest(a.entries().zip(b.entries()).map(|(a, b)| vanishes((a - b).zero_test())))
}

pub(super) fn not_zero(value: &Value) -> Result<(), Rejected> {
    match value.zero_test() {
        ZeroTest::NonZero => Ok(()),
        ZeroTest::Zero(_) => Err(Rejected::False),
        ZeroTest::Undecided => Err(Rejected::Unproved),
    }
}

/// The columns of the pivots, of a matrix in echelon form.
pub(super) fn pivots(matrix: &Matrix) -> Result<Vec<usize>, Rejected> {
    let first = |row: &Vec<Value>| row.iter().position(|entry| !entry.is_zero());
    let firsts = matrix.rows().iter().map(first).collect_vec();
    let columns = firsts.iter().copied().while_some().collect_vec();
    require(columns.is_sorted_by(|a, b| a < b))?;
    require(firsts[columns.len()..].iter().all(Option::is_none))?;
    matrix.rows().iter().zip(&columns).try_for_each(|(row, column)| not_zero(&row[*column]))?;
    Ok(columns)
}

/// The same, of a matrix in reduced echelon form.
pub(super) fn leading_ones(matrix: &Matrix) -> Result<Vec<usize>, Rejected> {
    let columns = pivots(matrix)?;
    let rows = (0..columns.len()).collect_vec();
    same(&matrix.minor(&rows, &columns), &Matrix::identity(columns.len()))?;
    Ok(columns)
}

/// The rows of the reduced form that are not zero. The elimination only proposes them: they must give
/// back every row, and a minor must show that no fewer would.
fn basis(matrix: &Matrix) -> Result<Matrix, Rejected> {
    let echelon = matrix.echelon()?;
    let basis = Matrix::new(echelon.reduced_rows());
    let columns = leading_ones(&basis)?;
    require(columns.len() == echelon.origins.len())?;
    not_zero(&matrix.minor(&echelon.origins, &columns).determinant()?)?;
    for (row, column) in matrix.rows().iter().cartesian_product(0..matrix.width()) {
        let terms = columns.iter().zip(basis.rows()).map(|(at, own)| &row[*at] * &own[column]);
        vanishes((terms.sum::<Value>() - &row[column]).zero_test())?;
    }
    Ok(basis)
}

impl Scope {
    pub(super) fn matrices(&self, members: &[MatrixFormula]) -> Verdict {
        if members.len() < 2 {
            return Ok(None);
        }
        let values: Vec<_> = members.iter().map(Quantity::of).try_collect()?;
        weakest(values.iter().tuple_windows().map(|pair| match pair {
            (Quantity::Scalar(a), Quantity::Scalar(b)) => vanishes((a - b).zero_test()),
            (Quantity::Matrix(a), Quantity::Matrix(b)) => same(a, b),
            _ => Err(Rejected::False),
        }))
    }

    pub(super) fn row_change(&self, change: &RowChange) -> Verdict {
        let (from, to) = (matrix_of(&change.from)?, matrix_of(&change.to)?);
        require(from.width() == to.width())?;
        let proof = match &change.operations {
            Some(operations) => same(&replayed(&change.from, operations)?, &to)?,
            None => same(&basis(&from)?, &basis(&to)?)?,
        };
        let Frame::Determinant([before, after]) = &change.frame else { return Ok(proof) };
        let [left, right] = [(before, from), (after, to)]
            .map(|(factor, own)| Ok::<_, Rejected>(factor.value()? * square(own)?.determinant()?));
        Ok(proof.max(vanishes((left? - right?).zero_test())?))
    }
}

/// Does the operations on the formulas as they are displayed. Each must be one that can be undone.
fn replayed(rows: &[Vec<Expr>], operations: &[RowOperation]) -> Result<Matrix, Rejected> {
    let mut rows = rows.to_vec();
    for operation in operations {
        match operation {
            RowOperation::Swap(a, b) => {
                require(*a.max(b) < rows.len())?;
                rows.swap(*a, *b);
            }
            RowOperation::Combine(terms) => {
                let (factor, own) = terms.first().ok_or(Rejected::False)?;
                require(terms.iter().map(|term| term.1).all_unique())?;
                require(terms.iter().all(|term| term.1 < rows.len()))?;
                not_zero(&factor.value()?)?;
                let entry = |column: usize| {
                    let sum = Expr::sum(terms.iter().map(|(by, row)| by * &rows[*row][column]));
                    sum.value().map(|own| own.to_expr())
                };
                rows[*own] = (0..rows[*own].len()).map(entry).try_collect()?;
            }
        }
    }
    Ok(matrix_of(&rows)?)
}
