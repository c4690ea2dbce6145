//! The expected operations are those by which each second matrix was made, by hand.

use derivation::{MatrixFinding, MatrixFormula, Outcome, RowOperation, Rows};

use super::*;
use crate::testing::{A, assert_gives, numbers, outcome, request};

fn rows<const N: usize>(all: &[[i64; N]]) -> Rows {
    all.iter().map(|row| numbers(row)).collect()
}

fn sum(terms: &[(i64, usize)]) -> RowOperation {
    RowOperation::Combine(terms.iter().map(|(factor, row)| ((*factor).into(), *row)).collect())
}

fn operations(from: &Rows, to: &Rows, marks_slips: bool) -> Option<Vec<RowOperation>> {
    match compare(from, to, marks_slips).unwrap() {
        Comparison::Follows { operations, .. } => operations,
        Comparison::Wrong { .. } => None,
    }
}

#[test]
fn every_method_gives_the_same_determinant() {
    use DeterminantBy::*;
    let matrix = MatrixFormula::Matrix(rows(&[[0, 2, 3], [4, 5, 6], [7, 8, 10]]));
    for by in [Auto, Expansion, Elimination, Sarrus] {
        assert_gives(determinant(&request([]), &matrix, by), &numbers(&[-5]));
    }
}

#[test]
fn a_row_that_another_needs_is_changed_last() {
    let from = rows(&[[1, 1, 1, 2], [1, 2, 4, 3], [1, 3, 9, 7]]);
    let to = rows(&[[1, 1, 1, 2], [0, 1, 3, 1], [0, 1, 5, 4]]);
    let expected = vec![sum(&[(1, 2), (-1, 1)]), sum(&[(1, 1), (-1, 0)])];
    assert_eq!(operations(&from, &to, true), Some(expected));
}

#[test]
fn a_slip_in_a_regular_matrix_is_marked_only_on_request() {
    let from = rows(&[[1, 2, 3], [4, 5, 6], [7, 8, 10]]);
    let slip = rows(&[[1, 2, 3], [0, -3, -5], [7, 8, 10]]);
    assert!(operations(&from, &slip, true).is_none() && operations(&from, &slip, false).is_some());
    assert!(operations(&from, &rows(&[[1, 2, 3], [0, 1, 2], [0, 0, 1]]), true).is_some());
}

#[test]
fn a_pivot_that_may_vanish_brings_its_condition() {
    let matrix = MatrixFormula::Matrix(vec![vec![A.into(), 1.into()]]);
    let Outcome::Matrix(found) = outcome(reduce(&request([]), &matrix)) else { panic!() };
    assert!(matches!(found.finding, MatrixFinding::Reduced(_)));
    assert_eq!(found.provided, [algebra::Condition::not_zero(A)]);
}
