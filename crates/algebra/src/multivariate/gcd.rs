//! The greatest common divisor by interpolation. Where the leading coefficients stay, no image of it has
//! a lower degree than it has. So a common divisor of an image's degree is the greatest.

use itertools::Itertools;

use super::bivariate::Bivariate;
use super::{Sparse, vandermonde, zippel};
use crate::integer::{PrimeField, Residues};
use crate::number::Scrambler;

/// For each letter, a degree that the divisor of two polynomials other than zero does not exceed.
pub(crate) fn degree_bounds(pair: &[Sparse; 2]) -> Vec<usize> {
    let (field, mut scrambler) = (PrimeField::LARGEST, Scrambler(1));
    let point = (0..pair[0].letters).map(|_| field.random(&mut scrambler)).collect_vec();
    let pair = pair.each_ref().map(|own| own.reduced(field));
    let values = pair.each_ref().map(|own| own.terms_at(field, 0, &point));
    // The letter's own value only stretches both images.
    let bound = |letter| {
        let images = [0, 1].map(|k| pair[k].collected(field, &values[k], letter));
        let least = images[0].len().min(images[1].len());
        common(field, images).map_or(least, |own| own.len()) - 1
    };
    (0..point.len()).map(bound).collect()
}

/// Nothing, if a degree has dropped.
fn common(field: PrimeField, [a, b]: [Vec<u32>; 2]) -> Option<Residues> {
    (a.last() != Some(&0) && b.last() != Some(&0)).then(|| field.gcd(a, b))
}

/// Offers `accept` what may be the divisor of the first two, scaled to have the third as its leading
/// coefficient in the main letter. The third must be a multiple of that coefficient.
pub(crate) fn scaled_gcd<T>(
    given: [&Sparse; 3],
    bounds: &[usize],
    mut accept: impl FnMut(&Sparse) -> Option<T>,
) -> T {
    let bits = given[0].factor_bits() + given[2].factor_bits();
    let (mut fields, image) = (PrimeField::large(), |field| modulo_prime(field, given, bounds));
    loop {
        if let Some(found) = zippel::whole(&mut fields, bits, image, |own| accept(&own[0])) {
            return found;
        }
        crate::budget::look();
    }
}

fn modulo_prime(
    field: PrimeField,
    given: [&Sparse; 3],
    bounds: &[usize],
) -> Option<Vec<Sparse<u32>>> {
    let (given, mut scrambler) =
        (given.map(|own| own.reduced(field)), Scrambler(!u64::from(field.prime)));
    let point = bounds.iter().map(|_| field.random(&mut scrambler)).collect_vec();
    let scaled = |[a, b, lead]: [Vec<u32>; 3]| {
        Some(field.scaled(&common(field, [a, b])?, lead[0])).filter(|_| lead[0] != 0)
    };
    let at_point =
        |own: &Sparse<u32>| own.collected(field, &own.terms_at(field, 1, &point[1..]), 0);
    let (start, ratio) = (scaled(given.each_ref().map(at_point))?, field.random(&mut scrambler));
    let stage = |letter: usize, images: &[Bivariate], _: &[Residues]| {
        let [a, b, lead] = images else { return None };
        let count = (bounds[letter] + lead.0.len()).min(a.0.len()).min(b.0.len());
        let powers = field.powers_of(ratio).take(count + 1).collect_vec();
        let value = |at: &u32| {
            scaled([a, b, lead].map(|own| own.at(field, *at)))
                .filter(|own| own.len() == start.len())
        };
        let values: Vec<_> = powers[1..].iter().map(value).collect::<Option<_>>()?;
        let columns = vandermonde::solved(field, &powers[..count], &transposed(&values))?;
        Some(vec![Bivariate(transposed(&columns))])
    };
    zippel::interpolated(field, &given, &point, std::slice::from_ref(&start), stage)
}

fn transposed(rows: &[Vec<u32>]) -> Vec<Vec<u32>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}
