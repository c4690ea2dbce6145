//! Gauss's elimination, with a column of check sums. Rows are combined without fractions.

use algebra::{Decimal, Dense, Equation, Expr, Symbol, Value};
use derivation::{Cell, Combination, Computation, Derivation, Result, Table, say};
use itertools::Itertools;

use super::linear::{self, Basis, Row};
use methods::Request;
use methods::board::{Board, MAX_ASIDE, MAX_ORDER, brief};
use methods::matrices::{multipliers, pivot_cost};

/// An operation with more nodes is not written beside its row.
const MAX_OPERATION: u64 = 16;

pub fn gauss(request: &Request) -> Result<Derivation> {
    linear::solve(request, say!("gauss.title"), &procedure)
}

pub(super) fn procedure(
    board: &mut Board,
    mut rows: Vec<Row>,
    unknowns: &[Symbol],
) -> Result<Basis> {
    let is_shown = rows.len().max(unknowns.len()) <= MAX_ORDER;
    board.step(if is_shown { say!("gauss.scheme") } else { say!("gauss.large") });
    let mut table = scheme(unknowns);
    rows.iter().for_each(|row| table.row(cells(board, row)));
    if is_shown {
        board.table(table);
    }
    let (mut pivots, mut supposed) = (Vec::<(usize, Row)>::new(), Value::one());
    for column in 0..unknowns.len() {
        let cost = |row: &Row| pivot_cost(&row.entries[column]);
        let usable = rows.iter().enumerate().filter(|(_, row)| !row.entries[column].is_zero());
        let Some((position, _)) = usable.min_by_key(|(_, row)| cost(row)) else { continue };
        let pivot = rows.remove(position);
        let previous =
            pivots.last().map_or_else(Value::one, |(column, row)| row.entries[*column].clone());
        let stage = Stage { pivot: &pivot, column, unknowns, supposed: &supposed, previous };
        clear_column(board, &mut rows, &stage, is_shown)?;
        supposed = supposed * pivot.entries[column].numerator();
        pivots.push((column, pivot));
    }
    if let Some(row) = rows
        .iter()
        .filter(|row| !row.entries[unknowns.len()].is_zero())
        .min_by_key(|row| !row.entries[unknowns.len()].is_constant())
    {
        let (label, constant) = (row.label, &row.entries[unknowns.len()]);
        board.step(if constant.is_constant() {
            say!("system.contradiction", label)
        } else {
            say!("system.condition", label)
        });
        board.rewrite(Combination::of(label), row.equation(board, unknowns));
        // The checker needs the solution of the other rows, to see this one fail.
        return basis(&mut board.clone(), &pivots, unknowns);
    }
    if !rows.is_empty() {
        board.step(say!(
            "gauss.redundant",
            labels = derivation::Argument::all(rows.iter().map(|row| row.label))
        ));
        for row in &rows {
            board.rewrite(Combination::of(row.label), Equation::zero(0));
            board.hide_last();
        }
    }
    basis(board, &pivots, unknowns)
}

fn basis(board: &mut Board, pivots: &[(usize, Row)], unknowns: &[Symbol]) -> Result<Basis> {
    let rows = pivots.iter().map(|pivot| pivot.1.origin).collect();
    Ok(Basis { rows, values: substitute_back(board, pivots, unknowns)? })
}

fn scheme(unknowns: &[Symbol]) -> Table {
    let head = unknowns.iter().map(|letter| Cell::heading(*letter));
    Table::grid(
        [Cell::Empty]
            .into_iter()
            .chain(head)
            .chain([Cell::heading(1), Cell::Words(say!("gauss.sum"))]),
    )
}

fn check_sum(row: &Row) -> Value {
    row.entries.iter().cloned().sum()
}

fn cells(board: &Board, row: &Row) -> Vec<Cell> {
    let entries = row.entries.iter().map(|entry| board.write(entry)).collect_vec();
    let sum = Cell::Value { shown: board.write(&check_sum(row)), of: Expr::sum(entries.clone()) };
    [Cell::Words(say!("row.name", name = row.label))]
        .into_iter()
        .chain(entries.into_iter().map(Cell::Heading))
        .chain([sum])
        .collect()
}

/// The removal of one unknown.
struct Stage<'a> {
    pivot: &'a Row,
    column: usize,
    unknowns: &'a [Symbol],
    /// Known not to vanish, so its factors may be cancelled.
    supposed: &'a Value,
    /// The pivot of the stage before, which tends to divide the new rows.
    previous: Value,
}

impl Stage<'_> {
    /// What a new row is divided by, to keep it short. Decimals stay decimals.
    fn divisor(&self, board: &Board, entries: &[Value], is_scaled: bool) -> Result<Value> {
        if entries.iter().all(Value::is_zero) {
            return Ok(Value::one());
        }
        let letters = entries.iter().fold(self.supposed.clone(), |common, entry| common.gcd(entry));
        let content = Value::from(Dense::new(entries.to_vec()).content());
        let ends = |number: &Value| {
            number.to_rational().is_some_and(|ratio| Decimal::terminating(&ratio).is_some())
        };
        let number = match board.writer.decimals {
            true if is_scaled && ends(&content.over(&self.previous)?) => self.previous.clone(),
            false if is_scaled && content.to_integer().is_some() => content,
            _ => Value::one(),
        };
        Ok(if letters.is_constant() { number } else { number * letters })
    }
}

