//! Where an iteration is asked to start and to stop.

use algebra::Expr;

/// Where an iteration begins.
#[derive(Clone, Debug, Default)]
pub struct Start {
    /// If there is none, the method chooses.
    pub from: Vec<Expr>,
    /// Whether to divide each root out, and start again on what is left.
    pub deflate: bool,
}

/// When an iteration ends; each has a default.
#[derive(Clone, Debug, Default)]
pub struct Stopping {
    pub tolerance: Option<Expr>,
    pub steps: Option<usize>,
}
