//! The derivation that a verdict is written in.

use algebra::set::Numbers;
use algebra::{Condition, Expr, Symbol, Universe};
use derivation::{Argument, Claim, Derivation, Outcome, Phrase, Result, Verdict, say};
use methods::Request;
use methods::board::Board;
use solver::equations::{compared, is_identity};

pub(super) struct Slip {
    pub(super) name: &'static str,
    pub(super) words: Phrase,
}

pub(super) struct Page {
    pub(super) board: Board,
    pub(super) unknown: Symbol,
    pub(super) universe: Universe,
    pub(super) assumptions: Vec<Condition>,
    /// Whether a line follows from the one before, and is not equivalent to it.
    pub(super) has_consequence: bool,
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
        Self {
            board,
            unknown,
            universe,
            assumptions: Vec::new(),
            has_consequence: false,
            verdict: Verdict::default(),
        }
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

    pub(super) fn name_slip(&mut self, slip: Slip) {
        self.board.say(slip.words);
        self.verdict.slip = Some(slip.name);
    }

    /// Writes the lines and the answer. `follows` judges the line after so many, and explains a wrong one.
    pub(super) fn line_by_line(
        &mut self,
        contents: Vec<Argument>,
        mut follows: impl FnMut(&mut Self, usize) -> Result<Option<bool>>,
    ) -> Result<Option<bool>> {
        self.verdict.has_lines = true;
        let mut undecided = Vec::new();
        for (line, content) in contents.into_iter().enumerate() {
            if line == 0 || self.verdict.line.is_some() {
                self.board.step(if line == 0 {
                    say!("check.first-line", content)
                } else {
                    say!("check.later-line", content)
                });
                continue;
            }
            self.board.step(say!("check.written", content));
            match follows(self, line).map_err(|error| error.in_argument(line))? {
                Some(true) => self.board.say(say!("check.same", line)),
                Some(false) => self.verdict.line = Some(line + 1),
                None => {
                    self.board.say(say!("check.cannot-compare", line));
                    undecided.push(line + 1);
                }
            }
        }
        let (is_decided, lines) = (undecided.is_empty(), Argument::all(undecided));
        self.board.answer(match (self.verdict.line, is_decided) {
            (Some(line), true) => say!("check.wrong-line", line),
            (Some(line), false) => say!("check.wrong-line-after", line, lines),
            (None, true) => say!("check.working-right"),
            (None, false) => say!("check.lines-undecided", lines),
        });
        Ok(self.verdict.line.map(|_| false).or(is_decided.then_some(true)))
    }

    pub(super) fn finish(self, holds: Option<bool>) -> Result<Derivation> {
        let mut derivation =
            self.board.finish(Outcome::Verdict(Verdict { holds, ..self.verdict }))?;
        derivation.proof = derivation.proof.filter(|_| holds.is_some());
        Ok(derivation)
    }
}
