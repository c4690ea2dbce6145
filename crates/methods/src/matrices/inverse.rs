//! The inverse, by Gauss and Jordan's elimination or from the adjugate.

use algebra::{Matrix, Value};
use derivation::{
    Argument, Derivation, Frame, Label, MatrixFinding, MatrixFormula, Result, Role, Rows,
    matrix_of, say,
};
use rewrite::determinant::minor;

use super::determinant::{self, DeterminantBy, bars, products};
use super::elimination::{Elimination, Progress, is_followable};
use super::page::{Given, Page, plain};
use crate::Request;

/// The cofactors of a larger matrix are not shown one by one.
const MAX_COFACTORS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InverseBy {
    Auto,
    Elimination,
    Adjugate,
}

pub fn inverse(request: &Request, problem: &MatrixFormula, by: InverseBy) -> Result<Derivation> {
    let (mut page, given) = Page::about(say!("inverse.title"), request, problem)?;
    given.require_square()?;
    let Some(rows) = work(&mut page, &given, by)? else {
        page.board.answer(say!("inverse.none"));
        return page.finish(MatrixFinding::Inverse(None));
    };
    page.keep_defined(rows.iter().flatten());
    page.board.begin(Role::Answer);
    page.show([given.named.pow(-1), MatrixFormula::Matrix(rows.clone())]);
    if !page.provided.is_empty() {
        page.board.say(say!("evaluate.where", conditions = Argument::all(page.provided.clone())));
    }
    if is_followable(&rows) && rows.len() > 1 {
        let both = [given.rows, rows.clone()].map(MatrixFormula::Matrix);
        page.board.test(say!("inverse.test"));
        let identity = MatrixFormula::Matrix(page.write(&Matrix::identity(rows.len())));
        page.show([MatrixFormula::Product(both.into()), identity]);
    }
    page.conclude(MatrixFinding::Inverse(Some(rows)))
}

/// Nothing, if the matrix is singular.
pub(super) fn work(page: &mut Page, given: &Given, by: InverseBy) -> Result<Option<Rows>> {
    match by {
        _ if !is_followable(&given.rows) && !given.has_letters() => at_once(page, given),
        // A pivot with letters would exclude values at which the inverse exists.
        InverseBy::Auto if given.has_letters() || given.rows.len() == 2 => by_adjugate(page, given),
        InverseBy::Adjugate => by_adjugate(page, given),
        _ => by_elimination(page, given),
    }
}

fn at_once(page: &mut Page, given: &Given) -> Result<Option<Rows>> {
    page.board.step(say!("inverse.at-once"));
    Ok(given.matrix.inverse()?.map(|own| page.write(&own)))
}

fn by_elimination(page: &mut Page, given: &Given) -> Result<Option<Rows>> {
    let (order, provided) = (given.rows.len(), page.provided.clone());
    let both = page.write(&given.matrix.beside(&Matrix::identity(order)));
    page.board.step(say!("inverse.augment"));
    let mut work = Elimination::new(page, &both, Frame::Augmented(order))?;
    work.open()?;
    let rows = match work.forward(Some(order))? {
        Progress::Done => {
            work.backward()?;
            let right = work.matrix().without_columns(order);
            page.board.step(say!("inverse.read-off"));
            Some(page.write(&right))
        }
        Progress::Singular(column) => {
            page.board.step(match column + 1 == order {
                true => say!("inverse.zero-row", row = Label(order)),
                false => say!("inverse.no-pivot", number = column + 1),
            });
            None
        }
        Progress::TooLong => at_once(page, given)?,
    };
    let supposed = std::mem::replace(&mut page.provided, provided);
    page.keep_defined(rows.iter().flatten().flatten());
    if rows.is_some() && supposed.iter().any(|own| !page.provided.contains(own)) {
        page.board.say(say!("inverse.no-suppositions"));
    }
    Ok(rows)
}

fn by_adjugate(page: &mut Page, given: &Given) -> Result<Option<Rows>> {
    let (rows, order) = (&given.rows, given.rows.len());
    page.board.step(say!("inverse.determinant"));
    page.board.descend();
    let value = determinant::work(page, rows, DeterminantBy::Auto)?;
    page.board.ascend();
    page.board.join_if_single();
    if value.is_zero() {
        return Ok(None);
    }
    let written = page.board.write(&value);
    determinant::factor(page, &value, &written)?;
    page.suppose([value.numerator().to_expr()]);
    let mut cofactors = Vec::new();
    for row in 0..order {
        let is_shown = (3..=MAX_COFACTORS).contains(&order);
        if is_shown {
            page.board.step(match row {
                0 => say!("inverse.cofactors"),
                _ => say!("inverse.further-cofactors", number = row + 1),
            });
        }
        let all = (0..order).map(|column| cofactor(page, rows, [row, column], is_shown));
        cofactors.push(all.collect::<Result<_>>()?);
    }
    let (adjugate, factor) = (Matrix::new(cofactors).transposed(), value.reciprocal()?);
    // Where nothing cancels, the determinant stays below the line as it is written.
    let quotient = |entry: &Value| match plain(&(entry * &factor)) {
        own if !value.is_constant()
            && own.denominator() == value.primitive().1
            && entry.denominator().is_one() =>
        {
            page.board.write(entry) / &written
        }
        own => page.board.write(&own),
    };
    let inverse: Rows =
        adjugate.rows().iter().map(|row| row.iter().map(quotient).collect()).collect();
    page.board.step(match order {
        1 => say!("inverse.one"),
        2 => say!("inverse.two"),
        _ => say!("inverse.adjugate"),
    });
    if is_followable(&inverse) {
        let factor = if !value.is_constant() && value.denominator().is_one() {
            1 / written
        } else {
            page.board.write(&factor)
        };
        let scaled = MatrixFormula::Matrix(page.write(&adjugate)).scaled(&factor);
        page.show([given.named.clone().pow(-1), scaled]);
    }
    Ok(Some(inverse))
}

fn cofactor(
    page: &mut Page,
    rows: &Rows,
    [row, column]: [usize; 2],
    is_shown: bool,
) -> Result<Value> {
    let (rest, sign) =
        (minor(rows, row, column), if (row + column).is_multiple_of(2) { 1 } else { -1 });
    let value = &matrix_of(&rest)?.determinant()? * sign;
    if is_shown {
        let formula =
            (rest.len() == 2).then(|| products(&rest)).filter(|own| own.summands().len() > 1);
        let formula = formula.map(|own| sign as i32 * own);
        let written = page.board.write(&value);
        let forms = formula.filter(|own| !own.is_like(&written)).into_iter().chain([written]);
        page.show(
            [bars(&rest).scaled(&sign.into())].into_iter().chain(forms.map(MatrixFormula::Scalar)),
        );
    }
    Ok(value)
}
