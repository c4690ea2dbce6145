//! Van Hoeij's recombination of modular factors.
//!
//! `f·g′/g` is additive in `g`, and has small whole coefficients if `g` is a true factor of `f`. So
//! the choices of pieces that give true factors are short vectors of a lattice, which shrinks as
//! more digits of those coefficients are fed to it.

use dashu_base::BitTest;
use itertools::Itertools;
use num_traits::ToPrimitive;

use super::PrimeField;
use super::coefficients::height;
use super::hensel::Lifted;
use super::lattice::Lattice;
use super::modular::Residues;
use crate::number::upper_hull;
use crate::{Integer, budget};

/// So many bits are fed at a time, which keeps the lattice within hardware floats.
const FED_BITS: usize = 28;
const MIN_FED_BITS: usize = 10;
const MAX_DOUBLINGS: usize = 12;

/// All the irreducible factors; nothing if hardware floats did not suffice.
pub(super) fn factors(
    whole: &[Integer],
    field: PrimeField,
    reductions: &[Residues],
) -> Option<Vec<Vec<Integer>>> {
    // A unit this large outweighs the rounding of all pieces together.
    let unit_bits = (2 * reductions.len()).bit_len();
    let (mut lattice, bounds) =
        (Lattice::new(reductions.len(), 1 << unit_bits), coefficient_bounds(whole));
    for doubling in 0..MAX_DOUBLINGS {
        let lifted = Lifted::new(whole, field, reductions, (height(whole) + 80) << doubling);
        let mut sums =
            lifted.pieces.iter().map(|piece| vec![Integer::from(piece.len() - 1)]).collect_vec();
        let mut tried = usize::MAX;
        for bound in &bounds[1..whole.len() - 1] {
            let coefficients = lifted.next_coefficients(whole, &mut sums);
            let mut left = lifted.modulus.0.bit_len().saturating_sub(bound + 2);
            let fractions = coefficients
                .into_iter()
                .map(|c| (c << (left + unit_bits)) / &lifted.modulus.0)
                .collect_vec();
            while left >= MIN_FED_BITS {
                let bits = left.min(FED_BITS);
                left -= bits;
                let modulus = 1i64 << (bits + unit_bits);
                let digits =
                    |fraction: &Integer| ((fraction >> left) & Integer::from(modulus - 1)).to_i64();
                lattice
                    .feed(&fractions.iter().map(digits).collect::<Option<Vec<_>>>()?, modulus)?;
                let classes = lattice.classes();
                if classes.len() <= lattice.rank() && classes.len() < tried {
                    tried = classes.len();
                    if let Some(factors) = lifted.divisors(classes, whole) {
                        return Some(factors);
                    }
                }
            }
        }
    }
    None
}

/// The bits of each coefficient of `f·g′/g` from the top, for any factor `g`. That is a sum of up to
/// `n` quotients `f/(x - α)`, whose coefficients are sums of up to `n` terms under Newton's polygon.
fn coefficient_bounds(whole: &[Integer]) -> Vec<usize> {
    let hull = upper_hull(whole.iter().rev().map(|c| (c.bit_len() + 1) as f64));
    let edges = hull.into_iter().tuple_windows().flat_map(|(a, b)| {
        (0..b.0 - a.0).map(move |step| a.1 + (b.1 - a.1) * step as f64 / (b.0 - a.0) as f64)
    });
    edges.map(|bits| bits as usize + 2 + 2 * whole.len().bit_len()).collect()
}

impl Lifted {
    /// Extends the power sums of each piece's roots, and gives the next coefficient of `f·g′/g`.
    fn next_coefficients(&self, whole: &[Integer], sums: &mut [Vec<Integer>]) -> Vec<Integer> {
        let convolved = |a: &[Integer], b: &[Integer]| {
            budget::poll();
            a.iter().rev().zip(b.iter().rev()).map(|(a, b)| a * b).sum::<Integer>()
        };
        let next = |(piece, sums): (&Vec<Integer>, &mut Vec<Integer>)| {
            let (order, lower) = (sums.len(), &piece[..piece.len() - 1]);
            let own = lower.iter().rev().nth(order - 1).map_or(Integer::ZERO, |c| c * order);
            sums.push(-(convolved(lower, &sums[1..]) + own) % &self.modulus.0);
            convolved(whole, sums) % &self.modulus.0
        };
        self.pieces.iter().zip(sums).map(next).collect()
    }

    /// Every true factor is a union of classes. So if each class gives one, they are irreducible.
    fn divisors(
        &self,
        mut classes: Vec<Vec<usize>>,
        whole: &[Integer],
    ) -> Option<Vec<Vec<Integer>>> {
        classes.sort_by_key(|class| class.iter().map(|k| self.pieces[*k].len() - 1).sum::<usize>());
        let (mut factors, mut rest) = (Vec::new(), whole.to_vec());
        for class in &classes[..classes.len() - 1] {
            let [factor, quotient] = self.divisor(class, &rest)?;
            factors.push(factor);
            rest = quotient;
        }
        factors.push(rest);
        Some(factors)
    }
}
