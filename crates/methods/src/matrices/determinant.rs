//! Determinants: by the rules for orders 2 and 3, by Laplace's expansion, or by row operations.

use algebra::{Expr, Kinds, Node, Value};
use derivation::{
    Chain, Computation, Derivation, Error, Frame, MatrixFinding, MatrixFormula, Result, Role, Rows,
    matrix_of, say,
};
use itertools::Itertools;
use rewrite::determinant::{diagonals, is_expandable, minor, sparsest_line};
use rewrite::{Goal, Working};

use super::elimination::{Elimination, Progress, is_followable};
use super::page::{Page, factors, is_printable, plain};
use crate::Request;
use crate::board::MAX_ASIDE;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DeterminantBy {
    Auto,
    Expansion,
    Elimination,
    Sarrus,
}

pub fn determinant(
    request: &Request,
    problem: &MatrixFormula,
    by: DeterminantBy,
) -> Result<Derivation> {
    let (mut page, given) = Page::about(say!("det.title"), request, problem)?;
    given.require_square()?;
    if by == DeterminantBy::Sarrus && given.rows.len() > 3 {
        let error = Error::domain(say!("det.no-sarrus", order = given.rows.len()));
        return Err(error.hint(say!("det.no-sarrus.hint")).in_option("method"));
    }
    let found = work(&mut page, &given.rows, by)?;
    let value = page.scalar(&found);
    let factors = factor(&mut page, &found, &value)?;
    page.board.begin(Role::Answer);
    if is_printable(&given.rows) && value.size() <= MAX_ASIDE {
        let forms = [value.clone()].into_iter().chain(factors).map(MatrixFormula::Scalar);
        page.show([given.named.determinant()].into_iter().chain(forms));
    } else {
        page.board.say(say!("det.answer"));
        page.board.display(Chain::of(factors.as_ref().unwrap_or(&value)));
    }
    page.finish(MatrixFinding::Determinant(value))
}

/// The same as a step.
pub(super) fn factor(page: &mut Page, value: &Value, written: &Expr) -> Result<Option<Expr>> {
    let Some(factors) = factors(page, value)? else { return Ok(None) };
    page.board.step(say!("det.factor"));
    page.show([written.clone(), factors.clone()].map(MatrixFormula::Scalar));
    page.board.note(Computation::Factoring(written.clone()));
    Ok(Some(factors))
}

pub(super) fn work(page: &mut Page, rows: &Rows, by: DeterminantBy) -> Result<Value> {
    let value = by_method(page, rows, by)?;
    let written = page.scalar(&value);
    if !written.has(Kinds::WAVE) || written.size() > MAX_ASIDE {
        return Ok(value);
    }
    // The normal form does not use that sin² + cos² = 1.
    let mut working = Working::of(&written, &[]).without_suppositions();
    working.pursue(Goal::Simplify);
    let shorter = working.line().value()?;
    if page.scalar(&shorter).size() >= written.size() || !(&shorter - &value).is_zero() {
        return Ok(value);
    }
    page.board.step(say!("det.simplify"));
    page.board.show(Chain::of(written).is(page.scalar(&shorter)));
    Ok(shorter)
}

fn by_method(page: &mut Page, rows: &Rows, by: DeterminantBy) -> Result<Value> {
    use DeterminantBy::*;
    let (order, entries) = (rows.len(), sparsest_line(rows).2.len());
    let has_letters = !rows.iter().flatten().all(Expr::is_constant);
    match by {
        _ if order == 1 => {
            page.board.step(say!("det.one"));
            Ok(rows[0][0].value()?)
        }
        Auto | Elimination if order > 2 && is_triangular(rows) && is_printable(rows) => {
            page.board.step(say!("det.triangular"));
            sum_up(page, vec![bars(rows)], diagonal(rows))
        }
        _ if !is_followable(rows) => at_once(page, rows),
        Elimination => by_elimination(page, rows),
        _ if order == 2 => by_rule(page, rows),
        Sarrus => by_rule(page, rows),
        Auto if order == 3 && entries > 1 => by_rule(page, rows),
        Auto if has_letters && !is_expandable(rows) => at_once(page, rows),
        Auto if !has_letters && entries > if order == 4 { 2 } else { 1 } => {
            by_elimination(page, rows)
        }
        Auto | Expansion => by_expansion(page, rows, by),
    }
}

pub(super) fn bars(rows: &Rows) -> MatrixFormula {
    MatrixFormula::Matrix(rows.clone()).determinant()
}

pub(super) fn is_triangular(rows: &Rows) -> bool {
    let places = || (0..rows.len()).tuple_combinations();
    places().all(|(a, b)| rows[a][b].is_integer(0))
        || places().all(|(a, b)| rows[b][a].is_integer(0))
}

/// By the rule for order 2 or 3. Each negative entry keeps its brackets.
pub(super) fn products(rows: &Rows) -> Expr {
    Expr::sum(diagonals(rows).into_iter().map(|(is_falling, entries)| {
        let product = Expr::new(Node::Product(entries));
        if is_falling { product } else { -product }
    }))
}

fn diagonal(rows: &Rows) -> Expr {
    Expr::product(rows.iter().enumerate().map(|(position, row)| row[position].clone()))
}

