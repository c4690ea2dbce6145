//! Multipliers with undetermined coefficients, by Bézout and by Euler.
//!
//! Source: the elimination thesis, sections 3.1 and 3.2.

use algebra::{Dense, Equation, Expr, Matrix, Symbol, Value};
use derivation::{Chain, Error, Result, Trust, say};
use itertools::Itertools;

use super::eliminant::Eliminant;
use crate::board::{Board, MAX_ORDER, Stated, brief};

/// Linear equations, a row for each power, from the highest down.
struct Comparison {
    rows: Vec<Vec<Value>>,
}

impl Comparison {
    /// Shows the coefficient of each power in `Σ factor·column` set to zero, and checks that sum.
    fn of(
        board: &mut Board,
        columns: &[(Expr, Dense)],
        count: usize,
        sum: Expr,
        letter: Symbol,
    ) -> Self {
        algebra::budget::allow_terms((count * columns.len()) as u64);
        let (mut rows, mut total) = (Vec::new(), Vec::new());
        board.step(if count <= MAX_ORDER {
            say!("multipliers.compare", letter)
        } else {
            say!("multipliers.compare-many", letter, count)
        });
        for power in (0..count).rev() {
            let row = columns.iter().map(|column| column.1.coefficient(power)).collect_vec();
            let left =
                Expr::sum(row.iter().zip(columns).map(|(c, column)| board.write(c) * &column.0));
            if count <= MAX_ORDER {
                board.given(Equation::zero(&left));
            }
            total.push(left * letter.pow(power));
            rows.push(row);
        }
        board.verify(sum, Expr::sum(total));
        Self { rows }
    }

    /// Of these rows, in as many columns as there are rows.
    fn determinant(&self, board: &mut Board, rows: &[usize]) -> Result<Value> {
        let matrix =
            Matrix::from_fn(rows.len(), |row, column| self.rows[rows[row]][column].clone());
        let value = matrix.determinant()?;
        board.show_determinant(None, &matrix, &value);
        Ok(value)
    }
}

/// The lowest `count` terms of a multiplier of `f`: each unknown coefficient with what it multiplies.
fn undetermined(
    board: &mut Board,
    wishes: &str,
    count: usize,
    f: &Dense,
    letter: Symbol,
) -> (Expr, Vec<(Expr, Dense)>) {
    let family = board.fresh(wishes);
    let terms = (0..count).rev().map(|power| (family.numbered(power), power));
    let written = Expr::sum(terms.clone().map(|(name, power)| name * letter.pow(power)));
    (written, terms.map(|(name, power)| (name.into(), f.raised_by(power))).collect())
}

pub(super) fn bezout(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let (letter, size) = (f.letter, f.degree() + g.degree());
    let (u, first) = undetermined(board, "MU", g.degree(), &f.polynomial, letter);
    let (v, second) = undetermined(board, "NV", f.degree(), &g.polynomial, letter);
    let sum =
        u * board.polynomial(&f.polynomial, letter) + v * board.polynomial(&g.polynomial, letter);
    board.step(say!("multipliers.bezout", first = f.label, second = g.label));
    board.cite(Trust::FactorTheorem);
    board.display((&Equation::zero(&sum)).into());
    let comparison = Comparison::of(board, &[first, second].concat(), size, sum, letter);
    board.step(say!("multipliers.homogeneous"));
    comparison.determinant(board, &(0..size).collect_vec()).map(Eliminant::of)
}

pub(super) fn euler(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let comparison = equal_products(board, f, g, 1);
    let size = comparison.rows.len();
    board.step(if size == 1 { say!("multipliers.direct") } else { say!("multipliers.one-more") });
    comparison.determinant(board, &(0..size).collect_vec()).map(Eliminant::of)
}

/// Each equation times what is left of the other without `common` roots.
fn equal_products(board: &mut Board, f: &Stated, g: &Stated, common: usize) -> Comparison {
    let (letter, (m, n)) = (f.letter, (f.degree() - common, g.degree() - common));
    let (u, first) = undetermined(board, "au", n, &f.polynomial, letter);
    let (v, second) = undetermined(board, "Av", m, &-&g.polynomial, letter);
    let (a, b) = (f.polynomial.leading(), g.polynomial.leading());
    let left = board.polynomial(&f.polynomial, letter) * (board.write(&b) * letter.pow(n) + u);
    let right = board.polynomial(&g.polynomial, letter) * (board.write(&a) * letter.pow(m) + v);
    let shared =
        if common == 1 { say!("multipliers.one-root") } else { say!("multipliers.roots", common) };
    board.step(say!("multipliers.euler", first = f.label, second = g.label, shared));
    board.cite(Trust::FactorTheorem);
    let equation = Equation::new(left, right);
    board.display((&equation).into());
    let known = f.polynomial.scaled(&b).raised_by(n) - g.polynomial.scaled(&a).raised_by(m);
    let columns = [first, second, vec![(1.into(), known)]].concat();
    Comparison::of(board, &columns, m + n + common, equation.difference(), letter)
}

/// What must vanish for `common` roots to be shared.
pub(super) fn conditions(
    board: &mut Board,
    f: &Stated,
    g: &Stated,
    common: usize,
) -> Result<Vec<Value>> {
    let most = f.degree().min(g.degree());
    if common > most {
        return Err(Error::domain(say!("common.too-many", most)).in_option("common"));
    }
    let comparison = equal_products(board, f, g, common);
    let unknowns = comparison.rows.len() - common;
    let solved = (0..unknowns).collect_vec();
    let mut minor = Value::one();
    if unknowns > 0 {
        board.step(say!("common.minor", unknowns));
        minor = comparison.determinant(board, &solved)?;
    }
    if minor.is_zero() {
        board.step(say!("common.singular", common));
        return (0..common).map(|lost| trimmed_sylvester(board, f, g, lost)).collect();
    }
    board.step(if unknowns == 0 {
        say!("multipliers.direct")
    } else {
        say!("common.border", common)
    });
    let bordered = |row| comparison.determinant(board, &[&solved[..], &[row]].concat());
    let conditions = (unknowns..unknowns + common).map(bordered).collect();
    if !minor.is_constant() && common > 1 {
        let minor = brief(&board.write(&minor), say!("common.the-minor"));
        board.say(say!("common.separate-case", minor));
    }
    conditions
}

/// Sylvester's determinant without `lost` rows of each equation, and without its last columns.
fn trimmed_sylvester(board: &mut Board, f: &Stated, g: &Stated, lost: usize) -> Result<Value> {
    let (m, n) = (f.degree(), g.degree());
    let rows = (0..n - lost).chain(n..m + n - lost).collect_vec();
    let matrix = Matrix::sylvester(&f.polynomial, &g.polynomial)
        .minor(&rows, &(0..rows.len()).collect_vec());
    let value = matrix.determinant()?;
    board.show_determinant(None, &matrix, &value);
    Ok(value)
}

pub(super) fn state_conditions(board: &mut Board, conditions: &[Value], common: usize) {
    if let Some(number) =
        conditions.iter().find(|condition| condition.is_constant() && !condition.is_zero())
    {
        let fact = Chain::of(board.write(number)).differs_from(0);
        return board.answer(say!("common.never", fact, common));
    }
    if conditions.iter().all(Value::is_zero) {
        return board.answer(say!("common.always", common));
    }
    board.answer(say!("common.conditions", common));
    for condition in conditions.iter().filter(|condition| !condition.is_zero()) {
        board.display((&Equation::zero(board.write(condition))).into());
    }
}
