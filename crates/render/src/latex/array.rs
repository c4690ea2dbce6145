//! Tables and determinants.

use std::ops::Range;

use algebra::{Expr, Relation, Symbol};
use derivation::{Cell, Table, TableStyle};
use itertools::Itertools;

use super::formula::{self, Tex};
use super::{LINE, breaking, environment, inline};
use crate::catalogue::inlines;
use crate::text::sign_mark;

const ROWS_PER_DISPLAY: usize = 30;
const COLUMN_GAP: f32 = 2.0;
/// Tables may be a little wider than formulas before they are split.
const MAX_TABLE: f32 = LINE + 14.0;

pub(super) fn determinant(name: Option<Symbol>, rows: &[Vec<Expr>], value: &Expr) -> Vec<String> {
    let cells = rows.iter().map(|row| row.iter().map(formula::of).collect()).collect_vec();
    let columns = format!("{{{}}}", "c".repeat(rows.len()));
    // `vmatrix` holds only ten columns.
    let array =
        environment("array", &columns, cells.iter().map(|row: &Vec<Tex>| joined(row.iter())));
    let equals = || formula::relation(Relation::Equal);
    let matrix =
        Tex::new(format!("\\left\\lvert {array} \\right\\rvert"), widths(&cells).iter().sum());
    let left = name.map(|name| formula::letter(name) + equals()).unwrap_or_default() + matrix;
    let whole = left.clone() + equals() + formula::of(value);
    if whole.width <= LINE {
        vec![whole.text]
    } else {
        [vec![left.text], breaking::continuation(value)].concat()
    }
}

/// A wide table is split into runs of columns, and a long one into runs of rows.
pub(super) fn table(table: &Table) -> Vec<String> {
    let cells = table.rows.iter().map(|row| cells(row, table.style)).collect_vec();
    let has_stub = table.style != TableStyle::Terms;
    let head = usize::from(table.style == TableStyle::Grid).min(cells.len());
    let mut displays = Vec::new();
    for run in column_runs(&widths(&cells), usize::from(has_stub)) {
        let columns = (0..usize::from(has_stub)).chain(run).collect_vec();
        let format = match table.style {
            TableStyle::Grid if is_numerical(table) => {
                format!("{{c|{}}}", "r".repeat(columns.len() - 1))
            }
            TableStyle::Grid => format!("{{c|{}}}", "c".repeat(columns.len() - 1)),
            TableStyle::Scheme => format!("{{r|{}}}", "r".repeat(columns.len() - 1)),
            TableStyle::Terms => format!("{{{}}}", "r".repeat(columns.len())),
        };
        for body in (head..cells.len()).collect_vec().chunks(ROWS_PER_DISPLAY) {
            let rows = (0..head).chain(body.iter().copied()).enumerate().map(|(shown, row)| {
                let is_ruled = shown > 0 && (table.rules.contains(&row) || shown == head);
                let rule = if is_ruled { "\\hline " } else { "" };
                format!(
                    "{rule}{}",
                    joined(columns.iter().filter_map(|column| cells[row].get(*column)))
                )
            });
            displays.push(environment("array", &format, rows));
        }
    }
    displays
}

fn is_numerical(table: &Table) -> bool {
    !table.rows.iter().flatten().any(|cell| matches!(cell, Cell::Sign { .. }))
}

fn joined<'a>(cells: impl Iterator<Item = &'a Tex>) -> String {
    cells.map(|cell| cell.text.as_str()).join(" & ")
}

fn cells(row: &[Cell], style: TableStyle) -> Vec<Tex> {
    let first = row.iter().position(|cell| !matches!(cell, Cell::Empty));
    let cell = |(column, cell): (usize, &Cell)| match cell {
        Cell::Empty => Tex::default(),
        Cell::Value { shown, .. } if style == TableStyle::Terms && Some(column) != first => {
            Tex::new("{}", 0.0) + formula::term(shown, false)
        }
        Cell::Heading(shown) | Cell::Value { shown, .. } | Cell::Held { shown, .. } => {
            formula::of(shown)
        }
        Cell::Words(phrase) if style == TableStyle::Terms => {
            Tex::new("\\qquad", 4.0) + inlines(phrase).iter().map(inline).sum()
        }
        Cell::Words(phrase) => inlines(phrase).iter().map(inline).sum(),
        Cell::Span(span) => formula::span(span),
        Cell::Sign { sign, .. } => Tex::new(sign_mark(*sign), 1.6),
        Cell::Changes(count) => Tex::digits(count),
    };
    row.iter().enumerate().map(cell).collect()
}

fn widths(rows: &[Vec<Tex>]) -> Vec<f32> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell: &Tex| cell.width)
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
