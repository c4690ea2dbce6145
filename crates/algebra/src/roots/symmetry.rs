//! Roots on an axis. No disc shows that a root is real, but a symmetry does.

use super::long::Long;
use crate::enclosure::Float;
use crate::{Dense, Enclosure, Fault, Interval};

/// The axes in which the roots of a monic polynomial are each other's mirror images.
#[derive(Clone, Copy, Debug)]
pub(super) struct Symmetry {
    real_axis: bool,
    imaginary_axis: bool,
}

impl Symmetry {
    pub(super) fn of(monic: &Dense) -> Self {
        let is_own =
            |image: Dense| image == *monic || (!monic.is_rational() && (image - monic).is_zero());
        let [real_axis, imaginary_axis] = mirrored(monic).map(|image| image.is_some_and(is_own));
        Self { real_axis, imaginary_axis }
    }

    /// The point, moved onto an axis of symmetry that is within `2^reach`.
    pub(super) fn snapped(self, z: &Long, reach: f64) -> Long {
        let part = |part: &Float, may_vanish| {
            if may_vanish && (part.magnitude() as f64) < reach {
                Float::default()
            } else {
                part.clone()
            }
        };
        Long { re: part(&z.re, self.imaginary_axis), im: part(&z.im, self.real_axis) }
    }

    /// A square that holds just one root, flattened onto any axis of symmetry on which it is
    /// centred: there the root is its own mirror image.
    pub(super) fn narrowed(self, centre: &Long, square: Enclosure) -> Enclosure {
        let flat =
            |part: Interval, is_on_axis| if is_on_axis { Interval::integer(0, 64) } else { part };
        Enclosure {
            re: flat(square.re, self.imaginary_axis && centre.re.is_zero()),
            im: flat(square.im, self.real_axis && centre.im.is_zero()),
        }
    }
}

/// The monic polynomials whose roots are reflected in the real axis, and in the imaginary one.
fn mirrored(monic: &Dense) -> [Option<Dense>; 2] {
    let conjugate = match monic.is_rational() {
        true => Some(monic.clone()),
        false => monic
            .coefficients()
            .iter()
            .map(|c| c.conjugate())
            .collect::<Option<_>>()
            .map(Dense::new),
    };
    let turned = |conjugate: &Dense| {
        if monic.degree().is_multiple_of(2) {
            conjugate.reflected()
        } else {
            -conjugate.reflected()
        }
    };
    let second = conjugate.as_ref().map(turned);
    [conjugate, second]
}

/// Splits a monic polynomial so that a root on an axis belongs to a piece with that symmetry.
pub(super) fn by_symmetry(monic: Dense) -> Result<Vec<Dense>, Fault> {
    for image in mirrored(&monic).into_iter().flatten().filter(|image| *image != monic) {
        let common = monic.gcd(&image);
        if (1..monic.degree()).contains(&common.degree()) {
            return Ok([by_symmetry(monic.divided_by(&common)?.0)?, by_symmetry(common)?].concat());
        }
    }
    Ok(vec![monic])
}
