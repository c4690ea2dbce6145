//! Substitution, comparison and addition. Beyond linear equations they work on the highest power.
//!
//! Source: the elimination thesis, chapter 1 and section 2.3.

use algebra::{Dense, Value};
use derivation::{Cell, Chain, Result, Table, say};

use super::descent::{Descent, solve_for_top};
use super::eliminant::Eliminant;
use super::moves::{Lowered, Move};
use super::newton::compare_tops;
use crate::board::{Board, MAX_ORDER, Stated};

pub(super) fn substitution(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let mut descent = Descent::new(f, g);
    while descent.lower.degree() > 1 {
        descent.step(board, substitute_top);
    }
    descent.finish(board)
}

fn substitute_top(board: &mut Board, higher: &Stated, lower: &Stated) -> Lowered {
    let (letter, label) = (lower.letter, lower.label);
    board.step(say!("substitution.power", letter, label, power = letter.pow(lower.degree())));
    solve_for_top(board, lower);
    board.say(say!("substitution.into", label = higher.label));
    Move::high(board, higher, lower).make(board, higher)
}

pub(super) fn comparison(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let mut descent = Descent::new(f, g);
    while descent.lower.degree() > 0 {
        descent.step(board, compare_tops);
    }
    descent.finish(board)
}

pub(super) fn addition(board: &mut Board, f: &Stated, g: &Stated) -> Result<Eliminant> {
    let mut descent = Descent::new(f, g);
    let is_numerical = f.polynomial.is_numerical() && g.polynomial.is_numerical();
    while descent.lower.degree() > 0 {
        let made = descent.step(board, add_multiples);
        if is_numerical && made.degree() == 1 && descent.higher.degree() > 1 {
            let root = -made.polynomial.monic().coefficient(0);
            let eliminant = descent.finish(board)?;
            try_in_both(board, &root, [f, g]);
            return Ok(eliminant);
        }
    }
    descent.finish(board)
}

fn add_multiples(board: &mut Board, higher: &Stated, lower: &Stated) -> Lowered {
    let high = Move::high(board, higher, lower);
    let (letter, degree) = (higher.letter, higher.degree());
    board.step(say!("addition.add", power = letter.pow(degree), sum = high.sum()));
    let made = high.make(board, higher);
    if degree < MAX_ORDER {
        board.say(say!("addition.rows"));
        board.table(row_form(board, higher, lower, &made.equation));
    }
    made
}

fn row_form(board: &Board, higher: &Stated, lower: &Stated, made: &Stated) -> Table {
    let (letter, gap) = (higher.letter, higher.degree() - lower.degree());
    let (raised, powers) = (lower.polynomial.raised_by(gap), (0..=higher.degree()).rev());
    let entry = |row: &Dense, power| board.write(&row.coefficient(power));
    let head = powers.clone().map(|power| Cell::heading(letter.pow(power)));
    let mut table = Table::grid([Cell::Empty].into_iter().chain(head));
    for (row, shift, label) in [(&higher.polynomial, 0, higher.label), (&raised, gap, lower.label)]
    {
        let name = derivation::Combination::multiple(letter.pow(shift), label);
        let cells = powers.clone().map(|power| Cell::heading(entry(row, power)));
        table.row([Cell::Words(say!("row.name", name))].into_iter().chain(cells));
    }
    table.rule();
    let [a, b] = [higher, lower].map(|equation| board.write(&equation.polynomial.leading()));
    let cells = powers.map(|power| Cell::Value {
        shown: entry(&made.polynomial, power),
        of: &b * entry(&higher.polynomial, power) - &a * entry(&raised, power),
    });
    table.row([Cell::Words(say!("row.name", name = made.label))].into_iter().chain(cells));
    table
}

fn try_in_both(board: &mut Board, root: &Value, pair: [&Stated; 2]) {
    let (letter, written) = (pair[0].letter, board.write(root));
    board.step(say!("addition.try", point = algebra::Equation::new(letter, &written)));
    for equation in pair {
        let left = board.polynomial(&equation.polynomial, letter).substitute(letter, &written);
        let value = equation.polynomial.at(root);
        let chain = Chain::of(left).is(board.write(&value));
        board.show(if value.is_zero() { chain } else { chain.differs_from(0) });
    }
}