/// Shows the formulas, then `sum`, the values of its terms, and its own.
fn sum_up(page: &mut Page, formulas: Vec<MatrixFormula>, sum: Expr) -> Result<Value> {
    let value = plain(&sum.value()?);
    let term = |term: &Expr| {
        let (is_negative, size) = term.split_sign();
        let is_number = term.is_constant();
        let own = page.scalar(&if is_number { term } else { size }.value()?);
        Ok::<_, Error>(if is_negative && !is_number { -own } else { own })
    };
    let terms = Expr::sum(sum.summands().iter().map(term).collect::<Result<Vec<_>>>()?);
    let written = page.scalar(&value);
    let is_news = terms.size() <= MAX_ASIDE && !terms.is_like(&written) && !terms.is_like(&sum);
    let first = Some(sum.clone()).filter(|own| !own.is_like(&written));
    let members = first.into_iter().chain(is_news.then_some(terms)).chain([written.clone()]);
    page.show(formulas.into_iter().chain(members.map(MatrixFormula::Scalar)));
    page.board.note(Computation::Formula { name: None, from: sum, to: written, is_shown: true });
    Ok(value)
}

fn at_once(page: &mut Page, rows: &Rows) -> Result<Value> {
    page.board.step(say!("det.at-once"));
    Ok(matrix_of(rows)?.determinant()?)
}

fn by_rule(page: &mut Page, rows: &Rows) -> Result<Value> {
    let has_zero = rows.iter().flatten().any(|own| own.is_integer(0));
    page.board.step(match rows.len() {
        2 => say!("determinant.two"),
        _ if has_zero => say!("determinant.sarrus"),
        _ => say!("det.sarrus"),
    });
    sum_up(page, vec![bars(rows)], products(rows))
}

fn by_expansion(page: &mut Page, rows: &Rows, by: DeterminantBy) -> Result<Value> {
    let (is_row, position, places) = sparsest_line(rows);
    let number = position + 1;
    if places.is_empty() {
        page.board.step(if is_row {
            say!("det.zero-row", number)
        } else {
            say!("det.zero-column", number)
        });
        page.show([bars(rows), MatrixFormula::Scalar(0.into())]);
        return Ok(Value::zero());
    }
    page.board.step(match is_row {
        true => say!("determinant.row", number),
        false => say!("determinant.column", number),
    });
    if places.len() < rows.len() {
        page.board.say(say!("det.most-zeros"));
    }
    let signed = |(row, column): &(usize, usize)| {
        let entry = rows[*row][*column].clone();
        if (row + column).is_multiple_of(2) { entry } else { -entry }
    };
    let factors = places.iter().map(signed).collect_vec();
    let minors = places.iter().map(|(row, column)| minor(rows, *row, *column)).collect_vec();
    let term = |(own, factor): (&Rows, &Expr)| {
        let (is_negative, size) = factor.split_sign();
        let term = MatrixFormula::Product(vec![MatrixFormula::Scalar(size.clone()), bars(own)]);
        if is_negative { MatrixFormula::Negation(term.into()) } else { term }
    };
    let terms = minors.iter().zip(&factors).map(term);
    let mut formulas = vec![bars(rows), MatrixFormula::Sum(terms.collect())];
    let total = |values: Vec<Expr>| {
        Expr::sum(factors.iter().zip(values).map(|(by, own)| Expr::product([by.clone(), own])))
    };
    let mut values = Vec::new();
    if rows.len() == 3 {
        formulas.push(MatrixFormula::Scalar(total(minors.iter().map(products).collect())));
    } else {
        page.show(formulas.drain(..));
    }
    let is_worked = rows.len() > 3 && (by == DeterminantBy::Auto || is_expandable(rows));
    if rows.len() > 3 && !is_worked {
        page.board.step(say!("det.minors-at-once"));
    }
    for (own, (row, column)) in minors.iter().zip(places) {
        let value = if is_worked {
            page.board.step(say!("det.minor", row = row + 1, column = column + 1));
            page.board.descend();
            let value = by_method(page, own, by)?;
            page.board.ascend();
            page.board.join_if_single();
            value
        } else {
            matrix_of(own)?.determinant()?
        };
        values.push(page.scalar(&value));
    }
    if is_worked {
        page.board.step(say!("det.put-in", count = values.len()));
    }
    if formulas.is_empty() {
        formulas.push(bars(rows));
    }
    sum_up(page, formulas, total(values))
}

fn by_elimination(page: &mut Page, rows: &Rows) -> Result<Value> {
    let provided = page.provided.clone();
    page.board.step(say!("det.elimination"));
    page.show([bars(rows)]);
    let mut work = Elimination::new(page, rows, Frame::Determinant([1.into(), 1.into()]))?;
    let (progress, last) = (work.forward(Some(rows.len()))?, work.rows.clone());
    let factor = if let Frame::Determinant([_, own]) = work.frame { own } else { 1.into() };
    let mut value = match progress {
        Progress::TooLong => at_once(page, rows)?,
        Progress::Singular(column) if column + 1 < rows.len() => {
            page.board.step(say!("det.no-pivot", number = column + 1));
            page.show([bars(&last), MatrixFormula::Scalar(0.into())]);
            Value::zero()
        }
        _ => {
            page.board.step(say!("det.triangular"));
            sum_up(page, vec![bars(&last).scaled(&factor)], &factor * diagonal(&last))?
        }
    };
    if !value.is_simple() && !value.denominator().is_one() {
        let cancelled = matrix_of(rows)?.determinant()?;
        if cancelled != value {
            page.board.step(say!("det.cancel"));
            page.show([&value, &cancelled].map(|own| page.scalar(own)).map(MatrixFormula::Scalar));
            value = cancelled;
        }
    }
    if std::mem::replace(&mut page.provided, provided) != page.provided {
        page.board.say(say!("det.no-suppositions"));
    }
    Ok(value)
}
