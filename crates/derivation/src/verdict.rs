use algebra::{Condition, Expr, Symbol};

use crate::solving::Entry;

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
}
