//! Factors in several letters. All letters but the main one get whole values, the image is factored,
//! and its factors are lifted. By Hilbert's theorem the image splits no further than the polynomial at
//! most points, and the lifting fails at the others.

use itertools::Itertools;

use super::bivariate::Bivariate;
use super::{Sparse, zippel};
use crate::integer::{self, PrimeField, Residues};
use crate::number::{self, Scrambler};
use crate::{Integer, budget};

/// Coefficients of a factor seldom vanish at values of this many bits.
const POINT_BITS: usize = 9;

pub(crate) enum Splitting<T> {
    Irreducible,
    /// An image has a repeated factor.
    Repeated,
    Found(T),
}

/// For a polynomial with no factor free of the main letter. `accept` is offered what may be its
/// irreducible factors, each scaled to the leading coefficient of the whole.
pub(crate) fn splitting<T>(
    whole: &Sparse,
    is_squarefree: bool,
    mut accept: impl FnMut(&[Sparse]) -> Option<T>,
) -> Splitting<T> {
    let (mut fields, mut scrambler, mut bits) = (PrimeField::large(), Scrambler(3), POINT_BITS);
    loop {
        budget::look();
        let point = (0..whole.letters).map(|_| (scrambler.draw() >> (64 - bits)) as u32 + 2);
        let point = point.collect_vec();
        bits = (bits + 2).min(PrimeField::BITS - 1);
        let image = image(whole, &point);
        let lead = image[image.len() - 1].clone();
        if lead.is_zero() {
            continue;
        }
        if !integer::is_squarefree(&image) {
            if is_squarefree {
                continue;
            }
            return Splitting::Repeated;
        }
        let pieces = integer::factor(integer::primitive(image), usize::MAX);
        if pieces.len() == 1 {
            return Splitting::Irreducible;
        }
        let modulo_prime = |field: PrimeField| {
            let lead = Some(field.reduce(&lead)).filter(|own| *own != 0)?;
            let scaled =
                |own: &Vec<_>| field.scaled(&field.monic(&field.reduce_polynomial(own)), lead);
            let stage = |letter: usize, images: &[Bivariate], values: &[Residues]| {
                values.iter().all(|own| own.last() != Some(&0)).then_some(())?;
                images[0].lifted(field, point[letter], values)
            };
            let start = pieces.iter().map(scaled).collect_vec();
            zippel::interpolated(field, &[whole.reduced(field)], &point, &start, stage)
        };
        let bound = 2 * whole.factor_bits();
        if let Some(found) = zippel::whole(&mut fields, bound, modulo_prime, &mut accept) {
            return Splitting::Found(found);
        }
    }
}

/// Its last coefficient may be zero.
fn image(whole: &Sparse, point: &[u32]) -> Vec<Integer> {
    let mut sums = vec![Integer::ZERO; whole.degree(0) + 1];
    for (exponents, coefficient) in whole.terms() {
        budget::poll();
        let powers = point.iter().zip(exponents).skip(1).filter(|own| *own.1 > 0);
        sums[exponents[0] as usize] += powers.fold(coefficient.clone(), |term, (at, power)| {
            term * number::power(&(*at).into(), (*power).into())
        });
    }
    sums
}
