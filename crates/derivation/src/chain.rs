use algebra::{Condition, Equation, Expr, Relation};

use crate::Span;

/// Formulas joined by relations, such as `D = b² - 4ac = -3 < 0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    pub first: Expr,
    pub links: Vec<(Relation, Expr)>,
}

/// That a formula lies in one of some intervals, which may be single points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Union {
    pub member: Expr,
    pub spans: Vec<Span>,
}

impl Chain {
    pub fn of(first: impl Into<Expr>) -> Self {
        Self { first: first.into(), links: Vec::new() }
    }

    pub fn then(mut self, relation: Relation, next: impl Into<Expr>) -> Self {
        self.links.push((relation, next.into()));
        self
    }

    /// Goes on with `=`, or with `≈` to a rounded number. A member that repeats is left out, and so is
    /// one that only reorders a link.
    pub fn is(self, next: impl Into<Expr>) -> Self {
        let next = next.into();
        if *self.last() == next || !self.links.is_empty() && self.last().is_like(&next) {
            return self;
        }
        self.then(if next.is_rounded() { Relation::Approximate } else { Relation::Equal }, next)
    }

    pub fn less(self, next: impl Into<Expr>) -> Self {
        self.then(Relation::Less, next)
    }

    pub fn greater(self, next: impl Into<Expr>) -> Self {
        self.then(Relation::Greater, next)
    }

    pub fn differs_from(self, next: impl Into<Expr>) -> Self {
        self.then(Relation::NotEqual, next)
    }

    pub fn last(&self) -> &Expr {
        self.links.last().map_or(&self.first, |link| &link.1)
    }

    pub fn members(&self) -> impl Iterator<Item = &Expr> {
        std::iter::once(&self.first).chain(self.links.iter().map(|link| &link.1))
    }
}

impl From<&Condition> for Chain {
    fn from(condition: &Condition) -> Self {
        Self::of(&condition.left).then(condition.relation, &condition.right)
    }
}

impl From<&Equation> for Chain {
    fn from(equation: &Equation) -> Self {
        Self::of(&equation.left).then(Relation::Equal, &equation.right)
    }
}
