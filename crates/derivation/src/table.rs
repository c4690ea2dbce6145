use std::cmp::Ordering;

use algebra::{Expr, Symbol};

use crate::{Phrase, Span};

#[derive(Clone, Debug)]
pub struct Table {
    pub style: TableStyle,
    pub rows: Vec<Vec<Cell>>,
    /// The rows above which a line is drawn.
    pub rules: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableStyle {
    /// The first row and the first column are headings.
    Grid,
    /// The first column is set apart, as in Horner's scheme.
    Scheme,
    /// Each row is a sum with a term to a column, as in long division.
    Terms,
}

/// A cell's `of` is the formula that it was computed from. That is checked, and not shown.
#[derive(Clone, Debug)]
pub enum Cell {
    Empty,
    Heading(Expr),
    Words(Phrase),
    Span(Span),
    Value {
        shown: Expr,
        of: Expr,
    },
    /// A value that later cells use by `name`, and with all the digits of `held`.
    Held {
        shown: Expr,
        of: Expr,
        name: Symbol,
        held: Expr,
    },
    Sign {
        sign: Ordering,
        of: Expr,
    },
    Charted(Charted),
    /// How often the signs in this row change, zeros aside.
    Changes(usize),
}

/// A sign that the checker has found itself; none where the formula has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Charted(pub(crate) Option<Ordering>);

impl Charted {
    pub fn sign(self) -> Option<Ordering> {
        self.0
    }
}

impl Table {
    pub fn grid(head: impl IntoIterator<Item = Cell>) -> Self {
        Self { style: TableStyle::Grid, rows: vec![head.into_iter().collect()], rules: vec![1] }
    }

    pub fn new(style: TableStyle) -> Self {
        Self { style, rows: Vec::new(), rules: Vec::new() }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(cells.into_iter().collect());
    }

    pub fn rule(&mut self) {
        self.rules.push(self.rows.len());
    }
}

impl Cell {
    pub fn heading(formula: impl Into<Expr>) -> Self {
        Self::Heading(formula.into())
    }
}
