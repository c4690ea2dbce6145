//! Proving where roots lie.
//!
//! The disc of radius `n·|f(z)/f'(z)|` about any `z` holds a root. So `n` such discs that do not
//! meet hold one root each.

use itertools::Itertools;
use num_complex::Complex64;
use num_traits::Zero;

use super::scalar::{Long, Scalar};
use super::{Location, Root, aberth};
use crate::enclosure::Float;
use crate::{Approximation, Dense, Enclosure, Fault, Gaussian, Interval, Part};

/// How often the precision is doubled when the coefficients may hide a repeated root.
const MAX_DOUBLINGS: usize = 8;
/// A disc is at least this many bits narrower than the last digit shown.
const GUARD_BITS: usize = 24;

/// For each centre, a square that holds a root of the polynomial.
pub fn inclusion(
    polynomial: &Dense,
    centres: &[Gaussian],
    precision: usize,
) -> Result<Vec<Enclosure>, Fault> {
    let (values, slopes) =
        (polynomial.enclose(precision)?, polynomial.derivative().enclose(precision)?);
    let degree = Interval::integer(polynomial.degree(), precision);
    let square = |centre: &Gaussian| {
        let z = Enclosure::gaussian(centre, precision);
        let radius =
            (z.horner(&values).abs() * &degree).over(&z.horner(&slopes).abs())?.symmetric();
        Ok(z + Enclosure { re: radius.clone(), im: radius })
    };
    centres.iter().map(square).collect()
}

/// The axes in which the roots of a monic polynomial are each other's mirror images.
#[derive(Clone, Copy, Debug)]
pub struct Symmetry {
    real_axis: bool,
    imaginary_axis: bool,
}

impl Symmetry {
    pub fn of(monic: &Dense) -> Self {
        let [real_axis, imaginary_axis] =
            mirrored(monic).map(|image| image.is_some_and(|image| (image - monic).is_zero()));
        Self { real_axis, imaginary_axis }
    }

    /// A square that holds just one root, flattened onto any axis of symmetry on which it is
    /// centred: there the root is its own mirror image.
    pub fn narrowed(self, centre: &Gaussian, square: Enclosure) -> Enclosure {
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
    let conjugate =
        monic.coefficients().iter().map(|c| c.conjugate()).collect::<Option<_>>().map(Dense::new);
    [conjugate.clone(), conjugate.map(|conjugate| conjugate.reflected().monic())]
}

/// Splits a monic polynomial so that a root on an axis belongs to a piece with that symmetry.
pub(super) fn by_symmetry(monic: Dense) -> Result<Vec<Dense>, Fault> {
    for image in mirrored(&monic).into_iter().flatten() {
        let common = monic.gcd(&image);
        if (1..monic.degree()).contains(&common.degree()) {
            return Ok([by_symmetry(monic.divided_by(&common)?.0)?, by_symmetry(common)?].concat());
        }
    }
    Ok(vec![monic])
}

/// The roots of a monic squarefree polynomial whose constant term is not zero.
pub(super) fn isolate(polynomial: &Dense, digits: usize) -> Result<Vec<Root>, Fault> {
    let symmetry = Symmetry::of(polynomial);
    // Rectangles in Horner's scheme widen by up to half a bit at each step.
    let mut precision = Interval::bits_for(digits) + GUARD_BITS + polynomial.degree() / 2;
    let is_canonical = polynomial.coefficients().iter().all(|c| c.is_simple());
    let mut points = Vec::new();
    for _ in 0..if is_canonical { usize::MAX } else { MAX_DOUBLINGS } {
        crate::budget::allow_bits(precision as u64);
        match polynomial.enclose(precision) {
            Ok(coefficients) if !coefficients[0].contains_zero() => {
                refine(&mut points, &coefficients, precision);
                if let Some(roots) = certified(polynomial, symmetry, &points, digits) {
                    return Ok(roots);
                }
            }
            Ok(_) | Err(Fault::Imprecise) => {}
            Err(fault) => return Err(fault),
        }
        precision *= 2;
    }
    Err(Fault::Imprecise)
}

fn refine(points: &mut Vec<Long>, coefficients: &[Enclosure], precision: usize) {
    let centre = |c: &Enclosure| Long { re: c.re.middle(), im: c.im.middle(), precision };
    let coefficients = coefficients.iter().map(centre).collect_vec();
    let known_bits = if points.is_empty() { 50 } else { precision as i64 / 2 };
    if points.is_empty() {
        *points = aberth::guesses(&coefficients);
    }
    // A nudge parts the points that a lower precision has merged.
    for (k, point) in points.iter_mut().enumerate() {
        point.precision = precision;
        let nudge = Long::from_f64(Complex64::cis(k as f64 + 1.0), precision)
            .times_power_of_two(-known_bits);
        *point = point.plus(&point.times(&nudge));
    }
    aberth::improve(&coefficients, points, precision);
}

fn certified(
    polynomial: &Dense,
    symmetry: Symmetry,
    points: &[Long],
    digits: usize,
) -> Option<Vec<Root>> {
    let precision = points.first()?.precision;
    let centre = |z: &Long| {
        let is_noise = |part: &Float| (part.magnitude() as f64) < z.size() - precision as f64 / 2.0;
        let part = |part: &Float, may_vanish| {
            if may_vanish && is_noise(part) { Zero::zero() } else { part.to_rational() }
        };
        Gaussian::new(part(&z.re, symmetry.imaginary_axis), part(&z.im, symmetry.real_axis))
    };
    let centres = points.iter().map(centre).collect_vec();
    let squares = inclusion(polynomial, &centres, precision).ok()?;
    if squares.iter().tuple_combinations().any(|(a, b)| a.meets(b)) {
        return None;
    }
    let part = |range: &Interval| {
        if range.is_zero() {
            return Some(Part::zero());
        }
        let decimal = range.rounded(digits)?;
        let is_narrow = range
            .is_much_narrower_than(&Interval::rounding_to(&decimal, precision), GUARD_BITS as i64);
        is_narrow.then_some(Part { decimal, exact: false })
    };
    let root = |(centre, square): (Gaussian, Enclosure)| {
        let Enclosure { re, im } = symmetry.narrowed(&centre, square);
        let approximation = Approximation { re: part(&re)?, im: part(&im)? };
        Some(Root { approximation, location: Location::Near(centre, precision) })
    };
    centres.into_iter().zip(squares).map(root).collect()
}
