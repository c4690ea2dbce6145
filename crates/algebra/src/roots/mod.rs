//! All the roots of a polynomial with numerical coefficients, each exact or proved by a disc.

mod aberth;
mod closed;
mod disc;
mod discs;
mod horner;
mod long;
mod root;
mod secular;
mod symmetry;
mod wide;

use std::cmp::Ordering;

use crate::{Approximation, Dense, Enclosure, Fault, Value};

pub use disc::Disc;
pub use discs::{GUARD_DIGITS, proved_squares};
pub use root::{Location, Root};

/// A monic factor that has no repeated root, and none in common with another factor.
#[derive(Clone, Debug)]
pub struct Factor {
    pub polynomial: Dense,
    pub multiplicity: usize,
    pub roots: Vec<Root>,
}

impl Root {
    /// A box around it. Only an exact root can be had to any `precision`.
    pub fn enclose(&self, precision: usize) -> Result<Enclosure, Fault> {
        match &self.location {
            Location::Exact(value) => match value.enclose(&[], precision) {
                Ok(place) if place.is_tight(precision / 2) => Ok(place),
                // The terms of a closed form may cancel.
                _ => value.to_expr().enclose_tightly(precision),
            },
            Location::Near(disc) => Ok(disc.square.clone()),
        }
    }
}

impl Factor {
    /// Boxes around the values of polynomials at some of its roots, most of them to about `bits` bits.
    pub(crate) fn values(
        &self,
        roots: &[&Root],
        polynomials: &[Dense],
        bits: usize,
    ) -> Result<Vec<Vec<Enclosure>>, Fault> {
        let (mut discs, mut rows) = (Vec::new(), Vec::new());
        for root in roots {
            match &root.location {
                Location::Near(disc) => discs.push(disc),
                Location::Exact(_) => {
                    let place = root.enclose(2 * bits)?;
                    let value = |own: &Dense| Ok(place.horner(&own.enclose(2 * bits)?));
                    rows.push(polynomials.iter().map(value).collect::<Result<_, Fault>>()?);
                }
            }
        }
        if discs.is_empty() {
            Ok(rows)
        } else {
            discs::values(&self.polynomial, &discs, polynomials, bits)
        }
    }
}

/// The roots of a polynomial that is not zero, each part of each to `digits` significant digits.
pub fn find(polynomial: &Dense, digits: usize) -> Result<Vec<Factor>, Fault> {
    let mut factors = Vec::new();
    for (part, multiplicity) in polynomial.squarefree_factors()? {
        for piece in closed::pieces(&part)? {
            if let Some(values) = closed::roots(&piece) {
                let exact = |value: Value| {
                    Ok(Root {
                        approximation: value.approximate(digits)?,
                        location: Location::Exact(value),
                    })
                };
                let roots = values.into_iter().map(exact).collect::<Result<_, _>>()?;
                factors.push(Factor { polynomial: piece, multiplicity, roots });
                continue;
            }
            for polynomial in symmetry::by_symmetry(piece)? {
                factors.push(Factor {
                    roots: discs::isolate(&polynomial, digits)?,
                    polynomial,
                    multiplicity,
                });
            }
        }
    }
    Ok(factors)
}

impl Approximation {
    /// The order in which roots are listed: the real ones ascending, then the others from left to
    /// right, each before its conjugate.
    pub fn listing_order(&self, other: &Self) -> Ordering {
        let (a, b) = (&self.im.decimal, &other.im.decimal);
        (other.is_real().cmp(&self.is_real()))
            .then_with(|| self.re.decimal.compare(&other.re.decimal))
            .then_with(|| a.abs().compare(&b.abs()))
            .then_with(|| b.compare(a))
    }
}
