//! Problems with matrices. Row operations hide a triangular one, whose answer is tidy.

use itertools::Itertools;

use super::dice::Dice;
use super::problem::Problem;

type Rows = Vec<Vec<i64>>;

const MAX_ENTRY: i64 = 12;

pub(super) fn determinant(dice: &mut Dice) -> Problem {
    let order = dice.level + 1;
    tidy(dice, |dice| {
        let rows = triangular(dice, [order, order], 3);
        mixed(dice, rows)
    })
}

/// Its determinant is 1 or -1, so its inverse is whole.
pub(super) fn invertible(dice: &mut Dice) -> Problem {
    let order = dice.level + 1;
    tidy(dice, |dice| {
        let rows = triangular(dice, [order, order], 1);
        mixed(dice, rows)
    })
}

/// Its rank is the number of its rows, or one or two less.
pub(super) fn dependent(dice: &mut Dice) -> Problem {
    let shape = [[3, 3], [3, 4], [4, 5]][dice.level - 1];
    let rank = (shape[0] - dice.form(3)).clamp(2, shape[1] - 1);
    tidy(dice, |dice| {
        let mut rows = triangular(dice, shape, 1);
        rows[rank..].iter_mut().for_each(|row| row.fill(0));
        mixed(dice, rows)
    })
}

/// An operation on the rows with its inverse on the columns keeps the eigenvalues.
pub(super) fn with_whole_eigenvalues(dice: &mut Dice) -> Problem {
    let (order, rounds) = [(2, 1), (3, 1), (3, 2)][dice.level - 1];
    tidy(dice, |dice| {
        let mut rows = triangular(dice, [order, order], 4);
        for (to, from) in (0..rounds).flat_map(|_| (1..order).map(|to| (to, to - 1))) {
            let times = dice.up_to(2);
            add_row(&mut rows, to, from, times);
            rows.iter_mut().for_each(|row| row[from] -= times * row[to]);
        }
        rows
    })
}

fn triangular(dice: &mut Dice, [height, width]: [usize; 2], diagonal: i64) -> Rows {
    let mut entry = |row: usize, column: usize| match column.cmp(&row) {
        std::cmp::Ordering::Less => 0,
        std::cmp::Ordering::Equal => dice.up_to(diagonal),
        std::cmp::Ordering::Greater => dice.between(-3, 3),
    };
    (0..height).map(|row| (0..width).map(|column| entry(row, column)).collect()).collect()
}

fn add_row(rows: &mut Rows, to: usize, from: usize, times: i64) {
    let added = rows[from].clone();
    rows[to].iter_mut().zip(added).for_each(|(entry, other)| *entry += times * other);
}

fn mixed(dice: &mut Dice, mut rows: Rows) -> Rows {
    for (to, from) in (0..rows.len()).rev().tuple_combinations() {
        add_row(&mut rows, to, from, dice.up_to(2));
    }
    let last = rows.len() - 1;
    add_row(&mut rows, 0, last, dice.between(0, 1));
    rows
}

fn tidy(dice: &mut Dice, draw: impl Fn(&mut Dice) -> Rows) -> Problem {
    let suits = |rows: &Rows| {
        let zeros = rows.iter().flatten().filter(|own| **own == 0).count();
        rows.iter().flatten().all(|own| own.abs() <= MAX_ENTRY) && zeros + 2 <= rows.len()
    };
    Problem::typed(format!("{:?}", dice.until(draw, suits)))
}
