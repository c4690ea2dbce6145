//! The first line of a rewriting, and each that follows.

use algebra::{Condition, Expr, Relation, Universe};

use super::edit::Edit;
use crate::Chain;

/// The first line.
#[derive(Clone, Debug)]
pub struct Opening {
    pub sides: Vec<Expr>,
    pub assumptions: Vec<Condition>,
    /// What its letters range over.
    pub universe: Universe,
}

/// A line, and the edits that lead to it from the last one.
#[derive(Clone, Debug)]
pub struct Line {
    pub sides: Vec<Expr>,
    pub edits: Vec<Edit>,
    /// What is written between the sides. The line asserts nothing of it.
    pub relation: Relation,
}

impl Line {
    pub fn new(sides: Vec<Expr>, edits: Vec<Edit>) -> Self {
        Self { sides, edits, relation: Relation::Equal }
    }

    pub fn chain(&self) -> Option<Chain> {
        let (first, others) = self.sides.split_first()?;
        Some(others.iter().fold(Chain::of(first), |chain, side| chain.then(self.relation, side)))
    }
}
