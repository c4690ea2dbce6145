use super::{Equation, Expr, Relation};
use crate::{Symbol, Value};

/// A relation that is true for some values of its letters. Where a side has no value, it is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub left: Expr,
    pub relation: Relation,
    pub right: Expr,
}

impl Condition {
    pub fn new(left: impl Into<Expr>, relation: Relation, right: impl Into<Expr>) -> Self {
        Self { left: left.into(), relation, right: right.into() }
    }

    pub fn not_zero(formula: impl Into<Expr>) -> Self {
        Self::new(formula, Relation::NotEqual, 0)
    }

    /// The left side minus the right.
    pub fn gap(&self) -> Expr {
        &self.left - &self.right
    }

    pub fn sides(&self) -> Equation {
        Equation::new(&self.left, &self.right)
    }

    /// The same, read from right to left.
    pub fn mirrored(&self) -> Self {
        Self::new(&self.right, self.relation.reversed(), &self.left)
    }

    pub fn contains(&self, letter: Symbol) -> bool {
        self.left.contains(letter) || self.right.contains(letter)
    }

    pub fn at(&self, letter: Symbol, value: &Expr) -> Self {
        let [left, right] = [&self.left, &self.right].map(|side| side.substitute(letter, value));
        Self::new(left, self.relation, right)
    }

    /// A period by which it repeats.
    pub fn period(&self, x: Symbol) -> Option<Value> {
        let ignores_sign = matches!(self.relation, Relation::Equal | Relation::NotEqual);
        if ignores_sign { self.gap().abs().period(x) } else { self.gap().period(x) }
    }

    /// The opposite, where both sides have a value.
    pub fn negated(&self) -> Self {
        let relation = match self.relation {
            Relation::Equal | Relation::Approximate => Relation::NotEqual,
            Relation::NotEqual => Relation::Equal,
            Relation::Less => Relation::AtLeast,
            Relation::AtMost => Relation::Greater,
            Relation::Greater => Relation::AtMost,
            Relation::AtLeast => Relation::Less,
        };
        Self { relation, ..self.clone() }
    }
}

impl From<&Equation> for Condition {
    fn from(equation: &Equation) -> Self {
        Self::new(&equation.left, Relation::Equal, &equation.right)
    }
}

impl Relation {
    /// In plain syntax.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::Approximate => "~=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }

    /// The relation between the negatives of the two sides.
    pub fn reversed(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            symmetric => symmetric,
        }
    }
}
