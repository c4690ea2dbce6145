//! A lattice that is known to hold some short vectors, cut down by LLL reduction.
//!
//! Its entries are whole numbers, kept exactly in floats. Rounded arithmetic only chooses the row
//! operations, and a row is dropped only by a bound that allows for all rounding.

use itertools::{Itertools, izip};

use crate::{budget, parallel};

const MAX_EXACT: f64 = (1u64 << 52) as f64;
const LOVASZ: f64 = 0.9;
/// A column says nothing new unless an entry is so many times as long as a wanted vector.
const MIN_NEWS: f64 = 16.0;

pub(super) struct Lattice {
    /// The first `size` entries are `unit` times a choice of pieces.
    rows: Vec<Vec<f64>>,
    size: usize,
    unit: f64,
}

impl Lattice {
    pub(super) fn new(size: usize, unit: u32) -> Self {
        let unit = f64::from(unit);
        let row = |own| (0..size).map(|column| if column == own { unit } else { 0.0 }).collect();
        Self { rows: (0..size).map(row).collect(), size, unit }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The groups of pieces that no vector tells apart.
    pub(super) fn classes(&self) -> Vec<Vec<usize>> {
        let column = |piece: &usize| self.rows.iter().map(|row| row[*piece] as i64).collect_vec();
        (0..self.size).into_group_map_by(column).into_values().sorted().collect()
    }

    /// The square of the greatest length of a wanted vector, whose entries are at most a unit.
    fn limit(&self) -> f64 {
        self.rows[0].len() as f64 * self.unit * self.unit
    }

    /// Adds that the weights of a wanted choice sum to at most a unit, modulo a power of two.
    pub(super) fn feed(&mut self, weights: &[i64], modulus: i64) -> Option<()> {
        let entry = |row: &Vec<f64>| {
            let terms = izip!(row, weights)
                .map(|(own, weight)| ((own / self.unit) as i64).wrapping_mul(*weight));
            ((terms.fold(modulus / 2, i64::wrapping_add) & (modulus - 1)) - modulus / 2) as f64
        };
        let column = self.rows.iter().map(entry).collect_vec();
        if column.iter().all(|entry| entry.abs() < MIN_NEWS * self.limit().sqrt()) {
            return Some(());
        }
        let first = [vec![0.0; self.rows[0].len()], vec![modulus as f64]].concat();
        izip!(&mut self.rows, column).for_each(|(row, entry)| row.push(entry));
        self.rows.insert(0, first);
        parallel::vectorised(
            #[inline(always)]
            || self.reduce(),
        )?;
        self.drop_long_rows();
        (!self.rows.is_empty()).then_some(())
    }

    /// The rows in an orthonormal basis in which they form a lower triangle.
    #[inline(always)]
    fn triangle(&self) -> Vec<Vec<f64>> {
        let (mut axes, mut triangle) = (Vec::<Vec<f64>>::new(), Vec::new());
        for row in &self.rows {
            budget::poll();
            let (mut rest, mut coordinates) = (row.clone(), vec![0.0; self.rows.len()]);
            // The second pass removes what cancellation left of the first.
            for _ in 0..2 {
                for (axis, coordinate) in izip!(&axes, &mut coordinates) {
                    let along = dot(axis, &rest);
                    subtract(&mut rest, axis, along);
                    *coordinate += along;
                }
            }
            let length = dot(&rest, &rest).sqrt();
            coordinates[axes.len()] = length;
            axes.push(rest.into_iter().map(|entry| entry / length).collect());
            triangle.push(coordinates);
        }
        triangle
    }

    /// Nothing, if an entry would no longer be exact.
    #[inline(always)]
    fn reduce(&mut self) -> Option<()> {
        let largest =
            |row: &Vec<f64>| row.iter().fold(0.0, |most: f64, entry| most.max(entry.abs()));
        let (mut triangle, mut sizes) =
            (self.triangle(), self.rows.iter().map(largest).collect_vec());
        let mut k = 1;
        while k < self.rows.len() {
            budget::poll();
            let mut is_in_order = true;
            for j in (0..k).rev() {
                let ([row, other], [own, axis]) = (
                    self.rows.get_disjoint_mut([k, j]).ok()?,
                    triangle.get_disjoint_mut([k, j]).ok()?,
                );
                if own[j].abs() > 0.51 * axis[j].abs() {
                    let times = (own[j] / axis[j]).round_ties_even();
                    if sizes[k] + times.abs() * sizes[j] >= MAX_EXACT {
                        (sizes[k], sizes[j]) = (largest(row), largest(other));
                    }
                    sizes[k] += times.abs() * sizes[j];
                    (sizes[k] < MAX_EXACT).then_some(())?;
                    subtract(row, other, times);
                    subtract(&mut own[..=j], axis, times);
                }
                if j + 1 == k && own[j].powi(2) + own[k].powi(2) < LOVASZ * axis[j].powi(2) {
                    is_in_order = false;
                    break;
                }
            }
            if is_in_order {
                k += 1;
                continue;
            }
            self.rows.swap(k - 1, k);
            sizes.swap(k - 1, k);
            triangle.swap(k - 1, k);
            rotate(&mut triangle[k - 1..], k - 1);
            k = (k - 1).max(1);
        }
        Some(())
    }

    /// A last row that is far from the span of the others takes no part in a short vector. The
    /// squared distances are the pivots of Gram's matrix; shrinking its diagonal by more than the
    /// rounding errors of Cholesky's method (Higham, Theorem 10.3) makes them lower bounds.
    fn drop_long_rows(&mut self) {
        let count = self.rows.len();
        let shrink = 1.0 - 4.0 * (count * (count + self.rows[0].len())) as f64 * f64::EPSILON;
        let mut factor: Vec<Vec<f64>> = Vec::new();
        for row in &self.rows {
            budget::poll();
            let mut own = Vec::new();
            for (other, known) in izip!(&self.rows, &factor) {
                own.push((dot(row, other) - dot(&own, &known[..own.len()])) / known[own.len()]);
            }
            own.push((shrink * dot(row, row) - dot(&own, &own)).sqrt());
            factor.push(own);
        }
        let limit = 1.001 * self.limit().sqrt();
        let is_long = |own: &&Vec<f64>| own.last().is_some_and(|distance| *distance > limit);
        self.rows.truncate(count - factor.iter().rev().take_while(is_long).count());
    }
}

/// Turns two neighbouring axes so that the first row ends in the first of them.
#[inline(always)]
fn rotate(rows: &mut [Vec<f64>], axis: usize) {
    let (a, b) = (rows[0][axis], rows[0][axis + 1]);
    let length = (a * a + b * b).sqrt();
    let (cosine, sine) = (a / length, b / length);
    for row in rows {
        if let [a, b, ..] = &mut row[axis..] {
            (*a, *b) = (cosine * *a + sine * *b, cosine * *b - sine * *a);
        }
    }
}

#[inline(always)]
fn subtract(row: &mut [f64], other: &[f64], times: f64) {
    for (entry, other) in izip!(row, other) {
        *entry -= times * other;
    }
}

/// Of equally long rows, in four sums that can run side by side.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks::<4>(), b.as_chunks::<4>(), [0.0; 4]);
    for (a, b) in izip!(a, b) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.into_iter().chain(izip!(a_rest, b_rest).map(|(a, b)| a * b)).sum()
}
