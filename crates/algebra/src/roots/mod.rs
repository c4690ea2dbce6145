//! All the roots of a polynomial with numerical coefficients, each exact or proved by a disc.

mod aberth;
mod closed;
mod discs;
mod scalar;

use std::cmp::Ordering;

pub use discs::{Symmetry, inclusion};

use crate::{Approximation, Dense, Enclosure, Fault, Gaussian, Value};

#[derive(Clone, Debug)]
pub enum Location {
    Exact(Value),
    /// The centre of a disc that holds this root and no other of its factor, and the precision
    /// that shows it.
    Near(Gaussian, usize),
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

impl Factor {
    /// A box around one of its roots.
    pub fn enclose(&self, root: &Root, precision: usize) -> Result<Enclosure, Fault> {
        match &root.location {
            Location::Exact(value) => value.enclose(&[], precision),
            Location::Near(centre, precision) => {
                let discs = inclusion(&self.polynomial, std::slice::from_ref(centre), *precision)?;
                Ok(Symmetry::of(&self.polynomial).narrowed(centre, discs[0].clone()))
            }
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
            for polynomial in discs::by_symmetry(piece)? {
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
        let key = |z: &Self| {
            let Gaussian { re, im } = z.to_gaussian();
            (!z.is_real(), re, num_traits::Signed::abs(&im), -im)
        };
        key(self).cmp(&key(other))
    }
}
