//! Aberth's simultaneous iteration. It only guesses; the discs prove.

use std::f64::consts::TAU;

use itertools::Itertools;
use num_complex::Complex64;

use super::scalar::{Long, Scalar};
use crate::budget;

/// Hardware floats are used while no coefficient or root is further from 1 than this many bits.
const HARDWARE_RANGE: f64 = 400.0;

/// First guesses at the roots of a polynomial whose constant term is not zero.
pub(super) fn guesses(coefficients: &[Long]) -> Vec<Long> {
    let points = on_circles(coefficients);
    let fits = |z: &Long| z.size().abs() < HARDWARE_RANGE || z.size().is_infinite();
    if !coefficients.iter().chain(&points).all(fits) {
        return points;
    }
    let short = |all: &[Long]| all.iter().map(Long::to_f64).collect_vec();
    let mut improved = short(&points);
    improve(&short(coefficients), &mut improved, f64::MANTISSA_DIGITS as usize);
    if !improved.iter().all(|z| z.is_finite() && z.norm() > 0.0) {
        return points;
    }
    improved.into_iter().map(|z| Long::from_f64(z, coefficients[0].precision)).collect()
}

/// Bini's starting points: each edge of the upper hull of the coefficients' sizes gives a circle.
fn on_circles(coefficients: &[Long]) -> Vec<Long> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    for corner in
        coefficients.iter().map(Long::size).enumerate().filter(|corner| corner.1.is_finite())
    {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    let circles = hull.into_iter().tuple_windows().flat_map(|(a, b)| {
        let (count, size) = (b.0 - a.0, -slope(a, b));
        // The offset keeps the points off the axes, which a real polynomial would never leave.
        let angle = move |k: usize| TAU * k as f64 / count as f64 + 0.7 + a.0 as f64;
        (0..count).map(move |k| {
            (Complex64::from_polar(size.fract().exp2(), angle(k)), size.trunc() as i64)
        })
    });
    circles
        .map(|(z, scale)| Long::from_f64(z, coefficients[0].precision).times_power_of_two(scale))
        .collect()
}

/// Moves the points until the polynomial's value at each is lost in rounding errors.
pub(super) fn improve<T: Scalar>(coefficients: &[T], points: &mut [T], precision: usize) {
    let sizes = coefficients.iter().map(T::size).collect_vec();
    let mut moving = (0..points.len()).collect_vec();
    for _ in 0..precision + 50 {
        moving.retain(|&k| {
            budget::poll();
            let Some(pull) = logarithmic_derivative(coefficients, &sizes, &points[k], precision)
            else {
                return false;
            };
            let gaps = points.iter().filter_map(|other| points[k].minus(other).inverse());
            let step = gaps.fold(pull, |rest, push| rest.minus(&push)).inverse();
            step.map(|step| points[k] = points[k].minus(&step)).is_some()
        });
    }
}

/// `f'(z)/f(z)`, unless `f(z)` cannot be told from zero. Outside the unit circle it goes through
/// the reversed polynomial, so that no power overflows.
fn logarithmic_derivative<T: Scalar>(
    coefficients: &[T],
    sizes: &[f64],
    z: &T,
    precision: usize,
) -> Option<T> {
    let (degree, is_outside) = (coefficients.len() - 1, z.size() > 0.0);
    let point = if is_outside { z.inverse()? } else { z.clone() };
    let (mut value, mut slope, mut largest) = (z.integer(0), z.integer(0), f64::NEG_INFINITY);
    let point_size = point.size();
    for step in 0..=degree {
        let power = if is_outside { step } else { degree - step };
        slope = slope.times(&point).plus(&value);
        value = value.times(&point).plus(&coefficients[power]);
        largest = (largest + point_size).max(sizes[power]);
    }
    if value.size() < largest - precision as f64 + (degree as f64).log2() + 4.0 {
        return None;
    }
    let ratio = slope.times(&value.inverse()?);
    Some(if is_outside {
        z.integer(degree as i32).minus(&ratio.times(&point)).times(&point)
    } else {
        ratio
    })
}
