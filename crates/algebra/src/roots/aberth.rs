//! Parting the roots by Aberth's iteration, after Bini and Robol. It only guesses; the discs prove.
//!
//! The polynomial is known by its values at `n` nodes, as `Π(x - zⱼ)·(1 + Σ wⱼ/(x - zⱼ))`. Hardware
//! floats find the roots of that form as shifts from the nodes, and the shifted nodes give the next,
//! better conditioned form. Only the values need long numbers, and each node as long as it must.

use std::f64::consts::TAU;

use itertools::Itertools;
use num_complex::Complex64;

use super::horner::Horner;
use super::long::Long;
use super::secular::Secular;
use super::wide::Wide;
use crate::number::upper_hull;
use crate::{Fault, parallel};

/// The bits to which values and shifts are wanted.
const BITS: f64 = 54.0;

/// A point that is much nearer to its root than to any other. Lengths are binary logarithms.
pub(super) struct Guess {
    pub(super) point: Long,
    pub(super) error: f64,
    /// The distance to the nearest other guess.
    pub(super) room: f64,
    /// The modulus of the derivative.
    pub(super) slope: f64,
}

#[derive(Clone)]
struct Node {
    point: Long,
    /// Nothing after a move.
    value: Option<Wide>,
    /// A guess at the binary logarithm of the value.
    expected: f64,
}

/// For a squarefree polynomial whose constant term is not zero. Each guess is `margin` bits nearer
/// to its root than to the others.
pub(super) fn guesses(polynomial: &Horner, margin: f64) -> Result<Vec<Guess>, Fault> {
    let unknown = |point: Wide| Node { point: point.into(), value: None, expected: f64::INFINITY };
    let mut nodes = on_circles(&polynomial.sizes).map(unknown).collect_vec();
    let (lead, degree) = (polynomial.leading().to_wide(), polynomial.degree());
    loop {
        let fresh = nodes.iter().positions(|node| node.value.is_none()).collect_vec();
        let found = parallel::map(&fresh, 40 * degree, |k| value(polynomial, &nodes[*k]));
        for (k, value) in fresh.into_iter().zip(found) {
            nodes[k].value = Some(value?);
        }
        let values = nodes.iter().filter_map(|node| node.value).collect_vec();
        let points = nodes.iter().map(|node| &node.point).collect_vec();
        let mut form = match Secular::new(&points, &values, lead) {
            Ok(form) => form,
            Err(twin) => {
                let nudge =
                    nodes[twin].point.to_wide() * Wide::new(Complex64::cis(twin as f64), -40);
                nodes[twin].shift_by(nudge, f64::INFINITY);
                continue;
            }
        };
        let reach = |k: usize| form.weights[k].size() + (degree as f64).log2() + margin;
        let unparted = (0..degree).filter(|k| reach(*k) > form.rooms[*k]).collect_vec();
        if unparted.is_empty() {
            form.solve((0..degree).collect());
            let guess = |(k, mut node): (usize, Node)| {
                let (shift, room) = (form.shifts[k], form.rooms[k]);
                node.shift_by(shift, 0.0);
                let error = shift.size().max(room - 300.0) - BITS + 10.0;
                Guess { point: node.point, error, room, slope: form.slopes[k].size() }
            };
            return Ok(nodes.into_iter().enumerate().map(guess).collect());
        }
        form.solve(unparted.clone());
        for k in unparted {
            // A node that could not move takes Weierstrass's step, turned to break a symmetry.
            let stuck = || -form.weights[k] * Complex64::new(0.8, 0.3).into();
            let shift = if form.shifts[k].is_zero() { stuck() } else { form.shifts[k] };
            nodes[k].shift_by(shift, values[k].size() - BITS);
        }
    }
}

impl Node {
    fn shift_by(&mut self, shift: Wide, expected: f64) {
        if !shift.is_zero() {
            let point = self.point.moved_back(&(-shift).into(), shift.exponent - BITS as i64);
            *self = Self { point, value: None, expected };
        }
    }
}

fn value(polynomial: &Horner, node: &Node) -> Result<Wide, Fault> {
    let cancelled = (polynomial.largest_term(&node.point) - node.expected).max(0.0);
    let mut precision = (cancelled + BITS) as usize + 12;
    loop {
        polynomial.allow(precision)?;
        let ball = polynomial.at(&node.point, precision);
        let known = ball.centre.size() - ball.error;
        if known >= BITS - 10.0 || ball.error.is_infinite() {
            return Ok(ball.centre.to_wide());
        }
        precision += if known > 0.0 { BITS as usize } else { precision };
    }
}

/// Bini's starting points: each edge of the upper hull of the coefficients' sizes gives a circle.
fn on_circles(sizes: &[f64]) -> impl Iterator<Item = Wide> {
    upper_hull(sizes.iter().copied()).into_iter().tuple_windows().flat_map(|(a, b)| {
        let count = b.0 - a.0;
        let size = (a.1 - b.1) / count as f64;
        // The offset keeps the points off the axes, which a real polynomial would never leave.
        let angle = move |k: usize| TAU * k as f64 / count as f64 + 0.7 + a.0 as f64;
        (0..count).map(move |k| {
            Wide::new(Complex64::from_polar(size.fract().exp2(), angle(k)), size.trunc() as i64)
        })
    })
}
