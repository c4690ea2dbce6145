//! Collins's resultant: modulo each prime, evaluate the other letter, run Euclid's algorithm, and
//! interpolate. Hadamard's bound says how many primes determine the result.

use dashu_base::BitTest;
use itertools::Itertools;
use num_traits::Signed;

use super::PrimeField;
use super::chinese_remainder::ChineseRemainder;
use super::modular::Residues;
use crate::{Integer, budget, parallel};

/// Of polynomials whose coefficients are polynomials in a second letter. The result is known to
/// have no more than `length` coefficients.
pub(crate) fn resultant(f: &[Vec<Integer>], g: &[Vec<Integer>], length: usize) -> Vec<Integer> {
    let norm_squared = |polynomial: &[Vec<Integer>]| {
        let size =
            |coefficient: &Vec<Integer>| coefficient.iter().map(Signed::abs).sum::<Integer>();
        polynomial.iter().map(|coefficient| size(coefficient).pow(2)).sum::<Integer>().bit_len()
    };
    let bits = (norm_squared(f) * (g.len() - 1) + norm_squared(g) * (f.len() - 1)) / 2 + 2;
    budget::allow_bits(bits as u64);
    let keeps_degrees = |field: &PrimeField| {
        [f, g].iter().all(|own| !field.reduce_polynomial(&own[own.len() - 1]).is_empty())
    };
    let fields =
        PrimeField::large().filter(keeps_degrees).take(bits / PrimeField::BITS + 1).collect_vec();
    let cost = length * (f.len() * g.len() + length);
    let reductions = parallel::map(&fields, cost, |field| {
        let [f, g] = [f, g].map(|own| own.iter().map(|c| field.reduce_polynomial(c)).collect_vec());
        let mut starts = (1..).step_by(length);
        starts.find_map(|start| modulo_prime(*field, [&f, &g], start, length)).unwrap_or_default()
    });
    let mut known = ChineseRemainder::new(length);
    fields
        .into_iter()
        .zip(reductions)
        .for_each(|(field, reduction)| known.include(field, &reduction));
    known.least()
}

/// Nothing, if a degree drops at one of the points from `start` on.
fn modulo_prime(
    field: PrimeField,
    pair: [&[Residues]; 2],
    start: u32,
    length: usize,
) -> Option<Vec<u32>> {
    let longest = pair.into_iter().flatten().map(Vec::len).max()?;
    let value = |point: u32| {
        let powers = field.powers_of(point).take(longest).collect_vec();
        let [f, g] = pair.map(|own| own.iter().map(|c| field.dot(c, &powers)).collect_vec());
        (f.last() != Some(&0) && g.last() != Some(&0)).then(|| field.resultant(f, g))
    };
    Some(field.interpolated((start..).take(length).map(value).collect::<Option<_>>()?, start))
}
