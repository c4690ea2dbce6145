//! Horner's scheme.

use algebra::{Dense, Expr, Value};
use derivation::{Cell, Result, Table, TableStyle};

use crate::board::Board;

/// The table of the scheme, with one row for each division.
pub(crate) struct Scheme {
    pub(crate) table: Table,
    point: Expr,
    /// The last row, highest power first, without its remainder.
    above: Vec<Expr>,
}

impl Scheme {
    pub(crate) fn new(board: &Board, polynomial: &Dense, point: Expr) -> Self {
        let above: Vec<Expr> =
            polynomial.coefficients().iter().rev().map(|c| board.write(c)).collect();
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
