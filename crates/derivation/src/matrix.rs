//! Formulas with matrices, row operations, and what is found about a matrix.

use algebra::{Condition, Equation, Expr, Fault, Matrix, Symbol, Value};
use itertools::Itertools;

use crate::{Combination, Label, Root};

/// The entries of a matrix as they are written. The rows are equally long, and none is empty.
pub type Rows = Vec<Vec<Expr>>;

pub fn matrix_of(rows: &[Vec<Expr>]) -> Result<Matrix, Fault> {
    let rows = rows.iter().map(|row| row.iter().map(Expr::value).try_collect());
    Ok(Matrix::new(rows.try_collect()?))
}

#[derive(Clone, Debug, PartialEq)]
pub enum MatrixFormula {
    Scalar(Expr),
    Matrix(Rows),
    /// It is shown as its letter.
    Named(Symbol, Rows),
    Determinant(Box<Self>),
    Transpose(Box<Self>),
    Negation(Box<Self>),
    Power(Box<Self>, i64),
    Sum(Vec<Self>),
    Product(Vec<Self>),
}

impl MatrixFormula {
    pub fn determinant(self) -> Self {
        Self::Determinant(self.into())
    }

    pub fn pow(self, exponent: i64) -> Self {
        if exponent == 1 { self } else { Self::Power(self.into(), exponent) }
    }

    /// A factor of 1 is not written, and a sign goes in front of all.
    pub fn scaled(self, factor: &Expr) -> Self {
        match factor.split_sign() {
            (true, size) => Self::Negation(self.scaled(size).into()),
            _ if factor.is_integer(1) => self,
            _ => Self::Product(vec![Self::Scalar(factor.clone()), self]),
        }
    }

    /// The entries, if there is nothing to work out.
    pub fn rows(&self) -> Option<&Rows> {
        if let Self::Matrix(rows) | Self::Named(_, rows) = self { Some(rows) } else { None }
    }

    /// Itself, and all that it is made of.
    pub fn parts(&self) -> Vec<&Self> {
        let inner = match self {
            Self::Scalar(_) | Self::Matrix(_) | Self::Named(..) => &[],
            Self::Determinant(own)
            | Self::Transpose(own)
            | Self::Negation(own)
            | Self::Power(own, _) => std::slice::from_ref(&**own),
            Self::Sum(all) | Self::Product(all) => all,
        };
        [self].into_iter().chain(inner.iter().flat_map(Self::parts)).collect()
    }

    /// Its scalars and entries.
    pub fn formulas(&self) -> Vec<&Expr> {
        let parts = self.parts().into_iter().flat_map(|part| match part {
            Self::Scalar(own) => vec![own],
            _ => part.rows().into_iter().flatten().flatten().collect(),
        });
        parts.collect()
    }
}

/// Rows are counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum RowOperation {
    Swap(usize, usize),
    /// A sum of multiples of different rows, which replaces the first of them.
    Combine(Vec<(Expr, usize)>),
}

impl RowOperation {
    /// Each row that it changes, and what that becomes.
    pub fn results(&self) -> Vec<(usize, Combination)> {
        let label = |row: usize| Label(row + 1);
        match self {
            Self::Swap(a, b) => {
                vec![(*a, Combination::of(label(*b))), (*b, Combination::of(label(*a)))]
            }
            Self::Combine(terms) => {
                let of_rows = terms.iter().map(|own| (own.0.clone(), label(own.1))).collect();
                let sum = Combination { terms: of_rows, values: Vec::new(), divisor: 1.into() };
                terms.first().map(|own| (own.1, sum)).into_iter().collect()
            }
        }
    }
}

/// The two matrices are row equivalent, wherever none of its [`needs`](Self::needs) is zero.
#[derive(Clone, Debug)]
pub struct RowChange {
    pub from: Rows,
    /// They are done in turn. Without them, the two matrices have the same reduced form.
    pub operations: Option<Vec<RowOperation>>,
    pub to: Rows,
    pub frame: Frame,
}

#[derive(Clone, Debug)]
pub enum Frame {
    Matrix,
    /// With a line after so many columns.
    Augmented(usize),
    /// The two determinants are equal once they have these factors.
    Determinant([Expr; 2]),
}

impl RowChange {
    pub fn needs(&self) -> Result<Vec<Expr>, Fault> {
        let mut needs = Vec::new();
        for operation in self.operations.iter().flatten() {
            if let RowOperation::Combine(terms) = operation {
                let factors: Vec<_> = terms.iter().map(|own| own.0.value()).try_collect()?;
                needs.extend(factors.first().map(Value::numerator));
                needs.extend(factors.iter().map(Value::denominator));
            }
        }
        let has_letters = !self.from.iter().chain(&self.to).flatten().all(Expr::is_constant);
        if self.operations.is_none() && has_letters && !self.only_drops_zero_rows() {
            for matrix in [matrix_of(&self.from)?, matrix_of(&self.to)?] {
                let echelon = matrix.echelon()?;
                let minor = matrix.minor(&echelon.origins, &echelon.columns).determinant()?;
                needs.push(minor.numerator());
            }
        }
        Ok(needs.iter().filter(|own| !own.is_constant()).map(Value::to_expr).collect())
    }

    pub fn only_drops_zero_rows(&self) -> bool {
        let counts = |row: &&Vec<Expr>| !row.iter().all(|entry| entry.is_integer(0));
        self.from.iter().filter(counts).eq(self.to.iter().filter(counts))
    }
}

/// What is found about the problem's matrix, and the conditions under which it holds.
#[derive(Clone, Debug)]
pub struct MatrixResult {
    pub finding: MatrixFinding,
    pub provided: Vec<Condition>,
}

#[derive(Clone, Debug)]
pub enum MatrixFinding {
    /// What the problem comes to.
    Value(Rows),
    /// Where the row operations have led.
    Equivalent(Rows),
    Reduced(Rows),
    /// Nothing, for a singular matrix.
    Inverse(Option<Rows>),
    Determinant(Expr),
    Rank(usize),
    /// The rank for every real value of the problem's letter.
    Ranks {
        special: Vec<SpecialRank>,
        general: usize,
    },
    /// The characteristic polynomial, and its roots if they could be found.
    Characteristic {
        value: Expr,
        roots: Option<Vec<Root>>,
    },
}

/// The rank where an irreducible polynomial in the parameter is zero.
#[derive(Clone, Debug)]
pub struct SpecialRank {
    pub polynomial: Expr,
    /// All its roots, or none if they have no short form.
    pub roots: Vec<Expr>,
    pub rank: usize,
}

impl SpecialRank {
    /// One for each root, or else the polynomial's own.
    pub fn equations(&self) -> Vec<Equation> {
        match self.polynomial.letters().first().filter(|_| !self.roots.is_empty()) {
            Some(letter) => self.roots.iter().map(|root| Equation::new(*letter, root)).collect(),
            None => vec![Equation::zero(&self.polynomial)],
        }
    }
}

impl MatrixFinding {
    pub fn matrix(&self) -> Option<&Rows> {
        match self {
            Self::Value(rows) | Self::Equivalent(rows) | Self::Reduced(rows) => Some(rows),
            Self::Inverse(rows) => rows.as_ref(),
            _ => None,
        }
    }

    pub(crate) fn scalar(&self) -> Option<Expr> {
        match self {
            Self::Determinant(value) | Self::Characteristic { value, .. } => Some(value.clone()),
            Self::Rank(count) => Some((*count).into()),
            _ => None,
        }
    }
}