fn clear_column(board: &mut Board, rows: &mut [Row], stage: &Stage, is_shown: bool) -> Result<()> {
    let Stage { pivot, column, unknowns, .. } = *stage;
    if rows.iter().all(|row| row.entries[column].is_zero()) {
        return Ok(());
    }
    if is_shown {
        board.step(say!("gauss.clear", letter = unknowns[column], label = pivot.label));
    }
    note_letters(board, &pivot.entries[column]);
    let mut table = scheme(unknowns);
    table.row(cells(board, pivot));
    table.rule();
    for row in rows {
        let mut operation = Cell::Empty;
        if !row.entries[column].is_zero() {
            let source;
            (*row, source) = combined(board, row, stage)?;
            if source.terms.iter().map(|term| term.0.size()).sum::<u64>() + source.divisor.size()
                <= MAX_OPERATION
            {
                let (divisor, sum) = (source.divisor.clone(), source.over(1));
                operation = Cell::Words(if divisor.is_integer(1) {
                    say!("row.name", name = sum)
                } else {
                    say!("gauss.divided", sum, divisor)
                });
            }
        }
        table.row(cells(board, row).into_iter().chain([operation]));
    }
    board.table(table);
    if !is_shown {
        board.hide_last();
    }
    Ok(())
}

fn note_letters(board: &mut Board, pivot: &Value) {
    if !pivot.is_constant() {
        let written = board.write(pivot);
        board.say(say!("gauss.suppose", pivot = brief(&written, say!("gauss.its-coefficient"))));
    }
}

/// The row without the pivot's unknown. Its check sum comes out both ways.
fn combined(board: &mut Board, row: &Row, stage: &Stage) -> Result<(Row, Combination)> {
    let Stage { pivot, column, unknowns, .. } = *stage;
    let (own, other) = (&row.entries[column], &pivot.entries[column]);
    let (a, b) = match own.over(other)?.to_rational() {
        Some(ratio) if !ratio.is_integer() && board.writer.decimals => (other.clone(), own.clone()),
        _ => multipliers(own, other)?,
    };
    let entries = row
        .entries
        .iter()
        .zip(&pivot.entries)
        .map(|(own, other)| &a * own - &b * other)
        .collect_vec();
    let divisor = stage.divisor(board, &entries, !a.is_one())?;
    let entries = entries.iter().map(|entry| entry.over(&divisor)).try_collect()?;
    let [a, b, divisor] = [&a, &b, &divisor].map(|value| board.write(value));
    let source = Combination::multiple(&a, row.label).plus(-&b, pivot.label).over(&divisor);
    let mut new = Row { entries, ..row.clone() };
    new.label = board.derive(source.clone(), new.equation(board, unknowns));
    board.hide_last();
    let [a_row, b_row] = [row, pivot].map(|own| own.equation(board, unknowns).left);
    let from = (&a * a_row - &b * b_row) / &divisor;
    board.note(Computation::Equation {
        relation: algebra::Relation::Equal,
        from: Equation::zero(from),
        to: new.equation(board, unknowns),
    });
    let [before, above, after] = [row, pivot, &new].map(|row| board.write(&check_sum(row)));
    board.verify((a * before - b * above) / divisor, after);
    Ok((new, source))
}

fn substitute_back(
    board: &mut Board,
    pivots: &[(usize, Row)],
    unknowns: &[Symbol],
) -> Result<Vec<(Symbol, Value)>> {
    let mut values: Vec<(Symbol, Value)> = Vec::new();
    let free = (0..unknowns.len())
        .filter(|column| pivots.iter().all(|pivot| pivot.0 != *column))
        .map(|column| unknowns[column])
        .collect_vec();
    if !free.is_empty() {
        board.step(say!("gauss.free", free = derivation::Argument::all(free)));
    }
    for (column, row) in pivots.iter().rev() {
        let letter = unknowns[*column];
        let known =
            |other: Symbol| values.iter().find(|own| own.0 == other).map(|own| own.1.clone());
        let others = unknowns
            .iter()
            .map(|other| known(*other).unwrap_or_else(|| (*other).into()))
            .chain([Value::one()]);
        let rest: Value = row
            .entries
            .iter()
            .zip(others)
            .skip(column + 1)
            .map(|(entry, value)| entry * value)
            .sum();
        let value = -rest.over(&row.entries[*column])?;
        board.step(if values.is_empty() {
            say!("gauss.last", label = row.label, letter)
        } else {
            say!("gauss.back", label = row.label, letter)
        });
        if values.is_empty() {
            note_letters(board, &row.entries[*column]);
        }
        let source = values.iter().fold(Combination::of(row.label), |source, own| {
            source.with(own.0, board.write(&own.1))
        });
        let filled = row
            .equation(board, unknowns)
            .left
            .replace(&|other| known(other).map(|value| board.write(&value)));
        if filled.size() <= MAX_ASIDE / 2 {
            board.rewrite(source.clone(), Equation::zero(filled));
        }
        board.rewrite(
            source.over(board.write(&row.entries[*column])),
            Equation::new(letter, board.write(&value)),
        );
        values.push((letter, value));
    }
    Ok(values)
}
