//! Row operations as a lecturer chooses them: a 1 for the pivot if there is one, and no fractions
//! before the last step.

use std::mem::replace;

use algebra::{Dense, Expr, Fault, Matrix, Node, Value, ZeroTest};
use derivation::{
    Argument, Frame, Label, Phrase, Result, RowChange, RowOperation, Rows, matrix_of, say,
};
use itertools::Itertools;

use super::page::{Page, every_term, factors, is_printable, plain};

/// The working for more rows, or with longer entries, is not shown.
const MAX_ROWS: usize = 6;
const MAX_ENTRY: u64 = 60;
const MAX_NUMERAL: u64 = 12;

/// The entry that costs least makes the best pivot.
pub fn pivot_cost(entry: &Value) -> impl Ord + use<> {
    (!entry.is_constant(), entry.term_count(), !entry.pow(2).is_one())
}

/// The least `a` and `b` without fractions for which `a·own - b·pivot` is zero.
pub fn multipliers(own: &Value, pivot: &Value) -> Result<(Value, Value), Fault> {
    let ratio = own.over(pivot)?;
    let bottom = ratio.denominator() * Value::from(ratio.primitive().0.denom().clone());
    let top = ratio * &bottom;
    // A radical of a letter may keep the denominator from cancelling.
    Ok(if top.denominator().is_one() { (bottom, top) } else { (pivot.clone(), own.clone()) })
}

pub(super) fn is_followable(rows: &Rows) -> bool {
    let is_short = |own: &Expr| own.size() <= MAX_ENTRY && own.longest_numeral() <= MAX_NUMERAL;
    rows.len() <= MAX_ROWS && is_printable(rows) && rows.iter().flatten().all(is_short)
}

/// Does one operation.
pub(super) fn operate(rows: &mut [Vec<Value>], operation: &RowOperation) -> Result<(), Fault> {
    match operation {
        RowOperation::Swap(a, b) => rows.swap(*a, *b),
        RowOperation::Combine(terms) => {
            let factors: Vec<_> = terms.iter().map(|term| term.0.value()).try_collect()?;
            let entry = |column: usize| {
                plain(&factors.iter().zip(terms).map(|(by, own)| by * &rows[own.1][column]).sum())
            };
            rows[terms[0].1] = (0..rows[0].len()).map(entry).collect();
        }
    }
    Ok(())
}

/// Unlike a product of formulas, it keeps an entry of 0 or 1 in sight.
fn multiple(factor: &Expr, entry: &Expr) -> Expr {
    let (is_negative, size) = factor.split_sign();
    let term = if size.is_integer(1) {
        entry.clone()
    } else {
        Expr::product([size.clone(), entry.clone()])
    };
    if is_negative { Expr::new(Node::Negation(term)) } else { term }
}

/// How far the elimination below the pivots has come.
#[derive(PartialEq, Eq)]
pub(super) enum Progress {
    Done,
    /// This column of a square matrix has no pivot.
    Singular(usize),
    TooLong,
}

pub(super) struct Elimination<'a> {
    pub(super) page: &'a mut Page,
    /// As they were last shown.
    pub(super) rows: Rows,
    pub(super) values: Vec<Vec<Value>>,
    pub(super) frame: Frame,
    /// The columns of the pivots so far.
    pub(super) pivots: Vec<usize>,
    /// Known not to vanish, so its factors may be cancelled.
    supposed: Value,
    /// What clearing does to a determinant is said once: without a multiplied row, and with one.
    is_explained: [bool; 2],
    /// Whether they are no longer avoided.
    has_fractions: bool,
    pub(super) has_worked: bool,
}

impl<'a> Elimination<'a> {
    pub(super) fn new(page: &'a mut Page, rows: &Rows, frame: Frame) -> Result<Self> {
        let (values, supposed) = (matrix_of(rows)?.map(plain).rows().to_vec(), Value::one());
        let (rows, pivots) = (rows.clone(), Vec::new());
        Ok(Self {
            page,
            rows,
            values,
            frame,
            pivots,
            supposed,
            is_explained: [false; 2],
            has_fractions: false,
            has_worked: false,
        })
    }

    pub(super) fn matrix(&self) -> Matrix {
        Matrix::new(self.values.clone())
    }

    fn is_determinant(&self) -> bool {
        matches!(self.frame, Frame::Determinant(_))
    }

    /// Shows the matrix as it stands.
    pub(super) fn open(&mut self) -> Result<()> {
        self.go_to(self.rows.clone(), Some(Vec::new()))
    }

    pub(super) fn go_to(&mut self, to: Rows, operations: Option<Vec<RowOperation>>) -> Result<()> {
        self.values = matrix_of(&to)?.map(plain).rows().to_vec();
        let from = replace(&mut self.rows, to.clone());
        self.page.change(RowChange { from, operations, to, frame: self.frame.clone() })
    }

