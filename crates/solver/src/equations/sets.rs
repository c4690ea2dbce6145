//! Telling, on the way, which numbers the checker has found below a goal.

use algebra::Expr;
use algebra::set::Stretch;
use derivation::solving::Goal;
use derivation::{Part, Span, Union, say};

use super::failure::Attempt;
use super::search::Search;

impl Search {
    /// In the current step. With a parameter there is no one set to show.
    pub(crate) fn show_set(&mut self, goal: Goal, member: impl Into<Expr>) -> Attempt {
        match self.draft().stretches(goal) {
            Ok(set) => self.show_stretches(&set, member.into()),
            Err(_) if self.has_parameters => return Ok(()),
            Err(why) => return Err(why.into()),
        }
        Ok(self.board.draft_mut().cite(goal)?)
    }

    pub(crate) fn show_stretches(&mut self, set: &[Stretch], x: Expr) {
        let spans = self.written(set);
        self.board.add(match &spans[..] {
            [] => Part::Text(say!("order.none-left", x)),
            [only] if *only == Span::real_line() => Part::Text(say!("order.all-left", x)),
            _ => Part::Set(Union { member: x, spans }),
        });
    }

    fn written(&mut self, set: &[Stretch]) -> Vec<Span> {
        let counter = self.counter();
        self.board.in_notation(counter, |draft, notation| draft.written(set, notation))
    }

    /// The step that ends a split into cases.
    pub(crate) fn unite_cases(&mut self, goal: Goal, x: algebra::Symbol) -> Attempt {
        if self.has_parameters {
            return Ok(());
        }
        self.board.step(say!("order.unite-cases"));
        self.show_set(goal, x)
    }
}
