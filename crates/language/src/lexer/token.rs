//! The kinds of token.

use std::ops::Range;

use algebra::{Function, Relation, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Digits, perhaps with a point and an exponent.
    Number(String),
    /// A decimal that repeats: its digits up to the period, with a point, and the period.
    Repeating(Box<[String; 2]>),
    /// `½` and the like.
    Vulgar(u8, u8),
    /// A letter, and whether it is a whole word, which a definition may replace.
    Letter(Symbol, bool),
    /// A defined name of several letters, and its primes.
    Name(String, u8),
    Function(Function),
    /// `log`, and whether its base follows.
    Log(bool),
    /// `lg`.
    CommonLog,
    /// `sqrt` or `cbrt`.
    NamedRoot(u32),
    /// `√`, `∛` or `∜`.
    RootSign(u32),
    Root,
    Sum,
    LatexFraction,
    LatexRoot,
    LatexSum,
    Infinity,
    Plus,
    Minus,
    Times,
    Over,
    /// `÷` or `:`, which binds less tightly than a fraction's stroke.
    DividedBy,
    Caret,
    Degree,
    Primes(u8),
    Underscore,
    Bar,
    Open(char),
    Close(char),
    Comma,
    /// A comma between digits, which may be a decimal one.
    SoftComma,
    Semicolon,
    Dots,
    Equals,
    Inequality(Relation),
    And,
    Or,
    Factorial,
    Binomial,
    LatexBinomial,
    Overline,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) place: Range<usize>,
}
