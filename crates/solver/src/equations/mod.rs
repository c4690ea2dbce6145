//! Statements without a command.

mod evaluation;

pub use evaluation::evaluate;
