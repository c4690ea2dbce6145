//! What is said about the unknowns at a node of the tree.

use algebra::{Condition, Equation, Expr, Relation, Symbol, Universe, Value};

use crate::{Chain, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// An equation or an inequality.
    Relation(Condition),
    /// `left = right + counter·period` for some whole number `counter`.
    Periodic {
        equation: Equation,
        period: Value,
        counter: Symbol,
    },
    All(Vec<Statement>),
    Any(Vec<Statement>),
}

/// The only thing that the checker takes as given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub statement: Statement,
    pub unknowns: Vec<Symbol>,
    pub universe: Universe,
    /// Where a single real unknown is sought.
    pub range: Option<Span>,
}

impl Problem {
    pub fn new(statement: impl Into<Statement>, unknown: Symbol, universe: Universe) -> Self {
        Self { statement: statement.into(), unknowns: vec![unknown], universe, range: None }
    }
}

impl From<&Equation> for Statement {
    fn from(equation: &Equation) -> Self {
        Self::Relation(equation.into())
    }
}

impl Statement {
    pub fn equation(&self) -> Option<Equation> {
        match self {
            Self::Relation(Condition { left, relation: Relation::Equal, right }) => {
                Some(Equation::new(left, right))
            }
            _ => None,
        }
    }

    /// It as one line, unless it joins several.
    pub fn chain(&self) -> Option<Chain> {
        match self {
            Self::Relation(condition) => Some(condition.into()),
            Self::Periodic { equation, period, counter } => {
                let family = periodic(&equation.right, period, *counter);
                Some(Chain::of(&equation.left).then(Relation::Equal, family))
            }
            Self::All(_) | Self::Any(_) => None,
        }
    }

    /// What every solution needs. Each alternative has a domain of its own.
    pub(super) fn domain(&self, universe: Universe) -> Vec<Condition> {
        match self {
            Self::Relation(condition) => condition.gap().domain(universe),
            Self::Periodic { equation, .. } => equation.difference().domain(universe),
            Self::All(parts) => parts.iter().flat_map(|part| part.domain(universe)).collect(),
            Self::Any(_) => Vec::new(),
        }
    }

    /// The left side minus the right of each relation in it.
    pub fn gaps(&self) -> Vec<Expr> {
        match self {
            Self::Relation(condition) => vec![condition.gap()],
            Self::Periodic { equation, .. } => vec![equation.difference()],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::gaps).collect(),
        }
    }

    pub(super) fn at(&self, letter: Symbol, value: &Expr) -> Self {
        let each = |parts: &[Self]| parts.iter().map(|part| part.at(letter, value)).collect();
        match self {
            Self::Relation(condition) => Self::Relation(condition.at(letter, value)),
            Self::Periodic { equation, period, counter } => {
                let Condition { left, right, .. } = Condition::from(equation).at(letter, value);
                let equation = Equation::new(left, right);
                Self::Periodic { equation, period: period.clone(), counter: *counter }
            }
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
        }
    }
}

/// `start + 2kπ`.
pub fn periodic(start: &Expr, period: &Value, counter: Symbol) -> Expr {
    start
        + match period.half_turns() {
            Some(turns) => {
                Expr::from(turns.numer().clone()) * counter * Symbol::PI / turns.denom().clone()
            }
            None => (period * Value::from(counter)).to_expr(),
        }
}