    /// Does the operations in the current step.
    pub(super) fn apply(&mut self, operations: Vec<RowOperation>) -> Result<()> {
        let (mut scale, mut worked) = (Value::one(), Vec::new());
        for operation in &operations {
            let before = self.page.write(&self.matrix());
            operate(&mut self.values, operation)?;
            let RowOperation::Combine(terms) = operation else {
                scale = -scale;
                continue;
            };
            let factor = terms[0].0.value()?;
            (self.supposed, scale) = (&self.supposed * factor.numerator(), scale * factor);
            for (column, entry) in self.values[terms[0].1].iter().enumerate() {
                let formula =
                    every_term(terms.iter().map(|(by, row)| multiple(by, &before[*row][column])));
                worked.push([formula, self.page.board.write(entry)]);
            }
        }
        if let Frame::Determinant([before, after]) = &mut self.frame {
            *before = after.clone();
            let factor = before.value()?.over(&scale)?;
            *after = factors(self.page, &factor)?.unwrap_or_else(|| self.page.scalar(&factor));
        }
        self.has_worked = true;
        self.go_to(self.page.write(&self.matrix()), Some(operations))?;
        self.page.spell_out(worked);
        Ok(())
    }

    fn step(&mut self, text: Phrase, operations: Vec<RowOperation>) -> Result<()> {
        if operations.is_empty() {
            return Ok(());
        }
        self.page.board.step(text);
        self.apply(operations)
    }

    /// Goes to the reduced form in one step.
    pub(super) fn leap(&mut self) -> Result<()> {
        let reduced = self.page.write(&self.matrix().reduced()?);
        self.page.board.step(say!("rows.at-once"));
        self.has_worked = true;
        self.pivots = self.matrix().echelon()?.columns;
        self.go_to(reduced, None)?;
        self.page.board.hide_last();
        Ok(())
    }

    /// Makes zeros below the pivots. With `order`, those must lie on the diagonal of so many columns.
    pub(super) fn forward(&mut self, order: Option<usize>) -> Result<Progress> {
        for column in 0..order.unwrap_or(self.rows[0].len()) {
            if !is_followable(&self.rows) {
                return Ok(Progress::TooLong);
            }
            let top = self.pivots.len();
            let usable = self.with_entry_in(column, top..self.rows.len())?;
            let Some(mut best) = self.best(column, &usable) else {
                if order.is_some() {
                    return Ok(Progress::Singular(column));
                }
                continue;
            };
            if self.needs_tidying(best, column, &usable)? {
                self.tidy(&usable)?;
                best = self.best(column, &usable).unwrap_or(best);
            }
            if best != top {
                self.swap(top, best, column)?;
            }
            let below = self.with_entry_in(column, top + 1..self.rows.len())?;
            let (row, number) = (Label(top + 1), column + 1);
            self.clear(say!("rows.clear-below", row, number), top, column, &below)?;
            self.pivots.push(column);
        }
        Ok(Progress::Done)
    }

    /// Turns an echelon form into the reduced one.
    pub(super) fn backward(&mut self) -> Result<()> {
        // Multiples of rows with letters or radicals would only grow.
        if self.values.iter().flatten().any(|own| own.to_rational().is_none()) {
            self.normalize()?;
            self.has_fractions = true;
        }
        for (top, column) in self.pivots.clone().into_iter().enumerate().rev() {
            let above = self.with_entry_in(column, 0..top)?;
            if self.needs_scaling(top, column, &above)? {
                self.tidy(&[&above[..], &[top]].concat())?;
            }
            let (row, number) = (Label(top + 1), column + 1);
            self.clear(say!("rows.clear-above", row, number), top, column, &above)?;
        }
        self.normalize()
    }

    /// The whole way to the reduced form.
    pub(super) fn reduce(&mut self) -> Result<()> {
        if self.forward(None)? == Progress::Done { self.backward() } else { self.leap() }
    }

    fn with_entry_in(&self, column: usize, rows: std::ops::Range<usize>) -> Result<Vec<usize>> {
        let usable = rows.filter_map(|row| match self.values[row][column].zero_test() {
            ZeroTest::Zero(_) => None,
            ZeroTest::NonZero => Some(Ok(row)),
            ZeroTest::Undecided => Some(Err(Fault::Imprecise.into())),
        });
        usable.collect()
    }

    /// Of equally simple entries, one that divides the others.
    fn best(&self, column: usize, rows: &[usize]) -> Option<usize> {
        rows.iter().copied().min_by_key(|row| {
            let entry = &self.values[*row][column];
            let scales = self.needs_scaling(*row, column, rows).unwrap_or(true);
            (!entry.is_constant(), scales, pivot_cost(entry))
        })
    }

