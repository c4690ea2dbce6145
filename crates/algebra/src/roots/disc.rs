//! A square that is proved to hold one root.

use super::long::Long;
use crate::Enclosure;

/// A disc that holds one root of its factor and no other.
#[derive(Clone, Debug)]
pub struct Disc {
    pub(super) centre: Long,
    /// Its binary logarithm. The square reaches at least twice as far.
    pub(super) radius: f64,
    /// The precision of the values that show it, and that of the coefficients.
    pub(super) precisions: [usize; 2],
    pub(super) square: Enclosure,
}
