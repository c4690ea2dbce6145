//! Counting changes of sign, and the roots at the ends of an interval.

use std::cmp::Ordering;

use algebra::{Dense, Expr, Node, Value};
use derivation::{Cell, End, Result, Span, Table, say};
use itertools::Itertools;

use crate::board::{Board, Polynomial};

pub(super) fn changes(cells: &[Cell]) -> usize {
    let sign = |cell: &Cell| {
        if let Cell::Sign { sign: sign @ (Ordering::Less | Ordering::Greater), .. } = cell {
            Some(*sign)
        } else {
            None
        }
    };
    cells.iter().filter_map(sign).dedup().count().saturating_sub(1)
}

/// Shows the signs of a sequence at each point, and gives the number of changes there.
pub(super) fn sign_table(
    board: &mut Board,
    sequence: &[Polynomial],
    points: &[Expr],
) -> Result<Vec<usize>> {
    let names = sequence.iter().map(|member| Cell::heading(member.name));
    let mut table = Table::grid(
        [Cell::heading(sequence[0].letter)]
            .into_iter()
            .chain(names)
            .chain([Cell::Words(say!("location.changes"))]),
    );
    let mut counts = Vec::new();
    for point in points {
        let signs: Vec<Cell> = sequence.iter().map(|member| member.sign_at(point)).try_collect()?;
        counts.push(changes(&signs));
        table.row(
            [Cell::heading(point)]
                .into_iter()
                .chain(signs)
                .chain([Cell::Changes(counts[counts.len() - 1])]),
        );
    }
    board.table(table);
    Ok(counts)
}

/// `before - after = difference`, written out even where `after` is zero.
pub(super) fn loss(before: usize, after: usize) -> derivation::Chain {
    let difference = Node::Sum(vec![before.into(), Expr::new(Node::Negation(after.into()))]);
    derivation::Chain::of(Expr::new(difference)).is(before - after)
}

/// How often an end of an interval is a root.
pub(super) fn multiplicity_at(polynomial: &Dense, end: &End) -> Result<usize> {
    if end.infinity().is_some() {
        return Ok(0);
    }
    let point: Value = end.at.value()?;
    Ok(if polynomial.at(&point).is_zero() { polynomial.translated(&point).zero_roots() } else { 0 })
}

/// Corrects a count for the roots at the span's ends. `counted` says which ends it includes so far,
/// and `weight` what a root of some multiplicity adds to it.
pub(super) fn with_ends(
    board: &mut Board,
    f: &Polynomial,
    span: &Span,
    counted: [bool; 2],
    mut count: usize,
    weight: fn(usize) -> usize,
) -> Result<usize> {
    for (end, is_counted) in span.ends().into_iter().zip(counted) {
        let change = weight(multiplicity_at(&f.dense, end)?);
        let fact = || derivation::Chain::of(f.of(&end.at)).is(0);
        if change > 0 && end.closed && !is_counted {
            board.say(say!("location.end-in", fact = fact(), change));
            count += change;
        } else if change > 0 && !end.closed && is_counted {
            board.say(say!("location.end-out", fact = fact(), change));
            count -= change;
        }
    }
    Ok(count)
}
