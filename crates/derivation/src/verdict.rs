use algebra::{Condition, Expr, Symbol};

use crate::solving::{Entry, Statement};

/// What is found of a claim or a working.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    /// Nothing, if it is undecided.
    pub holds: Option<bool>,
    /// Whether it is of lines, and not of a root.
    pub has_lines: bool,
    /// The first that is wrong.
    pub line: Option<usize>,
    /// The name of the slip, if one was recognised.
    pub slip: Option<&'static str>,
    pub counterexample: Vec<(Symbol, Expr)>,
    /// The roots that the wrong line loses, and those that it gains.
    pub difference: Option<[Vec<Entry>; 2]>,
    pub provided: Vec<Condition>,
    /// The line whose squaring has added roots that no later one drops.
    pub untested: Option<usize>,
    pub hint: Option<Hint>,
}

#[derive(Clone, Debug)]
pub struct Hint {
    /// In place of the wrong line, if there is one. In a finished working it is the last line.
    pub line: NextLine,
    pub is_finished: bool,
}

#[derive(Clone, Debug)]
pub enum NextLine {
    Expression(Expr),
    Statement(Statement),
}