    fn multipliers(
        &self,
        row: usize,
        pivot: usize,
        column: usize,
    ) -> Result<(Value, Value), Fault> {
        let (own, pivot) = (&self.values[row][column], &self.values[pivot][column]);
        if self.has_fractions {
            Ok((Value::one(), own.over(pivot)?))
        } else {
            multipliers(own, pivot)
        }
    }

    /// Whether one of the rows must be multiplied before the pivot's row clears its entry.
    fn needs_scaling(&self, pivot: usize, column: usize, rows: &[usize]) -> Result<bool> {
        let of = |row: &usize| self.multipliers(*row, pivot, column);
        Ok(rows.iter().map(of).process_results(|mut all| all.any(|own| !own.0.is_one()))?)
    }

    fn needs_tidying(&self, pivot: usize, column: usize, rows: &[usize]) -> Result<bool> {
        Ok(rows.len() > 1
            && (self.needs_scaling(pivot, column, rows)? || !self.content(pivot).is_integer()))
    }

    fn content(&self, row: usize) -> algebra::Rational {
        Dense::new(self.values[row].clone()).content()
    }

    /// Frees the rows of fractions and of common factors.
    fn tidy(&mut self, rows: &[usize]) -> Result<()> {
        let (mut operations, mut kinds, mut changed) = (Vec::new(), Vec::new(), Vec::new());
        for row in rows {
            let entries = || self.values[*row].iter().filter(|own| !own.is_zero());
            // Any factor may be taken out of a determinant.
            let allowed = if self.is_determinant() { Value::zero() } else { self.supposed.clone() };
            let letters = entries().fold(allowed, |common, own| common.gcd(own));
            let mut divisor = Value::from(self.content(*row));
            if !letters.is_constant() {
                divisor = divisor * letters;
            }
            if divisor.pow(2).is_one() {
                continue;
            }
            let first = entries().next().map(|own| own.over(&divisor)).transpose()?;
            if first.is_some_and(|own| own.to_expr().starts_with_minus()) {
                divisor = -divisor;
            }
            changed.push(Label(row + 1));
            kinds.push(self.content(*row).is_integer());
            operations.push(self.division(*row, &divisor)?);
        }
        let rows = Argument::all(changed);
        let text = match kinds.iter().all_equal_value() {
            Ok(true) if self.is_determinant() => say!("det.common-factors", rows),
            _ if self.is_determinant() => say!("det.fractions", rows),
            Ok(true) => say!("rows.common-factors", rows),
            Ok(false) => say!("rows.fractions", rows),
            Err(_) => say!("rows.whole-numbers", rows),
        };
        self.step(text, operations)
    }

    fn division(&self, row: usize, divisor: &Value) -> Result<RowOperation> {
        Ok(RowOperation::Combine(vec![(divisor.reciprocal()?.to_expr(), row)]))
    }

    fn swap(&mut self, top: usize, best: usize, column: usize) -> Result<()> {
        let (first, second) = (Label(top + 1), Label(best + 1));
        self.page.board.step(match self.values[top][column].is_zero() {
            true => say!("rows.swap-zero", first, second),
            false => say!("rows.swap-simpler", first, second),
        });
        if self.is_determinant() {
            self.page.board.say(say!("det.swap"));
        }
        self.apply(vec![RowOperation::Swap(top, best)])
    }

    fn clear(&mut self, text: Phrase, pivot: usize, column: usize, rows: &[usize]) -> Result<()> {
        if rows.is_empty() {
            return Ok(());
        }
        let mut operations = Vec::new();
        for row in rows {
            let (a, b) = self.multipliers(*row, pivot, column)?;
            let [a, b] = [a, -b].map(|own| self.page.board.write(&own));
            operations.push(RowOperation::Combine(vec![(a, *row), (b, pivot)]));
        }
        self.page.board.step(text);
        let scales = self.needs_scaling(pivot, column, rows)?;
        if self.is_determinant() && !replace(&mut self.is_explained[usize::from(scales)], true) {
            self.page.board.say(if scales { say!("det.scaled") } else { say!("det.unchanged") });
        }
        self.apply(operations)
    }

    fn normalize(&mut self) -> Result<()> {
        let pivots = self.pivots.iter().enumerate().map(|(row, at)| (row, &self.values[row][*at]));
        let others = pivots.filter(|own| !own.1.is_one()).collect_vec();
        let rows = Argument::all(others.iter().map(|own| Label(own.0 + 1)));
        let operations = others.iter().map(|own| self.division(own.0, own.1)).try_collect()?;
        self.step(say!("rows.normalize", rows), operations)
    }
}
