//! Cramer's rule. Where the system's own determinant is missing or zero, the rule is applied to a
//! largest minor that is not.

use algebra::{Equation, Matrix, Symbol, Value};
use derivation::{Argument, Chain, Combination, Derivation, Result, say};
use itertools::Itertools;

use super::linear::{self, Basis, Row};
use methods::Request;
use methods::board::Board;

pub fn cramer(request: &Request) -> Result<Derivation> {
    linear::solve(request, say!("cramer.title"), &procedure)
}

fn minor(rows: &[Row], chosen: &[usize], columns: &[usize]) -> Matrix {
    Matrix::from_fn(chosen.len(), |row, column| rows[chosen[row]].entries[columns[column]].clone())
}

fn shown(board: &mut Board, name: Option<Symbol>, matrix: &Matrix) -> Result<Value> {
    let value = matrix.determinant()?;
    board.show_determinant(name, matrix, &value);
    Ok(value)
}

pub(super) fn procedure(board: &mut Board, rows: Vec<Row>, unknowns: &[Symbol]) -> Result<Basis> {
    let count = unknowns.len();
    let (chosen, columns) = largest_minor(&rows, count)?;
    let is_regular = rows.len() == count && chosen.len() == count;
    let all = (0..count).collect_vec();
    if rows.len() == count {
        board.step(say!("cramer.determinant"));
    }
    if rows.len() == count && !is_regular {
        shown(board, None, &minor(&rows, &all, &all))?;
    }
    let labels = Argument::all(chosen.iter().map(|row| rows[*row].label));
    match chosen.len() {
        _ if is_regular => {}
        0 => board.step(say!("cramer.no-coefficient")),
        rank => board.step(say!(
            "cramer.minor",
            rank,
            labels,
            unknowns = Argument::all(columns.iter().map(|column| unknowns[*column]))
        )),
    }
    let name = board.fresh("DΔ");
    let determinant = if chosen.is_empty() {
        Value::one()
    } else {
        shown(board, Some(name), &minor(&rows, &chosen, &columns))?
    };
    let kept = chosen.iter().map(|row| rows[*row].clone()).collect_vec();
    let basis = |board: &mut Board| {
        let values = quotients(board, &kept, &columns, unknowns, (name, &determinant))?;
        Ok(Basis { rows: kept.iter().map(|row| row.origin).collect(), values })
    };
    for other in (0..rows.len()).filter(|row| !chosen.contains(row)) {
        board.step(say!("cramer.border", label = rows[other].label));
        let border = shown(
            board,
            None,
            &minor(&rows, &[&chosen[..], &[other]].concat(), &[&columns[..], &[count]].concat()),
        )?;
        if !border.is_zero() {
            board.say(if border.is_constant() {
                say!("cramer.contradicts")
            } else {
                say!("cramer.contradicts-in-general")
            });
            // The checker needs the solution of the other rows, to see this one fail.
            return basis(&mut board.clone());
        }
        board.say(say!("cramer.follows"));
    }
    basis(board)
}

/// Its rows and its columns.
fn largest_minor(rows: &[Row], count: usize) -> Result<(Vec<usize>, Vec<usize>)> {
    let coefficients = rows.iter().map(|row| row.entries[..count].to_vec());
    let echelon = Matrix::new(coefficients.collect()).echelon()?;
    Ok((echelon.origins.into_iter().sorted().collect(), echelon.columns))
}

fn quotients(
    board: &mut Board,
    rows: &[Row],
    columns: &[usize],
    unknowns: &[Symbol],
    (name, determinant): (Symbol, &Value),
) -> Result<Vec<(Symbol, Value)>> {
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let free = (0..unknowns.len()).filter(|column| !columns.contains(column)).collect_vec();
    let right = |row: &Row| {
        -(free.iter().map(|k| &row.entries[*k] * Value::from(unknowns[*k])).sum::<Value>()
            + &row.entries[unknowns.len()])
    };
    let rights = rows.iter().map(right).collect_vec();
    if !free.is_empty() {
        board.step(say!("cramer.free", free = Argument::all(free.iter().map(|k| unknowns[*k]))));
        for (row, right) in rows.iter().zip(&rights) {
            let left = algebra::Expr::sum(
                columns.iter().map(|k| board.write(&row.entries[*k]) * unknowns[*k]),
            );
            board.rewrite(Combination::of(row.label), Equation::new(left, board.write(right)));
        }
    }
    board.step(say!("cramer.replace"));
    let mut numerators = Vec::new();
    for (position, column) in columns.iter().enumerate() {
        let entry = |row: usize, k: usize| {
            if k == position { rights[row].clone() } else { rows[row].entries[columns[k]].clone() }
        };
        let letter = unknowns[*column];
        let is_plain = unknowns.iter().all(|own| own.to_string().len() == 1);
        let own = name
            .with_index(&letter.to_string())
            .filter(|_| is_plain)
            .unwrap_or(name.numbered(position + 1));
        numerators.push((
            letter,
            own,
            shown(board, Some(own), &Matrix::from_fn(rows.len(), entry))?,
        ));
    }
    board.step(say!("cramer.divide", name));
    let mut values = Vec::new();
    for (letter, own, numerator) in numerators {
        let value = numerator.over(determinant)?;
        let written = board.write(&value);
        board.verify(own / name, &written);
        board.display(Chain::of(letter).is(own / name).is(written));
        values.push((letter, value));
    }
    Ok(values)
}
