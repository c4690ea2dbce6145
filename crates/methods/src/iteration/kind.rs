//! The families of iteration.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Seeks a zero from anywhere.
    Open,
    /// Keeps a zero between two points.
    Bracketing,
    /// Seeks a point that the function leaves in place.
    FixedPoint,
}
