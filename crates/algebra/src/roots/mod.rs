//! All the roots of a polynomial with numerical coefficients, each exact or proved by a disc.

mod aberth;
mod closed;
mod discs;
mod horner;
mod long;
mod secular;
mod symmetry;
mod wide;

use std::cmp::Ordering;

pub use discs::{Disc, GUARD_DIGITS, proved_squares};

use crate::{Approximation, Dense, Enclosure, Fault, Value};

#[derive(Clone, Debug)]
pub enum Location {
    Exact(Value),
    Near(Disc),
}

#[derive(Clone, Debug)]
pub struct Root {
    pub location: Location,
    pub approximation: Approximation,
}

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
