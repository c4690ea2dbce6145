//! Rows of text in columns.

use itertools::Itertools;

/// The cells padded on the left to their columns' widths.
pub(super) fn aligned(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let length = |cell: &String| cell.chars().count();
    let width =
        |column| rows.iter().filter_map(|row| row.get(column)).map(length).max().unwrap_or(0);
    let widths = (0..columns).map(width).collect_vec();
    let empty = String::new();
    let padded = |cell: &String, width: usize| " ".repeat(width - length(cell)) + cell;
    let row = |row: &Vec<String>| {
        (0..columns).map(|k| padded(row.get(k).unwrap_or(&empty), widths[k])).collect()
    };
    rows.iter().map(row).collect()
}
