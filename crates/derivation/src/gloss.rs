//! What stands in the margin beside a line.

use algebra::Expr;

#[derive(Clone, Debug, PartialEq)]
pub enum Gloss {
    Add(Expr),
    Multiply(Expr),
    Divide(Expr),
    Power(u32),
    /// To this base.
    Logarithm(Expr),
}
