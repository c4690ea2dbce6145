//! Horner's scheme.
//!
//! Source: Čupr, section 3a; the cubic thesis, section 3.1.

use algebra::{Dense, Expr, Value};
use derivation::{
    Cell, Chain, Derivation, Error, Outcome, Result, Table, TableStyle, expansion, say,
};

use crate::Request;
use crate::board::{Board, Polynomial};

pub fn horner(request: &Request, at: &Expr) -> Result<Derivation> {
    let mut board = Board::titled(say!("horner.title"), request);
    let (f, point) = problem(&mut board, request, at)?;
    board.step(say!("horner.rule", point = &point));
    let (quotient, remainder) = divide(&mut board, &f.dense, &point)?;
    let (quotient, remainder) = (board.polynomial(&quotient, f.letter), board.write(&remainder));
    board.answer(say!("horner.answer", factor = f.letter - &point));
    board.show(board.with_decimal(Chain::of(f.of(&point)).is(&remainder), &remainder)?);
    board.show(Chain::of(f.itself()).is((f.letter - &point) * &quotient + &remainder));
    board.finish(Outcome::Horner { point: at.clone(), value: remainder, quotient })
}

pub fn taylor(request: &Request, at: &Expr) -> Result<Derivation> {
    let mut board = Board::titled(say!("taylor.title"), request);
    let (f, point) = problem(&mut board, request, at)?;
    let factor = f.letter - &point;
    board.step(say!("taylor.rule", factor));
    let (mut scheme, mut terms) = (Scheme::new(&board, &f.dense, point), Vec::new());
    for _ in 0..=f.dense.degree() {
        terms.push(board.write(&scheme.divide(|entry| Ok(board.write(&entry.value()?)))?.1));
    }
    board.table(scheme.table);
    board.answer(say!("taylor.answer", factor));

    board.show(Chain::of(f.itself()).is(expansion(&factor, &terms)));
    board.finish(Outcome::Taylor { base: factor, terms })
}

fn problem(board: &mut Board, request: &Request, point: &Expr) -> Result<(Polynomial, Expr)> {
    let f = board.any_polynomial_problem(request)?;
    if point.contains(f.letter) {
        return Err(Error::usage(say!("horner.own-letter", letter = f.letter)).in_option("at"));
    }
    Ok((f, board.write(&point.value().map_err(|fault| Error::from(fault).in_option("at"))?)))
}

/// Shows one exact division by the scheme. Gives the quotient and the remainder.
pub fn divide(board: &mut Board, polynomial: &Dense, point: &Expr) -> Result<(Dense, Value)> {
    let mut scheme = Scheme::new(board, polynomial, point.clone());
    let result = scheme.divide(|entry| Ok(board.write(&entry.value()?)))?;
    board.table(scheme.table);
    Ok(result)
}

/// The table of the scheme, with one row for each division.
pub(crate) struct Scheme {
    pub(crate) table: Table,
    point: Expr,
    /// The last row, highest power first, without its remainder.
    above: Vec<Expr>,
}

impl Scheme {
    pub(crate) fn new(board: &Board, polynomial: &Dense, point: Expr) -> Self {
        let above: Vec<Expr> = (0..=polynomial.degree())
            .rev()
            .map(|power| board.write(&polynomial.coefficient(power)))
            .collect();
        let mut table = Table::new(TableStyle::Scheme);
        table.row([Cell::Empty].into_iter().chain(above.iter().map(Cell::heading)));
        table.rule();
        Self { table, point, above }
    }

    /// Divides once more, writing each entry by `write`. Gives the quotient and the remainder.
    pub(crate) fn divide(
        &mut self,
        write: impl Fn(&Expr) -> Result<Expr>,
    ) -> Result<(Dense, Value)> {
        let (mut cells, mut row) = (vec![Cell::heading(&self.point)], Vec::<Expr>::new());
        for coefficient in &self.above {
            let of = row
                .last()
                .map_or_else(|| coefficient.clone(), |before| &self.point * before + coefficient);
            let shown = write(&of)?;
            row.push(shown.unrounded());
            cells.push(Cell::Value { shown, of });
        }
        self.table.row(cells);
        let remainder = row.pop().map_or(Ok(Value::zero()), |last| last.value())?;
        let quotient = row.iter().rev().map(Expr::value).collect::<Result<_, _>>()?;
        self.above = row;
        Ok((Dense::new(quotient), remainder))
    }
}
