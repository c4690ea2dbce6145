use std::cmp::Ordering;

use super::Expr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    pub left: Expr,
    pub right: Expr,
}

impl Equation {
    pub fn new(left: impl Into<Expr>, right: impl Into<Expr>) -> Self {
        Self { left: left.into(), right: right.into() }
    }

    /// `left = 0`.
    pub fn zero(left: impl Into<Expr>) -> Self {
        Self::new(left, 0)
    }

    /// The left side minus the right.
    pub fn difference(&self) -> Expr {
        &self.left - &self.right
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    /// The right side is the left with its numbers rounded.
    Approximate,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    /// Whether the relation holds between two real numbers that compare so.
    pub fn admits(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal | Self::Approximate => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::AtLeast => ordering.is_ge(),
        }
    }
}

impl From<Ordering> for Relation {
    fn from(ordering: Ordering) -> Self {
        match ordering {
            Ordering::Less => Self::Less,
            Ordering::Equal => Self::Equal,
            Ordering::Greater => Self::Greater,
        }
    }
}
