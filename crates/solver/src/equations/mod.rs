//! Statements without a command.

mod evaluation;

pub use evaluation::evaluate;

/// A bare equation.
pub fn solve(request: &crate::Request) -> derivation::Result<derivation::Derivation> {
    crate::radicals::cardano(request)
}
