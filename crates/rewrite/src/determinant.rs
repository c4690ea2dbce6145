//! Determinants by hand: of order 2 and 3 by their rules, and larger ones by Laplace's expansion.

use algebra::{Expr, Writer};
use derivation::{Chain, Claim, Draft, Role, say};
use itertools::Itertools;

use crate::{Working, arithmetic};

/// The most determinants of order 3 that an expansion may come down to.
const MAX_MINORS: usize = 12;
const MAX_ORDER: usize = 7;

/// Writes the fine steps, and gives the value. There is none for a determinant too large to follow.
pub fn work_determinant(draft: &mut Draft, rows: &[Vec<Expr>]) -> Option<Expr> {
    is_expandable(rows).then(|| work(draft, rows))
}

pub fn is_expandable(rows: &[Vec<Expr>]) -> bool {
    (2..=MAX_ORDER).contains(&rows.len()) && minors_needed(rows) <= MAX_MINORS
}

fn work(draft: &mut Draft, rows: &[Vec<Expr>]) -> Expr {
    let formula = if rows.len() <= 3 {
        let rule =
            if rows.len() == 2 { say!("determinant.two") } else { say!("determinant.sarrus") };
        draft.begin(Role::Fine).say(rule);
        products(rows)
    } else {
        expansion(draft, rows)
    };
    draft.claim(Claim::Determinant { name: None, rows: rows.to_vec(), value: formula.clone() });
    // The step above shows the determinant itself.
    draft.hide_last();
    if let Some(chain) = arithmetic(&formula, Writer::following([&formula])) {
        let value = chain.last().clone();
        draft.show(chain);
        return value;
    }
    draft.display(Chain::of(&formula));
    let working = Working::towards(vec![formula], &[]);
    working.write_on(draft, Role::Fine);
    working.line().clone()
}

/// The signed products along the diagonals.
fn products(rows: &[Vec<Expr>]) -> Expr {
    Expr::sum(diagonals(rows).into_iter().map(|(is_falling, entries)| {
        if is_falling {
            Expr::product(entries)
        } else {
            crate::shape::minus(Expr::product(entries))
        }
    }))
}

/// For order 2 or 3: whether each diagonal falls, and its entries. Those with a zero are left out.
pub fn diagonals(rows: &[Vec<Expr>]) -> Vec<(bool, Vec<Expr>)> {
    let size = rows.len();
    let diagonal = |(is_falling, start): (bool, usize)| {
        let column =
            |row: usize| if is_falling { start + row } else { start + size - 1 - row } % size;
        (
            is_falling,
            rows.iter().enumerate().map(|(row, own)| own[column(row)].clone()).collect_vec(),
        )
    };
    let starts = 0..if size == 2 { 1 } else { size };
    let all = [true, false].into_iter().cartesian_product(starts).map(diagonal);
    all.filter(|own| !own.1.iter().any(|entry| entry.is_integer(0))).collect()
}

fn expansion(draft: &mut Draft, rows: &[Vec<Expr>]) -> Expr {
    let (is_row, position, places) = sparsest_line(rows);
    let mut terms = Vec::new();
    for (row, column) in places {
        let (entry, rest) = (&rows[row][column], minor(rows, row, column));
        let text = say!("determinant.minor", entry, row = row + 1, column = column + 1);
        draft.begin(Role::Fine).say(text).descend();
        let value = work(draft, &rest);
        draft.close();
        draft.claim(Claim::Determinant { name: None, rows: rest, value: value.clone() });
        let term = Expr::product([entry.clone(), value]);
        terms.push(if (row + column).is_multiple_of(2) { term } else { crate::shape::minus(term) });
    }
    let number = position + 1;
    let text =
        if is_row { say!("determinant.row", number) } else { say!("determinant.column", number) };
    draft.begin(Role::Fine).say(text);
    Expr::sum(terms)
}

/// Whether it is a row, its position, and the places of its entries that are not zero.
pub fn sparsest_line(rows: &[Vec<Expr>]) -> (bool, usize, Vec<(usize, usize)>) {
    let line = |(is_row, position): (bool, usize)| {
        let places =
            (0..rows.len()).map(|own| if is_row { (position, own) } else { (own, position) });
        (
            is_row,
            position,
            places.filter(|(row, column)| !rows[*row][*column].is_integer(0)).collect_vec(),
        )
    };
    let lines = [false, true].into_iter().cartesian_product(0..rows.len()).map(line);
    lines.min_by_key(|own| own.2.len()).unwrap_or_default()
}

pub fn minor(rows: &[Vec<Expr>], row: usize, column: usize) -> Vec<Vec<Expr>> {
    let others = rows[..row].iter().chain(&rows[row + 1..]);
    others.map(|own| [&own[..column], &own[column + 1..]].concat()).collect()
}

fn minors_needed(rows: &[Vec<Expr>]) -> usize {
    if rows.len() <= 3 {
        return 1;
    }
    let places = sparsest_line(rows).2.into_iter();
    places.map(|(row, column)| minors_needed(&minor(rows, row, column))).sum()
}

#[cfg(test)]
mod tests {
    use algebra::number::Scrambler;
    use algebra::{Matrix, Symbol};
    use derivation::Outcome;

    use super::*;

    #[test]
    fn the_expansion_agrees_with_elimination_and_passes_the_checker() {
        let mut dice = Scrambler(13);
        for size in [2, 3, 4].repeat(10) {
            let mut entry = || match (dice.draw() >> 20) % 8 {
                7 => Symbol::new('x') - 1,
                number => Expr::from(number as i64 - 3),
            };
            let rows = (0..size).map(|_| (0..size).map(|_| entry()).collect_vec()).collect_vec();
            let matrix = Matrix::from_fn(size, |row, column| rows[row][column].value().unwrap());
            let mut draft = Draft::default();
            let value = work_determinant(&mut draft, &rows).unwrap();
            assert_eq!(value.value(), matrix.determinant());
            assert!(draft.finish(Outcome::Nothing).is_ok());
        }
    }
}
