//! A line with matrices as a run of tokens, which each format then sets.

use std::borrow::Cow;

use algebra::{Expr, Node, Symbol};
use derivation::{Combination, Frame, MatrixFormula, RowChange, RowOperation};
use itertools::Itertools;

const TRANSPOSED: Symbol = Symbol::new('T');

pub(crate) enum Token<'a> {
    Mark(Mark),
    /// A whole side of an equality.
    Side(Expr),
    /// It is bracketed if a product needs that.
    Factor(Expr),
    Exponent(Expr),
    Bracketed(Vec<Token<'a>>),
    Array(Array<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Equal,
    Equivalent,
    Plus,
    Minus,
    Negative,
    Times,
    /// Between factors that need no sign on paper.
    Beside,
    Det,
}

pub(crate) struct Array<'a> {
    pub(crate) rows: Cow<'a, [Vec<Expr>]>,
    pub(crate) is_determinant: bool,
    /// How many columns stand before a line.
    pub(crate) line_after: Option<usize>,
    /// What each row has come from; empty if none has changed.
    pub(crate) notes: Vec<Option<Combination>>,
}

impl Token<'_> {
    pub(crate) fn may_open_line(&self) -> bool {
        matches!(self, Self::Mark(Mark::Equal | Mark::Plus | Mark::Minus))
    }

    pub(crate) fn formulas(&self) -> Vec<&Expr> {
        match self {
            Self::Mark(_) | Self::Exponent(_) => Vec::new(),
            Self::Side(own) | Self::Factor(own) => vec![own],
            Self::Bracketed(inner) => inner.iter().flat_map(Self::formulas).collect(),
            Self::Array(array) => {
                let factors = array.notes.iter().flatten().flat_map(|own| &own.terms);
                array.rows.iter().flatten().chain(factors.map(|own| &own.0)).collect()
            }
        }
    }
}

pub(crate) fn array(rows: &[Vec<Expr>], is_determinant: bool) -> Array<'_> {
    Array { rows: rows.into(), is_determinant, line_after: None, notes: Vec::new() }
}

pub(crate) fn equalities(members: &[MatrixFormula]) -> Vec<Token<'_>> {
    let sides = members.iter().enumerate().flat_map(|(position, member)| {
        let side = match member {
            MatrixFormula::Scalar(own) => vec![Token::Side(own.clone())],
            _ => tokens(member),
        };
        (position > 0).then_some(Token::Mark(Mark::Equal)).into_iter().chain(side)
    });
    sides.collect()
}

/// The new matrix. One that no operation has led to opens a working, and has no sign before it.
pub(crate) fn row_change(change: &RowChange) -> Vec<Token<'_>> {
    let results = change.operations.iter().flatten().flat_map(RowOperation::results).collect_vec();
    let mut own = array(&change.to, matches!(change.frame, Frame::Determinant(_)));
    // A row that changes twice has no one origin.
    if !results.is_empty() && results.iter().map(|own| own.0).all_unique() {
        let note = |row| results.iter().find(|own| own.0 == row).map(|own| own.1.clone());
        own.notes = (0..change.to.len()).map(note).collect();
    }
    let mut line = Vec::new();
    match &change.frame {
        Frame::Determinant([_, factor]) => {
            let (is_negative, size) = factor.split_sign();
            line.push(Token::Mark(Mark::Equal));
            line.extend(is_negative.then_some(Token::Mark(Mark::Negative)));
            if !size.is_integer(1) {
                line.extend([Token::Factor(size.clone()), Token::Mark(Mark::Times)]);
            }
        }
        _ if change.operations.as_ref().is_some_and(Vec::is_empty) => {}
        _ => line.push(Token::Mark(Mark::Equivalent)),
    }
    if let Frame::Augmented(columns) = change.frame {
        own.line_after = Some(columns);
    }
    line.push(Token::Array(own));
    line
}

fn tokens(formula: &MatrixFormula) -> Vec<Token<'_>> {
    use MatrixFormula::*;
    let (mark, mut line) = (Token::Mark, Vec::new());
    match formula {
        Scalar(own) => line.push(Token::Factor(own.clone())),
        Named(letter, _) => line.push(Token::Factor((*letter).into())),
        Matrix(rows) => line.push(Token::Array(array(rows, false))),
        Determinant(inner) if let Matrix(rows) = &**inner => {
            line.push(Token::Array(array(rows, true)))
        }
        Determinant(inner) => line.extend([mark(Mark::Det)].into_iter().chain(base(inner))),
        Transpose(inner) => {
            line.extend(base(inner).into_iter().chain([Token::Exponent(TRANSPOSED.into())]))
        }
        Power(inner, exponent) => {
            line.extend(base(inner).into_iter().chain([Token::Exponent((*exponent).into())]))
        }
        Negation(inner) => line.extend([mark(Mark::Negative)].into_iter().chain(factor(inner))),
        Sum(terms) => {
            for term in terms {
                let (sign, size) = match term {
                    _ if line.is_empty() => (None, tokens(term)),
                    Negation(size) => (Some(Mark::Minus), factor(size)),
                    _ => (Some(Mark::Plus), factor(term)),
                };
                line.extend(sign.map(mark).into_iter().chain(size));
            }
        }
        Product(factors) => {
            for own in factors {
                let next = if let Product(_) = own { base(own) } else { factor(own) };
                let is_letter =
                    matches!(&next[0], Token::Factor(own) if matches!(own.node(), Node::Letter(_)));
                let needs_dot = !is_letter && !matches!(next[0], Token::Bracketed(_));
                let sign = if needs_dot { Mark::Times } else { Mark::Beside };
                line.extend((!line.is_empty()).then_some(mark(sign)));
                line.extend(next);
            }
        }
    }
    line
}

fn factor(formula: &MatrixFormula) -> Vec<Token<'_>> {
    let is_loose = matches!(formula, MatrixFormula::Sum(_) | MatrixFormula::Negation(_));
    if is_loose { base(formula) } else { tokens(formula) }
}

fn base(formula: &MatrixFormula) -> Vec<Token<'_>> {
    if formula.rows().is_some() { tokens(formula) } else { vec![Token::Bracketed(tokens(formula))] }
}
