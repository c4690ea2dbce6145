//! What a derivation is about. The checker holds the outcome against this, and takes nothing else
//! as given.

use algebra::{Condition, Equation, Expr, Node, Symbol};

use crate::Span;

#[derive(Clone, Debug)]
pub struct Subject {
    pub equations: Vec<Equation>,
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
            letter: Symbol::UNKNOWNS[0],
            span: None,
            assumptions: Vec::new(),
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
