//! The operations that an author may ask for.

use algebra::{Condition, Expr, Symbol};
use derivation::{Argument, Error, Label, Phrase, say};

#[derive(Clone, Debug)]
pub enum Operation {
    Add(Expr),
    Subtract(Expr),
    Multiply(Expr),
    Divide(Expr),
    Power(u32),
    /// Takes the logarithm to this base.
    Logarithm(Expr),
    /// Raises this base to each side.
    Exponential(Expr),
    Let(Symbol, Expr),
    Back,
    Isolate(Symbol),
    Substitute {
        from: Label,
        into: Label,
    },
    /// A sum of multiples of numbered equations.
    Combine(Vec<(Expr, Label)>),
    Expand,
    Factor,
    Simplify,
    Swap,
    Finish,
    /// The next line, typed out.
    Relation(Condition),
    Expression(Expr),
}

/// One line of the author's.
#[derive(Clone, Debug)]
pub struct Instruction {
    pub operation: Operation,
    /// The equation that it acts on, if that is not the last.
    pub target: Option<Label>,
    pub reason: Option<String>,
    /// Which of the command's arguments it is.
    pub position: usize,
}

impl Instruction {
    /// The author's reason goes first.
    pub(super) fn sentence(&self, own: Phrase) -> Phrase {
        match &self.reason {
            Some(reason) => say!("hand.with-reason", reason = Argument::Words(reason.clone()), own),
            None => own,
        }
    }

    pub(super) fn refuse(&self, why: Phrase, hint: Phrase) -> Error {
        Error::domain(why).hint(hint).in_argument(self.position)
    }
}

/// The goal of the laws that an operation asks for.
pub(super) fn goal_of(operation: &Operation) -> Option<rewrite::Goal> {
    Some(match operation {
        Operation::Expand => rewrite::Goal::Expand,
        Operation::Factor => rewrite::Goal::Factor,
        Operation::Simplify => rewrite::Goal::Simplify,
        _ => return None,
    })
}

pub(super) fn heading_of(goal: rewrite::Goal) -> Phrase {
    match goal {
        rewrite::Goal::Expand => say!("hand.expand"),
        rewrite::Goal::Factor => say!("hand.factor"),
        _ => say!("hand.simplify"),
    }
}
