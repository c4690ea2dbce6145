//! Sets of solutions, of an equation, an inequality or a system alike.

mod conjugates;
mod coordinates;
mod numbers;
mod periodic;
mod printed;
mod span;
mod substitution;

pub use self::conjugates::Conjugates;
pub use self::numbers::{Located, Numbers};
pub use self::printed::Printed;
pub use self::span::{End, Span};
use crate::{Approximation, Condition, Expr, Symbol, Value};

/// The union of all that it lists.
#[derive(Clone, Debug, Default)]
pub struct Set {
    pub points: Vec<Point>,
    pub stretches: Vec<Stretch>,
    /// Each holds the numbers that meet all its conditions. Their ends have no closed form, or
    /// depend on parameters.
    pub regions: Vec<Vec<Condition>>,
    pub tuples: Vec<Tuple>,
    /// Where it is not known which numbers belong to the set.
    pub gaps: Vec<Gap>,
}

/// A number, or with a period all those that differ from it by whole multiples of that.
#[derive(Clone, Debug)]
pub struct Point {
    pub at: Expr,
    pub period: Option<Value>,
    pub multiplicity: usize,
    /// On the parameters, or on which members of a family count.
    pub conditions: Vec<Condition>,
}

/// An interval, which may repeat.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub span: Span,
    pub period: Option<Value>,
}

#[derive(Clone, Debug)]
pub struct Gap {
    pub ends: [f64; 2],
    pub period: Option<Value>,
}

/// A point in several unknowns, or a family of them.
#[derive(Clone, Debug)]
pub struct Tuple {
    /// For every unknown, in order. A free one stands for itself.
    pub coordinates: Vec<(Symbol, Coordinate)>,
    pub multiplicity: usize,
    pub free: Vec<Symbol>,
    /// What ties the unknowns that no formula gives.
    pub equations: Vec<Value>,
}

#[derive(Clone, Debug, Default)]
pub struct Coordinate {
    pub exact: Option<Value>,
    pub approximation: Option<Approximation>,
}

impl Set {
    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && self.tuples.is_empty() && !self.has_extent()
    }

    /// Whether it fills an interval, or may.
    pub fn has_extent(&self) -> bool {
        !self.stretches.is_empty() || !self.regions.is_empty()
    }
}

impl From<Expr> for Point {
    fn from(at: Expr) -> Self {
        Self { at, period: None, multiplicity: 1, conditions: Vec::new() }
    }
}

impl From<Span> for Stretch {
    fn from(span: Span) -> Self {
        Self { span, period: None }
    }
}
