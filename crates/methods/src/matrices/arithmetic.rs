//! Sums, multiples, products and powers of matrices, the innermost first.

use algebra::{Expr, Matrix, Node};
use derivation::{
    Derivation, Error, MatrixFinding, MatrixFormula, Phrase, Result, Role, Rows, matrix_of, say,
};
use itertools::Itertools;

use super::elimination::is_followable;
use super::inverse::{self, InverseBy};
use super::page::{Given, Page, every_term, plain, shape};
use crate::Request;

/// The most nodes in a row of entries that are not yet worked out.
const MAX_WRITTEN_OUT: u64 = 64;
/// The squarings for a higher power are not shown.
const MAX_SHOWN_POWER: i64 = 16;

pub fn evaluate(request: &Request, problem: &MatrixFormula) -> Result<Derivation> {
    let title = problem.rows().is_none().then(|| say!("matrix.title"));
    let mut page = Page::new(title, request, problem);
    page.state(problem);
    if let Some(rows) = problem.rows() {
        return page.finish(MatrixFinding::Value(rows.clone()));
    }
    let rows = work(&mut page, problem)?;
    page.board.begin(Role::Answer);
    page.show([problem.clone(), MatrixFormula::Matrix(rows.clone())]);
    page.finish(MatrixFinding::Value(rows))
}

pub(super) fn work(page: &mut Page, formula: &MatrixFormula) -> Result<Rows> {
    Arithmetic { page, known: Vec::new(), is_quiet: false }
        .of(formula)
        .map_err(|error| error.in_argument(0))
}

struct Arithmetic<'a> {
    page: &'a mut Page,
    /// What is worked out already.
    known: Vec<(MatrixFormula, Rows)>,
    is_quiet: bool,
}

fn literal(rows: &Rows) -> MatrixFormula {
    MatrixFormula::Matrix(rows.clone())
}

/// The exponents of the two powers whose product gives this one.
fn halves(exponent: i64) -> [i64; 2] {
    let last = if exponent % 2 == 0 { exponent / 2 } else { exponent.signum() };
    [exponent - last, last]
}

/// A power as that product, where this is not plain.
fn split(formula: &MatrixFormula) -> Option<MatrixFormula> {
    let MatrixFormula::Power(base, exponent) = formula else { return None };
    let factors = halves(*exponent).map(|own| (**base).clone().pow(own));
    (3..=MAX_SHOWN_POWER).contains(&exponent.abs()).then(|| MatrixFormula::Product(factors.into()))
}

fn entries(height: usize, width: usize, entry: impl Fn(usize, usize) -> Expr) -> Rows {
    algebra::budget::allow_terms((height * width) as u64);
    (0..height).map(|row| (0..width).map(|column| entry(row, column)).collect()).collect()
}

