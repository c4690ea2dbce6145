//! The solutions that a search has found.

use algebra::Value;
use derivation::Result;
use derivation::solving::Family;
use methods::algebraic::Branch;

#[derive(Default)]
pub(crate) struct Found {
    pub(crate) points: Vec<Branch>,
    pub(crate) families: Vec<Family>,
}

impl Found {
    pub(super) fn include(&mut self, other: Self) {
        self.points.extend(other.points);
        self.families.extend(other.families);
    }
}

/// The points at which these polynomials do not all vanish.
pub(super) fn outside(mut points: Vec<Branch>, polynomials: &[Value]) -> Result<Vec<Branch>> {
    let mut kept = Vec::new();
    for polynomial in polynomials {
        for point in std::mem::take(&mut points) {
            let [vanishing, rest] = point.split(polynomial)?;
            points.extend(vanishing);
            kept.extend(rest);
        }
    }
    Ok(kept)
}
