//! Tables and determinants.

use std::ops::Range;

use algebra::{Expr, Relation, Symbol};
use derivation::{Cell, Table, TableStyle};
use itertools::Itertools;

use super::{Displayed, LINE, Markup, Notation, Piece, environment};
use crate::catalogue::inlines;
use crate::matrices;
use crate::text::sign_mark;

const ROWS_PER_DISPLAY: usize = 30;
/// A table of no more rows stays on one page.
const MAX_UNBROKEN_ROWS: usize = 14;
const COLUMN_GAP: f32 = 2.0;
/// Tables may be a little wider than formulas before they are split.
const MAX_TABLE: f32 = LINE + 14.0;

/// The columns of a table that are set side by side.
struct Run {
    rules: Vec<usize>,
    rows: Vec<Vec<Piece>>,
    /// How many rows are headings.
    head: usize,
    has_stub: bool,
    /// Of the first column and of the others, as LaTeX names it.
    alignment: [char; 2],
}

impl Notation {
    pub(super) fn determinant(
        self,
        name: Option<Symbol>,
        rows: &[Vec<Expr>],
        value: &Expr,
    ) -> Vec<Piece> {
        let equals = || self.relation(Relation::Equal);
        let matrix = self.array(&matrices::array(rows, true));
        let left = name.map(|name| self.letter(name) + equals()).unwrap_or_default() + matrix;
        let whole = left.clone() + equals() + self.of(value);
        if whole.width <= LINE {
            vec![whole]
        } else {
            [vec![left], self.continuation(value)].concat()
        }
    }

    /// A wide table is split into runs of columns.
    pub(super) fn table(self, table: &Table) -> Vec<Displayed> {
        let cells = table.rows.iter().map(|row| self.cells(row, table.style)).collect_vec();
        let has_stub = table.style != TableStyle::Terms;
        let is_numeric = |cell: &Cell| matches!(cell, Cell::Value { .. } | Cell::Held { .. });
        let cells_of = || table.rows.iter().flatten();
        let is_centred =
            cells_of().any(|cell| matches!(cell, Cell::Sign { .. })) || !cells_of().any(is_numeric);
        let alignment = match table.style {
            TableStyle::Grid => ['c', if is_centred { 'c' } else { 'r' }],
            _ => ['r', 'r'],
        };
        let head = usize::from(table.style == TableStyle::Grid).min(cells.len());
        let mut displays = Vec::new();
        for columns in column_runs(&widths(&cells), usize::from(has_stub)) {
            let columns = (0..usize::from(has_stub)).chain(columns).collect_vec();
            let row = |row: &Vec<Piece>| {
                columns.iter().filter_map(|column| row.get(*column)).cloned().collect()
            };
            let rules = table.rules.clone();
            let mut run =
                Run { rows: cells.iter().map(row).collect(), rules, head, has_stub, alignment };
            if !displays.is_empty() {
                run.drop_blank_rows();
            }
            match self.markup {
                Markup::Latex => displays.extend(run.in_latex(columns.len())),
                Markup::Typst => {
                    displays.push(run.in_typst(columns.len(), self.rows(MAX_UNBROKEN_ROWS)))
                }
            }
        }
        displays
    }

    fn cells(self, row: &[Cell], style: TableStyle) -> Vec<Piece> {
        let first = row.iter().position(|cell| !matches!(cell, Cell::Empty));
        let words =
            |phrase| inlines(phrase, self.language).iter().map(|piece| self.inline(piece)).sum();
        let cell = |(column, cell)| match cell {
            &Cell::Empty => Piece::default(),
            Cell::Value { shown, .. } if style == TableStyle::Terms && Some(column) != first => {
                self.token("{}", "operand", 0.0) + self.term(shown, false)
            }
            Cell::Heading(shown) | Cell::Value { shown, .. } | Cell::Held { shown, .. } => {
                self.of(shown)
            }
            Cell::Words(phrase) if style == TableStyle::Terms => {
                self.token("\\qquad", "wide", 4.0) + words(phrase)
            }
            Cell::Words(phrase) => words(phrase),
            Cell::Span(span) => self.span(span),
            Cell::Sign { sign, .. } => self.token(sign_mark(*sign), sign_mark(*sign), 1.6),
            Cell::Charted(own) => match own.sign().map(sign_mark) {
                Some(mark) => self.token(mark, mark, 1.6),
                None => self.token("\\times", "×", 1.6),
            },
            Cell::Changes(count) => self.digits(count),
        };
        row.iter().enumerate().map(cell).collect()
    }
}

