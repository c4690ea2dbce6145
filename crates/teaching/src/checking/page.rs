//! The derivation that a verdict is written in.

use algebra::set::Numbers;
use algebra::{Condition, Expr, Symbol, Universe};
use derivation::{Argument, Claim, Derivation, Outcome, Phrase, Result, Verdict};
use methods::Request;
use methods::board::Board;
use solver::equations::{compared, is_identity};

pub(super) struct Page {
    pub(super) board: Board,
    pub(super) unknown: Symbol,
    pub(super) universe: Universe,
    pub(super) assumptions: Vec<Condition>,
    /// What has been found so far.
    pub(super) verdict: Verdict,
}

impl Page {
    pub(super) fn new(title: Phrase, request: &Request, unknown: Symbol, is_real: bool) -> Self {
        let mut board = Board::titled(title, request);
        if is_real {
            board.silently(Claim::OverTheReals);
        }
        let universe = if is_real { Universe::Real } else { Universe::Complex };
        Self { board, unknown, universe, assumptions: Vec::new(), verdict: Verdict::default() }
    }

    pub(super) fn numbers(&self) -> &Numbers {
        self.board.draft().numbers()
    }

    pub(super) fn is_identity(&self, gap: &Expr) -> bool {
        is_identity(gap, self.universe)
    }

    /// Two sides worked out, with the claim that they agree or that they differ.
    pub(super) fn compared(
        &mut self,
        left: &Expr,
        right: &Expr,
        agree: bool,
    ) -> Option<[Argument; 2]> {
        compared(&mut self.board, self.universe, [left, right], agree)
    }

    pub(super) fn finish(self, holds: Option<bool>) -> Result<Derivation> {
        let mut derivation =
            self.board.finish(Outcome::Verdict(Verdict { holds, ..self.verdict }))?;
        derivation.proof = derivation.proof.filter(|_| holds.is_some());
        Ok(derivation)
    }
}
