//! Where brackets are needed, whatever the notation.

use algebra::{Expr, Node};
use derivation::Span;

/// Whether it is a sum or begins with a sign, and so needs brackets after a sign or in a product.
pub(crate) fn is_loose(formula: &Expr) -> bool {
    matches!(formula.node(), Node::Sum(_) | Node::Negation(_) | Node::PlusMinus(_))
}

/// Whether it can carry an exponent without brackets.
pub(crate) fn is_atom(formula: &Expr) -> bool {
    match formula.node() {
        Node::Decimal(decimal) | Node::Rounded(decimal) => decimal.notation().1.is_none(),
        node => matches!(
            node,
            Node::Integer(_)
                | Node::Letter(_)
                | Node::ImaginaryUnit
                | Node::Infinity
                | Node::Apply(..)
        ),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
    Both,
}

/// A term's sign, and what follows the sign.
pub(crate) fn signed(term: &Expr) -> (Sign, &Expr) {
    match term.node() {
        Node::Negation(rest) => (Sign::Minus, rest),
        Node::PlusMinus(rest) => (Sign::Both, rest),
        _ => (Sign::Plus, term),
    }
}

/// Whole degrees, minutes and seconds.
pub(crate) fn sexagesimal(seconds: u64) -> [u64; 3] {
    [seconds / 3600, seconds / 60 % 60, seconds % 60]
}

/// The parts of a union: each interval, and each run of single points.
pub(crate) fn united(spans: &[Span]) -> impl Iterator<Item = &[Span]> {
    spans.chunk_by(|a, b| a.is_point() && b.is_point())
}
