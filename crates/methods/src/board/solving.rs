//! The board's way to the checker's tree of moves.

use std::sync::Arc;

use algebra::{Equation, Symbol, Universe};
use derivation::solving::{Goal, Lemmas, Notation, Problem, Solved};
use derivation::{Derivation, Draft, Result, RootList, Span};

use super::Board;

impl Board {
    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    pub fn draft_mut(&mut self) -> &mut Draft {
        &mut self.draft
    }

    /// Has the checker write its answer in the current step.
    pub fn state_answer(&mut self, problem: Goal, counter: Symbol) -> Result<Arc<Solved>> {
        self.in_notation(counter, |draft, notation| draft.state_answer(problem, notation))
    }

    /// Lets the checker write on the draft, in the board's notation.
    pub fn in_notation<T>(
        &mut self,
        counter: Symbol,
        work: impl FnOnce(&mut Draft, &mut Notation) -> T,
    ) -> T {
        let (mut draft, digits, writer) =
            (std::mem::take(&mut self.draft), self.digits, self.writer);
        let name = &mut |unknown, number| self.numbered(unknown, number);
        let done = work(&mut draft, &mut Notation { digits, writer, counter, name });
        self.draft = draft;
        done
    }

    /// Has one list of roots proved to be all the solutions of an equation, or all those in a span.
    pub fn answer_by_roots(&mut self, equation: &Equation, list: RootList) -> Result<Arc<Solved>> {
        let span =
            if let derivation::Among::Within(span) = &list.among { Some(span) } else { None };
        let universe = if span.is_some() { Universe::Real } else { Universe::Complex };
        let range = span.filter(|span| **span != Span::real_line()).cloned();
        let problem = Problem { range, ..Problem::new(equation, list.letter, universe) };
        let goal = self.draft.pose(problem, Lemmas::default())?;
        self.draft.advance_by_names(goal, list)?;
        self.draft.adopt_roots(goal)
    }

    pub fn finish_solved(self) -> Result<Derivation> {
        self.draft.finish_solved()
    }
}
