//! What a derivation is about. The checker holds the outcome against this, and takes nothing else
//! as given.

use algebra::{Condition, Equation, Expr, Node, Symbol};

use crate::solving::Statement;
use crate::{MatrixFormula, Span};

#[derive(Clone, Debug)]
pub struct Subject {
    pub equations: Vec<Equation>,
    /// If it is more than equations that must all hold. `equations` then has the sides of its relations.
    pub statement: Option<Statement>,
    /// If it is about a matrix, and has no equations.
    pub matrix: Option<MatrixFormula>,
    /// The unknown, or the first of those that are eliminated.
    pub letter: Symbol,
    /// Where real roots are sought, if not all roots are.
    pub span: Option<Span>,
    pub assumptions: Vec<Condition>,
}

impl Default for Subject {
    fn default() -> Self {
        Self {
            equations: Vec::new(),
            statement: None,
            matrix: None,
            letter: Symbol::UNKNOWNS[0],
            span: None,
            assumptions: Vec::new(),
        }
    }
}

impl Subject {
    /// Whether the root of a tree is the problem as it was typed.
    pub(crate) fn is_stated_by(&self, root: &Statement) -> bool {
        let typed: Vec<_> = self.equations.iter().map(Statement::from).collect();
        match (&self.statement, root) {
            (Some(own), _) => own == root,
            (None, Statement::All(parts)) => *parts == typed,
            (None, only) => typed == [only.clone()],
        }
    }
}

/// Whether a formula has denominators that must be cleared before `letter` is eliminated.
pub fn needs_clearing(formula: &Expr, letter: Symbol) -> bool {
    let divides = |node: &Node| match node {
        Node::Quotient(_, bottom) => !bottom.is_constant(),
        Node::Power(base, exponent) => !base.is_constant() && exponent.starts_with_minus(),
        _ => false,
    };
    formula.any(&divides) && formula.is_rational_in(letter)
}
