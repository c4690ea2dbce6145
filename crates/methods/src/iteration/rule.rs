//! How the next iterate follows.

use algebra::{Expr, Symbol};
use derivation::{Cell, Phrase, Point, Result};

use super::curve::Curve;
use super::iterate::{Iterate, Run, Settings};
use super::kind::Kind;
use super::limit::Limit;
use crate::board::Board;

pub(super) trait Rule {
    /// The next iterate, as a formula in the names of the earlier ones; or why there is none.
    fn next(&self, curve: &Curve, earlier: &[Iterate]) -> Result<Expr, Phrase>;

    /// Writes the step that gives the general formula. `term(j)` is the name of iterate `k + j`.
    fn explain(&self, board: &mut Board, curve: &Curve, term: &dyn Fn(i8) -> Symbol) -> Result<()>;

    /// Writes the step that chooses the starting values, and gives them.
    fn choose_start(
        &self,
        board: &mut Board,
        curve: &Curve,
        settings: &Settings,
    ) -> Result<Vec<Expr>>;

    fn kind(&self) -> Kind {
        Kind::Open
    }

    /// How many of the latest iterates the next one depends on.
    fn memory(&self) -> usize {
        1
    }

    /// Why the step from this iterate does not follow the general formula, if it does not.
    fn exception(&self, _curve: &Curve, _from: &Iterate) -> Option<Phrase> {
        None
    }

    /// The headings of further columns of the table, and their cells in the row of the last iterate.
    fn columns(
        &self,
        _curve: &Curve,
        _so_far: &[Iterate],
        _current: Symbol,
        _digits: usize,
    ) -> Result<Vec<(Cell, Cell)>> {
        Ok(Vec::new())
    }

    /// The lines of the construction that leads to the last of these iterates.
    fn construction(&self, _so_far: &[Point]) -> Vec<Point> {
        Vec::new()
    }

    /// Adds what the method's theory says of this start and this root.
    fn comment(
        &self,
        _board: &mut Board,
        _curve: &Curve,
        _run: &Run,
        _limit: Option<&Limit>,
    ) -> Result<()> {
        Ok(())
    }
}
