//! The two ways to lower a degree by combining equations. Nothing is cancelled on the way, since
//! the historical methods' extraneous factors depend on that.

use algebra::{Dense, Expr};
use derivation::Combination;

use crate::board::{Board, Stated};

pub(super) struct Move {
    pub(super) source: Combination,
    result: Dense,
}

impl Move {
    /// Cancels the constant terms and divides by the unknown.
    pub(super) fn low(board: &Board, f: &Stated, g: &Stated) -> Self {
        let (f0, g0) = (f.polynomial.coefficient(0), g.polynomial.coefficient(0));
        Self {
            source: Combination::multiple(board.write(&g0), f.label)
                .plus(-board.write(&f0), g.label)
                .over(f.letter),
            result: (f.polynomial.scaled(&g0) - g.polynomial.scaled(&f0)).lowered_by(1),
        }
    }

    /// Cancels the leading terms. The degree of `f` must not be the lower.
    pub(super) fn high(board: &Board, f: &Stated, g: &Stated) -> Self {
        let (a, b, gap) = (f.polynomial.leading(), g.polynomial.leading(), f.degree() - g.degree());
        let lifted: Expr = board.write(&a) * f.letter.pow(gap);
        Self {
            source: Combination::multiple(board.write(&b), f.label).plus(-lifted, g.label),
            result: f.polynomial.scaled(&b) - g.polynomial.scaled(&a).raised_by(gap),
        }
    }

    pub(super) fn make(self, board: &mut Board, like: &Stated) -> Stated {
        board.deduce(self.source, self.result, like.letter)
    }
}