impl Run {
    /// The later parts of a split table may have nothing to say in some rows.
    fn drop_blank_rows(&mut self) {
        for row in (0..self.rows.len()).rev() {
            let mut cells = self.rows[row].iter().skip(usize::from(self.has_stub));
            if self.rows.len() > 1 && cells.all(|cell| cell.text.is_empty()) {
                self.rows.remove(row);
                self.head -= usize::from(row < self.head);
                self.rules.iter_mut().for_each(|rule| *rule -= usize::from(*rule > row));
            }
        }
    }
    /// An array cannot break across pages, so a long one is cut, and each part repeats the head.
    fn in_latex(&self, columns: usize) -> Vec<Displayed> {
        let [first, other] = self.alignment.map(String::from);
        let format = format!(
            "{{{first}{}{}}}",
            if self.has_stub { "|" } else { "" },
            other.repeat(columns - 1)
        );
        let part = |body: &[usize]| {
            let rows =
                (0..self.head).chain(body.iter().copied()).enumerate().map(|(shown, row)| {
                    let is_ruled = shown > 0 && (self.rules.contains(&row) || shown == self.head);
                    format!(
                        "{}{}",
                        if is_ruled { "\\hline " } else { "" },
                        joined(&self.rows[row], " & ")
                    )
                });
            Displayed::Formula(
                Piece::new(environment("array", &format, rows), widths(&self.rows).iter().sum()),
                None,
            )
        };
        (self.head..self.rows.len()).collect_vec().chunks(ROWS_PER_DISPLAY).map(part).collect()
    }

    fn in_typst(&self, columns: usize, max_unbroken_rows: usize) -> Displayed {
        let [first, other] =
            self.alignment.map(|side| if side == 'c' { "center" } else { "right" });
        let rules: String = self
            .rules
            .iter()
            .filter(|row| (1..self.rows.len()).contains(row))
            .map(|row| format!("{row}, "))
            .collect();
        let cells = self.rows.iter().map(|row| {
            (0..columns).map(|column| row.get(column).map_or("", |cell| cell.text.trim()))
        });
        let (head, stub) = (self.head, self.has_stub && columns > 1);
        if self.rows.len() <= max_unbroken_rows {
            // Typst sets a matrix several times as fast as a table.
            let rows = cells
                .map(|row| row.map(|cell| if cell.is_empty() { "zws" } else { cell }).join(" , "))
                .join(" ; ");
            let rules = format!(
                "#(hline: ({rules}), vline: ({}), stroke: 0.5pt)",
                if stub { "1," } else { "" }
            );
            let matrix = format!(" tableau(align: #{other}, augment: {rules}, {rows})");
            return Displayed::Formula(Piece::new(matrix, widths(&self.rows).iter().sum()), None);
        }
        let rows = cells.map(|row| row.map(|cell| format!("${cell}$,")).join(" ")).join("\n  ");
        Displayed::Table(format!(
            "#scheme({columns}, head: {head}, stub: {stub}, sides: ({first}, {other}), rules: ({rules}),\n  {rows}\n)"
        ))
    }
}

pub(super) fn joined(cells: &[Piece], separator: &str) -> String {
    cells.iter().map(|cell| cell.text.as_str()).join(separator)
}

pub(super) fn widths(rows: &[Vec<Piece>]) -> Vec<f32> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell: &Piece| cell.width)
            .fold(0.0, f32::max)
    };
    (0..columns).map(|column| width(column) + COLUMN_GAP).collect()
}

/// The columns after the first `repeated`, in runs that each fit a line beside those.
fn column_runs(widths: &[f32], repeated: usize) -> Vec<Range<usize>> {
    let room = MAX_TABLE - widths.iter().take(repeated).sum::<f32>();
    let mut runs: Vec<Range<usize>> = Vec::new();
    for column in repeated..widths.len() {
        match runs.last_mut() {
            Some(run) if widths[run.start..=column].iter().sum::<f32>() <= room => run.end += 1,
            _ => runs.push(column..column + 1),
        }
    }
    runs
}