impl Arithmetic<'_> {
    fn of(&mut self, formula: &MatrixFormula) -> Result<Rows> {
        use MatrixFormula::*;
        if let Some((_, rows)) = self.known.iter().find(|own| own.0 == *formula) {
            return Ok(rows.clone());
        }
        let rows = match formula {
            Matrix(rows) | Named(_, rows) => return Ok(rows.clone()),
            Scalar(_) | Determinant(_) => {
                return Err(Error::domain(say!("matrix.number")).hint(say!("matrix.number.hint")));
            }
            Sum(terms) => self.sum(formula, terms)?,
            Negation(inner) => self.multiple(formula, (-1).into(), inner)?,
            Product(factors) => match &factors[..] {
                [Scalar(factor), inner] => self.multiple(formula, factor.clone(), inner)?,
                [left, right] => self.product(formula, left, right)?,
                [left @ .., right] => self.product(formula, &Product(left.to_vec()), right)?,
                [] => return Err(Error::internal(say!("internal.check"))),
            },
            Power(base, exponent) => self.power(formula, base, *exponent)?,
            Transpose(inner) => {
                let rows = self.of(inner)?;
                let turned = entries(rows[0].len(), rows.len(), |a, b| rows[b][a].clone());
                self.step(
                    say!("matrix.transpose"),
                    formula,
                    Transpose(literal(&rows).into()),
                    turned,
                )?
            }
        };
        self.known.push((formula.clone(), rows.clone()));
        Ok(rows)
    }

    /// Shows the formula, the same with its operands put in, the formulas for its entries, and those.
    fn step(
        &mut self,
        text: Phrase,
        formula: &MatrixFormula,
        filled: MatrixFormula,
        open: Rows,
    ) -> Result<Rows> {
        let rows = self.page.write(&matrix_of(&open)?.map(plain));
        if self.is_quiet {
            return Ok(rows);
        }
        self.page.board.step(text);
        if !is_followable(&rows)
            || !filled.parts().iter().filter_map(|own| own.rows()).all(is_followable)
        {
            return Ok(rows);
        }
        let is_narrow =
            open.iter().all(|row| row.iter().map(Expr::size).sum::<u64>() <= MAX_WRITTEN_OUT);
        let between = is_narrow.then(|| literal(&open));
        let members = [formula.clone()].into_iter().chain(split(formula)).chain([filled]);
        self.page.show(members.chain(between).chain([literal(&rows)]));
        let pairs = open.into_iter().flatten().zip(rows.concat()).map(<[Expr; 2]>::from);
        self.page.spell_out(pairs);
        Ok(rows)
    }

    fn sum(&mut self, formula: &MatrixFormula, terms: &[MatrixFormula]) -> Result<Rows> {
        let mut all = Vec::new();
        for term in terms {
            all.push(match term {
                MatrixFormula::Negation(size) if !all.is_empty() => (true, self.of(size)?),
                _ => (false, self.of(term)?),
            });
        }
        let size = |rows: &Rows| (rows.len(), rows[0].len());
        let (height, width) = size(&all[0].1);
        if let Some((_, other)) = all.iter().find(|own| size(&own.1) != (height, width)) {
            let [first, second] = [&all[0].1, other].map(shape);
            return Err(Error::domain(say!("matrix.sum-shapes", first, second)));
        }
        let open = entries(height, width, |row, column| {
            every_term(all.iter().map(|(is_negative, own)| match is_negative {
                true => Expr::new(Node::Negation(own[row][column].clone())),
                false => own[row][column].clone(),
            }))
        });
        let filled =
            all.iter().map(|own| literal(&own.1).scaled(&if own.0 { -1 } else { 1 }.into()));
        let text = match all[1..].iter().map(|own| own.0).all_equal_value() {
            Ok(false) => say!("matrix.add"),
            Ok(true) => say!("matrix.subtract"),
            Err(_) => say!("matrix.add-and-subtract"),
        };
        self.step(text, formula, MatrixFormula::Sum(filled.collect()), open)
    }

    fn multiple(
        &mut self,
        formula: &MatrixFormula,
        factor: Expr,
        inner: &MatrixFormula,
    ) -> Result<Rows> {
        // `-3A` is one multiple.
        if let MatrixFormula::Product(own) = inner
            && let [MatrixFormula::Scalar(further), inner] = &own[..]
        {
            return self.multiple(formula, factor * further, inner);
        }
        let rows = self.of(inner)?;
        let open = entries(rows.len(), rows[0].len(), |row, column| {
            Expr::product([factor.clone(), rows[row][column].clone()])
        });
        self.step(say!("matrix.multiple", factor), formula, literal(&rows).scaled(&factor), open)
    }

    fn product(
        &mut self,
        formula: &MatrixFormula,
        left: &MatrixFormula,
        right: &MatrixFormula,
    ) -> Result<Rows> {
        let (a, b) = (self.of(left)?, self.of(right)?);
        if a[0].len() != b.len() {
            let [first, second] = [&a, &b].map(shape);
            return Err(Error::domain(say!("matrix.product-shapes", first, second)));
        }
        let open = entries(a.len(), b[0].len(), |row, column| {
            algebra::budget::poll();
            let pairs = a[row].iter().zip(&b);
            every_term(
                pairs.map(|(own, below)| Expr::product([own.clone(), below[column].clone()])),
            )
        });
        let filled = MatrixFormula::Product(vec![literal(&a), literal(&b)]);
        self.step(say!("matrix.product"), formula, filled, open)
    }

    fn power(
        &mut self,
        formula: &MatrixFormula,
        base: &MatrixFormula,
        exponent: i64,
    ) -> Result<Rows> {
        let rows = self.of(base)?;
        let given = Given { named: base.clone(), matrix: matrix_of(&rows)?.map(plain), rows };
        if !given.matrix.is_square() {
            return Err(Error::domain(say!("matrix.power-shape", shape = shape(&given.rows))));
        }
        let power = |exponent: i64| base.clone().pow(exponent);
        match exponent {
            0 => {
                let identity = self.page.write(&Matrix::identity(given.rows.len()));
                self.step(say!("matrix.zeroth"), formula, literal(&identity), identity)
            }
            1 => Ok(given.rows),
            -1 => self.inverse(formula, &given),
            _ if exponent.abs() > MAX_SHOWN_POWER && !self.is_quiet => {
                if exponent < 0 {
                    self.of(&power(-1))?;
                }
                self.is_quiet = true;
                let rows = self.power(formula, base, exponent)?;
                self.is_quiet = false;
                self.step(say!("matrix.squaring"), formula, literal(&rows), rows)
            }
            _ => {
                let [left, right] = halves(exponent).map(power);
                self.product(formula, &left, &right)
            }
        }
    }

    fn inverse(&mut self, formula: &MatrixFormula, given: &Given) -> Result<Rows> {
        self.page.board.step(say!("matrix.invert"));
        self.page.board.descend();
        let rows = inverse::work(self.page, given, InverseBy::Auto)?.ok_or_else(|| {
            Error::domain(say!("matrix.singular")).hint(say!("matrix.singular.hint"))
        })?;
        if is_followable(&rows) {
            self.page.board.say(say!("matrix.so"));
            self.page.show([formula.clone(), literal(&rows)]);
        }
        self.page.board.ascend();
        Ok(rows)
    }
}

impl Page {
    /// A page that opens with the problem, worked out to one matrix.
    pub(super) fn about(
        title: Phrase,
        request: &Request,
        problem: &MatrixFormula,
    ) -> Result<(Self, Given)> {
        let mut page = Self::new(Some(title), request, problem);
        let named = match problem {
            MatrixFormula::Matrix(rows) => {
                MatrixFormula::Named(page.board.fresh("AM"), rows.clone())
            }
            _ => problem.clone(),
        };
        page.state(&named);
        let rows = work(&mut page, problem)?;
        Ok((page, Given { named, matrix: matrix_of(&rows)?.map(plain), rows }))
    }
}
